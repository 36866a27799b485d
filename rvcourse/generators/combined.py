"""Generators that combine several MCGs, for a period near the product of theirs."""

import math
from collections.abc import Iterable
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import NDArray

from ..validation import Floats, integer, refuse
from .congruential import MCG
from .sources import UniformSource


def seed_words(seed: Any, count: int) -> list[int]:
    """A seed of several integers. One integer stands for all of them."""
    words = list(seed) if isinstance(seed, Iterable) else [seed] * count
    if len(words) != count:
        refuse("seed", seed, f"be one integer or {count} of them")
    return [integer("seed", word, least=0) for word in words]


class Combined(UniformSource):
    _PARTS: ClassVar[tuple[tuple[int, int], ...]]

    def __init__(self, seed: Any = 1) -> None:
        words = seed_words(seed, len(self._PARTS))
        self._parts = [MCG(a, m, word) for (a, m), word in zip(self._PARTS, words, strict=True)]

    @property
    def state(self) -> tuple[int, ...]:
        return tuple(part.state for part in self._parts)

    def jump(self, steps: int) -> Self:
        """Skip ``steps`` uniforms."""
        for part in self._parts:
            part.jump(steps)
        return self

    def period(self) -> int:
        return math.lcm(*(part.period() for part in self._parts))

    def __repr__(self) -> str:
        return f"{type(self).__name__}(seed={self.state})"


class WichmannHill(Combined):
    """Algorithm AS 183: the fractional part of the sum of three small MCGs' uniforms."""

    _PARTS = ((171, 30269), (172, 30307), (170, 30323))

    def _next(self) -> float:
        x, y, z = (part._next() for part in self._parts)
        return (x + y + z) % 1

    def _block(self, count: int) -> Floats:
        x, y, z = (part._block(count) for part in self._parts)
        total = x + y + z
        return np.asarray(total - np.floor(total))


class LEcuyer88(Combined):
    """L'Ecuyer's generator of 1988: the difference of two MCGs' states."""

    _PARTS = ((40014, 2147483563), (40692, 2147483399))
    _MODULUS = 2147483563

    def states(self, count: int) -> NDArray[np.int64]:
        """Advance, and return the next combined integers z, from 1 to 2147483562."""
        z = self._parts[0].states(count) - self._parts[1].states(count)
        return np.asarray(z + (z < 1) * (self._MODULUS - 1))

    def _next(self) -> float:
        z = self._parts[0]._step() - self._parts[1]._step()
        return (z if z >= 1 else z + self._MODULUS - 1) / self._MODULUS

    def _block(self, count: int) -> Floats:
        return self.states(count) / self._MODULUS
