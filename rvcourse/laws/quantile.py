"""The distribution of a user's quantile function."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from ..validation import BELOW_ONE, TINY, Floats
from .bisection import invert_from_table
from .breaks import Breaks
from .explored import LEVELS, ExploredLaw, most_breaks
from .supports import reached_ends
from .user_functions import vectorised


class QuantileLaw(ExploredLaw):
    """The law of quantile(U). A decreasing formula, as with ln U for ln(1 - U), will do too."""

    searches_for_quantiles = False

    def __init__(self, quantile: Callable[..., Any]) -> None:
        self._quantile = vectorised(quantile, "quantile").between(0, 1)
        u = np.linspace(0, 1, 1025)
        x = self.value_at(u)
        self._decreasing = x[-2] < x[1]
        rises = np.diff(x[1:-1]) * (-1 if self._decreasing else 1)
        backwards = rises < -1e-9 * np.abs(x[2:-1])
        if backwards.any():
            place = u[backwards.argmax() + 1]
            raise ValueError(
                f"quantile must be monotone, but turns back near U={place:.3g}. Do its pieces meet?"
            )
        ends = self._quantile(np.array(self._usable))[:: -1 if self._decreasing else 1]
        self._low = float(ends[0]) if ends[0] <= x[1:-1].min() else -math.inf
        self._high = float(ends[1]) if ends[1] >= x[1:-1].max() else math.inf
        low, high = reached_ends(self)  # a formula may fail at an end that is finite
        self._low, self._high = min(low, float(x.min())), max(high, float(x.max()))

    @cached_property
    def _usable(self) -> tuple[float, float]:
        """From 0 to 1, less an end with a value of its own, as ceil(6 U) has at U = 0."""
        return self._usable_end(0, TINY, 2**-53), self._usable_end(1, BELOW_ONE)

    def _usable_end(self, end: float, *edges: float) -> float:
        """The first edge at which the value has changed, if it has changed to a level one."""
        for edge in edges:
            further = edge + (edge - end) * (0.001 if edge == TINY else 1)
            at_end, at_edge, beyond = self._quantile(np.array([end, edge, further]))
            if not math.isclose(at_end, at_edge, rel_tol=1e-9, abs_tol=1e-300):
                return edge if at_edge == beyond and np.isfinite([at_end, at_edge]).all() else end
        return end

    def value_at(self, u: Floats) -> Floats:
        u = u.clip(*self._usable)
        x = self._quantile(u)
        for edge in TINY, 2**-53, 2**-50:  # many formulas are infinite at U = 0 or U = 1
            failed = ~np.isfinite(x)
            if not failed.any():
                return np.asarray(x)
            x[failed] = self._quantile(u[failed].clip(edge, min(1 - edge, BELOW_ONE)))
        if not np.isfinite(x).all():
            place = np.isfinite(x).argmin()
            raise ValueError(
                f"quantile({u[place]:.6g}) is {x[place]}: it must be a finite number for 0 < U < 1."
            )
        return np.asarray(x)

    def one_value_at(self, u: float) -> float:
        return float(self.value_at(np.array([u]))[0])

    def _ppf(self, u: Floats) -> Any:
        return self.value_at(1 - u if self._decreasing else u)

    def _cdf(self, x: Floats) -> Any:
        u, quantiles = self._table
        first_past = invert_from_table(self._ppf, np.nextafter(x, np.inf), u, quantiles)
        return np.select([x >= quantiles[-1], first_past > u[0]], [1, first_past], 0)

    @cached_property
    def _table(self) -> tuple[Floats, Floats]:
        crowded_at_the_ends = 1 / (1 + np.exp(-math.pi * np.sinh(np.linspace(-3.1, 3.1, 2001))))
        u = np.unique([2**-53, *crowded_at_the_ends, BELOW_ONE])
        return u, self._ppf(u)

    @cached_property
    def _breaks(self) -> Breaks:
        grid = np.concatenate([[0], LEVELS, [1]])
        return Breaks(self._ppf, grid, self._spread, _blur, most_breaks(self._quantile))

    @cached_property
    def _atoms(self) -> Floats:
        return self._breaks.levels[[2, 0, 1]]

    @property
    def _gaps(self) -> Floats:
        return self._breaks.jumps[[2, 3, 0]]


def _blur(u: Floats) -> Floats:
    """Formulas in 1 - U see U only to 2**-53, however small it is."""
    return np.full(len(u), 2.0**-43)
