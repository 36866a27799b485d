"""Explorers of the inverse transform."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from .. import samplers
from ..data import dataset
from ..display import counted
from ..intake import observations
from ..laws import is_discrete
from ..plots.basic import padded
from ..plots.distributions import Cells, cdf_path, draw_histogram, staircase, tallest, view_of
from ..plots.palette import DATA, EXACT, GUIDE, HIGHLIGHT
from ..plots.panel import Panel, Range
from ..plots.picture import Picture
from ..plots.transforms import check_is_inversion, draw_carry, mark_off_axis
from ..samplers.foreign import as_sampler
from .controls import draws, menu, slider
from .explorer import Explorer, two_panels
from .marks import draw_tally, mark_current
from .stepping import SteppedExplorer
from .view import Working
from .wording import exactly, number

U_RANGE = 0.01, 0.99
# Each distribution's inverse cdf, written out for a uniform u.
INVERSES: dict[str, Callable[[float], str]] = {
    "exponential": lambda u: f"−ln(1 − {exactly(u)})",
    "uniform": lambda u: f"2 + 3 × {exactly(u)}",
    "power, F = x³": lambda u: f"{exactly(u)}^(1/3)",
    "Weibull": lambda u: f"(−ln(1 − {exactly(u)}))^(1/1.5)",
    "triangular": lambda u: f"√(2 × {exactly(u)})" if u < 0.5 else f"2 − √(2 × (1 − {exactly(u)}))",
    "Pareto": lambda u: f"1/√(1 − {exactly(u)})",
    "Cauchy": lambda u: f"tan(π × ({exactly(u)} − 0.5))",
    "your sampler": lambda u: f"F⁻¹({exactly(u)})",
}


def waiting_times() -> Explorer:
    """Show 2,000 exponential waiting times under their density, exp(-x / mean) / mean.

    The one slider is ``mean``, in minutes. Lesson 00 uses it to introduce the explorers.

    Examples
    --------
    >>> import rvcourse as rv
    >>> explorer = rv.explore.waiting_times()
    >>> explorer.controls["mean"].value = 8
    >>> "an average of 8." in explorer.summary
    True
    """
    cells = Cells.over((0, 30), 30, whole=False)

    def draw(panels: list[Panel], seed: int, mean: float) -> None:
        wait = samplers.exponential(mean=mean)
        values = wait.sample(2000, seed)
        draw_histogram(panels[0], values, wait.target, cells, top=0.5, xlabel="wait in minutes")
        panels[0].title(f"2,000 waits, with an average of {values.mean():.2f} minutes")

    return Explorer(Picture(height=3.3), draw, mean=slider("Mean wait", 2, 12, 0.5, 5))


def inverse_transform(sampler: samplers.Sampler | None = None) -> Explorer:
    """Carry one uniform across a cdf, X = F⁻¹(U), while many fill a histogram.

    Lesson 02 teaches the method. The controls are ``name``, which is the distribution, ``u`` and
    ``size``, the number of draws. The buttons ``next``, ``back`` and ``show_all`` make the draws
    one at a time.

    Parameters
    ----------
    sampler : Sampler, optional
        Your own sampler, which joins the menu. It must work by inversion, from one uniform.

    Examples
    --------
    >>> import rvcourse as rv
    >>> explorer = rv.explore.inverse_transform(rv.uniform(high=10))
    >>> explorer.controls["u"].value = 0.25
    >>> "U = 0.25 gives X = 2.5" in explorer.summary
    True
    """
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
        sampler = as_sampler("sampler", sampler)
        check_is_inversion(sampler)
        choices = {"your sampler": sampler, **choices}

    @cache
    def scene(name: str) -> tuple[Cells, Range, Any, float]:
        law = choices[name].target
        cells = Cells.over(view_of(law), 40, is_discrete(law) and law.median() % 1 == 0)
        # The cdf's axis holds every X that the slider can give, unless that would flatten it.
        low, high = cells.edges[[0, -1]]
        ends = np.clip(law.ppf(U_RANGE), 2 * low - high, 2 * high - low)
        view = padded([low, high, *ends])
        return cells, view, cdf_path(law, view), tallest(cells, [], [law])

    def draw(panels: list[Panel], seed: int, step: int, name: str, u: float, size: int) -> Working:
        left, right = panels
        chosen, (cells, view, path, top) = choices[name], scene(name)
        uniforms = np.random.default_rng(seed).random(step or size)
        values = chosen.sample(len(uniforms), uniforms)
        u = uniforms[-1] if step else u
        x = chosen.sample(rng=[u])
        faint = slice(-25, None) if step else slice(25)
        left.segments(
            "earlier draws" if step else "first draws",
            (view[0], values[faint], values[faint]),
            (uniforms[faint], uniforms[faint], 0),
            GUIDE._replace(width=0.5),
        )
        draw_carry(left, path, u, x, view)
        shown = float(f"{u:.4g}") if step and u < 0.9995 else u
        result = exactly(x) if isinstance(x, int) else number(x)
        left.title(f"U = {exactly(shown)} gives X = {result}")
        if step:
            mark_current(left, "this draw", x, u, HIGHLIGHT)
            draw_tally(right, values, cells.edges, np.diff(chosen.target.cdf(cells.edges)))
            right.title(f"{counted(step, 'draw')} so far")
        else:
            draw_histogram(right, values, chosen.target, cells, top=1.2 * top)
            right.line("_X", x, [0, 2 * top], HIGHLIGHT)
            mark_off_axis(right, x, top / 2)
            right.title(f"at most X: {np.mean(values <= x):.1%} of {counted(size, 'draw')}")
        return {
            f"Draw {step}" if step else "Your uniform": f"U = {exactly(shown)}",
            "Inverse of the cdf": f"X = {INVERSES[name](shown)} = {result}",
        }

    return SteppedExplorer(
        two_panels(),
        draw,
        "draw",
        ["u", "size"],
        name=menu("Distribution", list(choices)),
        u=slider("Uniform U", *U_RANGE, 0.01, 0.6),
        size=draws(),
    )


def empirical_cdf(data: Any = None) -> Explorer:
    """Group data into intervals of equal width, and draw from the cdf that joins their corners.

    Lesson 05 teaches it. The controls are ``intervals`` and ``size``, the number of draws.

    Parameters
    ----------
    data : list of numbers, optional
        At least two values of your own. The default is the lives of 23 ball bearings.

    Examples
    --------
    >>> import rvcourse as rv
    >>> explorer = rv.explore.empirical_cdf([1, 2, 2, 7])
    >>> explorer.controls["intervals"].value = 3
    >>> "3 intervals, 1 empty" in explorer.summary
    True
    """
    values = observations("data", dataset("bearings").values if data is None else data, fewest=2)
    xlabel = "millions of revolutions" if data is None else "x"
    view = padded(values)

    def draw(panels: list[Panel], seed: int, intervals: int, size: int) -> None:
        left, right = panels
        counts, edges = np.histogram(values, intervals)
        sampler = samplers.grouped(edges, counts)
        left.frame(view, (-0.02, 1.02), xlabel, "share at or below")
        left.line("data", *staircase(values, view), DATA._replace(width=1.3))
        left.line("grouped distribution", edges, sampler.cdf, EXACT)
        left.points("_corners", edges, sampler.cdf, EXACT)
        left.title(f"{counted(intervals, 'interval')}, {np.sum(counts == 0)} empty")
        sample = sampler.sample(size, seed)
        # A bar that straddled an edge would seem to put draws in an empty interval.
        cells = Cells.over((edges[0], edges[-1]), intervals * (60 // intervals), False)
        draw_histogram(right, sample, None, cells, top=top, xlabel=xlabel)
        right.frame(view, (0, top), xlabel, "density")
        right.line(
            "grouped distribution",
            edges.repeat(2),
            [0, *(counts / len(values) / np.diff(edges)).repeat(2), 0],
            EXACT,
        )
        mean = sampler.target.mean()
        right.title(f"mean of model {number(mean)}, of data {number(values.mean())}")

    top = 1.1 * max(np.histogram(values, k, density=True)[0].max() for k in range(1, 31))
    return Explorer(two_panels(), draw, intervals=slider("Intervals", 1, 30, 1, 6), size=draws())
