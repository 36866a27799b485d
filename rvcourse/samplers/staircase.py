"""Rejection under a staircase whose steps all have the same area.

It serves any density f with ln f concave and its peak, of height 1, at 0. The first uniform picks
a step and a place on it. The second nearly always falls below the step's lower end, where f need
not even be computed. Each outermost "step" is an exponential tail of the same area, which
concavity keeps above f.
"""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..validation import Floats
from .elementwise import floor_index, log, look_up, redo
from .kinds import Trials
from .trace import Note, unnoted

STEPS_WANTED = 400


class Steps(NamedTuple):
    """A step runs ``length`` from ``start``. All over it, f is above ``floor`` of its height."""

    start: Floats
    length: Floats
    log_height: Floats
    floor: Floats


class Staircase(Trials):
    def _log_density(self, y: Any) -> Any:
        raise NotImplementedError

    def _value(self, y: Any) -> Any:
        """The wanted variable, from the one that has the log-concave density."""
        raise NotImplementedError

    @cached_property
    def _steps(self) -> Steps:
        with np.errstate(all="ignore"):
            area = (self._half_width(-1) + self._half_width(1)) / STEPS_WANTED
            steps = [*reversed(list(self._walk(-1, area))), *self._walk(1, area)]
        return Steps(*np.array(steps).T.copy())

    def _half_width(self, direction: int) -> float:
        """Roughly how far from the peak the density has fallen to 1/e."""
        distances = np.exp2(np.arange(-80.0, 80, 0.5))
        return float(distances[np.argmin(self._log_density(direction * distances) > -1)])

    def _walk(self, direction: int, area: float) -> Iterator[tuple[float, float, float, float]]:
        start, log_height, steepness = 0.0, 0.0, 0.0
        while True:
            length = area / math.exp(log_height)
            if steepness * length >= 1:  # f now falls faster than a tail of this area would
                yield start, direction * length, log_height, 0.0
                return
            end = start + direction * length
            lower = float(self._log_density(end))
            yield start, direction * length, log_height, math.exp(lower - log_height)
            lower = max(lower, log_height - 100)
            start, log_height, steepness = end, lower, (log_height - lower) / length

    @property
    def acceptance_rate(self) -> float:
        middles = (np.arange(20 * len(self._steps.start)) + 0.5) / 20
        step = floor_index(middles)
        return float(self._in_full(step, middles - step)[1].mean())

    def _in_full(self, step: Any, fraction: Any) -> tuple[Any, Any]:
        """The candidate, and f over the envelope there."""
        steps = self._steps
        in_tail = (step == 0) | (step == len(steps.start) - 1)
        along = redo(fraction * 1.0, in_tail, lambda v: -log(v), fraction)
        y = steps.start[step] + along * steps.length[step]
        with np.errstate(all="ignore"):
            return y, np.exp(self._log_density(y) - steps.log_height[step] + in_tail * along)

    def _trial(self, u: Any, note: Note) -> tuple[Any, Any]:
        steps = self._steps
        fraction = note("U1", u[0]) * (len(steps.start) * (1 - 2**-52))  # U = 1 stays on a step
        step = note("step", floor_index(fraction))
        fraction -= step
        y = look_up(steps.length, step)
        y *= fraction
        y += look_up(steps.start, step)
        accepted = u[1] < look_up(steps.floor, step)  # never in a tail, whose floor is 0
        if isinstance(y, np.ndarray):
            doubtful = (~accepted).nonzero()[0]
            y[doubtful], ratio = self._in_full(step[doubtful], fraction[doubtful])
            accepted[doubtful] = u[1][doubtful] < ratio
        elif not accepted or note is not unnoted:
            y, ratio = self._in_full(step, fraction)
            note("Y", self._value(y))
            accepted = note("f/envelope", ratio) > note("U2", u[1]) or accepted
        return self._value(y), accepted
