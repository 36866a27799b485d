"""The cells of a chi-square test: their labels, their expected counts and their freedom."""

from collections import Counter

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import rvcourse as rv

TENTHS = rv.discrete([0.1, 0.2, 0.3], [0.2, 0.3, 0.5])
LETTERS = rv.discrete(["a", "b", "c"], [0.2, 0.3, 0.5])
APART = rv.composition([rv.uniform(), rv.uniform(low=2, high=3)], [0.5, 0.5])


@pytest.mark.parametrize("kind", [dict, Counter, pd.Series])
@pytest.mark.parametrize("labels", ["abc", (0, 1, 2), (1, 2, 3)])
def test_counts_are_paired_by_label(kind, labels):
    a, b, c = labels
    expected = kind({a: 0.2, b: 0.3, c: 0.5})
    result = rv.chi_square_counts(kind({c: 50, a: 20, b: 30}), expected)
    assert (result.statistic, result.cells) == (0, list(map(str, labels)))
    assert list(rv.chi_square_counts(kind({c: 70, a: 30}), expected).observed) == [30, 0, 70]
    with pytest.raises(ValueError, match="labels"):
        rv.chi_square_counts(kind({c: 70, "z": 30}), expected)


def test_a_tally_in_no_order_is_not_paired_with_a_list_in_silence():
    with pytest.warns(UserWarning, match="paired by place"):
        rv.chi_square_counts(pd.Series(list("abbccc")).value_counts(), [0.2, 0.3, 0.5])


def test_a_shortfall_is_not_placed_by_guess():
    assert rv.chi_square_counts([10_000] * 7, [0.142] * 7).pvalue == pytest.approx(1)
    from_one = stats.poisson.pmf(range(1, 16), 5)
    with pytest.raises(ValueError, match="verdict depends"):
        rv.chi_square_counts((10_000 * from_one).round(), from_one)


def test_poisson_cells_are_named_for_their_outcomes():
    law = rv.poisson(mean=4)
    assert rv.chi_square_test(law.sample(1000, 1), law).cells[:8] == list("01234567")


def test_fitted_end_points_cost_no_freedom():
    rolls = np.repeat([1, 2, 3, 4], [115, 85, 110, 90])
    result = rv.chi_square_test(rolls, rv.fit(rolls, "discrete_uniform"))
    assert (result.df, round(result.pvalue, 4)) == (3, 0.0897)


@pytest.mark.parametrize(
    ("law", "family", "shift", "cost"),
    [
        (rv.uniform(), "uniform", False, 0),
        (rv.pareto(shape=2, scale=1), "pareto", False, 1),
        (rv.exponential(rate=1), "exponential", True, 1),
        (rv.gamma(shape=5, scale=1), "gamma", True, 3),
    ],
)
def test_only_an_abrupt_end_is_free(law, family, shift, cost):
    x = law.sample(500, 1)
    assert rv.chi_square_test(x, rv.fit(x, family, shift=shift), bins=10).df == 9 - cost


@pytest.mark.parametrize("test", [rv.chi_square_test, rv.ks_test, rv.anderson_darling_test])
def test_short_floats_and_sums_match_a_table(test):
    x = TENTHS.sample(200, 1)
    short = x.astype(np.float32)
    for same in short, short.tolist(), short.astype(float), (x + 0.7) - 0.7:
        assert test(same, TENTHS).statistic == test(x, TENTHS).statistic
    assert "1 value fell" in repr(test([*x, 0.3001], TENTHS))


def test_labels_come_in_any_container():
    x = LETTERS.sample(100, 1)
    masked = np.ma.array([*x, "?"], mask=[False] * 100 + [True])
    for same in pd.Series(x), pd.Categorical(x), masked:
        assert list(rv.chi_square_test(same, LETTERS).observed) == [sum(x == v) for v in "abc"]
    with pytest.raises(ValueError, match="dropna"):
        rv.chi_square_test(pd.Series([*x, None]), LETTERS)
    with pytest.raises(ValueError, match="chi_square_counts"):
        rv.chi_square_test(pd.Series(x).value_counts(), LETTERS)


@pytest.mark.parametrize(
    ("law", "atom", "mass"),
    [
        (rv.composition([rv.discrete([0], [1]), rv.exponential(rate=1)], [0.4, 0.6]), "0", 0.4),
        (rv.empirical([0, 1, 1, 1, 2, 3]), "1", 0.4),
        (rv.inversion(cdf=lambda x: 1 - 0.8 * np.exp(-x), low=0), "0", 0.2),
    ],
)
def test_an_atom_gets_a_cell_of_its_own(law, atom, mass):
    x = law.sample(500, 1)
    result = rv.chi_square_test(x, law)
    assert result.expected[result.cells.index(atom)] == pytest.approx(500 * mass)
    for test in rv.chi_square_test, rv.ks_test, rv.anderson_darling_test:
        assert test(x, law).pvalue > 0.01
        assert test(x[x != float(atom)], law).pvalue < 1e-6


def test_a_gap_holds_no_value_and_no_freedom():
    x = APART.sample(200, 1)
    assert rv.chi_square_test(x, APART, bins=[0, 0.5, 1, 2, 3]).df == 2
    assert rv.chi_square_test([*x, 1.5], APART).pvalue == 0
    assert rv.anderson_darling_test([*x, 1.5], APART).pvalue == 0
    assert "1 value fell outside" in repr(rv.ks_test([*x, 1.5], APART))
