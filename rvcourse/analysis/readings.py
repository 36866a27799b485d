"""The ways in which recorded values may be read: as exact, or as standing for intervals."""

import math

import numpy as np

from ..intake import Rounding
from ..validation import Floats
from .evidence import spread_of

FEW = 0.1  # of the values


def edges_of(x: Floats) -> tuple[float, ...]:
    """The 0 of data that are otherwise positive, and the 1 of proportions, if x holds them."""
    if x.min() < 0:
        return ()
    return tuple(edge for edge, extreme in [(0.0, x.min()), (1.0, x.max())] if edge == extreme)


def is_coarse(rounding: Rounding, x: Floats) -> bool:
    """Whether a step is as large as the standard error of the mean."""
    return rounding.step >= spread_of(x) / math.sqrt(len(x))


def matters(rounding: Rounding, x: Floats) -> bool:
    """Whether to take the values as exact would mislead.

    Fine rounding does so only if it makes ties, and puts values where densities are 0 or infinite.
    """
    tied = len(np.unique(x)) <= (1 - FEW) * len(x)
    return is_coarse(rounding, x) or (tied and bool(edges_of(x)))
