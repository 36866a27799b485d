import random

import numpy as np
import pytest

import rvcourse as rv

GOOD = {"lecuyer88", "mrg32k3a", "mt19937", "pcg64"}


def test_runs_by_hand():
    result = rv.runs_test([0.1, 0.5, 0.7, 0.3, 0.2, 0.2, 0.6, 0.4])
    assert (result.observed, result.expected) == (4, pytest.approx(13 / 3))
    assert result.statistic == pytest.approx((4 - 13 / 3) / np.sqrt((16 * 7 - 29) / 90))


def test_runs_allow_for_frequent_ties():
    rolls = rv.discrete_uniform(low=1, high=6).sample(5000, 1)
    assert rv.runs_test(rolls).pvalue > 1e-3
    assert rv.runs_test(np.sort(rolls)).pvalue < 1e-9


def test_uniform_is_not_independent():
    u = np.random.default_rng(1).random(6000)
    sticky = np.convolve(u, [1, 0.4], "valid").argsort().argsort() / 6000
    assert not rv.ks_test(sticky, rv.uniform(low=0, high=1)).reject
    for test in rv.runs_test, rv.autocorrelation_test, rv.serial_test:
        assert test(sticky).pvalue < 1e-6


def test_autocorrelation_finds_its_own_lag():
    u = np.random.default_rng(1).random(5003)
    echo = u[3:] + 0.2 * u[:-3]
    result = rv.autocorrelation_test(echo, 3)
    assert result.observed == pytest.approx(np.corrcoef(echo[3:], echo[:-3])[0, 1], abs=1e-3)
    assert result.reject
    assert rv.autocorrelation_test(echo, 2).pvalue > 1e-3


def test_serial_cells_fall_as_on_paper():
    assert rv.serial_test([0.3, 0.7, 1, 0], bins=10).observed[[3, 9], [7, 0]].tolist() == [1, 1]
    assert rv.serial_test([0.3, 0.7, 1, 0], bins=10, closed="right").observed[2, 6] == 1


def test_randu_fails_in_three_dimensions_only():
    u = rv.generator("randu").random(30_000)
    assert rv.serial_test(u, 1).pvalue > 1e-3
    assert rv.serial_test(u, 3).pvalue < 1e-10


def test_birthday_spacings_find_a_lattice():
    result = rv.birthday_spacings_test(rv.generator("minstd").random(20_000))
    assert result.reject
    assert result.statistic > result.critical


@pytest.mark.parametrize("name", rv.GENERATOR_NAMES)
def test_the_battery_passes_just_the_generators_that_pass_smallcrush(name):
    report = rv.battery(name)
    assert report.passed == (name in GOOD)
    assert ("FAIL" in repr(report)) != report.passed
    assert len(report.results) == 8


@pytest.mark.parametrize("name", ["randu", "vba", "minstd", "mrg32k3a", "mt19937", "pcg64"])
def test_the_verdict_does_not_depend_on_the_seed(name):
    assert rv.battery(rv.generator(name, seed=2024)).passed == (name in GOOD)


def test_the_battery_takes_any_rng():
    assert rv.battery(random.Random(1)).passed


def test_a_fit_that_is_too_good_fails():
    even_steps = rv.LCG(a=1, c=2654435761, m=2**32, seed=0)
    assert rv.battery(even_steps).verdicts["chi-square"] == "FAIL: too good"


def test_a_stuck_generator_fails():
    class Stuck:
        def random(self, size=None):
            return np.full(size, 0.25)

    assert not rv.battery(Stuck()).passed


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rv.runs_test([]), "empty"),
        (lambda: rv.runs_test([0.1, 0.2]), "only 2"),
        (lambda: rv.runs_test([0.5] * 30), "vary"),
        (lambda: rv.autocorrelation_test([0.1, 0.2, np.nan, 0.4]), "NaN"),
        (lambda: rv.autocorrelation_test([0.1, 0.2, 0.3, 0.4], 4), "only 4"),
        (lambda: rv.autocorrelation_test([0.1, 0.2, 0.3, 0.4], 0), "lag"),
        (lambda: rv.serial_test([0.5] * 30, 3), "at least 120"),
        (lambda: rv.serial_test([0.5, 2] * 30), r"u\[1\] is 2"),
        (lambda: rv.birthday_spacings_test([0.5] * 30), "only 30"),
        (lambda: rv.birthday_spacings_test([0.5] * 10**4, 1), "raise the dimension"),
        (lambda: rv.battery("excel"), "minstd"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_autocorrelation_does_not_depend_on_the_unit():
    u = np.random.default_rng(1).random(100)
    huge, plain = rv.autocorrelation_test(u * 1e308), rv.autocorrelation_test(u)
    assert huge.statistic == pytest.approx(plain.statistic)
