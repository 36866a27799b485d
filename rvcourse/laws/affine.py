"""The distribution of factor * X + shift."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from ..validation import Floats
from .base import TIE, ContinuousLaw, Law, is_discrete
from .counts import CountLaw
from .finite import FiniteLaw, as_table
from .mixture import corners, mixture, taken_apart
from .paper import shortest, slack_of_sum
from .shapes import Shape, shape


def affine(law: Any, factor: float, shift: float) -> Any:
    """The law of factor * X + shift, for a sampler's target or anything that ``as_law`` returns."""
    if (factor, shift) == (1, 0):
        return law
    if factor == 0:
        return FiniteLaw(np.array([shift]), np.ones(1))
    if isinstance(law, AffineCountLaw):
        return AffineCountLaw(law._law, factor * law._weight, factor * law._shift + shift)
    if is_discrete(law) and (isinstance(law, CountLaw) or not isinstance(law, Law)):
        return AffineCountLaw(law if isinstance(law, CountLaw) else CountLaw(law), factor, shift)
    parts, weights = zip(*taken_apart(law), strict=True)
    moved = [(affine_table if is_discrete(x) else AffineLaw)(x, factor, shift) for x in parts]
    return mixture(moved, weights)


def affine_table(table: FiniteLaw, factor: float, shift: float) -> FiniteLaw:
    table._require_numbers()
    scaled = factor * table.values.astype(float)
    whole = table.values.dtype.kind != "f" and factor % 1 == 0 and shift % 1 == 0
    if whole and max(np.abs(scaled).max(), abs(factor)) + abs(shift) < 2**63:
        values = int(factor) * table.values.astype(np.int64) + int(shift)
        return FiniteLaw(values, table.probabilities)
    slack = abs(factor) * table.slack + slack_of_sum(scaled, shift)
    return FiniteLaw(scaled + shift, table.probabilities, slack)


class Moved(Law):
    """What the continuous and the discrete case share. A negative factor swaps the tails."""

    _shift = 0.0

    def __init__(self, law: Any, factor: float, shift: float) -> None:
        self._law, self._weight, self._shift = law, float(factor), float(shift)
        self._low, self._high = sorted(self._forth(np.array(law.support(), float)).tolist())
        self.resolution = getattr(law, "resolution", 0.0)
        self.searches_for_quantiles = getattr(law, "searches_for_quantiles", False)

    def _forth(self, x: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return np.asarray(self._weight * x + self._shift)

    def _back(self, y: Any) -> Floats:
        with np.errstate(over="ignore"):
            return np.asarray((np.asarray(y, dtype=float) - self._shift) / self._weight)

    def mean(self) -> float:
        return self._weight * float(self._law.mean()) + self._shift

    def var(self) -> float:
        return self._weight * (self._weight * float(self._law.var()))


class AffineLaw(Moved, ContinuousLaw):
    """For a law without atoms."""

    @cached_property
    def _shape(self) -> Shape:
        return Shape(np.sort(self._forth(shape(self._law).stretches), axis=None).reshape(-1, 2))

    @property
    def _corners(self) -> Floats:
        return self._forth(corners(self._law))

    def _inside(self, y: Floats) -> Floats:
        """Rounding must not carry an end of the support out of it."""
        return np.asarray(self._back(y).clip(*self._law.support()))

    def _cdf(self, x: Floats) -> Any:
        with np.errstate(over="ignore"):
            return (self._law.cdf if self._weight > 0 else self._law.sf)(self._inside(x))

    def _sf(self, x: Floats) -> Any:
        with np.errstate(over="ignore"):
            return (self._law.sf if self._weight > 0 else self._law.cdf)(self._inside(x))

    def _pdf(self, x: Floats) -> Any:
        return self._law.pdf(self._inside(x)) / abs(self._weight)

    def logpdf(self, x: Any) -> Any:
        far_out = self._law.logpdf(self._back(x)) - np.log(abs(self._weight))
        return np.where(self.pdf(x) > 1e-300, super().logpdf(x), far_out)[()]

    def _ppf(self, u: Floats) -> Any:
        return self._forth((self._law.ppf if self._weight > 0 else self._law.isf)(u))

    def _isf(self, u: Floats) -> Any:
        return self._forth((self._law.isf if self._weight > 0 else self._law.ppf)(u))


class AffineCountLaw(Moved):
    """For a ``CountLaw``, which may be too long to tabulate."""

    @cached_property
    def _shape(self) -> Shape:
        table = affine_table(as_table(self._law), self._weight, self._shift)
        return replace(known := shape(table), slack=4 * known.slack)

    def _slack(self, k: Floats) -> Floats:
        return 4 * slack_of_sum(self._weight * k, self._shift)

    def _forth(self, x: Floats) -> Floats:
        return shortest(super()._forth(x), self._slack(x))

    def _back(self, y: Any) -> Floats:
        """The count that gives y, or one that is not whole if none does."""
        x = super()._back(y)
        with np.errstate(all="ignore"):
            k = np.rint(x)
            hit = np.abs(super()._forth(k) - y) <= self._slack(k)
            side = np.sign(y - self._forth(k)) * np.sign(self._weight)
            return np.where(hit | np.isinf(k), k, k + side / 2)

    def pmf(self, x: Any) -> Any:
        return self._law.pmf(self._back(x))

    def logpmf(self, x: Any) -> Any:
        return self._law.logpmf(self._back(x))

    def cdf(self, x: Any) -> Any:
        k = self._back(x)
        return self._law.cdf(k) if self._weight > 0 else self._law.sf(np.ceil(k) - 1)

    def sf(self, x: Any) -> Any:
        k = self._back(x)
        return self._law.sf(k) if self._weight > 0 else self._law.cdf(np.ceil(k) - 1)

    # Reversed, a u that is exactly on a step belongs to the next count.
    def _ppf(self, u: Floats) -> Any:
        law, just_under = self._law, u * (1 - 4 * TIE * (1 - u))
        return self._forth(law.ppf(u) if self._weight > 0 else law.isf(just_under))

    def _isf(self, u: Floats) -> Any:
        law, just_over = self._law, u * (1 + 4 * TIE * (1 - u))
        return self._forth(law.isf(u) if self._weight > 0 else law.ppf(just_over))
