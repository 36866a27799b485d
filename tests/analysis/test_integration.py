import math
import subprocess
import sys
import tracemalloc

import numpy as np
import pytest
from analysis.calibration import METHODS
from scipy import stats

import rvcourse as rv

INF = math.inf


def test_hand_calculations_replay():
    u = np.array([0.2, 0.5, 0.9])
    finite = rv.integrate(math.sin, 1, 3, 3, list(u))
    assert finite.value == pytest.approx(2 * np.sin(1 + 2 * u).mean())
    assert finite.stderr == pytest.approx(stats.sem(2 * np.sin(1 + 2 * u)))
    endless = rv.integrate(lambda x: math.exp(-x), 0, INF, 3, list(u))
    assert endless.value == pytest.approx(np.mean(np.exp(1 - 1 / u) / u**2))
    darts = rv.integrate(lambda x, y: x * x + y * y <= 1, [-1, -1], [1, 1], 2, [0.5, 0.9, 1, 1])
    assert darts.value == 2


@pytest.mark.parametrize("method", ["plain", "antithetic", "stratified", "sobol"])
@pytest.mark.parametrize(
    ("g", "low", "high", "exact"),
    [
        (lambda x: x**-2, 2, INF, 0.5),
        (np.exp, -INF, 1, math.e),
        (stats.norm(1).pdf, -INF, INF, 1),
        (lambda x, y: y * np.exp(-x), [0, 0], [INF, 2], 2),
        (lambda x: np.sum(x, axis=0), [0] * 30, 1, 15),
    ],
)
def test_every_kind_of_range(g, low, high, exact, method):
    estimate = rv.integrate(g, low, high, 4096, 1, method=method)
    assert abs(estimate.value - exact) < 4.5 * estimate.stderr + 1e-12
    assert 0.9 * 4096 < estimate.size <= 4096


def changes_its_argument(x):
    x *= 2
    return x[0] * x[1] / 4


@pytest.mark.parametrize("size", [2, 200])
@pytest.mark.parametrize(
    ("g", "meaning"),
    [
        (lambda x, y: x * y, lambda x, y: x * y),
        (lambda x, y: x if x > y else y, np.maximum),
        (lambda x, y: (x > 0.5) + (y > 0.5), lambda x, y: 1.0 * (x > 0.5) + (y > 0.5)),
        (lambda x, y: (x > y).astype(int), np.greater),
        (lambda x, y: np.max([x, y]), np.maximum),
        (math.hypot, np.hypot),
        (lambda *x: sum(x), np.add),
        (lambda p: p[0] - p[1], np.subtract),
        (lambda p: p[:, 0] - p[:, 1], np.subtract),
        (lambda p: p[0, :] - p[1, :], np.subtract),
        (lambda p: p[..., 0] - p[..., 1], np.subtract),
        (sum, np.add),
        (lambda p: sum(p) / len(p), lambda x, y: (x + y) / 2),
        (lambda p: np.sum(p**2), lambda x, y: x * x + y * y),
        (lambda p: np.prod(p, axis=1), np.multiply),
        (lambda p: p[0] / np.sum(p), lambda x, y: x / (x + y)),
        (lambda p: np.sort(p)[0], np.minimum),
        (changes_its_argument, np.multiply),
        (lambda p: 3, lambda x, y: 3),
    ],
)
def test_every_way_of_writing_an_integrand(g, meaning, size):
    x, y = np.random.default_rng(1).random((size, 2)).T
    assert rv.integrate(g, [0, 0], [1, 1], size, 1).value == pytest.approx(np.mean(meaning(x, y)))


@pytest.mark.parametrize("length", [np.linalg.norm, lambda p: np.sum(p**2) ** 0.5])
def test_a_rare_condition_on_the_whole_point_is_not_lost(length):
    points = np.random.default_rng(1).random((3000, 2))
    right = np.mean(points[:, 0] + 0.1 * (np.hypot(*points.T) < 0.1))
    estimate = rv.integrate(lambda p: p[0] + 0.1 * (length(p) < 0.1), [0, 0], [1, 1], 3000, 1)
    assert estimate.value == pytest.approx(right, rel=1e-12)


@pytest.mark.parametrize("method", METHODS)
def test_size_counts_evaluations_and_arrays_are_used(method):
    lengths = []

    def g(x):
        lengths.append(np.size(x))
        return np.exp(x)

    rv.integrate(g, 0, 1, 2**16, 1, method=method, **METHODS[method])
    assert sum(lengths) == pytest.approx(2**16, rel=0.02)
    assert len(lengths) < 50


def test_uniforms_of_zero_and_one_are_ordinary():
    for low in 0, -INF:
        assert rv.integrate(lambda x: 1 / (1 + x * x), low, INF, 2, [0, 1]).value == pytest.approx(
            1
        )


def test_a_rare_event_by_importance_sampling():
    for low, g in (25, stats.norm.pdf), (-INF, lambda x: stats.norm.pdf(x) * (x > 25)):
        proposal = stats.expon(25, 0.05)
        estimate = rv.integrate(g, low, INF, 5000, 1, method="importance", proposal=proposal)
        assert abs(estimate.value - stats.norm.sf(25)) < 4 * estimate.stderr < estimate.value / 20


def test_the_control_variate_is_least_squares_over_all_blocks():
    x = np.random.default_rng(1).random(40_000)
    line = stats.linregress(x - 0.5, np.exp(x))
    estimate = rv.integrate(np.exp, 0, 1, 40_000, 1, method="control", **METHODS["control"])
    assert estimate.value == pytest.approx(line.intercept, rel=1e-12)
    assert estimate.stderr == pytest.approx(line.intercept_stderr, rel=1e-8)


@pytest.mark.parametrize("strata", [4, 20_000])
def test_a_chosen_number_of_strata(strata):
    estimate = rv.integrate(lambda x: x, 0, 1, 400_000, 1, method="stratified", strata=strata)
    assert estimate.stderr == pytest.approx(1 / strata / math.sqrt(12 * 400_000), rel=0.5)
    assert abs(estimate.value - 0.5) < 4.5 * estimate.stderr


@pytest.mark.parametrize(("offset", "scale"), [(1, 1e-6), (1e9, 1), (0, 1e-200), (0, 1e200)])
def test_the_standard_error_is_right_to_rounding(offset, scale):
    right = scale * stats.sem(np.random.default_rng(1).random(50_000))
    estimate = rv.integrate(lambda x: offset + scale * x, 0, 1, 50_000, 1)
    assert estimate.stderr / right == pytest.approx(1, rel=1e-7)


@pytest.mark.parametrize("method", METHODS)
def test_memory_is_flat(method):
    rv.integrate(np.exp, 0, 1, 100, 1, method=method, **METHODS[method])
    tracemalloc.start()
    rv.integrate(np.exp, 0, 1, 2_000_000, 1, method=method, **METHODS[method])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 4e6


@pytest.mark.parametrize(
    ("g", "warning"),
    [
        (lambda x: x**-0.75, "variance looks infinite"),
        (lambda x: 1000 - 1 / x, "variance looks infinite"),
        (lambda x: x > 2, "no hit"),
        (lambda x: x**-0.25, ""),
        (np.log, ""),
        (lambda x: x < 0.002, ""),
        (lambda x: np.exp(-1000 * x), ""),
    ],
)
def test_untrustworthy_intervals_carry_a_warning(g, warning):
    estimate = rv.integrate(g, 0, 1, rng=1)
    assert warning in repr(estimate)
    assert bool(estimate.warning) == bool(warning)


def test_a_handful_of_hits_carries_a_warning():
    assert (
        "only 3 hit"
        in rv.integrate(lambda x: x < 0.003, 0, 1, 1000, np.arange(1000) / 1000).warning
    )


def test_overflow_on_the_way_to_a_finite_value_is_harmless():
    assert rv.integrate(lambda x: 1 / 2**x, 0, INF, 2, [1e-5, 0.5]).value == 1


def test_an_estimate_displays_in_one_rounded_line():
    shown = "1.7184 ± 0.0031 (95% interval 1.7153 to 1.7214; standard error 0.0016; n = 100,000)"
    assert repr(rv.integrate(np.exp, 0, 1, rng=1)) == shown


def test_monte_carlo_does_not_load_scipy_stats():
    code = (
        "import sys, rvcourse as rv; rv.integrate(abs, 0, 1, 99); rv.replicate(lambda s: 1, 2);"
        "assert 'scipy.stats' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"g": np.log, "low": -1}, "g is nan at x=-0"),
        ({"g": math.log, "low": -1}, "g failed at x=-0"),
        ({"g": lambda x: 1 / x, "size": 2, "rng": [0.5, 0]}, "at x=0"),
        ({"g": lambda x: x * 1j}, "real number"),
        ({"g": lambda x: None}, "returned None"),
        ({"g": lambda p: p**2, "low": [0, 0]}, "one real number"),
        ({"g": 3}, "function"),
        ({"low": 2}, "above low"),
        ({"low": math.nan}, "low"),
        ({"low": [0, 0], "high": [1, 1, 1]}, "each axis"),
        ({"size": 1}, "size"),
        ({"level": 95}, "level"),
        ({"method": "magic"}, "sobol"),
        ({"method": "control", "control": abs}, "needs control_integral"),
        ({"proposal": stats.norm()}, "method='importance'"),
        ({"method": "importance", "proposal": stats.poisson(1)}, "continuous"),
        ({"method": "importance", "proposal": stats.uniform(0, 0.5)}, "covers only 0 to 0.5"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        rv.integrate(**{"g": np.exp, "low": 0, "high": 1, "size": 100, "rng": 1, **arguments})
