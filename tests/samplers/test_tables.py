"""Ties, zeros and rounding in tables of probabilities."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rvcourse as rv

SEARCHES = ["inversion", "linear", "binary"]
weight_lists = st.lists(st.integers(0, 30), min_size=1, max_size=70).filter(any)


@pytest.mark.parametrize("method", SEARCHES)
@pytest.mark.parametrize(("closed", "expected"), [("left", "bc"), ("right", "ab")])
@pytest.mark.parametrize("dtype", [float, np.float32])
def test_one_tenth_and_two_tenths_make_three(method, closed, expected, dtype):
    sampler = rv.discrete("abc", np.array([0.1, 0.2, 0.7], dtype), closed=closed, method=method)
    assert "".join(sampler.sample(2, [0.1, 0.3])) == expected
    assert "".join(sampler.trace(2, [0.1, 0.3]).values) == expected


@pytest.mark.parametrize("method", SEARCHES)
@given(weight_lists, st.sampled_from(["left", "right"]))
def test_every_edge_falls_as_in_exact_arithmetic(method, weights, closed):
    edges = [Fraction(sum(weights[: i + 1]), sum(weights)) for i in range(len(weights))]
    possible = np.flatnonzero(weights)
    expected = [
        next(
            (i for i in possible if u < edges[i] or (closed == "right" and u == edges[i])),
            possible[-1],
        )
        for u in [0, *edges]
    ]
    sampler = rv.discrete(
        range(len(weights)), np.array(weights) / sum(weights), closed=closed, method=method
    )
    assert sampler.sample(len(expected), [0, *map(float, edges)]).tolist() == expected


def test_ties_in_formulas():
    hundredths = [k / 100 for k in range(100)]
    assert rv.discrete_uniform(low=0, high=99).sample(100, hundredths).tolist() == list(range(100))
    level = rv.discrete(range(100), [0.01] * 100, method="alias")
    assert level.sample(100, hundredths).tolist() == list(range(100))
    assert rv.binomial(n=2, p=0.1).sample(2, [0.81, 0.99]).tolist() == [1, 2]
    for tenths in range(1, 10):
        steps = [float(1 - (1 - Fraction(tenths, 10)) ** k) for k in range(6)]
        assert rv.geometric(p=tenths / 10).sample(6, steps).tolist() == [1, 2, 3, 4, 5, 6]


@pytest.mark.parametrize("method", [*SEARCHES, "alias"])
def test_the_ends_give_possible_outcomes(method):
    assert rv.discrete(range(10), [0.1] * 10, method=method).sample(rng=[1 - 2**-53]) == 9
    sampler = rv.discrete(range(6), [0, 0.1, 0.2, 0.3, 0.4, 0], method=method)
    assert set(sampler.sample(601, np.linspace(0, 1, 601))) == {1, 2, 3, 4}
    assert method == "alias" or sampler.sample(rng=[0]) == 1


def check_alias(weights):
    table = rv.discrete(range(len(weights)), weights=weights, method="alias").alias_table
    pmf = np.array(weights) / np.sum(weights)
    np.testing.assert_allclose(table.probabilities(), pmf, rtol=1e-7, atol=1e-13)
    assert (table.probabilities()[pmf == 0] == 0).all()
    return table


@pytest.mark.parametrize(
    "weights", [[1] * 1533, [10, 10, 1, 1], [1], np.arange(10**5) ** 2.0, [1e300, 1e300, 1]]
)
def test_alias_table_holds_the_pmf(weights):
    check_alias(weights)


@given(weight_lists)
def test_pours_level_the_columns_and_never_overdraw(weights):
    table = check_alias(weights)
    heights = table.heights.copy()
    for pour in table.pours():
        assert heights[pour.giver] > 1 - 1e-9
        assert heights[pour.taker] == pytest.approx(table.keep[pour.taker], abs=1e-9)
        heights[pour.giver] -= pour.amount
        heights[pour.taker] += pour.amount
    assert heights == pytest.approx(1)


def test_outcomes_keep_their_type_and_order():
    values = [(1, 2), None, "3", 3, 2**80]
    assert (
        rv.discrete(values, weights=[1] * 5).sample(5, [0.1, 0.3, 0.5, 0.7, 0.9]).tolist() == values
    )
    assert rv.discrete([(1, 2), (3, 4)], [0.5, 0.5], method="alias").sample(rng=[0.7]) == (3, 4)
    assert rv.discrete(["a", "b", "a"], [0.25, 0.25, 0.5]).target.pmf("a") == 0.75


def test_grouped_data_weigh_counts_not_widths():
    assert rv.grouped([0, 1, 1001], [1, 1]).sample(rng=[0.5]) == 1


def test_empirical_with_ties_and_without_low():
    data = [3, 1, 2, 2, 7]
    u = np.linspace(0, 1, 41)
    assert rv.empirical(data).sample(41, u) == pytest.approx(np.quantile(data, u))
    assert rv.empirical(data).target.cdf([2 - 1e-12, 2]) == pytest.approx([0.25, 0.5])


def test_a_mixture_chooses_afresh_for_each_value():
    sampler = rv.composition([rv.discrete([k], [1]) for k in range(3)], [1, 1, 1])
    assert len(sampler.sample(10, rng=1)) == 10
    assert np.mean(np.diff(sampler.sample(30_000, rng=1)) == 0) == pytest.approx(1 / 3, abs=0.015)
