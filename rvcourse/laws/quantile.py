"""The distribution of a user's quantile function."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from ..validation import BELOW_ONE, TINY, Floats
from .base import ContinuousLaw, quantile_nodes
from .bisection import invert_from_table
from .user_functions import vectorised


class QuantileLaw(ContinuousLaw):
    """The law of quantile(U). A decreasing formula, as with ln U for ln(1 - U), will do too."""

    resolution = 1e-7

    def __init__(self, quantile: Callable[..., Any]) -> None:
        self._quantile = vectorised(quantile, "quantile")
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
        ends = self._quantile(np.array([1.0, 0.0] if self._decreasing else [0.0, 1.0]))
        self._low = float(ends[0]) if ends[0] <= x[1:-1].min() else -math.inf
        self._high = float(ends[1]) if ends[1] >= x[1:-1].max() else math.inf

    def value_at(self, u: Floats) -> Floats:
        x = self._quantile(u)
        for edge in TINY, 2**-53:  # many formulas are infinite at U = 0 or U = 1
            failed = ~np.isfinite(x)
            if not failed.any():
                return np.asarray(x)
            x[failed] = self._quantile(u[failed].clip(edge, BELOW_ONE))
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
        return np.where(first_past > u[0], first_past, 0)

    @cached_property
    def _table(self) -> tuple[Floats, Floats]:
        u = np.unique([2**-53, *quantile_nodes(1000)[0], BELOW_ONE])
        return u, self._ppf(u)
