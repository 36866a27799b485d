"""Explorers of the inverse transform."""

from functools import cache
from typing import Any

import numpy as np

from .. import samplers
from ..data import dataset
from ..plots.basic import padded
from ..plots.distributions import Cells, cdf_path, draw_histogram, staircase, tallest, view_of
from ..plots.palette import DATA, EXACT, GUIDE, HIGHLIGHT
from ..plots.panel import Panel
from ..plots.picture import Picture
from ..plots.transforms import check_is_inversion, draw_carry
from ..samplers.laws import is_discrete
from ..validation import numbers
from .explorer import Explorer, draws, menu, slider


def waiting_times() -> Explorer:
    """One slider: the mean of 2,000 exponential waiting times."""
    cells = Cells.over((0, 30), 30, whole=False)

    def draw(panels: list[Panel], seed: int, mean: float) -> None:
        wait = samplers.exponential(mean=mean)
        values = wait.sample(2000, seed)
        draw_histogram(panels[0], values, wait.target, cells, top=0.5, xlabel="wait in minutes")
        panels[0].title(f"2,000 waits, with an average of {values.mean():.2f} minutes")

    return Explorer(Picture(height=3.3), draw, mean=slider("Mean wait", 2, 12, 0.5, 5))


def inverse_transform(sampler: samplers.Sampler | None = None) -> Explorer:
    """One uniform carried across a cdf, while many fill the histogram."""
    choices = {
        "exponential": samplers.exponential(rate=1),
        "uniform": samplers.uniform(low=2, high=5),
        "power, F = x³": samplers.power(exponent=3),
        "Weibull": samplers.weibull(shape=1.5),
        "triangular": samplers.triangular(low=0, mode=1, high=2),
        "Pareto": samplers.pareto(shape=2),
        "Cauchy": samplers.cauchy(),
    }
    if sampler is not None:
        check_is_inversion(sampler)
        choices = {"your sampler": sampler, **choices}

    @cache
    def scene(name: str) -> tuple[Cells, Any, float]:
        law = choices[name].target
        cells = Cells.over(view_of(law), 40, is_discrete(law) and law.median() % 1 == 0)
        return cells, cdf_path(law, padded(cells.edges)), tallest(cells, [], [law])

    def draw(panels: list[Panel], seed: int, name: str, u: float, size: int) -> None:
        left, right = panels
        chosen, (cells, path, top) = choices[name], scene(name)
        uniforms = np.random.default_rng(seed).random(size)
        values, x = chosen.sample(size, uniforms), chosen.sample(rng=[u])
        view, first = padded(cells.edges), slice(25)
        faint = GUIDE._replace(width=0.5)
        left.segments(
            "first draws",
            (view[0], values[first], values[first]),
            (uniforms[first], uniforms[first], 0),
            faint,
        )
        draw_carry(left, path, u, x, view)
        left.title(f"U = {u:.2f} gives X = {x:.4g}")
        draw_histogram(right, values, chosen.target, cells, top=1.2 * top)
        right.line("_X", x, [0, 2 * top], HIGHLIGHT)
        right.title(f"{np.mean(values <= x):.1%} of {size:,} draws are at most X")

    return Explorer(
        Picture(2),
        draw,
        name=menu("Distribution", list(choices)),
        u=slider("Uniform U", 0.01, 0.99, 0.01, 0.6),
        size=draws(),
    )


def empirical_cdf(data: Any = None) -> Explorer:
    """Data grouped into more or fewer intervals. The default data are the bearing lives."""
    values = numbers("data", dataset("bearings").values if data is None else data, fewest=2)
    xlabel = "millions of revolutions" if data is None else "x"
    view = padded(values)

    def draw(panels: list[Panel], seed: int, intervals: int, size: int) -> None:
        left, right = panels
        counts, edges = np.histogram(values, intervals)
        sampler = samplers.grouped(edges, counts)
        left.frame(view, (-0.02, 1.02), xlabel, "share at or below")
        left.line("data", *staircase(values, view), DATA._replace(width=1.3))
        left.line("grouped law", edges, sampler.cdf, EXACT)
        left.points("_corners", edges, sampler.cdf, EXACT)
        left.title(f"{intervals} intervals, {np.sum(counts == 0)} of them empty")
        sample = sampler.sample(size, seed)
        draw_histogram(right, sample, None, Cells.over(view, 60, False), top=top, xlabel=xlabel)
        right.line(
            "grouped law",
            edges.repeat(2),
            [0, *(counts / len(values) / np.diff(edges)).repeat(2), 0],
            EXACT,
        )
        right.title(f"mean of draws {sample.mean():.4g}, of data {values.mean():.4g}")

    top = 1.1 * max(np.histogram(values, k, density=True)[0].max() for k in range(1, 31))
    return Explorer(Picture(2), draw, intervals=slider("Intervals", 1, 30, 1, 6), size=draws())
