"""The Kolmogorov-Smirnov distance between a sample's cdf and a law's."""

import numpy as np

from ..validation import Floats


def gaps(below: Floats, up_to: Floats) -> tuple[Floats, Floats]:
    """How far the sample's cdf stands above the law's, and below it, at each sorted value.

    ``below`` is P(X < x) and ``up_to`` is P(X <= x); for a continuous law both are F(x).
    """
    n = below.shape[-1]
    i = np.arange(1, n + 1)
    return i / n - up_to, below - (i - 1) / n


def distances(below: Floats, up_to: Floats) -> Floats:
    """D = max(D+, D-), for the sample in each row."""
    return np.asarray(np.maximum(*gaps(below, up_to)).max(axis=-1))


def distance(below: Floats, up_to: Floats) -> float:
    return float(distances(below, up_to))


def stephens_factor(n: int) -> float:
    """Multiplied by this, D has nearly the same distribution for every n."""
    return float(np.sqrt(n) + 0.12 + 0.11 / np.sqrt(n))
