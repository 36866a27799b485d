"""Means and variances are right, infinite where they should be, or come with a warning."""

import pickle
from math import inf, nan, pi

import pytest
from pytest import approx
from scipy import stats

import rvcourse as rv


def moments(sampler):
    return sampler.target.mean(), sampler.target.var()


@pytest.mark.parametrize(
    ("sampler", "mean", "variance"),
    [
        (rv.discrete_uniform(low=0, high=2**32 - 1), 2**31 - 0.5, 2**64 / 12),
        (rv.discrete_uniform(low=2**62, high=2**62 + 9), 2**62, 8.25),
        (rv.truncated_normal(mean=5000, sd=2, low=0, high=100), 99.99918367, 6.6638834e-7),
        (rv.truncated_normal(sd=1e9, low=0, high=1), 0.5, 1 / 12),
        (rv.truncated_normal(low=0), (2 / pi) ** 0.5, 1 - 2 / pi),
        (rv.truncated_normal(), 0, 1),
        (rv.weibull(shape=1e8, scale=1), 1, pi**2 / 6e16),
        (rv.lognormal(sigma=1e-9), 1, 1e-18),
    ],
)
def test_named_samplers_at_extreme_parameters(sampler, mean, variance):
    assert moments(sampler) == approx((mean, variance), rel=1e-7, abs=0)
    frozen = pickle.loads(pickle.dumps(sampler.target))
    assert isinstance(frozen.dist, type(getattr(stats, frozen.dist.name)))
    assert frozen.stats() == moments(sampler)


@pytest.mark.parametrize(("n", "p"), [(10**18, 1e-18), (10**15, 0.5)])
def test_quantiles_of_a_binomial_with_very_many_trials(n, p):
    x, u = rv.binomial(n=n, p=p), [0.013, 0.31, 0.77, 0.993]
    assert x.target.ppf(u).tolist() == x.sample(4, rng=u).tolist()


def test_the_eighty_twenty_rule():
    assert moments(rv.inversion(quantile=lambda u: (1 - u) ** (-1 / 1.16))) == approx((7.25, inf))


@pytest.mark.parametrize("given", ["quantile", "cdf", "pdf"])
@pytest.mark.parametrize(
    "law",
    [
        *map(stats.pareto, [0.9, 1, 1.05, 1.5, 2, 2.1]),
        stats.lognorm(2),
        stats.t(2.5),
        stats.cauchy(),
    ],
)
def test_heavy_tails_of_a_users_function(law, given):
    function = getattr(law, given.replace("quantile", "ppf"))
    limits = {} if given == "quantile" else {"low": law.support()[0]}
    mean, variance = moments(rv.inversion(**{given: function}, **limits))
    assert mean == approx(law.mean(), rel=1e-4, abs=1e-8, nan_ok=True)
    assert variance == approx(law.var(), rel=1e-4, nan_ok=True)


def test_a_moment_out_of_reach_is_not_called_infinite():
    target = rv.inversion(quantile=stats.lognorm(3).ppf).target
    assert target.mean() == approx(stats.lognorm(3).mean(), rel=1e-4)
    with pytest.warns(UserWarning, match="could not be computed well"):
        assert target.var() < inf
    with pytest.warns(UserWarning, match="is left as nan"):
        assert rv.inversion(quantile=stats.truncpareto(0.9, 1e14).ppf).target.mean() != inf


ENDLESS, WIDE = rv.pareto(shape=0.9, scale=1), rv.pareto(shape=1.5, scale=1)


@pytest.mark.parametrize(
    ("sampler", "expected"),
    [
        (rv.composition([ENDLESS, rv.normal()], [1, 1]), (inf, inf)),
        (rv.composition([ENDLESS, rv.normal()], [0, 1]), (0, 1)),
        (rv.composition([WIDE, rv.poisson(mean=1)], [1, 1]), (2, inf)),
        (rv.composition([rv.cauchy(), rv.normal()], [1, 1]), (nan, nan)),
        (rv.convolution([ENDLESS, rv.normal()], [-1, 1]), (-inf, inf)),
        (rv.convolution([ENDLESS, ENDLESS], [1, -1]), (nan, inf)),
        (rv.convolution([WIDE, rv.empirical([0, 1, 1, 1, 2, 3])]), (4.3, inf)),
    ],
)
def test_parts_without_moments(sampler, expected):
    assert moments(sampler) == approx(expected, nan_ok=True)
