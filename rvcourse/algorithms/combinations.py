"""Sums and mixtures (lesson 08): add a value from every part, or draw from just one of them.

>>> import rvcourse as rv
>>> round(erlang(rv.Replay([0.5, 0.5]), k=2, stage_rate=1), 4)
1.3863
"""

from collections.abc import Callable, Sequence
from math import log

from .source import Source


def convolution(
    rng: Source, parts: Sequence[Callable[[Source], float]], weights: Sequence[float]
) -> float:
    """Draw one value from every part, and add them up with their weights."""
    total: float = 0
    for part, weight in zip(parts, weights, strict=True):
        total += weight * part(rng)
    return total


def composition(
    rng: Source, parts: Sequence[Callable[[Source], float]], cumulative_weights: Sequence[float]
) -> float:
    """Choose one part with the first uniform, and draw from that alone (Marsaglia, 1961)."""
    u = rng.random()
    i = 0
    while u >= cumulative_weights[i]:
        i += 1
    return parts[i](rng)


def scaled_and_shifted(
    rng: Source, part: Callable[[Source], float], factor: float, shift: float
) -> float:
    """Draw one value, stretch it by the factor, and then move it by the shift."""
    return factor * part(rng) + shift


def erlang(rng: Source, k: int, stage_rate: float) -> float:
    """Add k exponential stages with one logarithm, as ln U1 + ... + ln Uk = ln(U1 ... Uk)."""
    product = 1.0
    for _ in range(k):
        product *= rng.random()
    return -log(product) / stage_rate


def erlang_by_logarithms(rng: Source, k: int, stage_rate: float) -> float:
    """Add k exponential stages one by one, as a long product of uniforms would round to 0."""
    total = 0.0
    for _ in range(k):
        total += -log(rng.random()) / stage_rate
    return total


def erlang_by_stages(rng: Source, k: int, stage_rate: float) -> float:
    """Draw each of k exponential stages by inversion, and add them up."""
    total = 0.0
    for _ in range(k):
        total += -log(1 - rng.random()) / stage_rate
    return total


def stretched(
    rng: Source, low: float, high: float, draw: Callable[..., float], **parameters: object
) -> float:
    """Draw a value between 0 and 1, and stretch that range to run from low to high."""
    return low + (high - low) * draw(rng, **parameters)
