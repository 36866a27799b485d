import numpy as np
import pytest
from scipy import stats

import rvcourse as rv

UNIFORM = rv.uniform(low=0, high=1)


def test_counts_agree_with_scipy():
    observed = [8, 8, 10, 9, 12, 8, 10, 14, 10, 11]
    for expected in [10] * 10, [0.1] * 10:
        result = rv.chi_square_counts(observed, expected)
        assert (result.statistic, result.pvalue) == pytest.approx(tuple(stats.chisquare(observed)))
        assert (result.df, result.reject) == (9, False)
        assert result.critical == pytest.approx(16.919, abs=1e-3)
    assert rv.chi_square_counts(observed, [10] * 10, fitted=2).df == 7


def test_rounded_expectations_and_a_small_missing_tail_are_understood():
    assert rv.chi_square_counts([9, 10, 11], [0.33] * 3).expected == pytest.approx([10] * 3)
    assert list(rv.chi_square_counts([30, 30, 40], [33.3] * 3).expected) == [33.3] * 3
    result = rv.chi_square_counts([109, 65, 22, 3, 1], stats.poisson.pmf(range(5), 0.61))
    assert result.expected[-1] == pytest.approx(200 * stats.poisson.sf(3, 0.61))
    assert "added to the last cell" in repr(result)


def test_alpha_particles_fit_poisson_with_the_tail_folded_in():
    data = rv.dataset("alpha-particles").values
    result = rv.chi_square_test(data, rv.fit(data, "poisson"))
    assert list(result.observed) == [57, 203, 383, 525, 532, 408, 273, 139, 45, 27, 10, 6]
    assert result.expected[-1] == pytest.approx(2608 * stats.poisson.sf(10, data.mean()))
    assert (result.df, result.cells[-1], result.reject) == (10, "11 or more", False)
    assert result.statistic == pytest.approx(12.96, abs=0.005)


def test_horse_kicks_fit_poisson():
    data = rv.dataset("horse-kicks").values
    pooled = rv.chi_square_test(data, stats.poisson(0.61), fitted=1)
    assert (list(pooled.observed), pooled.df, pooled.reject) == ([109, 65, 26], 1, False)
    by_edges = rv.chi_square_test(data, rv.fit(data, "poisson"), bins=[0, 1, 2, 3, 4], fitted=1)
    assert (list(by_edges.observed), by_edges.df) == ([109, 65, 22, 4], 2)


@pytest.mark.parametrize(("low", "high"), [(0, 1), (-0.3, 0.7), (0, 3), (1000, 1001), (0, 1e-6)])
@pytest.mark.parametrize("closed", ["left", "right"])
def test_values_typed_on_edges_fall_as_on_paper(low, high, closed):
    edges = np.linspace(low, high, 11)
    typed = [float(f"{round(edge, 12):.12g}") for edge in edges]
    for bins in 10, edges:
        result = rv.chi_square_test(typed, rv.uniform(low=low, high=high), bins, closed)
        assert list(result.observed) == ([1] * 9 + [2] if closed == "left" else [2] + [1] * 9)
        assert result.expected == pytest.approx([1.1] * 10)


def test_edges_take_in_the_tails():
    result = rv.chi_square_test([-9, -0.5, 0.5, 9], stats.norm(), bins=[-1, 0, 1])
    assert (list(result.observed), list(result.expected)) == ([2, 2], [2, 2])


@pytest.mark.parametrize("closed", ["left", "right"])
def test_edges_on_the_outcomes_of_a_shifted_law(closed):
    law = stats.poisson(4, loc=-4)
    result = rv.chi_square_test([-1, 0, 1], law, bins=[-np.inf, 0, np.inf], closed=closed)
    last = -1 if closed == "left" else 0
    assert result.observed[0] == last + 2
    assert result.expected[0] == pytest.approx(3 * law.cdf(last))


@pytest.mark.parametrize(
    ("law", "stray"),
    [
        (UNIFORM, 1.5),
        (rv.exponential(rate=1), -0.1),
        (rv.poisson(mean=3), 2.5),
        (rv.geometric(p=0.5), 0),
        (rv.discrete([2, 4, 5], [0.2, 0.3, 0.5]), 3),
        (rv.discrete(["a", "b"], [0.5, 0.5]), "c"),
    ],
)
def test_impossible_data_reject_the_target(law, stray):
    result = rv.chi_square_test([*law.sample(200, 1), stray], law)
    assert (result.observed.sum(), result.pvalue, result.reject) == (201, 0, True)
    assert "outside the support" in repr(result)


@pytest.mark.parametrize(
    "law",
    [
        rv.discrete([0.3, -1.5, 0.1 + 0.7, 9], [0.2, 0.3, 0.5, 0]),
        rv.discrete(["<b>", "rare", "c"], [0.6, 0.001, 0.399]),
        rv.poisson(mean=1e6),
        rv.geometric(p=1e-9),
        rv.cauchy(location=0, scale=1),
        rv.empirical([1, 2, 2, 2, 3, 5]),
        rv.composition([rv.discrete([0], [1]), rv.exponential(rate=1)], [0.4, 0.6]),
        rv.composition([UNIFORM, rv.uniform(low=2, high=3)], [0.5, 0.5]),
        rv.convolution([rv.discrete([0.1, 0.2, -0.3], [0.3, 0.3, 0.4])] * 3),
    ],
)
def test_awkward_laws_pass_their_own_samples(law):
    result = rv.chi_square_test(law.sample(2000, 1), law)
    assert result.pvalue > 1e-4
    assert result.expected.min() > 4.999
    assert result.expected.sum() == pytest.approx(2000)
    assert "<td" in result._repr_html_()
    assert 'left"><b>' not in result._repr_html_()


def test_scipy_laws_with_a_heavy_tail_or_no_cdf_between_integers():
    assert rv.chi_square_test(stats.zipf.rvs(2.5, size=200, random_state=1), stats.zipf(2.5)).df > 2
    law = stats.hypergeom(50, 20, 10)
    result = rv.chi_square_test([3, 4], law, bins=[-0.5, 3.5, 10.5])
    assert result.expected == pytest.approx([2 * law.cdf(3), 2 * law.sf(3)])


def test_integer_bins_group_a_discrete_law_evenly():
    result = rv.chi_square_test(list(range(1, 11)) * 5, rv.discrete_uniform(low=1, high=10), 5)
    assert result.cells == ["1 to 2", "3 to 4", "5 to 6", "7 to 8", "9 to 10"]
    assert result.statistic == 0


def test_slightly_wrong_laws_are_noticed():
    assert rv.chi_square_test(rv.poisson(mean=4.2).sample(5000, 1), stats.poisson(4)).reject
    assert rv.chi_square_test(UNIFORM.sample(5000, 1) ** 1.15, UNIFORM).reject


def test_a_fit_to_other_data_costs_no_degree_of_freedom():
    first, second = rv.normal(mean=0, sd=1).sample((2, 100), 1)
    fitted = rv.fit(first, "normal")
    assert rv.chi_square_test(first[::-1], fitted, bins=10).df == 7
    assert rv.chi_square_test(second, fitted, bins=10).df == 9


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rv.chi_square_test([], UNIFORM), "empty"),
        (lambda: rv.chi_square_test([0.1, np.nan], UNIFORM), "NaN"),
        (lambda: rv.chi_square_test([0.1, 0.2], UNIFORM), "Too few"),
        (lambda: rv.chi_square_test([1, 2], rv.poisson(mean=1)), "Too few"),
        (lambda: rv.chi_square_test([0.1], UNIFORM, bins=1), "bins"),
        (lambda: rv.chi_square_test([0.1], UNIFORM, bins=[0, 1, 0.5]), "increasing"),
        (lambda: rv.chi_square_test([0.1], UNIFORM, closed="both"), "closed"),
        (lambda: rv.chi_square_test([0.1] * 50, stats.norm(0, -1)), "parameters"),
        (lambda: rv.chi_square_counts([5, 5], [0.2, 0.3]), "sums to 0.5"),
        (lambda: rv.chi_square_counts([0.4, 0.6], [0.5, 0.5]), "counts"),
        (lambda: rv.chi_square_counts([5, 5], [1]), "2 numbers"),
        (lambda: rv.chi_square_counts([5, 5], [5, 5], alpha=5), "alpha"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
