"""A rising function as polynomial pieces, which are split until they match it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev, polynomial
from numpy.typing import NDArray

from ..validation import Floats

DEGREE = 7
NODES = chebyshev.chebpts2(DEGREE + 1)  # with both ends, so that no rise goes unseen
TO_CHEBYSHEV = np.linalg.inv(chebyshev.chebvander(NODES, DEGREE))
TO_POWERS = np.linalg.inv(polynomial.polyvander(NODES, DEGREE))


@dataclass(frozen=True, eq=False)
class Curve:
    """Piece i joins ``knots[i]`` to ``knots[i + 1]``, and is off by about ``errors[i]``.

    Column i of ``powers`` is its polynomial, in a variable that runs from -1 to 1.
    """

    knots: Floats
    powers: Floats
    errors: Floats

    def piece_at(self, x: Floats) -> NDArray[np.intp]:
        return self.knots[1:-1].searchsorted(x, side="right")

    def within(self, piece: NDArray[np.intp], x: Floats) -> Floats:
        """x as the variable of a piece."""
        start, end = self.knots[piece], self.knots[piece + 1]
        return np.asarray((x.clip(start, end) - start) / (end - start) * 2 - 1)

    def height(self, piece: NDArray[np.intp], t: Floats) -> Floats:
        return _horner(self.powers, piece, t)

    def rise(self, piece: NDArray[np.intp], t: Floats) -> Floats:
        """The derivative with respect to the piece's own variable."""
        return _horner(self.powers[1:] * np.arange(1, DEGREE + 1)[:, None], piece, t)

    def __call__(self, x: Floats) -> Floats:
        piece = self.piece_at(x)
        return self.height(piece, self.within(piece, x))

    def slope(self, x: Floats) -> Floats:
        piece = self.piece_at(x)
        slopes = 2 * self.rise(piece, self.within(piece, x)) / np.diff(self.knots)[piece]
        return np.where((x < self.knots[0]) | (x > self.knots[-1]), 0, slopes)


def _horner(powers: Floats, piece: NDArray[np.intp], t: Floats) -> Floats:
    total: Floats = powers[-1][piece] * t
    for coefficients in powers[-2:0:-1]:
        total += coefficients[piece]
        total *= t
    return np.asarray(total + powers[0][piece])


def fitted(
    function: Callable[[Floats], Any],
    knots: Floats,
    tolerance: Callable[[Floats], Floats],
    most_splits: int,
) -> Curve:
    """Split the worst pieces first. ``tolerance`` gives the error allowed at a height."""

    def surveyed(starts: Floats, ends: Floats) -> Floats:
        """A column for each piece: its start and end, its error, and its heights."""
        x = starts + (ends - starts) * (NODES[:, None] + 1) / 2
        x[-1] = ends
        heights = np.reshape(function(x.ravel()), x.shape)
        # No split can mend what comes of rounding x itself.
        blur = np.spacing(np.abs(x).max(axis=0)) / (ends - starts) * np.ptp(heights, axis=0)
        errors = np.abs(TO_CHEBYSHEV[-2:] @ (heights - heights[0])).sum(axis=0) - 4 * blur
        return np.vstack([starts, ends, errors.clip(0), heights])

    pieces = surveyed(knots[:-1], knots[1:])
    while most_splits > 0:
        excess = pieces[2] / tolerance(pieces[3:].mean(axis=0))
        urgent = (excess > 1) & (pieces[2] >= pieces[2].max(where=excess > 1, initial=0) / 100)
        worst = np.argsort(-pieces[2] * urgent)[: min(urgent.sum(), (most_splits + 1) // 2)]
        if not len(worst):
            break
        most_splits -= len(worst)
        starts, ends = pieces[:2, worst]
        middles = _middles(starts, ends)
        halves = surveyed(np.append(starts, middles), np.append(middles, ends))
        pieces = np.hstack([np.delete(pieces, worst, axis=1), halves])
    pieces = pieces[:, np.argsort(pieces[0])]
    return Curve(np.append(pieces[0], knots[-1]), _polynomials(pieces[3:]), pieces[2])


def _middles(starts: Floats, ends: Floats) -> Floats:
    """Halfway, or halfway in orders of magnitude for a piece that spans several."""
    near, far = np.sort(np.abs([starts, ends]), axis=0)
    spans = (np.sign(starts) == np.sign(ends)) & (far / 4 > near)
    return np.where(spans, np.sign(ends) * np.sqrt(near) * np.sqrt(far), starts / 2 + ends / 2)


def _polynomials(heights: Floats) -> Floats:
    """The polynomial through each column, or a straight line where that would swing about."""
    rises = heights - heights[0]
    swings = np.abs(TO_CHEBYSHEV[-2:] @ rises).sum(axis=0) > 0.02 * np.abs(rises[-1])
    powers = TO_POWERS @ np.where(swings, rises[-1] * (NODES[:, None] + 1) / 2, rises)
    powers[0] += heights[0]
    return np.asarray(powers)
