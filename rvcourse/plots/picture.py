"""A kept figure. Axes, labels and legend are drawn once, and only the marks are drawn again.

It never touches pyplot, whose shared state is unsafe on the thread that runs widget callbacks.
"""

import base64
import io
import textwrap
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import AutoLocator, FuncFormatter, MaxNLocator, NullLocator
from PIL import Image

from ..display import format_value
from .palette import FONT_SIZE, GREY, INK, Style
from .panel import Frame, Kind, Panel, marker_line

DPI = 100
# Margins in inches. They are fixed because a layout engine would cost more than all the drawing.
LEFT, RIGHT, TOP, BOTTOM, LEGEND_ROW, LETTER = 0.85, 0.25, 0.38, 0.58, 0.27, 0.088


class Picture:
    def __init__(self, panels: int = 1, width: float | None = None, height: float = 3.8) -> None:
        width = width or (7.0 if panels == 1 else 9.0)
        self.figure = Figure(figsize=(width, height), dpi=DPI, facecolor="white")
        self.figure.set_layout_engine("none")
        self._canvas: Any = FigureCanvasAgg(self.figure)
        self.panels = [Panel(self.figure.add_axes((0, 0, 1, 1))) for _ in range(panels)]
        self._background: Any = None
        self._background_shows: object = None
        self._legend: object = None
        self._legend_alone: Any = None
        self._legend_rows = 0
        self._png: bytes | None = None

    def clear(self) -> None:
        self._png = None
        for panel in self.panels:
            panel.clear()

    def say(self, sentence: str) -> None:
        """Show a sentence in place of the marks."""
        self.clear()
        for panel in self.panels:
            panel.frame((0, 1), (0, 1), bare=True)
        self.panels[0].text(0, 0.6, textwrap.fill(sentence, 70), align="left")

    @property
    def summary(self) -> str:
        lines = []
        for number, panel in enumerate(self.panels, start=1):
            frame = panel.settings
            across, up = (
                " to ".join(format_value(end, 3) for end in x) for x in (frame.x, frame.y)
            )
            axes = "" if frame.bare else f" {frame.ylabel} ({up}) against {frame.xlabel} ({across})"
            lines += [f"Panel {number}:{axes}", *(f"  {line}" for line in panel.numbers)]
        return "\n".join(lines)

    @property
    def png(self) -> bytes:
        if self._png is None:
            self._png = self._render()
        return self._png

    def __repr__(self) -> str:
        return self.summary

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return {"image/png": base64.b64encode(self.png).decode(), "text/plain": self.summary}

    def _render(self) -> bytes:
        legend = {name: look for panel in self.panels for name, look in panel.legend.items()}
        shows = [panel.settings for panel in self.panels], legend
        if shows == self._background_shows:
            self._canvas.restore_region(self._background)
        else:
            self._start_from_legend(legend)
            self._lay_out()
            for panel in self.panels:
                self.figure.draw_artist(panel.axes)
            self._background = self._canvas.copy_from_bbox(self.figure.bbox)
            self._background_shows = shows
        for panel in self.panels:
            for artist in panel.artists:
                panel.axes.draw_artist(artist)
        file = io.BytesIO()
        pixels = Image.fromarray(np.asarray(self._canvas.buffer_rgba())).convert("RGB")
        pixels.save(file, "png", compress_level=1)
        return file.getvalue()

    def _start_from_legend(self, legend: dict[str, tuple[Kind, Style]]) -> None:
        """Clear the canvas but for the legend, which outlasts most changes of axes."""
        if legend == self._legend:
            self._canvas.restore_region(self._legend_alone)
            return
        self._legend_rows = self._make_legend(legend, self.figure.get_figwidth())
        for artist in self.figure.patch, *self.figure.legends:
            self.figure.draw_artist(artist)
        self._legend, self._legend_alone = legend, self._canvas.copy_from_bbox(self.figure.bbox)

    def _lay_out(self) -> None:
        width, height = self.figure.get_size_inches()
        legend_height = LEGEND_ROW * self._legend_rows
        share = (width - RIGHT) / len(self.panels)
        for i, panel in enumerate(self.panels):
            frame = panel.settings
            left = max(LEFT, 0.25 + LETTER * max(map(len, frame.ynames), default=0))
            left = 0.2 if frame.bare else left
            bottom = legend_height + (0.1 if frame.bare else BOTTOM)
            across, up = share - left, height - bottom - TOP
            if frame.square:
                side = min(across, up)
                left, across, up = left + (across - side) / 2, side, side
            box = (i * share + left) / width, bottom / height, across / width, up / height
            panel.axes.set_position(box)
            _set_up(panel.axes, frame, (across, up))

    def _make_legend(self, legend: dict[str, tuple[Kind, Style]], width: float) -> int:
        """Put the legend below the panels, where it hides nothing. Return its number of rows."""
        self.figure.legends.clear()
        if not legend:
            return 0
        widths = [0.6 + LETTER * len(name) for name in legend]
        columns = len(legend) if sum(widths) < width else max(1, int(width / max(widths)))
        drawn = self.figure.legend(
            [_sample_of(kind, style) for kind, style in legend.values()],
            list(legend),
            loc="lower center",
            ncols=columns,
            frameon=False,
            fontsize=FONT_SIZE,
            borderaxespad=0,
            columnspacing=1.2,
            handletextpad=0.5,
        )
        for text in drawn.get_texts():
            text.set_parse_math(False)
        return -(-len(legend) // columns)


def _sample_of(kind: Kind, style: Style) -> Artist:
    if kind == "fill":
        return Patch(facecolor=style.colour, alpha=style.alpha)
    if kind == "points":
        return marker_line([], [], style._replace(size=7, alpha=1))
    return Line2D([], [], color=style.colour, lw=style.width, ls=style.dashes)


def _set_up(axes: Axes, frame: Frame, inches: tuple[float, float]) -> None:
    if frame.bare:
        axes.set_axis_off()
    else:
        axes.set_axis_on()
    for axis, letter, names in (axes.xaxis, "x", frame.xnames), (axes.yaxis, "y", frame.ynames):
        scale = "log" if letter in frame.log else "linear"
        if axis.get_scale() != scale:
            axes.set(**{f"{letter}scale": scale})
        axis.set_minor_locator(NullLocator())
        if names:
            axis.set_ticks(range(len(names)), names, parse_math=False)
        elif letter not in frame.log:
            locator = AutoLocator() if letter == "x" else MaxNLocator(6, steps=[1, 2, 5, 10])
            if letter == "x":
                locator.set_params(nbins=max(2, int(inches[0] / 0.55)), integer=frame.whole_x)
            axis.set_major_locator(locator)
            axis.set_major_formatter(FuncFormatter(_tick))
    axes.set(xlim=frame.x, ylim=frame.y, facecolor="white")
    # Left to itself, matplotlib measures every tick label again to place these two.
    axes.xaxis.set_label_coords(0.5, -0.3 / inches[1])
    axes.set_title("", y=1)
    axes.set_xlabel(frame.xlabel, size=FONT_SIZE, color=INK, parse_math=False)
    axes.set_ylabel(frame.ylabel, size=FONT_SIZE, color=INK, parse_math=False)
    axes.tick_params(labelsize=FONT_SIZE - 1, color=GREY, labelcolor=INK)
    axes.spines[["top", "right"]].set_visible(frame.square)
    axes.spines[:].set_color(GREY)


def _tick(value: float, _: int) -> str:
    return f"{value:.8g}".replace("-", "−")
