"""The distribution of the KS distance, where it can be computed for a fixed law."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from scipy import special, stats

from ..laws import is_discrete
from .ks_distance import distances, stephens_factor
from .null_simulation import TIE, Distance, Null
from .targets import NEGLIGIBLE, outcomes

MOST_EXACT_OUTCOMES = 300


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


def _exact(law: Any, n: int) -> Null | None:
    values = outcomes(law, MOST_EXACT_OUTCOMES, rarest=0.01 / n) if is_discrete(law) else None
    if values is None:
        return None
    return Discrete(n, tuple(np.sort(np.minimum(law.cdf(values), 1)).tolist()))


KOLMOGOROV_SMIRNOV = Distance(distances, Continuous, stephens_factor, _exact)
