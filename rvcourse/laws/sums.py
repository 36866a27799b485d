"""The law of a weighted sum of independent parts, computed two parts at a time."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.signal import convolve
from scipy.special import expit

from ..validation import Floats
from .base import ContinuousLaw, is_discrete, quantile_nodes
from .finite import FiniteLaw, as_table


def law_of_sum(laws: Sequence[Any], weights: Sequence[float]) -> Any:
    terms = [(law, weight) for law, weight in zip(laws, weights, strict=True) if weight]
    tables = [(as_table(law), weight) for law, weight in terms if is_discrete(law)]
    scaled = [FiniteLaw(table.values * weight, table.probabilities) for table, weight in tables]
    table = reduce(_add_tables, scaled, FiniteLaw(np.array([0]), np.array([1.0])))
    smooth = [ScaledLaw(law, weight) for law, weight in terms if not is_discrete(law)]
    if not smooth:
        return table
    return ShiftedLaw(reduce(TabulatedSum, smooth[1:], smooth[0]), table)  # type: ignore[arg-type]


def _add_tables(first: FiniteLaw, second: FiniteLaw) -> FiniteLaw:
    if len(first.values) * len(second.values) <= 10**7:
        sums = np.add.outer(first.values, second.values).ravel()
        return FiniteLaw(sums, np.outer(first.probabilities, second.probabilities).ravel())
    spans = [np.ptp(law.values) for law in (first, second)]
    if "f" in (first.values.dtype.kind, second.values.dtype.kind) or sum(spans) > 10**8:
        raise ValueError("This sum has too many outcomes to tabulate its exact distribution.")
    dense = [np.bincount(law.values - law.values[0], law.probabilities) for law in (first, second)]
    pmf = np.maximum(convolve(*dense), 0)
    return FiniteLaw(first.values[0] + second.values[0] + np.arange(len(pmf)), pmf / pmf.sum())


class ScaledLaw(ContinuousLaw):
    def __init__(self, law: Any, weight: float) -> None:
        self._law, self._weight = law, weight
        self._low, self._high = sorted(weight * float(end) for end in law.support())

    def _cdf(self, x: Floats) -> Any:
        with np.errstate(over="ignore"):
            return (self._law.cdf if self._weight > 0 else self._law.sf)(x / self._weight)

    def _pdf(self, x: Floats) -> Any:
        return self._law.pdf(x / self._weight) / abs(self._weight)

    def _ppf(self, u: Floats) -> Any:
        return self._weight * self._law.ppf(u if self._weight > 0 else 1 - u)

    def mean(self) -> float:
        return self._weight * float(self._law.mean())

    def var(self) -> float:
        return self._weight**2 * float(self._law.var())


class SumOfTwo(ContinuousLaw):
    resolution = 1e-7

    def __init__(self, first: Any, second: Any) -> None:
        self._first, self._second = first, second
        self._low, self._high = np.add(first.support(), second.support()).tolist()

    def mean(self) -> float:
        return float(self._first.mean() + self._second.mean())

    def var(self) -> float:
        return float(self._first.var() + self._second.var())


def _averaged(function: Any, x: Floats, shifts: Floats, weights: Floats) -> Floats:
    """The weighted mean of function(x - shift), a bounded number of values at a time."""
    pieces = np.array_split(x, 1 + len(x) * len(shifts) // 10**6)
    return np.concatenate([function(piece[:, None] - shifts) @ weights for piece in pieces])


class ShiftedLaw(SumOfTwo):
    """A continuous part plus a table: one shifted copy for each outcome."""

    def _cdf(self, x: Floats) -> Any:
        return _averaged(self._first.cdf, x, self._second.values, self._second.probabilities)

    def _pdf(self, x: Floats) -> Any:
        return _averaged(self._first.pdf, x, self._second.values, self._second.probabilities)


class TabulatedSum(SumOfTwo):
    """F(x) = E F_wide(x - narrow part), by quadrature on a grid, and interpolated between."""

    def __init__(self, first: Any, second: Any) -> None:
        super().__init__(first, second)
        narrow, wide = (first, second) if second._spread > 5 * first._spread else (second, first)
        levels = np.concatenate([expit(np.linspace(-24, 24, 801)), np.linspace(0, 1, 301)[1:-1]])
        a, b = wide.ppf(levels), narrow.ppf(levels)
        grid = np.unique(np.concatenate([a + b, a[::4] + narrow.median(), b[::4] + wide.median()]))
        grid = grid[np.diff(grid, prepend=-np.inf) > 1e-9 * np.maximum(np.abs(grid), 1e-90)]
        # Integrate only where F_wide is neither 0 nor 1, so that its corners fall at the ends.
        start, end = (narrow.cdf(grid - limit) for limit in reversed(wide.support()))
        u, weights = quantile_nodes(150)
        if not start.any() and (end == 1).all():  # one set of nodes serves every x, so take more
            start, end, (u, weights) = start[:1], end[:1], quantile_nodes(600)
        shifts = narrow.ppf((start[:, None] + np.outer(end - start, u)).clip(1e-15, 1 - 1e-15))
        heights = start + (end - start) * (wide.cdf(grid[:, None] - shifts) @ weights)
        heights = np.maximum.accumulate(heights)
        with np.errstate(all="ignore"):
            self._curve = PchipInterpolator(grid, heights)
        self._ends = grid[0], grid[-1]

    def _cdf(self, x: Floats) -> Any:
        return np.where(x < self._ends[0], 0, self._curve(x.clip(*self._ends)))

    def _pdf(self, x: Floats) -> Any:
        inside = x.clip(*self._ends)
        return np.where(inside == x, np.maximum(self._curve(inside, 1), 0), 0)
