"""A distribution that is a table of outcomes."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..validation import Floats
from .base import TIE, Law
from .paper import merged, snapped

MOST_OUTCOMES = 10**7


class FiniteLaw(Law):
    """A table of ``values`` and ``probabilities``. Values that are not numbers have only a pmf.

    A number within the ``slack`` of an outcome counts as that outcome.
    """

    slack: Floats | float = 0.0

    def __init__(self, values: NDArray[Any], probabilities: Floats, slack: ArrayLike = 0.0) -> None:
        self.is_numeric = values.dtype.kind in "biuf"
        if self.is_numeric:
            self.values, slots = np.unique(values, return_inverse=True)
            if np.any(slack):
                self.values, self.slack, slots = merged(values, np.full(len(values), slack))
            self.probabilities = np.bincount(slots, probabilities).astype(float)
            possible = self.values[self.probabilities > 0]
            self._low, self._high = possible[0].item(), possible[-1].item()
            self._cumulative = np.concatenate([[0], np.cumsum(self.probabilities)])
        else:
            self.values, self.probabilities = values, probabilities

    def pmf(self, x: Any) -> Any:
        if self.is_numeric:
            x = self._on_paper(x)
            slot = np.minimum(np.searchsorted(self.values, x), len(self.values) - 1)
            return np.where(self.values[slot] == x, self.probabilities[slot], 0.0)[()]
        if isinstance(x, list | np.ndarray):
            return np.array([self.pmf(label) for label in x])
        return sum(
            p for label, p in zip(self.values, self.probabilities, strict=True) if label == x
        )

    def logpmf(self, x: Any) -> Any:
        with np.errstate(divide="ignore"):
            return np.log(self.pmf(x))

    def _require_numbers(self) -> None:
        if not self.is_numeric:
            raise ValueError("These outcomes are not numbers: they have a pmf, but no cdf or mean.")

    def _on_paper(self, x: Any) -> Any:
        self._require_numbers()
        return snapped(x, self.values, self.slack) if np.any(self.slack) else x

    def cdf(self, x: Any) -> Any:
        return super().cdf(self._on_paper(x))

    def sf(self, x: Any) -> Any:
        return super().sf(self._on_paper(x))

    @cached_property
    def _remaining(self) -> Floats:
        """The probability of each outcome and those after it, added from the far end."""
        return np.append(np.cumsum(self.probabilities[::-1])[::-1], 0)

    def _cdf(self, x: Floats) -> Any:
        return self._cumulative[np.searchsorted(self.values, x, side="right")]

    def _sf(self, x: Floats) -> Any:
        return self._remaining[np.searchsorted(self.values, x, side="right")]

    def _ppf(self, u: Floats) -> Any:
        self._require_numbers()
        x = self._outcome(np.searchsorted(self._cumulative[1:-1], u * (1 - TIE)))
        return np.select([u == 0, u == 1], [self._low, self._high], x)

    def _isf(self, u: Floats) -> Any:
        self._require_numbers()
        x = self._outcome(np.searchsorted(-self._remaining[1:-1], -u * (1 + TIE)))
        return np.select([u == 1, u == 0], [self._low, self._high], x)

    def _outcome(self, slot: NDArray[np.intp]) -> Any:
        return np.clip(self.values[slot].astype(float), self._low, self._high)

    def _expectation(self, function: Callable[[Floats], Floats]) -> float:
        self._require_numbers()
        return float(function(self.values.astype(float)) @ self.probabilities)


def as_table(law: Any) -> FiniteLaw:
    """A discrete law as a table, without the outermost 1e-15 of an endless tail."""
    if isinstance(law, FiniteLaw):
        return law
    if stated := getattr(law, "_shape", None):
        return FiniteLaw(stated.atoms, stated.masses, stated.slack)
    low, high = map(float, law.support())
    # In a heavy tail SciPy's search for a far quantile would use up the memory, so look first.
    if high - low > 10**4 and np.max(law.pmf(law.ppf(0.5) + MOST_OUTCOMES)) < 1e-20:
        low, high = law.ppf(1e-15), law.ppf(1 - 1e-15)
    if not high - low <= MOST_OUTCOMES:
        raise ValueError(
            f"This distribution has over {MOST_OUTCOMES:,} outcomes, too many to tabulate. "
            "Use a continuous distribution in its place."
        )
    values = np.arange(int(low), int(high) + 1)
    return FiniteLaw(values, law.pmf(values))
