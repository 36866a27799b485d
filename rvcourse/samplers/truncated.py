"""The normal distribution between two limits, by inversion, however far out they lie."""

import math
from typing import Any

import numpy as np
from scipy.special import log_ndtr, ndtr, ndtri_exp

from ..algorithms import normal as plain
from ..laws import scipy_law
from ..validation import finite, one_of, ordered, positive, real
from .base import Sampler
from .calls import Call
from .elementwise import clamp, log
from .kinds import Quantile
from .tabulated import normal_quantile
from .trace import Note


class TruncatedNormal(Quantile):
    """Z = inverse of Φ at (1 - U) Φ(a) + U Φ(b), where a and b are the limits in sds.

    Φ rounds to 1 on the right, so there the area of the upper tail is used. Far out on either
    side even the tail area underflows, and its logarithm is used.
    """

    def __init__(self, mean: float, sd: float, low: float, high: float) -> None:
        self.mean, self.sd = finite("mean", mean), positive("sd", sd)
        self.low, self.high = real("low", low), real("high", high)
        ordered(self.low, self.high)
        self._limits = (self.low - self.mean) / self.sd, (self.high - self.mean) / self.sd
        self._side = -1.0 if self._limits[0] > 0 else 1.0
        self._area_names = ("Φ(a)", "Φ(b)") if self._side > 0 else ("1 - Φ(a)", "1 - Φ(b)")
        mirrored = self._side * np.array(self._limits)
        self._far = mirrored.max() < -20
        if self._far:
            self._log_nearer = finite("the nearer limit's log tail area", log_ndtr(mirrored.max()))
            self._areas = np.exp(log_ndtr(mirrored) - self._log_nearer).tolist()
        else:
            self._areas = ndtr(mirrored).tolist()

    def _formula(self, u: Any, note: Note) -> Any:
        area = (1 - note("U", u)) * self._areas[0] + u * self._areas[1]
        name = "Φ(Z)" if self._side > 0 else "1 - Φ(Z)"
        if self._far:
            z = ndtri_exp(note(f"ln({name})", self._log_nearer + log(area)))
        else:
            note(self._area_names[0], self._areas[0])
            note(self._area_names[1], self._areas[1])
            z = normal_quantile(note(name, area))
        return clamp(self.mean + self.sd * note("Z", self._side * z), self.low, self.high)

    def _law(self) -> Any:
        return scipy_law("truncnorm", *self._limits, loc=self.mean, scale=self.sd)

    def _plain(self) -> Call:
        return Call(
            plain.truncated_normal, mean=self.mean, sd=self.sd, low=self.low, high=self.high
        )


def truncated_normal(
    *,
    mean: float = 0,
    sd: float = 1,
    low: float = -math.inf,
    high: float = math.inf,
    method: str = "inversion",
) -> Sampler:
    """Draw a normal value, given that it lies between two limits.

    With the limits at a and b standard deviations from the mean, it solves
    Φ(Z) = Φ(a) + U (Φ(b) - Φ(a)), and gives X = mean + sd Z. Nothing is rejected, so a range far
    out in a tail costs no more uniforms than any other. Lesson 09 teaches it.

    Parameters
    ----------
    mean : float
        The mean before truncation, in the unit of X.
    sd : float > 0
        The standard deviation before truncation, in the unit of X.
    low, high : float
        The limits, in the unit of X and not in standard deviations, with low < high. Leave one
        out for no limit on that side.
    method : "inversion"
        The only method: one uniform per value (von Neumann, 1947).

    Examples
    --------
    >>> import rvcourse as rv
    >>> x = rv.truncated_normal(mean=100, sd=25, low=50, high=150)
    >>> round(x.sample(rng=[0.218418]), 3)
    81.63
    """
    one_of("method", method, ["inversion"])
    sampler = TruncatedNormal(mean, sd, low, high)
    return sampler._called("truncated_normal", mean=mean, sd=sd, low=low, high=high)
