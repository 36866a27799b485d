"""L'Ecuyer's MRG32k3a: two recurrences of order three, combined, with streams."""

import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ..validation import Floats, integer, refuse
from .combined import seed_words
from .leapfrog import Words, reduce_modulo
from .sources import BLOCK, UniformSource

STREAM_LENGTH = 2**127
State = tuple[int, ...]


@dataclass(frozen=True)
class Recurrence:
    """x = (weights . the last three x, oldest first) mod m."""

    weights: tuple[int, int, int]
    m: int

    def step(self, state: State) -> State:
        (a, b, c), (x, y, z) = self.weights, state
        return y, z, (a * x + b * y + c * z) % self.m

    def matrix(self, steps: int) -> NDArray[Any]:
        """The matrix that makes ``steps`` steps in one, by repeated squaring."""
        square = np.array([[0, 1, 0], [0, 0, 1], self.weights], dtype=object)
        result = np.identity(3, dtype=object)
        while steps:
            if steps % 2:
                result = result @ square % self.m
            square = square @ square % self.m
            steps //= 2
        return result

    def jump(self, state: State, steps: int) -> State:
        return tuple(self.matrix(steps) @ np.array(state, dtype=object) % self.m)

    def _combine(self, rows: Words, state: Any) -> Words:
        total = reduce_modulo(rows[0] * np.uint64(state[0]), self.m)
        total += reduce_modulo(rows[1] * np.uint64(state[1]), self.m)
        total += rows[2] * np.uint64(state[2])  # at most (m - 1)^2 + 2(m - 1), which still fits
        return reduce_modulo(total, self.m)

    @cached_property
    def _leap_table(self) -> Words:
        """Column k holds the weights that give the (k + 1)th next x from the present state."""
        table = self.matrix(1)[2:].T.astype(np.uint64)
        while (length := table.shape[1]) < BLOCK:
            further = [self._combine(table, column) for column in self.matrix(length).T]
            table = np.hstack([table, further])
        return np.ascontiguousarray(table)

    def block(self, state: State, count: int) -> tuple[NDArray[np.int64], State]:
        values = self._combine(self._leap_table[:, :count], state).view(np.int64)
        return values, (*state, *values[-3:].tolist())[-3:]


FIRST = Recurrence((-810728, 1403580, 0), 4294967087)
SECOND = Recurrence((-1370589, 0, 527612), 4294944443)
# The reference code multiplies by this constant, which can differ from dividing in the last bit.
NORM = 1 / (FIRST.m + 1)


class MRG32k3a(UniformSource):
    """The seed is six integers, three for each recurrence, oldest first."""

    def __init__(self, seed: Any = 12345) -> None:
        words = tuple(seed_words(seed, 6))
        self._x, self._y = words[:3], words[3:]
        for half, m in (self._x, FIRST.m), (self._y, SECOND.m):
            if not 0 < max(half) < m:
                refuse("seed", seed, f"have in each half three integers below {m}, not all 0")

    @property
    def state(self) -> State:
        return self._x + self._y

    def jump(self, steps: int) -> Self:
        """Skip ``steps`` uniforms."""
        steps = integer("steps", steps, least=0)
        self._x, self._y = FIRST.jump(self._x, steps), SECOND.jump(self._y, steps)
        return self

    def period(self) -> int:
        """Each recurrence has period m^3 - 1, and the two share only the factor 2."""
        return (FIRST.m**3 - 1) * (SECOND.m**3 - 1) // 2

    def streams(self, count: int) -> list[Self]:
        """Generators 2**127 steps apart, the first at this state. This one does not move."""
        first, second = FIRST.matrix(STREAM_LENGTH), SECOND.matrix(STREAM_LENGTH)
        streams, walker = [], copy.copy(self)
        for _ in range(integer("count", count, least=0)):
            streams.append(copy.copy(walker))
            walker._x = tuple(first @ np.array(walker._x, dtype=object) % FIRST.m)
            walker._y = tuple(second @ np.array(walker._y, dtype=object) % SECOND.m)
        return streams

    def _next(self) -> float:
        self._x, self._y = FIRST.step(self._x), SECOND.step(self._y)
        return ((self._x[2] - self._y[2]) % FIRST.m or FIRST.m) * NORM

    def _block(self, count: int) -> Floats:
        x, self._x = FIRST.block(self._x, count)
        y, self._y = SECOND.block(self._y, count)
        z = x - y
        z += (z <= 0) * FIRST.m
        return z * NORM

    def __repr__(self) -> str:
        return f"MRG32k3a(seed={self.state})"
