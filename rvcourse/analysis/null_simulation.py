"""The distribution of a distance between cdfs, from samples drawn under the hypothesis.

A tabulated distribution holds for a continuous law that is fixed in advance. Jumps in the cdf, and
parameters fitted to the same data, both make the distance smaller, so each needs one of its own.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Protocol

import numpy as np

from ..laws import is_discrete
from ..validation import Floats
from .hypothesis import Hypothesis
from .recipe import Recipe
from .targets import NEGLIGIBLE, atoms, cdf_limits

SEED = 1933
SIMULATIONS = 3999
# Larger samples are simulated at this size and rescaled, as the distribution has settled by then.
LARGEST_SIMULATED = 1000
FEWEST_REFITS = 19
FEWEST_TO_SHARE = 999  # samples whose critical value has a level within about 0.007 of 0.05
TIE = 1e-11  # distances this close are equal


class Null(Protocol):
    """The distribution of a statistic when the hypothesis is true."""

    def pvalue(self, statistic: float, /) -> float: ...

    def critical(self, alpha: float, /) -> float: ...


@dataclass(frozen=True)
class Distance:
    """A way to measure how far a sample is from a law."""

    # From P(X < x) and P(X <= x) at sorted data, with a sample in each row.
    measure: Callable[[Floats, Floats], Floats]
    # For n values from a fixed continuous law.
    tabulated: Callable[[int], Null]
    # Multiplied by this function of n, the distance has nearly the same distribution for every n.
    scale: Callable[[int], float]
    # For n values from a fixed law with jumps, where that needs no simulation.
    exact: Callable[[Any, int], Null | None] = lambda law, n: None


@dataclass(frozen=True)
class Simulated:
    """Sorted statistics of samples drawn under the hypothesis, and a ``bound`` for beyond them."""

    statistics: Floats
    bound: Null | None = None

    def pvalue(self, statistic: float) -> float:
        as_far = int((self.statistics >= statistic - TIE).sum())
        pvalue = (as_far + 1) / (len(self.statistics) + 1)
        return pvalue if as_far or not self.bound else min(pvalue, self.bound.pvalue(statistic))

    def critical(self, alpha: float) -> float:
        rank = math.floor(alpha * (len(self.statistics) + 1) + NEGLIGIBLE)
        if rank == 0:
            beyond = self.bound.critical(alpha) if self.bound else math.inf
            return max(float(self.statistics[-1]), beyond)
        return float(self.statistics[-rank]) + TIE


def sorted_uniforms(size: int, count: int) -> Iterator[Floats]:
    """``count`` sorted samples, in blocks with a sample in each row."""
    return _sorted_samples(lambda shape, rng: rng.random(shape), size, count)


def for_law_with_jumps(distance: Distance, law: Any, n: int) -> Simulated:
    values = atoms(law)
    if is_discrete(law):  # an outcome that these quantiles miss is too rare to be tied often
        values = np.union1d(values, law.ppf((np.arange(4096) + 0.5) / 4096))
    feet, tops = cdf_limits(law, values)
    jumps, size = tops - feet > NEGLIGIBLE, min(n, LARGEST_SIMULATED)
    distances = _with_jumps(distance, (*feet[jumps], 1), (*tops[jumps], 1), size)
    return _rescaled(distance, distances, size, n)


@lru_cache(maxsize=16)
def _with_jumps(
    distance: Distance, feet: tuple[float, ...], tops: tuple[float, ...], size: int
) -> Floats:
    """A uniform that lands within a jump stands for that jump's outcome; others for themselves."""
    distances = []
    for u in sorted_uniforms(size, SIMULATIONS):
        jump = np.searchsorted(tops, u)
        foot, top = np.take(feet, jump), np.take(tops, jump)
        distances.append(distance.measure(np.minimum(foot, u), np.where(u >= foot, top, u)))
    return np.concatenate(distances)


def for_fit(distance: Distance, recipe: Recipe, fitted: Hypothesis) -> Simulated:
    """The distribution when the law was fitted to the data."""
    n = len(fitted.x)
    size = min(n, LARGEST_SIMULATED)
    if recipe.discrete or recipe.rounding:
        # Values that are nearly all alike need a sample large enough to hold some that are not.
        unusual = n - fitted.tally[1].max()
        size = min(n, max(size, 100 * n // max(int(unusual), 1)))
    parameters = tuple((recipe.standard or fitted.parameters).items())
    distances = _bootstrap(distance, recipe, parameters, size, _seed(recipe, fitted.x))
    return _rescaled(distance, distances, size, n)


def _seed(recipe: Recipe, x: Floats) -> tuple[int, ...]:
    """A slow fit affords few samples. With one seed, their luck would tilt every test one way."""
    if recipe.resamples < FEWEST_TO_SHARE and (recipe.rounding or recipe.shift or recipe.scaled):
        return (SEED, *np.histogram(x, 101)[0].tolist())
    return (SEED,)


def _rescaled(distance: Distance, distances: Floats, simulated: int, n: int) -> Simulated:
    factor = distance.scale(simulated) / distance.scale(n)
    return Simulated(np.sort(distances) * factor, distance.tabulated(n))


def _sorted_samples(
    draw: Callable[[Any, Any], Any], size: int, count: int, seed: tuple[int, ...] = (SEED,)
) -> Iterator[Floats]:
    rng, together = np.random.default_rng(seed), max(1, 2**16 // size)
    for done in range(0, count, together):
        yield np.sort(draw((min(together, count - done), size), rng)).astype(float)


@lru_cache(maxsize=64)
def _bootstrap(
    distance: Distance,
    recipe: Recipe,
    parameters: tuple[tuple[str, float], ...],
    size: int,
    seed: tuple[int, ...],
) -> Floats:
    """The parametric bootstrap: draw from the fitted law, fit again, and measure the distance."""
    truth = dict(parameters)
    distances: list[float] = []
    for block in _sorted_samples(recipe.sampler(truth).sample, size, recipe.resamples, seed):
        limits = [pair for x in block if (pair := _refitted_limits(recipe, x, truth))]
        if limits:
            distances.extend(distance.measure(*np.swapaxes(limits, 0, 1)))
    if len(distances) < FEWEST_REFITS:
        raise ValueError(
            f"There is no p-value: most samples of the fitted {recipe.family} distribution cannot "
            "be fitted."
        )
    return np.array(distances)


def _refitted_limits(
    recipe: Recipe, exact: Floats, truth: dict[str, float]
) -> tuple[Floats, Floats] | None:
    x = recipe.rounding.record(exact) if recipe.rounding else exact
    try:
        refitted = recipe.estimate(x, near=truth)
    except ValueError:
        return None  # the data could be fitted, so compare them with samples that can
    if recipe.rounding or recipe.discrete:
        low, high = recipe.rounding.intervals(x) if recipe.rounding else (x - 1, x)
        return recipe.cdf(low, refitted), recipe.cdf(high, refitted)
    up_to = recipe.cdf(x, refitted)
    return up_to, up_to
