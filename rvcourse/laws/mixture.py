"""The distribution of a part that is chosen at random."""

from typing import Any

import numpy as np

from ..validation import Floats
from .base import ContinuousLaw, is_discrete


class MixtureLaw(ContinuousLaw):
    """The pdf is that of the continuous parts. A discrete part shows as jumps in the cdf."""

    def __init__(self, laws: list[Any], weights: Floats) -> None:
        self._parts = list(zip(laws, weights.tolist(), strict=True))
        self.resolution = max(getattr(law, "resolution", 0.0) for law in laws)
        self._low = float(min(law.support()[0] for law in laws))
        self._high = float(max(law.support()[1] for law in laws))

    def _cdf(self, x: Floats) -> Any:
        with np.errstate(over="ignore"):
            return sum(weight * law.cdf(x) for law, weight in self._parts)

    def _pdf(self, x: Floats) -> Any:
        return sum(weight * law.pdf(x) for law, weight in self._parts if not is_discrete(law))

    def mean(self) -> float:
        return sum(weight * float(law.mean()) for law, weight in self._parts)

    def var(self) -> float:
        mean = self.mean()
        return sum(w * (float(x.var()) + (float(x.mean()) - mean) ** 2) for x, w in self._parts)
