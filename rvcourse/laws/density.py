"""The distribution of a user's density, which need not have area 1."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NoReturn

import numpy as np
from numpy.polynomial.polynomial import polyval

from ..validation import HUGE, Floats, warn
from .base import ContinuousLaw
from .bisection import invert, invert_from_table
from .moments import checked
from .quadrature import NEAR_ZERO, WEIGHTS, Pole, nodes_in, partial_areas, poles, refined
from .shapes import Shape
from .supports import reached_ends, stretches_between

FAR_OUT = 1e30
GIVE_LIMITS = "Give low= and high=, the range on which its formula holds."


class DensityLaw(ContinuousLaw):
    """``knots`` should be close enough to meet every peak. ``area`` is the density's integral.

    The density is called only between the first knot and the last, and between low and high.
    """

    _unit = 1.0  # heights are measured in this, so that areas neither overflow nor underflow
    _poles: Sequence[Pole] = ()

    def __init__(
        self, pdf: Callable[..., Any], knots: Floats, low: float, high: float, name: str = "pdf"
    ) -> None:
        self._density, self._low, self._high, self._name = pdf, low, high, name
        knots = np.union1d(knots, np.clip(0, knots[0], knots[-1]))
        with np.errstate(all="ignore"):
            exponent = np.log2(self._heights(knots)) + np.log2(np.gradient(knots))
            self._unit = 2.0 ** np.clip(exponent.max(), -1000, 1000).round()
            knots, _ = refined(self._heights, knots)
            edges = self._edges(knots)
            knots, doubt = refined(self._heights, np.union1d(knots, edges))
            self._poles = poles(lambda x: self._heights(x, at_poles=math.inf), knots)
            for pole in self._poles:
                ends = sorted([pole.place, pole.end])
                knots = np.union1d(knots[(knots < ends[0]) | (knots > ends[1])], ends)
            self._knots = knots
            areas = self._pieces.sum(axis=0).clip(0)
            areas[self._pole_cells] = [pole.area for pole in self._poles]
            self._below = np.concatenate([[0], np.cumsum(areas)])
            self.area = float(self._below[-1] * self._unit)
            self._check_heights(edges)
            self._check_area(doubt + sum(pole.doubt for pole in self._poles))

    def _heights(self, x: Floats, at_poles: float = 0) -> Floats:
        with np.errstate(over="ignore"):
            heights = self._density(x) / self._unit
        return np.where(np.isfinite(heights), np.maximum(heights, 0), at_poles)

    def _edges(self, knots: Floats) -> Floats:
        """Where the density starts or stops: rows of the last float before, and the first after."""
        positive = self._heights(knots) > 0
        at_origin = (np.sign(knots[:-1]) != np.sign(knots[1:])) & (np.diff(knots) < 1 / FAR_OUT**4)
        cells = np.flatnonzero(np.diff(positive) & ~at_origin)
        starts, ends = np.nextafter(knots[cells], np.inf), knots[cells + 1]

        def has_changed(x: Floats) -> Any:
            return (self._heights(x) > 0) != positive[cells[ends.searchsorted(x)]]

        after = invert(has_changed, np.ones(len(cells)), starts, ends)
        return np.column_stack([np.nextafter(after, -np.inf), after])

    def _check_heights(self, edges: Floats) -> None:
        x = (self._knots[:-1] + self._knots[1:]) / 2
        heights = self._density(x) / self._unit
        deficits = np.where(np.isfinite(heights), -heights * np.diff(self._knots), 0)
        if (wrong := deficits > 1e-9 * self._below[-1]).any():
            place = x[wrong][np.abs(np.log(np.abs(x[wrong]))).argmin()]
            raise ValueError(f"{self._name} is negative at x={place:.4g}. {GIVE_LIMITS}")
        # A formula may fail at one point, or where it has faded, but must not be cut off.
        beyond = edges + np.abs(edges) * [-1e-9, 1e-9]
        known = (beyond > self._knots[0]) & (beyond < self._knots[-1]) & (np.abs(edges) > NEAR_ZERO)
        known &= self._heights(edges[:, ::-1]) * np.abs(edges) > 1e-7 * self._below[-1]
        for place in beyond[known][~np.isfinite(self._density(beyond[known]))]:
            raise ValueError(
                f"{self._name} is infinite or NaN past x={place:.4g}, before it has faded to 0. "
                f"{GIVE_LIMITS} If it overflows, work with its logarithm and subtract the peak's."
            )

    def _check_area(self, doubt: float) -> None:
        total = self._below[-1]
        ends = self._knots[self._heights(self._knots) > 0]
        for end, limit in zip([*ends[:1], *ends[-1:]], self.support(), strict=False):
            endless = math.isinf(limit) and end * np.sign(limit) > FAR_OUT
            if endless and not self._heights(end) * abs(end) < 1e-11 * total:
                self._refuse_area(f"as x goes to {limit}")
        for pole in self._poles:
            if not pole.doubt < 1e-4 * total:
                self._refuse_area(f"near x={round(pole.place, 200) + 0.0:.4g}")
        if doubt > 1e-6 * total:
            warn(
                f"{self._name} is too rough to integrate closely: the relative error of its area "
                f"may be {doubt / total:.1g}. Smooth it, or use a shorter range."
            )

    def _refuse_area(self, where: str) -> NoReturn:
        raise ValueError(
            f"The area under {self._name} is infinite {where}, or settles too slowly to compute. "
            "Give low= and high= between which it is finite, or work from its cdf."
        )

    @cached_property
    def _pieces(self) -> Floats:
        return partial_areas(self._heights, self._knots)

    @property
    def _pole_cells(self) -> list[int]:
        return [int(self._knots.searchsorted(min(pole.place, pole.end))) for pole in self._poles]

    def _pdf(self, x: Floats) -> Any:
        return self._heights(x) / self._below[-1]

    def _cdf(self, x: Floats) -> Any:
        x = x.clip(self._knots[0], self._knots[-1])
        cell = self._knots[1:-1].searchsorted(x, side="right")
        left, right = self._knots[cell], self._knots[cell + 1]
        below, whole = self._below[cell], self._below[cell + 1]
        part = polyval((x - left) / (right - left) * 2 - 1, self._pieces[:, cell], tensor=False)
        for pole, its_cell in zip(self._poles, self._pole_cells, strict=True):
            part[cell == its_cell] = pole.area * pole.share_below(x[cell == its_cell])
        inside = np.where(x == left, below, (below + part).clip(below, whole))
        return np.where(x == right, whole, inside) / self._below[-1]

    def _ppf(self, u: Floats) -> Any:
        heights = self._below / self._below[-1]
        x = invert_from_table(self._cdf, u.clip(1e-300), self._knots, heights)
        return np.where((u == 0) & (x - self._low < 1e-100), self._low, x)

    @cached_property
    def _shape(self) -> Shape:
        occupied = np.concatenate([[True], self._pieces.sum(axis=0) > 0, [True]])
        gaps = self._knots[np.diff(occupied)].reshape(-1, 2)
        inner = (gaps[:, 0] > self._knots[0]) & (gaps[:, 1] < self._knots[-1])
        wide = gaps[:, 1] - gaps[:, 0] > 1e-9 * self._spread  # x**2 underflows beside 0
        return Shape(stretches_between(*reached_ends(self), gaps[inner & wide]))

    @cached_property
    def _weighted_points(self) -> tuple[Floats, Floats]:
        """Far cells hold too little area to have been cut finely, but may weigh in a moment."""
        doubling = np.outer([-1, 1], 2.0 ** np.arange(math.log2(self._spread), math.log2(HUGE) - 1))
        knots = np.union1d(self._knots, doubling.clip(self._knots[0], self._knots[-1]))
        points = nodes_in(knots[:-1], knots[1:])
        weights = self._pdf(points) * np.diff(knots)[:, None] / 2 * WEIGHTS
        for pole in self._poles:
            cell = knots.searchsorted(min(pole.place, pole.end))
            weights[cell] = pole.area / self._below[-1] / len(WEIGHTS)
        return points[weights > 0], weights[weights > 0]

    def _expectation(self, function: Callable[[Floats], Floats]) -> float:
        """A density is known far beyond its last quantile, so divergence can be seen directly."""
        points, weights = self._weighted_points
        with np.errstate(all="ignore"):
            terms = function(points) * weights
            ends = [end for end in points[[0, -1]] if abs(end) > FAR_OUT * self._spread]
            tails = np.array([_beyond(terms, points / end) for end in ends])
            # The bands' edges fall between nodes, which can put the extrapolation out by 2%.
            error = 0.02 * np.abs(tails[np.isfinite(tails)]).sum()
            return checked(terms.sum() + tails.sum(), error, np.abs(terms).sum())


def _beyond(terms: Floats, reach: Floats) -> float:
    """What a power tail adds past ``reach`` = 1, where each band of 8 decades is a fixed share."""
    last, before = terms[reach > 1e-8].sum(), terms[(reach > 1e-16) & (reach <= 1e-8)].sum()
    if abs(last) < 1e-12 * np.abs(terms[np.isfinite(terms)]).sum():
        return 0.0
    ratio = last / before
    return float(last * ratio / (1 - ratio)) if ratio < 0.95 else math.copysign(math.inf, last)
