"""The four shapes that a sampling algorithm takes.

Formula: a fixed number of uniforms in, a value out.
Trials: a fixed number of uniforms in, a candidate out, which may be rejected.
Sequential: each uniform decides whether another is needed.
TrialsThenOne: trials of two uniforms, and a third for the trial that is accepted.
"""

import math
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..generators.sources import BLOCK, Source
from ..validation import HUGE
from .base import Sampler
from .elementwise import floor_index, look_up, redo
from .trace import Note, unnoted

DOUBLINGS = 4


def deal_block(source: Source, rounds: int, width: int) -> Any:
    """Uniforms for as many of the rounds as fit in the cache: u[j] holds each round's j-th."""
    rounds = max(1, min(rounds, BLOCK, 2 * BLOCK // width))
    return source.random(rounds * width).reshape(rounds, width).T


class FixedRounds(Sampler):
    """Each round takes ``_width`` uniforms, and offers ``_offers`` values."""

    _width: int = 1

    @property
    def uniforms_per_value(self) -> float:
        return self._width / self._offers / self.acceptance_rate

    def _uniforms(self, source: Source) -> Any:
        """One round's uniform u, or its several as u[0], u[1], ..."""
        return source.random() if self._width == 1 else source.random(self._width).tolist()

    def _uniform_block(self, source: Source, missing: int) -> Any:
        """The same with an array in place of each number, dealt in the same order."""
        u = deal_block(source, math.ceil(missing / self._offers), self._width)
        return u[0] if self._width == 1 else u


class Formula(FixedRounds):
    def _formula(self, u: Any, note: Note) -> Any:
        raise NotImplementedError

    def _evaluate(self, u: Any, note: Note) -> Any:
        return self._formula(u, note)

    def _round(self, source: Source, note: Note) -> Sequence[Any]:
        x = self._evaluate(self._uniforms(source), note)
        if self._offers == 2:
            return note("X1", x[0]), note("X2", x[1])
        return (note("X", x),)

    def _block(self, source: Source, missing: int) -> NDArray[Any]:
        return np.ravel(self._evaluate(self._uniform_block(source, missing), unnoted))

    @property
    def _fixed_width(self) -> int:
        return self._width

    def _values_from(self, u: Any) -> Any:
        x = self._evaluate(u[0] if self._width == 1 else u, unnoted)
        return x[:, 0] if self._offers == 2 else x


class Quantile(Formula):
    """A monotone formula in one uniform. Values past the largest float are held at that float."""

    @cached_property
    def _may_overflow(self) -> bool:
        with np.errstate(over="ignore"):
            return not np.isfinite(self._formula(np.array([0.0, 1.0]), unnoted)).all()

    def _evaluate(self, u: Any, note: Note) -> Any:
        if not self._may_overflow:
            return self._formula(u, note)
        with np.errstate(over="ignore"):
            return np.clip(self._formula(u, note), -HUGE, HUGE)


class Stepped(Formula):
    """A formula in one uniform whose values are counts that never decrease.

    If both ends of a narrow cell of [0, 1] give the same count, so does every uniform between.
    A long block looks those up, and uses the formula only in the cells that hold a step.
    """

    _dtype = np.int64
    _CELLS = 2**14

    @cached_property
    def _count_in_cell(self) -> NDArray[np.int64]:
        ends = self._formula(np.arange(self._CELLS + 1) / self._CELLS, unnoted)
        return np.append(np.where(ends[:-1] == ends[1:], ends[:-1], -1), ends[-1])

    def _block(self, source: Source, missing: int) -> NDArray[Any]:
        if missing < BLOCK:
            return super()._block(source, missing)
        u = self._uniform_block(source, missing)
        counts = look_up(self._count_in_cell, floor_index(u * self._CELLS))
        return np.asarray(redo(counts, counts < 0, partial(self._formula, note=unnoted), u))


class Trials(FixedRounds):
    _width = 2

    def _trial(self, u: Any, note: Note) -> tuple[Any, Any]:
        """The candidate, and whether it is accepted."""
        raise NotImplementedError

    def _round(self, source: Source, note: Note) -> Sequence[Any]:
        candidate, accepted = self._trial(self._uniforms(source), note)
        if not note("accept", accepted):
            return ()
        if self._offers == 2:
            return note("X1", candidate[0]), note("X2", candidate[1])
        return (note("X", candidate),)

    def _block(self, source: Source, missing: int) -> NDArray[Any]:
        candidates, accepted = self._trial(self._uniform_block(source, missing), unnoted)
        return np.ravel(candidates.compress(accepted, axis=0))


class Sequential(Sampler):
    """The algorithm runs as plain Python, and calls ``uniform()`` when it needs one."""

    def _attempt(self, uniform: Callable[[], float], note: Note) -> Sequence[Any]:
        raise NotImplementedError

    def _round(self, source: Source, note: Note) -> Sequence[Any]:
        return self._attempt(source.random, note)

    def _block(self, source: Source, missing: int) -> NDArray[Any]:
        rounds = min(missing, BLOCK)
        waiting: list[float] = []
        values: list[Any] = []

        def uniform() -> float:
            if not waiting:  # every round still to come will need at least one
                waiting.extend(source.random(rounds)[::-1].tolist())
            return waiting.pop()

        while rounds:
            values.extend(self._attempt(uniform, unnoted))
            rounds -= 1
        return self._array(values)


class TrialsThenOne(Sequential):
    """Trials of two uniforms. An accepted one takes a third, to turn its candidate into a value.

    So where a trial starts depends on all before it. A block works out the trial that would start
    at each of its uniforms, and then follows the chain of those that do.
    """

    _FEWEST_IN_A_BLOCK = 30  # fewer values are quicker one at a time

    @property
    def uniforms_per_value(self) -> float:
        return 2 / self.acceptance_rate + 1

    def _trial(self, u: Any, note: Note) -> tuple[Any, Any]:
        """The candidate, and whether it is accepted."""
        raise NotImplementedError

    def _finish(self, candidate: Any, u: Any, note: Note) -> Any:
        raise NotImplementedError

    def _attempt(self, uniform: Callable[[], float], note: Note) -> Sequence[Any]:
        candidate, accepted = self._trial((uniform(), uniform()), note)
        if not note("accept", accepted):
            return ()
        return (note("X", self._finish(candidate, note("U3", uniform()), note)),)

    def _block(self, source: Source, missing: int) -> NDArray[Any]:
        if missing < self._FEWEST_IN_A_BLOCK:
            return super()._block(source, missing)
        u = source.random(min(3 * missing, BLOCK))  # every value needs at least three
        candidates, accepted = self._trial((u[:-2], u[1:-1]), unnoted)
        starts, end = _follow(2 + accepted)
        kept = starts[accepted[starts]]
        values = self._finish(candidates[kept], u[kept + 2], unnoted)
        if end == len(u):
            return np.asarray(values)
        # The block ends inside a trial, which takes the rest of its uniforms singly.
        rest = chain(u[end:].tolist(), iter(source.random, None))
        return np.append(values, self._attempt(partial(next, rest), unnoted))


def _follow(lengths: NDArray[np.int64]) -> tuple[NDArray[np.int64], int]:
    """Step from place 0 by the length at each place: the places visited, and the first beyond."""
    beyond = len(lengths)
    ahead = np.append(np.arange(beyond) + lengths, beyond)
    far_ahead = ahead
    for _ in range(DOUBLINGS):
        far_ahead = look_up(far_ahead, far_ahead)
    # Python takes the long strides one by one, and arrays fill in the steps of all of them at once.
    strides = [0]
    while strides[-1] < beyond:
        strides.append(far_ahead.item(strides[-1]))
    steps = [np.array(strides)]
    for _ in range(2**DOUBLINGS - 1):
        steps.append(look_up(ahead, steps[-1]))
    places = np.ravel(steps, order="F")
    places = places[places < beyond]
    return places, int(places[-1] + lengths[places[-1]])
