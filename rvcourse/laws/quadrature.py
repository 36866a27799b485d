"""Integrating a density up to any point: cut its range into cells on which it is a polynomial.

SciPy's integrators give one integral at a time, and do not keep the cells that a cdf needs.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre, polynomial

from ..validation import Floats

Heights = Callable[[Floats], Floats]

NODES, WEIGHTS = legendre.leggauss(12)
NEAR_ZERO = 1e-280  # closer to 0 than this, a pole overflows
MOST_ROUGH_CELLS = 30_000
REACH = 2**18  # for so many floats on each side of a pole, the density is taken to be a power
_TO_POWERS = np.linalg.inv(polynomial.polyvander(NODES, len(NODES) - 1))
_TO_ENDS = polynomial.polyvander([-1, 1], len(NODES) - 1) @ _TO_POWERS


def grain(x: Floats) -> Floats:
    """The least step that is worth taking from x."""
    return np.spacing(np.maximum(np.abs(x), NEAR_ZERO))


def nodes_in(left: Floats, right: Floats) -> Floats:
    """Gauss's nodes, a row for each cell."""
    left, right = left[:, None], right[:, None]
    return np.minimum(left + (right - left) / 2 * (1 + NODES), right)


def refined(f: Heights, knots: Floats) -> tuple[Floats, float]:
    """More knots, enough for jumps, kinks and peaks; and how much area is still in doubt.

    The polynomial through a cell's nodes is checked at the cell's ends, where it is at its worst.
    """
    left, right = knots[:-1], knots[1:]
    found, settled_area = [knots], 0.0
    while True:
        heights = f(np.column_stack([left, right, nodes_in(left, right)]))
        ends, inner, half = heights[:, :2], heights[:, 2:], (right - left) / 2
        areas, errors = inner @ WEIGHTS * half, np.abs(inner @ _TO_ENDS.T - ends).max(axis=1) * half
        step = np.maximum(grain(left), grain(right))
        allowed = 1e-13 * (settled_area + areas.sum()) + 4 * step * np.ptp(heights, axis=1)
        rough = (errors > allowed) & (half > 4 * step)
        if not 0 < rough.sum() <= MOST_ROUGH_CELLS:
            return np.unique(np.concatenate(found)), float(errors[rough].sum())
        settled_area += areas[~rough].sum()
        quarters = np.linspace(left[rough], right[rough], 5)
        left, right = quarters[:-1].ravel(), quarters[1:].ravel()
        found.append(left)


def partial_areas(f: Heights, knots: Floats) -> Floats:
    """A column for each cell: its area up to t, as a polynomial in t from -1 to 1."""
    heights = f(nodes_in(knots[:-1], knots[1:]))
    middle = heights[:, len(NODES) // 2]  # taken out first, so that a level cell stays level
    powers = _TO_POWERS @ (heights.T - middle)
    powers[0] += middle
    return np.asarray(polynomial.polyint(powers * np.diff(knots) / 2, lbnd=-1))


def summits(f: Heights, left: Floats, top: Floats, right: Floats, rounds: int) -> Floats:
    """Close in on the peak beside each ``top``, eight times nearer in each round."""
    for _ in range(rounds if len(top) else 0):
        x = np.concatenate([np.linspace(left, top, 9), np.linspace(top, right, 9)[1:]])
        heights = f(x)
        best = np.where(heights[8] >= heights.max(axis=0), 8, heights.argmax(axis=0))
        left, top, right = np.take_along_axis(x, np.clip(best + np.c_[-1:2], 0, 16), axis=0)
    return top


def peaks_among(f: Heights, x: Floats, heights: Floats, rounds: int) -> Floats:
    """The summit of each local maximum of the ``heights`` at x, or of the 1,000 highest."""
    before, after = np.append(0, heights[:-1]), np.append(heights[1:], 0)
    stands_out = heights * (1 - 1e-9) > np.minimum(before, after)
    tops = np.flatnonzero((heights > before) & (heights >= after) & stands_out)
    tops = tops[np.argsort(-heights[tops])[:1000]]
    left, top, right = x[np.clip(tops + np.c_[-1:2], 0, len(x) - 1)]
    return summits(f, left, top, right, rounds)


class Pole(NamedTuple):
    """From ``place`` to ``end``, the area is in proportion to the distance to this ``power``."""

    place: float
    end: float
    power: float
    area: float
    doubt: float

    def share_below(self, x: Floats) -> Floats:
        share = ((x - self.place) / (self.end - self.place)) ** self.power
        return share if self.end > self.place else 1 - share


def poles(f: Heights, knots: Floats) -> list[Pole]:
    """Each side of each pole that floats are too coarse to close in on. f is infinite at it."""
    narrow = np.diff(knots) < 2**12 * grain(knots[1:])
    crowded = np.append(narrow, False) | np.append(False, narrow)
    heights = f(knots)
    around = (knots[crowded] + REACH * np.outer([-1, 1], grain(knots[crowded]))).clip(
        *knots[[0, -1]]
    )
    crowded[crowded] = heights[crowded] > 1.01 * f(around).min(axis=0)
    places = peaks_among(f, knots, np.where(crowded, heights, 0), rounds=8).repeat(2)
    reach = REACH * grain(places) * np.resize([-1, 1], len(places))
    inside = (knots[0] <= places + 4 * reach) & (places + 4 * reach <= knots[-1])
    places, reach = places[inside], reach[inside]
    heights = f(places + np.outer([1 / 4, 1, 4], reach))
    inner, outer = 1 + np.diff(np.log(heights), axis=0) / np.log(4)
    area = heights[1] * np.abs(reach) / np.maximum(outer, 1e-9)
    doubt = np.where(outer > 1e-4, area * np.abs(inner / outer - 1), np.inf)
    is_pole = (np.maximum(inner, outer) < 0.99) & (np.abs(inner - outer) < 0.01)
    return [
        Pole(*row) for row in np.transpose([places, places + reach, outer, area, doubt])[is_pole]
    ]
