"""Values worked by hand, ties, and usual ways to write the named distributions' parameters."""

from fractions import Fraction
from math import log

import numpy as np
import pytest
from goodness import follows
from scipy import stats

import rvcourse as rv
from rvcourse.homework.handmade import handmade_draws
from rvcourse.homework.verdict import Fault

MAKERS = {
    "bernoulli": lambda number: rv.bernoulli(number(0.25)),
    "negative_binomial": lambda number: rv.negative_binomial(number(2.5), number(0.25)),
    "chi_squared": lambda number: rv.chi_squared(number(3)),
    "student_t": lambda number: rv.student_t(number(3)),
    "laplace": lambda number: rv.laplace(number(1), number(3)),
    "logistic": lambda number: rv.logistic(number(1), number(3)),
    "lognormal": lambda number: rv.lognormal(mean=number(3), sd=number(1), method="rejection"),
    "geometric": lambda number: rv.geometric(p=number(0.25), start=number(0)),
    "erlang": lambda number: rv.erlang(k=number(3), mean=number(1), method="stages"),
    "gamma": lambda number: rv.gamma(shape=number(2.5), method="rejection"),
    "beta": lambda number: rv.beta(
        a=number(2), b=number(3), low=number(1), high=number(4), method="rejection"
    ),
}
every_family = pytest.mark.parametrize("name", MAKERS)


@pytest.mark.parametrize(
    ("sampler", "uniforms", "expected"),
    [
        # Rossetti, Simulation Modeling using the Kotlin Simulation Library, example A.7
        (rv.erlang(k=3, stage_rate=0.5, method="stages"), [0.35, 0.64, 0.14], 3.2065),
        (rv.laplace(), [0.1], log(0.2)),
        (rv.laplace(3, 2), [0.9], 3 - 2 * log(0.2)),
        (rv.logistic(), [0.2], -log(4)),
        (rv.geometric(p=0.5, start=0), [0.75], 2),
        (rv.negative_binomial(3, 0.5), [0.4], 2),
        (rv.lognormal(mean=5, sd=3.75, method="inversion"), [0.5], 4),
        (rv.beta(a=2, b=4, low=10, high=20, method="rejection"), [0.9, 0.5, 0.37, 0.68], 13.7),
    ],
    ids=repr,
)
def test_values_worked_by_hand(sampler, uniforms, expected):
    assert sampler.sample(rng=uniforms) == pytest.approx(expected, abs=5e-5)


def test_the_trace_of_stages_shows_each_stage():
    erlang = rv.erlang(k=3, stage_rate=0.5, method="stages")
    columns = erlang.trace(1, [0.35, 0.64, 0.14]).columns
    stages = [columns[f"stage {i}"][0] for i in (1, 2, 3)]
    assert stages == pytest.approx([-2 * log(0.65), -2 * log(0.36), -2 * log(0.86)])


@pytest.mark.parametrize("whole", [7, 100, 1000])
@pytest.mark.parametrize("make", [rv.bernoulli, lambda p: rv.binomial(n=1, p=p)])
def test_a_uniform_of_exactly_one_less_p_is_a_success(make, whole):
    for part in range(max(1, whole - 99), whole):
        u = (whole - part) / whole
        assert make(part / whole).sample(2, [u - 1e-12, u]).tolist() == [0, 1], part


def test_a_tie_holds_for_a_float32_probability():
    assert rv.bernoulli(np.float32(0.7)).sample(rng=[0.3]) == 1


@pytest.mark.parametrize("r", [1, 2, 3])
def test_negative_binomial_ties_fall_as_on_paper(r):
    for p in (Fraction(percent, 100) for percent in range(1, 100, 2)):
        steps = [float(p**r), float(p**r * (1 + r * (1 - p)))]
        assert rv.negative_binomial(r, float(p)).sample(2, steps).tolist() == [1, 2], p


@pytest.mark.parametrize(("mean", "sd"), [(10, 4), (1e-3, 5), (1e6, 1e3)])
def test_a_lognormal_has_the_moments_that_it_was_given(mean, sd):
    target = rv.lognormal(mean=mean, sd=sd).target
    assert (target.mean(), target.std()) == pytest.approx((mean, sd), rel=1e-8)


@every_family
@pytest.mark.parametrize("number", [np.float32, np.array, lambda x: np.array(x, np.float32)])
def test_numpys_numbers_serve_as_parameters(name, number):
    given, plain = MAKERS[name](number), MAKERS[name](float)
    assert repr(given) == repr(plain)
    assert given.sample(50, rng=1).tolist() == plain.sample(50, rng=1).tolist()
    assert given.uniforms_per_value == plain.uniforms_per_value


@every_family
def test_it_serves_as_a_part(name):
    part = MAKERS[name](float)
    doubled = rv.convolution([part], [2]).sample(300, rng=1)
    assert doubled.tolist() == (2 * part.sample(300, rng=1)).tolist()
    assert follows(rv.composition([part, part], [1, 2]), part.target, size=11_000)


@pytest.mark.parametrize(
    ("law", "proposal"),
    [
        (stats.norm(), rv.laplace()),
        (stats.norm(), rv.logistic()),
        (stats.norm(), rv.student_t(3)),
        (stats.gamma(3), rv.chi_squared(3)),
        (stats.poisson(3), rv.negative_binomial(3, 0.5)),
        (stats.poisson(1), rv.geometric(p=0.5, start=0)),
    ],
)
def test_it_serves_as_a_proposal(law, proposal):
    assert follows(rv.rejection(law, proposal), law, size=1500)


@every_family
@pytest.mark.parametrize(
    "borrow", [lambda x, rng: x.sample(rng=rng), lambda x, rng: x.algorithm(rng)]
)
def test_the_homework_refuses_it(name, borrow):
    sampler = MAKERS[name](float)
    with pytest.raises(Fault, match="write the method yourself"):
        handmade_draws(lambda rng: borrow(sampler, rng))
