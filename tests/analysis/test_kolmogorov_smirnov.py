import itertools

import numpy as np
import pytest
from scipy import stats

import rvcourse as rv
from rvcourse.analysis import ks_null, null_simulation

UNIFORM = rv.uniform(low=0, high=1)


def test_the_worked_example():
    result = rv.ks_test([0.9, 0.1, 0.3, 0.2], UNIFORM, alpha=0.01)
    assert (result.d_plus, result.d_minus, result.statistic) == pytest.approx((0.45, 0.15, 0.45))
    assert result.adjusted == pytest.approx(0.97875)
    assert (round(result.critical, 3), result.reject) == (0.734, False)
    assert "do not reject" in repr(result)


@pytest.mark.parametrize(
    ("alpha", "tabulated"),
    [(0.15, 1.138), (0.10, 1.224), (0.05, 1.358), (0.025, 1.480), (0.01, 1.628)],
)
def test_stephens_critical_values_are_shown(alpha, tabulated):
    shown = repr(rv.ks_test([0.1, 0.2, 0.3, 0.9], UNIFORM, alpha))
    assert f"0.97875, against {tabulated:.3f}" in shown


def test_both_sides_of_a_step_count():
    assert rv.ks_test([0.9], UNIFORM).statistic == pytest.approx(0.9)


@pytest.mark.parametrize("n", [7, 500, 10_001])
def test_continuous_results_agree_with_scipy(n):
    data = rv.normal(mean=0, sd=1).sample(n, 1)
    ours, theirs = rv.ks_test(data, stats.norm()), stats.kstest(data, "norm")
    assert (ours.statistic, ours.pvalue) == pytest.approx((theirs.statistic, theirs.pvalue))
    assert stats.kstwo.sf(ours.critical, n) == pytest.approx(0.05, rel=1e-3)
    assert len(repr(ours).splitlines()) < 15


def test_good_geometric_data_are_not_rejected():
    data = np.repeat([1, 2, 3, 4, 5], [16, 8, 4, 2, 1])
    for result in rv.ks_test(data, stats.geom(0.5)), rv.ks_test(data - 1, stats.geom(0.5, loc=-1)):
        assert (result.statistic, result.reject) == (pytest.approx(0.03125), False)


def test_discrete_pvalues_equal_a_full_enumeration():
    values, chances = [0.1, 0.25, 4], [0.2, 0.5, 0.3]
    counts = [c for c in itertools.product(range(9), repeat=3) if sum(c) == 8]
    weights = stats.multinomial.pmf(counts, 8, chances)
    law = rv.discrete(values, chances)
    results = [rv.ks_test(np.repeat(values, c), law) for c in counts]
    distances = np.array([result.statistic for result in results])
    for result in results:
        exact = weights[distances >= result.statistic - 1e-9].sum()
        assert result.pvalue == pytest.approx(exact, abs=1e-9)
        assert result.reject == (result.statistic > result.critical)


def test_an_atom_in_a_continuous_law_is_allowed_for():
    waits = rv.composition([rv.discrete([0], [1]), rv.exponential(rate=1)], [0.8, 0.2])
    samples = np.sort(waits.sample((2000, 100), 1))
    steps, up_to = np.arange(101) / 100, waits.target.cdf(samples)
    below = np.where(samples == 0, 0, up_to)
    distances = np.maximum(steps[1:] - up_to, below - steps[:-1]).max(axis=1)
    result = rv.ks_test(samples[0], waits)
    assert result.statistic == pytest.approx(distances[0])
    assert np.mean(distances > result.critical) == pytest.approx(0.05, abs=0.02)


def test_simulated_and_exact_discrete_laws_agree(monkeypatch):
    data = rv.poisson(mean=30).sample(3000, 1)
    exact = rv.ks_test(data, stats.poisson(30))
    monkeypatch.setattr(ks_null, "MOST_EXACT_OUTCOMES", 1)
    simulated = rv.ks_test(data, stats.poisson(30))
    assert simulated.pvalue == pytest.approx(exact.pvalue, abs=0.03)
    assert simulated.critical == pytest.approx(exact.critical, rel=0.04)


def test_the_bootstrap_agrees_with_scipy_and_repeats():
    data = rv.dataset("bearings").values
    ours = rv.ks_test(data, rv.fit(data, "normal"))
    null_simulation._bootstrap.cache_clear()
    assert rv.ks_test(data, rv.fit(data, "normal")).pvalue == ours.pvalue
    # SciPy fits the normal's sd with n - 1, so the two differ a little.
    theirs = stats.goodness_of_fit(stats.norm, data, statistic="ks", rng=1)
    assert ours.pvalue == pytest.approx(theirs.pvalue, abs=0.015)


def test_wrong_laws_are_noticed():
    assert rv.ks_test(UNIFORM.sample(5000, 1) ** 1.15, UNIFORM).reject
    assert rv.ks_test(rv.poisson(mean=4.2).sample(5000, 1), stats.poisson(4)).reject
    bearings = rv.dataset("bearings").values
    assert rv.ks_test(bearings, rv.fit(bearings, "exponential")).reject
    assert not rv.ks_test(bearings, rv.fit(bearings, "weibull")).reject


def test_impossible_values_are_counted_and_named():
    result = rv.ks_test([-1, -2, -3, 0.5], UNIFORM)
    assert result.statistic == 0.75
    assert "3 values fell outside" in repr(result)


def test_one_impossible_value_rejects_the_target():
    data = [0.1, 0.5, 0.7, 1.2]
    result = rv.ks_test(data, UNIFORM)
    assert (result.statistic, result.pvalue) == (0.25, 0)
    assert f"it would be {stats.kstest(data, 'uniform').pvalue:.4}" in repr(result)


@pytest.mark.parametrize(
    ("data", "target", "message"),
    [
        ([], UNIFORM, "empty"),
        ([0.5, np.nan], UNIFORM, "NaN"),
        ([0.5], "uniform", "target"),
        ([0.5], stats.norm(0, -1), "parameters"),
        (["a"], rv.discrete(["a", "b"], [0.5, 0.5]), "labels"),
    ],
)
def test_bad_input_is_named(data, target, message):
    with pytest.raises(ValueError, match=message):
        rv.ks_test(data, target)
