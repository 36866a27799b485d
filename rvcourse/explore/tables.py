"""Explorers of finite tables, with a slider for each outcome's weight."""

from typing import Any

import numpy as np

from ..plots.distributions import draw_table
from ..plots.palette import DATA, FILLS, GUIDE, HIGHLIGHT
from ..plots.panel import Panel
from ..plots.picture import Picture
from ..plots.tables import draw_columns
from ..samplers import discrete
from ..samplers.finite import Discrete
from ..validation import refuse
from .explorer import Explorer, draws, slider


def _weight_sliders(table: Discrete) -> dict[str, Any]:
    if not isinstance(table, Discrete) or not 2 <= len(table.values) <= len(FILLS):
        refuse("sampler", table, f"come from rv.discrete, with 2 to {len(FILLS)} outcomes")
    return {
        f"weight_{i}": slider(f"Weight of {value}", 0, 1, 0.01, float(p))
        for i, (value, p) in enumerate(zip(table.values, table.probabilities, strict=True))
    }


def _draw_sample(panel: Panel, sampler: Discrete, size: int, seed: int) -> None:
    draw_table(panel, sampler.sample(size, seed), sampler.values, sampler.probabilities, top=1.02)
    panel.title(f"{size:,} draws")


def discrete_inversion(sampler: Discrete | None = None) -> Explorer:
    """A uniform against the steps of a cdf. The weights are scaled to sum to 1."""
    start = discrete([2, 4, 5, 6], [0.2, 0.3, 0.4, 0.1]) if sampler is None else sampler
    sliders = _weight_sliders(start)
    places = np.arange(len(start.values))
    names = tuple(str(value)[:10] for value in start.values)

    def draw(panels: list[Panel], seed: int, u: float, size: int, **weights: float) -> None:
        left, right = panels
        shares = list(weights.values())
        table = discrete(start.values, weights=shares)
        step = discrete(places, weights=shares).sample(rng=[u])
        cdf = np.append(0, np.cumsum(table.probabilities))
        left.frame((-0.6, len(places) - 0.4), (-0.03, 1.03), "outcome", "U", xnames=names)
        left.segments(
            "_treads", (np.append(-1, places), np.append(places, len(places))), (cdf, cdf), GUIDE
        )
        left.bars("step of the cdf", places - 0.06, places + 0.06, cdf[1:], DATA, cdf[:-1])
        left.line("from U to X", [-1, step, step], [u, u, 0], HIGHLIGHT)
        left.points("_X", step, 0, HIGHLIGHT._replace(marker="v"))
        left.title(
            f"U = {u:.2f} is between {cdf[step]:.2f} and {cdf[step + 1]:.2f}: X = {names[step]}"
        )
        _draw_sample(right, table, size, seed)

    return Explorer(
        Picture(2), draw, **sliders, u=slider("Uniform U", 0, 0.99, 0.01, 0.62), size=draws(500)
    )


def alias_table(sampler: Discrete | None = None) -> Explorer:
    """An alias table built one pour at a time."""
    start = discrete("ABCDE", [0.08, 0.36, 0.12, 0.30, 0.14]) if sampler is None else sampler
    sliders = _weight_sliders(start)

    def draw(panels: list[Panel], seed: int, pours: int, **weights: float) -> None:
        left, right = panels
        table = discrete(start.values, weights=list(weights.values()), method="alias")
        steps = list(table.alias_table.pours())
        tallest = table.alias_table.heights.max()
        draw_columns(left, table.alias_table, pours, 2.5 if tallest < 2.5 else len(sliders) + 0.1)
        if 0 < pours <= len(steps):
            giver, taker, amount, _ = steps[pours - 1]
            left.title(
                f"pour {pours}: {amount:.2f} from {table.values[giver]} into {table.values[taker]}"
            )
        else:
            left.title(f"this table needs {len(steps)} pours")
        _draw_sample(right, table, 1000, seed)

    return Explorer(Picture(2), draw, pours=slider("Pours", 0, len(sliders) - 1, 1, 1), **sliders)
