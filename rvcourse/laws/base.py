"""What the package's own distributions share: the methods of a frozen one of SciPy's."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from ..validation import TINY, Floats
from .bisection import invert
from .moments import Half, expectation

TIE = 1e-14  # probabilities this close, relative to their size, are equal on paper


def is_discrete(law: Any) -> bool:
    return hasattr(law, "pmf")


class Law:
    """A law given by its cdf. Subclasses add ``pdf`` or ``pmf``, and what they know exactly."""

    _low, _high = -math.inf, math.inf
    resolution = 0.0  # in tails of less probability than this, a numerical density is noise
    searches_for_quantiles = True  # so that each one costs dozens of calls of the cdf

    def _cdf(self, x: Floats) -> Any:
        raise NotImplementedError

    def _sf(self, x: Floats) -> Any:
        return 1 - self.cdf(x)

    def _ppf(self, u: Floats) -> Any:
        return invert(self._cdf, np.maximum(u, TINY), self._low, self._high)

    def _isf(self, u: Floats) -> Any:
        return self.ppf(1 - u)

    def support(self) -> tuple[float, float]:
        return self._low, self._high

    def cdf(self, x: Any) -> Any:
        inside = self._where_supported(self._cdf, x)
        return np.where(np.asarray(x) >= self._high, 1.0, np.clip(inside, 0, 1))[()]

    def sf(self, x: Any) -> Any:
        x = np.asarray(x, dtype=float)
        inside = np.clip(self._where_supported(self._sf, x), 0, 1)
        return np.select([x >= self._high, (x < self._low) | (x == -np.inf)], [0, 1], inside)[()]

    def ppf(self, u: Any) -> Any:
        u = np.asarray(u, dtype=float)
        return np.reshape(self._ppf(u.ravel()), u.shape)[()]

    def isf(self, u: Any) -> Any:
        u = np.asarray(u, dtype=float)
        return np.reshape(self._isf(u.ravel()), u.shape)[()]

    def median(self) -> float:
        return float(self.ppf(0.5))

    def mean(self) -> float:
        return self._expectation(lambda x: x)

    def var(self) -> float:
        mean = self.mean()
        return self._expectation(lambda x: (x - mean) ** 2) if math.isfinite(mean) else abs(mean)

    def std(self) -> float:
        return math.sqrt(self.var())

    @cached_property
    def _halves(self) -> tuple[Half, Half]:
        return Half(lambda u: self.ppf(1 - u), self._low), Half(self.ppf, self._high)

    def _expectation(self, function: Callable[[Floats], Floats]) -> float:
        return expectation(self._halves, function)

    def _where_supported(self, function: Callable[[Floats], Any], x: Any) -> Any:
        """``function(x)`` on the support, and 0 off it, where the function is never called."""
        x = np.asarray(x, dtype=float)
        inside = (x >= self._low) & (x <= self._high) & np.isfinite(x)
        out = np.where(np.isnan(x), np.nan, 0.0)
        if inside.any():
            out[inside] = function(x[inside])
        return out[()]

    def __repr__(self) -> str:
        return f"<{type(self).__name__} on [{self._low:g}, {self._high:g}]>"


class ContinuousLaw(Law):
    def _pdf(self, x: Floats) -> Any:
        step = np.maximum(1e-5 * self._spread, 1e-11 * np.abs(x))
        left, right = np.maximum(x - step, self._low), np.minimum(x + step, self._high)
        return (self.cdf(right) - self.cdf(left)) / (right - left)

    @cached_property
    def _spread(self) -> float:
        return float(np.ptp(self.ppf([0.25, 0.75]))) or 1.0

    def pdf(self, x: Any) -> Any:
        return self._where_supported(self._pdf, x)

    def logpdf(self, x: Any) -> Any:
        with np.errstate(divide="ignore"):
            return np.log(self.pdf(x))
