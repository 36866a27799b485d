"""SciPy's distributions of whole numbers, made safe at the edges and at their steps."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..validation import Floats
from .base import TIE, Law

Reached = Callable[[Floats, Floats], NDArray[np.bool_]]


class CountLaw(Law):
    """SciPy's ``ppf(0)`` is below the support, and it misplaces quantiles near steps and far out.

    So its quantiles serve as guesses, which are checked against its cdf.
    """

    searches_for_quantiles = False

    def __init__(self, law: Any) -> None:
        self._law = law
        self._low, self._high = map(float, law.support())

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._law, name)

    def support(self) -> Any:
        return self._law.support()

    def mean(self) -> float:
        return float(self._law.mean())

    def var(self) -> float:
        return float(self._law.var())

    def _cdf(self, x: Floats) -> Any:
        return self._law.cdf(np.floor(x))

    def _sf(self, x: Floats) -> Any:
        return self._law.sf(np.floor(x))

    def _ppf(self, u: Floats) -> Any:
        k = self._first(lambda k, u: self.cdf(k) >= u * (1 - TIE * (1 - u)), u, self._law.ppf)
        return np.select([u == 0, u == 1], [self._low, self._high], k)

    def _isf(self, u: Floats) -> Any:
        k = self._first(lambda k, u: self.sf(k) <= u * (1 + TIE * (1 - u)), u, self._law.isf)
        return np.select([u == 1, u == 0], [self._low, self._high], k)

    @cached_property
    def _stride(self) -> float:
        return float(np.fmax(np.ptp(self._law.ppf(np.array([0.25, 0.75]))), 1))

    def _first(self, reached: Reached, u: Floats, guess: Callable[[Floats], Any]) -> Floats:
        return least_count(reached, u, guess(u.clip(1e-15, 1 - 1e-15)), self._stride)


def least_count(reached: Reached, u: Floats, guess: Floats, stride: float) -> Floats:
    """The least whole k that has reached each u, sought in growing strides from a guess."""
    k = np.array(guess, dtype=float)
    wrong = (~reached(k, u) | reached(k - 1, u)) & (u > 0) & (u < 1) & (np.abs(k) < 2**52)
    if not wrong.any():
        return k
    u, below, above = u[wrong], k[wrong] - 1, k[wrong]
    for step in stride * 2.0 ** np.arange(12):
        early, late = ~reached(above, u), reached(below, u)
        if not (early | late).any():
            break
        below, above = below - step * late, above + step * early
    for _ in range(int(np.max(above - below)).bit_length()):
        middle = np.ceil((below + above) / 2)
        there = reached(middle, u)
        below, above = np.where(there, below, middle), np.where(there, middle, above)
    k[wrong] = above
    return k
