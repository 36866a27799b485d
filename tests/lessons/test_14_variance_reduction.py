"""The code on the page of lesson 14, and the numbers in its prose."""

from itertools import product
from math import e, exp, log, sqrt

import numpy as np
import pytest
from lesson_pages import assert_same_draws, page
from scipy import integrate, stats

import rvcourse as rv

approx = pytest.approx
lesson = page(14)
GIVEN = [0.6, 0.9, 0.3, 0.8]
THETA, SIGMA2 = e - 1, (e**2 - 1) / 2 - (e - 1) ** 2
TAIL = stats.norm.sf


def seeded():
    return rv.generator("pcg64", seed=1)


def by_hand(term, *arguments, n=4):
    return lesson.repeat(rv.Replay(GIVEN), term, *arguments, n=n)


def mean(g, low=0.0, high=1.0):
    return integrate.quad(g, low, high, limit=200)[0] / (high - low)


def variance(g, low=0.0, high=1.0):
    return mean(lambda u: g(u) ** 2, low, high) - mean(g, low, high) ** 2


def strata_gain(g, strata):
    within = [variance(g, j / strata, (j + 1) / strata) for j in range(strata)]
    return variance(g) / np.mean(within)


def test_the_plain_estimate():
    assert variance(exp) == approx(SIGMA2) == approx(0.2420, abs=5e-5)
    assert np.exp(GIVEN).mean() - np.array([0, THETA]) == approx([1.964, 0.246], abs=5e-4)


def test_a_gains_standard_error_is_its_spread():
    gains = [lesson.gain(1, u, cost=2) for u in seeded().random((400, 500))]
    values = [gain.value for gain in gains]
    assert np.mean(values) == approx(6, rel=0.01)
    assert np.mean([gain.stderr for gain in gains]) == approx(np.std(values), rel=0.12)


def test_antithetic_terms():
    assert_same_draws(
        lambda rng: lesson.repeat(rng, lesson.antithetic_term, exp, n=5).mean(),
        lambda rng: rv.integrate(exp, 0, 1, 10, rng, method="antithetic").value,
        count=10,
    )
    assert by_hand(lesson.antithetic_term, exp, n=2) == approx([1.657, 1.782], abs=5e-4)
    assert e - THETA**2 == approx(-0.2342, abs=5e-5)
    assert SIGMA2 / (2 * variance(lambda u: (exp(u) + exp(1 - u)) / 2)) == approx(30.9, abs=0.05)


def test_the_box_muller_correlation():
    radii = mean(lambda u: sqrt(-2 * log(u)) * sqrt(-2 * log(1 - u)))
    assert [radii, radii / 2] == approx([1.1643, 0.5822], abs=5e-5)


def test_control_terms():
    b = lesson.best_slope(seeded(), exp, 50)
    ours = lesson.repeat(seeded(), lesson.control_term, exp, b, n=50).mean()
    options = {"method": "control", "control": lambda u: u, "control_integral": 0.5}
    assert ours == approx(rv.integrate(exp, 0, 1, 50, 1, **options).value)
    assert by_hand(lesson.control_term, exp, 1.7).mean() == approx(1.71, abs=5e-3)


def test_the_best_slope_and_the_range_that_helps():
    def gain(b):
        return SIGMA2 / variance(lambda u: exp(u) - b * u)

    covariance = mean(lambda u: (u - 0.5) * exp(u))
    best = 12 * covariance
    assert [covariance, best, 1 - 1 / gain(best)] == approx([0.1409, 1.69, 0.984], rel=5e-4)
    assert [round(gain(best)), round(gain(1.5)), gain(2 * best)] == approx([61, 35, 1])


def test_the_jobs_three_controls():
    u = (np.arange(500) + 0.5) / 500
    first, second = (times.ravel() for times in np.meshgrid(4 * u, 1 + 2 * u))
    duration, controls = np.maximum(first, second), np.array([first, second, first + second])
    assert duration.var() == approx(0.5399, abs=5e-5)
    assert controls.mean(axis=1) == approx([2, 2, 4])
    rho = np.corrcoef(duration, controls)[0, 1:]
    assert 1 / (1 - rho**2) == approx([2.613, 1.183, 4.380], abs=6e-4)


def test_stratified_estimates():
    u = seeded().random((3, 4))
    estimate, _ = lesson.stratified(rv.Replay(u.ravel()), exp, [4, 4, 4])
    package = rv.integrate(exp, 0, 1, 12, u.T.ravel(), method="stratified", strata=3)
    assert estimate == approx(package.value)
    values = np.exp([[0.3, 0.45], [0.65, 0.9]])
    assert values.mean(axis=1) == approx([1.459, 2.188], abs=5e-4)
    assert values.var(axis=1, ddof=1) == approx([0.0239, 0.1480], abs=5e-5)


def test_the_stratified_standard_error_with_unequal_counts():
    estimates, errors = lesson.repeat(seeded(), lesson.stratified, exp, [2, 6], n=1500).T
    exact = variance(exp, 0, 0.5) / (4 * 2) + variance(exp, 0.5, 1) / (4 * 6)
    assert np.mean(errors**2) == approx(exact, rel=0.06)
    assert estimates.var() == approx(exact, rel=0.12)


def test_the_gains_of_equal_strata():
    assert strata_gain(exp, 10) == approx(91.0, abs=0.05)
    assert strata_gain(exp, 20) / strata_gain(exp, 10) == approx(4, abs=0.01)
    gains = [strata_gain(lesson.wiggly, strata) for strata in (10, 32, 40, 48, 64)]
    assert gains == approx([1, 1.3, 1, 2.2, 3.5], abs=0.05)


def test_the_optimal_allocation():
    left, right = (variance(lambda u: u**4, low, low + 0.5) for low in (0, 0.5))
    assert variance(lambda u: u**4) == approx(16 / 225)
    assert np.sqrt([left, right]) == approx([0.0167, 0.2676], abs=5e-5)
    assert min(range(1, 100), key=lambda n: left / n + right / (100 - n)) == 6


def test_antithetic_pairs_on_the_step():
    step = (np.arange(1000) + 0.5) / 1000 > 0.7
    rho = np.corrcoef(step, step[::-1])[0, 1]
    assert [rho, 1 / (1 + rho)] == approx([-3 / 7, 1.75])
    central = lesson.repeat(seeded(), lesson.antithetic_term, lambda u: 2 * (u > 0.5), n=100)
    assert set(central) == {1}


@pytest.mark.parametrize(
    ("term", "exact"), [(lesson.late_given_lift, 1 / 300), (lesson.late_given_bus, 53 / 300)]
)
def test_conditional_terms(term, exact):
    terms = lesson.repeat(rv.Replay((np.arange(1000) + 0.5) / 1000), term, n=1000)
    assert [terms.mean(), terms.var()] == approx([0.3, exact], rel=1e-4)


def test_conditioning_by_hand():
    assert by_hand(lesson.late_given_lift) == approx([0.32, 0.38, 0.26, 0.36])


def test_importance_terms():
    options = {"method": "importance", "proposal": rv.normal(mean=3, method="inversion")}
    ours = lesson.repeat(seeded(), lesson.importance_term, 2.5, 3, n=100).mean()
    assert ours == approx(rv.integrate(stats.norm.pdf, 2.5, np.inf, 100, 1, **options).value)
    terms = by_hand(lesson.importance_term, 4, 4)
    assert 4 + stats.norm.ppf(GIVEN) == approx([4.253, 5.282, 3.476, 4.842], abs=5e-4)
    assert 1e4 * terms == approx([1.22, 0.02, 0, 0.12], abs=5e-3)
    assert 1 < terms.mean() / TAIL(4) < 1.07


def test_the_variance_of_a_shifted_proposal():
    def error(shift, threshold):
        second_moment = np.exp(shift**2) * TAIL(threshold + shift)
        return np.sqrt((second_moment / TAIL(threshold) ** 2 - 1) / 2000)

    squared = mean(lambda y: stats.norm.pdf(y) ** 2 / stats.norm.pdf(y - 3), 4, 12) * 8
    assert squared == approx(exp(9) * TAIL(7), rel=1e-4, abs=0)
    assert (error(0, 4) / error(10, 4)) ** 2 == approx(0.00015, abs=5e-6)
    shifts = np.arange(91) / 10
    for threshold, best in (4, 4.1), (2, 2.2):
        assert shifts[error(shifts, threshold).argmin()] == best
        near = error(best + np.array([-0.5, 0.5]), threshold) / error(best, threshold)
        assert near == approx(1.1, abs=0.04)
    assert error(4.4, 2) < error(0, 2) < error(4.5, 2)
    assert [error(0, 2), TAIL(2 - 4.5)] == approx([0.147, 0.994], abs=5e-4)


@pytest.mark.parametrize(("width", "grows"), [(0.7, True), (0.71, False)])
def test_a_narrow_proposal_has_an_infinite_variance(width, grows):
    y = np.array([1e3, 1e4])
    near, far = 2 * stats.norm.logpdf(y) - stats.norm.logpdf(y, 4, width)  # log of f² / q
    assert (far > near) == grows


def test_the_cells_by_hand():
    assert lesson.sobol_cells(2) == [(0b00, 0b00), (0b10, 0b10), (0b01, 0b11), (0b11, 0b01)]


@pytest.mark.parametrize("m", range(8))
def test_the_cells_are_scipys(m):
    points = stats.qmc.Sobol(2, scramble=False).random(2**m) * 2**m
    assert sorted(lesson.sobol_cells(m)) == sorted(map(tuple, points.tolist()))


def test_scrambled_points_fill_every_grid():
    points = []
    lesson.sobol_term(seeded(), lambda x, y: points.append((x, y)) or 0, 5)
    for k in range(6):
        assert len({(int(x * 2**k), int(y * 2 ** (5 - k))) for x, y in points}) == 32


def test_the_coins_send_each_cell_everywhere_equally_often():
    tosses = product([0.25, 0.75], repeat=3)
    places = [lesson.scrambled_axis(rv.Replay([*coins, 0, 0, 0, 0]), 2) for coins in tosses]
    assert (4 * np.sort(places, axis=0).T).tolist() == [[0, 0, 1, 1, 2, 2, 3, 3]] * 4


def test_a_sobol_term_by_hand():
    uniforms = [0.1, 0.9, 0.9, *[0.5] * 4, 0.9, 0.9, 0.9, *[0.5] * 4]
    assert lesson.sobol_term(rv.Replay(uniforms), lambda x, y: x * y, 2) == 68 / 256


@pytest.mark.parametrize("m", [1, 2, 4, 6])
def test_the_exact_gain_for_xy(m):
    def mean_product(one, other):
        """Of two coordinates: some digits agree, one differs, and the rest are free."""
        if one == other:
            return 1 / 3
        shared = m - (one ^ other).bit_length()
        return 1 / 4 + (1 - 4**-shared) / 12 - 4**-shared / 16

    pairs = product(lesson.sobol_cells(m), repeat=2)
    square = np.mean([mean_product(a, c) * mean_product(b, d) for (a, b), (c, d) in pairs])
    assert 7 / 144 / (2**m * (square - 1 / 16)) == approx(4**m / (1 + 3 * m / 4))


def test_both_points_of_a_chessboard_block_have_one_colour():
    colours = {}

    def record(x, y):
        colours.setdefault((int(4 * x), int(4 * y)), []).append(lesson.chessboard(x, y))
        return 0

    lesson.sobol_term(seeded(), record, 5)
    assert len(colours) == 16
    assert all(one == other for one, other in colours.values())


def test_the_bakers_numbers():
    demand, days = stats.poisson(50), np.arange(200)
    more, fewer = (3 * np.minimum(days, loaves) - loaves for loaves in (53, 52))
    covariances = np.cov([more, fewer, more - fewer], aweights=demand.pmf(days), ddof=0)
    first, second, common = covariances.diagonal()
    assert [first, second, (first + second) / common] == approx([224.8, 197.6, 205.2], abs=0.05)
    assert np.sqrt([first + second, common]) / sqrt(12_000) == approx([0.19, 0.013], rel=0.02)
    assert demand.pmf(days) @ (more - fewer) == approx(0.062, abs=5e-4)
    assert rv.poisson(mean=50).sample(4, GIVEN).tolist() == [52, 59, 46, 56]
    assert more[[52, 59, 46, 56]].tolist() == [103, 106, 85, 106]
    assert fewer[[52, 59, 46, 56]].tolist() == [104, 104, 86, 104]


def test_replications_are_the_packages():
    ours = lesson.replications(seeded(), lesson.bakery(53), 5)
    assert ours.tolist() == rv.replicate(lesson.bakery(53), 5, seeded()).values.tolist()


def test_nearby_seeds_are_related_only_in_mrg32k3a():
    def correlation(name):
        runs = [rv.generator(name, seed=seed).random(10_000) for seed in (1, 2)]
        return np.corrcoef(runs)[0, 1]

    assert [correlation("pcg64"), correlation("mrg32k3a")] == approx([0, 0.5], abs=0.04)


def test_the_counter_follows_the_clock():
    arrivals, services = rv.streams(3, 2)
    service = rv.exponential(mean=4)
    times = np.append(0, rv.exponential(mean=5).sample(99, arrivals).cumsum())
    free, waits = 0, []
    for time, job in zip(times, service.sample(100, services), strict=True):
        waits.append(max(free - time, 0))
        free = max(free, time) + job
    assert lesson.counter(service)(3) == approx(
        {"mean wait": np.mean(waits), "longest wait": max(waits)}
    )


def test_what_the_new_till_saves_and_what_independent_runs_would_cost():
    before, after = (
        rv.replicate(lesson.counter(rv.exponential(mean=mean)), 400, rng=1)["mean wait"]
        for mean in (4, 3.8)
    )
    assert round(1 - after.value / before.value, 2) == 0.19
    assert round(np.hypot(before.stderr, after.stderr), 1) == 0.6
