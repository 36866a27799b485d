"""Where the probability of a user's function begins and ends, which its limits need not say."""

import math

import numpy as np

from ..validation import Floats
from .base import Law


def reached_ends(law: Law) -> tuple[float, float]:
    """The limits, moved in to where the quantiles come to a stop. A tail that fades is kept."""
    tails = np.array([1e-5, 1e-10, 1e-15, 0])
    ends = []
    for levels, limit in zip((tails, 1 - tails), law.support(), strict=True):
        x = law.ppf(levels)
        far, further = np.abs(np.diff(x[:3]))
        # A normal tail's second step is 3/4 of its first; at a true end it is next to nothing.
        stops = further <= far / 4 and abs(limit - x[-1]) > further
        ends.append(_as_written(x[-1], further) if stops else limit)
    return ends[0], ends[1]


def _as_written(x: float, doubt: float = 0) -> float:
    """The round number that x is within ``doubt`` of, or within rounding error, if there is one."""
    near = doubt + 4 * math.ulp(x) if math.isfinite(x) else 0
    return next((y for y in (0.0, float(f"{x:.6g}")) if abs(y - x) <= near), float(x))


def stretches_between(low: float, high: float, gaps: Floats) -> Floats:
    """What is left of [low, high] without the gaps, which are rows (start, end) in order."""
    pairs = np.concatenate([[low], gaps.ravel().clip(low, high), [high]]).reshape(-1, 2)
    pairs = pairs[~np.isclose(pairs[:, 0], pairs[:, 1], rtol=1e-15, atol=1e-300)]
    return np.reshape([_as_written(end) for end in pairs.ravel().tolist()], (-1, 2))
