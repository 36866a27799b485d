"""The likelihood of data of which some or all are known only to lie in intervals."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ..intake import Rounding
from ..validation import Floats
from .families import Family, Support
from .likelihood import Parameters
from .peaks import peak_of

NODES, WEIGHTS = np.polynomial.legendre.leggauss(16)
PLACES = ("low", "high", "mode", "location", "mean", "shift")  # these are in the data's unit
MOST_SPREAD_OUT = 2000


@dataclass(frozen=True)
class Evidence:
    """Exact values, and intervals from ``starts`` to ``stops`` that hold ``counts`` values each."""

    exact: Floats
    starts: Floats
    stops: Floats
    counts: NDArray[np.intp]

    @classmethod
    def of_rounded(cls, x: Floats, rounding: Rounding) -> Self:
        values, counts = np.unique(x, return_counts=True)
        return cls(np.empty(0), *rounding.intervals(values), counts)

    @classmethod
    def of_exact(cls, x: Floats, censored: Collection[float] = ()) -> Self:
        """A value in ``censored`` stands for everything between itself and the nearest other."""
        edges = [edge for edge in censored if (x == edge).any()]
        if not edges:
            return cls(x, x[:0], x[:0], np.empty(0, np.intp))
        exact = x[~np.isin(x, edges)]
        spans = np.array([sorted([edge, exact[abs(exact - edge).argmin()]]) for edge in edges])
        starts, stops = spans.T
        return cls(exact, starts, stops, np.array([(x == edge).sum() for edge in edges], np.intp))

    def log_likelihood(self, family: Family, parameters: Mapping[str, float]) -> float:
        with np.errstate(all="ignore"):
            total = family.log_density(self.exact, **parameters).sum() if len(self.exact) else 0.0
            if len(self.counts):
                total += self._log_chances(family, parameters) @ self.counts
        return -np.inf if np.isnan(total) else float(total)

    def _log_chances(self, family: Family, parameters: Mapping[str, float]) -> Floats:
        below, up_to = family.cdf(np.array([self.starts, self.stops]), **parameters)
        logs: Floats = np.log(up_to - below)
        # Far in a tail the difference has lost its digits, so integrate the density there.
        lost = up_to - below <= 1e-10 * up_to
        if lost.any():
            half = (self.stops - self.starts)[lost, None] / 2
            heights = family.log_density(self.starts[lost, None] + half * (1 + NODES), **parameters)
            logs[lost] = special.logsumexp(heights + np.log(half * WEIGHTS), axis=1)
        return logs

    def spread_out(self, support: Support) -> Floats:
        """Exact values that might have been recorded so: evenly spaced within each interval."""
        counts = np.ceil(self.counts * min(1, MOST_SPREAD_OUT / self.counts.sum())).astype(int)
        starts, stops = np.clip([self.starts, self.stops], support.low, support.high)
        rank = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)
        spacing = np.repeat((stops - starts) / counts, counts)
        return np.append(self.exact, np.repeat(starts, counts) + (rank + 0.5) * spacing)

    def most_likely(self, family: Family, start: Parameters, fixed: Collection[str]) -> Parameters:
        """Climb the likelihood from ``start``."""
        values = self.spread_out(family.support)
        axes = Axes.around(start, fixed, values)

        def height(point: Floats) -> float:
            parameters = axes.parameters(point)
            in_order = [parameters[name] for name in ("low", "mode", "high") if name in parameters]
            if in_order != sorted(in_order):
                return -np.inf
            return self.log_likelihood(family, parameters)

        if not np.isfinite(self.log_likelihood(family, start)):
            raise ValueError("the likelihood is not finite")
        return axes.parameters(peak_of(height, len(axes.names), bool(family.ends)))


@dataclass(frozen=True)
class Axes:
    """Coordinates for the free parameters: 0 is ``centre``, and 1 is about a standard error."""

    centre: Parameters
    names: tuple[str, ...]
    spread: float
    unit: float

    @classmethod
    def around(cls, centre: Parameters, fixed: Collection[str], x: Floats) -> Self:
        names = tuple(name for name in centre if name not in fixed)
        return cls(centre, names, spread_of(x) or float(x.std()), len(x) ** -0.5)

    def parameters(self, point: Floats) -> Parameters:
        moved = dict(self.centre)
        for name, step in zip(self.names, point * self.unit, strict=True):
            if name in PLACES:
                moved[name] += step * self.spread
            elif name == "mu":
                moved[name] += step * self.centre["sigma"]
            else:
                moved[name] *= np.exp(step)
        return moved


def spread_of(x: Floats) -> float:
    """The standard deviation, or less if the quartiles show that a few values inflate it."""
    lower, upper = np.quantile(x, [0.25, 0.75])
    with np.errstate(over="ignore"):
        return float(min(x.std(), (upper - lower) / 1.349))
