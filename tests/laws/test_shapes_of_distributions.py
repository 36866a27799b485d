"""Every distribution that comes in knows its gaps and its atoms, or is refused with a remedy."""

import pickle
import statistics
from math import inf

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import rvcourse as rv
from rvcourse.laws import affine, as_law, is_discrete, shape

TIED = rv.empirical([0, 1, 1, 1, 2, 3])
GAPPED = rv.grouped([-1, 0, 1, 2, 3, 4], [0, 5, 0, 5, 0])
MIXED = rv.composition([rv.discrete([0.3, 9], [0.5, 0.5]), GAPPED], [1, 1])
HISTOGRAM = stats.rv_histogram(([0, 5, 0, 5], [-1, 0, 1, 2, 3]), density=False)
TABLE = stats.rv_discrete(values=([0.1, 0.2, 2.5], [0.5, 0, 0.5]))
APART = stats.Mixture([stats.Uniform(a=0, b=1), stats.Uniform(a=2, b=3)], weights=[0.5, 0.5])


@pytest.mark.parametrize(
    ("given", "stretches", "atoms"),
    [
        (TIED, [[0, 3]], {1: 0.4}),
        (rv.empirical([2, 2, 2]), [], {2: 1}),
        (GAPPED, [[0, 1], [2, 3]], {}),
        (rv.composition([MIXED, TIED], [1, 1]), [[0, 3]], {0.3: 0.125, 1: 0.2, 9: 0.125}),
        (rv.convolution([TIED, TIED]), [[0, 6]], {2: 0.16}),
        (rv.convolution([GAPPED, rv.uniform(high=0.5)]), [[0, 1.5], [2, 3.5]], {}),
        (rv.convolution([MIXED], [-1]), [[-3, -2], [-1, 0]], {-9: 0.25, -0.3: 0.25}),
        (HISTOGRAM, [[0, 1], [2, 3]], {}),
        (HISTOGRAM(loc=10, scale=2), [[10, 12], [14, 16]], {}),
        (TABLE, [], {0.1: 0.5, 2.5: 0.5}),
        (TABLE(loc=0.2), [], {0.3: 0.5, 2.7: 0.5}),
        (stats.binom(2, 0.5, loc=3), [], {3: 0.25, 4: 0.5, 5: 0.25}),
        (stats.binom(2, 0.5, 2.1), [], {2.1: 0.25, 3.1: 0.5, 4.1: 0.25}),
        (stats.expon(loc=0.5), [[0.5, inf]], {}),
        (APART, [[0, 1], [2, 3]], {}),
        (2 * stats.truncate(stats.Normal(), 0, 1) + 1, [[1, 3]], {}),
        (statistics.NormalDist(3, 2), [[-inf, inf]], {}),
    ],
)
def test_stretches_and_atoms(given, stretches, atoms):
    law = as_law(given)
    known = shape(law)
    assert known.stretches.tolist() == stretches
    assert dict(zip(known.atoms.tolist(), known.masses.tolist(), strict=True)) == approx(atoms)
    assert is_discrete(law) == (not stretches)
    assert law.cdf(known.atoms) - law.cdf(known.atoms - 1e-9) == approx(known.masses)


@pytest.mark.skipif(not hasattr(stats, "Binomial"), reason="SciPy 1.16 brought it")
def test_a_discrete_distribution_of_the_newer_kind():
    law = as_law(stats.Binomial(n=2, p=0.5))
    assert shape(law).masses == approx([0.25, 0.5, 0.25])
    assert (law.cdf(1.5), law.ppf(0), law.ppf(0.5)) == approx((0.75, 0, 1))


def test_a_table_of_labels_has_no_shape():
    with pytest.raises(ValueError, match="not numbers"):
        shape(rv.discrete("ab", [0.5, 0.5]).target)


def test_a_heavy_tail_is_too_long_to_list():
    with pytest.raises(ValueError, match="too many to tabulate"):
        shape(as_law(stats.zipf(2)))


@pytest.mark.parametrize(
    ("given", "remedy"),
    [
        (stats.norm.cdf, r"inversion\(cdf=F\)"),
        (stats.multivariate_normal([0, 0]), "one coordinate"),
        (stats.norm([0, 1]), "one number for each"),
        (stats.Normal(mu=[0, 1]), "one number for each"),
        (stats.gamma(-1), "out of their range"),
        (stats.binom(5, 1.5), "out of their range"),
        (stats.Uniform(a=1, b=0), "out of their range"),
        (statistics.NormalDist(0, 0), "out of their range"),
        (stats.gamma, "its parameters"),
        (stats.Normal, "not its class"),
        (rv.poisson_process(rate=1, duration=2), "not a process"),
    ],
)
def test_refusals(given, remedy):
    with pytest.raises(ValueError, match=remedy):
        as_law(given, "proposal")


def test_a_sympy_variable_is_refused():
    normal = pytest.importorskip("sympy.stats").Normal("Z", 0, 1)
    with pytest.raises(ValueError, match="lambdify"):
        as_law(normal)


def test_quantiles_of_counts_at_the_edges_and_steps():
    law, k = as_law(stats.poisson(4)), np.arange(12)
    assert law.ppf([0, 1]).tolist() == law.isf([1, 0]).tolist() == [0, inf]
    assert (law.ppf(law.cdf(k)) == k).all()
    assert (law.ppf(law.cdf(k) + 1e-12) == k + 1).all()
    assert law.isf(law.sf(60)) == 60
    assert pickle.loads(pickle.dumps(law)).dist.name == "poisson"


@pytest.mark.parametrize(("factor", "shift"), [(2, 1), (0.1, 0.7), (-0.3, 0.9), (-1, 0)])
@pytest.mark.parametrize(
    "x",
    [rv.poisson(mean=2), rv.discrete_uniform(low=0, high=5), rv.discrete(range(6), [1 / 6] * 6)],
)
def test_a_moved_discrete_distribution_keeps_its_steps(x, factor, shift):
    law, k = affine(x.target, factor, shift), np.arange(6)
    computed, on_paper = factor * k + shift, np.round(factor * k + shift, 9)
    below = x.target.cdf(k) if factor > 0 else x.target.sf(k - 1)
    for y in computed, on_paper:
        assert law.pmf(y) == approx(x.target.pmf(k))
        assert law.pmf(y + 1e-6) == approx(0)
        assert (law.cdf(y), law.sf(y)) == (approx(below), approx(1 - below))
    assert law.ppf(law.cdf(on_paper)).tolist() == on_paper.tolist()
    assert law.isf(law.sf(on_paper)).tolist() == on_paper.tolist()


def test_moved_distributions_keep_their_far_tails():
    mirrored = affine(stats.expon(), -2, 1)
    assert mirrored.cdf(-199) == approx(np.exp(-100), rel=1e-12, abs=0)
    assert mirrored.ppf(np.exp(-100)) == approx(-199)
    assert mirrored.logpdf(-1999) == approx(-1000 - np.log(2))
    counts = affine(stats.poisson(4), -0.5, 0)
    assert counts.cdf(-30) == approx(stats.poisson(4).sf(59), rel=1e-12, abs=0)
    assert counts.ppf(counts.cdf(-30)) == -30


def test_a_mirrored_atom_keeps_its_whole_jump():
    law = affine(TIED.target, -0.1, 0.4)
    assert law.cdf([0.3 - 1e-12, 0.3]) == approx([0.4, 0.8])
    assert law.ppf([0.41, 0.8]).tolist() == [0.3, 0.3]
    assert (law.mean(), law.var()) == approx((0.27, 0.0051))
