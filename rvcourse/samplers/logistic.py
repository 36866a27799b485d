"""The logistic distribution, whose quantile is the logarithm of the odds."""

from typing import Any

from ..algorithms import inversion as plain
from ..laws import scipy_law
from ..validation import finite, one_of, positive
from .base import Sampler
from .calls import Call
from .elementwise import complement, log
from .kinds import Quantile
from .trace import Note


class Logistic(Quantile):
    def __init__(self, location: float, scale: float) -> None:
        self.location, self.scale = finite("location", location), positive("scale", scale)

    def _formula(self, u: Any, note: Note) -> Any:
        odds = note("U/(1 - U)", note("U", u) / complement(u))
        return self.location + self.scale * note("ln(U/(1 - U))", log(odds))

    def _law(self) -> Any:
        return scipy_law("logistic", self.location, self.scale)

    def _plain(self) -> Call:
        return Call(plain.logistic, location=self.location, scale=self.scale)


def logistic(location: float = 0, scale: float = 1, *, method: str = "inversion") -> Sampler:
    """Draw from the logistic distribution: X = location + scale ln(U/(1 - U)).

    It is a bell with heavier tails than the normal, and its cdf is
    F(x) = 1/(1 + exp(-(x - location)/scale)). Lesson 02 teaches the method.

    Parameters
    ----------
    location : float
        The mean and the median, in the unit of X.
    scale : float > 0
        In the unit of X. The standard deviation is pi/sqrt(3) = 1.814 times as large.
    method : "inversion"
        The only method: one uniform per value (von Neumann, 1947).

    Examples
    --------
    >>> import rvcourse as rv
    >>> round(rv.logistic(location=5, scale=2).sample(rng=[0.75]), 4)
    7.1972
    """
    one_of("method", method, ["inversion"])
    return Logistic(location, scale)._called("logistic", location=location, scale=scale)
