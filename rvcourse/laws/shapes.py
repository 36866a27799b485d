"""Where a distribution has its probability: in atoms, and in stretches with a density."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..validation import Floats
from .base import is_discrete
from .finite import as_table


@dataclass(frozen=True, eq=False)
class Shape:
    """``stretches`` has a row (low, high) for each interval with a density, in order and apart.

    ``atoms`` are the single values that have a probability, in order, and ``masses`` those
    probabilities. A distribution's ``pdf`` leaves them out, so its area is 1 - sum(masses).
    """

    stretches: Floats = field(default_factory=lambda: np.empty((0, 2)))
    atoms: Floats = field(default_factory=lambda: np.empty(0))
    masses: Floats = field(default_factory=lambda: np.empty(0))

    def has_density_at(self, x: ArrayLike) -> NDArray[np.bool_]:
        begun = np.searchsorted(self.stretches[:, 0], x, side="right")
        return np.asarray(begun > np.searchsorted(self.stretches[:, 1], x, side="left"))

    def gaps(self, low: float, high: float) -> Floats:
        """The intervals between low and high that have no density, a row for each."""
        ends = np.concatenate([[low], self.stretches.ravel().clip(low, high), [high]])
        pairs = ends.reshape(-1, 2)
        return np.asarray(pairs[pairs[:, 0] < pairs[:, 1]])


def shape(law: Any) -> Shape:
    """The shape of anything that ``as_law`` returns. The package's own laws state theirs."""
    if hasattr(law, "_shape"):
        known: Shape = law._shape
        return known
    if is_discrete(law):
        table = as_table(law)
        possible = table.probabilities > 0
        return Shape(atoms=table.values[possible] * 1.0, masses=table.probabilities[possible])
    return Shape(np.array([law.support()], dtype=float))
