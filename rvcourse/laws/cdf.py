"""The distribution of a user's cdf."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from ..validation import HUGE, TINY, Floats, ordered, real
from .bisection import invert_from_table
from .breaks import Breaks
from .explored import LEVELS, ExploredLaw, most_breaks
from .user_functions import vectorised

# Books round their constants, so a cdf may miss 0 and 1 by this much.
CDF_SLACK = 1e-3


class CdfLaw(ExploredLaw):
    """F is 0 below ``low``, so a formula that starts above 0 has an atom there."""

    def __init__(self, cdf: Callable[..., Any], low: float, high: float) -> None:
        self._low, self._high = real("low", low), real("high", high)
        ordered(self._low, self._high)
        self._function = vectorised(cdf, "cdf").between(self._low, self._high)
        x, heights = self._survey()
        # Beyond the surveyed points the formula may overflow, and no probability is left.
        starts_with_atom = math.isfinite(self._low) and heights[0] > 0
        first = 0 if starts_with_atom else max(int(np.argmax(heights > heights[0])) - 1, 0)
        last = int(np.argmax(heights >= heights[-1]))
        self._bracket = float(x[first]), float(x[last])
        self._table = x[first : max(last, first + 1) + 1], heights[first : max(last, first + 1) + 1]
        start, end = self._ppf(np.array([1e-3, 1 - 1e-3]))
        self._check(np.linspace(start, end, 513))
        self._check(np.linspace(x[0], x[-1], 513) if math.isfinite(self._high - self._low) else x)

    def _survey(self) -> tuple[Floats, Floats]:
        """The cdf at every scale of x, as far out as it can be computed."""
        low, high = self._low, self._high
        if math.isfinite(high) and np.isnan(self._function(high)):  # as with (1 - x) ln(1 - x)
            high = math.nextafter(high, low)
        anchor = low if math.isfinite(low) else high if math.isfinite(high) else 0.0
        reach = np.geomspace(1e-300, 1e300, 4001)
        x = np.concatenate([anchor - reach, [anchor], anchor + reach])
        x = np.unique(x.clip(max(low, -HUGE), min(high, HUGE)))
        x, heights = self._outwards(x, anchor + 1 if math.isinf(high) else high)
        known = np.flatnonzero(np.isfinite(heights))
        if not known.size:
            raise ValueError(f"cdf is not a number anywhere between low={low} and high={high}.")
        x, heights = x[known], heights[known]
        if math.isinf(high):  # stop where it arrives: rounding can spoil a formula further out
            arrived = np.flatnonzero((np.abs(heights - 1) < 1e-16) & (x > anchor))
            stop = arrived[0] + 1 if arrived.size else None
            x, heights = x[:stop], heights[:stop]
        most = max(1 - CDF_SLACK, heights[-1]) if math.isfinite(low) else CDF_SLACK
        if not -CDF_SLACK <= heights[0] < most:
            raise ValueError(
                f"cdf must start from 0, but it is {heights[0]:.4g} at x={x[0]:.4g}. "
                "Give low= and high=, the range on which its formula holds."
            )
        if abs(heights[-1] - 1) > CDF_SLACK:
            raise ValueError(
                f"cdf must end at 1, but it is {heights[-1]:.4g} at x={x[-1]:.4g}. "
                "Give low= and high=, the range on which its formula holds. To cut a distribution "
                "off, divide its cdf by the last value; to censor it, make the cdf 1 from there on."
            )
        return x, heights

    def _outwards(self, x: Floats, near: float) -> tuple[Floats, Floats]:
        """Go no further than needed, as a cdf that is a sum would take for ever at 1e300."""
        first = int(x.searchsorted(near, side="right"))
        found = [self._function(x[:first])]
        for start in range(first, len(x), 4):
            found.append(self._function(x[start : start + 4]))
            if ((np.diff(found[-1]) == 0) & (np.abs(found[-1][1:] - 1) < 1e-13)).any():
                break
        heights = np.concatenate(found)
        return x[: len(heights)], heights

    def _check(self, x: Floats) -> None:
        heights = self._function(x)
        x, heights = x[np.isfinite(heights)], heights[np.isfinite(heights)]
        falls = np.maximum.accumulate(heights) - heights > CDF_SLACK
        if falls.any():
            raise ValueError(
                f"cdf must never decrease, but it does near x={x[falls.argmax()]:.4g}."
            )

    def _formula(self, x: Floats) -> Floats:
        x = x.clip(*self._bracket)
        heights: Floats = self._function(x)
        failed = np.isnan(heights)
        if failed.any():  # a formula such as 0/0 may fail at one point, and hold beside it
            beside = x[failed] + 1e-9 * np.maximum(np.abs(x[failed]), 1)
            heights[failed] = self._function(np.minimum(beside, self._bracket[1]))
        if np.isnan(heights).any():
            raise ValueError(f"cdf({x[np.isnan(heights)][0]:.6g}) is NaN: it must be a number.")
        return heights

    def _solve(self, u: Floats) -> Floats:
        return invert_from_table(self._formula, u.clip(TINY, self._table[1][-1]), *self._table)

    @cached_property
    def _last(self) -> float:
        """The greatest value. It takes any probability by which the formula falls short of 1."""
        return float(self._solve(np.ones(1))[0])

    def _rising(self, x: Floats) -> Floats:
        inside = np.where(x < self._bracket[0], 0, self._formula(x).clip(0, 1))
        return inside if self._table[1][-1] >= 1 else np.where(x >= self._last, 1, inside)

    def _cdf(self, x: Floats) -> Any:
        found, meant = self._misplaced
        if found.size:
            slot = np.minimum(np.maximum(found, meant).searchsorted(x), len(found) - 1)
            found, meant = found[slot], meant[slot]
            before = np.minimum(x, np.nextafter(found, -np.inf))
            x = np.where(x >= meant, np.maximum(x, found), before)
        return self._rising(x)

    def _ppf(self, u: Floats) -> Any:
        x = self._solve(u)
        x[(u == 0) & (x - self._low < 1e-100)] = self._low
        tidy = _tidied(x, 1.0)
        if (tidy != x).any():  # seldom, so that most cdfs are never searched for their atoms
            return np.where(np.isin(x, self._misplaced[0]), tidy, x)
        return x

    @cached_property
    def _misplaced(self) -> tuple[Floats, Floats]:
        """Jumps that a <= or a rounding error puts just beside a round number, and that number."""
        found = self._breaks.jumps[1]
        meant = _tidied(found, min(float(np.ptp(self._raw_quantiles)), 1.0) or 1.0)
        moved = (found != meant) & (meant >= self._low) & (meant <= self._high)
        return found[moved], meant[moved]

    @cached_property
    def _raw_quantiles(self) -> Floats:
        return self._solve(LEVELS)

    @cached_property
    def _breaks(self) -> Breaks:
        x = np.append(self._raw_quantiles, np.clip(0, *self._raw_quantiles[[0, -1]]))
        grid = np.union1d(x, np.nextafter(x, -np.inf))
        return Breaks(self._rising, grid, 1.0, _blur, most_breaks(self._function))

    @cached_property
    def _atoms(self) -> Floats:
        atoms = self._breaks.jumps[1:].copy()
        atoms[0, np.isin(atoms[0], self._misplaced[0])] = self._misplaced[1]
        return atoms

    @property
    def _gaps(self) -> Floats:
        return self._breaks.levels[:3]


def _blur(x: Floats) -> Floats:
    return 2**10 * np.spacing(np.abs(x))


def _tidied(x: Floats, scale: float) -> Floats:
    """x to nine decimals, where the two differ only by a rounding error."""
    rounded = np.round(x.clip(-1e5, 1e5), 9) + 0.0
    return np.where(np.abs(rounded - x) <= 1e-15 * np.maximum(np.abs(x), scale), rounded, x)
