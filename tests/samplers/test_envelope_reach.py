"""Rejection reaches all of its target, calls a function only where it may, or is refused."""

import math
import pickle
import statistics

import numpy as np
import pytest
from goodness import follows
from pytest import approx  # noqa: PT013
from scipy import stats
from scipy.interpolate import interp1d

import rvcourse as rv

pytestmark = pytest.mark.filterwarnings("error")

TENT = rv.triangular(low=0, mode=1, high=2)
TIED = rv.empirical([0, 1, 1, 1, 2, 3])
WITH_A_CONSTANT = rv.composition([rv.uniform(high=3), rv.discrete([1], [1])], [3, 1])


def integers(low, high):
    return rv.discrete_uniform(low=low, high=high)


@pytest.mark.parametrize(
    ("target", "limits", "mean"),
    [
        (TENT, {}, 1),
        (TENT, {"low": 0, "high": 1}, 2 / 3),
        (TENT, {"low": 1}, 4 / 3),
        (rv.uniform(low=-7, high=-5), {}, -6),
        (rv.uniform(high=1e-9), {}, 5e-10),
        (stats.triang(0.5, 10, 2).pdf, {}, 11),
        (rv.exponential(rate=1), {"high": 3}, 1 - 3 / math.expm1(3)),
        (statistics.NormalDist(5, 1), {"low": 3, "high": 7}, 5),
    ],
)
def test_a_box_takes_the_sides_that_are_left_out_from_the_support(target, limits, mean):
    sampler = rv.box_rejection(target, **limits)
    assert sampler.target.mean() == approx(mean)
    assert follows(sampler, sampler.target)


def test_a_box_that_is_cut_is_told_from_the_whole():
    assert not follows(rv.box_rejection(TENT, 0, 1), TENT.target)


def test_the_default_box_stays_if_it_holds_the_distribution():
    sampler = rv.box_rejection(rv.uniform(low=0.25, high=0.75))
    assert sampler.sample(rng=[0.1, 0.5, 0.3, 0.5]) == 0.3


def test_the_explorer_takes_the_support_too():
    assert rv.explore.box_darts(TENT).summary == rv.explore.box_darts(TENT, low=0, high=2).summary


@pytest.mark.parametrize(
    ("target", "remedy"),
    [
        (rv.normal(), "low= and high="),
        (stats.norm.pdf, "low= and high="),
        (rv.exponential(rate=1), "Give high="),
        (rv.poisson(mean=3), "discrete proposal"),
        (integers(0, 1), "discrete proposal"),
        (stats.binom(3, 0.5).pmf, "discrete proposal"),
        (TIED, "single value 1 .*composition"),
    ],
)
def test_what_no_box_holds_is_refused_with_the_remedy(target, remedy):
    with pytest.raises(ValueError, match=remedy):
        rv.box_rejection(target)


def test_a_whole_density_that_the_default_box_cuts_is_warned_of():
    def tent(x):
        return np.maximum(1 - abs(x - 1), 0)

    with pytest.warns(UserWarning, match="Only 50% .* low= and high="):
        rv.box_rejection(tent)
    assert rv.box_rejection(tent, 0, 1).target.mean() == approx(2 / 3)
    assert rv.box_rejection(lambda x: np.exp(-x)).height == approx(1)


@pytest.mark.parametrize(
    "make",
    [
        lambda f: rv.box_rejection(f, 0, 2),
        lambda f: rv.rejection(f, rv.normal(mean=1), low=0, high=2),
        lambda f: rv.rejection(f, rv.exponential(rate=1), low=0, high=2),
        lambda f: rv.poisson_process(rate=f, duration=2),
    ],
)
def test_a_function_is_never_called_outside_its_limits(make):
    calls = []

    def tent(x):
        calls.append([np.min(x), np.max(x)])
        return interp1d([0, 1, 2], [0, 1, 0])(x)

    made = make(tent)
    assert made.target.mean() == approx(1)
    made.sample(rng=1), made.algorithm(1), made.target.cdf([-1, 3])
    if isinstance(made, rv.Sampler):
        assert made.density(np.array([-1, 1, 3])).tolist() == [0, 1, 0]
        made.sample(500, rng=1), made.target.pdf([-1, 3]), rv.plots.darts(made, rng=1)
    assert 0 <= np.min(calls) < np.max(calls) <= 2


def test_a_function_that_raises_beyond_the_proposal_ends_there():
    tent = interp1d([0, 1, 2], [0, 3, 0])
    assert rv.rejection(tent, rv.uniform(high=2)).target.mean() == approx(1)
    with pytest.raises(ValueError, match="stops at 1"):
        rv.rejection(tent, rv.uniform())


def test_an_object_with_only_a_pdf_and_a_cdf_is_a_formula():
    class Ramp:
        def pdf(self, x):
            return 2 * x

        def cdf(self, x):
            return x * x

    for given in Ramp(), Ramp().pdf:
        assert rv.box_rejection(given).height == approx(2)


@pytest.mark.parametrize(
    ("pmf", "proposal", "law"),
    [
        (
            lambda k: math.comb(20, k) * 0.3**k * 0.7 ** (20 - k),
            integers(0, 20),
            stats.binom(20, 0.3),
        ),
        (lambda k: math.comb(20, k), stats.randint(0, 21), stats.binom(20, 0.5)),
        (lambda k: 4**k / math.factorial(k), stats.geom(0.05, loc=-1), stats.poisson(4)),
        (lambda k: [1, 2, 1][k], integers(0, 2), stats.binom(2, 0.5)),
        (lambda k: [1, 2, 1][k], rv.poisson(mean=1), stats.binom(2, 0.5)),
        (lambda k: [1, 3][k - 1], rv.discrete([1.0, 2.0], [0.5, 0.5]), stats.binom(1, 0.75, loc=1)),
        ({0: 1, 1: 3}.get, integers(0, 4), stats.binom(1, 0.75)),
        (lambda k: {0: 1, 1: 3}[k], integers(-1, 1), stats.binom(1, 0.75)),
    ],
)
def test_a_pmf_may_need_whole_numbers_and_fail_elsewhere(pmf, proposal, law):
    sampler, k = rv.rejection(pmf, proposal), np.arange(25)
    assert sampler.target.pmf(k) == approx(law.pmf(k))
    assert follows(sampler, law)
    assert sampler.density(1.0) == pmf(1)
    assert sampler.density(0.5) == 0


def test_a_look_up_finds_the_values_of_a_sum_of_decimals():
    tenths = rv.discrete([0.1, 0.2], [0.5, 0.5])
    sampler = rv.rejection({0.2: 1, 0.3: 1, 0.4: 1}.get, rv.convolution([tenths, tenths]))
    assert np.unique(sampler.sample(100, rng=1).round(9)).tolist() == [0.2, 0.3, 0.4]


@pytest.mark.parametrize(
    ("target", "proposal", "why"),
    [
        (rv.discrete([1, 1.5, 2], [0.3, 0.4, 0.3]), integers(1, 2), "never gives x=1.5,"),
        (rv.discrete([1, 1.00001], [0.5, 0.5]), rv.poisson(mean=1), "never gives x=1.00001,"),
        (rv.discrete([1, 10**6], [1 - 1e-9, 1e-9]), integers(1, 2), "stops at 2"),
        (lambda k: [1, 2, 3, 4][k], integers(1, 3), "stops at 1.* x=0"),
        (lambda k: math.comb(30, k), integers(0, 20), "stops at 20"),
        (TENT, rv.grouped([0, 0.7, 0.7 + 1e-9, 2], [1, 0, 1]), "between 0.7 and 0.700000001"),
        (
            lambda x: x / 2,
            rv.composition([rv.uniform(high=0.7), rv.uniform(low=0.7 + 1e-9, high=2)], [1, 1]),
            "between 0.7 and 0.700000001",
        ),
        (
            rv.composition([rv.uniform(), rv.uniform(low=77, high=77.001)], [1, 1e-6]),
            rv.uniform(),
            "stops at 1.* x=77",
        ),
        (rv.poisson(mean=2), rv.exponential(rate=0.1), "target is discrete"),
        (rv.normal(), integers(-9, 9), "target is continuous"),
        (TIED, rv.uniform(high=3), "target gives the single value 1"),
        (WITH_A_CONSTANT, rv.uniform(high=3), "target gives the single value 1"),
        (WITH_A_CONSTANT, WITH_A_CONSTANT, "target gives the single value 1"),
        (TENT, TIED, "proposal gives the single value 1"),
        (lambda x: x / 4.5, WITH_A_CONSTANT, "proposal gives the single value 1"),
    ],
)
@pytest.mark.parametrize("c", [None, 100])
def test_probability_that_would_be_lost_or_gained_is_refused(target, proposal, why, c):
    with pytest.raises(ValueError, match=why):
        rv.rejection(target, proposal, c)


def test_gaps_and_atoms_do_no_harm_where_the_target_has_no_probability():
    gapped = rv.grouped([0, 1, 2, 3], [1, 0, 3])
    assert follows(rv.rejection(gapped, rv.grouped([0, 1, 2, 3], [1, 0, 1])), gapped.target)
    beyond_the_tie = rv.rejection(rv.uniform(low=2, high=3), TIED)
    assert follows(beyond_the_tie, stats.uniform(2, 1))


@pytest.mark.parametrize(
    "proposal", [stats.t(3), stats.Normal(mu=0, sigma=2), rv.fit([-3, -1, 0.5, 3.3], "normal")]
)
def test_any_distribution_serves_as_a_proposal(proposal):
    assert follows(rv.rejection(statistics.NormalDist(), proposal), stats.norm())


def test_a_sampler_with_a_pmf_can_be_pickled():
    sampler = rv.rejection({0: 1, 1: 3}.get, integers(0, 1))
    copy = pickle.loads(pickle.dumps(sampler))
    assert copy.sample(20, rng=1).tolist() == sampler.sample(20, rng=1).tolist()
