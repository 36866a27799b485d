"""The normal distribution by four methods, and the distributions made from it (lesson 09).

>>> import rvcourse as rv
>>> [round(z, 4) for z in box_muller(rv.Replay([0.5, 0.125]))]
[0.8326, 0.8326]
"""

from collections.abc import Callable
from math import cos, erfc, exp, log, pi, sin, sqrt
from statistics import NormalDist

from .source import Source
from .staircase import Density, Steps, gamma_by_log_staircase


def box_muller(rng: Source) -> tuple[float, float]:
    """Turn two uniforms into two independent standard normals (Box and Muller, 1958)."""
    u1, u2 = rng.random(), rng.random()
    radius = sqrt(-2 * log(u1))
    angle = 2 * pi * u2
    return radius * cos(angle), radius * sin(angle)


def normal_by_box_muller(rng: Source, mean: float, sd: float) -> float:
    """Scale and shift the first of the pair. A call for many values uses the second too."""
    z = box_muller(rng)[0]
    return mean + sd * z


def polar(rng: Source) -> tuple[float, float]:
    """Turn a point of the unit disc into two standard normals (Marsaglia and Bray, 1964)."""
    while True:
        v1, v2 = 2 * rng.random() - 1, 2 * rng.random() - 1  # a point of the square
        s = v1**2 + v2**2
        if 0 < s < 1:  # it lies in the disc
            stretch = sqrt(-2 * log(s) / s)
            return v1 * stretch, v2 * stretch


def normal_by_polar(rng: Source, mean: float, sd: float) -> float:
    """Scale and shift the first of the pair. A call for many values uses the second too."""
    z = polar(rng)[0]
    return mean + sd * z


def half_normal_by_rejection(rng: Source, sd: float) -> float:
    """Draw sd |Z| by rejection (von Neumann, 1951), under an exponential envelope."""
    while True:
        y = -log(1 - rng.random())  # a candidate from the exponential of mean 1
        if rng.random() <= exp(-((y - 1) ** 2) / 2):  # f(y) / (c g(y))
            return sd * y


def normal_by_rejection(rng: Source, mean: float, sd: float) -> float:
    """Draw the distance from the mean, and then toss a coin for its sign."""
    distance = half_normal_by_rejection(rng, sd)
    if rng.random() <= 0.5:
        return mean + distance
    return mean - distance


def normal_by_inversion(rng: Source, mean: float, sd: float) -> float:
    """Solve Phi(Z) = U. No formula does that, so the standard library approximates it."""
    z = NormalDist().inv_cdf(rng.random())
    return mean + sd * z


def half_normal_by_inversion(rng: Source, sd: float) -> float:
    """Invert F(x) = 2 Phi(x / sd) - 1."""
    u = rng.random()
    return sd * NormalDist().inv_cdf((1 + u) / 2)


def lognormal(
    rng: Source, mu: float, sigma: float, normal: Callable[[Source, float, float], float]
) -> float:
    """Draw ln X from the normal distribution of mean mu and standard deviation sigma."""
    return exp(normal(rng, mu, sigma))


def chi_squared(
    rng: Source, df: float, gamma: Callable[..., float], f: Density, steps: Steps
) -> float:
    """Draw from the gamma distribution that a sum of df squared standard normals has."""
    return gamma(rng, shape=df / 2, scale=2, f=f, steps=steps)


def student_t(rng: Source, df: float, f: Density, steps: Steps) -> float:
    """Divide a standard normal by the root of an independent chi-square over its df."""
    v = chi_squared(rng, df, gamma_by_log_staircase, f, steps)
    z = normal_by_inversion(rng, mean=0, sd=1)
    return z / sqrt(v / df)


def phi(z: float) -> float:
    """Phi(z), the cdf of the standard normal distribution."""
    return erfc(-z / sqrt(2)) / 2


def truncated_normal(rng: Source, mean: float, sd: float, low: float, high: float) -> float:
    """Squeeze U into the range from Phi(a) to Phi(b), and invert Phi there."""
    a, b = (low - mean) / sd, (high - mean) / sd
    u = rng.random()
    if a <= 0:
        z = NormalDist().inv_cdf(phi(a) + u * (phi(b) - phi(a)))
    else:  # far to the right Phi rounds to 1, so work with the mirror image on the left
        z = -NormalDist().inv_cdf(phi(-a) + u * (phi(-b) - phi(-a)))
    return mean + sd * z
