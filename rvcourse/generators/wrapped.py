"""NumPy's Mersenne Twister and PCG64, with the interface of the course's own generators."""

import copy
from typing import Any, Self

import numpy as np

from ..validation import MOST_VALUES, Floats, integer
from .sources import BLOCK, UniformSource


class Wrapped(UniformSource):
    def __init__(self, bits: Any) -> None:
        self._generator = np.random.Generator(bits)

    def streams(self, count: int) -> list[Self]:
        """Generators far apart on the cycle, the first at this state. This one does not move."""
        streams = []
        bits: Any = copy.deepcopy(self._generator.bit_generator)
        for _ in range(integer("count", count, least=0)):
            streams.append(object.__new__(type(self)))
            Wrapped.__init__(streams[-1], bits)
            bits = bits.jumped()
        return streams

    def _next(self) -> float:
        return self._generator.random()

    def _block(self, count: int) -> Floats:
        return self._generator.random(count)

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"


class MersenneTwister(Wrapped):
    """MT19937 with its authors' seeding, which NumPy keeps in ``RandomState``."""

    def __init__(self, seed: int = 5489) -> None:
        bits = np.random.MT19937(0)
        seeded: Any = np.random.RandomState(integer("seed", seed, least=0, most=2**32 - 1))
        bits.state = seeded.get_state(legacy=False)
        super().__init__(bits)

    def jump(self, steps: int) -> Self:
        """Skip ``steps`` uniforms by drawing them. For distant starts, use ``streams``."""
        steps = integer("steps", steps, least=0, most=MOST_VALUES)
        for start in range(0, steps, BLOCK):
            self._block(min(BLOCK, steps - start))
        return self

    def period(self) -> int:
        return (1 << 19937) - 1


class PCG64(Wrapped):
    """The generator behind ``numpy.random.default_rng(seed)``."""

    def __init__(self, seed: int = 0) -> None:
        super().__init__(np.random.PCG64(integer("seed", seed, least=0)))

    def jump(self, steps: int) -> Self:
        """Skip ``steps`` uniforms."""
        bits: Any = self._generator.bit_generator
        bits.advance(integer("steps", steps, least=0) % self.period())
        return self

    def period(self) -> int:
        return 1 << 128
