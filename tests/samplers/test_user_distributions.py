"""Envelopes, inversions and exact laws for distributions that users bring."""

import math

import numpy as np
import pytest
from goodness import follows
from pytest import approx  # noqa: PT013
from scipy import stats

import rvcourse as rv

EXP = rv.exponential(rate=1)


def spike(x, at, width):
    return np.exp(-(((x - at) / width) ** 2))


@pytest.mark.parametrize(
    ("pdf", "height"),
    [
        (lambda x: 1, 1),
        (lambda x: spike(x, 0.2, 0.1) + 3 * spike(x, 0.8137, 1e-4), 3),
        (lambda x: 1 + math.sin(200 * x) * x, 1 + 62.5 * math.pi / 200),
        (lambda x: 0.5 if x < 1 / 3 else 2 - x, 5 / 3),
        (lambda x: -x * math.log(x), 1 / math.e),
        (lambda x: math.sin(x) / x, 1),
        (lambda x: 1 - x**0.1, 1),
        (lambda x: 1e-30 * x, 1e-30),
    ],
)
def test_the_height_found_is_the_highest_peak(pdf, height):
    assert rv.box_rejection(pdf).height == approx(height, rel=1e-4, abs=0)


@pytest.mark.parametrize(
    ("pdf", "proposal", "c"),
    [
        (stats.norm.pdf, rv.cauchy(), math.sqrt(2 * math.pi / math.e)),
        (stats.norm.pdf, rv.normal(), 1),
        (stats.cauchy(0, 2), rv.cauchy(), 2),
        (
            lambda x: 2 / math.sqrt(math.pi) * x**0.5 * math.exp(-x),
            rv.exponential(mean=1.5),
            1.257317,
        ),
        (lambda x: x * math.exp(-x), rv.exponential(rate=0.5), 4 / math.e),
        (lambda x: 2 * x, rv.uniform(), 2),
        (lambda x: 20 * x * (1 - x) ** 3, rv.uniform(), 135 / 64),
        (stats.gamma(0.5), rv.weibull(shape=0.5), 2 / math.sqrt(math.pi) * math.exp(0.25)),
        (stats.norm(30, 0.5), EXP, math.exp(30.125) / math.sqrt(math.pi / 2)),
        (lambda k: [0.1, 0.6, 0.3][k - 1], rv.discrete_uniform(low=1, high=3), 1.8),
        (lambda k: 0.5**k, rv.geometric(p=0.25), 2),
    ],
)
def test_c_is_found(pdf, proposal, c):
    limits = {"low": 0} if proposal is EXP else {}
    assert rv.rejection(pdf, proposal, **limits).c == approx(c, rel=1e-5)


@pytest.mark.parametrize(
    "pdf",
    [
        lambda x: 0.5 / math.sqrt(x),
        lambda x: -np.log(1 - x),
        lambda x: abs(x - 0.3137) ** -0.2,
        stats.beta(0.5, 0.5),
    ],
)
@pytest.mark.parametrize("height", [None, 100])
def test_no_box_holds_an_unbounded_density(pdf, height):
    with pytest.raises(ValueError, match=r"No finite c exists.*unbounded"):
        rv.box_rejection(pdf, height=height)


@pytest.mark.parametrize(
    ("pdf", "proposal", "why"),
    [
        (stats.cauchy.pdf, rv.normal(), "tails are too light"),
        (stats.norm(0, 1.01), rv.normal(), "tails are too light"),
        (stats.gamma(1.5), EXP, "tails are too light"),
        (lambda x: 1 / (1 + abs(x)) ** 1.5, rv.cauchy(), "tails are too light"),
        (stats.geom(0.2), rv.geometric(p=0.5), "tails are too light"),
        (stats.norm.pdf, EXP, "support is too small"),
        (stats.norm(5, 1), EXP, "support is too small"),
        (lambda x: math.exp(-x * x / 2), EXP, "support is too small.*low=0"),
        (stats.expon(), rv.uniform(high=10), "support is too small"),
        (stats.uniform(5, 1), rv.uniform(), "support is too small"),
        (stats.poisson(2), rv.geometric(p=0.3), "support is too small"),
        (stats.binom(4, 0.5), rv.discrete([0, 1, 3, 4], [0.25] * 4), "support is too small"),
        (stats.uniform(0, 3), rv.grouped([0, 1, 2, 3], [1, 0, 1]), "support is too small"),
        (stats.uniform(), rv.beta(a=2, b=2), "unbounded"),
        (stats.gamma(0.5), rv.exponential(rate=0.5), "unbounded near x=0"),
    ],
)
def test_no_finite_c(pdf, proposal, why):
    with pytest.raises(ValueError, match=f"No finite c exists.*{why}"):
        rv.rejection(pdf, proposal)


def test_a_low_box_is_refused_unless_asked_for():
    with pytest.raises(ValueError, match=r"height=1 is too low.* 2.813 at x=0.167"):
        rv.box_rejection(stats.beta(2, 6).pdf, height=1)
    damaged = rv.box_rejection(stats.beta(2, 6).pdf, height=1, check=False)
    assert not follows(damaged, damaged.target)


def test_a_rounded_c_passes_and_a_lower_one_does_not():
    assert rv.rejection(stats.halfnorm(), EXP, c=1.315).c == 1.315
    with pytest.raises(ValueError, match=r"c=1.31 is too low.*c=1.315 at x=1"):
        rv.rejection(stats.halfnorm(), EXP, c=1.31)


def test_a_peak_that_the_survey_missed_is_caught_when_hit():
    sampler = rv.box_rejection(lambda x: np.where(abs(x - 0.1234567) < 1e-9, 5, 1))
    with pytest.raises(ValueError, match="reaches 5"):
        sampler.sample(rng=[0.1234567, 0.5])


@pytest.mark.parametrize(
    ("pdf", "message"),
    [
        (lambda x: math.nan, "NaN"),
        (lambda x: math.inf, "infinite"),
        (lambda x: math.sqrt(x - 0.5), "NaN"),
        (lambda x: 0 * x, "zero everywhere"),
        (lambda x: x - 0.5, "negative"),
        (lambda x: None, "one number"),
        (3, "a function"),
    ],
)
@pytest.mark.parametrize("options", [{}, {"height": 1, "check": False}])
def test_a_broken_density_is_named(pdf, message, options):
    with pytest.raises(ValueError, match=message):
        rv.box_rejection(pdf, **options)


def test_a_hopeless_envelope_gives_up(monkeypatch):
    monkeypatch.setattr("rvcourse.samplers.patience.SECONDS_OF_PATIENCE", 0)
    with pytest.raises(ValueError, match="too low to finish"):
        rv.box_rejection(lambda x: 1, height=1e12).sample(5, rng=1)


@pytest.mark.parametrize(
    ("cdf", "limits", "law"),
    [
        (lambda x: 1 - math.exp(-x / 1e6), {"low": 0}, stats.expon(0, 1e6)),
        (lambda x: 1 - (1 + x) * math.exp(-x), {"low": 0}, stats.gamma(2)),
        (lambda x: 1 / (1 + math.exp(-x)), {}, stats.logistic()),
        (lambda x: math.exp(x) / (1 + math.exp(x)), {}, stats.logistic()),
        (lambda x: 0.5 + np.arctan(x) / np.pi, {}, stats.cauchy()),
        (lambda x: math.exp(-1 / x), {"low": 0}, stats.invweibull(1)),
        (stats.norm(1e6, 1e-3).cdf, {}, stats.norm(1e6, 1e-3)),
        (lambda x: 1 - x**-3, {"low": 1}, stats.pareto(3)),
    ],
)
def test_numerical_inversion(cdf, limits, law):
    sampler, u = rv.inversion(cdf=cdf, **limits), [1e-4, 0.3, 0.9, 0.9999]
    assert sampler.sample(4, u) == approx(law.ppf(u), rel=1e-9)
    assert np.isfinite(sampler.sample(2, [0, 1])).all()
    assert sampler.target.pdf(law.median()) == approx(law.pdf(law.median()), rel=1e-3)
    assert np.isfinite(sampler.target.mean()) == np.isfinite(law.mean())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"cdf": lambda x: x / 2, "low": 0, "high": 1}, "end at 1"),
        ({"cdf": lambda x: 1 - np.exp(-x)}, "start from 0"),
        ({"cdf": lambda x: x + np.sin(2 * np.pi * x) / 2, "low": 0, "high": 1}, "never decrease"),
        ({"quantile": lambda u: (u - 0.5) ** 2}, "monotone"),
        ({"quantile": lambda u: math.sqrt(u - 0.5)}, "finite number"),
        ({}, "exactly one"),
    ],
)
def test_bad_inversions(arguments, message):
    with pytest.raises(ValueError, match=message):
        rv.inversion(**arguments)


def test_a_decreasing_formula_has_the_same_law():
    target = rv.inversion(quantile=lambda u: -math.log(u)).target
    assert target.cdf([0.5, 2]) == approx(stats.expon.cdf([0.5, 2]))
    assert (target.mean(), target.var()) == approx((1, 1))


@pytest.mark.parametrize(
    ("parts", "weights", "law"),
    [
        ([EXP] * 4, None, stats.gamma(4)),
        ([EXP, EXP], [1, -1], stats.laplace()),
        ([rv.normal(mean=1), rv.normal(sd=100)], [3, 0.04], stats.norm(3, 5)),
        ([rv.cauchy(), rv.cauchy()], [0.5, 0.5], stats.cauchy()),
        ([rv.gamma(shape=0.5)] * 2, None, stats.expon()),
        ([rv.discrete_uniform(low=0, high=3), rv.uniform()], None, stats.uniform(0, 4)),
        ([rv.binomial(n=3, p=0.2), rv.binomial(n=5, p=0.2)], None, stats.binom(8, 0.2)),
    ],
)
def test_law_of_a_sum(parts, weights, law):
    x = law.ppf(np.linspace(0.001, 0.999, 50))
    assert rv.convolution(parts, weights).target.cdf(x) == approx(law.cdf(x), abs=2e-5)


def test_a_sum_of_decimal_tables_can_find_its_own_values():
    tenths = rv.discrete([0.1, 0.2, 0.3], weights=[1, 1, 1])
    sampler = rv.convolution([tenths] * 3)
    assert (sampler.target.pmf(sampler.sample(200, rng=1)) > 0).all()


def test_a_formula_that_means_something_else_on_arrays():
    assert rv.box_rejection(lambda x: 2.0 * ((x > 0.2) + (x > 0.6))).height == approx(4)


@pytest.mark.parametrize(
    ("proposal", "c"),
    [
        (rv.convolution([EXP, EXP], [1, -1]), math.sqrt(2 * math.e / math.pi)),
        (rv.inversion(quantile=lambda u: np.log(u / (1 - u))), 4 / math.sqrt(2 * math.pi)),
    ],
)
def test_a_proposal_whose_own_law_is_numerical(proposal, c):
    assert rv.rejection(stats.norm.pdf, proposal).c == approx(c, rel=2e-3)
    with pytest.raises(ValueError, match="tails are too light"):
        rv.rejection(stats.cauchy.pdf, proposal)


def test_rare_acceptances_use_no_uniform_too_many():
    sampler = rv.box_rejection(lambda x: 1, height=3000)
    rewinding, counted = np.random.default_rng(1), rv.Counting(1)
    assert sampler.sample(3, rewinding).tolist() == sampler.sample(3, counted).tolist()
    assert sampler.sample(rng=rewinding) == sampler.sample(rng=counted)
    assert rewinding.random() == counted.random()


def test_a_tie_is_accepted_under_a_height_that_was_found():
    assert rv.box_rejection(lambda x: 2 * x).sample(rng=[0.5, 0.5]) == 0.5


def test_inversion_never_lands_in_a_gap_of_the_support():
    sampler = rv.inversion(
        cdf=lambda x: np.interp(x, [0, 1, 2, 3], [0, 0.5, 0.5, 1]), low=0, high=3
    )
    assert sampler.sample(4, [0, 0.25, 0.5, 0.75]).tolist() == [0, 0.5, 1, 2.5]
