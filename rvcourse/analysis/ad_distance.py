"""The Anderson-Darling distance A², and its distribution for a fixed continuous law."""

from functools import lru_cache

import numpy as np
from scipy import optimize

from ..validation import TINY, Floats
from .null_simulation import Distance, Null, Simulated, sorted_uniforms

# From this size on, the limiting distribution is as accurate as the simulation.
FEWEST_FOR_LIMIT = 25
SMALL_SAMPLES = 199_999


def tail_chances(below: Floats, up_to: Floats) -> Floats:
    """F(x) for each sorted value. Values that share a jump of the cdf are spread evenly over it."""
    if np.array_equal(below, up_to):
        return up_to
    i = np.arange(below.shape[-1])
    starts = np.diff(below, prepend=-1) > 0
    ends = np.diff(below, append=2) > 0
    first = np.maximum.accumulate(i * starts, axis=-1)
    last = np.minimum.accumulate(np.where(ends, i, i[-1])[..., ::-1], axis=-1)[..., ::-1]
    return np.asarray(below + (up_to - below) * (i - first + 0.5) / (last - first + 1))


def terms(lower: Floats, upper: Floats) -> Floats:
    """What each sorted value adds to n + A², from the probabilities below it and above it."""
    n = lower.shape[-1]
    weights = (2 * np.arange(1, n + 1) - 1) / n
    logs = np.log(np.maximum(lower, TINY)), np.log(np.maximum(upper, TINY))
    return np.asarray(-weights * logs[0] - (2 - weights) * logs[1])


def _measure(below: Floats, up_to: Floats) -> Floats:
    """A² of each row, without a least or a greatest value that lies at an end of the support."""
    u, n = tail_chances(below, up_to), below.shape[-1]
    starts, stops = (u[:, 0] <= 0).astype(int), n - (u[:, -1] >= 1)
    distances = np.empty(len(u))
    for start, stop in set(zip(starts, stops, strict=True)):
        rows = (starts == start) & (stops == stop)
        inner = u[rows, start:stop]
        distances[rows] = terms(inner, 1 - inner).sum(axis=1) - inner.shape[1]
    return distances


class Limit:
    """For large n, A² is the sum over j of Z_j² / (j (j + 1)), for independent normals Z_j."""

    def pvalue(self, a2: float) -> float:
        """Smirnov's alternating series of integrals, each between two of the points j (j + 1)."""
        if a2 < 0.03:  # the chance of less is below 1e-16
            return 1.0
        j = np.arange(1, 80, 2)[:, None]
        angles = (np.arange(128) + 0.5) * np.pi / 128
        half_width = j + 1
        y = half_width**2 + half_width * np.cos(angles)
        heights = np.exp(-a2 * y / 2) / np.sqrt(y * np.cos(np.pi * np.sqrt(y + 0.25)) / np.pi)
        integrals = (heights * half_width * np.sin(angles)).mean(axis=1)
        return min(1.0, float(integrals[::2].sum() - integrals[1::2].sum()))

    def critical(self, alpha: float) -> float:
        return float(optimize.brentq(lambda a2: self.pvalue(a2) - alpha, 0, 800))


@lru_cache(maxsize=8)
def _tabulated(n: int) -> Null:
    if n >= FEWEST_FOR_LIMIT:
        return Limit()
    distances = [terms(u, 1 - u).sum(axis=1) - n for u in sorted_uniforms(n, SMALL_SAMPLES)]
    return Simulated(np.sort(np.concatenate(distances)), Limit())


ANDERSON_DARLING = Distance(_measure, _tabulated, scale=lambda n: 1.0)
