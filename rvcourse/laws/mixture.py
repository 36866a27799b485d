"""The distribution of a part that is chosen at random, and a distribution taken apart as one."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..validation import TINY, Floats
from .base import TIE, ContinuousLaw, is_discrete
from .bisection import invert
from .finite import FiniteLaw, as_table
from .shapes import Shape, joined, shape


def mixture(laws: Sequence[Any], weights: ArrayLike) -> Any:
    """The law of ``laws[i]`` with probability ``weights[i]``. The weights are all positive."""
    shares = np.asarray(weights, dtype=float)
    if len(laws) == 1:
        return laws[0]
    if all(map(is_discrete, laws)):
        return _pooled([as_table(law) for law in laws], shares)
    if any(isinstance(law, FiniteLaw) and not law.is_numeric for law in laws):
        raise ValueError(
            "This mixture gives both labels and continuous values, so it has neither a pmf nor a "
            "cdf. Give the labelled outcomes numbers."
        )
    return MixtureLaw(laws, shares)


def _pooled(tables: Sequence[FiniteLaw], weights: ArrayLike) -> FiniteLaw:
    shares = [w * table.probabilities for w, table in zip(np.ravel(weights), tables, strict=True)]
    slack = np.concatenate([np.full(len(table.values), table.slack) for table in tables])
    return FiniteLaw(np.concatenate([t.values for t in tables]), np.concatenate(shares), slack)


class MixtureLaw(ContinuousLaw):
    """The pdf is that of the continuous parts. A discrete part shows as jumps in the cdf."""

    def __init__(self, laws: Sequence[Any], weights: Floats) -> None:
        self._parts = list(zip(laws, weights.tolist(), strict=True))
        self.resolution = max(getattr(law, "resolution", 0.0) for law in laws)
        self._low = float(min(law.support()[0] for law in laws))
        self._high = float(max(law.support()[1] for law in laws))

    @cached_property
    def _shape(self) -> Shape:
        shapes = [(shape(law), weight) for law, weight in self._parts]
        stretches = joined(np.concatenate([part.stretches for part, _ in shapes]))
        tables = [(FiniteLaw(x.atoms, x.masses, x.slack), w) for x, w in shapes if len(x.atoms)]
        if not tables:
            return Shape(stretches)
        return replace(shape(_pooled(*zip(*tables, strict=True))), stretches=stretches)

    @property
    def _corners(self) -> Floats:
        return np.concatenate([corners(law) for law, _ in self._parts])

    @cached_property
    def _sharp_parts(self) -> list[tuple[Any, float]]:
        """Tables lose their slack here, so that the cdf jumps at an atom and not just before."""
        return [
            (FiniteLaw(x.values, x.probabilities) if isinstance(x, FiniteLaw) else x, weight)
            for x, weight in self._parts
        ]

    def _cdf(self, x: Floats) -> Any:
        with np.errstate(all="ignore"):
            return sum(weight * law.cdf(x) for law, weight in self._sharp_parts)

    def _sf(self, x: Floats) -> Any:
        with np.errstate(all="ignore"):
            return sum(weight * law.sf(x) for law, weight in self._sharp_parts)

    def _pdf(self, x: Floats) -> Any:
        densities = (w * law.pdf(x) for law, w in self._parts if not is_discrete(law))
        return sum(densities, np.zeros(x.shape))

    def _ppf(self, u: Floats) -> Any:
        lower, x = u <= 0.999, np.empty(len(u))
        x[lower] = super()._ppf(u[lower] * (1 - TIE / 10))
        x[~lower] = self._isf(1 - u[~lower])
        return np.where(u == 0, self._low, x)

    def _isf(self, u: Floats) -> Any:
        level = np.maximum(u * (1 + TIE / 10), TINY)
        x = invert(lambda x: -self._sf(x), -level, self._low, self._high)
        return np.where(u == 0, self._high, x)

    def mean(self) -> float:
        return sum(weight * float(law.mean()) for law, weight in self._parts)

    def var(self) -> float:
        within = sum(weight * float(law.var()) for law, weight in self._parts)
        if not math.isfinite(within):
            return within
        mean = self.mean()
        return within + sum(w * (float(x.mean()) - mean) ** 2 for x, w in self._parts)


def corners(law: Any) -> Floats:
    """Places where the density is known to jump or bend. There may be others."""
    return np.append(shape(law).stretches, getattr(law, "_corners", []))


def taken_apart(law: Any) -> list[tuple[Any, float]]:
    """A table of the atoms and a law without atoms, if it has each, with their probabilities."""
    if is_discrete(law):
        return [(as_table(law), 1.0)]
    known = shape(law)
    if not len(known.atoms):
        return [(law, 1.0)]
    mass = float(known.masses.sum())
    table = FiniteLaw(known.atoms, known.masses / mass, known.slack)
    if not len(known.stretches) or mass >= 1:
        return [(table, 1.0)]
    return [(table, mass), (WithoutAtoms(law, mass), 1 - mass)]


class WithoutAtoms(ContinuousLaw):
    """What is left of a law when its atoms, which have the probability ``mass``, are taken out."""

    def __init__(self, law: Any, mass: float) -> None:
        self._law, self._mass = law, mass
        self._table = FiniteLaw(shape(law).atoms, shape(law).masses / mass)
        self._shape, self._corners = Shape(shape(law).stretches), corners(law)
        self._low, self._high = self._shape.stretches.ravel()[[0, -1]].tolist()
        self.resolution = getattr(law, "resolution", 0.0)

    def _rest(self, whole: Any, of_atoms: Any) -> Any:
        return (whole - self._mass * of_atoms) / (1 - self._mass)

    def _cdf(self, x: Floats) -> Any:
        return self._rest(self._law.cdf(x), self._table.cdf(x))

    def _sf(self, x: Floats) -> Any:
        return self._rest(self._law.sf(x), self._table.sf(x))

    def _pdf(self, x: Floats) -> Any:
        return self._rest(self._law.pdf(x), 0)

    def mean(self) -> float:
        return float(self._rest(self._law.mean(), self._table.mean()))

    def var(self) -> float:
        if not math.isfinite(whole := float(self._law.var())):
            return whole
        between = (1 - self._mass) * (self.mean() - self._table.mean()) ** 2
        return max(float(self._rest(whole, self._table.var() + between)), 0.0)
