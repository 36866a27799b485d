"""The Laplace distribution: an exponential on each side of its centre."""

from typing import Any

import numpy as np

from ..algorithms import inversion as plain
from ..laws import scipy_law
from ..validation import finite, one_of, positive
from .base import Sampler
from .calls import Call
from .elementwise import complement, log
from .kinds import Quantile
from .trace import Note


class Laplace(Quantile):
    def __init__(self, location: float, scale: float) -> None:
        self.location, self.scale = finite("location", location), positive("scale", scale)

    def _formula(self, u: Any, note: Note) -> Any:
        tail = note("T = min(U, 1 - U)", np.minimum(note("U", u), complement(u)))
        distance = note("-scale ln(2T)", -self.scale * log(2 * tail))
        return self.location + np.copysign(distance, u - 0.5)

    def _law(self) -> Any:
        return scipy_law("laplace", self.location, self.scale)

    def _plain(self) -> Call:
        return Call(plain.laplace, location=self.location, scale=self.scale)


def laplace(location: float = 0, scale: float = 1, *, method: str = "inversion") -> Sampler:
    """Draw from the double exponential density, exp(-|x - location|/scale)/(2 scale).

    If U is below 1/2, then X = location + scale ln(2U). Otherwise
    X = location - scale ln(2(1 - U)). Lesson 02 teaches how to invert a cdf of two pieces.

    Parameters
    ----------
    location : float
        The mean and the median, in the unit of X.
    scale : float > 0
        The mean distance from the location, in the unit of X. The variance is 2 scale^2.
    method : "inversion"
        The only method: one uniform per value (von Neumann, 1947).

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.laplace(location=5, scale=2).sample(2, rng=[0.25, 0.75]).round(4)
    array([3.6137, 6.3863])
    """
    one_of("method", method, ["inversion"])
    return Laplace(location, scale)._called("laplace", location=location, scale=scale)
