"""Functions that fail at the very end of their range, and probabilities at the ends of a table."""

from math import inf, log
from statistics import NormalDist

import numpy as np
import pytest

import rvcourse as rv


def die_by_search(u):
    for face in range(1, 7):
        if u < face / 6:
            return face


def rate_by_shift(t):
    if t < 3:
        return 5
    if t < 8:
        return 2


def test_a_quantile_may_refuse_0_and_1():
    x = rv.inversion(quantile=NormalDist(3, 2).inv_cdf)
    assert (x.target.mean(), x.target.var()) == pytest.approx((3, 4))
    assert np.isfinite(x.sample(2, [0, 1])).all()
    assert rv.inversion(quantile=die_by_search).sample(2, [0, 1]).tolist() == [1, 6]


def test_a_cdf_may_fail_at_its_upper_limit():
    x = rv.inversion(cdf=lambda x: x + (1 - x) * log(1 - x), low=0, high=1)
    assert x.target.mean() == pytest.approx(0.75)


def test_a_rate_may_stop_at_the_end_but_not_before():
    assert rv.poisson_process(rate=rate_by_shift, duration=8).mean == pytest.approx(25)
    with pytest.raises(ValueError, match=r"rate\(8.*None"):
        rv.poisson_process(rate=rate_by_shift, duration=9)


def test_an_unbounded_rate_is_refused_in_its_own_words():
    with pytest.raises(ValueError, match="rate is unbounded near time 0, so no max_rate"):
        rv.poisson_process(rate=lambda t: t**-0.5, duration=4)


@pytest.mark.parametrize("test", [rv.ks_test, rv.chi_square_test, rv.anderson_darling_test])
def test_arrival_times_are_not_tested_against_the_count(test):
    process = rv.poisson_process(rate=20, duration=3)
    with pytest.raises(ValueError, match=r"number of arrivals.*rv\.uniform"):
        test(process.sample(rng=1), process)


def test_counts_are_tested_against_a_process():
    counts, process = rv.poisson(mean=6).sample(80, 1), rv.poisson_process(rate=2, duration=3)
    assert rv.ks_test(counts, process).statistic == rv.ks_test(counts, process.target).statistic


@pytest.mark.parametrize(("closed", "outcome"), [("left", 1), ("right", 0)])
def test_a_tie_with_one_minus_p_falls_as_on_paper(closed, outcome):
    for k in range(900, 1000):
        coin = rv.discrete([0, 1], [1 - k / 1000, k / 1000], closed=closed)
        assert coin.sample(rng=[(1000 - k) / 1000]) == outcome


def test_a_tiny_first_probability_is_not_rounded_away():
    assert rv.discrete([0, 1], [1e-20, 1]).sample(2, [1e-21, 1e-19]).tolist() == [0, 1]


def test_the_last_quantile_of_a_table_is_its_last_outcome():
    total = rv.convolution([rv.discrete_uniform(low=1, high=6)] * 30).target
    assert total.ppf([0, 1]).tolist() == total.isf([1, 0]).tolist() == [30, 180]


def test_the_far_tail_of_a_density_counts_in_its_mean():
    def mean(power):
        return rv.inversion(pdf=lambda x: x**-power, low=1, method="bisection").target.mean()

    assert mean(2.02) == pytest.approx(51, rel=1e-5)
    assert mean(2) == inf
    with pytest.warns(UserWarning, match="far out in a tail"):
        assert mean(2.01) == pytest.approx(101, rel=1e-3)
