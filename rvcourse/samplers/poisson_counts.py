"""The Poisson distribution: by inversion, by a product of uniforms, or roughly, from a normal."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..algorithms import poisson as plain
from ..laws import scipy_law
from ..validation import finite, one_of, refuse
from .base import Sampler
from .calls import Call
from .counts import INT64, LARGEST_EXPONENT, TabulatedCount
from .elementwise import clamp
from .gaussian import BoxMuller, Scaling
from .kinds import Sequential
from .trace import Note, unnoted

LARGEST_MEAN = {"inversion": 10**9, "product": 10**5, "normal-approximation": 10**9}


def most_arrivals(mean: float) -> int:
    """A Poisson count that only a broken source of uniforms would reach."""
    return int(mean + 50 * math.sqrt(mean) + 1000)


def endless_arrivals(mean: float) -> ValueError:
    return ValueError(
        f"Over {most_arrivals(mean):,} arrivals came where {mean:g} were expected. The source of "
        "uniforms seems stuck in a short cycle near 1: use a generator with a longer period."
    )


class PoissonInversion(TabulatedCount):
    def __init__(self, mean: float) -> None:
        self.mean, mode = mean, int(mean)
        super().__init__(mode, math.sqrt(mean), INT64, lambda past: mean / (mode + past + 1))

    def _law(self) -> Any:
        return scipy_law("poisson", self.mean)

    def _plain(self) -> Call:
        is_large = self.mean > LARGEST_EXPONENT
        function = plain.large_poisson_by_inversion if is_large else plain.poisson_by_inversion
        return Call(function, mean=self.mean)


class PoissonProduct(Sequential):
    """Multiply uniforms until the product drops below exp(-mean). The last one is no arrival."""

    _dtype = np.int64

    def __init__(self, mean: float) -> None:
        self.mean, self._most = mean, most_arrivals(mean)
        self._in_logs = mean > LARGEST_EXPONENT
        self._threshold = -mean if self._in_logs else math.exp(-mean)

    @property
    def uniforms_per_value(self) -> float:
        return self.mean + 1

    def _attempt(self, uniform: Callable[[], float], note: Note) -> Sequence[Any]:
        in_logs, threshold, tracing = self._in_logs, self._threshold, note is not unnoted
        running = 0.0 if in_logs else 1.0
        for arrivals in range(self._most):
            u = uniform()
            running = running + (math.log(u) if u else -math.inf) if in_logs else running * u
            if tracing:
                note("n", arrivals)
                note("U", u)
                note("sum of ln U" if in_logs else "product", running)
                note("-mean" if in_logs else "exp(-mean)", threshold)
                note("stop", running < threshold)
            if running < threshold:
                return (note("X", arrivals),)
        raise endless_arrivals(self.mean)

    def _law(self) -> Any:
        return scipy_law("poisson", self.mean)

    def _plain(self) -> Call:
        function = plain.poisson_by_logarithms if self._in_logs else plain.poisson_by_product
        return Call(function, mean=self.mean)


class Rounding(Scaling):
    def __call__(self, z: Any) -> Any:
        return np.ceil(clamp(self.mean + self.sd * z - 0.5, 0.0)).astype(np.int64)

    def law(self) -> Any:
        return scipy_law("poisson", self.mean)


class PoissonFromNormal(BoxMuller):
    _dtype = np.int64

    def _plain(self) -> Call:
        return Call(plain.poisson_by_normal_approximation, mean=self._scaling.mean)


def poisson(*, mean: float, method: str = "inversion") -> Sampler:
    """Draw the number of arrivals in a period: P(X = k) = exp(-mean) mean^k / k!.

    Lesson 03 teaches inversion, and lesson 10 the other two methods.

    Parameters
    ----------
    mean : float, from 0 to 1e9 (to 1e5 for "product")
        The expected number of arrivals, which is their rate times the length of the period.
    method : str
        "inversion" gives the first k with U < F(k), from one uniform.
        "product" (as in Knuth, 1969) multiplies uniforms until their product drops below
        exp(-mean), and counts all but the last. It takes mean + 1 uniforms per value.
        "normal-approximation" gives max(0, ceil(mean + sqrt(mean) Z - 0.5)), with Z from
        Box-Muller. It is not exact, and suits only a large mean.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.poisson(mean=1, method="product").sample(rng=[0.8, 0.6, 0.5])
    2
    """
    largest = LARGEST_MEAN[one_of("method", method, LARGEST_MEAN)]
    checked = finite("mean", mean)
    if not 0 <= checked <= largest:
        refuse("mean", mean, f"lie between 0 and {largest:,} for method={method!r}")
    sampler: Sampler
    if method == "inversion" or checked == 0:
        sampler = PoissonInversion(checked)
    elif method == "product":
        sampler = PoissonProduct(checked)
    else:
        sampler = PoissonFromNormal(Rounding(checked, math.sqrt(checked)))
    return sampler._called("poisson", mean=mean, method=method)
