"""The distribution of the KS distance when the hypothesis is true.

The tabulated one holds for a continuous law that is fixed in advance. Jumps in the cdf, and
parameters fitted to the same data, both make D smaller, so each needs a distribution of its own.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from scipy import special, stats

from ..laws import is_discrete
from ..samplers import Sampler
from ..validation import Floats
from .fitting import Fit
from .ks_distance import distance, stephens_factor
from .recipe import Recipe
from .targets import NEGLIGIBLE, cdf_limits, outcomes

SEED = 1933
SIMULATIONS = 3999
# Larger samples are simulated at this size and rescaled, since sqrt(n) D has settled by then.
LARGEST_SIMULATED = 1000
MOST_EXACT_OUTCOMES = 300
TIE = 1e-11  # distances this close are equal


@dataclass(frozen=True)
class Continuous:
    """Kolmogorov's distribution."""

    n: int

    def pvalue(self, d: float) -> float:
        return float(stats.kstwo.sf(d, self.n))

    def critical(self, alpha: float) -> float:
        return _continuous_critical(self.n, alpha)


@lru_cache(maxsize=256)
def _continuous_critical(n: int, alpha: float) -> float:
    if n <= 10_000:
        return float(stats.kstwo.isf(alpha, n))
    # Inverting the exact law would take seconds; this expansion agrees to five digits.
    limit = special.kolmogi(alpha)
    return float((limit - 1 / (6 * math.sqrt(n)) - (limit - 1) / (4 * n)) / math.sqrt(n))


@dataclass(frozen=True)
class Discrete:
    """The exact distribution for a law whose cdf takes only the given levels."""

    n: int
    levels: tuple[float, ...]

    def pvalue(self, d: float) -> float:
        bound = Continuous(self.n).pvalue(d)
        return bound if bound < NEGLIGIBLE else min(bound, self._chance_of_reaching(d))

    def critical(self, alpha: float) -> float:
        return _discrete_critical(self, alpha)

    def _chance_of_reaching(self, d: float) -> float:
        """Follow the number of values up to each level, dropping the paths that stray by d.

        The cells' counts are independent Poisson variables, given that they total n.
        """
        n, reach = self.n, self.n * (d - TIE)
        chances, least, previous = np.ones(1), 0, 0.0
        for level in (*self.levels, 1.0):
            mean = n * (level - previous)
            spread = 8 * math.sqrt(mean) + 15
            arrivals = np.arange(max(0, int(mean - spread)), int(mean + spread))
            chances = np.convolve(chances, _poisson_pmf(arrivals, mean))
            counts = least + arrivals[0] + np.arange(len(chances))
            inside = abs(counts - n * level) < reach
            if not inside.any():
                return 1.0
            chances, counts, previous = chances[inside], counts[inside], level
            least = counts[0]
        return max(0.0, 1 - float(chances[counts == n].sum() / _poisson_pmf(n, n)))


def _poisson_pmf(k: Any, mean: float) -> Any:
    return np.exp(special.xlogy(k, mean) - mean - special.gammaln(k + 1))


@lru_cache(maxsize=256)
def _discrete_critical(null: Discrete, alpha: float) -> float:
    low, high = 0.0, 1.001 * Continuous(null.n).critical(alpha)
    for _ in range(20):
        middle = (low + high) / 2
        low, high = (low, middle) if null._chance_of_reaching(middle) <= alpha else (middle, high)
    return high


@dataclass(frozen=True)
class Simulated:
    """Sorted distances from samples drawn under the hypothesis."""

    n: int
    distances: Floats

    def pvalue(self, d: float) -> float:
        as_far = int((self.distances >= d - TIE).sum())
        pvalue = (as_far + 1) / (len(self.distances) + 1)
        # Past the last simulated distance, the tabulated p-value is the sharper upper bound.
        return pvalue if as_far else min(pvalue, Continuous(self.n).pvalue(d))

    def critical(self, alpha: float) -> float:
        rank = math.floor(alpha * (len(self.distances) + 1) + NEGLIGIBLE)
        if rank == 0:
            return max(float(self.distances[-1]), Continuous(self.n).critical(alpha))
        return float(self.distances[-rank]) + TIE


def _rescaled(distances: list[float], simulated: int, n: int) -> Simulated:
    return Simulated(n, np.sort(distances) * (stephens_factor(simulated) / stephens_factor(n)))


def for_law_with_jumps(law: Any, x: Floats) -> Discrete | Simulated:
    n = len(x)
    values = outcomes(law, MOST_EXACT_OUTCOMES, rarest=0.01 / n) if is_discrete(law) else None
    if values is not None:
        return Discrete(n, tuple(np.sort(np.minimum(law.cdf(values), 1)).tolist()))

    # A uniform that lands within a jump stands for that jump's outcome; others for themselves.
    grid = np.asarray(law.ppf((np.arange(4096) + 0.5) / 4096), float)
    feet, tops = cdf_limits(law, np.union1d(grid, [] if is_discrete(law) else x))
    jumps = tops - feet > NEGLIGIBLE
    feet, tops = np.append(feet[jumps], 1), np.append(tops[jumps], 1)
    size, rng = min(n, LARGEST_SIMULATED), np.random.default_rng(SEED)
    distances = []
    for _ in range(SIMULATIONS):
        u = np.sort(rng.random(size))
        jump = np.searchsorted(tops, u)
        within = u >= feet[jump]
        distances.append(distance(np.where(within, feet[jump], u), np.where(within, tops[jump], u)))
    return _rescaled(distances, size, n)


def for_fit(fitted: Fit) -> Simulated:
    family, n = fitted._recipe, len(fitted.data)
    size = min(n, LARGEST_SIMULATED)
    if family.discrete:
        # Counts that are nearly all alike need a sample large enough to hold some that are not.
        unusual = n - np.unique(fitted.data, return_counts=True)[1].max()
        size = min(n, max(size, 100 * n // max(int(unusual), 1)))
    parameters = family.standard or fitted.parameters
    distances = _bootstrap(family, tuple(parameters.items()), size)
    return _rescaled(distances, size, n)


def _sorted_samples(sampler: Sampler, size: int, count: int) -> Iterator[Floats]:
    rng, together = np.random.default_rng(SEED), max(1, 2**16 // size)
    for done in range(0, count, together):
        yield from np.sort(sampler.sample((min(together, count - done), size), rng)).astype(float)


@lru_cache(maxsize=64)
def _bootstrap(
    family: Recipe,
    parameters: tuple[tuple[str, float], ...],
    size: int,
) -> list[float]:
    """The parametric bootstrap: draw from the fitted law, fit again, and measure D."""
    distances = []
    for x in _sorted_samples(family.sampler(dict(parameters)), size, family.resamples):
        try:
            refitted = family.estimate(x)
        except ValueError:
            continue  # the data could be fitted, so compare them with samples that can
        up_to = family.cdf(x, refitted)
        distances.append(distance(family.cdf(x - 1, refitted) if family.discrete else up_to, up_to))
    if len(distances) < 19:
        raise ValueError(
            f"There is no p-value: most samples of the {family.family} fit cannot be fitted."
        )
    return distances
