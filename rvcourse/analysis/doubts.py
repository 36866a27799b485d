"""Remarks on a rejection that may come from the way in which the data were written down."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import numpy as np

from ..intake import Rounding
from ..laws import is_discrete
from .conclusion import Conclusion
from .hypothesis import Hypothesis, rivals
from .recorded import NOISE, RecordedLaw
from .targets import cdf_limits

Result = TypeVar("Result", bound=Conclusion)

HEAPED = (
    "Some values are repeated more often than the target allows. Rounding that the test has not "
    "allowed for, as to significant digits or to favourite numbers, can alone cause a rejection."
)
ROOM_FOR_HEAPS = 10  # counts with a smaller range hold too few round numbers


def concluded(test: Callable[[Hypothesis], Result], hypothesis: Hypothesis) -> Result:
    """The result of the test. A rejection stands, but says what else could explain it."""
    result = test(hypothesis)
    if not result.reject:
        return result
    doubts = _other_direction(test, hypothesis) + [HEAPED] * _is_heaped(hypothesis)
    return replace(result, remarks=(*result.remarks, *doubts))


def _other_direction(test: Callable[[Hypothesis], Result], hypothesis: Hypothesis) -> list[str]:
    for rival in rivals(hypothesis):
        try:
            if not test(rival).reject:
                return [
                    f"The test would not reject if the data were {rival.rounding}, which moves "
                    f"them by half a step. If they were, pass "
                    f"rounding={rival.law.rounding.direction!r}."
                ]
        except ValueError:
            continue  # a rival that cannot be tested explains nothing
    return []


def _is_heaped(hypothesis: Hypothesis) -> bool:
    """Whether more pairs of values are tied than a smooth distribution could explain.

    On a grid, the counts on either side of a value tell how many to expect there, even if the
    target is rather wrong. Without a grid, only the target's atoms should have ties.
    """
    x, grid = hypothesis.data, hypothesis.grid
    if is_discrete(hypothesis.exact) and not grid:
        if np.ptp(x) <= ROOM_FOR_HEAPS or (x % 1).any():
            return False
        grid = Rounding(1.0)
    if grid:
        law = RecordedLaw(hypothesis.exact, grid)
        x = np.sort(law.on_grid(x))
        values, counts = np.unique(x, return_counts=True)
        sides = law.on_grid(values - grid.step), law.on_grid(values + grid.step)
        beside = sum(np.searchsorted(x, v, "right") - np.searchsorted(x, v) for v in sides)
        room = law.pmf(sides[0]) + law.pmf(sides[1])
        chances = law.pmf(values)
        telling = room > chances / 2 + NOISE  # an atom's neighbours say little about it
        expected = beside * chances / np.maximum(room, NOISE)
    else:
        values, counts = hypothesis.tally
        below, up_to = cdf_limits(hypothesis.exact, values)
        telling, expected = below == up_to, np.zeros(len(values))
    tied, explained = (counts * (counts - 1))[telling].sum(), (counts * expected)[telling].sum()
    # For Poisson counts, the difference has a variance of about 3 times either sum.
    return bool(tied - explained > 4 * math.sqrt(3 * tied))
