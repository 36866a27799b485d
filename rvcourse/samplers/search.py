"""Three ways to find the step of a cdf on which a uniform lands."""

import math
from typing import Any

import numpy as np

from ..validation import Floats, one_of
from .elementwise import floor_index, look_up, redo
from .probabilities import cumulative
from .trace import Note, unnoted


class Search:
    """Finds the first i with U < F(i), or with U <= F(i) when ``closed`` is "right".

    ``leeway`` is the relative error of computed probabilities. A U so near to a step is on it.
    """

    def __init__(self, probabilities: Floats, closed: str = "left", leeway: float = 0) -> None:
        self.cdf = cumulative(probabilities)
        is_right = one_of("closed", closed, ["left", "right"]) == "right"
        self._edges = np.nextafter(self.cdf, 2) if is_right else self.cdf.copy()
        if leeway:
            self._edges -= leeway * np.minimum(self.cdf, 1 - self.cdf)
        # Neither U = 0 nor U = 1 may land on an outcome that cannot happen.
        possible = np.flatnonzero(probabilities)
        self._edges[: possible[0]] = 0
        self._edges[possible[-1] :] = math.inf

    @property
    def closed_on_the_right(self) -> bool:
        return bool(((self._edges > self.cdf) & np.isfinite(self._edges)).any())

    def index(self, u: Any, note: Note = unnoted) -> Any:
        i = self._find(u, note)
        if note is not unnoted:
            note("F before", self.cdf[i - 1] if i else 0.0)
            note("F(X)", self.cdf[i])
        return i

    def _find(self, u: Any, note: Note) -> Any:
        raise NotImplementedError

    def _bisect(self, u: Any) -> Any:
        return self._edges.searchsorted(u, side="right")


class LinearSearch(Search):
    def _find(self, u: Any, note: Note) -> Any:
        if not isinstance(u, np.ndarray):
            i = 0
            while u >= self._edges[i]:
                i += 1
            note("comparisons", i + 1)
            return i
        index, searching = np.zeros(len(u), np.int64), np.arange(len(u))
        for start in range(0, len(self._edges), 32):
            passed = (self._edges[start : start + 32, None] <= u[searching]).sum(axis=0)
            index[searching] += passed
            searching = searching[passed == 32]
            if not searching.size:
                break
        return index


class BinarySearch(Search):
    def _find(self, u: Any, note: Note) -> Any:
        if isinstance(u, np.ndarray):
            return self._bisect(u)
        first, last, comparisons = 0, len(self._edges) - 1, 0
        while first < last:
            middle = (first + last) // 2
            first, last = (first, middle) if u < self._edges[middle] else (middle + 1, last)
            comparisons += 1
        note("comparisons", comparisons)
        return first


class GuideSearch(Search):
    """Cut [0, 1] into equal cells, and remember where the search in each cell should start."""

    def __init__(self, probabilities: Floats, closed: str = "left", leeway: float = 0) -> None:
        super().__init__(probabilities, closed, leeway)
        wanted = max(min(64 * len(probabilities), 2**14), len(probabilities))
        self._cells = float(2 ** (wanted - 1).bit_length())  # a power of two multiplies exactly
        self._guide = self._bisect(np.arange(self._cells + 1) / self._cells)

    def _find(self, u: Any, note: Note) -> Any:
        i = look_up(self._guide, floor_index(u * self._cells))
        return redo(i, u >= look_up(self._edges, i), self._step_on, u, i)

    def _step_on(self, u: Any, i: Any) -> Any:
        return redo(i + 1, u >= look_up(self._edges, i + 1), self._bisect, u)
