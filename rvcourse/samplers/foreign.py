"""Distributions of other libraries, and fits, wherever a sampler is wanted."""

from typing import Any

import numpy as np

from ..algorithms.inversion import inverse_transform
from ..laws import as_law
from ..validation import BELOW_ONE, TINY, refuse
from .base import Sampler
from .calls import Call, Named
from .kinds import Formula
from .trace import Note


class ByQuantile(Formula):
    def __init__(self, law: Any) -> None:
        self._given = law

    def _formula(self, u: Any, note: Note) -> Any:
        return self._given.ppf(np.clip(note("U", u), TINY, BELOW_ONE))

    def _law(self) -> Any:
        return self._given

    def _plain(self) -> Call:
        return Call(inverse_transform, quantile=Named("distribution.ppf", self._given.ppf))


def as_sampler(name: str, given: object) -> Sampler:
    """A sampler, a fit's sampler, or a distribution that is then drawn by inversion."""
    given = getattr(given, "sampler", given)
    if isinstance(given, Sampler):
        return given
    if not hasattr(given, "cdf"):
        refuse(name, given, "be a sampler, such as rv.exponential(rate=1), or a SciPy distribution")
    return ByQuantile(as_law(given))
