"""The law of a user's density, which need not be normalised, by adaptive quadrature."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..validation import Floats
from .base import ContinuousLaw
from .bisection import invert_from_table

NODES, WEIGHTS = np.polynomial.legendre.leggauss(5)


class DensityLaw(ContinuousLaw):
    """``knots`` should be close enough to meet every peak. ``area`` is the density's integral."""

    def __init__(self, pdf: Callable[..., Any], knots: Floats, low: float, high: float) -> None:
        self._density, self._low, self._high = pdf, low, high
        left, right = knots[:-1], knots[1:]
        areas = self._integrals(left, right)
        settled: list[tuple[Floats, Floats]] = []
        tolerance = 1e-13 * areas.sum()
        for _ in range(40):  # halve the cells that hold a jump or a sharp peak
            middle = (left + right) / 2
            first, second = self._integrals(left, middle), self._integrals(middle, right)
            rough = np.abs(first + second - areas) > tolerance + 1e-10 * areas
            settled.append((left[~rough], areas[~rough]))
            left = np.concatenate([left[rough], middle[rough]])
            right = np.concatenate([middle[rough], right[rough]])
            areas = np.concatenate([first[rough], second[rough]])
            if not 0 < len(left) < 20_000:
                break
        starts, areas = (np.concatenate(x) for x in zip(*settled, (left, areas), strict=True))
        order = np.argsort(starts)
        self._knots = np.append(starts[order], knots[-1])
        self._below = np.concatenate([[0], np.cumsum(areas[order])])
        self.area = float(self._below[-1])

    def _heights(self, x: Floats) -> Any:
        return np.nan_to_num(self._density(x), nan=0, posinf=0, neginf=0).clip(0)

    def _integrals(self, left: Floats, right: Floats) -> Floats:
        half = (right - left) / 2
        return np.asarray(
            self._heights((left + half)[:, None] + half[:, None] * NODES) @ WEIGHTS * half
        )

    def _pdf(self, x: Floats) -> Any:
        return self._heights(x) / self.area

    def _cdf(self, x: Floats) -> Any:
        x = x.clip(self._knots[0], self._knots[-1])
        cell = self._knots.searchsorted(x, side="right") - 1
        return (self._below[cell] + self._integrals(self._knots[cell], x)) / self.area

    def _ppf(self, u: Floats) -> Any:
        return invert_from_table(self._cdf, u.clip(1e-300), self._knots, self._below / self.area)

    @property
    def _weighted_points(self) -> tuple[Floats, Floats]:
        half = np.diff(self._knots)[:, None] / 2
        points = self._knots[:-1, None] + half * (1 + NODES)
        weights = self._pdf(points) * half * WEIGHTS
        return points[weights > 0], weights[weights > 0]
