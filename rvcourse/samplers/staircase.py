"""Rejection under a staircase whose steps all have the same area.

It serves any density f with ln f concave and its peak, of height 1, at 0. The first uniform picks
a step and a place on it. The second nearly always falls below the step's lower end, where f need
not even be computed. Each outermost "step" is an exponential tail of the same area, which
concavity keeps above f.
"""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from .elementwise import floor_index, log, look_up, redo
from .kinds import Trials
from .trace import Note, unnoted

STEPS_WANTED = 256


class Staircase(Trials):
    def _log_density(self, y: Any) -> Any:
        raise NotImplementedError

    def _value(self, y: Any) -> Any:
        """The wanted variable, from the one that has the log-concave density."""
        raise NotImplementedError

    def _build(self) -> None:
        with np.errstate(all="ignore"):
            self._area = (self._half_width(-1) + self._half_width(1)) / STEPS_WANTED
            steps = [*reversed(list(self._steps(-1))), *self._steps(1)]
        self._start, self._length, self._log_height, self._floor = np.array(steps).T.copy()
        self._last = len(steps) - 1
        self._stretch = len(steps) * (1 - 2**-52)  # keeps U = 1 on the last step

    def _half_width(self, direction: int) -> float:
        """Roughly how far from the peak the density has fallen to 1/e."""
        distances = np.exp2(np.arange(-80.0, 1000, 0.5))
        return float(distances[np.argmin(self._log_density(direction * distances) > -1)])

    def _steps(self, direction: int) -> Iterator[tuple[float, float, float, float]]:
        """Walk away from the peak: each step's start, length, log height and relative floor."""
        start, log_height, steepness = 0.0, 0.0, 0.0
        while True:
            length = self._area / math.exp(log_height)
            if steepness * length >= 1:  # f now falls faster than a tail of this area would
                yield start, direction * length, log_height, 0.0
                return
            end = start + direction * length
            lower = max(float(self._log_density(end)), log_height - 100)
            yield start, direction * length, log_height, math.exp(lower - log_height)
            start, log_height, steepness = end, lower, (log_height - lower) / length

    @property
    def acceptance_rate(self) -> float:
        middles = (np.arange(20 * (self._last + 1)) + 0.5) / 20
        step = floor_index(middles)
        y = self._place(step, middles - step)
        return float(self._height_ratio(y, step).mean())

    def _place(self, step: Any, fraction: Any) -> Any:
        in_tail = (step == 0) | (step == self._last)
        fraction = redo(fraction, in_tail, lambda v: -log(v), fraction)
        return look_up(self._start, step) + fraction * look_up(self._length, step)

    def _height_ratio(self, y: Any, step: Any) -> Any:
        in_tail = (step == 0) | (step == self._last)
        fall = in_tail * (y - self._start[step]) / self._length[step]
        with np.errstate(all="ignore"):
            return np.exp(self._log_density(y) - self._log_height[step] + fall)

    def _trial(self, u: Any, note: Note) -> tuple[Any, Any]:
        spot = note("U1", u[0]) * self._stretch
        step = note("step", floor_index(spot))
        y = self._place(step, spot - step)
        accepted = u[1] < look_up(self._floor, step)
        accepted = redo(accepted, ~accepted, self._is_under, u[1], y, step)
        candidate = self._value(y)
        if note is not unnoted:
            note("Y", candidate)
            note("f/envelope", self._height_ratio(y, step))
            note("U2", u[1])
        return candidate, accepted

    def _is_under(self, u: Any, y: Any, step: Any) -> Any:
        return u < self._height_ratio(y, step)
