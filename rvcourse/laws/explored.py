"""What the distributions of a user's cdf and of a user's quantile function share."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from ..validation import Floats, warn
from .base import ContinuousLaw, Law
from .breaks import FAINT, Breaks
from .finite import FiniteLaw
from .shapes import Shape
from .supports import reached_ends, stretches_between
from .user_functions import Vectorised

_TAIL = np.geomspace(1.1e-12, 1e-3, 19)
# No level is a round number, at which a smooth quantile could take a round value.
LEVELS = np.concatenate([_TAIL, (np.arange(256) + math.sqrt(0.5)) / 256, 1 - _TAIL[::-1]])


def most_breaks(function: Vectorised) -> int:
    return 200_000 if function.takes_arrays else 10_000


class ExploredLaw(ContinuousLaw):
    """A distribution whose atoms and gaps nobody states, so that they have to be found."""

    resolution = 1e-7

    @property
    def _breaks(self) -> Breaks:
        raise NotImplementedError

    @property
    def _atoms(self) -> Floats:
        """Rows of the atoms in order, of the probability below each, and of that up to each."""
        raise NotImplementedError

    @property
    def _gaps(self) -> Floats:
        """Rows of the starts of the gaps in order, of their ends, and of the cdf within them."""
        raise NotImplementedError

    @cached_property
    def _quantiles(self) -> Floats:
        return np.asarray(self.ppf(LEVELS))

    @cached_property
    def _spread(self) -> float:
        widths = (self._quantiles[::-1] - self._quantiles)[LEVELS < 0.25]
        return float(widths[widths > 0].min()) if (widths > 0).any() else 1.0

    @property
    def _is_all_steps(self) -> bool:
        return bool(np.sum(self._atoms[2] - self._atoms[1]) > 1 - 1e-9)

    def as_target(self) -> Law:
        """This distribution, or if it has only atoms, the same with a ``pmf`` for its ``pdf``."""
        x = self._quantiles
        if (x == np.floor(x)).all() and abs(self.median()) < 2**52:
            return WholeNumberLaw(self)
        if self._is_all_steps:
            return FiniteLaw(self._shape.atoms, self._shape.masses / self._shape.masses.sum())
        return self

    @cached_property
    def _shape(self) -> Shape:
        atoms, masses = self._atoms[0], self._atoms[2] - self._atoms[1]
        if self._is_all_steps:
            return Shape(atoms=atoms, masses=masses)
        if self._breaks.is_cut_short:
            warn(
                f"This function has too many steps to list, so those past {len(atoms):,} are "
                "treated as a density. For a long table of values, use rv.discrete."
            )
        resolved = np.abs(self._gaps[2] - 0.5) < 0.5 - self.resolution
        stretches = stretches_between(*reached_ends(self), self._gaps[:2, resolved].T)
        # Past the last step that was found, an endless row of them must not pass for a density.
        below = np.append(0, masses.cumsum())[atoms.searchsorted(stretches, side="right")]
        smooth = np.diff(self.cdf(stretches) - below).ravel()
        return Shape(stretches[smooth > 1e-10], atoms[masses > FAINT], masses[masses > FAINT])

    def _pdf(self, x: Floats) -> Any:
        """The slope of the cdf without its jumps, within the stretch that holds x."""
        known, heights = self._shape, np.zeros(len(x))
        inside = known.has_density_at(x)
        x = x[inside]
        start, end = known.stretches[known.stretches[:, 1].searchsorted(x)].T
        step = np.maximum(1e-5 * self._spread, 1e-11 * np.abs(x))
        ends = np.array([np.maximum(x - step, start), np.minimum(x + step, end)])
        atoms, below, up_to = self._atoms
        jumped = np.append(0, np.cumsum(up_to - below))[atoms.searchsorted(ends, side="right")]
        left, right = self.cdf(ends) - jumped
        heights[inside] = np.maximum(right - left, 0) / (ends[1] - ends[0])
        return heights


class WholeNumberLaw(Law):
    """The same distribution, when it has only whole numbers. There may be no end to them."""

    def __init__(self, law: ExploredLaw) -> None:
        self._law = law
        self._low, self._high = float(law.ppf(0)), float(np.floor(reached_ends(law)[1]))
        self._high = max(self._high, float(law.ppf(1)))

    def _cdf(self, x: Floats) -> Any:
        counts, slots = np.unique(np.floor(x), return_inverse=True)
        return self._law.cdf(counts)[slots]

    def _ppf(self, u: Floats) -> Any:
        return self._law.ppf(u)

    def pmf(self, x: Any) -> Any:
        x = np.asarray(x, dtype=float)
        return np.where(x == np.floor(x), np.maximum(self.cdf(x) - self.cdf(x - 1), 0), 0.0)[()]

    logpmf = FiniteLaw.logpmf

    def _expectation(self, function: Callable[[Floats], Floats]) -> float:
        first, last = self.ppf([1e-15, 1 - 1e-15])
        if last - first > 10**4:  # a heavy tail, which a table would cut short
            return self._law._expectation(function)
        counts = np.arange(first, last + 1)
        return float(function(counts) @ self.pmf(counts))
