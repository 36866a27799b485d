"""A picture: panels on a figure, shown as a PNG, as numbers and as a sentence.

It never touches pyplot, whose shared state is unsafe on the thread that runs widget callbacks.
"""

import textwrap
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from ..symbols import portable, printable
from .alt_text import describe
from .figure import PictureFigure, encoded_png, full_png, mime_bundle
from .house_style import house_style
from .marks import marks_on, points_of
from .panel import Panel, legend_sample
from .summary import summarise

DPI = 100


class Picture:
    """What every function of ``rv.plots`` returns. It shows itself in Jupyter.

    Its `figure` is yours to edit and save. Lesson 00 draws the first picture.

    Parameters
    ----------
    panels : int >= 1
        How many panels stand side by side.
    width, height : float > 0
        The size in inches, of 100 pixels each. The width is 7 for one panel and 9 for more.
    alt : str, optional
        What a screen reader should say. Otherwise a sentence is made from the marks.

    Attributes
    ----------
    figure : the Matplotlib figure
    png : the picture as the bytes of a PNG file
    summary : the numbers and styles that were drawn, as text
    alt : a sentence that says what the picture shows

    Examples
    --------
    >>> import rvcourse as rv
    >>> picture = rv.plots.curves([1, 2, 3], {"cost": [1, 4, 9]}, xlabel="n", ylabel="seconds")
    >>> _ = picture.figure.axes[0].set_title("My run")
    >>> picture.alt
    'The picture, titled “My run”, plots seconds against n, with a line for “cost”.'
    """

    @house_style()
    def __init__(
        self, panels: int = 1, width: float | None = None, height: float = 3.8, alt: str = ""
    ) -> None:
        width = width or (7.0 if panels == 1 else 9.0)
        self._figure = PictureFigure(figsize=(width, height), dpi=DPI)
        self._figure.set_label(alt)
        self._canvas: Any = FigureCanvasAgg(self._figure)  # its blitting has no types
        self.panels = [Panel(self._figure.add_subplot(1, panels, i + 1)) for i in range(panels)]
        self._handed_out = False
        self._png: bytes | None = None
        # What the figure was last given, and the pixels that an explorer need not draw again.
        self._legend: object = None
        self._frames: object = None
        self._legend_pixels: object = None
        self._axes_pixels: object = None

    def clear(self) -> None:
        """Remove the marks and titles, so that the panels can be drawn on again."""
        if self._handed_out:
            self._handed_out, self._legend, self._frames = False, None, None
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
    def figure(self) -> Figure:
        """The Matplotlib figure. Your edits show in the picture, and ``savefig`` saves it.

        The panels are ``figure.axes``, and the legend is ``figure.legends[0]``.
        """
        self._complete()
        if not self._handed_out:
            self._handed_out = True
            for panel in self.panels:
                _allow_autoscaling(panel)
        return self._figure

    @property
    def png(self) -> bytes:
        """The picture as the bytes of a PNG file, with any edits to its `figure`."""
        self._complete()
        if self._handed_out:
            return full_png(self._figure)
        if self._png is None:
            self._png = self._draw_marks_over_axes()
        return self._png

    @property
    def summary(self) -> str:
        """What is drawn, as text: each panel's axes, and each mark's style and position.

        "x 2 ± 0.5" gives the mean and the standard deviation of a mark's x coordinates.
        """
        self._complete()
        return printable(summarise(self._figure))

    @property
    def alt(self) -> str:
        """A sentence for each panel that says what it shows, for a screen reader."""
        self._complete()
        return describe(self._figure)

    def __repr__(self) -> str:
        return self.summary

    def __str__(self) -> str:
        return portable(self.summary)

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return mime_bundle(self._figure, self.png)

    @house_style()
    def _complete(self) -> None:
        """Give the figure the panels' frames and legend, unless it has them already."""
        legend = [*{k: v for panel in self.panels for k, v in panel.legend.items()}.items()]
        frames = {panel.axes: panel.settings for panel in self.panels}
        if legend != self._legend:
            samples = [legend_sample(*look) for _, look in legend]
            self._figure.set_legend([name for name, _ in legend], samples)
            self._legend, self._legend_pixels, self._frames = legend, None, None
        if frames != self._frames:
            self._figure.set_frames(frames)
            self._frames, self._axes_pixels = frames, None

    @house_style()
    def _draw_marks_over_axes(self) -> bytes:
        """Draw the legend and the axes only if they have changed, which keeps explorers fast."""
        canvas, figure = self._canvas, self._figure
        marks = [mark for panel in self.panels for mark in (*panel.artists, panel.axes.title)]
        if self._axes_pixels is None:
            self._start_from_legend()
            try:
                for mark in marks:
                    mark.set_animated(True)  # which keeps it out of the drawing of its axes
                for panel in self.panels:
                    figure.draw_artist(panel.axes)
            finally:
                for mark in marks:
                    mark.set_animated(False)
            self._axes_pixels = canvas.copy_from_bbox(figure.bbox)
        else:
            canvas.restore_region(self._axes_pixels)
        for mark in marks:
            figure.draw_artist(mark)
        return encoded_png(Image.fromarray(np.asarray(canvas.buffer_rgba())))

    def _start_from_legend(self) -> None:
        if self._legend_pixels is None:
            for artist in self._figure.patch, *self._figure.legends:
                self._figure.draw_artist(artist)
            self._legend_pixels = self._canvas.copy_from_bbox(self._figure.bbox)
        else:
            self._canvas.restore_region(self._legend_pixels)


@house_style()
def _allow_autoscaling(panel: Panel) -> None:
    """Let the limits make room for what a user adds, and leave 0 if the scale becomes a log."""
    axes, limits = panel.axes, np.array([panel.settings.x, panel.settings.y], dtype=float).T
    axes.ignore_existing_data_limits = True
    axes.update_datalim(limits)
    for mark in marks_on(axes):
        axes.update_datalim(points_of(mark, axes).clip(limits.min(axis=0), limits.max(axis=0)))
    axes.margins(0)
    axes.set_autoscale_on(True)
    axes.get_xlim()  # which rescales now, and not later under the user's settings
