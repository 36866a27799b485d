"""Solving F(x) = u for a function that never decreases, for many u at once."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..validation import HUGE, TINY, Floats

Rising = Callable[[Floats], Any]


def _in_order(bits: NDArray[np.int64]) -> NDArray[np.int64]:
    """Bit patterns of floats to integers in the floats' own order, and back again."""
    return np.where(bits < 0, np.iinfo(np.int64).min - bits, bits)


def invert(function: Rising, u: Floats, low: Any, high: Any) -> Floats:
    """The least float x in [low, high] with function(x) >= u, by bisection.

    Halving a range of bit patterns finds x to the last bit in at most 64 steps, whatever its size.
    """
    below, above = (
        _in_order(np.full(len(u), end, dtype=float).view(np.int64))
        for end in (np.maximum(low, -HUGE), np.minimum(high, HUGE))
    )
    while (unsettled := np.flatnonzero(below < above)).size:
        a, b = below[unsettled], above[unsettled]
        middle = (a >> 1) + (b >> 1) + (a & b & 1)
        reached = function(_in_order(middle).view(float)) >= u[unsettled]
        below[unsettled] = np.where(reached, a, middle + 1)
        above[unsettled] = np.where(reached, middle, b)
    return _in_order(above).view(float)


def invert_from_table(function: Rising, u: Floats, x: Floats, heights: Floats) -> Floats:
    """The same, sooner: from the function's ``heights`` at x, and a root finder's bracket."""
    from scipy.optimize.elementwise import find_root

    def excess(x: Floats, u: Floats) -> Floats:
        difference = function(x) - u
        return np.where(difference == 0, 2 * TINY, difference)  # a flat stretch is past the root

    cell = np.maximum.accumulate(heights)[1:-1].searchsorted(u)
    with np.errstate(all="ignore"):
        found = find_root(excess, (x[cell], x[cell + 1]), args=(u,), maxiter=12)
    bracketed = (found.f_bracket[0] < 0) & (found.f_bracket[1] > 0)
    low, high = np.where(bracketed, found.bracket, (x[cell], x[cell + 1]))
    return invert(function, u, low, high)
