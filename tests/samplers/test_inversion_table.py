"""Inversion of a density, and inversion by table."""

import math
import pickle
from math import inf

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from scipy import special, stats

import rvcourse as rv
from rvcourse.laws import shape

TAIL = np.geomspace(1e-14, 0.01, 100)
U = np.sort([0, 0.5, 1, *TAIL, *(1 - TAIL), *np.random.default_rng(1).random(30_000)])


def assert_inverts(sampler, cdf):
    x = sampler.sample(len(U), U)
    assert np.abs(cdf(x) - U).max() <= 1e-10
    assert (np.diff(x) >= 0).all()
    assert shape(sampler.target).has_density_at(x).all()
    assert [sampler.sample(rng=[u]) for u in U[::3000]] == x[::3000].tolist()


def mixed(*laws):
    return lambda x: np.mean([law.cdf(x) for law in laws], axis=0)


DENSITIES = {
    "gamma": (lambda x: x**1.5 * math.exp(-x), 0, inf, stats.gamma(2.5).cdf),
    "normal": (lambda x: np.exp(-x * x / 2), -inf, inf, special.ndtr),
    "cauchy": (lambda x: 1 / (1 + x * x), -inf, inf, stats.cauchy.cdf),
    "pareto": (lambda x: x**-2.16, 1, inf, stats.pareto(1.16).cdf),
    "posterior": (lambda p: p**600 * (1 - p) ** 400, 0, 1, stats.beta(601, 401).cdf),
    "pole": (lambda x: x**-0.5, 0, 1, np.sqrt),
    "kink": (lambda x: np.exp(-abs(x - 1 / 3)), -inf, inf, stats.laplace(1 / 3).cdf),
    "jump": (lambda x: 1 + 2 * (x > 0.5), 0, 1, mixed(stats.uniform(), stats.uniform(0.5, 0.5))),
    "gap": (lambda x: 0 < x < 1 or 2 < x < 3, -inf, inf, mixed(stats.uniform(), stats.uniform(2))),
    "tiny x": (stats.norm(0, 1e-40).pdf, -inf, inf, stats.norm(0, 1e-40).cdf),
    "huge x and f": (lambda x: 1e300 * np.exp(-x / 1e20), 0, inf, stats.expon(0, 1e20).cdf),
    "far": (stats.norm(1e6).pdf, -inf, inf, stats.norm(1e6).cdf),
    "far apart": (
        lambda x: np.exp(-x * x / 2) + np.exp(-((x - 8123.4) ** 2) / 2),
        -inf,
        inf,
        mixed(stats.norm(), stats.norm(8123.4)),
    ),
    "sampler": (rv.gamma(shape=2.5), -inf, inf, stats.gamma(2.5).cdf),
    "cut off": (stats.norm(), 1, 3, stats.truncnorm(1, 3).cdf),
}


@pytest.mark.parametrize("name", DENSITIES)
def test_a_density_is_inverted(name):
    pdf, low, high, cdf = DENSITIES[name]
    assert_inverts(rv.inversion(pdf=pdf, low=low, high=high), cdf)


@pytest.mark.parametrize(
    "cdf",
    [
        special.ndtr,
        stats.cauchy.cdf,
        stats.gamma(0.2).cdf,
        mixed(stats.norm(-3), stats.norm(3, 0.1)),
        lambda x: np.interp(x, [0, 1, 1.001, 3], [0, 0.5, 0.5, 1]),
    ],
)
def test_a_cdf_is_inverted(cdf):
    assert_inverts(rv.inversion(cdf=cdf, method="table"), cdf)


def test_a_looser_table_would_be_noticed(monkeypatch):
    monkeypatch.setattr("rvcourse.samplers.inversion_table.ERROR_AT_CHECKS", 2e-10)
    with pytest.raises(AssertionError):
        assert_inverts(rv.inversion(cdf=special.ndtr, method="table"), special.ndtr)


def test_cells_beyond_the_limit_are_solved(monkeypatch):
    monkeypatch.setattr("rvcourse.samplers.inversion_table.MOST_CELLS", 200)
    assert_inverts(rv.inversion(cdf=special.ndtr, method="table"), special.ndtr)


@pytest.mark.parametrize(
    ("pdf", "low", "high", "area", "law"),
    [
        (lambda x: 1 / np.sqrt(x * (1 - x)), 0, 1, math.pi, stats.beta(0.5, 0.5)),
        (lambda x: (1 - x) ** -0.8, 0, 1, 5, stats.beta(1, 0.2)),
        (lambda x: x**-0.99, 0, 1, 100, stats.beta(0.01, 1)),
        (stats.dgamma(0.5, 0.3).pdf, -inf, inf, 1, stats.dgamma(0.5, 0.3)),
        (lambda x: x**-2.16, 1, inf, 1 / 1.16, stats.pareto(1.16)),
        (lambda x: 1e-300 * np.exp(-x), 0, inf, 1e-300, stats.expon()),
    ],
)
def test_the_area_and_moments_with_poles_and_heavy_tails(pdf, low, high, area, law):
    target, x = rv.inversion(pdf=pdf, low=low, high=high).target, law.ppf([0.1, 0.3, 0.7, 0.9])
    assert target.area == approx(area, rel=1e-10, abs=0)
    assert target.cdf(x) == approx(law.cdf(x), abs=1e-10)
    assert (target.mean(), target.var()) == approx((law.mean(), law.var()))


def test_a_density_knows_its_gaps():
    target = rv.inversion(pdf=lambda x: np.maximum(np.sin(x), 0), low=0, high=10).target
    assert shape(target).stretches == approx(np.pi * np.array([[0, 1], [2, 3]]))


@pytest.mark.parametrize(
    ("pdf", "low", "high", "message"),
    [
        (lambda x: 1 / x, 0, 1, "infinite near x=0"),
        (lambda x: 1 / abs(x - 0.3), 0, 1, "infinite near x=0.3"),
        (lambda x: x**-2, 0, 1, "infinite"),
        (lambda x: 1 / x, 1, inf, "infinite as x goes to inf"),
        (lambda x: np.exp(-x), -inf, inf, "Give low="),
        (lambda x: x**200 * np.exp(-x), 0, inf, "overflows"),
        (np.sin, 0, 4, "negative"),
        (stats.norm(1234567.8, 0.01).pdf, -inf, inf, "narrow peak.*close around"),
        (lambda k: {1: 0.5, 2: 0.5}.get(k, 0), 0, 5, "single points"),
        (stats.poisson(4), -inf, inf, "cdf="),
        (stats.uniform(), 2, 3, "no probability"),
    ],
)
def test_a_bad_density_is_refused(pdf, low, high, message):
    with pytest.raises(ValueError, match=message):
        rv.inversion(pdf=pdf, low=low, high=high)


def test_a_peak_that_was_found_by_luck_is_warned_of():
    with pytest.warns(UserWarning, match="x=1000000 .* rv.composition"):
        sampler = rv.inversion(pdf=lambda x: np.exp(-x * x) + np.exp(-((x - 1e6) ** 2)))
    assert sampler.target.mean() == approx(5e5)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"cdf": special.ndtr, "pdf": np.exp}, "exactly one"),
        ({"cdf": special.ndtr, "method": "newton"}, "'bisection', 'table'"),
        ({"quantile": special.ndtri, "method": "table"}, "left out"),
        ({"pdf": np.exp, "low": 1, "high": 0}, "above low"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(ValueError, match=message):
        rv.inversion(**arguments)


def test_the_trace_shows_the_cell():
    row = {k: v[0] for k, v in rv.inversion(pdf=np.exp, high=0).trace(1, [0.3]).columns.items()}
    assert row["a"] < row["X"] < row["b"]
    assert (row["F before"], row["F(b)"]) == approx(np.exp([row["a"], row["b"]]))


def test_a_table_pickles_if_its_function_does():
    sampler = rv.inversion(pdf=np.exp, high=0)
    assert pickle.loads(pickle.dumps(sampler)).sample(rng=1) == sampler.sample(rng=1)
