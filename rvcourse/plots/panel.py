"""One panel of a picture: its axes' settings, the marks drawn on it, and their numbers."""

import math
from collections.abc import Iterable
from typing import Any, Literal, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch, Polygon
from matplotlib.path import Path
from matplotlib.text import Text

from ..validation import Floats
from .palette import FONT_SIZE, INK, Style

Range = tuple[float, float]
Kind = Literal["line", "points", "fill"]


class Frame(NamedTuple):
    """What holds still while a slider moves. Ticks that are named stand at 0, 1, 2, ..."""

    x: Range
    y: Range
    xlabel: str = ""
    ylabel: str = ""
    log: str = ""
    square: bool = False
    bare: bool = False
    whole_x: bool = False
    xnames: tuple[str, ...] = ()
    ynames: tuple[str, ...] = ()


class Panel:
    """A mark whose name starts with an underscore is left out of the legend."""

    def __init__(self, axes: Axes) -> None:
        self.axes = axes
        self.settings = Frame((0, 1), (0, 1), bare=True)
        self.artists: list[Artist] = []
        self.legend: dict[str, tuple[Kind, Style]] = {}
        self.numbers: list[str] = []

    def clear(self) -> None:
        for artist in self.artists:
            artist.remove()
        self.artists, self.legend, self.numbers = [], {}, []

    def frame(self, x: Range, y: Range, xlabel: str = "", ylabel: str = "", **options: Any) -> None:
        self.settings = Frame(x, y, xlabel, ylabel, **options)

    def title(self, words: str) -> None:
        if words:
            text = Text(0.5, 1.03, words, ha="center", va="bottom", size=FONT_SIZE, color=INK)
            self._add_text(text, self.axes.transAxes)

    def text(
        self, x: float, y: float, words: str, colour: str = INK, align: str = "center"
    ) -> None:
        text = Text(x, y, words, ha=align, va="center", size=FONT_SIZE, color=colour)
        self._add_text(text, self.axes.transData)

    def line(self, name: str, x: Any, y: Any, style: Style) -> None:
        x, y = _as_arrays(x, y)
        line = Line2D(x, y, color=style.colour, lw=style.width, ls=style.dashes, alpha=style.alpha)
        self._add(line, name, "line", style, x, y)

    def segments(self, name: str, x: Iterable[Any], y: Iterable[Any], style: Style) -> None:
        """Separate strokes: x and y each list the strokes' first points, second points, ..."""
        columns = _as_arrays(*x, np.nan, *y, np.nan)
        half = len(columns) // 2
        xs, ys = np.column_stack(columns[:half]), np.column_stack(columns[half:])
        self.line(name, xs.ravel(), ys.ravel(), style)

    def level(self, name: str, y: float, style: Style) -> None:
        self.line(name, self.settings.x, y, style)

    def points(self, name: str, x: Any, y: Any, style: Style) -> None:
        x, y = _as_arrays(x, y)
        self._add(marker_line(x, y, style), name, "points", style, x, y)

    def area(self, name: str, x: Any, bottom: Any, top: Any, style: Style) -> None:
        x, bottom, top = _as_arrays(x, bottom, top)
        outline = np.column_stack([np.append(x, x[::-1]), np.append(top, bottom[::-1])])
        patch = Polygon(outline, facecolor=style.colour, alpha=style.alpha, lw=0)
        self._add(patch, name, "fill", style, outline[:, 0], outline[:, 1])

    def bars(
        self, name: str, left: Any, right: Any, top: Any, style: Style, bottom: Any = 0
    ) -> None:
        left, right, top, bottom = _as_arrays(left, right, top, bottom)
        corners = np.array([[left, left, right, right], [bottom, top, top, bottom]]).T
        patch = PathPatch(
            Path.make_compound_path_from_polys(corners),
            facecolor=style.colour,
            edgecolor="white",
            lw=0.6 if len(left) <= 70 else 0,
            alpha=style.alpha,
        )
        self._add(patch, name, "fill", style, (left + right) / 2, top)

    def _add(self, artist: Artist, name: str, kind: Kind, style: Style, x: Any, y: Any) -> None:
        self._attach(artist)
        if not name.startswith("_"):
            self.legend[name] = kind, style
        self.numbers.append(f"{name.lstrip('_')}: {_described(x, y)}")

    def _add_text(self, text: Text, transform: Any) -> None:
        text.set_transform(transform)
        text.set_parse_math(False)
        self._attach(text)
        text.set_clip_on(False)
        self.numbers.append(f'"{text.get_text()}"')

    def _attach(self, artist: Artist) -> None:
        artist.set_animated(True)  # kept out of the stored background
        self.artists.append(self.axes.add_artist(artist))


def marker_line(x: Any, y: Any, style: Style) -> Line2D:
    edge = 1.1 if style.marker in "x|" else 0
    return Line2D(
        x,
        y,
        ls="",
        marker=style.marker,
        ms=style.size,
        mew=edge,
        color=style.colour,
        alpha=style.alpha,
    )


def _as_arrays(*columns: Any) -> tuple[Floats, ...]:
    return np.broadcast_arrays(*(np.atleast_1d(np.asarray(x, dtype=float)) for x in columns))


def _described(x: Floats, y: Floats) -> str:
    """Enough of the plotted numbers that a picture of other data reads differently."""
    known = np.isfinite(x) & np.isfinite(y)
    x, y = x[known].clip(-1e100, 1e100), y[known].clip(-1e100, 1e100)
    if not x.size:
        return "nothing"
    moments = [
        f"{name} {_rounded(v.mean(), v)} ± {_rounded(v.std(), v)}"
        for name, v in (("x", x), ("y", y))
    ]
    return f"{len(x)} points, {', '.join(moments)}, mean xy {_rounded((x * y).mean(), x * y)}"


def _rounded(number: float, among: Floats) -> str:
    """Rounded against the size of the data, so that a computed zero does not show its noise."""
    size = float(np.abs(among).mean())
    if size < 1e-100:
        return "0"
    places = 3 - math.floor(math.log10(size * (1 + 1e-9)))
    return f"{round(float(number) + 1e-9 * size, places) + 0.0:.6g}"
