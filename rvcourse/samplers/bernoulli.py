"""One trial that succeeds or fails."""

from typing import Any

import numpy as np

from ..algorithms import counts as plain
from ..laws import scipy_law
from ..validation import one_of, probability
from .base import Sampler
from .calls import Call
from .elementwise import floor_index
from .kinds import Formula
from .trace import Note


class Bernoulli(Formula):
    _dtype = np.int64

    def __init__(self, p: float) -> None:
        self.p = probability("p", p)

    def _formula(self, u: Any, note: Note) -> Any:
        note("U", u)
        note("1 - p", 1 - self.p)
        # A tie on paper is a tie in U + p. In 1 - p it need not be: 1 - 0.7 exceeds 0.3 in floats.
        return floor_index((u + self.p >= 1) & (self.p > 0))

    def _law(self) -> Any:
        return scipy_law("bernoulli", self.p)

    def _plain(self) -> Call:
        return Call(plain.bernoulli, p=self.p)


def bernoulli(p: float, *, method: str = "inversion") -> Sampler:
    """Draw one trial, as 1 for a success or 0 for a failure: X = 0 if U < 1 - p, and otherwise 1.

    This is inversion on the table of 0 and 1, so a larger U never gives a smaller X. Some books
    take X = 1 if U <= p instead: the same distribution, but another value from the same U. The
    mean is p. Lesson 03 teaches it.

    Parameters
    ----------
    p : float, from 0 to 1
        The probability of a success.
    method : "inversion"
        The only method: one uniform per value (von Neumann, 1947).

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.bernoulli(p=0.7).sample(3, rng=[0.29, 0.3, 0.9])
    array([0, 1, 1])
    """
    one_of("method", method, ["inversion"])
    return Bernoulli(p)._called("bernoulli", p=p)
