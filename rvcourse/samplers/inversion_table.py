"""Inversion by table: the inverse of a cdf as a cubic in each of some hundreds of cells.

A cubic is judged by |F(X) - U|, as in the numerical inversion of ``scipy.stats.sampling``.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..algorithms.interpolated import cubic_table, inversion_by_table
from ..laws import shape
from ..laws.base import Law
from ..laws.cdf import CdfLaw
from ..laws.explored import ExploredLaw
from ..validation import Floats
from .calls import Call, Named, SetUp, function_name
from .elementwise import floor_index, look_up, redo
from .kinds import Formula
from .trace import Note, unnoted

ERROR_AT_CHECKS = 4e-11  # so that it stays under 1e-10 between them
LEAST_PROBABILITY = 1e-10
MOST_CELLS, MOST_HALVINGS = 20_000, 150
GUIDE_CELLS = 2**16
NODES = np.array([[0], [0.25], [0.75], [1]])
CHECKS = np.array([[0.03], [0.11], [0.19], [0.37], [0.5], [0.63], [0.81], [0.89], [0.97]])


def _starting_knots(law: Law) -> Floats:
    """A few quantiles, and both sides of every atom and gap, which no cell may then straddle."""
    known, tail = shape(law), np.geomspace(1e-11, 1e-2, 10)
    quantiles = law.ppf(np.concatenate([tail, np.arange(1, 32) / 32, 1 - tail[::-1]]))
    breaks = np.concatenate(
        [known.stretches.ravel(), known.atoms, np.nextafter(known.atoms, -np.inf)]
    )
    inside = (breaks >= np.nextafter(quantiles[0], -np.inf)) & (breaks <= quantiles[-1])
    return np.union1d(quantiles, breaks[inside])


def _cubic(back: Any, x: Any, c1: Any, c2: Any, c3: Any) -> Any:
    """X, at a U that is ``back`` (0 or less) from the cell's top. An array c3 is overwritten."""
    for coefficient in c2, c1, x:
        c3 *= back
        c3 += coefficient
    return c3


def _fitted(x: Floats, u: Floats) -> Floats:
    """The cubic through four points, by Newton's divided differences from the last of them."""
    x, back = x[::-1], u[::-1] - u[-1]
    first = np.diff(x, axis=0) / np.diff(back, axis=0)
    second = np.diff(first, axis=0) / (back[2:] - back[:2])
    c3 = (second[1] - second[0]) / back[3]
    c2 = second[0] - c3 * (back[1] + back[2])
    return np.array([x[0], first[0] - back[1] * (second[0] - c3 * back[2]), c2, c3])


def _is_good(cdf: Callable[[Floats], Floats], x: Floats, u: Floats, cubics: Floats) -> Any:
    """Whether each cubic rises throughout its cell, and is close enough at every check."""
    _, c1, c2, c3 = cubics
    width, probability = x[3] - x[0], u[3] - u[0]
    turn = np.fmax(np.fmin(-c2 / (3 * c3), 0), -probability)
    slopes = [c1 + back * (2 * c2 + 3 * c3 * back) for back in (0, turn, -probability)]
    good = np.isfinite(cubics).all(axis=0) & (np.min(slopes, axis=0) > 0)
    # Where floats are coarse, no X at all can come closer than one step of F between them.
    coarseness = np.spacing(np.maximum(-x[0], x[3])) * probability / width
    allowed = np.minimum(ERROR_AT_CHECKS, 1e-4 * probability)
    allowed = np.maximum(allowed, 0.75 * coarseness)
    for checks in CHECKS[4:5], np.delete(CHECKS, 4, axis=0):  # most bad cells fail in the middle
        back = -checks * probability[good]
        guess = _cubic(back, *cubics[:3, good], c3[good] * np.ones_like(back))
        errors = np.abs(cdf(guess.clip(x[0, good], x[3, good])) - (u[3, good] + back))
        good[good] = errors.max(axis=0) <= allowed[good]
    return good


def _cells(cdf: Callable[[Floats], Floats], knots: Floats) -> Floats:
    """Rows of each cell's first x, F at its last x, and its cubic, which is NaN if none is good."""
    left, right, settled, count = knots[:-1], knots[1:], [], 0
    for halvings in range(MOST_HALVINGS + 1):
        x = np.minimum(left + NODES * (right - left), right)
        x[3] = right
        u = cdf(x)
        cubics, middle = _fitted(x, u), (left + right) / 2
        is_atom = (middle == left) | (middle == right)
        good = _is_good(cdf, x, u, cubics) & ~is_atom
        cubics[1:] = np.select([good, is_atom], [cubics[1:], 0], np.nan)
        halved = ~good & ~is_atom & (u[3] - u[0] > LEAST_PROBABILITY)
        count += good.sum()
        halved &= halvings < MOST_HALVINGS and count + 2 * halved.sum() <= MOST_CELLS
        first = np.where(is_atom, right, left)
        settled.append(np.vstack([first, u[3], cubics])[:, ~halved & (u[3] > u[0])])
        if not halved.any():
            break
        left = np.append(left[halved], middle[halved])
        right = np.append(middle[halved], right[halved])
    cells = np.hstack(settled)
    return np.asarray(cells[:, cells[2].argsort()])


class ByInversion(Formula):
    """What both ways of inverting a user's own distribution share."""

    def __init__(self, law: Law) -> None:
        self._given = law

    def _law(self) -> Law:
        return self._given.as_target() if isinstance(self._given, ExploredLaw) else self._given

    @property
    def _plain_cdf(self) -> Named:
        law = self._given
        name = function_name(law._function.function) if isinstance(law, CdfLaw) else "target.cdf"
        return Named(name, law.cdf)


class TableInversion(ByInversion):
    """Cell i serves the U with top[i - 1] < U <= top[i]. One with no cubic solves F(X) = U."""

    def __init__(self, law: Law) -> None:
        super().__init__(law)
        self._knots = _starting_knots(law)
        start, end = self._knots[[0, -1]]
        with np.errstate(all="ignore"):
            body = _cells(law.cdf, self._knots) if start < end else np.empty((6, 0))
        lower_tail = [-np.inf, law.cdf(start), start, *[np.nan] * 3]
        upper_tail = [end, 1, np.inf, *[np.nan] * 3]
        table = np.column_stack([lower_tail, body, upper_tail])
        table = np.ascontiguousarray(table[:, table[1] > 0])
        self._first, self._top, self._cubics = table[0], np.maximum.accumulate(table[1]), table[2:]
        # A guide table: the cell for each narrow range of U, or -1 if that is not a single cubic.
        cell = self._top.searchsorted(np.arange(GUIDE_CELLS + 1) / GUIDE_CELLS)
        is_single = (cell[:-1] == cell[1:]) & np.isfinite(self._cubics[1, cell[1:]])
        self._guide = np.append(np.where(is_single, cell[1:], -1), -1)

    def _formula(self, u: Any, note: Note) -> Any:
        if note is not unnoted:
            cell = self._top.searchsorted(note("U", u))
            note("F(a)", self._top[cell - 1] if cell else 0.0)
            note("F(b)", self._top[cell])
            note("a", self._first[cell])
            note("b", self._cubics[0, cell])
        cell = look_up(self._guide, floor_index(u * GUIDE_CELLS))
        return redo(self._interpolated(u, cell), cell < 0, self._searched, u)

    def _interpolated(self, u: Any, cell: Any) -> Any:
        return _cubic(u - look_up(self._top, cell), *(look_up(row, cell) for row in self._cubics))

    def _searched(self, given: Any) -> Any:
        u = np.atleast_1d(given)
        cell = self._top.searchsorted(u)
        x = self._interpolated(u, cell)
        x = redo(x, np.isnan(x), self._given.ppf, u)
        x = np.minimum(np.maximum(x, self._first.take(cell)), self._cubics[0].take(cell))
        return x.reshape(np.shape(given))[()]

    def _plain(self) -> Call:
        table = SetUp(cubic_table, cdf=self._plain_cdf, knots=self._knots.tolist())
        return Call(inversion_by_table, table=table)
