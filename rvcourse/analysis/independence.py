"""Tests that successive values are independent: runs, autocorrelation and serial."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ..display import counted
from ..intake import observations
from ..validation import Floats, integer, one_of
from .arguments import proper_fraction, uniforms
from .cells import MOST_CELLS, cuts_on_paper
from .chi_square import pearson_terms
from .conclusion import Columns, Conclusion, StepwiseConclusion

FEWEST_FOR_NORMAL = 20
MOST_CELLS_LISTED = 36


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class NormalConclusion(StepwiseConclusion):
    """The result of `rv.runs_test` or `rv.autocorrelation_test` (lesson 12).

    Attributes
    ----------
    observed : float
        The number of runs, or the correlation.
    expected, sd : float
        Its mean and its standard deviation, if the values are independent.
    statistic : float
        z = (observed - expected) / sd, which is then close to standard normal.
    pvalue : float
        The chance of a z at least this far from 0, on either side. As both sides count,
        `lower_tail` is None. So is `df`.
    reject : bool
        Whether `pvalue` is at most `alpha`, which it is when |z| reaches `critical`.
    steps : dict
        The rows of the table that is displayed.
    title, hypothesis, symbol, remarks, sentence
        The texts that are displayed around the table.

    Examples
    --------
    Fifty rising values make a single run, where 33 are expected.

    >>> import rvcourse as rv
    >>> result = rv.runs_test(range(50))
    >>> result.observed, result.expected, result.reject
    (1, 33.0, True)
    """

    observed: float
    expected: float
    sd: float


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class SerialConclusion(Conclusion):
    """The result of `rv.serial_test` (lesson 12).

    Attributes
    ----------
    observed, expected : array
        The counts O and E of the cells, with one axis for each place in a tuple.
    statistic, df : float, int
        The sum of (O - E)^2 / E, and its degrees of freedom: one fewer than there are cells.
    pvalue, lower_tail : float
        The chance that independent uniforms give a sum at least this large, and one at most
        this large. A tiny `lower_tail` means counts too even to be random.
    reject : bool
        Whether `pvalue` is at most `alpha`, which it is when the sum reaches `critical`.
    title, hypothesis, symbol, remarks, sentence
        The texts that are displayed around the table.

    Examples
    --------
    In every one of these pairs the first value is low and the second is high.

    >>> import rvcourse as rv
    >>> rv.serial_test([0.2, 0.7] * 20, bins=2).observed.tolist()
    [[0, 20], [0, 0]]
    """

    observed: NDArray[np.int64]
    expected: Floats

    def _working(self) -> Columns:
        counts, mean = self.observed.ravel(), float(self.expected.flat[0])
        terms = pearson_terms(counts, self.expected.ravel())
        if len(counts) > MOST_CELLS_LISTED:
            quantities = {
                "cells": len(counts),
                "expected in each": mean,
                "fewest observed": counts.min(),
                "most observed": counts.max(),
                "empty cells": (counts == 0).sum(),
                "sum of (O − E)²/E": terms.sum(),
            }
            return {"quantity": quantities.keys(), "value": quantities.values()}
        return {
            "cell": [
                ", ".join(str(i + 1) for i in cell) for cell in np.ndindex(self.observed.shape)
            ],
            "observed O": counts,
            "expected E": self.expected.ravel(),
            "(O − E)²/E": terms,
        }


def runs_test(u: Any, alpha: float = 0.05) -> NormalConclusion:
    """Test whether successive values are independent, by counting their runs up and down.

    Write + where the sequence rises and - where it falls. A run is an unbroken stretch of one
    sign. For n independent values, the number of runs R has

        mean = (2n - 1) / 3,    variance = (16n - 29) / 90,

    and from about 20 values on, z = (R - mean) / sqrt(variance) is close to standard normal.
    Too few runs (z well below 0) show a drift, and too many show a zigzag.

    The test appears in Wallis and Moore (1941). Lesson 12 teaches it.

    Parameters
    ----------
    u : list of at least 4 numbers
        The values, in the order in which they came. Only their ups and downs matter, so they
        need not be uniform. Equal neighbours count once. If ties are common, the mean and the
        variance are found by shuffling the values instead.
    alpha : float between 0 and 1, default 0.05
        The significance level. At 0.05, independence is rejected when |z| reaches 1.96.

    Returns
    -------
    NormalConclusion
        It displays the working, and has `observed` (R), `expected`, `sd`, `statistic` (z),
        `critical`, `pvalue` and `reject`.

    Examples
    --------
    These seven values go + + - + - -, which makes 4 runs where 13/3 are expected.

    >>> import rvcourse as rv
    >>> result = rv.runs_test([0.1, 0.4, 0.8, 0.3, 0.6, 0.5, 0.2])
    >>> result.observed, round(result.expected, 3), round(result.statistic, 3)
    (4, 4.333, -0.347)
    >>> result.reject
    False
    """
    x = _varying(u, fewest=4)
    n = 1 + int(np.count_nonzero(np.diff(x)))  # equal neighbours count once
    mean, variance = (2 * n - 1) / 3, (16 * n - 29) / 90
    repeats = counted(len(x) - n, "value")
    remarks = [f"The test skipped {repeats} equal to the one before."] * (n < len(x))

    counts = np.unique(x, return_counts=True)[1]
    chance_of_tie = counts @ (counts - 1) / (len(x) * (len(x) - 1))
    if chance_of_tie * math.sqrt(len(x)) > 0.3:  # enough to shift z by a quarter
        rng = np.random.default_rng(0)
        shuffled = [_runs(rng.permutation(x)) for _ in range(1000 if len(x) < 10_000 else 100)]
        n, mean, variance = len(x), float(np.mean(shuffled)), float(np.var(shuffled, ddof=1))
        remarks = ["Ties are too common for the formulas: the mean and sd come from shuffling u."]
    return _normal_conclusion(
        "Runs up and down", "runs", n, _runs(x), mean, variance, alpha, remarks
    )


def _runs(x: Floats) -> int:
    steps = np.diff(x)
    rises = steps[steps != 0] > 0
    return 1 + int(np.count_nonzero(rises[1:] != rises[:-1]))


def autocorrelation_test(u: Any, lag: int = 1, alpha: float = 0.05) -> NormalConclusion:
    """Test whether values a fixed number of places apart are correlated.

    For n values with the average a, the autocorrelation at a given lag is

        r = sum of (u[i] - a) (u[i + lag] - a)  /  sum of (u[i] - a)^2.

    The upper sum takes all n - lag pairs. If the values are independent, r is near 0, with

        mean = -(n - lag) / (n (n - 1)),    variance = (n - lag) / (n (n + 2)), nearly,

    and z = (r - mean) / sqrt(variance) is close to standard normal. For large n, z is about
    r sqrt(n). A z well above 0 means that large values tend to follow large ones, and a z well
    below 0 that small ones do. Dependence that is not a straight-line trend can go unseen.

    The variance is the one used in Ljung and Box's test. Lesson 12 teaches autocorrelation.
    Some simulation books use another statistic, 12 mean(u[i] u[i + lag]) - 3, whose verdict can
    differ.

    Parameters
    ----------
    u : list of at least lag + 3 numbers
        The values, in the order in which they came. They need not be uniform. With fewer than
        20, the p-value is rough.
    lag : int >= 1, default 1
        The distance between the two values of a pair. At 1 they are neighbours.
    alpha : float between 0 and 1, default 0.05
        The significance level. At 0.05, independence is rejected when |z| reaches 1.96.

    Returns
    -------
    NormalConclusion
        It displays the working, and has `observed` (r), `expected`, `sd`, `statistic` (z),
        `critical`, `pvalue` and `reject`.

    Examples
    --------
    In 1, 3, 1, 3, ... the average is 2. Each of the 19 products is -1, and each of the 20
    squares is 1, so r = -19/20.

    >>> import rvcourse as rv
    >>> result = rv.autocorrelation_test([1, 3] * 10, lag=1)
    >>> round(result.observed, 2), round(result.statistic, 2), result.reject
    (-0.95, -4.33, True)
    """
    lag = integer("lag", lag, least=1)
    x = _varying(u, fewest=lag + 3)
    n, pairs = len(x), len(x) - lag
    centred = (x - x.mean()) / np.ptp(x)
    r = float(centred[:-lag] @ centred[lag:] / (centred @ centred))
    mean = -pairs / (n * (n - 1))  # slightly negative, because the sample's own mean is taken off
    variance = pairs / (n * (n + 2))
    title = f"Autocorrelation at lag {lag:,}"
    return _normal_conclusion(title, "correlation", n, r, mean, variance, alpha, [])


def serial_test(
    u: Any, dimension: int = 2, bins: int | None = None, closed: str = "left", alpha: float = 0.05
) -> SerialConclusion:
    """Test whether successive pairs of uniforms fill the square evenly, or triples the cube.

    The sequence is cut into tuples that do not overlap: (u1, u2), (u3, u4), and so on. A grid
    divides the square or cube into k = bins^dimension equal cells, each of which should get the
    same number E of tuples. With O for the number that a cell does get,

        chi-square = the sum over the cells of (O - E)^2 / E,

    which has k - 1 degrees of freedom. A large sum, and so a small p-value, shows that the
    values are not independent, or not uniform.

    The test goes back to Kendall and Babington Smith (1938). Lesson 12 teaches it.

    Parameters
    ----------
    u : list of floats in [0, 1]
        The values, in the order in which they came. Any left over at the end are not used.
    dimension : int from 1 to 19, default 2
        The number of values in a tuple.
    bins : int >= 2, optional
        The number of cells along each axis, for at most a million cells in all. Left out, it is
        the most for which each cell expects 5 tuples. Rounding alone can cause a rejection, so
        pass unrounded values. For two-digit random numbers, 0.00 to 0.99, give a divisor of 100.
    closed : "left" or "right", default "left"
        Where a value on an edge belongs: the cells are [a, b) or (a, b].
    alpha : float between 0 and 1, default 0.05
        The significance level. The hypothesis is rejected when the p-value is at most alpha.

    Returns
    -------
    SerialConclusion
        It displays the working, and has `statistic`, `df`, `critical`, `pvalue` and `reject`,
        and the grids of counts `observed` and `expected`.

    Examples
    --------
    Half of these values are low and half are high, but no pair mixes the two.

    >>> import rvcourse as rv
    >>> rv.serial_test([0.2, 0.2, 0.7, 0.7] * 10, dimension=2, bins=2)
    Serial test of 20 tuples of 2, with 2 cells per axis
    cell  observed O  expected E  (O − E)²/E
    1, 1          10           5           5
    1, 2           0           5           5
    2, 1           0           5           5
    2, 2          10           5           5
    χ² = 20 with 3 degrees of freedom, critical value 7.815, p = 0.0001697: ...

    RANDU passes in two dimensions, and fails in three:

    >>> u = rv.generator("randu").random(300_000)
    >>> [rv.serial_test(u, dimension, bins=20).reject for dimension in (2, 3)]
    [False, True]
    """
    dimension = integer("dimension", dimension, least=1, most=19)
    alpha, closed = proper_fraction("alpha", alpha), one_of("closed", closed, ("left", "right"))
    x = uniforms("u", u, fewest=dimension * (5 * 2**dimension if bins is None else 2))
    tuples = len(x) // dimension
    if bins is None:
        bins = int(min(tuples / 5, MOST_CELLS) ** (1 / dimension) + 1e-9)
    bins = integer("bins", bins, least=2, most=int(MOST_CELLS ** (1 / dimension) + 1e-9))

    shape, cells = (bins,) * dimension, bins**dimension
    cuts = cuts_on_paper(np.arange(bins + 1) / bins, closed)
    places = np.searchsorted(cuts, x[: tuples * dimension]).reshape(tuples, dimension)
    observed = np.bincount(np.ravel_multi_index(tuple(places.T), shape), minlength=cells)
    expected = np.full(cells, tuples / cells)
    statistic, df = float(pearson_terms(observed, expected).sum()), cells - 1
    thin = tuples < 5 * cells
    return SerialConclusion(
        title=f"Serial test of {tuples:,} tuples of {dimension}, with {bins:,} cells per axis",
        hypothesis="the values are independent uniforms",
        symbol="χ²",
        statistic=statistic,
        pvalue=float(special.chdtrc(df, statistic)),
        lower_tail=float(special.chdtr(df, statistic)),
        critical=float(special.chdtri(df, alpha)),
        alpha=alpha,
        df=df,
        remarks=("The cells expect fewer than 5 tuples, so the p-value is rough.",) * thin,
        observed=observed.reshape(shape),
        expected=expected.reshape(shape),
    )


def _varying(u: Any, fewest: int) -> Floats:
    x = observations("u", u, fewest)
    if x.min() == x.max():
        raise ValueError(f"Every value of u is {x[0]:g}: this test needs values that vary.")
    return x


def _normal_conclusion(
    title: str,
    quantity: str,
    n: int,
    observed: float,
    mean: float,
    variance: float,
    alpha: float,
    remarks: list[str],
) -> NormalConclusion:
    alpha = proper_fraction("alpha", alpha)
    if variance <= 0:
        raise ValueError("u has too few different values for this test.")
    sd = math.sqrt(variance)
    z = (observed - mean) / sd
    if n < FEWEST_FOR_NORMAL:
        remarks = [*remarks, f"With fewer than {FEWEST_FOR_NORMAL} values the p-value is rough."]
    return NormalConclusion(
        title=title,
        hypothesis="the values are independent",
        symbol="z",
        statistic=z,
        pvalue=float(2 * special.ndtr(-abs(z))),
        critical=float(-special.ndtri(alpha / 2)),
        alpha=alpha,
        remarks=tuple(remarks),
        steps={
            "values": n,
            f"observed {quantity}": observed,
            "expected if independent": mean,
            "standard deviation": sd,
            "z = (observed − expected)/sd": z,
        },
        observed=observed,
        expected=mean,
        sd=sd,
    )
