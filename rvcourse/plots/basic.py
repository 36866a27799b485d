"""Curves and point clouds from a lesson's own numbers."""

import math
from collections.abc import Mapping
from itertools import cycle
from typing import Any

import numpy as np

from ..intake import coordinates
from ..validation import one_of, refuse
from .marks import UsersName
from .palette import DOTS, SERIES
from .panel import Range
from .picture import Picture


def padded(values: Any, log: bool = False) -> Range:
    """Axis limits that hold all the values, with a little room."""
    values = np.asarray(values, dtype=float)
    values = values[np.isfinite(values) & ((values > 0) | (not log))]
    if not values.size:
        refuse("values", [], "hold something that can be drawn")
    low, high = float(values.min()), float(values.max())
    if log:
        room = (high / low) ** 0.05 if high > low else 2
        return low / room, high * room
    room = 0.05 * (high - low) or 0.05 * abs(high) or 1
    return low - room, high + room


def round_up(top: float) -> float:
    """The next of a few round numbers, so that an axis seldom has to move."""
    unit = 10.0 ** math.floor(math.log10(top))
    return next(
        step * unit for step in (1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10.01) if step * unit >= top
    )


def curves(
    x: Any,
    lines: Mapping[str, Any],
    *,
    xlabel: str = "x",
    ylabel: str = "",
    log: str = "",
    title: str = "",
) -> Picture:
    """Draw named lines over the same x, each in its own colour and dashes.

    With 30 points or fewer, each point is marked too. Lesson 02 first uses it, and lesson 13
    uses logarithmic axes.

    Parameters
    ----------
    x : list of numbers
        The horizontal positions. If they are integers, so are the ticks.
    lines : dictionary
        Each line's name for the legend, with a height for each x or a function of one x.
    xlabel, ylabel, title : str
        The labels of the axes, and the title. They are shown as plain text.
    log : "", "x", "y" or "xy"
        The axes that are logarithmic.

    Examples
    --------
    >>> import rvcourse as rv
    >>> lines = {"error": lambda n: n**-0.5}
    >>> picture = rv.plots.curves([10, 100, 1000], lines, xlabel="n", log="xy")
    >>> picture.figure.axes[0].get_yscale()
    'log'
    """
    one_of("log", log, ["", "x", "y", "xy"])
    x = coordinates("x", x)
    heights = {
        name: coordinates("lines", [y(v) for v in x] if callable(y) else y)
        for name, y in lines.items()
    }
    every_y = np.concatenate([np.ravel(y) for y in heights.values()])
    picture = Picture()
    (panel,) = picture.panels
    limits = padded(x, "x" in log), padded(every_y, "y" in log)
    panel.frame(*limits, xlabel, ylabel, log=log, whole_x=x.dtype.kind == "i")
    panel.title(title)
    for (name, y), style in zip(heights.items(), cycle(SERIES)):
        panel.line(UsersName(name), x, y, style)
        if len(x) <= 30:
            panel.points(f"_{name}", x, y, style)
    return picture


def scatter(
    clouds: Mapping[str, tuple[Any, Any]],
    *,
    xlabel: str = "x",
    ylabel: str = "y",
    equal_axes: bool = False,
) -> Picture:
    """Draw clouds of points side by side, in square panels that share their limits.

    Lesson 12 uses it to plot each uniform against the next, where a poor generator leaves stripes.

    Parameters
    ----------
    clouds : dictionary
        Each panel's title, with a pair (x, y) of lists of equal length.
    xlabel, ylabel : str
        The labels of the axes.
    equal_axes : bool
        Whether x and y share their limits too, so that a round cloud looks round.

    Examples
    --------
    >>> import rvcourse as rv
    >>> u = rv.uniform().sample(501, rng=1)
    >>> rv.plots.scatter({"pairs": (u[:-1], u[1:])}, xlabel="u", ylabel="v").alt
    'The picture, titled “pairs”, plots v against u, with dots for the points.'
    """
    clouds = {title: (coordinates("x", x), coordinates("y", y)) for title, (x, y) in clouds.items()}
    every_x, every_y = (np.concatenate([c[i] for c in clouds.values()]) for i in (0, 1))
    x_limits, y_limits = padded(every_x), padded(every_y)
    if equal_axes:
        x_limits = y_limits = padded(np.append(every_x, every_y))
    picture = Picture(
        len(clouds), 5.0 if len(clouds) == 1 else 9.0, 3.8 if len(clouds) < 3 else 3.1
    )
    for panel, (title, (x, y)) in zip(picture.panels, clouds.items(), strict=True):
        panel.frame(x_limits, y_limits, xlabel, ylabel, square=True)
        panel.title(title)
        panel.points("_points", x, y, DOTS._replace(size=2.2 if len(x) > 300 else 4.5))
    return picture
