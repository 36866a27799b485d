"""Small operations that take one number or an array alike.

A sampler's formula is written once, and runs on a single uniform or on a block of them.
NumPy's own versions of these would spend microseconds on a single number.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..validation import HUGE, TINY


def clamp(x: Any, low: float = -HUGE, high: float = HUGE) -> Any:
    if not isinstance(x, np.ndarray):
        return low if x < low else high if x > high else x
    # Looking is cheaper than clipping, and there is seldom anything to clip.
    too_low = low > -HUGE and x.min(initial=low) < low
    return x.clip(low, high) if too_low or (high < HUGE and x.max(initial=high) > high) else x


def log(u: Any) -> Any:
    """ln u, with 0 read as the smallest positive float, so that the result is finite."""
    return np.log(clamp(u, TINY))


def complement(u: Any) -> Any:
    """1 - u, with 1 read as the largest float below it, so that the result is positive."""
    return clamp(1 - u, 2**-53)


def floor_index(x: Any) -> Any:
    """The whole part of a number that is not negative."""
    return x.astype(np.int64) if isinstance(x, np.ndarray) else int(x)


def look_up(table: Any, index: Any) -> Any:
    return table.take(index, mode="clip") if isinstance(index, np.ndarray) else table.item(index)


def choose(condition: Any, if_true: Any, if_false: Any) -> Any:
    if isinstance(condition, np.ndarray):
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false


def pair(first: Any, second: Any) -> Any:
    """Two values from each round, side by side."""
    if not isinstance(first, np.ndarray):
        return first, second
    both = np.empty((len(first), 2), first.dtype)
    both[:, 0], both[:, 1] = first, second
    return both


def redo(values: Any, where: Any, slow: Callable[..., Any], *inputs: Any) -> Any:
    """Replace the few values that a quick formula could not settle with ``slow(*inputs)``."""
    if not isinstance(where, np.ndarray):
        return slow(*inputs) if where else values
    places = where.nonzero()[0]
    if places.size:
        values[places] = slow(*(x[..., places] for x in inputs))
    return values


def is_under(u: Any, bound: Any) -> Any:
    """U <= bound as on paper, where a tie is accepted, but never where the density is 0."""
    return u < bound * (1 + 1e-11)
