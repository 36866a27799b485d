"""The distribution of what is written down, when a target's values are rounded."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..intake import Rounding
from ..laws import is_discrete, shape
from ..validation import TINY, Floats
from .targets import ROUNDING, as_on_paper, cdf_limits

NOISE = 1e-12  # in a difference of two cdfs


class RecordedLaw:
    """A discrete law, in which each point of the grid has the probability of its interval."""

    def __init__(self, exact: Any, rounding: Rounding) -> None:
        self.exact, self.rounding = exact, rounding
        # The side on which the intervals are closed.
        self.closed = "right" if rounding.direction == "up" else "left"

    def on_grid(self, x: Floats) -> Floats:
        """The nearest points of the grid, as they are typed: 0.3, and not 3 times 0.1."""
        points = replace(self.rounding, direction="nearest").record(x)
        typed = points.round(9)
        return np.where(abs(typed - points) <= ROUNDING * abs(points), typed, points)

    def cdf(self, x: Floats) -> Floats:
        nearest = self.on_grid(x)
        low, high = self.rounding.intervals(nearest)
        return self._before(np.where(nearest <= x, high, low))

    def sf(self, x: Floats) -> Floats:
        return 1 - self.cdf(x)

    def ppf(self, u: Floats) -> Floats:
        return self.on_grid(self.rounding.record(np.asarray(self.exact.ppf(u), float)))

    def pmf(self, x: Floats) -> Floats:
        low, high = self.rounding.intervals(x)
        chances = self._before(high) - self._before(low)
        # Far out in a tail the difference is lost, but the value is still possible.
        least = 0.0 if is_discrete(self.exact) else TINY * self._has_density(low, high)
        return np.where(self.on_grid(x) == x, np.where(chances > NOISE, chances, least), 0.0)

    def _has_density(self, low: Floats, high: Floats) -> Any:
        starts, ends = shape(self.exact).stretches.T
        low, high = as_on_paper(low, self.exact), as_on_paper(high, self.exact)
        return np.searchsorted(starts, high) > np.searchsorted(ends, low, side="right")

    def _before(self, boundary: Floats) -> Floats:
        """The probability of all the intervals that end at the boundary or before it."""
        below, up_to = cdf_limits(self.exact, as_on_paper(boundary, self.exact))
        return up_to if self.closed == "right" else below
