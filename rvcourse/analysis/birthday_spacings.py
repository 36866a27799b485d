"""The birthday-spacings test, which finds the lattice of a linear generator."""

from typing import Any

import numpy as np
from scipy import stats

from ..validation import integer
from .arguments import proper_fraction, uniforms
from .conclusion import StepwiseConclusion

FEWEST_BIRTHDAYS = 100
# Good generators may have only 31 bits, and a finer axis would test bits that are not there.
FINEST_AXIS = 2**28
MOST_DAYS = 2**62


def birthday_spacings_test(u: Any, dimension: int = 2, alpha: float = 0.05) -> StepwiseConclusion:
    """Turn each tuple into a day of a very long year, and count repeated gaps between the days.

    With n birthdays in k days the count is nearly Poisson with mean n^3 / 4k. Points on a
    lattice repeat their gaps far more often.
    """
    dimension = integer("dimension", dimension, least=1, most=16)
    alpha = proper_fraction("alpha", alpha)
    x = uniforms("u", u, fewest=FEWEST_BIRTHDAYS * dimension)
    n = len(x) // dimension
    # This year makes the mean about n^(1/3): small beside n, as the Poisson law requires.
    divisions = int((n ** (8 / 3) / 4) ** (1 / dimension)) + 1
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
        steps={
            "birthdays n": n,
            "days k": days,
            "expected repeats n³/4k": mean,
            "repeated spacings": repeats,
        },
    )
