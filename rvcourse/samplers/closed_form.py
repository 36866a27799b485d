"""Continuous distributions whose cdf can be inverted on paper."""

from typing import Any

import numpy as np

from ..algorithms import inversion as plain
from ..laws import scipy_law
from ..validation import finite, one_of, ordered, positive, refuse
from .base import Sampler
from .calls import Call
from .elementwise import clamp, complement, log
from .kinds import Quantile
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

    def _plain(self) -> Call:
        return Call(plain.uniform, low=self.low, high=self.high)


def uniform(*, low: float = 0, high: float = 1, method: str = "inversion") -> Sampler:
    """Draw values spread evenly between two ends: X = low + (high - low) U.

    The mean is (low + high)/2. Lesson 02 teaches it.

    Parameters
    ----------
    low, high : float
        The ends, in the unit of X, with low < high.
    method : "inversion"
        The only method: one uniform per value (von Neumann, 1947).

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.uniform(low=2, high=6).sample(rng=[0.25])
    3.0
    """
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

    def _plain(self) -> Call:
        return Call(plain.triangular, low=self.low, mode=self.mode, high=self.high)


def triangular(*, low: float, mode: float, high: float, method: str = "inversion") -> Sampler:
    """Draw from a density that rises in a line from low to mode, and falls in a line to high.

    It is the usual model when only a least, a likeliest and a greatest value are known. If U is
    below (mode - low)/(high - low), then X = low + sqrt(U (high - low)(mode - low)). Otherwise
    X = high - sqrt((1 - U)(high - low)(high - mode)). Lesson 02 teaches it.

    Parameters
    ----------
    low, mode, high : float
        In the unit of X, with low <= mode <= high and low < high. The mean is their average.
    method : "inversion"
        The only method: one uniform per value (von Neumann, 1947).

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.triangular(low=0, mode=1, high=2).sample(2, rng=[0.125, 0.875])
    array([0.5, 1.5])
    """
    one_of("method", method, ["inversion"])
    return Triangular(low, mode, high)._called("triangular", low=low, mode=mode, high=high)


class Power(Quantile):
    def __init__(self, exponent: float) -> None:
        self.exponent = positive("exponent", exponent)

    def _formula(self, u: Any, note: Note) -> Any:
        return np.power(note("U", u), 1 / self.exponent)

    def _law(self) -> Any:
        return scipy_law("powerlaw", self.exponent)

    def _plain(self) -> Call:
        return Call(plain.power, exponent=self.exponent)


def power(*, exponent: float, method: str = "inversion") -> Sampler:
    """Draw from the cdf F(x) = x^exponent on [0, 1]: X = U^(1/exponent).

    For a whole exponent n, this is the distribution of the largest of n uniforms. Lesson 02
    teaches it.

    Parameters
    ----------
    exponent : float > 0
        A pure number. Above 1 the values crowd towards 1, and below 1 towards 0.
    method : "inversion"
        The only method: one uniform per value (von Neumann, 1947).

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.power(exponent=2).sample(rng=[0.25])
    0.5
    """
    one_of("method", method, ["inversion"])
    return Power(exponent)._called("power", exponent=exponent)


class Pareto(Quantile):
    def __init__(self, shape: float, scale: float) -> None:
        self.shape, self.scale = positive("shape", shape), positive("scale", scale)

    def _formula(self, u: Any, note: Note) -> Any:
        return self.scale * np.power(note("1 - U", complement(note("U", u))), -1 / self.shape)

    def _law(self) -> Any:
        return scipy_law("pareto", self.shape, scale=self.scale)

    def _plain(self) -> Call:
        return Call(plain.pareto, shape=self.shape, scale=self.scale)


def pareto(*, shape: float, scale: float = 1, method: str = "inversion") -> Sampler:
    """Draw from the heavy-tailed Pareto distribution: X = scale (1 - U)^(-1/shape).

    Its tail is P(X > x) = (scale/x)^shape for x >= scale. It models incomes, claims and file
    sizes. Lesson 02 teaches it.

    Parameters
    ----------
    shape : float > 0
        A pure number; the smaller, the heavier the tail. The mean is finite only if it is
        above 1, and the variance only if it is above 2.
    scale : float > 0
        The least possible value, in the unit of X.
    method : "inversion"
        The only method: one uniform per value (von Neumann, 1947).

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.pareto(shape=2, scale=10).sample(rng=[0.75])
    20.0
    """
    one_of("method", method, ["inversion"])
    return Pareto(shape, scale)._called("pareto", shape=shape, scale=scale)


class Cauchy(Quantile):
    def __init__(self, location: float, scale: float) -> None:
        self.location, self.scale = finite("location", location), positive("scale", scale)

    def _formula(self, u: Any, note: Note) -> Any:
        x = note("tan π(U - 1/2)", centred_tangent(note("U", u)))
        x *= self.scale
        x += self.location
        return x

    def _law(self) -> Any:
        return scipy_law("cauchy", self.location, self.scale)

    def _plain(self) -> Call:
        return Call(plain.cauchy, location=self.location, scale=self.scale)


def cauchy(*, location: float = 0, scale: float = 1, method: str = "inversion") -> Sampler:
    """Draw from the Cauchy distribution: X = location + scale tan(pi (U - 1/2)).

    Its tails are so heavy that it has no mean, and averages of its values never settle. Lesson 02
    teaches it.

    Parameters
    ----------
    location : float
        The median, in the unit of X.
    scale : float > 0
        The distance from the median to either quartile, in the unit of X.
    method : "inversion"
        The only method: one uniform per value (von Neumann, 1947).

    Examples
    --------
    >>> import rvcourse as rv
    >>> round(rv.cauchy(location=5, scale=2).sample(rng=[0.75]), 6)
    7.0
    """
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

    def _plain(self) -> Call:
        function = plain.exponential_by_shortcut if self.method == "shortcut" else plain.exponential
        return Call(function, rate=1 / self._mean)


def exponential(
    *, rate: float | None = None, mean: float | None = None, method: str = "inversion"
) -> Sampler:
    """Draw exponential waiting times: X = -ln(1 - U)/rate.

    This is the time until the next event, when events come at a steady rate and without memory.
    Its cdf is F(x) = 1 - exp(-rate x). Lesson 02 teaches it.

    Parameters
    ----------
    rate : float > 0
        Events per unit of time. Give either this or ``mean``.
    mean : float > 0
        The mean wait, 1/rate, in units of time.
    method : "inversion" or "shortcut"
        Both take one uniform per value. "inversion" (von Neumann, 1947) is the formula above.
        "shortcut" is -ln(U)/rate, as many books have it: the same distribution, but another
        value from the same U.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.exponential(rate=2).sample(2, rng=[0.13, 0.66]).round(4)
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

    def _plain(self) -> Call:
        function = plain.weibull_by_shortcut if self.method == "shortcut" else plain.weibull
        return Call(function, shape=self.shape, scale=self.scale)


def weibull(*, shape: float, scale: float = 1, method: str = "inversion") -> Sampler:
    """Draw Weibull lifetimes: X = scale (-ln(1 - U))^(1/shape).

    The cdf is F(x) = 1 - exp(-(x/scale)^shape). Lesson 02 teaches it.

    Parameters
    ----------
    shape : float > 0
        A pure number. Above 1 the failure rate grows with age, and below 1 it falls. At 1 the
        distribution is exponential.
    scale : float > 0
        The age by which 63.2% have failed, in the unit of X.
    method : "inversion" or "shortcut"
        Both take one uniform per value. "inversion" (von Neumann, 1947) is the formula above,
        and "shortcut" has ln U in place of ln(1 - U).

    Examples
    --------
    >>> import rvcourse as rv
    >>> round(rv.weibull(shape=3, scale=5).sample(rng=[0.73]), 2)
    5.47
    """
    return Weibull(shape, scale, method)._called("weibull", shape=shape, scale=scale, method=method)
