"""``rv.truncated``, and other libraries' distributions as samplers."""

import pickle
from math import exp, inf

import numpy as np
import pytest
from scipy import stats

import rvcourse as rv

U = np.linspace(0.01, 0.99, 21)
WAIT = rv.composition([rv.discrete([0, 2], [0.5, 0.5]), rv.uniform(low=0, high=4)], [1, 1])


def test_a_truncated_exponential_replays_the_book():
    """Rossetti, Simulation Modeling using the Kotlin Simulation Library, example A.10."""
    trace = rv.truncated(rv.exponential(mean=10), low=3, high=6).trace(1, rng=[0.23])
    assert round(trace.values[0], 2) == 3.61
    assert trace.columns["F(low)"] == pytest.approx([1 - exp(-0.3)])


@pytest.mark.parametrize(
    ("x", "low", "high", "exact"),
    [
        (rv.exponential(rate=1), 50, inf, stats.expon(50)),
        (rv.exponential(rate=1), 5000, inf, stats.expon(5000)),
        (rv.normal(), 40, 41, stats.truncnorm(40, 41)),
        (2 * rv.normal() + 1, -inf, -119, stats.truncnorm(-inf, -60, 1, 2)),
        (rv.normal(), 1, 1 + 1e-8, stats.uniform(1, 1e-8)),
        (rv.pareto(shape=3), 1e30, inf, stats.pareto(3, scale=1e30)),
        (rv.truncated(rv.normal(), 0, 3), 1, 9, stats.truncnorm(1, 3)),
        (rv.grouped([0, 1, 2, 3], [5, 0, 5]), 1.5, 2.5, stats.uniform(2, 0.5)),
        (rv.convolution([rv.uniform()] * 2), 1, inf, stats.triang(0, 1)),
        (rv.fit([1, 2, 9], "exponential"), 2, inf, stats.expon(2, 4)),
    ],
)
def test_it_is_the_inverse_of_the_conditional_cdf(x, low, high, exact):
    part, counted = rv.truncated(x, low=low, high=high), rv.Counting(U)
    values = part.sample(len(U), counted)
    assert exact.cdf(values) == pytest.approx(U, abs=1e-6)
    assert part.target.cdf(values) == pytest.approx(U, abs=1e-6)
    assert part.target.mean() == pytest.approx(exact.mean(), abs=1e-4 * exact.std())
    assert all(low <= value <= high for value in part.sample(2, [0, 1]))


@pytest.mark.parametrize(
    ("x", "low", "high", "outcomes", "weights"),
    [
        (rv.poisson(mean=2), 0.5, 3, [1, 2, 3], [6, 6, 4]),
        (rv.poisson(mean=4), 999, 1000, [999, 1000], [250, 1]),
        (0.1 * rv.poisson(mean=2), 0.1, 0.3, [0.1, 0.2, 0.3], [6, 6, 4]),
        (5 - rv.poisson(mean=2), 2, 4, [2, 3, 4], [4, 6, 6]),
        (rv.discrete([3, 1, 2], [0.5, 0.2, 0.3]), 2, inf, [2, 3], [3, 5]),
        (stats.zipf(2), -inf, 2, [1, 2], [4, 1]),
    ],
)
def test_both_limits_of_a_discrete_distribution_are_included(x, low, high, outcomes, weights):
    part, table = rv.truncated(x, low=low, high=high), rv.discrete(outcomes, weights=weights)
    assert part.sample(len(U), U).tolist() == table.sample(len(U), U).tolist()
    assert part.target.pmf(outcomes) == pytest.approx(table.probabilities)


def test_counts_that_are_too_many_to_tabulate():
    part = rv.truncated(rv.geometric(p=1e-9), low=10**9 + 1)
    assert part.sample(len(U), U) - 10**9 == pytest.approx(rv.geometric(p=1e-9).sample(len(U), U))
    assert type(part.sample(rng=1)) is int


def test_truncated_counts_know_their_whole_support_also_when_copied():
    made = rv.truncated(rv.poisson(mean=4), low=1)
    for part in made, pickle.loads(pickle.dumps(made)):
        assert part.target.support() == tuple(part.target.ppf([0, 1])) == (1, inf)
        assert part.target.logpmf(90) == pytest.approx(stats.poisson(4).logpmf(90) + 0.0184854)
        assert part.target.pmf([0, 1.5, inf]).tolist() == [0, 0, 0]
    assert rv.truncated(made, 99, 100).target.pmf(100) == pytest.approx(1 / 26)
    under_it = rv.rejection(stats.poisson(2), made, low=1)
    assert under_it.target.mean() == pytest.approx(2 / (1 - exp(-2)))


def test_a_quantile_without_a_formula_is_tabulated_once():
    calls = []

    def cdf(x):
        calls.append(np.size(x))
        return 1 - np.exp(-x)

    part = rv.truncated(2 * rv.inversion(cdf=cdf, low=0), low=1, high=3)
    calls.clear()
    assert stats.truncexpon(1, 1, 2).cdf(part.sample(len(U), U)) == pytest.approx(U, abs=1e-10)
    assert not calls


def test_the_heavy_tail_of_zipfs_distribution():
    u = [0.1, 0.7, 0.9, 0.999]
    assert rv.convolution([stats.zipf(2, 3)]).sample(4, u).tolist() == list(stats.zipf.ppf(u, 2, 3))


def test_an_atom_on_a_limit_is_kept():
    part = rv.truncated(WAIT, low=2)
    assert part.sample(3, [0, 0.49, 0.75]) == pytest.approx([2, 2, 3])
    assert part.target.mean() == pytest.approx(2.5)


@pytest.mark.parametrize(
    ("x", "low", "high", "cause"),
    [
        (rv.uniform(), 2, 3, "no probability"),
        (rv.poisson(mean=4), 2.2, 2.8, "no probability"),
        (rv.grouped([0, 1, 2, 3], [5, 0, 5]), 1.2, 1.8, "no probability"),
        (rv.convolution([rv.poisson(mean=2)] * 2), 24, inf, "too little"),
        (rv.inversion(cdf=lambda x: 1 - np.exp(-x), low=0), 30, inf, "too small.*pdf="),
        (stats.betanbinom(5, 2, 2), 2, inf, "too many outcomes"),
        (stats.zipf(1.5), 2, inf, "int64"),
        (stats.geom(1e-20), 2, inf, "int64"),
        (rv.normal(), 2, 1, "not be below"),
        (rv.discrete("ab", [0.5, 0.5]), 0, 1, "labels"),
        (rv.from_function(lambda rng: rng.random()), 0, 1, "no target"),
    ],
)
def test_what_cannot_be_drawn_is_refused(x, low, high, cause):
    with pytest.raises(ValueError, match=cause):
        rv.truncated(x, low=low, high=high)


@pytest.mark.parametrize("law", [stats.gamma(2.5), stats.t(0.5), stats.poisson(4), stats.geom(0.2)])
def test_scipys_distributions_are_drawn_by_inversion(law):
    alone = rv.convolution([law])
    assert alone.sample(len(U), U) == pytest.approx(law.ppf(U))
    assert alone.sample(1, rng=1).dtype.kind == np.asarray(law.rvs(1, random_state=1)).dtype.kind
    ends = alone.sample(2, [0, 1])
    assert np.isfinite(ends).all()
    assert law.support()[0] <= ends[0] < ends[1]


def test_a_quantile_that_is_infinite_just_below_one_is_taken_further_in():
    assert 7 < rv.truncated(stats.truncate(stats.Normal(), lb=1)).sample(rng=[1]) < 9


def test_scipys_newer_normal_keeps_its_parameters_when_pickled():
    x = rv.convolution([stats.Normal(mu=2, sigma=4)])
    assert pickle.loads(pickle.dumps(x)).sample(rng=[0.975]) == pytest.approx(9.84, abs=0.001)


def test_scipys_distributions_serve_in_figures_and_explorers():
    assert "cdf F" in rv.plots.inversion(stats.expon(), [0.5]).summary
    assert "late" in rv.plots.mixture({"on time": stats.norm(), "late": stats.norm(5)}, [3, 1]).alt
    assert "your sampler" in rv.explore.inverse_transform(stats.logistic()).summary
    assert "your sampler" in rv.explore.repair_queue(stats.expon()).summary
    assert "critical value" in rv.explore.ks_gap(stats.norm()).summary
