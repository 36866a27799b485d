import numpy as np
import pytest
from scipy import stats

import rvcourse as rv

UNIFORM = rv.uniform(low=0, high=1)


@pytest.mark.filterwarnings("ignore::FutureWarning")  # SciPy's, about p-values that are not used
def test_the_statistic_agrees_with_scipy():
    x = rv.exponential(mean=150).sample(100, 1)
    result = rv.anderson_darling_test(x, rv.fit(x, "exponential"))
    assert result.statistic == pytest.approx(stats.anderson(x, "expon").statistic)
    theirs = stats.goodness_of_fit(stats.expon, x, known_params={"loc": 0}, rng=1)
    assert result.pvalue == pytest.approx(theirs.pvalue, abs=0.025)


@pytest.mark.parametrize("u", [0.001, 0.03, 0.4])
def test_one_value_has_its_exact_pvalue(u):
    assert rv.anderson_darling_test([u], UNIFORM).pvalue == pytest.approx(2 * u, rel=0.15)


@pytest.mark.parametrize("n", [4, 40])
def test_pvalues_agree_with_a_simulation_by_scipy(n):
    x = UNIFORM.sample(n, 1) ** 1.3
    theirs = stats.goodness_of_fit(stats.uniform, x, known_params={"loc": 0, "scale": 1}, rng=1)
    ours = rv.anderson_darling_test(x, UNIFORM)
    assert ours.statistic == pytest.approx(theirs.statistic)
    assert ours.pvalue == pytest.approx(theirs.pvalue, abs=0.015)
    assert np.mean(theirs.null_distribution > ours.critical) == pytest.approx(0.05, abs=0.008)


def test_a_value_at_a_fitted_end_is_left_out():
    x = np.sort(rv.exponential(mean=150).sample(60, 1)) + 30
    fitted = rv.fit(x, "exponential", shift=True)
    result = rv.anderson_darling_test(x, fitted)
    assert result.statistic == pytest.approx(
        rv.anderson_darling_test(x[1:], fitted.sampler).statistic
    )
    assert result.pvalue > 0.01
    assert "leaves out 1 value" in repr(result)
    assert rv.anderson_darling_test(x, rv.fit(x, "uniform")).pvalue < 1e-4


def test_a_far_outlier_counts_in_full():
    x = [*rv.normal().sample(30, 1), 15]
    mirrored = rv.anderson_darling_test(np.negative(x), stats.norm())
    assert rv.anderson_darling_test(x, stats.norm()).statistic == pytest.approx(mirrored.statistic)
    assert mirrored.reject


def test_counts_are_rejected_at_the_stated_rate():
    law = rv.poisson(mean=2)
    pvalues = np.array([rv.anderson_darling_test(x, law).pvalue for x in law.sample((150, 40), 1)])
    assert np.mean(pvalues <= 0.3) == pytest.approx(0.3, abs=0.12)
    assert rv.anderson_darling_test(rv.poisson(mean=2.4).sample(500, 1), law).pvalue < 0.001
