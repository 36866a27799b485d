"""Grids that are fine enough for a function: its narrow peaks are met, and its jumps are placed."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..validation import Floats

Heights = Callable[[Floats], Floats]

MOST_POINTS = 4 * 10**6
MOST_ROUGH_CELLS = 10**5
NOISE = 1e-6  # relative; above the rounding of a function that works in float32


class Scan(NamedTuple):
    """A function's values y at the points x.

    ``rough`` has a row (left, right) for each cell with a jump, a corner or a turn. ``missed`` is
    the share of the area that the last refinement found between the points before it.
    """

    x: Floats
    y: Floats
    rough: Floats = np.empty((0, 2))
    missed: float = 0.0


def without_twins(x: Floats) -> Floats:
    """The points in order, and only one of any two that differ by mere rounding."""
    x = np.unique(x)
    widths = np.diff(x)
    is_twin = widths[1:] < 1e-9 * widths[:-1]
    return np.delete(x, 1 + np.flatnonzero(is_twin))


def scan(f: Heights, x: Floats) -> Scan:
    y = f(x)
    return Scan(x, y, x[_rough_cells(x, y)])


def refined_scan(f: Heights, grid: Floats, least_points: int) -> Scan:
    """Try f on ever more points, until they show no peak or dip that the earlier ones lacked."""
    x, y = grid, f(grid)
    count = max(len(grid), least_points)
    shares = np.arange(count) / count
    while True:
        # The spacing drifts along the range, so that it cannot keep step with a period of f.
        places = (shares + 0.03 * shares * (1 - shares)) * (len(grid) - 1)
        new_x = np.interp(places, np.arange(len(grid)), grid)
        new_y = f(new_x)
        missed = _missed_share(x, y, new_x, new_y)
        if missed:
            x, firsts = np.unique(np.concatenate([x, new_x]), return_index=True)
            y = np.concatenate([y, new_y])[firsts]
        if missed < NOISE or count >= MOST_POINTS:
            break
        shares, count = (np.arange(count) + 0.5) / count, 2 * count
    rough = _rough_cells(x, y)
    kept = np.zeros(len(x), dtype=bool)
    kept[x.searchsorted(grid)] = kept[rough] = True
    return Scan(x[kept], y[kept], x[rough], missed)


def with_hidden_peaks(pdf: Heights, cdf: Heights, x: Floats) -> Floats:
    """More points in each cell that has more probability than the density at its ends allows."""
    found, rows = [x], x[None, :]
    for _ in range(12):
        heights = pdf(rows)
        with np.errstate(all="ignore"):
            allowed = np.maximum(heights[:, :-1], heights[:, 1:]) * np.diff(rows)
            hidden = np.diff(cdf(rows)) - allowed > 1e-10
        if not 0 < hidden.sum() < MOST_ROUGH_CELLS:
            break
        rows = np.linspace(rows[:, :-1][hidden], rows[:, 1:][hidden], 17, axis=1)
        found.append(rows.ravel())
    return np.unique(np.concatenate(found))


def jumps_in(f: Heights, cells: Floats) -> Floats:
    """Halve each cell towards its greater change, for as long as that change stays a jump."""
    x, y = cells.T, _as_numbers(f(cells.T))
    least = np.abs(y[1] - y[0]) / 4
    for _ in range(36):
        if not x.size:
            break
        middle = x.mean(axis=0)
        height = _as_numbers(f(middle))
        is_left = np.abs(height - y[0]) > np.abs(y[1] - height)
        x = np.where(is_left, [x[0], middle], [middle, x[1]])
        y = np.where(is_left, [y[0], height], [height, y[1]])
        is_jump = np.abs(y[1] - y[0]) > least
        x, y, least = x[:, is_jump], y[:, is_jump], least[is_jump]
    return np.asarray(x[1])


def _as_numbers(y: Floats) -> Floats:
    return np.where(np.isfinite(y), y, 0.0)


def _scale(y: Floats) -> float:
    return float(np.abs(y).max()) or 1.0


def _slopes_beside(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """For each cell, the steepness of the cell before it and of the cell after it."""
    slopes = np.pad(np.abs(np.diff(y)) / np.diff(x), 1, mode="reflect")
    return slopes[:-2], slopes[2:]


@np.errstate(all="ignore")
def _missed_share(x: Floats, y: Floats, new_x: Floats, new_y: Floats) -> float:
    """The share of the area in new values that the slopes around their cells cannot explain."""
    y, new_y = _as_numbers(y), _as_numbers(new_y)
    scale = _scale(np.concatenate([y, new_y]))
    y, new_y, widths = y / scale, new_y / scale, np.diff(x)
    cell = x[1:-1].searchsorted(new_x, side="right")
    lower, upper = np.minimum(y[cell], y[cell + 1]), np.maximum(y[cell], y[cell + 1])
    excess = np.maximum(new_y - upper, lower - new_y)
    explained = (np.maximum(*_slopes_beside(x, y)) * widths)[cell] + NOISE * np.abs(upper)
    missed = (excess * widths[cell])[excess > explained].sum()
    return float(missed and missed / (missed + np.abs(y[1:]) @ widths))


@np.errstate(all="ignore")
def _rough_cells(x: Floats, y: Floats) -> NDArray[np.intp]:
    """The indices of the ends of cells that are much steeper than a neighbour, a row for each."""
    y = _as_numbers(y)
    y = y / _scale(y)
    changes, widths = np.abs(np.diff(y)), np.diff(x)
    smooth = 2 * np.minimum(*_slopes_beside(x, y)) * widths + NOISE * np.abs(y[1:]) + 1e-9
    cells = np.flatnonzero(changes > smooth)
    weightiest = cells[np.argsort(-(changes * widths)[cells])[:MOST_ROUGH_CELLS]]
    return np.column_stack([weightiest, weightiest + 1])
