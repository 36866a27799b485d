"""An explorer's redraw, against a pyplot figure that is built anew."""

import io
from collections.abc import Iterator
from functools import partial
from statistics import median
from typing import Any

import matplotlib
import numpy as np
from matplotlib import pyplot

import rvcourse as rv

from .timing import print_table, seconds


def rebuilt_with_pyplot() -> None:
    figure, (left, right) = pyplot.subplots(1, 2, figsize=(9, 3.8))
    x = np.linspace(0, 6, 200)
    left.plot(x, 1 - np.exp(-x))
    right.hist(np.random.default_rng(1).exponential(size=2000), bins=40, density=True)
    figure.savefig(io.BytesIO(), format="png")
    pyplot.close(figure)


def positions(control: Any) -> Iterator[Any]:
    """Up to six settings across the control's range, each a real move."""
    if hasattr(control, "options"):
        values = list(control.options)
        values = values[:: max(1, len(values) // 4)]
    else:
        values = [type(control.value)(x) for x in np.linspace(control.min, control.max, 6)]
    return (value for value in values if value != control.value)


def redraws() -> None:
    matplotlib.use("agg")
    rebuilt_with_pyplot()
    ratios, slowest = {}, {}
    for name in rv.explore.__all__:
        by_control, baselines = [], []
        for control in getattr(rv.explore, name)().controls.values():
            if hasattr(control, "value"):
                start = control.value
                moves = [seconds(partial(setattr, control, "value", x)) for x in positions(control)]
                control.value = start
                by_control.append(moves)
                baselines += [seconds(rebuilt_with_pyplot) for _ in range(3)]
        baseline = median(baselines)
        ratios[name] = median(move for moves in by_control for move in moves) / baseline
        slowest[name] = max(map(median, by_control)) / baseline
    rows = [
        (label, median(ratio.values()), max(ratio.values()), max(ratio, key=ratio.__getitem__))
        for label, ratio in (("a typical move", ratios), ("its slowest control", slowest))
    ]
    print_table([f"Redraw ÷ pyplot, {len(ratios)} explorers", "median", "worst", "which"], rows)
