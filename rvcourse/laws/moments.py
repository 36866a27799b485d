"""Expected values from a quantile function: E g(X) is the integral of g(Q(u)) over (0, 1).

Floats cannot come close enough to u = 1 to finish a heavy tail. So each half is cut into shells,
each holding an eighth of the one before, and the series of their integrals is extrapolated.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..validation import Floats, warn
from .curve import fitted

ACCURACY = 1e-4  # relative to E |g(X)|
HALVINGS = 1 - 0.5 ** np.arange(1, 38)
NODES, WEIGHTS = np.polynomial.legendre.leggauss(8)

Function = Callable[[Floats], Any]


class Half:
    """The values on one side of the median: ``quantile`` runs from it, at 0.5, towards ``end``."""

    def __init__(self, quantile: Function, end: float) -> None:
        median, quartile = quantile(np.array([0.5, 0.75]))

        def tolerance(x: Floats) -> Floats:
            size = np.abs(x - median) + abs(quartile - median)
            return np.asarray(1e-7 * size + 1e3 * np.spacing(abs(x)))

        with np.errstate(all="ignore"):
            curve = fitted(quantile, HALVINGS, tolerance, most_splits=4000)
            self._x = curve.height(np.arange(len(curve.errors)), NODES[:, None])
        self._errors, self._widths, self._end = curve.errors, np.diff(curve.knots), end
        self._shells = HALVINGS[::3].searchsorted(curve.knots[:-1], side="right") - 1

    def integral(self, function: Function) -> tuple[float, float, float]:
        """The integral, its likely error, and the size by which to judge that error."""
        heights = function(self._x)
        integrals, errors, sizes = (
            WEIGHTS @ y * self._widths / 2
            for y in (heights, abs(function(self._x + self._errors) - heights), abs(heights))
        )
        terms = np.bincount(self._shells, integrals).astype(float)
        total, error = _sum_of_series(terms)
        if math.isfinite(self._end):  # the tail stops somewhere, so its trend proves nothing
            total = total if math.isfinite(total) else math.nan
            error += abs(total - terms.sum())
        return total, error + errors.sum(), sizes.sum()


def _sum_of_series(terms: Floats) -> tuple[float, float]:
    """The sum of an endless series from its first terms, and the likely error of that sum."""
    growth = np.log(terms[1:] / terms[:-1])
    if growth[-1] > -1e-4 and abs(terms[-1]) > 1e-12 * np.abs(terms).max():
        # Terms that keep up their growth diverge. Those that slacken may yet turn and converge.
        steady = abs(growth[-1] - growth[-3]) < 0.02
        return (math.copysign(math.inf, terms[-1]), 0.0) if steady else (math.nan, math.nan)
    sums, estimates = np.cumsum(terms), []
    for _ in range(4):  # each pass of Aitken's method removes one geometric part of the tail
        estimates.append((float(np.ptp(sums[-3:])), float(sums[-1])))
        steps = np.diff(sums)
        sums = sums[2:] - steps[1:] ** 2 / np.diff(steps)
    error, total = min(estimates, key=lambda pair: (math.isnan(pair[0]), pair[0]))
    return total, error


def expectation(halves: tuple[Half, Half], function: Function) -> float:
    with np.errstate(all="ignore"):
        total, error, size = np.sum([half.integral(function) for half in halves], axis=0).tolist()
    return checked(total, error, size)


def checked(total: float, error: float, size: float) -> float:
    """An expected value, with a warning if its error is large beside ``size``, E |g(X)|."""
    if not error <= ACCURACY * size:
        outcome = f"may be off by {error:.2g} or more" if math.isfinite(error) else "is left as nan"
        warn(
            f"A mean or variance of this distribution could not be computed well, and {outcome}. "
            "Too much of it lies far out in a tail, or in many small jumps. Work it out by "
            "formula, or use a named sampler."
        )
    return float(total)
