"""A distribution that is a table of outcomes."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..validation import Floats
from .base import Law


class FiniteLaw(Law):
    """A table of ``values`` and ``probabilities``. Values that are not numbers have only a pmf."""

    def __init__(self, values: NDArray[Any], probabilities: Floats) -> None:
        self.is_numeric = values.dtype.kind in "biuf"
        if self.is_numeric:
            self.values, slots = np.unique(values, return_inverse=True)
            self.probabilities = np.bincount(slots, probabilities).astype(float)
            possible = self.values[self.probabilities > 0]
            self._low, self._high = possible[0].item(), possible[-1].item()
            self._cumulative = np.concatenate([[0], np.cumsum(self.probabilities)])
        else:
            self.values, self.probabilities = values, probabilities

    def pmf(self, x: Any) -> Any:
        if self.is_numeric:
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

    def cdf(self, x: Any) -> Any:
        self._require_numbers()
        return super().cdf(x)

    def _cdf(self, x: Floats) -> Any:
        return self._cumulative[np.searchsorted(self.values, x, side="right")]

    def _ppf(self, u: Floats) -> Any:
        self._require_numbers()
        slot = np.searchsorted(self._cumulative[1:-1], u * (1 - 1e-14))
        return np.clip(self.values[slot].astype(float), self._low, self._high)

    def _expectation(self, function: Callable[[Floats], Floats]) -> float:
        self._require_numbers()
        return float(function(self.values.astype(float)) @ self.probabilities)


def as_table(law: Any) -> FiniteLaw:
    """A discrete law as a table, without the outermost 1e-15 of an endless tail."""
    if isinstance(law, FiniteLaw):
        return law
    low, high = law.support()
    if high - low > 10**4:
        low, high = law.ppf(1e-15), law.ppf(1 - 1e-15)
    if not high - low <= 10**7:
        raise ValueError("This distribution has over 10,000,000 outcomes, too many to tabulate.")
    values = np.arange(int(low), int(high) + 1)
    return FiniteLaw(values, law.pmf(values))
