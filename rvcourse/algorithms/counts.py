"""Whole numbers by inversion (lesson 03): X is the first k with U < F(k).

>>> import rvcourse as rv
>>> discrete_uniform(rv.Replay([0.4]), low=1, high=6)
3
"""

from collections.abc import Callable
from math import exp, floor, lgamma, log, sqrt
from statistics import NormalDist

from .source import Source


def bernoulli(rng: Source, p: float) -> int:
    """Invert a cdf that has one step at 0, of height 1 - p, and the rest at 1."""
    u = rng.random()
    return 0 if u < 1 - p else 1


def discrete_uniform(rng: Source, low: int, high: int) -> int:
    """Cut [0, 1) into n equal pieces, one for each whole number from low to high."""
    n = high - low + 1
    return low + floor(n * rng.random())


def geometric(rng: Source, p: float) -> int:
    """Invert F(k) = 1 - (1 - p)^k, where k is the trial of the first success."""
    u = rng.random()
    if p == 1:  # ln(1 - p) does not exist, and the first trial always succeeds
        return 1
    return floor(log(1 - u) / log(1 - p)) + 1


def geometric_from_zero(rng: Source, p: float) -> int:
    """Count the failures before the first success, which are all the trials but the last."""
    return geometric(rng, p) - 1


def binomial(rng: Source, n: int, p: float) -> int:
    """Add up the probabilities of 0, 1, 2, ... successes until their sum passes U."""
    u = rng.random()
    if p == 1:  # the ratio below would divide by 0
        return n
    k = 0
    pmf = cdf = (1 - p) ** n
    while u >= cdf and k < n:
        pmf *= (n - k) / (k + 1) * p / (1 - p)  # P(k + 1) from P(k)
        cdf += pmf
        k += 1
    return k


def large_binomial(rng: Source, n: int, p: float) -> int:
    """Add up the probabilities until their sum passes U, when P(0) is too small for a float."""
    u = rng.random()
    sd = sqrt(n * p * (1 - p))
    k = max(0, floor(n * p - 10 * sd - 20))  # next to no probability lies further down
    log_choices = lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1)
    pmf = cdf = exp(log_choices + k * log(p) + (n - k) * log(1 - p))
    while u >= cdf and k < min(n, n * p + 10 * sd + 20):
        pmf *= (n - k) / (k + 1) * p / (1 - p)  # P(k + 1) from P(k)
        cdf += pmf
        k += 1
    return k


def binomial_by_expansion(rng: Source, n: int, p: float) -> int:
    """Correct the normal quantile for skewness and kurtosis (Cornish and Fisher), and round it."""
    z = NormalDist().inv_cdf(rng.random())
    q = 1 - p
    sd = sqrt(n * p * q)
    first_order = (q - p) * (z**2 - 1) / 6
    second_order = -z * ((1 + 2 * p * q) * z**2 + 2 - 14 * p * q) / (72 * sd)
    return floor(n * p + sd * z + first_order + second_order + 0.5)


def negative_binomial(rng: Source, r: float, p: float) -> int:
    """Add up the probabilities of 0, 1, 2, ... failures until their sum passes U."""
    u = rng.random()
    k = 0
    pmf = cdf = p**r
    while u >= cdf and pmf > 1e-300:  # rounding may leave the sum just short of 1
        pmf *= (k + r) / (k + 1) * (1 - p)  # P(k + 1) from P(k)
        cdf += pmf
        k += 1
    return k


def count_by_bisection(rng: Source, cdf: Callable[[int], float], most: int) -> int:
    """Halve the range from 0 to most, when there are too many probabilities to add up."""
    u = rng.random()
    low, high = 0, most
    while low < high:
        middle = (low + high) // 2
        if u < cdf(middle):
            high = middle
        else:
            low = middle + 1
    return high
