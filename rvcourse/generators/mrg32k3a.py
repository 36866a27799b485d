"""L'Ecuyer's MRG32k3a: two recurrences of order three, combined, with streams."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ..validation import Floats, integer, refuse
from .combined import seed_words
from .leapfrog import Words, reduce_modulo
from .sources import BLOCK
from .streamed import Streamed, stream_count

STREAM_LENGTH = 2**127
SUBSTREAM_LENGTH = 2**76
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
        return tuple(_kept_matrix(self, steps) @ np.array(state, dtype=object) % self.m)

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


# Every stream of a long list makes the same jump.
_kept_matrix = lru_cache(maxsize=16)(Recurrence.matrix)

FIRST = Recurrence((-810728, 1403580, 0), 4294967087)
SECOND = Recurrence((-1370589, 0, 527612), 4294944443)
# The reference code multiplies by this constant, which can differ from dividing in the last bit.
NORM = 1 / (FIRST.m + 1)


class MRG32k3a(Streamed):
    """The generator of L'Ecuyer (1999) that combines two recurrences, each three states deep.

        x[n] = (1403580 x[n-2] - 810728 x[n-3]) mod 4294967087
        y[n] = (527612 y[n-1] - 1370589 y[n-3]) mod 4294944443
        z = (x[n] - y[n]) mod 4294967087, or 4294967087 if that is 0
        U = z / 4294967088

    U is never 0 or 1. The period, about 2^191, is long enough to be cut into streams, one for
    each run of a simulation. Lesson 01 introduces it. It has `random`, `streams`, `substreams`,
    `jump`, `period` and `state`.

    Parameters
    ----------
    seed : int or six ints, default 12345
        Three starting values of x and then three of y, oldest first. Each must be at least 0
        and below its modulus, and neither set of three may be all 0. One integer serves for all.
        The seeds 1, 2, 3, ... give correlated sequences: for independent runs, use `streams`.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.generator("mrg32k3a").random(2).round(6).tolist()
    [0.127011, 0.318528]
    """

    _is_substream = False

    def __init__(self, seed: Any = 12345) -> None:
        words = tuple(seed_words(seed, 6))
        self._x, self._y = words[:3], words[3:]
        for half, m in (self._x, FIRST.m), (self._y, SECOND.m):
            if not 0 < max(half) < m:
                refuse("seed", seed, f"have in each half three integers below {m}, not all 0")

    @property
    def state(self) -> State:
        """The last three x and the last three y. Given as a seed, they resume the sequence."""
        return self._x + self._y

    def jump(self, steps: int) -> Self:
        """Skip `steps` uniforms without drawing them, and return this same generator.

        Parameters
        ----------
        steps : int >= 0
            How many uniforms to skip. A step is a multiplication by a matrix, so repeated
            squaring makes the jump in about log2(steps) operations.

        Examples
        --------
        >>> import rvcourse as rv
        >>> round(rv.generator("mrg32k3a").jump(1).random(), 6)  # the second uniform
        0.318528
        """
        steps = integer("steps", steps, least=0)
        self._x, self._y = FIRST.jump(self._x, steps), SECOND.jump(self._y, steps)
        return self

    def period(self) -> int:
        """Return the period, which is about 2^191 for every seed.

        Each recurrence has the period m^3 - 1, where m is its modulus. The two periods share
        only the factor 2, so the whole has half of their product.

        Examples
        --------
        >>> import rvcourse as rv
        >>> rv.generator("mrg32k3a").period().bit_length()
        191
        """
        return (FIRST.m**3 - 1) * (SECOND.m**3 - 1) // 2

    def substreams(self, count: int) -> list[Self]:
        """Return a list of `count` generators that start 2^76 steps apart.

        A stream holds 2^51 substreams, so those of different streams never meet. A common plan
        gives a stream to each source of chance (lesson 01), and its next substream to each run.
        The first starts at this generator's present state, and this generator does not move:
        draw from its substreams or from it, and not from both. A substream's own substreams
        start elsewhere on the cycle, so that they are not its neighbours.

        Parameters
        ----------
        count : int from 0 to 10^7
            The number of substreams.

        Examples
        --------
        >>> import rvcourse as rv
        >>> first, second = rv.generator("mrg32k3a").substreams(2)
        >>> second.random(2).round(6).tolist()
        [0.079399, 0.48034]
        """
        spaced = self._spaced(
            lambda last: last._ahead(SUBSTREAM_LENGTH), elsewhere=self._is_substream
        )
        substreams = list(islice(spaced, stream_count("count", count)))
        for substream in substreams:
            substream._is_substream = True
        return substreams

    def _next_stream(self) -> Self:
        return self._ahead(STREAM_LENGTH)

    def _ahead(self, steps: int) -> Self:
        return type(self)(self.state).jump(steps)

    def _seeded(self, seeds: np.random.SeedSequence) -> Self:
        return type(self)([1 + int(word) % (SECOND.m - 1) for word in seeds.generate_state(6)])

    def _next(self) -> float:
        self._x, self._y = FIRST.step(self._x), SECOND.step(self._y)
        return ((self._x[2] - self._y[2]) % FIRST.m or FIRST.m) * NORM

    def _block(self, count: int) -> Floats:
        x, self._x = FIRST.block(self._x, count)
        y, self._y = SECOND.block(self._y, count)
        z = x - y
        z += (z <= 0) * np.int64(FIRST.m)  # NumPy's default integer may have only 32 bits
        return z * NORM

    def __repr__(self) -> str:
        return f"MRG32k3a(seed={self.state})"
