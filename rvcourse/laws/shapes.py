"""Where a distribution has its probability: in atoms, and in stretches with a density."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..validation import Floats
from .base import is_discrete
from .finite import as_table
from .paper import snapped


@dataclass(frozen=True, eq=False)
class Shape:
    """``stretches`` has a row (low, high) for each interval with a density, in order and apart.

    ``atoms`` are the single values that have a probability, in order, and ``masses`` those
    probabilities. A distribution's ``pdf`` leaves them out, so its area is 1 - sum(masses).
    Rounding may leave a sampled value as far as ``slack`` from its atom, as with 0.1 + 0.2.
    """

    stretches: Floats = field(default_factory=lambda: np.empty((0, 2)))
    atoms: Floats = field(default_factory=lambda: np.empty(0))
    masses: Floats = field(default_factory=lambda: np.empty(0))
    slack: Floats | float = 0.0

    def on_paper(self, x: ArrayLike) -> Floats:
        """x, with the values that miss an atom only by rounding moved onto it."""
        return snapped(x, self.atoms, self.slack) if len(self.atoms) else np.asarray(x, float)

    def has_density_at(self, x: ArrayLike) -> NDArray[np.bool_]:
        begun = np.searchsorted(self.stretches[:, 0], x, side="right")
        return np.asarray(begun > np.searchsorted(self.stretches[:, 1], x, side="left"))

    def gaps(self, low: float, high: float) -> Floats:
        """The intervals between low and high that have no density, a row for each."""
        ends = np.concatenate([[low], self.stretches.ravel().clip(low, high), [high]])
        pairs = ends.reshape(-1, 2)
        return np.asarray(pairs[pairs[:, 0] < pairs[:, 1]])


def joined(stretches: Floats) -> Floats:
    """Intervals in any order, as the fewest that cover the same points."""
    if not len(stretches):
        return stretches
    lows, highs = stretches[np.argsort(stretches[:, 0])].T
    highs = np.maximum.accumulate(highs)
    # Intervals that meet on paper may miss each other by a rounding error.
    apart = np.flatnonzero(lows[1:] - highs[:-1] > 1e-15 * np.abs(lows[1:]))
    return np.column_stack([np.append(lows[:1], lows[apart + 1]), highs[[*apart, -1]]])


def shape(law: Any) -> Shape:
    """The shape of anything that ``as_law`` returns. The package's own laws state theirs."""
    if hasattr(law, "_shape"):
        known: Shape = law._shape
        return known
    if is_discrete(law):
        table = as_table(law)
        table._require_numbers()
        possible = table.probabilities > 0
        atoms, masses = table.values[possible] * 1.0, table.probabilities[possible]
        return Shape(
            atoms=atoms, masses=masses, slack=np.full(len(possible), table.slack)[possible]
        )
    return Shape(np.array([law.support()], dtype=float))
