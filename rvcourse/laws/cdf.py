"""The distribution of a user's cdf."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..validation import HUGE, TINY, Floats, ordered, real
from .base import ContinuousLaw
from .bisection import invert_from_table
from .user_functions import vectorised

# Books round their constants, so a cdf may miss 0 and 1 by this much.
CDF_SLACK = 1e-3


class CdfLaw(ContinuousLaw):
    resolution = 1e-7

    def __init__(self, cdf: Callable[..., Any], low: float, high: float) -> None:
        self._function = vectorised(cdf, "cdf")
        self._low, self._high = real("low", low), real("high", high)
        ordered(self._low, self._high)
        x, heights = self._survey()
        # Beyond the surveyed points the formula may overflow, and no probability is left.
        first = max(int(np.argmax(heights > heights[0])) - 1, 0)
        last = int(np.argmax(heights >= heights[-1]))
        self._bracket = float(x[first]), float(x[last])
        self._table = x[first : max(last, first + 1) + 1], heights[first : max(last, first + 1) + 1]
        start, end = self._ppf(np.array([1e-3, 1 - 1e-3]))
        self._check(np.linspace(start, end, 513))
        self._check(np.linspace(x[0], x[-1], 513) if math.isfinite(high - low) else x)

    def _survey(self) -> tuple[Floats, Floats]:
        """The cdf at every scale of x, as far out as it can be computed."""
        low, high = self._low, self._high
        anchor = low if math.isfinite(low) else high if math.isfinite(high) else 0.0
        reach = np.geomspace(1e-300, 1e300, 4001)
        x = np.concatenate([anchor - reach, [anchor], anchor + reach])
        x = np.unique(x.clip(max(low, -HUGE), min(high, HUGE)))
        heights = self._function(x)
        known = np.flatnonzero(np.isfinite(heights))
        if not known.size:
            raise ValueError(f"cdf is not a number anywhere between low={low} and high={high}.")
        x, heights = x[known], heights[known]
        if math.isinf(high):  # stop where it arrives: rounding can spoil a formula further out
            arrived = np.flatnonzero((np.abs(heights - 1) < 1e-16) & (x > anchor))
            stop = arrived[0] + 1 if arrived.size else None
            x, heights = x[:stop], heights[:stop]
        if not -CDF_SLACK <= heights[0] < (1 - CDF_SLACK if math.isfinite(low) else CDF_SLACK):
            raise ValueError(
                f"cdf must start from 0, but it is {heights[0]:.4g} at x={x[0]:.4g}. "
                "Give low= and high=, the range on which its formula holds."
            )
        if abs(heights[-1] - 1) > CDF_SLACK:
            raise ValueError(
                f"cdf must end at 1, but it is {heights[-1]:.4g} at x={x[-1]:.4g}. "
                "Give low= and high=, the range on which its formula holds."
            )
        return x, heights

    def _check(self, x: Floats) -> None:
        heights = self._function(x)
        x, heights = x[np.isfinite(heights)], heights[np.isfinite(heights)]
        falls = np.maximum.accumulate(heights) - heights > CDF_SLACK
        if falls.any():
            raise ValueError(
                f"cdf must never decrease, but it does near x={x[falls.argmax()]:.4g}."
            )

    def _cdf(self, x: Floats) -> Any:
        x = x.clip(*self._bracket)
        heights = self._function(x)
        failed = np.isnan(heights)
        if failed.any():  # a formula such as 0/0 may fail at one point, and hold beside it
            heights[failed] = self._function(x[failed] + 1e-9 * np.maximum(np.abs(x[failed]), 1))
        if np.isnan(heights).any():
            raise ValueError(f"cdf({x[np.isnan(heights)][0]:.6g}) is NaN: it must be a number.")
        return heights

    def _ppf(self, u: Floats) -> Any:
        x = invert_from_table(self._cdf, u.clip(TINY, self._table[1][-1]), *self._table)
        return np.where((u == 0) & (x - self._low < 1e-100), self._low, x)
