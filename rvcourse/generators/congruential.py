"""Linear and multiplicative congruential generators, exact for any modulus."""

from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ..validation import BELOW_ONE, MOST_VALUES, Floats, integer, refuse
from .leapfrog import leap, next_states
from .period import checked_parameters, cycle_length
from .sources import UniformSource, in_blocks


class LCG(UniformSource):
    """A linear congruential generator: x' = (a x + c) mod m, and U = x' / m.

    Each step turns the state x into the next state x', and gives one uniform in [0, 1). The
    seed is the first x, and is not itself an output. There are only m states, so the sequence
    repeats after at most m steps; `rv.full_period` tells whether it takes all m. The
    arithmetic is exact however large m is.

    The congruential method is due to Lehmer (1951). Lesson 01 teaches it.

    Parameters
    ----------
    a : int >= 0
        The multiplier.
    c : int >= 0
        The increment. With c = 0 this is an `rv.MCG`.
    m : int >= 2
        The modulus. The states are whole numbers from 0 to m - 1.
    seed : int >= 0, default 1
        The starting state, taken modulo m. If c is 0, the seed must not be 0.

    Attributes
    ----------
    a, c, m : int
        The three constants.
    state : int
        The present state: the seed at first, and then the state behind the latest uniform.

    Methods
    -------
    random(size=None)
        The next uniform, or an array of them.
    states(count)
        The next states, as whole numbers.
    jump(steps)
        Skip ahead without drawing.
    period()
        The length of the cycle.

    Examples
    --------
    From the seed 7, the first step is (5 * 7 + 3) mod 16 = 6.

    >>> import rvcourse as rv
    >>> g = rv.LCG(a=5, c=3, m=16, seed=7)
    >>> g.states(3).tolist()
    [6, 1, 8]
    >>> g.random()  # the next state is 11, and 11/16 = 0.6875
    0.6875
    >>> g.period()
    16
    """

    def __init__(self, a: int, c: int, m: int, seed: int = 1) -> None:
        self.a, self.c, self.m = checked_parameters(a, c, m)
        self.state = integer("seed", seed, least=0) % self.m
        if self.c % self.m == 0 and self.state == 0:
            refuse("seed", seed, f"not be 0 modulo m={self.m}, or with c=0 every state is 0")

    def states(self, count: int) -> NDArray[Any]:
        """Take `count` steps, and return the states visited, as an array of whole numbers.

        The array holds int64 values, or Python integers if m exceeds 2^63.

        Parameters
        ----------
        count : int >= 0
            The number of steps. The generator moves on by as many.

        Examples
        --------
        >>> import rvcourse as rv
        >>> g = rv.LCG(a=5, c=3, m=16, seed=7)
        >>> g.states(3).tolist(), g.state
        ([6, 1, 8], 8)
        """
        count = integer("count", count, least=0, most=MOST_VALUES)
        dtype = np.int64 if self.m <= 2**63 else object
        return np.asarray(in_blocks(self._states, count, dtype), dtype=dtype)

    def jump(self, steps: int) -> Self:
        """Skip `steps` uniforms without drawing them, and return this same generator.

        Two steps of an LCG are one step of another LCG, with multiplier a^2 and increment
        (a + 1) c. Doubling again and again makes any jump in about log2(steps) operations.
        Lesson 01 explains it.

        Parameters
        ----------
        steps : int >= 0
            How many uniforms to skip. Even 10**18 is quick.

        Examples
        --------
        This generator's states are 6, 1, 8, 11, and so on.

        >>> import rvcourse as rv
        >>> rv.LCG(a=5, c=3, m=16, seed=7).jump(3).states(1).tolist()
        [11]
        """
        a, c = leap(self.a, self.c, self.m, integer("steps", steps, least=0))
        self.state = (a * self.state + c) % self.m
        return self

    def period(self) -> int:
        """Return the length of the cycle that the present state runs into.

        The length comes from number theory, so the generator does not move and a long cycle
        is no obstacle. It needs the prime factors of m, which is slow if m is a product of
        huge primes. Without full period, the answer can depend on the seed (lesson 01).

        Examples
        --------
        >>> import rvcourse as rv
        >>> rv.MCG(a=2, m=7, seed=1).period()  # 2, 4, 1, and round again
        3
        """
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
    """A multiplicative congruential generator: x' = a x mod m, and U = x' / m.

    This is an `rv.LCG` with c = 0, and it has the same attributes and methods: `state`,
    `random`, `states`, `jump` and `period`. The state 0 would lead only to itself, so the
    longest possible period is m - 1. It is reached when m is prime and a is a primitive root
    of m, which means that a^k mod m first equals 1 at k = m - 1.

    Lehmer (1951) proposed this generator. Lesson 01 teaches it.

    Parameters
    ----------
    a : int >= 0
        The multiplier, usually from 2 to m - 1.
    m : int >= 2
        The modulus.
    seed : int >= 1, default 1
        The starting state, taken modulo m. It must not be a multiple of m.

    Examples
    --------
    3 is a primitive root of 7, so it visits all six states. 2 is not.

    >>> import rvcourse as rv
    >>> rv.MCG(a=3, m=7, seed=1).states(6).tolist()
    [3, 2, 6, 4, 5, 1]
    >>> rv.MCG(a=2, m=7, seed=1).states(6).tolist()
    [2, 4, 1, 2, 4, 1]
    """

    def __init__(self, a: int, m: int, seed: int = 1) -> None:
        super().__init__(a, 0, m, seed)

    def __repr__(self) -> str:
        return f"MCG(a={self.a}, m={self.m}, seed={self.state})"
