"""The sides of a box that the user has left out."""

import math
from typing import Any

import numpy as np

from ..laws import is_discrete
from ..validation import warn
from .reach import NEGLIGIBLE, formula_beyond, points_beyond, probability_between
from .survey import Survey


class LeftOut(int):
    """A default that can be told from the same number given on purpose."""


LOW, HIGH = LeftOut(0), LeftOut(1)


def sides_around(law: Any, low: float, high: float) -> tuple[float, float]:
    """The default box if it suits the distribution, and else the ends of its support."""
    if is_discrete(law):
        return low, high
    start, end = _widest(low, high)
    asked = probability_between(law, start, end)
    holds_it = low < high and probability_between(law, low, high) >= (1 - NEGLIGIBLE) * asked > 0
    start, end = np.clip(law.support(), start, end).tolist()
    if holds_it and end - start > 1e-3 * (high - low):
        return low, high
    sides = (
        start if isinstance(low, LeftOut) else low,
        end if isinstance(high, LeftOut) else high,
    )
    names = [name for name, side in zip(["low=", "high="], sides, strict=True) if math.isinf(side)]
    if names:
        raise ValueError(
            f"No box holds this distribution, whose support goes from {start:g} to {end:g}. Give "
            f"{' and '.join(names)} to truncate it, or use rv.rejection with a proposal whose "
            "tails are at least as heavy."
        )
    return sides


def warn_if_cut(survey: Survey, low: float, high: float) -> None:
    """Warn of a formula that has area 1, but only with what lies beyond a default side."""
    ends = zip((survey.low, survey.high), _widest(low, high), strict=True)
    outside = [points_beyond(survey, edge, limit) for edge, limit in ends if edge != limit]
    if not outside:
        return
    x, y, *_ = survey.glance
    with np.errstate(all="ignore"):
        inside = np.trapezoid(np.where(np.isfinite(y), y, 0), x)
    if inside > 0.99:
        return
    beyond = sum(formula_beyond(survey, points)[1] for points in outside)
    if beyond > 0.01 and abs(inside + beyond - 1) < 0.01:
        warn(
            f"Only {100 * inside:.3g}% of this density lies between {low:g} and {high:g}, and the "
            "rest is cut off, because a box goes from 0 to 1 unless it is told otherwise. Give "
            "both low= and high=, or use rv.rejection if the density has no end."
        )


def _widest(low: float, high: float) -> tuple[float, float]:
    return (
        -math.inf if isinstance(low, LeftOut) else low,
        math.inf if isinstance(high, LeftOut) else high,
    )
