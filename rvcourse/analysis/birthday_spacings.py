"""The birthday-spacings test, which finds the lattice of a linear generator."""

from typing import Any

import numpy as np
from scipy import stats

from ..intake import find_rounding
from ..validation import Floats, integer, probability
from .arguments import proper_fraction, uniforms
from .conclusion import StepwiseConclusion

FEWEST_BIRTHDAYS = 100
# Good generators may have only 31 bits, and a finer axis would test bits that are not there.
FINEST_AXIS = 2**28
MOST_DAYS = 2**62


def birthday_spacings_test(
    u: Any, dimension: int = 2, alpha: float = 0.05, *, resolution: float | None = None
) -> StepwiseConclusion:
    """Test whether uniforms lie on a regular lattice, by counting repeated gaps between them.

    Each tuple of successive values picks one of k tiny cells, which is thought of as a birthday
    in a year of k days. The n birthdays are sorted, and the spacings between neighbours are
    taken. The statistic is the number of spacings that repeat an earlier one. For independent
    uniforms it is close to Poisson, with

        mean = n^3 / (4k).

    The length k of the year is chosen to make that mean about the cube root of n. The points of
    an LCG are separated by the same few steps again and again, so they give far more repeats.

    Marsaglia (1985) proposed the test. Lesson 12 teaches it.

    Parameters
    ----------
    u : list of floats in [0, 1]
        The values, in the order in which they came. At least 100 tuples are
        needed, and a fine lattice shows only with many thousands. The most allowed is about
        2,400 values in one dimension, and 7 million in two.
    dimension : int from 1 to 16, default 2
        The number of values that make one birthday.
    alpha : float between 0 and 1, default 0.05
        The significance level. The hypothesis is rejected when the p-value is at most alpha.
    resolution : float >= 0, optional
        The step to which the values were rounded, or 0 if they are a generator's own. Left out,
        values with few decimal places are taken as rounded. Rounding makes a lattice of its own,
        so the values are refused if it is coarser than the cells.

    Returns
    -------
    StepwiseConclusion
        It displays the working, and has `statistic` (the repeats), `pvalue`, `reject`, and
        `critical`, the largest number of repeats that is not rejected.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.birthday_spacings_test(rv.generator("minstd").random(100_000))
    Birthday spacings in 2 dimensions
    quantity                       value
    birthdays n                    50000
    days k                  848255736064
    expected repeats n³/4k         36.84
    repeated spacings               4773
    Repeats = 4773, critical value 47, p < 1e-10: at the 0.05 level, reject ...

    A better generator gives about as many repeats as it should:

    >>> rv.birthday_spacings_test(rv.generator("mrg32k3a").random(100_000)).statistic
    41
    """
    dimension = integer("dimension", dimension, least=1, most=16)
    alpha = proper_fraction("alpha", alpha)
    x = uniforms("u", u, fewest=FEWEST_BIRTHDAYS * dimension)
    n = len(x) // dimension
    # This year makes the mean about n^(1/3): small beside n, as the Poisson law requires.
    divisions = int((n ** (8 / 3) / 4) ** (1 / dimension)) + 1
    steps, remarks = _recorded_steps(x, resolution), []
    if steps is not None and steps < divisions:
        raise ValueError(
            f"u is rounded to steps of {1 / steps:g}, but {len(x):,} values need {divisions:,} "
            "cells on each axis, so the rounding alone would fail the test. Pass unrounded values "
            "or fewer, or raise the dimension. If they are a generator's own, pass resolution=0."
        )
    if steps is not None and steps < 10 * divisions:
        # Each cell gets equally many of the recorded values, among which 1 counts as 0.
        divisions = steps // max(k for k in range(1, steps // divisions + 1) if steps % k == 0)
        x = (np.floor(x * steps + 0.25) % steps + 0.5) / steps
        remarks.append(
            f"The values are rounded to steps of {1 / steps:g}, and the cells fit those."
        )
    days = divisions**dimension
    if divisions > FINEST_AXIS or days > MOST_DAYS:
        advice = "raise the dimension or " * (divisions > FINEST_AXIS)
        raise ValueError(
            f"u has too many values ({len(x):,}) for dimension={dimension}: {advice}pass fewer."
        )

    digits = np.minimum((x[: n * dimension] * divisions).astype(np.int64), divisions - 1)
    birthdays = np.sort(digits.reshape(n, dimension) @ divisions ** np.arange(dimension)[::-1])
    spacings = np.sort(np.diff(birthdays, append=birthdays[0] + days))
    repeats = int(np.count_nonzero(spacings[1:] == spacings[:-1]))
    mean = n**3 / (4 * days)
    return StepwiseConclusion(
        title=f"Birthday spacings in {dimension} dimension{'s' * (dimension != 1)}",
        hypothesis="the values are independent uniforms",
        symbol="Repeats",
        statistic=repeats,
        pvalue=float(stats.poisson.sf(repeats - 1, mean)),
        lower_tail=float(stats.poisson.cdf(repeats, mean)),
        critical=int(stats.poisson.isf(alpha, mean)),
        alpha=alpha,
        remarks=tuple(remarks),
        steps={
            "birthdays n": n,
            "days k": days,
            "expected repeats n³/4k": mean,
            "repeated spacings": repeats,
        },
    )


def _recorded_steps(x: Floats, resolution: float | None) -> int | None:
    """How many steps of the rounding make 1. A grid such as k/64 is the generator's own."""
    if resolution is not None:
        return round(1 / resolution) if probability("resolution", resolution) else None
    grid = find_rounding(x)
    if grid is None or grid.step > 0.1:
        return None
    steps = round(1 / grid.step)
    return steps if str(steps).rstrip("0") in ("1", "2", "5") else None
