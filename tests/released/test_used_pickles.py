"""Samplers that release c26d0b4 pickled after their targets had been used."""

import lzma
import math
import pickle
from pathlib import Path

import pytest
from pytest import approx

# Each sampler's name in the file, and its mean and variance.
MOMENTS = {
    "table": (0.23, 0.0061),  # discrete([0.1, 0.2, 0.3], [0.2, 0.3, 0.5])
    "sum of tables": (0.69, 0.0183),  # of three
    "tied": (1.3, 0.51),  # empirical([0, 1, 1, 1, 2, 3])
    "sum of ties": (2.6, 1.02),  # of two
    "peaks": (10, 101),  # N(0, 1) or N(20, 1)
    "wide": (2**31 - 0.5, 2**64 / 12),  # discrete_uniform(low=0, high=2**32 - 1)
    "quantile": (2 / 3, 1 / 18),  # math.sqrt
    "cdf": (1 / math.sqrt(math.pi), 0.5 - 1 / math.pi),  # math.erf, from 0
    "box": (0.6, 12 / 175),  # math.sqrt on (0, 1), as are the next two
    "rejection": (0.6, 12 / 175),
    "rejection under a histogram": (0.6, 12 / 175),
    "rejection under a table": (1, 0.5),  # binomial(n=2, p=0.5)
    "process": (18, 18),  # rate=math.sqrt, duration=9
}


@pytest.fixture(scope="module")
def stored():
    """By name, a sampler and the values that it gave from the seed 1."""
    file = Path(__file__).with_name("c26d0b4-used.pickle.xz")
    return pickle.loads(lzma.decompress(file.read_bytes()))


@pytest.mark.parametrize("name", MOMENTS)
def test_values_and_targets(stored, name):
    sampler, values = stored[name]
    for each in sampler, pickle.loads(pickle.dumps(sampler)):
        drawn = each.sample(rng=1) if name == "process" else each.sample(3, rng=1)
        assert drawn.tolist() == approx(values, rel=1e-9)
        assert each.algorithm(1) == approx(values if name == "process" else values[0], rel=1e-6)
        assert (each.target.mean(), each.target.var()) == approx(MOMENTS[name], rel=1e-6)
        assert each.target.cdf(each.target.ppf(0.9)) >= 0.9 - 1e-9


def test_a_stored_target_that_was_wrong_is_not_kept(stored):
    assert stored["sum of tables"][0].target.pmf(0.6) == approx(0.207)
    ties = stored["sum of ties"][0].target
    assert ties.cdf(2) - ties.cdf(2 - 1e-9) == approx(0.16)
