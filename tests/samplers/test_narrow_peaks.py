"""Densities and rates with narrow peaks, many steps, or a scale at the ends of a float's range."""

import math

import numpy as np
import pytest
from goodness import follows
from pytest import approx  # noqa: PT013
from scipy import stats

import rvcourse as rv

pytestmark = pytest.mark.filterwarnings("error")

YEAR = 365 * 24


def bursts(length, day=24, height=40, otherwise=1):
    return lambda t: np.where((t - 0.375 * day) % day < length, height, otherwise)


@pytest.mark.parametrize(
    ("rate", "duration", "highest", "mean"),
    [
        (lambda t: 40 if t % 24 < 0.25 else 1, YEAR, 40, 12_318.75),
        (bursts(900, 86_400, 40 / 3600, 1 / 3600), YEAR * 3600, 40 / 3600, 12_318.75),
        (bursts(1 / 12), 10 * YEAR, 40, 99_462.5),
        (bursts(1 / 60, otherwise=0), YEAR, 40, 365 * 40 / 60),
        (bursts(1 / 12, height=0), YEAR, 1, YEAR - 365 / 12),
        # Every point of an even grid of 2**17 cells misses these.
        (lambda t: np.where(abs(t % 1 - 0.504) < 0.003, 40, 1), 1024, 40, 1024 * 1.234),
        (
            lambda t: 1 + 40 * np.exp(-(((t % 24 - 12) / 0.02) ** 2)),
            YEAR,
            41,
            YEAR + 365 * 0.8 * math.sqrt(math.pi),
        ),
    ],
)
def test_the_mean_of_a_process_counts_every_burst(rate, duration, highest, mean):
    process = rv.poisson_process(rate=rate, duration=duration)
    assert (process.max_rate, process.mean) == approx((highest, mean), rel=1e-8)
    assert process.target.mean() == process.mean


def test_the_highest_of_many_narrow_peaks_is_found():
    def density(t):
        return np.where(t % 24 < 0.02, np.where(t // 24 == 200, 90, 40), 1)

    sampler, area = rv.box_rejection(density, 0, YEAR), YEAR + 0.02 * (365 * 39 + 50)
    assert sampler.height == approx(90)
    assert sampler.acceptance_rate == approx(area / (90 * YEAR))
    assert sampler.target.cdf(24) == approx((24 + 0.02 * 39) / area)


def test_peaks_that_no_grid_can_follow_are_warned_of(monkeypatch):
    monkeypatch.setattr("rvcourse.samplers.scanning.MOST_POINTS", 250_000)
    with pytest.warns(UserWarning, match="max_rate that was found may be wrong"):
        process = rv.poisson_process(rate=bursts(1 / 60), duration=10 * YEAR)
    with pytest.warns(UserWarning, match="area.* shorter range"):
        assert process.mean > 10 * YEAR


@pytest.mark.parametrize(("height", "what"), [(-1, "negative"), (math.nan, "NaN")])
def test_a_rate_that_is_impossible_only_briefly_is_refused(height, what):
    with pytest.raises(ValueError, match=f"rate is {what}"):
        rv.poisson_process(rate=bursts(1 / 600, height=height), duration=YEAR)
    process = rv.poisson_process(
        rate=lambda t: np.where(abs(t - 0.1234567) < 1e-10, height, 1), duration=1
    )
    with pytest.raises(ValueError, match=f"rate is {what}"):
        process.sample(rng=[math.exp(-0.1234567), 0.5])


@pytest.mark.parametrize("weight", [0.3, 1e-5])
def test_a_distribution_shows_where_its_narrow_peaks_are(weight):
    parts = [rv.uniform(high=10), rv.normal(mean=3.14159, sd=1e-8)]
    sampler = rv.box_rejection(rv.composition(parts, [1 - weight, weight]), 0, 5)
    assert sampler.height == approx((1 - weight) / 10 + weight * stats.norm(0, 1e-8).pdf(0))
    assert sampler.acceptance_rate * sampler.c == approx((1 + weight) / 2)


@pytest.mark.parametrize(
    ("pdf", "law"),
    [
        (lambda p: p**600 * (1 - p) ** 400, stats.beta(601, 401)),
        (lambda p: 1e-305 * p, stats.beta(2, 1)),
        (lambda p: 1e305 * p, stats.beta(2, 1)),
    ],
)
def test_the_scale_of_a_density_does_not_matter(pdf, law):
    sampler = rv.box_rejection(pdf)
    assert (sampler.target.mean(), sampler.target.var()) == approx(law.stats())
    assert follows(sampler, law)


def test_a_tiny_density_is_still_held_against_the_proposals_tails():
    tiny = rv.rejection(lambda x: 1e-300 * stats.norm.pdf(x), rv.cauchy())
    assert tiny.acceptance_rate == approx(math.sqrt(math.e / (2 * math.pi)))
    with pytest.raises(ValueError, match="tails are too light"):
        rv.rejection(lambda x: 1e-300 / (1 + x * x), rv.normal())


@pytest.mark.parametrize(
    ("pdf", "fault"),
    [
        (lambda p: p**648 * (1 - p) ** 432, "underflows"),
        (lambda p: p**6000 * (1 - p) ** 4000, "underflows"),
        (lambda p: np.exp(1000 * p), "overflows"),
    ],
)
def test_a_density_beyond_the_floats_is_sent_to_logarithms(pdf, fault):
    with pytest.raises(ValueError, match=f"{fault}.*logarithms"):
        rv.box_rejection(pdf)


def test_a_formula_may_overflow_where_it_has_faded():
    sampler = rv.rejection(lambda x: np.exp(x) / (1 + np.exp(x)) ** 2, rv.cauchy())
    assert sampler.target.var() == approx(math.pi**2 / 3)
