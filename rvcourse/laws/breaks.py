"""Finding where a function that never decreases jumps, and where it stays level.

The jumps of a cdf are atoms, and its level stretches gaps. For a quantile it is the other way
round. Each cell of a grid is halved again and again: a jump lies in the half that rises more, and
a level stretch in the half that rises less.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from ..validation import Floats
from .bisection import invert

NEGLIGIBLE = 1e-12  # a rise of less than this share of the whole may be a rounding error
FAINT = 2e-7  # and one of less than this, among many like it, a rounding error of float32


class Breaks:
    """A cell is a column (left, right, height at left, height at right).

    ``scale`` is the usual size of the function's values. Rounding may shift its argument x by up
    to ``blur(x)``. The search ends when it has found ``most`` breaks of a kind.
    """

    def __init__(
        self,
        function: Callable[[Floats], Floats],
        grid: Floats,
        scale: float,
        blur: Callable[[Floats], Floats],
        most: int,
    ) -> None:
        self._function, self._scale, self._blur, self._most = function, scale, blur, most
        self._grid = np.array([grid, function(grid)])
        self.is_cut_short = self._is_rounded = False

    @cached_property
    def jumps(self) -> Floats:
        """For each jump in order, the cell between the two floats on either side of it."""
        cells, found = _cells(self._grid), np.empty((4, 0))
        while cells.size and not self._has_too_many(found):
            cells = cells[:, self._rise(cells) > NEGLIGIBLE]
            last = self._close_in(cells, steeper=True)
            rise = self._rise(last)
            # Where floats are coarse, a smooth function moves in steps too, but in many alike.
            sudden = self._rise(self._widened(last, self._blur(last[1]))) < 1.5 * rise
            sudden &= rise > NEGLIGIBLE
            kept = sudden & (rise > np.minimum(1e-3 * self._rise(cells), FAINT))
            self._is_rounded |= bool((sudden & ~kept).any())
            cells, last = cells[:, kept], last[:, kept]
            found = np.hstack([found, last])
            before = np.array([cells[0], last[0], cells[2], last[2]])
            after = np.array([last[1], cells[1], last[3], cells[3]])
            cells = np.hstack(self._halves(np.hstack([before, after])))
        return found[:, found[0].argsort()]

    @cached_property
    def levels(self) -> Floats:
        """For each level stretch in order, the cell from its first float to its last."""
        points = _in_order(self._grid, self.jumps[[0, 2]], self.jumps[[1, 3]])
        cells, found = _cells(points), np.empty((4, 0))
        while cells.size and not self._has_too_many(found):
            last = self._close_in(cells, steeper=False)
            last = last[:, (last[2] == last[3]) & (last[1] - last[0] > self._blur(last[1]))]
            new = self._extents(np.setdiff1d(last[2], found[2]), points)
            if self._is_rounded:
                new = new[:, self._rise(self._widened(new, new[1] - new[0])) > 4 * FAINT]
            found = np.hstack([found, new])
            points = _in_order(points, new[[0, 2]], new[[1, 3]])
            cells = _cells(points)
            beside_new = np.isin(cells[2], new[2]) != np.isin(cells[3], new[2])
            cells = np.hstack(self._halves(cells[:, beside_new]))
        return found[:, found[0].argsort()]

    def _has_too_many(self, found: Floats) -> bool:
        self.is_cut_short |= found.shape[1] > self._most
        return found.shape[1] > self._most

    def _rise(self, cells: Floats) -> Floats:
        return np.asarray((cells[3] - cells[2]) / np.maximum(self._scale, np.abs(cells[3])))

    def _halves(self, cells: Floats) -> tuple[Floats, Floats]:
        left, right, below, above = cells
        middle = (left / 2 + right / 2).clip(left, right)
        height = self._function(middle)
        return np.array([left, middle, below, height]), np.array([middle, right, height, above])

    def _close_in(self, cells: Floats, steeper: bool) -> Floats:
        """Follow the steeper half, or the flatter, until next to no rise or width is left."""
        cells, going = cells.copy(), np.arange(cells.shape[1])
        while True:
            now = cells[:, going]
            is_open = (self._rise(now) > NEGLIGIBLE) & (np.nextafter(now[0], np.inf) < now[1])
            if not (going := going[is_open]).size:
                return cells
            first, second = self._halves(now[:, is_open])
            first_is_steeper = first[3] - first[2] > second[3] - second[2]
            cells[:, going] = np.where(first_is_steeper == steeper, first, second)

    def _widened(self, cells: Floats, margin: Floats) -> Floats:
        ends = np.array([cells[0] - margin, cells[1] + margin]).clip(*self._grid[0, [0, -1]])
        return np.vstack([ends, *map(self._function, ends)])

    def _extents(self, heights: Floats, points: Floats) -> Floats:
        x, known = points[0], np.maximum.accumulate(points[1])

        def first_to_reach(wanted: Floats) -> Floats:
            cell = known[1:-1].searchsorted(wanted)
            return invert(self._function, wanted, x[cell], x[cell + 1])

        past = np.nextafter(first_to_reach(np.nextafter(heights, np.inf)), -np.inf)
        last = np.where(heights < known[-1], past, x[-1])
        return np.array([first_to_reach(heights), last, heights, heights])


def _cells(points: Floats) -> Floats:
    x, heights = points
    return np.array([x[:-1], x[1:], heights[:-1], heights[1:]])


def _in_order(*points: Floats) -> Floats:
    together = np.hstack(points)
    return np.asarray(together[:, np.unique(together[0], return_index=True)[1]])
