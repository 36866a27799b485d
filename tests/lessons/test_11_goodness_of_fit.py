"""The code on the page of lesson 11, and the numbers in its prose."""

import re
from math import exp, factorial, log, sqrt

import numpy as np
import pytest
from lesson_pages import assert_same_draws, page
from scipy import stats

import rvcourse as rv

lesson = page(11)
FOUR = [0.1, 0.2, 0.3, 0.9]


def test_chi_square():
    observed, expected = [104, 61, 27, 8], [110, 55, 25, 10]
    right = stats.chisquare(observed, expected).statistic
    assert lesson.chi_square(observed, expected) == pytest.approx(right)


@pytest.mark.parametrize("rolls", [60, 77])
def test_experiment(rolls):
    die = rv.discrete(range(6), [0.1, 0.2, 0.2, 0.2, 0.2, 0.1])
    assert_same_draws(
        lambda rng: lesson.experiment(rng, die, rolls),
        lambda rng: stats.chisquare(np.bincount(die.sample(rolls, rng), minlength=6)).statistic,
        count=20,
    )


@pytest.mark.parametrize("x", [0, 5.6, 11.07, 30])
def test_area_beyond(x):
    assert lesson.area_beyond(x) == pytest.approx(stats.chi2.sf(x, 5), rel=1e-5)


@pytest.mark.parametrize("n", [1, 4, 50])
def test_ks_gaps(n):
    u = np.random.default_rng(n).random(n)
    right = [stats.kstest(u, "uniform", alternative=side).statistic for side in ("greater", "less")]
    assert lesson.ks_gaps(u) == pytest.approx(right)


def test_the_bootstrap_fits_every_sample_afresh():
    data = rv.dataset("air-conditioners").values

    def gap(x):
        return stats.kstest(x, stats.expon(scale=x.mean()).cdf).statistic

    def reference(rng):
        samples = rv.exponential(mean=data.mean()).sample((39, len(data)), rng)
        return (1 + sum(gap(x) >= gap(data) for x in samples)) / 40

    assert lesson.fitted_gap(data) == pytest.approx(gap(data))
    assert_same_draws(lambda rng: lesson.bootstrap_p_value(rng, data, 39), reference, count=2)


def test_the_bootstrap_agrees_with_the_package():
    lives = rv.dataset("bearings").values[:8] - 17
    right = rv.ks_test(lives, rv.fit(lives, "exponential")).pvalue
    ours = lesson.bootstrap_p_value(np.random.default_rng(1), lives, 4999)
    assert abs(ours - right) < 4 * sqrt(2 * right * (1 - right) / 5000)


def test_the_bearings_p_value_in_a_long_run():
    lives = rv.dataset("bearings").values
    n, repeats = len(lives), 400_000
    x = np.sort(np.random.default_rng(0).exponential(size=(repeats, n)))
    below = 1 - np.exp(-x / x.mean(axis=1, keepdims=True)) - np.arange(n) / n
    gaps = np.maximum(below, 1 / n - below).max(axis=1)
    share = np.mean(gaps >= lesson.fitted_gap(lives))
    assert share == pytest.approx(0.0010, abs=4 * sqrt(0.0010 / repeats))


def test_how_unusual_22_samples_are():
    count = stats.binom(9999, 0.00102)  # the p-value to one more digit than the page gives
    assert round((22 - count.mean()) / count.std(), 1) == 3.7
    assert round(count.sf(21), 3) == 0.001


def test_the_exact_shares_for_a_fair_die():
    # weight[r, s] sums 1 / (O1! O2! ...) over the counts with the total r and sum of squares s.
    weight = np.zeros((61, 3601))
    weight[0, 0] = 1
    for _ in range(6):
        before, weight = weight, np.zeros_like(weight)
        for count in range(61):
            weight[count:, count**2 :] += before[: 61 - count, : 3601 - count**2] / factorial(count)
    chance, statistic = weight[60] * (factorial(60) / 6**60), (np.arange(3601) - 600) / 10
    assert chance.sum() == pytest.approx(1)
    assert round(chance[statistic >= 5.6].sum(), 3) == 0.360
    assert round(chance[statistic > 11.07].sum(), 3) == 0.048


def test_a_cell_that_expects_too_little():
    assert round(lesson.chi_square([1, 9], [0.1, 9.9]), 2) == 8.18
    rejected = [k for k in range(11) if lesson.chi_square([k, 10 - k], [0.1, 9.9]) > 3.841]
    assert round(stats.binom.pmf(rejected, 10, 0.01).sum(), 3) == 0.096


def test_the_chi_square_tests_by_hand():
    assert round(2608 * exp(-rv.dataset("alpha-particles").values.mean()), 2) == 54.31
    assert stats.chi2.isf(0.05, [10, 11]).round(2).tolist() == [18.31, 19.68]
    assert round(-50 * log(1 - 1 / 4), 2) == 14.38


def test_the_four_values():
    assert lesson.ks_gaps(FOUR) == pytest.approx((0.45, 0.15))
    assert rv.ks_test(FOUR, rv.uniform()).adjusted == pytest.approx((2 + 0.12 + 0.055) * 0.45)
    assert round(stats.kstwo.isf(0.01, 4), 3) == 0.734
    assert round(rv.ks_test(FOUR, rv.exponential(mean=1)).pvalue, 2) == 0.20


def test_values_that_are_30_percent_too_large():
    x = np.linspace(0, 10, 10_001)
    assert round((np.exp(-x / 1.3) - np.exp(-x)).max(), 3) == 0.096
    assert stats.kstwo.isf(0.05, [20, 500]).round(3).tolist() == [0.294, 0.060]

    def power(n, repeats):
        u = stats.expon.cdf(np.random.default_rng(1).exponential(1.3, (repeats, n)))
        gaps = np.array([max(lesson.ks_gaps(row)) for row in u.tolist()])
        return np.mean(gaps > stats.kstwo.isf(0.05, n))

    assert power(20, 4000) == pytest.approx(1 / 6, abs=0.025)
    assert power(500, 200) > 0.97


@pytest.mark.parametrize(
    ("settings", "ks", "chi_square"),
    [
        (("a tilt", 20, 200), 50, 33),
        (("a ripple", 40, 200), 10, 57),
        (("a tilt", 20, 50), 20, 10),
        (("a tilt", 10, 200), 20, 10),
    ],
)
def test_the_powers_that_the_answers_give(settings, ks, chi_square):
    explorer = rv.explore.fit_power()
    for name, value in zip(["fault", "error", "size"], settings, strict=True):
        explorer.controls[name].value = value
    shown = re.search(r"KS rejects (\d+)%, chi-square (\d+)%", explorer.summary).groups()
    assert list(map(int, shown)) == pytest.approx([ks, chi_square], abs=4)


def test_the_gap_picture_draws_each_gap_at_its_true_height():
    (axes,) = rv.plots.ks_gap(FOUR, rv.uniform()).figure.axes
    heights = [np.ptp(strip.get_xy()[:, 1]) for strip in axes.patches]
    assert heights == pytest.approx([0.45, 0.15])


def test_the_gap_picture_names_its_axis():
    assert "against hours" in rv.plots.ks_gap(FOUR, rv.uniform(), xlabel="hours").summary


def test_the_power_against_a_tilt_in_a_long_run():
    tilted = np.random.default_rng(1).random((10_000, 50)) ** (1 / 1.2)
    gaps = np.array([max(lesson.ks_gaps(row)) for row in tilted.tolist()])
    assert np.mean(gaps > stats.kstwo.isf(0.05, 50)) == pytest.approx(0.16, abs=0.015)


def test_the_anderson_darling_statistic_is_scipys():
    x = rv.normal().sample(30, rng=1)
    known = {"loc": 0, "scale": 1}
    theirs = stats.goodness_of_fit(stats.norm, x, known_params=known, n_mc_samples=1).statistic
    assert lesson.anderson_darling(stats.norm.cdf(x)) == pytest.approx(theirs)


def test_the_middle_cells_of_the_rounded_heights():
    height = stats.norm(170, 7)
    edges = height.ppf(np.arange(1, 25) / 25)
    assert round(np.diff(edges).min(), 1) == 0.7
    assert (np.diff(np.floor(edges)) == 0).any()
    assert round(500 * (height.cdf(170.5) - height.cdf(169.5))) == 28
