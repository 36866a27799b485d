"""Gamma and beta: under a staircase for every shape, or under the lessons' own envelopes."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..algorithms import staircase as plain
from ..algorithms.combinations import stretched
from ..algorithms.rejection import beta_by_rejection, gamma_by_rejection
from ..laws import scipy_law
from ..validation import finite, one_of, positive, refuse
from .base import Sampler
from .calls import Call, SetUp
from .closed_form import checked_range
from .elementwise import choose, clamp, is_under, log
from .kinds import Trials
from .staircase import Staircase
from .trace import Note

METHODS = ["staircase", "rejection"]
UNIT_INTERVAL = 0.0, 1.0
UNBOUNDED = (
    "below 1 the density is unbounded, and no finite c exists for method='rejection'. "
    "Leave method out"
)


def _shape(name: str, value: float) -> float:
    if not 1e-12 <= positive(name, value) <= 1e12:
        refuse(name, value, "lie between 1e-12 and 1e12")
    return float(value)


def _log_one_plus(x: Any) -> Any:
    """Minus infinity outside the support, where the density is 0."""
    return np.log1p(clamp(x, -1.0))


def _under_staircase(draw: Callable[..., float], f: SetUp, **parameters: float) -> Call:
    return Call(draw, **parameters, f=f, steps=SetUp(plain.staircase, f=f))


class Gamma(Sampler):
    def __init__(self, shape: float, scale: float) -> None:
        self.shape, self.scale = _shape("shape", shape), positive("scale", scale)
        finite("1000 x shape x scale", 1000 * max(self.shape, 1) * self.scale)

    def _law(self) -> Any:
        return scipy_law("gamma", self.shape, scale=self.scale)


class GammaStaircase(Gamma, Staircase):
    """For a shape above 1 the density is log-concave as it stands. Y = X/scale - mode."""

    def _log_density(self, y: Any) -> Any:
        mode = self.shape - 1
        return mode * _log_one_plus(y / mode) - y

    def _value(self, y: Any) -> Any:
        return (y + (self.shape - 1)) * self.scale

    def _plain(self) -> Call:
        f = SetUp(plain.gamma_density, shape=self.shape)
        return _under_staircase(plain.gamma_by_staircase, f, shape=self.shape, scale=self.scale)


class LogGammaStaircase(Gamma, Staircase):
    """Y = ln(X/mean) has a log-concave density even when that of X is unbounded."""

    def _log_density(self, y: Any) -> Any:
        return self.shape * (y - np.expm1(y))

    def _value(self, y: Any) -> Any:
        return np.exp(clamp(y + (math.log(self.shape) + math.log(self.scale)), -745.0, 709.0))

    def _plain(self) -> Call:
        f = SetUp(plain.log_gamma_density, shape=self.shape)
        return _under_staircase(plain.gamma_by_log_staircase, f, shape=self.shape, scale=self.scale)


def gamma_staircase(shape: float, scale: float) -> Staircase:
    return (GammaStaircase if _shape("shape", shape) > 1 else LogGammaStaircase)(shape, scale)


class GammaRejection(Gamma, Trials):
    """Under the exponential of the same mean."""

    def __init__(self, shape: float, scale: float) -> None:
        super().__init__(shape, scale)
        if self.shape < 1:
            refuse("shape", shape, f"be at least 1: {UNBOUNDED}")
        shape = self.shape
        self.c = math.exp(shape * math.log(shape) + 1 - shape - math.lgamma(shape))

    @property
    def acceptance_rate(self) -> float:
        return 1 / self.c

    def _trial(self, u: Any, note: Note) -> tuple[Any, Any]:
        in_means = 0.0 - log(note("U1", u[0]))
        y = note("Y", self.shape * self.scale * in_means)
        bound = note("f(Y)/(c g(Y))", np.power(in_means * np.exp(1 - in_means), self.shape - 1))
        return y, note("U2", u[1]) < bound

    def _plain(self) -> Call:
        return Call(gamma_by_rejection, shape=self.shape, scale=self.scale)


def gamma(*, shape: float, scale: float = 1, method: str = "staircase") -> Sampler:
    """Draw from the gamma density, which is proportional to x^(shape - 1) exp(-x/scale).

    It models service and repair times. The mean is shape x scale, and the variance is
    shape x scale^2. Lesson 07 teaches both methods.

    Parameters
    ----------
    shape : float, from 1e-12 to 1e12
        A pure number. At 1 the distribution is exponential, and at a whole number it is Erlang.
    scale : float > 0
        In the unit of X. A book that gives a rate means 1/scale.
    method : "staircase" or "rejection"
        Both are exact, and use von Neumann's rejection (1951) with two uniforms per trial.
        "staircase" has an envelope of a few hundred equal steps, and seldom rejects.
        "rejection" (Fishman, 1976) has the exponential of the same mean as its envelope. It
        needs a shape of at least 1, and takes ``.c`` trials per value.

    Examples
    --------
    >>> import rvcourse as rv
    >>> float(rv.gamma(shape=2.5, scale=2).target.mean())
    5.0
    >>> x = rv.gamma(shape=1.5, method="rejection")
    >>> round(x.sample(rng=[0.5, 0.9]), 4), round(x.c, 4)
    (1.0397, 1.2573)
    """
    make = GammaRejection if one_of("method", method, METHODS) == "rejection" else gamma_staircase
    return make(shape, scale)._called("gamma", shape=shape, scale=scale, method=method)


class Beta(Sampler):
    low, high = UNIT_INTERVAL  # for pickles that lack them

    def __init__(self, a: float, b: float, low: float, high: float) -> None:
        self.a, self.b = _shape("a", a), _shape("b", b)
        self.low, self.high = checked_range(low, high)

    def _stretched(self, x: Any) -> Any:
        if (self.low, self.high) == UNIT_INTERVAL:
            return x
        return clamp(self.low + (self.high - self.low) * x, high=self.high)

    def _plain_stretched(self, call: Call) -> Call:
        if (self.low, self.high) == UNIT_INTERVAL:
            return call
        return Call(stretched, low=self.low, high=self.high, draw=call.function, **call.arguments)

    def _law(self) -> Any:
        return scipy_law("beta", self.a, self.b, self.low, self.high - self.low)


class BetaStaircase(Beta, Staircase):
    """With both shapes above 1 the density is log-concave as it stands. Y = X - mode."""

    def _log_density(self, y: Any) -> Any:
        a, b = self.a - 1, self.b - 1
        return a * _log_one_plus(y * (a + b) / a) + b * _log_one_plus(-y * (a + b) / b)

    def _value(self, y: Any) -> Any:
        return self._stretched(y + (self.a - 1) / (self.a + self.b - 2))

    def _plain(self) -> Call:
        f = SetUp(plain.beta_density, a=self.a, b=self.b)
        call = _under_staircase(plain.beta_by_staircase, f, a=self.a, b=self.b)
        return self._plain_stretched(call)


class LogOddsStaircase(Beta, Staircase):
    """The log odds of X have a log-concave density for all shapes. Y is 0 at their peak."""

    def _log_density(self, y: Any) -> Any:
        # Exchanging a with b mirrors y. The side with the smaller shape loses fewer digits.
        least, total = min(self.a, self.b), self.a + self.b
        y, share = (y if self.a <= self.b else -y), least / total
        growth = choose(y < 500, np.log1p(share * np.expm1(y)), y + math.log(share))
        return least * y - total * growth

    def _value(self, y: Any) -> Any:
        odds_against = np.exp(clamp(math.log(self.b / self.a) - y, -709.0, 709.0))
        return self._stretched(1 / (1 + odds_against))

    def _plain(self) -> Call:
        f = SetUp(plain.log_odds_density, a=self.a, b=self.b)
        call = _under_staircase(plain.beta_by_log_odds_staircase, f, a=self.a, b=self.b)
        return self._plain_stretched(call)


class BetaRejection(Beta, Trials):
    """In the tightest box, whose area c is its width times the density at the mode."""

    def __init__(self, a: float, b: float, low: float, high: float) -> None:
        super().__init__(a, b, low, high)
        a, b = self.a, self.b
        for name, shape in ("a", a), ("b", b):
            if shape < 1:
                refuse(name, shape, f"be at least 1: {UNBOUNDED}")
        self._log_peak = float(self._log_kernel((a - 1) / (a + b - 2) if a + b > 2 else 0.5))
        self.c = math.exp(self._log_peak + math.lgamma(a + b) - math.lgamma(a) - math.lgamma(b))

    def _log_kernel(self, x: Any) -> Any:
        from scipy.special import xlog1py, xlogy

        return xlogy(self.a - 1, x) + xlog1py(self.b - 1, -x)

    @property
    def acceptance_rate(self) -> float:
        return 1 / self.c

    def _trial(self, u: Any, note: Note) -> tuple[Any, Any]:
        y = note("Y", self._stretched(note("U1", u[0])))
        height = "c" if self.high - self.low == 1 else "height"
        bound = note(f"f(Y)/{height}", np.exp(self._log_kernel(u[0]) - self._log_peak))
        return y, is_under(note("U2", u[1]), bound)

    def _plain(self) -> Call:
        return self._plain_stretched(Call(beta_by_rejection, a=self.a, b=self.b))


def beta(
    *, a: float, b: float, low: float = 0, high: float = 1, method: str = "staircase"
) -> Sampler:
    """Draw from the beta density on [0, 1], which is proportional to x^(a - 1) (1 - x)^(b - 1).

    It models proportions, and its mean is a/(a + b). Stretched to other ends, as
    low + (high - low) X, it models a task's duration. Lesson 06 teaches the box, and lesson 07
    the staircase.

    Parameters
    ----------
    a, b : float, from 1e-12 to 1e12
        The shapes, which are pure numbers. A larger a moves the values up, and a larger b down.
    low, high : float
        The ends, in the unit of X, with low < high.
    method : "staircase" or "rejection"
        Both are exact, and use von Neumann's rejection (1951) with two uniforms per trial.
        "staircase" has an envelope of a few hundred equal steps, and seldom rejects.
        "rejection" throws darts at the tightest box. It needs both shapes to be at least 1, and
        takes ``.c`` trials per value, which is also the area of the box.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.beta(a=2, b=4, method="rejection").sample(rng=[0.90, 0.50, 0.37, 0.68])
    0.37
    >>> float(rv.beta(a=2, b=6, low=10, high=30).target.mean())
    15.0
    """
    has_hump = min(_shape("a", a), _shape("b", b)) > 1
    kind: type[Beta] = BetaStaircase if has_hump else LogOddsStaircase
    if one_of("method", method, METHODS) == "rejection":
        kind = BetaRejection
    sampler = kind(a, b, low, high)
    ends = {} if (sampler.low, sampler.high) == UNIT_INTERVAL else {"low": low, "high": high}
    return sampler._called("beta", a=a, b=b, **ends, method=method)
