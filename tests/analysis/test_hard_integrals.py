"""Narrow peaks, overflows far out, and proposals that miss a part of the range."""

import math
from math import inf

import numpy as np
import pytest
import sympy
from numpy import exp
from scipy import stats

import rvcourse as rv


def bell(z):
    return exp(-z * z / 2) / math.sqrt(2 * math.pi)


def agrees(estimate, exact):
    return abs(estimate.value - exact) < 4 * estimate.stderr < abs(exact) / 4


METHODS = {
    "plain": {},
    "antithetic": {},
    "control": {"control": bell, "control_integral": 1},
    "stratified": {},
    "importance": {"proposal": rv.cauchy()},
    "sobol": {},
}


@pytest.mark.parametrize("method", METHODS)
def test_a_far_peak_warns_that_a_few_points_carry_the_sum(method):
    def estimate(mean, seed):
        options = {"rng": seed, "method": method, **METHODS[method]}
        return rv.integrate(lambda x: x * bell(x - mean), -inf, inf, **options)

    assert "a few points carry the sum" in estimate(800, 1).warning
    assert all(estimate(mean, seed).warning for mean in (300, 800, 1e5) for seed in (2, 3))
    assert not estimate(3, 1).warning


@pytest.mark.parametrize("method", METHODS)
def test_the_mean_of_a_lognormal_by_every_method(method):
    options = {"rng": 1, "method": method, **METHODS[method]}
    estimate = rv.integrate(lambda z: exp(z) * stats.norm.pdf(z), -inf, inf, **options)
    assert agrees(estimate, math.exp(0.5))
    assert not estimate.warning


@pytest.mark.parametrize(
    ("g", "low", "exact"),
    [
        (lambda z: math.exp(z) * bell(z), -inf, math.exp(0.5)),
        (lambda z: exp(-z) / (1 + exp(-z)) ** 2, -inf, 1),
        (lambda z: math.exp(-z - math.exp(-z)), -inf, 1),
        (lambda z: 1 / math.cosh(z), -inf, math.pi),
        (lambda z: -bell(z) * np.log(bell(z)), -inf, stats.norm.entropy()),
        (lambda z: -bell(z) * math.log(bell(z)), -inf, stats.norm.entropy()),
        (lambda z: bell(z) * math.log(bell(z) / bell(z - 1)), -inf, 0.5),
        (lambda z: bell(z) * np.log(bell(z) / bell(z - 1)), -inf, 0.5),
        (lambda z: bell(z) ** 2 / bell(z - 1), -inf, math.e),
        (lambda x: x**3 / (math.exp(x) - 1), 0, math.pi**4 / 15),
        (lambda x: exp(0.9 * x) * exp(-x), 0, 10),
        (lambda x, y: exp(x + y) * bell(x) * bell(y), [-inf, -inf], math.e),
    ],
)
def test_an_overflow_where_the_integrand_has_died_away_counts_as_zero(g, low, exact):
    assert agrees(rv.integrate(g, low, inf, 20_000, 1), exact)


@pytest.mark.parametrize(
    "g",
    [
        math.exp,
        lambda x: exp(x) * exp(-x),
        lambda x: exp(x) / (1 + 2 * exp(x)),
        lambda x: exp(x) / (exp(x) * (1 + x)),
        lambda x: exp(x * x) * bell(x),
        lambda x: math.exp(-x) + math.exp(x - 2000),
        lambda x: np.sqrt(1000 - x) * exp(-x),
        lambda x: math.log(5 - x) * math.exp(-x),
        lambda x: exp(-x) + exp(x - 2000),
        lambda x: np.where(x > 1000, inf, exp(-x)),
        lambda x: np.where(x > 1000, np.nan, exp(-x)),
        lambda x: np.where(abs(x - 1) < 0.001, np.nan, -bell(x) * np.log(bell(x))),
        lambda x: np.ma.log(x - 1) * exp(-x),
    ],
)
def test_a_divergent_or_undefined_integrand_is_reported(g):
    with pytest.raises(ValueError, match=r"g (is nan|is inf|failed) at x="):
        rv.integrate(g, 0, inf, 20_000, 1)


def test_the_logarithm_of_zero_near_the_peak_is_told_the_way():
    with pytest.raises(ValueError, match=r"x=0:.*xlogy"):
        rv.integrate(lambda x: x * math.log(x), 0, 1, 2, [0.5, 0])


def test_complex_values_must_be_real():
    assert agrees(rv.integrate(lambda x: x + 0j, 0, 1, 1000, 1), 0.5)
    with pytest.raises(ValueError, match=r"\.real"):
        rv.integrate(lambda x: exp(1j * x), 0, 1, 1000, 1)


def test_sympy_expressions_are_taken_or_told_the_way():
    x, y = sympy.symbols("x y")
    assert agrees(rv.integrate(x**2, 0, 1, 1000, 1), 1 / 3)
    with pytest.raises(ValueError, match="lambdify"):
        rv.integrate(x * y, [0, 0], [1, 1])


def weighted(g, proposal, low=0, high=3):
    return rv.integrate(g, low, high, 5000, 1, method="importance", proposal=proposal)


def apart(gap):
    halves = [rv.uniform(low=0, high=1), rv.uniform(low=1 + gap, high=3)]
    return rv.composition(halves, [1, 2])


@pytest.mark.parametrize(
    ("proposal", "message"),
    [
        (rv.grouped([0, 1, 2, 3], [5, 0, 5]), "gap from 1 to 2"),
        (apart(0.5), "gap from 1 to 1.5"),
        (apart(1e-13), "gap from 1 to 1.0000000000001"),
        (rv.inversion(quantile=lambda u: 2 * u + (u > 0.5)), "gap from 1 to 2"),
        (3 - rv.box_rejection(lambda x: x < 1 or x > 2, 0, 3), "gap from 1 to 2"),
        (stats.expon(1), "covers only 1 to inf"),
        (rv.fit([0.1, 1, 2.5], "uniform"), "covers only"),
        (rv.empirical([0, 1, 1, 1, 2, 3]), "exactly 1 with probability 0.4"),
        (rv.composition([rv.uniform(low=0, high=3), rv.poisson(mean=1)], [1, 1]), "exactly 0"),
    ],
)
def test_a_proposal_that_misses_a_part_is_refused_on_any_axis(proposal, message):
    with pytest.raises(ValueError, match=message):
        weighted(exp, proposal)
    with pytest.raises(ValueError, match=f"axis 2 .*{message}"):
        weighted(np.add, [rv.normal(), proposal], [0, 0], [3, 3])


@pytest.mark.parametrize(
    "proposal",
    [
        rv.grouped([0, 1, 2, 3], [5, 0, 5]),
        apart(0),
        rv.empirical([0, 1, 2.5, 3, 4, 4]),
        stats.norm(1, 2),
        stats.Normal(mu=1, sigma=2),
        rv.fit([1, 2, 3], "exponential"),
    ],
)
def test_a_proposal_need_only_reach_where_g_is_not_zero(proposal):
    assert agrees(weighted(lambda x: x * (abs(x - 1.5) > 0.5), proposal), 3)
