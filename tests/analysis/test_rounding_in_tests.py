"""The tests keep their size and their power on rounded data, and a book's statistic on its own."""

import numpy as np
import pytest
from analysis.calibration import (
    AD,
    CHI_SQUARE,
    HEIGHTS,
    KS,
    UNIFORM,
    WAITS,
    WEIBULL,
    WITH_ATOMS,
    against,
    drawn,
)
from scipy import stats

import rvcourse as rv

OF_FIT = [CHI_SQUARE, KS, AD]


def rejections(experiment, runs):
    rng = np.random.default_rng(1)
    return sum(experiment(rng).reject for _ in range(runs))


def sample(*recipe):
    return drawn(*recipe)(np.random.default_rng(1))


def test_whole_heights_pass_their_normal_fit():
    assert rejections(against(CHI_SQUARE, drawn(HEIGHTS, 500, 1), "normal"), 40) <= 5


@pytest.mark.parametrize("test", OF_FIT)
@pytest.mark.parametrize(("way", "said"), [("nearest", ""), ("down", " down"), ("up", " up")])
def test_each_direction_is_found_and_named(test, way, said):
    x = sample(WEIBULL, 2000, 0.5, way)
    result = test(x, WEIBULL)
    assert result.pvalue > 0.01
    assert f"rounded{said} to steps of 0.5" in repr(result)
    assert test(x, WEIBULL, resolution=0.5, rounding=way).statistic == result.statistic
    assert test(x, WEIBULL, resolution=0).pvalue < 1e-6
    assert test(x, WEIBULL, rounding="up" if way == "down" else "down").pvalue < 1e-6


@pytest.mark.parametrize("test", OF_FIT)
def test_a_fit_that_ignored_the_rounding_is_made_again(test):
    x = sample(rv.exponential(mean=3), 500, 1, "down")
    result = test(x, rv.fit(x, "exponential"))
    told = test(x, rv.fit(x, "exponential", resolution=1, rounding="down"))
    assert (result.statistic, result.pvalue) == pytest.approx((told.statistic, told.pvalue))
    assert result.pvalue > 0.01
    assert "fitted again" in repr(result)
    other = sample(WEIBULL, 1000, 1, "down")
    assert test(other, rv.fit(other, "half_normal", resolution=1)).reject


@pytest.mark.parametrize("test", OF_FIT)
@pytest.mark.parametrize(
    ("x", "target"),
    [
        (sample(rv.normal(mean=170, sd=9), 1000, 1), HEIGHTS),
        (sample(rv.normal(mean=173, sd=7), 500, 1), HEIGHTS),
        (sample(rv.poisson(mean=2), 2000), rv.normal(mean=2, sd=2**0.5)),
        (sample(rv.discrete_uniform(low=0, high=1), 100), UNIFORM),
        (sample(WAITS, 300), rv.exponential(mean=0.3)),
        (sample(WAITS, 300, 0.1), rv.exponential(mean=0.3)),
    ],
    ids=["spread", "mean", "counts", "coin", "atom", "rounded atom"],
)
def test_real_departures_are_still_found(test, x, target):
    assert test(x, target).pvalue < 0.001


@pytest.mark.parametrize(
    ("test", "target", "shift", "way"),
    [
        (CHI_SQUARE, HEIGHTS, 0.5, "up"),
        (KS, HEIGHTS, -0.5, "down"),
        (KS, rv.gamma(shape=100, scale=0.7), 0.5, "up"),  # no value is near the end at 0
        (AD, HEIGHTS, -0.5, "down"),
    ],
)
def test_a_shift_of_half_a_step_is_rejected_with_a_remark(test, target, shift, way):
    x = sample(target + shift, 20_000, 1)
    result = test(x, target, alpha=0.001)
    assert result.reject
    assert f"pass rounding={way!r}" in result.remarks[-1]
    assert not test(x, target, alpha=0.001, rounding=way).reject
    assert "rounding=" not in repr(test(x, target, rounding="nearest"))
    assert "rounding=" not in repr(test(x + 3, target))


def test_a_fit_to_the_nearest_step_learns_of_a_better_direction():
    x = sample(rv.exponential(mean=3), 1000, 1, "down")
    result = CHI_SQUARE(x, rv.fit(x, "exponential", resolution=1))
    assert result.reject
    assert "pass rounding='down'" in repr(result)


def test_short_bootstraps_do_not_share_their_luck():
    x = sample(rv.exponential(mean=3), 100, 1, "down")
    y = x.copy()
    y[[x.argmin(), x.argmax()]] += [1, -1]  # the same sum, and so the same fit
    fits = [rv.fit(data, "exponential", resolution=1, rounding="down") for data in (x, y, x)]
    first, second, again = (AD(fitted.data, fitted).critical for fitted in fits)
    assert first == again != pytest.approx(second, rel=0.01)


def heaped(x):
    return np.where(np.arange(len(x)) % 2, x.round(), 5 * (x / 5).round())


@pytest.mark.parametrize(
    ("x", "target", "said"),
    [
        ([float(f"{v:.1g}") for v in sample(WEIBULL, 500)], WEIBULL, True),
        (heaped(sample(HEIGHTS, 1000)), HEIGHTS, True),
        (heaped(sample(rv.poisson(mean=40), 1000)), rv.poisson(mean=40), True),
        (sample(rv.normal(mean=170, sd=9), 1000, 1), HEIGHTS, False),
        (sample(2 * WAITS, 1000), WAITS, False),
        (sample(rv.poisson(mean=42), 1000), rv.poisson(mean=40), False),
    ],
    ids=["one digit", "heaped", "heaped counts", "rounded", "atom", "counts"],
)
@pytest.mark.parametrize("test", [CHI_SQUARE, KS])
def test_a_rejection_says_if_ties_may_explain_it(test, x, target, said):
    result = test(x, target)
    assert result.reject
    assert ("repeated more often" in repr(result)) == said


@pytest.mark.parametrize("test", OF_FIT)
@pytest.mark.parametrize("name", WITH_ATOMS)
def test_a_target_with_atoms_passes_its_own_sample_and_no_other(test, name):
    target = WITH_ATOMS[name]
    x = sample(target, 200)
    assert test(x, target).pvalue > 0.001
    assert test(np.sort(x)[:120], target).pvalue < 0.001


def test_a_fit_by_moments_is_not_refuted_by_its_own_data():
    x = np.append(np.linspace(0.1, 0.9, 28), [0, 1])
    with pytest.warns(UserWarning, match="moments"):
        fitted = rv.fit(x, "uniform", method="moments")
    assert not KS(x, fitted).reject
    for test in CHI_SQUARE, AD:
        with pytest.raises(ValueError, match="Use ks_test"):
            test(x, fitted)


def test_anderson_darling_names_ties_at_an_end():
    assert "swollen by 2 other values" in repr(AD([*sample(UNIFORM, 20), 1, 1, 1], UNIFORM))


def test_given_edges_expect_the_recorded_values():
    result = CHI_SQUARE(sample(HEIGHTS, 2000, 1), HEIGHTS, bins=[140, 165, 170, 175, 200])
    cumulative = stats.norm.cdf([-np.inf, 164.5, 169.5, 174.5, np.inf], 170, 7)
    assert result.expected == pytest.approx(2000 * np.diff(cumulative))


def test_worked_examples_keep_their_statistics():
    five = [0.52, 0.07, 0.83, 0.31, 0.95]
    assert KS(five, UNIFORM).pvalue == pytest.approx(stats.kstest(five, "uniform").pvalue)
    for way in "nearest", "down":
        u = sample(UNIFORM, 100, 0.01, way)
        assert KS(u, UNIFORM).statistic == pytest.approx(stats.kstest(u, "uniform").statistic)
        for closed in "left", "right":
            result = CHI_SQUARE(u, UNIFORM, bins=10, closed=closed)
            assert (list(result.expected), result.remarks) == (pytest.approx([10] * 10), ())


def test_two_digit_uniforms_pass_the_serial_test():
    draw = drawn(UNIFORM, 4000, 0.01, "down")
    assert rejections(lambda rng: rv.serial_test(draw(rng)), 40) <= 5


@pytest.mark.parametrize(
    ("step", "way", "bins"),
    [(0.1, "down", None), (0.01, "nearest", 30), (0.001, "down", 300), (1 / 64, "down", 24)],
)
def test_serial_cells_expect_their_share_of_the_grid(step, way, bins):
    u = sample(UNIFORM, 200_000, step, way)
    assert rv.serial_test(u, bins=bins).pvalue > 0.001
    assert rv.serial_test(u, bins=bins, resolution=0).pvalue < 1e-6
    u[1::10] = u[::10]
    assert rv.serial_test(u, bins=bins).pvalue < 1e-6


def test_birthday_spacings_refuse_coarse_rounding_but_not_a_coarse_generator():
    coarse = sample(UNIFORM, 2000, 0.01, "down")
    with pytest.raises(ValueError, match="resolution=0"):
        rv.birthday_spacings_test(coarse)
    assert rv.birthday_spacings_test(coarse, resolution=0).reject
    assert rv.birthday_spacings_test(rv.LCG(137, 187, 256).random(2000)).reject
    draw = drawn(UNIFORM, 10_000, 1e-5)
    assert rejections(lambda rng: rv.birthday_spacings_test(draw(rng)), 100) <= 10


def test_the_battery_does_not_excuse_a_coarse_generator():
    class TwoDigits:
        def random(self, size=None):
            return sample(UNIFORM, size, 0.01, "down")

    assert "chi-square" in rv.battery(TwoDigits()).failed


@pytest.mark.parametrize("test", [rv.autocorrelation_test, rv.runs_test])
def test_one_meeting_of_two_rare_values_is_no_proof(test):
    assert test([0] * 50 + [1, 1] + [0] * 48).pvalue > 0.01
    assert test([0] * 50 + [1] * 10 + [0] * 40).pvalue < 0.01


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"resolution": -1}, "resolution"),
        ({"resolution": 5}, "recorded"),
        ({"rounding": "floor"}, "nearest"),
    ],
)
def test_bad_rounding_is_named(options, message):
    with pytest.raises(ValueError, match=message):
        KS(sample(HEIGHTS, 50, 1), HEIGHTS, **options)
