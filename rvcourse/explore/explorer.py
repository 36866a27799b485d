"""Controls over a kept picture."""

import base64
import threading
from collections.abc import Callable
from functools import partial
from html import escape

import ipywidgets as widgets
from traitlets import Bunch

from ..display import format_value
from ..plots.picture import DPI, Picture
from ..symbols import portable, printable
from .controls import button
from .view import View, Working

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def two_panels() -> Picture:
    """Narrower than a lesson's other pictures, so that its words shrink less in a small window."""
    return Picture(2, width=8.2, height=3.6)


class ImpossibleSetting(Exception):
    """A drawing's deliberate refusal, in the controls' words. It is shown in the picture."""


class Explorer:
    """A picture that is drawn again whenever one of its controls moves.

    Every function of ``rv.explore`` returns one, and it shows itself in Jupyter. Lesson 00
    introduces them.

    Parameters
    ----------
    picture : Picture
        The figure to draw on.
    draw : function
        Called as ``draw(panels, seed, **settings)``. It may return its arithmetic as a dictionary
        of lines, which are written under the picture, or raise `ImpossibleSetting`.
    **controls : widgets
        A slider or menu for each setting.

    Attributes
    ----------
    controls : dict
        The widgets by name. Set a slider's or menu's ``value``, or ``click()`` a button.

    Examples
    --------
    >>> import rvcourse as rv
    >>> explorer = rv.explore.waiting_times()
    >>> explorer.controls["mean"].value = 8
    >>> explorer.controls["new_sample"].click()
    >>> explorer.summary.splitlines()[0]
    'Mean wait: 8'
    """

    def __init__(
        self, picture: Picture, draw: Callable[..., Working | None], /, **controls: widgets.Widget
    ) -> None:
        self._picture, self._draw, self._inputs = picture, draw, controls
        self._seed = 1
        self._settings: dict[str, float | str] = {}
        self._working: Working = {}
        self._drawing = threading.RLock()
        self.controls: dict[str, widgets.Widget] = {**controls, **self._buttons()}
        width, height = (round(DPI * inches) for inches in picture.figure.get_size_inches())
        self._view = View(self.controls, width, height)
        for name, control in controls.items():
            control.observe(partial(self._moved, name), names="value")
            # The first picture comes by the same road as every later one. So a control that is
            # wired wrongly spoils the lesson's stored output, although nbval moves no slider.
            value = control.value
            control.notify_change(
                Bunch(type="change", name="value", old=value, new=value, owner=control)
            )

    @property
    def png(self) -> bytes:
        """The present picture, as the bytes of a PNG file."""
        return bytes(self._view.image.value)

    @property
    def summary(self) -> str:
        """The settings, the numbers in the picture and the arithmetic under it, as text."""
        working = (f"{stage}: {line}" for stage, line in self._working.items())
        return printable("\n".join([self._settings_in_words(), self._picture.summary, *working]))

    def __repr__(self) -> str:
        return self.summary

    def __str__(self) -> str:
        return portable(self.summary)

    def _repr_mimebundle_(self, **_: object) -> dict[str, object]:
        """The live widget, and a picture with its numbers for when no kernel is running."""
        view = {"model_id": self._view.widget.model_id, "version_major": 2, "version_minor": 0}
        png = base64.b64encode(self.png).decode()
        # course/stills.py knows an explorer by this class.
        html = (
            f'<img class="rv-still" alt="{escape(self._alt())}" src="data:image/png;base64,{png}">'
        )
        return {WIDGET_VIEW: view, "text/html": html, "image/png": png, "text/plain": self.summary}

    def _alt(self) -> str:
        return f"{self._picture.alt} The controls read: {self._settings_in_words()}."

    def _settings_in_words(self) -> str:
        return "; ".join(
            f"{self._inputs[name].description}: {format_value(value)}"
            for name, value in self._settings.items()
        )

    def _buttons(self) -> dict[str, widgets.Widget]:
        return {"new_sample": button("New sample", self._new_sample)}

    def _new_sample(self) -> None:
        self._seed += 1
        self._redraw()

    def _moved(self, name: str, change: Bunch) -> None:
        # A browser adds up a slider's steps in floating point, and sends 3.000000000000001 for 3.
        value = change.new
        if isinstance(value, float):
            is_zero = abs(value) < 1e-12 * change.owner.step
            value = 0.0 if is_zero else float(f"{value:.12g}")
        self._settings[name] = value
        if len(self._settings) == len(self._inputs):
            self._redraw()

    def _draw_settings(self) -> Working | None:
        return self._draw(self._picture.panels, self._seed, **self._settings)

    def _redraw(self) -> None:
        """Draw inside the widget's callback, so that stale frames cannot queue up.

        The browser sends no new position until the callback returns, and then only the latest.
        """
        with self._drawing:
            self._picture.clear()
            self._working = {}
            try:
                self._working = self._draw_settings() or {}
            except ImpossibleSetting as sentence:
                self._picture.say(str(sentence))
            self._view.show(self._picture.png, self._alt(), self._working)
