"""Many steps of x' = (ax + c) mod m at once.

k steps are again one such step, with multiplier a^k and increment c(a^k - 1)/(a - 1).
"""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .sources import BLOCK

Words = NDArray[np.uint64]


def leap(a: int, c: int, m: int, steps: int) -> tuple[int, int]:
    """The multiplier and increment that make ``steps`` steps in one, by repeated squaring."""
    multiplier, increment = 1 % m, 0
    while steps:
        if steps % 2:
            multiplier, increment = multiplier * a % m, (increment * a + c) % m
        a, c = a * a % m, (a * c + c) % m
        steps //= 2
    return multiplier, increment


def fits_in_words(m: int) -> bool:
    """Is 64-bit arithmetic exact? Small moduli never overflow; powers of two may, harmlessly."""
    return m <= 2**32 or (m <= 2**64 and m.bit_count() == 1)


def reduce_modulo(x: Words, m: int) -> Words:
    """x mod m, in place. NumPy divides by a constant much faster than it takes remainders."""
    if m.bit_count() == 1:
        x &= np.uint64(m - 1)
    else:
        multiples = x // np.uint64(m)
        multiples *= np.uint64(m)
        x -= multiples
    return x


@lru_cache(maxsize=32)
def _leap_table(a: int, c: int, m: int) -> tuple[Words, Words]:
    multipliers, increments = np.array([a], np.uint64), np.array([c], np.uint64)
    while len(multipliers) < BLOCK:
        further = reduce_modulo(multipliers * increments[-1] + increments, m)
        increments = np.concatenate([increments, further])
        multipliers = np.concatenate([multipliers, reduce_modulo(multipliers * multipliers[-1], m)])
    return multipliers, increments


def next_states(a: int, c: int, m: int, state: int, count: int) -> NDArray[Any]:
    """The ``count`` states after ``state``, for ``count`` up to BLOCK."""
    if not fits_in_words(m):
        return np.array([state := (a * state + c) % m for _ in range(count)], dtype=object)
    multipliers, increments = _leap_table(a % m, c % m, m)
    states = multipliers[:count] * np.uint64(state)
    if c:
        states += increments[:count]
    reduce_modulo(states, m)
    return states.view(np.int64) if m <= 2**63 else states
