"""``2 * x + 5.5``. The catalogue holds such samplers to the rules that all samplers keep."""

import numpy as np
import pytest
from catalogue import CASES
from scipy import stats

import rvcourse as rv


def test_a_shifted_weibull_replays_the_book():
    """Rossetti, Simulation Modeling using the Kotlin Simulation Library, example A.11."""
    assert round((rv.weibull(shape=3, scale=5) + 5.5).sample(rng=[0.73]), 2) == 10.97


@pytest.mark.parametrize("name", CASES)
def test_the_values_are_those_of_the_part_from_the_same_uniforms(name):
    x, ours, its = CASES[name].make(), rv.Counting(1), rv.Counting(1)
    assert (2 * x + 5.5).sample(101, ours) == pytest.approx(2 * x.sample(101, its) + 5.5)
    assert ours.count == its.count
    assert (1 - x).trace(5, rng=2).values == pytest.approx(1 - x.sample(5, rng=2))


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (lambda x: x / 4 - 1, "0.25 * poisson(mean=3, method='inversion') - 1"),
        (lambda x: -(x + 2) * 3, "-3 * poisson(mean=3, method='inversion') - 6"),
        (lambda x: np.float64(7) - x, "-poisson(mean=3, method='inversion') + 7"),
    ],
)
def test_every_way_of_writing_it(formula, text):
    x = rv.poisson(mean=3)
    assert repr(formula(x)) == text
    assert formula(x).sample(20, rng=1).tolist() == formula(x.sample(20, rng=1)).tolist()
    assert formula(x).target.mean() == pytest.approx(formula(3))


def test_whole_numbers_stay_whole():
    assert type((10 * rv.poisson(mean=3) + 1).sample(rng=1)) is int
    with pytest.raises(ValueError, match="int64"):
        (2**62 * rv.discrete_uniform(low=2, high=6)).sample(rng=1)


def test_whole_numbers_are_divided_as_on_paper():
    die, u = rv.discrete_uniform(low=1, high=6), [0.2, 0.4, 0.9]
    assert (die / 10).sample(3, u).tolist() == [0.2, 0.3, 0.6]
    assert ((die + 1) / 10).sample(3, u).tolist() == [0.3, 0.4, 0.7]
    assert (rv.discrete([49], [1]) / 49).sample(rng=1) == 1


def test_a_value_past_the_largest_float_is_held_at_it():
    assert (1e308 * rv.exponential(mean=10)).sample(rng=[0.9]) == np.finfo(float).max


@pytest.mark.parametrize(
    ("formula", "remedy"),
    [
        (lambda x: x + x, "convolution"),
        (lambda x: x * stats.norm(), "from_function"),
        (lambda x: 0 * x, "constant"),
        (lambda x: x / 0, "not be 0"),
        (lambda x: x + np.inf, "finite"),
        (lambda x: x * "2", "be a number"),
        (lambda x: 2 * rv.discrete("ab", [0.5, 0.5]), "labels"),
    ],
)
def test_what_has_no_such_meaning_is_refused(formula, remedy):
    with pytest.raises((TypeError, ValueError), match=remedy):
        formula(rv.normal())
