"""Where the cells of a chi-square test meet, and how much each is expected to hold."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..intake import as_typed
from ..laws import is_discrete
from ..validation import Floats, integer, refuse
from .recorded import RecordedLaw
from .targets import NEGLIGIBLE, ROUNDING, as_on_paper, cdf, cdf_limits, outcomes

MOST_CELLS = 10**6
MOST_OUTCOMES = 2000


@dataclass(frozen=True, eq=False)
class Edges:
    """The ends of the cells. ``upward`` tells which inner ones belong to the cell above."""

    points: Floats
    upward: NDArray[np.bool_]

    @classmethod
    def closed_on(cls, side: str, points: Floats) -> "Edges":
        return cls(points, np.full(len(points) - 2, side == "left"))

    @property
    def cuts(self) -> Floats:
        """The inner edges, nudged so that a value typed on one falls on its closed side.

        A value belongs to the cell below a cut when it is at most the cut.
        """
        widths = np.diff(self.points)
        narrower = np.nan_to_num(np.minimum(widths[:-1], widths[1:]), posinf=0)
        inner = self.points[1:-1]
        nudge = np.maximum(ROUNDING * abs(inner), 1e-12 * narrower) + np.finfo(float).tiny
        return np.asarray(np.where(self.upward, inner - nudge, inner + nudge))

    def places(self, x: Floats) -> NDArray[np.intp]:
        """The cell of each value."""
        return np.searchsorted(self.cuts, x)

    def chances(self, law: Any) -> Floats:
        """The probability of each cell. The end cells take in the tails."""
        cuts = self.cuts
        below, up_to = cdf_limits(law, self.points[1:-1])
        nudged = cdf(law, cuts)
        if is_discrete(law):
            # A shifted SciPy law rounds the cut below an outcome back to that outcome.
            cumulative = np.where(self.upward & (nudged - below > NEGLIGIBLE), below, nudged)
        else:
            # The nudge matters to the probabilities only where it carries a cut across a jump.
            exact = np.where(self.upward, below, up_to)
            cumulative = np.where(abs(nudged - exact) > NEGLIGIBLE, nudged, exact)
        chances = np.maximum(np.diff(cumulative, prepend=0, append=1), 0)
        if len(cuts) and chances[-1] == 0:  # 1 - cdf has lost a far tail
            chances[-1] = np.nan_to_num(law.sf(cuts[-1:]))[0]
        return chances

    def joined(self, starts: list[int]) -> "Edges":
        """The edges that are left when each cell runs from one of these starts to the next."""
        return Edges(self.points[[*starts, -1]], self.upward[np.array(starts[1:], int) - 1])


def edges_for(law: Any, n: int, bins: Any, closed: str) -> Edges:
    """The edges that ``bins`` lists, or else those of cells that are about equally probable."""
    low, high = map(float, (law.exact if isinstance(law, RecordedLaw) else law).support())
    if np.ndim(bins):
        given = _checked_edges(bins)
        points = np.concatenate([[min(low, given[0])], given[1:-1], [max(high, given[-1])]])
        return Edges.closed_on(closed, points)
    if has_outcome_cells(law, bins):
        return Edges.closed_on("right", np.array([low, *_last_outcomes(law, bins, n), high]))
    inner, upward = _quantile_edges(law, _levels(bins, n), closed)
    return Edges(np.concatenate([[low], inner, [high]]), upward)


def has_outcome_cells(law: Any, bins: Any) -> bool:
    """Whether the cells are runs of outcomes, and not intervals."""
    return is_discrete(law) and not isinstance(law, RecordedLaw) and not np.ndim(bins)


def _levels(bins: Any, n: int) -> Floats:
    if bins is None:
        cells = max(1, min(n // 5, math.ceil(2 * n**0.4)))
    else:
        cells = integer("bins", bins, least=2, most=MOST_CELLS)
    return np.arange(1, cells) / cells


def _quantile_edges(law: Any, levels: Floats, closed: str) -> tuple[Floats, NDArray[np.bool_]]:
    """A level that falls within a jump of the cdf moves to the nearer side of that jump."""
    points = np.asarray(law.ppf(levels), float)
    if not isinstance(law, RecordedLaw):
        points = as_on_paper(points, law)
    below, up_to = cdf_limits(law, points)
    upward = np.where(below < up_to, levels - below < up_to - levels, closed == "left")
    reached, kept = np.unique(np.where(upward, below, up_to).round(12), return_index=True)
    kept = kept[(reached > 0) & (reached < 1)]
    if isinstance(law, RecordedLaw):
        points = np.where(upward, *law.rounding.intervals(points))
        upward[:] = law.closed == "left"
    return points[kept], upward[kept]


def _last_outcomes(law: Any, bins: Any, n: int) -> Floats:
    """The greatest outcome of each cell but the last."""
    lasts = outcomes(law, MOST_OUTCOMES, rarest=1 / n) if bins is None else None
    if lasts is None:
        # The slack stops a cdf of 0.6, computed as 0.5999..., from taking one outcome more.
        lasts = np.unique(np.asarray(law.ppf(_levels(bins, n) - 1e-12), float))
    return lasts[np.asarray(law.sf(lasts)) > 1e-12]


def _checked_edges(bins: Any) -> Floats:
    try:
        edges = np.array(as_typed(np.asarray(bins)), dtype=float)
    except (TypeError, ValueError):
        refuse("bins", bins, "be a number of cells or a list of edges")
    if edges.ndim != 1 or len(edges) < 3 or not (edges[:-1] < edges[1:]).all():
        refuse("bins", bins, "list at least three edges, in increasing order")
    return edges
