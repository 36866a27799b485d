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
    """Java's `new Random(seed).nextDouble()`: an LCG that uses two states for each uniform.

    The rule is x' = (25214903917 x + 11) mod 2^48. The low bits of such states repeat quickly
    (lesson 01), so a uniform joins the top 26 bits of one state to the top 27 of the next.
    It has the attributes and methods of an `rv.LCG`. `random` and `jump` count uniforms, while
    `states` and `period` count states.

    Parameters
    ----------
    seed : int, default 0
        As in Java, the starting state is the seed XOR the multiplier, modulo 2^48.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.generator("java", seed=0).random()
    0.730967787376657
    """

    def __init__(self, seed: int = 0) -> None:
        super().__init__(**RAND48, seed=(integer("seed", seed) ^ RAND48["a"]) % RAND48["m"])

    def jump(self, steps: int) -> Self:
        """Skip `steps` uniforms, which is twice as many states, and return this same generator.

        Parameters
        ----------
        steps : int >= 0
            How many uniforms to skip.

        Examples
        --------
        >>> import rvcourse as rv
        >>> round(rv.generator("java", seed=0).jump(1).random(), 6)  # the second uniform
        0.240536
        """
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
    """Make one of the uniform generators of real software, by name.

    Each gives the same numbers as the original. Lesson 01 introduces them, and lesson 12 tests
    them. The last four below pass `rv.battery`; the others are here to be studied. For your
    own simulations, choose "mrg32k3a" or "pcg64". None is safe for passwords or keys.

    name             period        default seed   what it is
    "vba"            2^24          327680         the LCG behind Visual Basic's Rnd
    "randu"          2^29          1              IBM's MCG, whose triples lie on 15 planes
    "minstd"         2^31 - 2      1              the MCG of Lewis, Goodman and Miller (1969),
                                                  Park and Miller's "minimal standard" (1988)
    "wichmann-hill"  about 2^43    1              three MCGs added; Wichmann and Hill (1982)
    "drand48"        2^48          0              the LCG behind C's drand48
    "java"           2^48 states   0              the same LCG, two states to each uniform
    "lecuyer88"      about 2^61    1              two MCGs subtracted; L'Ecuyer (1988)
    "pcg64"          2^128         0              NumPy's default; O'Neill (2014)
    "mrg32k3a"       about 2^191   12345          two recurrences combined; L'Ecuyer (1999)
    "mt19937"        2^19937 - 1   5489           the Mersenne Twister; Matsumoto and
                                                  Nishimura (1998)

    Parameters
    ----------
    name : str
        One of the names above, which `rv.GENERATOR_NAMES` also lists.
    seed : int or tuple of ints, optional
        Where to start. Any whole number from 1 to 30,000 suits them all, though "randu" needs
        an odd one for the period above. "lecuyer88", "wichmann-hill" and "mrg32k3a" also take
        their whole state, of 2, 3 and 6 integers. Left out, the seed is the fixed default
        above, so you get the same numbers every time. Different seeds need not give independent
        sequences: with "mrg32k3a" or an MCG, each uniform from the seed 2 is twice that from the
        seed 1, modulo 1. For independent runs, use `rv.generator("mrg32k3a").streams(n)`.

    Returns
    -------
    generator
        Pass it as `rng`, or call its `random(size=None)`, `jump(steps)` and `period()`. "pcg64",
        "mrg32k3a" and "mt19937" also have `streams(count)`, and "mrg32k3a" has
        `substreams(count)`. If you name it g, `g?` tells more.

    Examples
    --------
    >>> import rvcourse as rv
    >>> g = rv.generator("minstd", seed=1)
    >>> g
    MCG(a=16807, m=2147483647, seed=1)
    >>> g.states(2).tolist()  # 16807, and then 16807 squared
    [16807, 282475249]
    >>> rv.discrete_uniform(low=1, high=6).sample(5, rng=rv.generator("mrg32k3a")).tolist()
    [1, 2, 2, 5, 2]
    """
    make = _NAMED[one_of("name", name.lower() if isinstance(name, str) else name, _NAMED)]
    return make() if seed is None else make(seed)
