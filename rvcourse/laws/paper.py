"""Outcomes as they are on paper, where 0.1 + 0.2 and 0.3 are one number.

An outcome that was calculated has a slack: how far from it rounding may leave a sampled value.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..validation import Floats


def slack_of_sum(first: ArrayLike, second: ArrayLike) -> Floats:
    """The slack that calculating two terms and adding them brings. Whole numbers have none."""
    size = np.abs(first, dtype=float) + np.abs(second, dtype=float)
    whole = (np.rint(first) == first) & (np.rint(second) == second) & (size < 2**53)
    return np.where(whole, 0.0, 2 * np.finfo(float).eps * size)


def merged(values: Floats, slack: Floats) -> tuple[Floats, Floats, NDArray[np.intp]]:
    """The distinct outcomes in order, their slacks, and the outcome that each value belongs to."""
    order = np.argsort(values, kind="stable")
    values, slack = values[order], slack[order]
    begins = np.append(True, np.diff(values) > np.maximum(slack[:-1], slack[1:]))
    starts, slots = np.flatnonzero(begins), np.cumsum(begins) - 1
    outcomes = shortest(values[starts], np.maximum.reduceat(slack, starts))
    slack = np.maximum.reduceat(slack + np.abs(values - outcomes[slots]), starts)
    return outcomes, slack, slots[np.argsort(order)]


def shortest(values: Floats, slack: Floats) -> Floats:
    """Each value as a short decimal, if one lies within its slack."""
    with np.errstate(all="ignore"):
        scale = 10 ** np.floor(-np.log10(1000 * slack)).clip(0, 22)
        decimals = np.rint(values * scale) / scale + 0.0
        return np.where(np.abs(decimals - values) <= slack, decimals, values)


def snapped(x: ArrayLike, outcomes: Floats, slack: ArrayLike) -> Floats:
    """x, with each value that is within the slack of an outcome moved onto it."""
    x = np.asarray(x, dtype=float)
    nearest = np.searchsorted(outcomes[:-1] / 2 + outcomes[1:] / 2, x)
    close = np.abs(x - outcomes[nearest]) <= np.broadcast_to(slack, outcomes.shape)[nearest]
    return np.where(close, outcomes[nearest], x)
