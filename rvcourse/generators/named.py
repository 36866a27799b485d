"""Generators from real software, each seeded as the real one is."""

from collections.abc import Callable
from typing import Any, Self

import numpy as np

from ..validation import Floats, integer, one_of
from .combined import LEcuyer88, WichmannHill
from .congruential import LCG, MCG
from .mrg32k3a import MRG32k3a
from .wrapped import PCG64, MersenneTwister

RAND48 = {"a": 25214903917, "c": 11, "m": 2**48}


class JavaRandom(LCG):
    """``java.util.Random.nextDouble``: 26 bits from one state and 27 from the next."""

    def __init__(self, seed: int = 0) -> None:
        super().__init__(**RAND48, seed=(integer("seed", seed) ^ RAND48["a"]) % RAND48["m"])

    def jump(self, steps: int) -> Self:
        """Skip ``steps`` uniforms, which is twice as many states."""
        return super().jump(2 * integer("steps", steps, least=0))

    def _next(self) -> float:
        return ((self._step() >> 22 << 27) + (self._step() >> 21)) / 2**53

    def _block(self, count: int) -> Floats:
        states = self.states(2 * count)
        return np.asarray(((states[::2] >> 22 << 27) + (states[1::2] >> 21)) / 2**53)

    def __repr__(self) -> str:
        return f"JavaRandom(seed={self.state ^ self.a})"


def _drand48(seed: int = 0) -> LCG:
    return LCG(**RAND48, seed=integer("seed", seed) % 2**32 * 2**16 + 0x330E)


_NAMED: dict[str, Callable[..., Any]] = {
    "minstd": lambda seed=1: MCG(a=16807, m=2**31 - 1, seed=seed),
    "randu": lambda seed=1: MCG(a=65539, m=2**31, seed=seed),
    "java": JavaRandom,
    "drand48": _drand48,
    "vba": lambda seed=327680: LCG(a=1140671485, c=12820163, m=2**24, seed=seed),
    "wichmann-hill": WichmannHill,
    "lecuyer88": LEcuyer88,
    "mrg32k3a": MRG32k3a,
    "mt19937": MersenneTwister,
    "pcg64": PCG64,
}
GENERATOR_NAMES = tuple(_NAMED)


def generator(name: str, seed: Any = None) -> Any:
    """One of the generators in GENERATOR_NAMES. Without a seed it starts from a fixed default.

    >>> generator("java", seed=0).random()
    0.730967787376657
    """
    make = _NAMED[one_of("name", name.lower() if isinstance(name, str) else name, _NAMED)]
    return make() if seed is None else make(seed)
