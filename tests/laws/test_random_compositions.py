"""Samplers built at random from other samplers must agree with their own targets."""

import math

import numpy as np
import pytest
from scipy import stats

import rvcourse as rv
from rvcourse.laws import is_discrete, shape

SIZE = 4000


def tenths(rng, count=None):
    return rng.integers(-9, 30, count) / 10


LEAVES = [
    lambda rng: rv.normal(mean=rng.choice([0, 0.3, 50]), sd=rng.choice([0.01, 1, 7])),
    lambda rng: rv.exponential(mean=rng.choice([0.1, 3])),
    lambda rng: rv.uniform(low=(low := tenths(rng)), high=low + rng.choice([0.1, 2])),
    lambda rng: rv.triangular(low=-1, mode=tenths(rng), high=3),
    lambda rng: rv.weibull(shape=rng.choice([0.8, 3]), scale=2),
    lambda rng: rv.poisson(mean=rng.choice([0.5, 6])),
    lambda rng: rv.geometric(p=0.6),
    lambda rng: rv.discrete_uniform(low=-1, high=rng.integers(-1, 6)),
    lambda rng: rv.discrete(tenths(rng, 4), weights=rng.permutation(4)),
    lambda rng: rv.empirical(rng.choice(tenths(rng, 3), 7)),
    lambda rng: rv.grouped([0, 0.1, 0.3, 2, 5], rng.permutation([0, 0, 1, 3])),
]
# Each takes a function that makes a part, and the generator.
JOINS = [
    lambda part, rng: rv.composition([part(), part()], rng.integers(1, 5, 2)),
    lambda part, rng: rv.convolution([part(), part()]),
    lambda part, rng: rv.convolution([part(), part()], rng.choice([-2, -0.1, 0.7, 1, 3], 2)),
    lambda part, rng: float(rng.choice([-0.3, -1, 2])) * part() + float(tenths(rng)),
]


def built(rng, depth):
    if depth == 0:
        return rng.choice(LEAVES)(rng)
    return rng.choice(JOINS)(lambda: built(rng, depth - 1), rng)


def fit_pvalue(values, law):
    """KS, on each value's cdf. One that is on an atom takes a random place within the jump."""
    known = shape(law)
    x = known.on_paper(values)
    masses = dict(zip(known.atoms.tolist(), known.masses.tolist(), strict=True))
    jumps = np.array([masses.get(value, 0) for value in x.tolist()])
    levels = law.cdf(x) - jumps * np.random.default_rng(0).random(len(x))
    return stats.kstest(levels, "uniform").pvalue


def check(sampler, seed):
    # Uniforms in order cost a call each where the parts' widths differ, so the size is modest.
    values, law = sampler.sample(SIZE, seed), sampler.target
    assert fit_pvalue(values, law) > 1e-5

    known, (low, high) = shape(law), law.support()
    x, on_atom = known.on_paper(values), np.isin(known.on_paper(values), known.atoms)
    assert (on_atom | known.has_density_at(x)).all()
    assert stats.binomtest(on_atom.sum(), SIZE, min(known.masses.sum(), 1)).pvalue > 1e-5
    assert is_discrete(law) == (len(known.stretches) == 0)
    assert (law.pmf(values) > 0).all() if is_discrete(law) else (law.pdf(x[~on_atom]) > 0).all()
    assert low <= x.min() <= x.max() <= high

    mean, variance = law.mean(), law.var()
    assert low - 1e-12 <= mean <= high + 1e-12
    assert 0 <= variance <= (high - low) ** 2 / 4 + 1e-12
    squares = (values - mean) ** 2
    assert abs(values.mean() - mean) <= 5 * math.sqrt(variance / SIZE) + 1e-12
    assert abs(squares.mean() - variance) <= 6 * squares.std() / math.sqrt(SIZE) + 1e-12

    u = np.array([0.03, 0.41, 0.97])
    quantiles = law.ppf(u)
    assert (law.cdf(quantiles) > u - 1e-6).all()
    assert (law.cdf(quantiles - 1e-9) < u + 1e-6).all()
    assert law.cdf(quantiles) + law.sf(quantiles) == pytest.approx(1, abs=1e-9)


@pytest.mark.parametrize("seed", range(30))
def test_a_random_composition_agrees_with_its_target(seed):
    check(built(np.random.default_rng(seed), depth=2 + (seed % 5 == 0)), seed)


def with_an_atom(weight, mean):
    parts = [rv.discrete([0.1], [1]), rv.exponential(mean=mean)]
    return rv.convolution([rv.composition(parts, [weight, 1 - weight]), rv.discrete([0.2], [1])])


@pytest.mark.parametrize(("weight", "mean"), [(0.36, 1), (0.3, 1.25)])
def test_the_check_of_fit_fails_a_slightly_wrong_sampler(weight, mean):
    right = with_an_atom(0.3, 1)
    assert fit_pvalue(right.sample(SIZE, 1), right.target) > 1e-5
    assert fit_pvalue(with_an_atom(weight, mean).sample(SIZE, 1), right.target) < 1e-5
