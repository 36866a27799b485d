"""Monte Carlo estimates, and how far they stray."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np

from ..intake import observations
from ..validation import Floats
from .basic import padded
from .palette import BAND, DATA, HIGHLIGHT, SERIES, THRESHOLD
from .panel import Panel, Range
from .picture import Picture


def running_means(values: Floats) -> tuple[Any, Floats, Floats]:
    """Sample sizes, with the mean and the half-width of its 95% interval at each."""
    n = np.unique(np.geomspace(min(10, len(values)), len(values), 500).round().astype(int))
    centred = values - values[0]
    mean = np.cumsum(centred)[n - 1] / n
    variance = np.maximum(np.cumsum(centred**2)[n - 1] / n - mean**2, 0) * n / (n - 1)
    return n, values[0] + mean, 1.96 * np.sqrt(variance / n)


def draw_running(panel: Panel, values: Floats, exact: float | None, most: int, view: Range) -> None:
    n, mean, half = running_means(values)
    panel.frame((min(10, most / 2), most), view, "values so far", "estimate", log="x")
    panel.area("95% interval", n, mean - half, mean + half, BAND)
    panel.line("running estimate", n, mean, DATA._replace(width=1.5))
    if exact is not None:
        panel.level("exact value", exact, THRESHOLD)
    panel.title(f"{mean[-1]:.4g} ± {half[-1]:.2g} after {len(values):,}")


def running_estimate(values: Any, exact: float | None = None) -> Picture:
    """Draw the mean of the first n values as n grows, inside its 95% confidence interval.

    The band is mean ± 1.96 s / √n, where s is the standard deviation of those n values.
    The axis of n is logarithmic. Lesson 13 teaches it.

    Parameters
    ----------
    values : list of at least 2 numbers
        Independent values, in the order in which they were drawn.
    exact : float, optional
        The true mean, drawn as a dashed line.

    Examples
    --------
    >>> import rvcourse as rv
    >>> picture = rv.plots.running_estimate([0, 1] * 50, exact=0.5)
    >>> picture.figure.axes[0].get_title()
    '0.5 ± 0.098 after 100'
    """
    values = observations("values", values, fewest=2)
    _, mean, half = running_means(values)
    shown = [*(mean - half), *(mean + half), mean[-1] if exact is None else exact]
    picture = Picture()
    draw_running(picture.panels[0], values, exact, len(values), padded(shown))
    return picture


def intervals(estimates: Sequence[Any], exact: float) -> Picture:
    """Draw the confidence interval of each run, and mark those that miss the exact value.

    About 95 in 100 intervals of level 95% should cover it. Lesson 13 teaches this.

    Parameters
    ----------
    estimates : list of Estimate
        The results of repeated runs, from ``rv.integrate`` or ``rv.replicate``, for example.
    exact : float
        The value that they estimate.

    Examples
    --------
    >>> import rvcourse as rv
    >>> runs = [rv.integrate(lambda x: x**2, 0, 1, rng=seed) for seed in range(5)]
    >>> picture = rv.plots.intervals(runs, exact=1 / 3)
    >>> picture.figure.axes[0].get_title()
    '5 of 5 intervals cover the exact value'
    """
    low, high = np.array([estimate.interval for estimate in estimates]).T
    run, missed = np.arange(1, len(low) + 1), (exact < low) | (exact > high)
    picture = Picture(width=9.0)
    (panel,) = picture.panels
    panel.frame((0, len(run) + 1), padded([*low, *high, exact]), "run", "estimate", whole_x=True)
    covering = np.sum(~missed)
    noun, verb = "interval" + "s" * (len(run) != 1), "covers" if covering == 1 else "cover"
    panel.title(f"{covering} of {len(run)} {noun} {verb} the exact value")
    panel.segments("covers", (run[~missed],) * 2, (low[~missed], high[~missed]), DATA)
    panel.segments("_misses", (run[missed],) * 2, (low[missed], high[missed]), HIGHLIGHT)
    panel.points("misses", run[missed], (low + high)[missed] / 2, HIGHLIGHT._replace(marker="x"))
    panel.level("exact value", exact, THRESHOLD)
    return picture


def draw_spread(
    panel: Panel, runs: Mapping[str, Any], exact: float, view: Range, xlabel: str
) -> None:
    rows = len(runs)
    panel.frame(view, (rows - 0.4, -0.6), xlabel, ynames=tuple(map(str, runs)))
    for row, ((name, values), style) in enumerate(zip(runs.items(), cycle(SERIES))):
        heights = row + np.linspace(-0.3, 0.3, len(values))
        panel.points(f"_{name}", values, heights, style._replace(size=3.5))
    panel.line("exact value", exact, panel.settings.y, THRESHOLD)


def spread(runs: Mapping[str, Any], exact: float, *, xlabel: str = "estimate") -> Picture:
    """Draw a row of points for each method: its estimates from repeated runs.

    At equal cost, the method with the narrowest row is the best. Lesson 14 uses it to compare
    ways of reducing variance.

    Parameters
    ----------
    runs : dictionary
        Each method's name, with the list of its estimates as numbers.
    exact : float
        The value that they estimate, drawn as a dashed line.
    xlabel : str
        The label of the horizontal axis.

    Examples
    --------
    >>> import rvcourse as rv
    >>> picture = rv.plots.spread({"plain": [0.8, 1.3], "antithetic": [0.98, 1.01]}, exact=1)
    >>> [label.get_text() for label in picture.figure.axes[0].get_yticklabels()]
    ['plain', 'antithetic']
    """
    checked = {name: observations(name, values) for name, values in runs.items()}
    picture = Picture(width=8.0)
    view = padded(np.concatenate([*checked.values(), [exact]]))
    draw_spread(picture.panels[0], checked, exact, view, xlabel)
    return picture
