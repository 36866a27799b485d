"""Linear and multiplicative congruential generators, exact for any modulus."""

from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ..validation import MOST_VALUES, Floats, integer, refuse
from .leapfrog import leap, next_states
from .period import checked_parameters, cycle_length
from .sources import BELOW_ONE, UniformSource, in_blocks


class LCG(UniformSource):
    """The generator x' = (ax + c) mod m, u = x'/m. The seed itself is not an output.

    >>> LCG(a=5, c=3, m=16, seed=7).states(3)
    array([6, 1, 8])
    """

    def __init__(self, a: int, c: int, m: int, seed: int = 1) -> None:
        self.a, self.c, self.m = checked_parameters(a, c, m)
        self.state = integer("seed", seed, least=0) % self.m
        if self.c % self.m == 0 and self.state == 0:
            refuse("seed", seed, f"not be 0 modulo m={self.m}, or with c=0 every state is 0")

    def states(self, count: int) -> NDArray[Any]:
        """Advance, and return the next states: int64, or Python integers if m exceeds 2**63."""
        count = integer("count", count, least=0, most=MOST_VALUES)
        dtype = np.int64 if self.m <= 2**63 else object
        return np.asarray(in_blocks(self._states, count, dtype), dtype=dtype)

    def jump(self, steps: int) -> Self:
        """Skip ``steps`` uniforms in about log2(steps) operations."""
        a, c = leap(self.a, self.c, self.m, integer("steps", steps, least=0))
        self.state = (a * self.state + c) % self.m
        return self

    def period(self) -> int:
        """The length of the cycle that the present state runs into."""
        return cycle_length(self.a, self.c, self.m, self.state)

    def _step(self) -> int:
        self.state = (self.a * self.state + self.c) % self.m
        return self.state

    def _states(self, count: int) -> NDArray[Any]:
        states = next_states(self.a, self.c, self.m, self.state, count)
        self.state = int(states[-1])
        return states

    def _next(self) -> float:
        return min(self._step() / self.m, BELOW_ONE)

    def _block(self, count: int) -> Floats:
        states = self._states(count)
        u = np.asarray(states / (self.m if states.dtype == object else float(self.m)), dtype=float)
        # Past 2**53, (m - 1)/m rounds to 1.
        return np.minimum(u, BELOW_ONE) if self.m > 2**53 else u

    def __repr__(self) -> str:
        return f"LCG(a={self.a}, c={self.c}, m={self.m}, seed={self.state})"


class MCG(LCG):
    """The generator x' = ax mod m.

    >>> MCG(a=3, m=7, seed=1).states(6)
    array([3, 2, 6, 4, 5, 1])
    """

    def __init__(self, a: int, m: int, seed: int = 1) -> None:
        super().__init__(a, 0, m, seed)

    def __repr__(self) -> str:
        return f"MCG(a={self.a}, m={self.m}, seed={self.state})"
