"""SciPy's families, with the formulas replaced that overflow or cancel at extreme parameters.

Each is a subclass of SciPy's own, so a named sampler's target is still a frozen distribution.
"""

import math
from typing import Any

import numpy as np
from scipy import special, stats

from ..validation import Floats
from .counts import least_count

NODES, WEIGHTS = np.polynomial.legendre.leggauss(64)
Moments = tuple[Any, Any, Any, Any]


class DiscreteUniform(type(stats.randint)):  # type: ignore[misc]
    def _stats(self, low: Any, high: Any) -> Moments:
        """SciPy squares the number of outcomes in int64."""
        n = np.asarray(np.asarray(high, object) - np.asarray(low, object), float)
        with np.errstate(divide="ignore"):
            return low + (n - 1) / 2, (n * n - 1) / 12, 0.0, -1.2 * (n * n + 1) / (n * n - 1)


class Binomial(type(stats.binom)):  # type: ignore[misc]
    def _cdf(self, k: Any, n: Any, p: Any) -> Any:
        return _by_expansion(k, n, p, 1) if _is_wide(n, p) else super()._cdf(k, n, p)

    def _sf(self, k: Any, n: Any, p: Any) -> Any:
        return _by_expansion(k, n, p, -1) if _is_wide(n, p) else super()._sf(k, n, p)

    def _ppf(self, u: Any, n: Any, p: Any) -> Any:
        """For a huge n, SciPy's search gives 0 or never ends."""
        if np.max(n) < 10**12:
            return super()._ppf(u, n, p)
        n, p = np.ravel(n)[0], np.ravel(p)[0]
        guess = _normal_guess(special.ndtri(u), n, p)
        return least_count(lambda k, u: self.cdf(k, n, p) >= u, u, guess, 1)

    def _isf(self, u: Any, n: Any, p: Any) -> Any:
        if np.max(n) < 10**12:
            return super()._isf(u, n, p)
        n, p = np.ravel(n)[0], np.ravel(p)[0]
        guess = _normal_guess(-special.ndtri(u), n, p)
        return least_count(lambda k, u: self.sf(k, n, p) <= u, u, guess, 1)


def _is_wide(n: Any, p: Any) -> bool:
    """Here SciPy's cdf loses digits or is NaN, and a corrected normal curve is within 1e-11."""
    return bool(np.all(n * p * (1 - p) > 1e11))


def _by_expansion(k: Any, n: Any, p: Any, side: int) -> Any:
    sd = np.sqrt(n * p * (1 - p))
    z = ((np.floor(k) - n * p + 0.5) / sd).clip(-40, 40)
    return special.ndtr(side * (z - (1 - 2 * p) * (z * z - 1) / (6 * sd)))


def _normal_guess(z: Floats, n: float, p: float) -> Floats:
    return np.asarray(np.rint(n * p + math.sqrt(n * p * (1 - p)) * z).clip(0, n))


class TruncatedNormal(type(stats.truncnorm)):  # type: ignore[misc]
    def _stats(self, a: Any, b: Any) -> Moments:
        return tuple(np.vectorize(_truncated_normal_moments)(a, b))


def _truncated_normal_moments(a: float, b: float) -> tuple[float, float, float, float]:
    """By quadrature about the peak, since the formulas cancel in a far or narrow range."""
    peak = min(max(a, 0), b)
    reach = 100 / (math.hypot(peak, 10) + abs(peak))  # where the density has fallen by e^50
    start, end = max(a - peak, -reach), min(b - peak, reach)
    along = (NODES + 1) / 2
    t = start + (end - start) * along
    weights = WEIGHTS * np.exp(-t * (peak + t / 2))
    centre = np.average(along, weights=weights)
    m2, m3, m4 = (np.average((along - centre) ** k, weights=weights) for k in (2, 3, 4))
    mean = 0.0 if a == -b else peak + (start + (end - start) * centre)
    return mean, (end - start) ** 2 * m2, m3 / m2**1.5, m4 / m2**2 - 3


class Weibull(type(stats.weibull_min)):  # type: ignore[misc]
    def _stats(self, c: Any) -> Moments:
        """Var/mean² is Γ(1 + 2/c)/Γ(1 + 1/c)² - 1. For a large c its logarithm is a series."""
        log_mean = special.gammaln(1 + 1 / c)
        with np.errstate(over="ignore"):
            series = sum(special.zeta(k) * (2**k - 2) / k * (-1 / c) ** k for k in range(2, 10))
            log_ratio = np.where(c > 100, series, special.gammaln(1 + 2 / c) - 2 * log_mean)
            mean = special.gamma(1 + 1 / c)
            return mean, mean**2 * np.expm1(log_ratio), None, None


class Lognormal(type(stats.lognorm)):  # type: ignore[misc]
    def _stats(self, s: Any) -> Moments:
        with np.errstate(over="ignore", invalid="ignore"):
            return np.exp(s * s / 2), np.exp(s * s) * np.expm1(s * s), *super()._stats(s)[2:]


class Zipf(type(stats.zipf)):  # type: ignore[misc]
    """SciPy adds up the pmf term by term, which in so heavy a tail uses up the memory."""

    def _sf(self, k: Any, a: Any) -> Any:
        return special.zeta(a, np.floor(k) + 1) / special.zeta(a)

    def _cdf(self, k: Any, a: Any) -> Any:
        return 1 - self._sf(k, a)

    def _isf(self, u: Any, a: Any) -> Any:
        """A guess, from the integral in place of the sum. ``CountLaw`` corrects it."""
        with np.errstate(over="ignore"):
            return np.rint((u * (a - 1) * special.zeta(a)) ** (1 / (1 - a))).clip(1)

    def _ppf(self, u: Any, a: Any) -> Any:
        return self._isf(1 - u, a)


FAMILIES: dict[str, Any] = {
    "binom": Binomial(name="binom"),
    "lognorm": Lognormal(a=0.0, name="lognorm"),
    "randint": DiscreteUniform(name="randint"),
    "truncnorm": TruncatedNormal(name="truncnorm", momtype=1),
    "weibull_min": Weibull(a=0.0, name="weibull_min"),
    "zipf": Zipf(a=1, name="zipf"),
}
