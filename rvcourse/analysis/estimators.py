"""Six ways to estimate an integral. Each is a mean of independent values, taken in blocks."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..generators import Source
from ..validation import Floats, finite, integer
from .estimate import Estimate
from .integrand import Integrand, place
from .moments import Moments
from .proposals import checked_proposals
from .region import Region
from .tails import TailWatch

BLOCK = 2**14
# Points that are spread out on purpose are not independent, so the whole design is repeated
# and the standard error comes from the repeats.
STRATIFIED_REPEATS = 40
FEWEST_SOBOL_REPEATS = 16


@dataclass
class Problem:
    """An integrand over a region, and the source of the points at which to evaluate it."""

    g: Integrand
    region: Region
    source: Source
    tails: TailWatch = field(default_factory=TailWatch)

    @property
    def block_length(self) -> int:
        return max(64, BLOCK >> (self.region.dimension // 8).bit_length())

    def blocks(self, count: int, length: int | None = None) -> Iterator[int]:
        length = length or self.block_length
        return (min(length, count - start) for start in range(0, count, length))

    def uniforms(self, count: int) -> Floats:
        """A row for each point, filled one coordinate after another."""
        return np.reshape(self.source.random(count * self.region.dimension), (count, -1))

    def heights(self, u: Floats, function: Integrand | None = None) -> Floats:
        """g(x) |dx/du|, whose mean over uniform u is the integral."""
        points, jacobian = self.region.substitute(u)
        return _weighted((function or self.g)(points), jacobian, points)

    def estimate(self, moments: Moments, size: int) -> Estimate:
        warning = self.tails.warning()
        if not warning and moments.stderr <= 1e-14 * abs(moments.mean):
            warning = "every repeat gave the same value, so the error is unknown"
        return Estimate(moments.mean, moments.stderr, size, moments.count - 1, warning=warning)


def _weighted(values: Floats, weights: Floats, points: Floats) -> Floats:
    with np.errstate(over="ignore", invalid="ignore"):
        weighted = np.where(values == 0, 0.0, values * weights)
    if not np.isfinite(weighted).all():
        where = place(points[np.isfinite(weighted).argmin()])
        raise ValueError(f"g times its weight is not finite at {where}: does the integral exist?")
    return weighted


def plain(problem: Problem, size: int) -> Estimate:
    moments = Moments()
    for count in problem.blocks(size):
        values = problem.heights(problem.uniforms(count))
        moments.add(values)
        problem.tails.add(values)
    return problem.estimate(moments, size)


def antithetic(problem: Problem, size: int) -> Estimate:
    """Average the values at U and 1 - U. The pairs are independent, though their halves are not."""
    pairs = integer("size", size, least=4) // 2
    moments = Moments()
    for count in problem.blocks(pairs):
        u = problem.uniforms(count)
        values = (problem.heights(u) + problem.heights(1 - u)) / 2
        moments.add(values)
        problem.tails.add(values)
    return problem.estimate(moments, 2 * pairs)


def control_variate(problem: Problem, size: int, control: Any, control_integral: Any) -> Estimate:
    """Average g - b (control - its integral), with b = Cov(g, control) / Var(control)."""
    integer("size", size, least=3)
    h = Integrand("control", control, box=problem.region.box)
    known = finite("control_integral", control_integral)
    moments, b = Moments(series=2), None
    for count in problem.blocks(size):
        u = problem.uniforms(count)
        values, controls = problem.heights(u), problem.heights(u, h)
        if b is None:
            pilot = Moments(series=2)
            pilot.add(values, controls)
            b = pilot.slope
        adjusted = values - b * (controls - known)
        moments.add(adjusted, controls)
        problem.tails.add(adjusted)
    # Regressing once more corrects the first block's b to that of the whole sample.
    value, stderr = moments.regression_at(known)
    return Estimate(value, stderr, size, size - 2, warning=problem.tails.warning())


def stratified(problem: Problem, size: int, strata: Any = None) -> Estimate:
    """Cut the unit cube into equal strata, and put one point in each, several times over."""
    if strata is None:
        strata = max(size // STRATIFIED_REPEATS, min(2, size // 2))
    shape = _grid(integer("strata", strata, least=1, most=size // 2), problem.region.dimension)
    strata = math.prod(shape)
    strides = np.cumprod([1, *shape[:-1]])
    repeats = size // strata
    moments = Moments()
    for together in problem.blocks(repeats, max(1, problem.block_length // strata)):
        totals, done = np.zeros(together), 0
        for count in problem.blocks(together * strata):
            repeat, stratum = np.divmod(np.arange(done, done + count), strata)
            corners = stratum[:, None] // strides % shape
            values = problem.heights((corners + problem.uniforms(count)) / shape)
            totals += np.bincount(repeat, weights=values, minlength=together)
            problem.tails.add(values)
            done += count
        moments.add(totals / strata)
    return problem.estimate(moments, repeats * strata)


def _grid(most: int, dimension: int) -> list[int]:
    """Divisions of each axis, as even as can be, that make at most so many strata."""
    shape = [max(1, int(most ** (1 / dimension) + 1e-9))] * dimension
    for axis in range(dimension):
        if math.prod(shape) // shape[axis] * (shape[axis] + 1) <= most:
            shape[axis] += 1
    return shape


def sobol(problem: Problem, size: int) -> Estimate:
    """Average over independent scramblings of a Sobol net, whose size is a power of two."""
    from scipy.stats import qmc

    integer("size", size, least=2 * FEWEST_SOBOL_REPEATS)
    points = 1 << ((size // FEWEST_SOBOL_REPEATS).bit_length() - 1)
    repeats = size // points
    scrambler = np.random.default_rng([int(u * 2**53) for u in problem.source.random(2)])
    moments = Moments()
    for _ in range(repeats):
        net = qmc.Sobol(problem.region.dimension, rng=scrambler)
        total = 0.0
        for count in problem.blocks(points):
            # SciPy's scrambling ties the points' last digits together, which makes rare, large
            # errors. Fresh last digits keep the net and its variance, and suit a t interval.
            leading = np.floor(net.random(count) * points)
            values = problem.heights((leading + scrambler.random(leading.shape)) / points)
            total += values.sum()
            problem.tails.add(values)
        moments.add(np.array([total / points]))
    return problem.estimate(moments, repeats * points)


def importance(problem: Problem, size: int, proposal: Any) -> Estimate:
    """Draw X from a proposal of density q, and average g(X) / q(X)."""
    samplers = checked_proposals(proposal, problem.g, problem.region)
    laws = [sampler.target for sampler in samplers]
    moments = Moments()
    for count in problem.blocks(size):
        points = np.column_stack([sampler.sample(count, problem.source) for sampler in samplers])
        inside = problem.region.holds(points)
        x = points[inside]
        values = np.zeros(count)
        with np.errstate(divide="ignore", over="ignore"):
            weights = 1 / np.prod([law.pdf(x[:, axis]) for axis, law in enumerate(laws)], axis=0)
        if len(x):
            values[inside] = _weighted(problem.g(x), weights, x)
        moments.add(values)
        problem.tails.add(values)
    return problem.estimate(moments, size)
