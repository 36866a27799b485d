"""A cdf of straight lines: that of ``empirical``, of ``grouped`` and of a histogram."""

from functools import cached_property
from typing import Any

import numpy as np

from ..validation import Floats
from .base import ContinuousLaw
from .finite import FiniteLaw
from .shapes import Shape, joined


class PiecewiseLinearLaw(ContinuousLaw):
    """Tied data give intervals of no length, where the cdf jumps and the density is left out."""

    searches_for_quantiles = False
    _sampler: Any  # a released pickle holds its sampler, in place of the heights

    def __init__(self, edges: Floats, heights: Floats) -> None:
        self._edges, self._heights = edges, heights
        used = np.flatnonzero(self._shares)
        self._low, self._high = edges[[used[0], used[-1] + 1]].tolist()

    @cached_property
    def _heights(self) -> Floats:
        return np.asarray(self._sampler.cdf)

    @cached_property
    def _shares(self) -> Floats:
        return np.diff(self._heights)

    @property
    def _corners(self) -> Floats:
        return self._edges

    @cached_property
    def _shape(self) -> Shape:
        intervals = np.column_stack([self._edges[:-1], self._edges[1:]])
        tied = np.diff(self._edges) == 0
        stretches = joined(intervals[~tied & (self._shares > 0)])
        if not tied.any():
            return Shape(stretches)
        ties = FiniteLaw(intervals[tied, 0], self._shares[tied])
        return Shape(stretches, ties.values, ties.probabilities)

    def _cdf(self, x: Floats) -> Any:
        return np.interp(x, self._edges, self._heights)

    def _ppf(self, u: Floats) -> Any:
        used = np.flatnonzero(self._shares)
        i = used[self._heights[used[1:]].searchsorted(u)]
        start, end = self._edges[i], self._edges[i + 1]
        return (start + (end - start) * ((u - self._heights[i]) / self._shares[i])).clip(start, end)

    def _pdf(self, x: Floats) -> Any:
        lengths = np.diff(self._edges)
        densities = self._shares / np.where(lengths > 0, lengths, np.inf)
        inner = np.minimum(x, np.nextafter(self._high, -np.inf))
        return densities[np.maximum(self._edges.searchsorted(inner, side="right") - 1, 0)]

    def mean(self) -> float:
        return float((self._edges[:-1] + self._edges[1:]) / 2 @ self._shares)

    def var(self) -> float:
        left, right = self._edges[:-1] - self.mean(), self._edges[1:] - self.mean()
        return float((left**2 + left * right + right**2) / 3 @ self._shares)
