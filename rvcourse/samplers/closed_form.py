"""Continuous distributions whose cdf can be inverted on paper."""

from typing import Any

import numpy as np

from ..validation import finite, one_of, ordered, positive, refuse
from .base import Sampler
from .elementwise import clamp, complement, log
from .kinds import Quantile
from .laws import scipy_law
from .tabulated import centred_tangent
from .trace import Note, unnoted


def checked_range(low: float, high: float) -> tuple[float, float]:
    low, high = finite("low", low), finite("high", high)
    ordered(low, high)
    finite("high - low", high - low)
    return low, high


class Uniform(Quantile):
    def __init__(self, low: float, high: float) -> None:
        self.low, self.high = checked_range(low, high)

    def _formula(self, u: Any, note: Note) -> Any:
        return clamp(self.low + (self.high - self.low) * note("U", u), high=self.high)

    def _law(self) -> Any:
        return scipy_law("uniform", self.low, self.high - self.low)


def uniform(*, low: float = 0, high: float = 1, method: str = "inversion") -> Sampler:
    """X = low + (high - low) U."""
    one_of("method", method, ["inversion"])
    return Uniform(low, high)._called("uniform", low=low, high=high)


class Triangular(Quantile):
    def __init__(self, low: float, mode: float, high: float) -> None:
        self.low, self.high = checked_range(low, high)
        self.mode = finite("mode", mode)
        if not self.low <= self.mode <= self.high:
            refuse("mode", mode, f"lie between low={low} and high={high}")
        self._span = self.high - self.low
        self._left_area = (self.mode - self.low) / self._span

    def _formula(self, u: Any, note: Note) -> Any:
        area = self._left_area
        # 0 left of the mode and 1 right of it, so that one formula serves both pieces:
        # low + span sqrt(U F(mode)), and high - span sqrt((1 - U)(1 - F(mode))).
        side = 1.0 * (note("U", u) >= note("F(mode)", area))
        if note is not unnoted:
            note("left of the mode", not side)
        distance = note("distance from the end", self._span * np.sqrt((u - side) * (area - side)))
        return clamp(self.low + abs(side * self._span - distance), high=self.high)

    def _law(self) -> Any:
        return scipy_law("triang", self._left_area, self.low, self._span)


def triangular(*, low: float, mode: float, high: float, method: str = "inversion") -> Sampler:
    """A density that rises in a line from low to mode, and falls in a line to high."""
    one_of("method", method, ["inversion"])
    return Triangular(low, mode, high)._called("triangular", low=low, mode=mode, high=high)


class Power(Quantile):
    def __init__(self, exponent: float) -> None:
        self.exponent = positive("exponent", exponent)

    def _formula(self, u: Any, note: Note) -> Any:
        return np.power(note("U", u), 1 / self.exponent)

    def _law(self) -> Any:
        return scipy_law("powerlaw", self.exponent)


def power(*, exponent: float, method: str = "inversion") -> Sampler:
    """F(x) = x^exponent on [0, 1], so X = U^(1/exponent)."""
    one_of("method", method, ["inversion"])
    return Power(exponent)._called("power", exponent=exponent)


class Pareto(Quantile):
    def __init__(self, shape: float, scale: float) -> None:
        self.shape, self.scale = positive("shape", shape), positive("scale", scale)

    def _formula(self, u: Any, note: Note) -> Any:
        return self.scale * np.power(note("1 - U", complement(note("U", u))), -1 / self.shape)

    def _law(self) -> Any:
        return scipy_law("pareto", self.shape, scale=self.scale)


def pareto(*, shape: float, scale: float = 1, method: str = "inversion") -> Sampler:
    """P(X > x) = (scale/x)^shape for x >= scale, so X = scale (1 - U)^(-1/shape)."""
    one_of("method", method, ["inversion"])
    return Pareto(shape, scale)._called("pareto", shape=shape, scale=scale)


class Cauchy(Quantile):
    def __init__(self, location: float, scale: float) -> None:
        self.location, self.scale = finite("location", location), positive("scale", scale)

    def _formula(self, u: Any, note: Note) -> Any:
        tangent = note("tan π(U - 1/2)", centred_tangent(note("U", u)))
        return self.location + self.scale * tangent

    def _law(self) -> Any:
        return scipy_law("cauchy", self.location, self.scale)


def cauchy(*, location: float = 0, scale: float = 1, method: str = "inversion") -> Sampler:
    """X = location + scale tan(pi (U - 1/2))."""
    one_of("method", method, ["inversion"])
    return Cauchy(location, scale)._called("cauchy", location=location, scale=scale)


class Exponential(Quantile):
    def __init__(self, mean: float, method: str) -> None:
        self._mean = mean
        self.method = one_of("method", method, ["inversion", "shortcut"])

    def _logarithm(self, u: Any, note: Note) -> Any:
        note("U", u)
        if self.method == "shortcut":
            return note("ln U", log(u))
        return note("ln(1 - U)", np.log(note("1 - U", complement(u))))

    def _formula(self, u: Any, note: Note) -> Any:
        x = self._logarithm(u, note)
        x *= -self._mean
        x += 0.0  # turns -0.0 into 0.0
        return x

    def _law(self) -> Any:
        return scipy_law("expon", scale=self._mean)


def exponential(
    *, rate: float | None = None, mean: float | None = None, method: str = "inversion"
) -> Sampler:
    """X = -ln(1 - U)/rate, or -ln(U)/rate by the "shortcut". Give the rate or the mean.

    >>> exponential(rate=2).sample(2, rng=[0.13, 0.66]).round(4)
    array([0.0696, 0.5394])
    """
    if (rate is None) == (mean is None):
        raise ValueError(f"Give exactly one of rate and mean, not rate={rate} and mean={mean}.")
    scale = positive("mean", mean) if rate is None else finite("1/rate", 1 / positive("rate", rate))
    return Exponential(scale, method)._called("exponential", rate=rate, mean=mean, method=method)


class Weibull(Exponential):
    def __init__(self, shape: float, scale: float, method: str) -> None:
        super().__init__(1.0, method)
        self.shape, self.scale = positive("shape", shape), positive("scale", scale)

    def _formula(self, u: Any, note: Note) -> Any:
        return self.scale * np.power(0.0 - self._logarithm(u, note), 1 / self.shape)

    def _law(self) -> Any:
        return scipy_law("weibull_min", self.shape, scale=self.scale)


def weibull(*, shape: float, scale: float = 1, method: str = "inversion") -> Sampler:
    """X = scale (-ln(1 - U))^(1/shape), with ln U in its place by the "shortcut"."""
    return Weibull(shape, scale, method)._called("weibull", shape=shape, scale=scale, method=method)
