"""The numbers that the lessons work out by hand."""

from math import e, exp, log, pi, sqrt

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from scipy import stats

import rvcourse as rv


def test_two_piece_density():
    def cdf(x):
        return (x - 2) ** 2 / 4 if x <= 3 else 1 - (6 - x) ** 2 / 12

    values = rv.inversion(cdf=cdf, low=2, high=6).sample(3, [0.09, 0.25, 0.7])
    assert values == approx([2 + 2 * sqrt(0.09), 3, 6 - 2 * sqrt(3 * 0.3)])


def test_tables():
    first = rv.discrete([2, 4, 5, 6], [0.2, 0.3, 0.4, 0.1])
    assert first.sample(5, [0.19, 0.2, 0.5, 0.89, 0.9]).tolist() == [2, 4, 5, 5, 6]
    trace = rv.discrete(range(5), [0.15, 0.24, 0.22, 0.20, 0.19]).trace(
        5, [0.1, 0.3, 0.5, 0.7, 0.9]
    )
    assert trace.columns["F(X)"] == [0.15, 0.39, 0.61, 0.81, 1]


def test_empirical_slopes():
    sampler = rv.empirical([0.80, 1.24, 1.45, 1.83, 2.76], low=0)
    assert sampler.slopes == approx([4.00, 2.20, 1.05, 1.90, 4.65])
    assert sampler.sample(rng=[0.71]) == approx(1.45 + 1.9 * 0.11)


def test_darts_under_2x():
    sampler = rv.box_rejection(lambda x: 2 * x)
    assert (sampler.height, sampler.acceptance_rate) == approx((2, 0.5))
    accepted = np.flatnonzero(sampler.trace(2000, rng=1).columns["accept"])
    stops = np.bincount(np.diff(accepted, prepend=-1))[1:4] / 2000
    assert stops == approx([1 / 2, 1 / 4, 1 / 8], abs=0.035)


@pytest.mark.parametrize(
    ("sampler", "column"),
    [
        (rv.beta(a=2, b=4, method="rejection"), "f(Y)/c"),
        (rv.box_rejection(lambda x: 20 * x * (1 - x) ** 3), "f(Y)/height"),
    ],
)
def test_beta_2_4(sampler, column):
    trace = sampler.trace(1, [0.37, 0.68])
    assert sampler.c == approx(135 / 64)
    assert trace.columns[column] == approx([0.877202], abs=5e-7)
    assert trace.values.tolist() == [0.37]
    assert "0.877202" in repr(trace)


def test_half_normal_costs():
    for sampler in rv.half_normal(), rv.rejection(stats.halfnorm(), rv.exponential(rate=1)):
        assert sampler.c == approx(sqrt(2 * e / pi))
        assert round(sampler.c - 1, 3) == 0.315
        assert round(sampler.acceptance_rate, 3) == 0.760
        assert round(sampler.uniforms_per_value, 2) == 2.63


def test_gamma_three_halves():
    sampler = rv.gamma(shape=1.5, method="rejection")
    y = -1.5 * log(0.3)
    assert round(sampler.c, 4) == 1.2573
    assert sampler.trace(1, [0.3, 0.5]).columns["f(Y)/(c g(Y))"] == approx(
        [sqrt(2 * e * y / 3) * exp(-y / 3)]
    )
    found = [rv.rejection(sampler, rv.exponential(mean=mean)).c for mean in (1.4, 1.5, 1.6)]
    assert min(found) == found[1] == approx(sampler.c)


def test_composition_of_two_uniform_tables():
    parts = [rv.discrete_uniform(low=1, high=10), rv.discrete_uniform(low=6, high=10)]
    sampler = rv.composition(parts, [0.5, 0.5])
    assert sampler.target.pmf(np.arange(1, 11)) == approx([0.05] * 5 + [0.15] * 5)
    assert sampler.sample(2, [0.49, 0.3, 0.5, 0.3]).tolist() == [4, 7]


def test_erlang_has_stages_of_rate_k_theta():
    by_mean, by_rate = rv.erlang(k=2, mean=10), rv.erlang(k=2, stage_rate=0.2)
    assert (
        by_mean.sample(rng=[0.9, 0.2]) == by_rate.sample(rng=[0.9, 0.2]) == approx(-5 * log(0.18))
    )


def test_buses():
    trace = rv.poisson(mean=4, method="product").trace(1, [0.5, 0.5, 0.1, 0.7])
    assert round(trace.columns["exp(-mean)"][0], 3) == 0.018
    assert trace.columns["product"] == approx([0.5, 0.25, 0.025, 0.0175])
    assert trace.values.tolist() == [3]


def test_process_counts_agree_with_the_product_method():
    process, product = rv.poisson_process(rate=4, duration=8), rv.poisson(mean=32, method="product")
    assert [len(process.sample(rng=s)) for s in range(30)] == [
        product.sample(rng=s) for s in range(30)
    ]


def test_thinning_follows_the_rate():
    process = rv.poisson_process(rate=lambda t: 2000 * t, duration=2)
    times = process.sample(rng=1)
    assert (process.max_rate, process.mean) == approx((4000, 4000))
    assert abs(len(times) - 4000) < 4 * sqrt(4000)
    assert stats.kstest(times / 2, stats.beta(2, 1).cdf).pvalue > 1e-4
    assert process.trace(rng=1).values.tolist() == times.tolist()
