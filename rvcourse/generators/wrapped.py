"""NumPy's Mersenne Twister and PCG64, with the interface of the course's own generators."""

from typing import Any, Self

import numpy as np

from ..validation import MOST_VALUES, Floats, integer
from .sources import BLOCK
from .streamed import Streamed


class Wrapped(Streamed):
    """Base of the generators whose steps NumPy computes."""

    def __init__(self, bits: Any) -> None:
        self._generator = np.random.Generator(bits)

    def _next_stream(self) -> Self:
        bits: Any = self._generator.bit_generator
        return self._around(bits.jumped())

    def _seeded(self, seeds: np.random.SeedSequence) -> Self:
        return self._around(type(self._generator.bit_generator)(seeds))

    def _around(self, bits: np.random.BitGenerator) -> Self:
        new = object.__new__(type(self))
        Wrapped.__init__(new, bits)
        return new

    def _next(self) -> float:
        return self._generator.random()

    def _block(self, count: int) -> Floats:
        return self._generator.random(count)

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"


class MersenneNumber(int):
    """2^k - 1, written in that form, because Python refuses to print over 4,300 digits."""

    def __repr__(self) -> str:
        return f"2**{self.bit_length()} - 1"


class MersenneTwister(Wrapped):
    """The Mersenne Twister MT19937, of Matsumoto and Nishimura (1998).

    Its state has 19,937 bits, and its period is 2^19937 - 1. It gives the same uniforms as
    `numpy.random.RandomState(seed)`. Python's `random` module uses the same generator but
    seeds it differently. Lesson 01 introduces it. It has `random`, `streams`, `jump` and
    `period`.

    Parameters
    ----------
    seed : int from 0 to 2^32 - 1, default 5489
        The number from which the state is filled.

    Examples
    --------
    >>> import rvcourse as rv
    >>> round(rv.generator("mt19937").random(), 6)
    0.814724
    """

    def __init__(self, seed: int = 5489) -> None:
        bits = np.random.MT19937(0)
        seeded: Any = np.random.RandomState(integer("seed", seed, least=0, most=2**32 - 1))
        bits.state = seeded.get_state(legacy=False)
        super().__init__(bits)

    def jump(self, steps: int) -> Self:
        """Skip `steps` uniforms by drawing and discarding them, and return this same generator.

        Parameters
        ----------
        steps : int from 0 to 10^9
            How many uniforms to skip. The time grows in proportion, so use `streams` to get
            starting points that are far apart.

        Examples
        --------
        >>> import rvcourse as rv
        >>> round(rv.generator("mt19937").jump(1).random(), 6)  # the second uniform
        0.905792
        """
        steps = integer("steps", steps, least=0, most=MOST_VALUES)
        for start in range(0, steps, BLOCK):
            self._block(min(BLOCK, steps - start))
        return self

    def period(self) -> int:
        """Return the period, 2^19937 - 1. It is an integer of 6,002 digits, shown as a power.

        Examples
        --------
        >>> import rvcourse as rv
        >>> rv.generator("mt19937").period()
        2**19937 - 1
        """
        return MersenneNumber((1 << 19937) - 1)


class PCG64(Wrapped):
    """NumPy's default generator: a 128-bit LCG whose states are scrambled before they are used.

    O'Neill (2014) designed it. It gives the same uniforms as `numpy.random.default_rng(seed)`,
    which is also what a plain seed such as `rng=1` stands for. Lesson 01 introduces it. It has
    `random`, `streams`, `jump` and `period`.

    Parameters
    ----------
    seed : int >= 0, default 0
        The number from which NumPy derives the starting state.

    Examples
    --------
    >>> import numpy as np
    >>> import rvcourse as rv
    >>> rv.generator("pcg64", seed=7).random() == np.random.default_rng(7).random()
    True
    """

    def __init__(self, seed: int = 0) -> None:
        super().__init__(np.random.PCG64(integer("seed", seed, least=0)))

    def jump(self, steps: int) -> Self:
        """Skip `steps` uniforms as an LCG does, and return this same generator.

        Parameters
        ----------
        steps : int >= 0
            How many uniforms to skip. A jump of any length is quick.

        Examples
        --------
        A jump of one whole period leads back to the start.

        >>> import rvcourse as rv
        >>> rv.generator("pcg64").jump(2**128).random() == rv.generator("pcg64").random()
        True
        """
        bits: Any = self._generator.bit_generator
        bits.advance(integer("steps", steps, least=0) % self.period())
        return self

    def period(self) -> int:
        """Return the period, which is 2^128 for every seed.

        Examples
        --------
        >>> import rvcourse as rv
        >>> rv.generator("pcg64").period() == 2**128
        True
        """
        return 1 << 128
