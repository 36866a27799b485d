"""Controls over a kept picture."""

import threading
from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets as widgets

from ..display import format_value
from ..plots.picture import DPI, Picture


def _look(label: str) -> dict[str, Any]:
    style = {"description_width": "130px"}
    return {"description": label, "style": style, "layout": {"width": "420px"}}


def slider(label: str, low: float, high: float, step: float, value: float) -> Any:
    """A slider of whole numbers if ``step`` is an integer."""
    if isinstance(step, int):
        return widgets.IntSlider(value, min=low, max=high, step=step, **_look(label))
    digits = len(f"{step:g}".partition(".")[2])
    return widgets.FloatSlider(
        value, min=low, max=high, step=step, readout_format=f".{digits}f", **_look(label)
    )


def notches(label: str, values: Sequence[int], value: int) -> Any:
    """A slider over chosen numbers, for sizes that span several powers of ten."""
    return widgets.SelectionSlider(options=list(values), value=value, **_look(label))


def draws(value: int = 2000, label: str = "Draws") -> Any:
    return notches(label, [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000], value)


def menu(label: str, names: Sequence[str]) -> Any:
    return widgets.Dropdown(options=list(names), **_look(label))


class Explorer:
    """Calls ``draw(panels, seed, **settings)`` whenever a control moves.

    The redraw happens inside the widget's callback. The browser sends no new position until the
    callback returns, and then only the latest, so stale frames cannot queue up.
    """

    def __init__(self, picture: Picture, draw: Callable[..., None], /, **controls: Any) -> None:
        self._picture, self._draw, self._settings = picture, draw, controls
        self._seed = 1
        self._drawing = threading.RLock()
        button = widgets.Button(description="New sample", icon="refresh")
        button.on_click(self._new_sample)
        self.controls: dict[str, Any] = {**controls, "new_sample": button}
        width, height = (round(DPI * inches) for inches in picture.figure.get_size_inches())
        # A fixed shape keeps the page from jumping while a frame loads.
        self._image = widgets.Image(
            format="png", width=width, height=height, layout={"max_width": "100%", "height": "auto"}
        )
        row = widgets.Box(list(self.controls.values()), layout={"flex_flow": "row wrap"})
        self._widget = widgets.VBox([row, self._image])
        for control in controls.values():
            control.observe(self._redraw, names="value")
        self._redraw()

    @property
    def png(self) -> bytes:
        return bytes(self._image.value)

    @property
    def summary(self) -> str:
        settings = (f"{c.description}: {format_value(c.value)}" for c in self._settings.values())
        return f"{'; '.join(settings)}\n{self._picture.summary}"

    def __repr__(self) -> str:
        return self.summary

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        """The live widget, and a picture with its numbers for when no kernel is running."""
        still = self._picture._repr_mimebundle_()
        return {**self._widget._repr_mimebundle_(), **still, "text/plain": self.summary}

    def _new_sample(self, _: Any) -> None:
        self._seed += 1
        self._redraw()

    def _redraw(self, _: Any = None) -> None:
        with self._drawing:
            settings = {name: control.value for name, control in self._settings.items()}
            self._picture.clear()
            try:
                self._draw(self._picture.panels, self._seed, **settings)
            except ValueError as impossible:
                self._picture.say(str(impossible))
            self._image.value = self._picture.png
