"""A user's cdf or quantile function with jumps and level stretches."""

from math import ceil, exp, factorial, floor, inf, log

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from scipy import special, stats

import rvcourse as rv
from rvcourse.laws import shape

both_methods = pytest.mark.parametrize("method", ["bisection", "table"])


@both_methods
def test_a_die(method):
    die = rv.inversion(cdf=lambda x: floor(x) / 6, low=1, high=6, method=method)
    assert die.sample(5, [0, 0.1, 0.5, 0.51, 1]).tolist() == [1, 1, 3, 4, 6]


@both_methods
@pytest.mark.parametrize(
    ("cdf", "low"),
    [
        (lambda x: 1 - 0.8 * exp(-x), 0),
        (lambda x: 0 if x < 0 else 1 - 0.8 * exp(-x), -inf),
        (lambda x: 0 if x <= 0 else 1 - 0.8 * exp(-x), -inf),
    ],
)
def test_a_wait_that_is_often_zero(cdf, low, method):
    wait = rv.inversion(cdf=cdf, low=low, method=method)
    assert (wait.sample(100, (np.arange(100) + 0.5) / 100) == 0).sum() == 20
    assert wait.sample(rng=[0]) == 0
    assert wait.target.cdf([-1e-300, 0]) == approx([0, 0.2])
    assert wait.target.pdf([-1, 0, 1]) == approx([0, 0.8, 0.8 / np.e], rel=1e-4)
    assert (wait.target.mean(), wait.target.var()) == approx((0.8, 0.96))
    assert rv.ks_test(wait.sample(500, rng=1), wait).pvalue > 0.01
    assert rv.ks_test(rv.exponential(rate=1).sample(500, rng=1), wait).pvalue < 1e-6


@pytest.mark.parametrize(
    ("given", "law"),
    [
        ({"quantile": stats.poisson(4).ppf}, stats.poisson(4)),
        ({"quantile": stats.binom(10, 0.3).ppf}, stats.binom(10, 0.3)),
        ({"quantile": lambda u: ceil(6 * u)}, stats.randint(1, 7)),
        ({"quantile": lambda u: floor(6 * u) + 1}, stats.randint(1, 7)),
        ({"quantile": lambda u: ceil(log(1 - u) / log(0.7))}, stats.geom(0.3)),
        ({"cdf": stats.poisson(4).cdf}, stats.poisson(4)),
        ({"cdf": lambda x: 1 - 0.7 ** floor(x + 1), "low": 0}, stats.geom(0.3, loc=-1)),
        ({"cdf": stats.bernoulli(1e-4).cdf, "low": 0, "high": 1}, stats.bernoulli(1e-4)),
        (
            {"cdf": lambda x: sum(exp(-1) / factorial(k) for k in range(int(x) + 1)), "low": 0},
            stats.poisson(1),
        ),
    ],
)
def test_counts_have_a_discrete_target(given, law):
    sampler, k = rv.inversion(**given), np.arange(-2, 12, 0.5)
    target, ends = sampler.target, sampler.sample(2, [0, 1])
    assert ends[0] == law.support()[0]
    assert ends[1] <= law.support()[1] == target.support()[1]
    # The ppf of SciPy 1.15 itself puts a Poisson step 2.4e-11 from where its cdf has it.
    assert target.pmf(k) == approx(law.pmf(k), abs=1e-10)
    assert target.cdf(k) == approx(law.cdf(k), abs=1e-10)
    assert (target.mean(), target.var()) == approx((law.mean(), law.var()))
    assert not hasattr(target, "pdf")


@both_methods
def test_an_ecdf_is_its_table(method):
    data = np.random.default_rng(1).normal(size=2000)
    sampler = rv.inversion(cdf=stats.ecdf(data).cdf.evaluate, method=method)
    assert sampler.target.pmf(data) == approx(1 / 2000)
    assert np.isin(sampler.sample(300, rng=1), data).all()


def test_steps_at_decimals_are_those_decimals():
    sampler = rv.inversion(cdf=lambda x: np.floor(10 * x) / 10, low=0, high=1)
    assert sampler.sample(10, np.arange(0.05, 1, 0.1)).tolist() == [k / 10 for k in range(1, 11)]


def censored(x):
    return np.where(x < 5, 1 - np.exp(-x), 1)


def gapped(x):
    return np.interp(x, [0, 1, 1.001, 3], [0, 0.4, 0.4, 1])


@pytest.mark.parametrize(
    ("given", "stretches", "atoms"),
    [
        ({"cdf": censored, "low": 0, "high": 5}, [[0, 5]], {5: exp(-5)}),
        ({"cdf": censored, "low": 0}, [[0, 5]], {5: exp(-5)}),
        ({"quantile": lambda u: min(-log(1 - u), 5)}, [[0, 5]], {5: exp(-5)}),
        ({"cdf": special.ndtr, "low": 0}, [[0, inf]], {0: 0.5}),
        ({"quantile": lambda u: np.maximum(special.ndtri(u), 0)}, [[0, inf]], {0: 0.5}),
        ({"cdf": lambda x: 0.9999 * special.ndtr(x) + 1e-4 * (x >= 1)}, [[-inf, inf]], {1: 1e-4}),
        ({"cdf": gapped}, [[0, 1], [1.001, 3]], {}),
        ({"quantile": lambda u: u + (u > 0.3)}, [[0, 0.3], [1.3, 2]], {}),
        ({"cdf": stats.norm(1e6, 1e-3).cdf}, [[-inf, inf]], {}),
        ({"quantile": lambda u: 1e6 + special.ndtri(u)}, [[-inf, inf]], {}),
        ({"quantile": lambda u: (-np.log(1 - u)) ** (1 / 3)}, [[0, inf]], {}),
        ({"cdf": lambda x: (x**3 + 1) / 2, "low": -1, "high": 1}, [[-1, 1]], {}),
        ({"cdf": lambda x: 1 - (1 - x) ** 3, "low": 0, "high": 1}, [[0, 1]], {}),
    ],
)
def test_the_shape_is_found(given, stretches, atoms):
    found = shape(rv.inversion(**given).target)
    assert found.stretches == approx(np.array(stretches))
    assert dict(zip(found.atoms, found.masses, strict=True)) == approx(atoms)


def test_endless_atoms_beside_a_density():
    target = rv.inversion(cdf=lambda x: (stats.poisson.cdf(x, 3) + stats.expon.cdf(x)) / 2).target
    x = np.array([0, 1, 1.5, 4])
    assert shape(target).masses[:14] == approx(stats.poisson.pmf(range(14), 3) / 2)
    assert target.pdf(x) == approx(np.exp(-x) / 2, rel=1e-4)
    assert (target.mean(), target.var()) == approx((2, 3))


def test_the_rounding_of_float32_makes_no_atoms_or_gaps():
    found = shape(rv.inversion(cdf=lambda x: special.ndtr(np.float32(x))).target)
    assert (len(found.atoms), len(found.stretches)) == (0, 1)


def test_too_many_steps_to_list_are_warned_of(monkeypatch):
    monkeypatch.setattr("rvcourse.laws.quantile.most_breaks", lambda function: 500)
    with pytest.warns(UserWarning, match="too many steps"):
        shape(rv.inversion(quantile=lambda u: np.floor(10**5 * u) / 7).target)


def test_a_cdf_that_stops_short_of_one_is_told_both_ways_out():
    with pytest.raises(ValueError, match=r"end at 1.*divide.*censor"):
        rv.inversion(cdf=lambda x: 1 - exp(-x), low=0, high=2)
