"""The target of a convolution, against sums that are known by formula."""

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

import rvcourse as rv
from rvcourse.laws import convolved

EXP = rv.exponential(rate=1)
TENTHS = rv.discrete([0.1, 0.2, 0.3], [0.2, 0.3, 0.5])


def test_two_mixtures_of_distant_peaks():
    peaks = rv.composition([rv.normal(), rv.normal(mean=20)], [1, 1])
    assert rv.convolution([peaks, peaks]).target.cdf(21.5) == approx(0.67779, abs=1e-5)


def test_clock_times():
    total = rv.convolution([rv.normal(mean=1.7e9, sd=5), rv.exponential(mean=5)])
    assert total.target.cdf(1.7e9) == approx(stats.exponnorm(1).cdf(0), abs=1e-6)


@pytest.mark.parametrize(
    ("parts", "weights", "law"),
    [
        ([EXP] * 30, None, stats.gamma(30)),
        ([rv.uniform()] * 12, None, stats.irwinhall(12)),
        ([rv.gamma(shape=0.1), rv.gamma(shape=0.9)], None, stats.expon()),
        ([rv.gamma(shape=0.1)] * 2, None, stats.gamma(0.2)),
        ([rv.cauchy(), rv.cauchy(location=50)], [1, -0.001], stats.cauchy(-0.05, 1.001)),
        ([rv.normal(sd=1e-8), rv.normal(sd=1e8)], None, stats.norm(0, 1e8)),
        ([rv.normal(mean=1.7e9)] * 2, [1, -1], stats.norm(0, 2**0.5)),
        (
            [rv.discrete(np.arange(50) / 10, [0.02] * 50), rv.uniform(high=0.1)],
            None,
            stats.uniform(0, 5),
        ),
    ],
)
def test_cdf_density_and_quantiles(parts, weights, law):
    u = np.linspace(0.001, 0.999, 40)
    target, x = rv.convolution(parts, weights).target, law.ppf(u)
    assert target.cdf(x) == approx(u, abs=1e-6)
    assert target.pdf(x) == approx(law.pdf(x), rel=1e-3, abs=0)
    assert target.ppf(u) == approx(x, rel=1e-4, abs=0)


def test_poles_at_both_ends():
    target = rv.convolution([rv.beta(a=0.5, b=0.5)] * 2).target
    for x in 0.1, 0.99, 1.5:
        exact = integrate.quad(
            lambda u, x=x: stats.arcsine.cdf(x - np.sin(np.pi * u / 2) ** 2), 0, 1
        )
        assert target.cdf(x) == approx(exact[0], abs=1e-6)


def test_a_users_density_with_two_narrow_peaks():
    peaks = rv.box_rejection(
        lambda x: np.exp(-50 * (x - 1) ** 2) + np.exp(-50 * (x - 9) ** 2), 0, 10
    )
    expected = 0.25 + 0.5 * stats.norm(10, 0.1 * 2**0.5).cdf(10.1)
    assert rv.convolution([peaks, peaks]).target.cdf(10.1) == approx(expected, abs=1e-6)


def test_ties_in_data_stay_an_atom():
    tied = rv.empirical([0, 1, 1, 1, 2, 3])
    # Below 2: both in (0, 1); one there and one at 1; half of one there and one in (1, 2).
    assert rv.convolution([tied, tied]).target.cdf([2 - 1e-9, 2]) == approx([0.24, 0.40], abs=1e-6)


def test_decimal_outcomes_that_are_equal_on_paper_are_one():
    total = rv.convolution([TENTHS] * 3)
    assert total.target.values.tolist() == [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
    assert total.target.pmf([0.6, 0.1 + 0.2 + 0.3, 0.6 + 1e-12]) == approx([0.207, 0.207, 0])
    assert total.target.cdf(0.6) == approx(0.365)
    values = total.sample(500, rng=1)
    assert (total.target.pmf(values) == total.target.pmf(values.round(9))).all()


def test_decimals_that_cancel_and_outcomes_that_are_merely_close():
    assert rv.convolution([TENTHS] * 3, [1, 1, -1]).target.pmf(0) == approx(0.072)
    close = rv.discrete([1e-20, 2e-20, 1e6], [0.25, 0.25, 0.5])
    assert rv.convolution([close, close]).target.pmf(3e-20) == approx(0.125)


def test_a_sum_that_misses_its_accuracy_says_so(monkeypatch):
    monkeypatch.setattr(convolved, "EFFORTS", (2, 4))
    with pytest.warns(UserWarning, match="could be computed only to about") as caught:
        rv.convolution([rv.gamma(shape=0.1)] * 2).target.cdf(1)
    assert caught[0].filename == __file__
