"""Explorers of rejection, down to envelopes that are too low."""

from typing import Any

import numpy as np

from ..plots.distributions import view_of
from ..plots.panel import Panel
from ..plots.picture import Picture
from ..plots.rejection import draw_darts
from ..samplers import box_rejection, exponential, half_normal, rejection
from .explorer import Explorer, notches, slider

DARTS = [10, 20, 50, 100, 200, 500, 1000, 2000, 4000]


def box_darts(pdf: Any = None, low: float = 0, high: float = 1) -> Explorer:
    """Darts in a box of adjustable height, under Beta(2, 4) or under your own density."""
    if pdf is None:
        pdf, low, high = (lambda x: 20 * x * (1 - x) ** 3), 0, 1
    tightest = box_rejection(pdf, low=low, high=high)
    step = 10.0 ** np.floor(np.log10(tightest.height / 20))
    most = step * np.ceil(2 * tightest.height / step)

    def draw(panels: list[Panel], seed: int, height: float, size: int) -> None:
        u1, u2 = np.random.default_rng(seed).random((size, 2)).T
        y = tightest.proposal.sample(size, u1)

        def lid(x: Any) -> Any:
            return np.full(len(x), height)

        draw_darts(panels, y, u2, tightest.density, lid, tightest.target, (low, high), 1.04 * most)

    return Explorer(
        Picture(2),
        draw,
        height=slider(
            "Height h", 2 * step, most, step, step * np.ceil(1.4 * tightest.height / step)
        ),
        size=notches("Darts", DARTS, 1000),
    )


def envelope(pdf: Any = None) -> Explorer:
    """An exponential proposal's rate and c, over the half-normal or your own density on x >= 0."""
    known = rejection(
        half_normal() if pdf is None else pdf, exponential(rate=1), c=1, low=0, check=False
    )
    view = 0.0, 1.5 * view_of(known.target)[1]
    unit = 1.0 if pdf is None else float(f"{1 / known.target.mean():.1g}")
    peak = float(known.density(np.linspace(*view, 300)[1:]).max())

    def draw(panels: list[Panel], seed: int, rate: float, c: float, size: int) -> None:
        u1, u2 = np.random.default_rng(seed).random((size, 2)).T
        y = exponential(rate=rate).sample(size, u1)

        def lid(x: Any) -> Any:
            return c * rate * np.exp(-rate * x)

        draw_darts(panels, y, u2, known.density, lid, known.target, view, 2.6 * peak)

    return Explorer(
        Picture(2),
        draw,
        rate=slider("Proposal rate", 0.2 * unit, 3 * unit, 0.05 * unit, unit),
        c=slider("Constant c", 0.5, 4, 0.01, 1.8),
        size=notches("Darts", DARTS, 1000),
    )
