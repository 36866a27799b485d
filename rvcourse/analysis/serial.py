"""The serial test, of how evenly successive values fill a square or a cube."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ..samplers import uniform
from ..validation import Floats, integer, one_of
from .arguments import proper_fraction, uniforms
from .cell_edges import MOST_CELLS, Edges
from .cells import LEAST_EXPECTED, shifts_the_sum
from .chi_square import pearson_terms
from .conclusion import Columns, Conclusion
from .doubts import concluded
from .hypothesis import Hypothesis, hypothesis_of

MOST_CELLS_LISTED = 36
UNIFORM = uniform(low=0, high=1)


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
        counts, means = self.observed.ravel(), self.expected.ravel()
        terms = pearson_terms(counts, means)
        if len(counts) > MOST_CELLS_LISTED:
            quantities = {
                "cells": len(counts),
                "expected on average" if np.ptp(means) else "expected in each": means.mean(),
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
            "expected E": means,
            "(O − E)²/E": terms,
        }


def serial_test(
    u: Any,
    dimension: int = 2,
    bins: int | None = None,
    closed: str = "left",
    alpha: float = 0.05,
    *,
    resolution: float | None = None,
    rounding: str | None = None,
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
        the most for which each cell expects 5 tuples.
    closed : "left" or "right", default "left"
        Where a value on an edge belongs: the cells are [a, b) or (a, b].
    alpha : float between 0 and 1, default 0.05
        The significance level. The hypothesis is rejected when the p-value is at most alpha.
    resolution : float >= 0, optional
        The step to which the data were rounded, or 0 to take them as exact. Left out, it is
        found from the data, and allowed for if it is coarse enough to matter. A cell's E then
        depends on how many of the possible values it holds.
    rounding : "nearest", "down" or "up", optional
        How they were rounded. Left out, it is to the nearest, unless the values at an end of the
        support show another way, as uniforms from 0.00 to 0.99 do.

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
    Some values are repeated more often than the target allows. ...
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
    most = int(MOST_CELLS ** (1 / dimension) + 1e-9)
    affordable = min(int((tuples / 5) ** (1 / dimension) + 1e-9), most)
    per_axis = affordable if bins is None else integer("bins", bins, least=2, most=most)

    def matters(exact: Hypothesis, recorded: Hypothesis) -> bool:
        chances = _axis(per_axis, closed).chances
        return shifts_the_sum(chances(exact.law), chances(recorded.law), tuples, dimension)

    def test(hypothesis: Hypothesis) -> SerialConclusion:
        cells = per_axis
        if hypothesis.rounding and bins is None:
            # Widen the cells to a whole number of steps, so that none expects too few.
            steps = round(1 / hypothesis.rounding.step)
            cells = max(2, steps // max(1, math.ceil(steps / per_axis)))
        return _conclude(hypothesis, dimension, cells, closed, alpha)

    return concluded(test, hypothesis_of(x, UNIFORM, resolution, rounding, matters))


def _conclude(
    hypothesis: Hypothesis, dimension: int, per_axis: int, closed: str, alpha: float
) -> SerialConclusion:
    tuples = len(hypothesis.x) // dimension
    axis, shape = _axis(per_axis, closed), (per_axis,) * dimension
    places = axis.places(hypothesis.x[: tuples * dimension]).reshape(tuples, dimension)
    if hypothesis.rounding:
        sides = np.meshgrid(*[axis.chances(hypothesis.law)] * dimension)
        expected = tuples * np.prod(sides, axis=0).ravel()
    else:
        expected = np.full(per_axis**dimension, tuples / per_axis**dimension)
    observed = np.bincount(np.ravel_multi_index(tuple(places.T), shape), minlength=len(expected))
    cells = max(2, int(np.count_nonzero(expected)))
    statistic, df = float(pearson_terms(observed, expected).sum()), cells - 1
    remarks = list(hypothesis.remarks)
    if tuples < LEAST_EXPECTED * cells:
        remarks.append("The cells expect fewer than 5 tuples, so the p-value is rough.")
    return SerialConclusion(
        title=f"Serial test of {tuples:,} tuples of {dimension}, with {per_axis:,} cells per axis",
        hypothesis="the values are independent uniforms",
        symbol="χ²",
        statistic=statistic,
        pvalue=float(special.chdtrc(df, statistic)),
        lower_tail=float(special.chdtr(df, statistic)),
        critical=float(special.chdtri(df, alpha)),
        alpha=alpha,
        df=df,
        remarks=tuple(remarks),
        observed=observed.reshape(shape),
        expected=expected.reshape(shape),
    )


def _axis(bins: int, closed: str) -> Edges:
    return Edges.closed_on(closed, np.arange(bins + 1) / bins)
