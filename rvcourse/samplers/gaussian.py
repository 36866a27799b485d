"""The normal distribution by four methods, and the half-normal and lognormal made from it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..algorithms import normal as plain
from ..laws import scipy_law
from ..validation import BELOW_ONE, finite, one_of, positive, refuse
from .base import Sampler
from .calls import Call
from .elementwise import choose, clamp, complement, log, pair
from .kinds import Formula, Quantile, Trials, TrialsThenOne
from .tabulated import centred_tangent, normal_quantile
from .trace import Note, unnoted

HALF_NORMAL_ACCEPTANCE = math.sqrt(math.pi / (2 * math.e))


@dataclass(frozen=True)
class Scaling:
    """What becomes of a standard normal Z."""

    mean: float
    sd: float

    def __call__(self, z: Any) -> Any:
        return z if (self.mean, self.sd) == (0, 1) else self.mean + self.sd * z

    def law(self) -> Any:
        return scipy_law("norm", self.mean, self.sd)

    def plain_call(self, normal: Callable[..., float]) -> Call:
        return Call(normal, mean=self.mean, sd=self.sd)


class Exponentiating(Scaling):
    def __call__(self, z: Any) -> Any:
        return np.exp(clamp(self.mean + self.sd * z, -745.0, 709.0))  # the range of a float

    def law(self) -> Any:
        return scipy_law("lognorm", self.sd, scale=math.exp(self.mean))

    def plain_call(self, normal: Callable[..., float]) -> Call:
        return Call(plain.lognormal, mu=self.mean, sigma=self.sd, normal=normal)


class FromStandardNormal(Sampler):
    def __init__(self, scaling: Scaling) -> None:
        self._scaling = scaling

    def _law(self) -> Any:
        return self._scaling.law()


class BoxMuller(FromStandardNormal, Formula):
    _width = 2
    _offers = 2

    def _formula(self, u: Any, note: Note) -> Any:
        u1, u2 = note("U1", u[0]), note("U2", u[1])
        radius = note("R", np.sqrt(-2 * log(u1)))
        if note is not unnoted:
            note("θ", 2 * math.pi * u2)
        # With t = tan((θ - π)/2), cos θ = (t² - 1)/(t² + 1) and sin θ = -2t/(t² + 1).
        # One tangent costs less than a cosine and a sine.
        t = centred_tangent(u2)
        share = -2 * radius / (1 + t * t)
        z1, z2 = note("R cos θ", radius + share), note("R sin θ", share * t)
        return pair(self._scaling(z1), self._scaling(z2))

    def _plain(self) -> Call:
        return self._scaling.plain_call(plain.normal_by_box_muller)


class Polar(FromStandardNormal, Trials):
    _offers = 2

    @property
    def acceptance_rate(self) -> float:
        return math.pi / 4

    def _trial(self, u: Any, note: Note) -> tuple[Any, Any]:
        u1, u2 = note("U1", u[0]), note("U2", u[1])
        v1, v2 = note("V1", 2 * u1 - 1), note("V2", 2 * u2 - 1)
        s = note("S", v1 * v1 + v2 * v2)
        safe = clamp(s, 1e-300, 1.0)  # the rejected are computed too, and must do no harm
        stretch = np.sqrt(-2 * np.log(safe) / safe)
        return pair(self._scaling(v1 * stretch), self._scaling(v2 * stretch)), (s > 0) & (s < 1)

    def _plain(self) -> Call:
        return self._scaling.plain_call(plain.normal_by_polar)


def _half_normal_trial(u1: Any, u2: Any, note: Note) -> tuple[Any, Any]:
    y = note("Y", 0.0 - np.log(complement(note("U1", u1))))
    bound = note("exp(-(Y - 1)²/2)", np.exp(-0.5 * (y - 1) * (y - 1)))
    return y, note("U2", u2) <= bound


class SignedRejection(FromStandardNormal, TrialsThenOne):
    """A half-normal by rejection, and only then a third uniform for its sign."""

    @property
    def acceptance_rate(self) -> float:
        return HALF_NORMAL_ACCEPTANCE

    def _trial(self, u: Any, note: Note) -> tuple[Any, Any]:
        return _half_normal_trial(u[0], u[1], note)

    def _finish(self, candidate: Any, u: Any, note: Note) -> Any:
        return self._scaling(note("Z", choose(u <= 0.5, candidate, -candidate)))

    def _plain(self) -> Call:
        return self._scaling.plain_call(plain.normal_by_rejection)


class NormalInversion(FromStandardNormal, Formula):
    def _formula(self, u: Any, note: Note) -> Any:
        return self._scaling(note("Z", normal_quantile(note("U", u))))

    def _plain(self) -> Call:
        return self._scaling.plain_call(plain.normal_by_inversion)


METHODS: dict[str, type[FromStandardNormal]] = {
    "box-muller": BoxMuller,
    "polar": Polar,
    "rejection": SignedRejection,
    "inversion": NormalInversion,
}


def normal(*, mean: float = 0, sd: float = 1, method: str = "box-muller") -> Sampler:
    """Draw from the normal distribution: X = mean + sd Z, where Z is standard normal.

    Its cdf has no inverse in closed form, and so there are several methods. Lesson 09 teaches
    them, and ``.algorithm`` shows each as plain Python.

    Parameters
    ----------
    mean : float
        In the unit of X.
    sd : float > 0
        The standard deviation, not the variance, in the unit of X.
    method : str
        "box-muller" (Box and Muller, 1958) turns two uniforms into two values: the radius
        sqrt(-2 ln U1) times the cosine, and then the sine, of the angle 2 pi U2.
        "polar" (Marsaglia and Bray, 1964) gets the pair from a point in the unit disc, and takes
        1.27 uniforms per value. If a call asks for an odd number, these two drop the spare.
        "rejection" (von Neumann, 1951) draws the size of Z under an exponential envelope, and
        then its sign, with 3.63 uniforms per value.
        "inversion" computes the inverse of the cdf numerically, with one uniform per value.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.normal(mean=10, sd=2).sample(2, rng=[0.5, 0.125]).round(3)
    array([11.665, 11.665])
    >>> round(rv.normal(method="inversion").sample(rng=[0.975]), 2)
    1.96
    """
    scaling = Scaling(finite("mean", mean), positive("sd", sd))
    finite("|mean| + 40 sd", abs(scaling.mean) + 40 * scaling.sd)
    sampler = METHODS[one_of("method", method, METHODS)](scaling)
    return sampler._called("normal", mean=mean, sd=sd, method=method)


class Default(int):
    """A default value that can be told from the same number given by the caller."""


DEFAULT_MU, DEFAULT_SIGMA = Default(0), Default(1)


def _from_own_moments(mean: float | None, sd: float | None) -> Exponentiating:
    if mean is None or sd is None:
        raise ValueError(
            f"Give both mean and sd, not mean={mean} and sd={sd}. They belong to X itself; for "
            "those of ln X, give mu and sigma."
        )
    mean, sd = positive("mean", mean), positive("sd", sd)
    if not 1e-100 <= mean <= 1e100:
        refuse("mean", mean, "lie between 1e-100 and 1e100")
    if not 1e-100 <= sd / mean <= 1e100:
        refuse("sd", sd, "lie between 1e-100 and 1e100 times the mean")
    variance_of_log = math.log1p((sd / mean) ** 2)
    return Exponentiating(math.log(mean) - variance_of_log / 2, math.sqrt(variance_of_log))


def lognormal(
    *,
    mu: float = DEFAULT_MU,
    sigma: float = DEFAULT_SIGMA,
    mean: float | None = None,
    sd: float | None = None,
    method: str = "box-muller",
) -> Sampler:
    """Draw positive, skewed values whose logarithm is normal: X = exp(mu + sigma Z).

    Note that mu and sigma belong to ln X. The median of X itself is exp(mu), and its mean is
    exp(mu + sigma^2/2). If you know the mean and sd of X itself, give those instead: then
    sigma^2 = ln(1 + sd^2/mean^2) and mu = ln(mean) - sigma^2/2. Lesson 09 teaches it.

    Parameters
    ----------
    mu : float, from -700 to 700
        The mean of ln X.
    sigma : float > 0
        The standard deviation of ln X.
    mean, sd : float > 0
        The mean and the standard deviation of X, in its unit. Give both, and neither mu nor sigma.
    method : "box-muller", "polar", "rejection" or "inversion"
        How the standard normal Z is drawn. ``rv.normal`` describes and credits each.

    Examples
    --------
    >>> import rvcourse as rv
    >>> round(rv.lognormal(mu=1, sigma=0.5, method="inversion").sample(rng=[0.5]), 4)
    2.7183
    >>> round(float(rv.lognormal(mean=10, sd=4).target.std()), 4)
    4.0
    """
    kind = METHODS[one_of("method", method, METHODS)]
    if mean is None and sd is None:
        scaling = Exponentiating(finite("mu", mu), positive("sigma", sigma))
        if abs(scaling.mean) > 700:
            refuse("mu", mu, "lie between -700 and 700: it is the mean of ln X, not of X")
        return kind(scaling)._called("lognormal", mu=mu, sigma=sigma, method=method)
    if mu is not DEFAULT_MU or sigma is not DEFAULT_SIGMA:
        raise ValueError(
            "Give either mu and sigma, which belong to ln X, or mean and sd, which belong to X "
            "itself. The two pairs cannot be mixed."
        )
    return kind(_from_own_moments(mean, sd))._called("lognormal", mean=mean, sd=sd, method=method)


class HalfNormal(Sampler):
    def __init__(self, sd: float) -> None:
        self.sd = positive("sd", sd)
        finite("40 sd", 40 * self.sd)

    def _law(self) -> Any:
        return scipy_law("halfnorm", scale=self.sd)


class HalfNormalRejection(HalfNormal, Trials):
    c = 1 / HALF_NORMAL_ACCEPTANCE

    @property
    def acceptance_rate(self) -> float:
        return HALF_NORMAL_ACCEPTANCE

    def _trial(self, u: Any, note: Note) -> tuple[Any, Any]:
        y, accepted = _half_normal_trial(u[0], u[1], note)
        return self.sd * y, accepted

    def _plain(self) -> Call:
        return Call(plain.half_normal_by_rejection, sd=self.sd)


class HalfNormalInversion(HalfNormal, Quantile):
    def _formula(self, u: Any, note: Note) -> Any:
        from scipy.special import erfinv

        return self.sd * note("|Z|", math.sqrt(2) * erfinv(clamp(note("U", u), 0, BELOW_ONE)))

    def _plain(self) -> Call:
        return Call(plain.half_normal_by_inversion, sd=self.sd)


def half_normal(*, sd: float = 1, method: str = "rejection") -> Sampler:
    """Draw the size of a normal value, without its sign: X = sd |Z|.

    Lesson 07 derives the rejection method, and lesson 09 adds the sign.

    Parameters
    ----------
    sd : float > 0
        The standard deviation of the normal before it is folded, in the unit of X.
    method : "rejection" or "inversion"
        "rejection" (von Neumann, 1951) proposes Y = -ln(1 - U1), and accepts it if
        U2 <= exp(-(Y - 1)^2/2). Its ``.c`` is 1.3155, so 76% of trials succeed.
        "inversion" solves Φ(X/sd) = (1 + U)/2, with one uniform per value.

    Examples
    --------
    >>> import rvcourse as rv
    >>> round(rv.half_normal().sample(rng=[0.5, 0.9]), 4)
    0.6931
    """
    by_rejection = one_of("method", method, ["rejection", "inversion"]) == "rejection"
    sampler = HalfNormalRejection(sd) if by_rejection else HalfNormalInversion(sd)
    return sampler._called("half_normal", sd=sd, method=method)
