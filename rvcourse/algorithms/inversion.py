"""The inverse transform (lesson 02): set F(X) = U, and solve for X.

John von Neumann described it in a letter to Stanislaw Ulam in 1947.

>>> import rvcourse as rv
>>> triangular(rv.Replay([0.125]), low=0, mode=1, high=2)
0.5
"""

from collections.abc import Callable
from math import inf, log, pi, pow, sqrt, tan

from .source import Source


def uniform(rng: Source, low: float, high: float) -> float:
    """Invert F(x) = (x - low) / (high - low)."""
    return low + (high - low) * rng.random()


def exponential(rng: Source, rate: float) -> float:
    """Invert F(x) = 1 - exp(-rate x)."""
    u = rng.random()
    return -log(1 - u) / rate


def exponential_by_shortcut(rng: Source, rate: float) -> float:
    """Invert F(x) = 1 - exp(-rate x), with U in place of 1 - U, which is just as uniform."""
    u = rng.random()
    return -log(u) / rate


def weibull(rng: Source, shape: float, scale: float) -> float:
    """Invert F(x) = 1 - exp(-(x / scale)^shape)."""
    u = rng.random()
    return scale * pow(-log(1 - u), 1 / shape)


def weibull_by_shortcut(rng: Source, shape: float, scale: float) -> float:
    """Invert F(x) = 1 - exp(-(x / scale)^shape), with U in place of 1 - U."""
    u = rng.random()
    return scale * pow(-log(u), 1 / shape)


def triangular(rng: Source, low: float, mode: float, high: float) -> float:
    """Invert a cdf that is one parabola left of the mode, and another right of it."""
    u = rng.random()
    if u < (mode - low) / (high - low):  # F(mode), the area left of the mode
        return low + sqrt(u * (high - low) * (mode - low))
    return high - sqrt((1 - u) * (high - low) * (high - mode))


def power(rng: Source, exponent: float) -> float:
    """Invert F(x) = x^exponent, on [0, 1]."""
    u = rng.random()
    return pow(u, 1 / exponent)


def pareto(rng: Source, shape: float, scale: float) -> float:
    """Invert F(x) = 1 - (scale / x)^shape, for x >= scale."""
    u = rng.random()
    return scale * pow(1 - u, -1 / shape)


def cauchy(rng: Source, location: float, scale: float) -> float:
    """Invert F(x) = 1/2 + arctan((x - location) / scale) / pi."""
    u = rng.random()
    return location + scale * tan(pi * (u - 0.5))


def truncated(rng: Source, quantile: Callable[[float], float], start: float, end: float) -> float:
    """Squeeze U between start = F(low) and end = F(high), so that X falls between the limits."""
    u = rng.random()
    return quantile(start + u * (end - start))


def laplace(rng: Source, location: float, scale: float) -> float:
    """Invert a cdf that is one exponential left of the location, and another right of it."""
    u = rng.random()
    if u < 0.5:  # F(x) = exp((x - location) / scale) / 2
        return location + scale * log(2 * u)
    return location - scale * log(2 * (1 - u))


def logistic(rng: Source, location: float, scale: float) -> float:
    """Invert F(x) = 1 / (1 + exp(-(x - location) / scale))."""
    u = rng.random()
    return location + scale * log(u / (1 - u))


def inverse_transform(rng: Source, quantile: Callable[[float], float]) -> float:
    """Put a uniform into the quantile function, which is the inverse of the cdf."""
    u = rng.random()
    return quantile(u)


def inversion_by_bisection(
    rng: Source, cdf: Callable[[float], float], low: float, high: float
) -> float:
    """Solve cdf(X) = U numerically, by halving an interval that holds X."""
    u = rng.random()
    reach = 1.0
    while low == -inf or high == inf:  # look further and further out for finite ends
        if low == -inf and cdf(-reach) < u:
            low = -reach
        if high == inf and cdf(reach) >= u:
            high = reach
        reach *= 2
        if reach == inf:
            raise ValueError(f"The cdf never crosses U = {u}.")
    middle = (low + high) / 2
    while low < middle < high:  # until no float lies between the two ends
        if cdf(middle) < u:
            low = middle
        else:
            high = middle
        middle = (low + high) / 2
    return high
