"""The sum of two parts that have densities. It is computed numerically, and checked.

Each part's cdf becomes a curve of polynomial pieces. Between the knots of both, the integral
F(x) = ∫ F2(x - t) dF1(t) is one of polynomials, so no peak, gap or pole can slip between its nodes.
"""

from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np
from scipy.special import expit

from ..validation import HUGE, Floats, warn
from .base import ContinuousLaw
from .bisection import invert
from .curve import Curve, fitted
from .mixture import corners
from .shapes import Shape, joined, shape

ACCURACY = 2e-5  # of the cdf, as the reference states it
FINE = 1e-7  # what is asked of each curve, so that the errors of many parts can add up
EFFORTS = 150, 600, 2400  # the splits allowed for a curve, at each attempt
LEVELS = expit(np.array([-30, -24, -19, -15, -11, -8, -5.5, -3.5, -2, -1, 0]))
NODES, WEIGHTS = np.polynomial.legendre.leggauss(5)


class SumOfTwo(ContinuousLaw):
    """A sum whose first part has no atoms."""

    def __init__(self, first: Any, second: Any) -> None:
        self._first, self._second = first, second
        self._low, self._high = np.add(first.support(), second.support(), dtype=float).tolist()

    @cached_property
    def _shape(self) -> Shape:
        first, second = shape(self._first).stretches, shape(self._second)
        others = np.concatenate([second.stretches, np.column_stack([second.atoms] * 2)])
        return Shape(joined((first[:, None] + others).reshape(-1, 2)))

    def mean(self) -> float:
        return float(self._first.mean()) + float(self._second.mean())

    def var(self) -> float:
        return float(self._first.var()) + float(self._second.var())


class ConvolvedLaw(SumOfTwo):
    resolution = 1e-7

    @cached_property
    def _pieces(self) -> Curve:
        earlier = None
        for effort in EFFORTS:
            first = _curve_of(self._first, effort)
            second = first if self._second is self._first else _curve_of(self._second, effort)
            knots = np.append(_landmarks(first) + _landmarks(second), self._sums_of_ends(effort))
            knots = np.unique(knots.clip(*(first.knots[[0, -1]] + second.knots[[0, -1]])))
            splits = min(effort, 500 * effort // (len(first.knots) + len(second.knots)))
            # Parts that needed a second attempt are slow to add, so then less is asked of the sum.
            tolerance = partial(_tolerance, most=FINE if earlier is None else ACCURACY / 8)
            curve = fitted(partial(_convolved, first, second), knots, tolerance, splits)
            # Errors in the parts' cdfs add at worst. Mostly they cancel, which a finer rule shows.
            inherited = first.errors.max() + second.errors.max()
            if earlier is not None:
                x = np.union1d(curve.knots, earlier.knots)
                inherited = min(inherited, np.abs(curve(x) - earlier(x)).max())
            error, earlier = inherited + curve.errors.max(), curve
            if error <= ACCURACY / 2:
                return curve
        warn(
            f"The cdf of this sum could be computed only to about {2 * error:.0e}, because its "
            "parts have too much fine detail. The values that it draws are not affected, so "
            "estimate probabilities from a large sample."
        )
        return curve

    def _sums_of_ends(self, most: int) -> Floats:
        """Where the parts' corners meet, if there are few such places."""
        first, second = (_finite(corners(law)) for law in (self._first, self._second))
        if len(first) * len(second) > most:
            return _finite(np.array(self.support()))
        return np.add.outer(first, second).ravel()

    def _cdf(self, x: Floats) -> Any:
        knots = self._pieces.knots
        return np.select([x <= knots[0], x >= knots[-1]], [0, 1], self._pieces(x))

    def _pdf(self, x: Floats) -> Any:
        return self._pieces.slope(x).clip(0) * self._shape.has_density_at(x)

    def _ppf(self, u: Floats) -> Any:
        knots = self._pieces.knots
        piece = np.maximum.accumulate(self._cdf(knots))[1:-1].searchsorted(u)
        x = invert(self._cdf, u, knots[piece], knots[piece + 1])
        return np.select([u == 0, u == 1], self.support(), x)


def _tolerance(heights: Floats, most: float = FINE) -> Floats:
    """Tighter in the tails, where the density is wanted to a few digits of its own size."""
    return most * (100 * np.minimum(heights, 1 - heights)).clip(1e-5, 1)


def _finite(x: Floats) -> Floats:
    return np.unique(x[np.isfinite(x)])


def _curve_of(law: Any, effort: int) -> Curve:
    if isinstance(law, ConvolvedLaw):
        return law._pieces
    with np.errstate(all="ignore"):
        quantiles = np.append(law.ppf(LEVELS), law.isf(LEVELS)).clip(-HUGE / 8, HUGE / 8)
        known = _finite(corners(law))
        known = known if len(known) <= 2 * effort else known[[0, -1]]
        knots = _finite(np.append(quantiles, known))
        if len(knots) == 1:  # narrower than the gap between floats
            knots = np.nextafter(knots, [-np.inf, np.inf])
        # The curve must rise from 0 to 1, also where a pole lies closer to an end than any float.
        return fitted(
            lambda x: np.select([x <= knots[0], x >= knots[-1]], [0, 1], law.cdf(x)),
            knots,
            _tolerance,
            effort,
        )


def _landmarks(curve: Curve) -> Floats:
    """The knots at both ends, and near fixed levels of the cdf."""
    heights = np.maximum.accumulate(curve(curve.knots))
    places = heights[:-1].searchsorted(np.append(LEVELS, 1 - LEVELS[-2::-1]))
    return np.asarray(curve.knots[[0, *places, -1]])


def _convolved(first: Curve, second: Curve, x: Floats) -> Floats:
    """The cdf of the sum at each x, a bounded number of values at a time."""
    (first, a), (second, b) = _centred(first), _centred(second)
    count = min(1 + len(x) * (len(first.knots) + len(second.knots)) // 5000, len(x))
    return np.concatenate(
        [_integrals(first, second, y) for y in np.array_split(x - (a + b), count)]
    )


def _centred(curve: Curve) -> tuple[Curve, float]:
    """A curve that lies far from 0, as clock times do, moved there without rounding."""
    near, far = sorted(curve.knots[[0, -1]].tolist(), key=abs)
    origin = near if abs(far - near) < abs(near) else 0.0
    return replace(curve, knots=curve.knots - origin), origin


def _integrals(first: Curve, second: Curve, x: Floats) -> Floats:
    own = np.broadcast_to(first.knots, (len(x), len(first.knots)))
    cuts = np.sort(np.hstack([own, x[:, None] - second.knots]).clip(own[0, 0], own[0, -1]))
    row, column = np.nonzero(np.diff(cuts))
    starts, ends, totals = cuts[row, column], cuts[row, column + 1], x[row]
    i, j = first.piece_at(starts), second.piece_at(totals - (starts / 2 + ends / 2))
    t0, t1 = first.within(i, starts), first.within(i, ends)
    s0, s1 = second.within(j, totals - starts), second.within(j, totals - ends)
    along = (NODES[:, None] + 1) / 2
    terms = first.rise(i, t0 + (t1 - t0) * along) * second.height(j, s0 + (s1 - s0) * along)
    return np.asarray(np.bincount(row, WEIGHTS @ terms * (t1 - t0) / 2, len(x)), dtype=float)
