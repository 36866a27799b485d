"""Explorers of rejection, down to envelopes that are too low."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..display import counted
from ..plots.distributions import Cells, view_of
from ..plots.palette import ACCEPTED, REJECTED, SERIES
from ..plots.panel import Panel, Range
from ..plots.rejection import draw_darts
from ..samplers import box_rejection, exponential, half_normal, rejection
from ..samplers.box_sides import HIGH, LOW
from ..samplers.rejection_method import Rejection
from .controls import notches, slider
from .explorer import Explorer, two_panels
from .marks import draw_tally, mark_current
from .stepping import SteppedExplorer
from .view import Working
from .wording import exactly, number, told_apart

DARTS = [10, 20, 50, 100, 200, 500, 1000, 2000, 4000]
PROPOSAL = SERIES[2]


class Board(NamedTuple):
    """What stays the same while the envelope moves. ``known`` supplies the exact distribution."""

    known: Rejection
    view: Range
    top: float
    ratio: str  # the name of the acceptance bound

    def throw(
        self,
        panels: list[Panel],
        sampler: Rejection,
        seed: int,
        step: int,
        size: int,
        formula: Callable[[str], str],
    ) -> Working | None:
        """Draw ``size`` darts, or else ``step`` of them. ``formula`` writes Y in terms of U1."""
        u1, u2 = np.random.default_rng(seed).random((step or size, 2)).T
        y, target = sampler.proposal.sample(len(u1), u1), self.known.target
        draw_darts(panels, y, u2, sampler.density, sampler.envelope, target, self.view, self.top)
        if not step:
            return None

        board, tally = panels
        heights = u2 * sampler.envelope(y)
        kept = heights <= sampler.density(y)
        board.points("_accepted", y[kept], heights[kept], ACCEPTED._replace(size=6))
        board.points("_rejected", y[~kept], heights[~kept], REJECTED._replace(size=7))

        trial = self._trial(sampler, u1[-1], u2[-1])
        candidate, f, accepted = trial["Y"], trial["f(Y)"], trial["accept"]
        roof = float(sampler.envelope(candidate))
        board.line("_heights that are accepted", candidate, [0, min(f, roof)], ACCEPTED)
        board.line(
            "_heights that are rejected",
            candidate,
            [min(f, roof), roof],
            REJECTED._replace(dashes=":"),
        )
        verdict, style = ("accepted", ACCEPTED) if accepted else ("rejected", REJECTED)
        mark_current(board, "this dart", candidate, heights[-1], style, verdict)

        edges = Cells.over(self.view, 30, whole=False).edges
        tally.clear()
        draw_tally(tally, y[kept], edges, np.diff(target.cdf(edges)), newest=accepted)
        tally.title(counted(kept.sum(), "accepted value"))

        u, bound = told_apart(u2[-1], f / roof)
        test = f"≤ {bound}: accept, X = {number(candidate)}" if accepted else f"> {bound}: reject"
        return {
            f"Dart {step}": f"U1 = {number(u1[-1])}",
            "Candidate": f"Y = {formula(number(u1[-1]))} = {number(candidate)}",
            "Bound": f"{self.ratio} = {number(f)}/{number(roof)} = {bound}",
            "Test": f"U2 = {u} {test}",
        }

    def _trial(self, sampler: Rejection, u1: float, u2: float) -> dict[str, Any]:
        """One row of the sampler's trace. A trace ends on an acceptance, so a sure one follows."""
        likely = sampler.proposal.target.cdf(self.known.target.ppf([0.5, 0.3, 0.7, 0.01]))
        uniforms = [u1, u2, *(u for each in likely for u in (each, 0))]
        return {name: cells[0] for name, cells in sampler.trace(1, uniforms).columns.items()}


def draw_proposal(histogram: Panel, sampler: Rejection) -> None:
    """Its name stands in the panel, since a second row of legend would flatten the picture."""
    (left, right), (_, top) = histogram.settings.x, histogram.settings.y
    x = np.linspace(left, right, 300)
    histogram.line("_proposal", x, sampler.proposal.target.pdf(x), PROPOSAL)
    histogram.text(right, 0.95 * top, "— · — proposal g", PROPOSAL.colour, align="right")


def box_darts(pdf: Any = None, low: float = LOW, high: float = HIGH) -> Explorer:
    """Throw darts at a box of height h, and keep those that land under a density.

    A dart's candidate is Y = low + (high - low) U1, and it is accepted if U2 <= f(Y)/h. This is
    von Neumann's rejection method, which lesson 06 teaches. The controls are ``height`` and
    ``size``, the number of darts. The buttons ``next``, ``back`` and ``show_all`` throw them one
    at a time.

    Parameters
    ----------
    pdf : function or sampler, optional
        Your own density, whose area need not be 1. The default is Beta(2, 4) on [0, 1].
    low, high : float
        The finite ends of the box, for your own density, as in ``rv.box_rejection``.

    Examples
    --------
    >>> import rvcourse as rv
    >>> explorer = rv.explore.box_darts()
    >>> explorer.controls["next"].click()
    >>> print(explorer.summary.splitlines()[-1])
    Test: U2 = 0.9505 > 0.397: reject
    """
    if pdf is None:
        pdf, low, high = (lambda x: 20 * x * (1 - x) ** 3), 0, 1
    tightest = box_rejection(pdf, low=low, high=high)
    low, high = tightest._survey._asked
    notch = 10.0 ** np.floor(np.log10(tightest.height / 20))
    most = notch * np.ceil(2 * tightest.height / notch)
    board = Board(tightest, (low, high), 1.04 * most, "f(Y)/h")

    def formula(u1: str) -> str:
        return "U1" if (low, high) == (0, 1) else f"{exactly(low)} + {exactly(high - low)} × {u1}"

    def draw(panels: list[Panel], seed: int, step: int, height: float, size: int) -> Working | None:
        sampler = box_rejection(pdf, low=low, high=high, height=height, check=False)
        return board.throw(panels, sampler, seed, step, size, formula)

    start = notch * np.ceil(1.4 * tightest.height / notch)
    return SteppedExplorer(
        two_panels(),
        draw,
        "dart",
        ["size"],
        height=slider("Height h", 2 * notch, most, notch, start),
        size=notches("Darts", DARTS, 1000),
    )


def envelope(pdf: Any = None) -> Explorer:
    """Shape an exponential envelope c g(x) over a density, and throw darts under it.

    A dart's candidate is Y = -ln(1 - U1) / rate, and it is accepted if U2 <= f(Y)/(c g(Y)).
    Lesson 07 teaches this general form of von Neumann's rejection method. The controls are
    ``rate``, ``c`` and ``size``, the number of darts. The buttons ``next``, ``back`` and
    ``show_all`` throw them one at a time. The histogram of the accepted values is drawn with both
    the target f and the proposal g.

    Parameters
    ----------
    pdf : function or sampler, optional
        Your own density, which is taken to be 0 below x = 0. The default is the half-normal.

    Examples
    --------
    >>> import rvcourse as rv
    >>> explorer = rv.explore.envelope()
    >>> explorer.controls["c"].value = 1.315
    >>> explorer.controls["next"].click()
    >>> print(explorer.summary.splitlines()[-1])
    Test: U2 = 0.9505 ≤ 0.9611: accept, X = 0.7171
    """
    under = partial(rejection, half_normal() if pdf is None else pdf, low=0, check=False)
    known = under(exponential(rate=1), c=1)
    view = 0.0, 1.5 * view_of(known.target)[1]
    unit = 1.0 if pdf is None else float(f"{1 / known.target.mean():.1g}")
    peak = float(known.density(np.linspace(*view, 300)[1:]).max())
    board = Board(known, view, 4.7 * peak, "f(Y)/(c g(Y))")

    def draw(
        panels: list[Panel], seed: int, step: int, rate: float, c: float, size: int
    ) -> Working | None:
        sampler = under(exponential(rate=rate), c=c)
        if c * rate > board.top:  # the axes hold still, and no one frame suits every setting
            words = f"↑ the envelope starts at {number(c * rate, 3)}"
            panels[0].text(view[1], 0.95 * board.top, words, align="right")
        working = board.throw(
            panels, sampler, seed, step, size, lambda u1: f"−ln(1 − {u1})/{exactly(rate)}"
        )
        if not step:
            draw_proposal(panels[1], sampler)
        return working

    return SteppedExplorer(
        two_panels(),
        draw,
        "dart",
        ["size"],
        rate=slider("Proposal rate", 0.2 * unit, 3 * unit, 0.05 * unit, unit),
        c=slider("Constant c", 0.5, 4, 0.005, 1.8),
        size=notches("Darts", DARTS, 1000),
    )
