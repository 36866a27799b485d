"""How a fit was made, so that a bootstrap can make it again on other data."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..intake import Rounding
from ..samplers import Sampler
from ..validation import Floats
from .families import FAMILIES
from .likelihood import Parameters


@dataclass(frozen=True)
class Recipe:
    family: str
    known: tuple[tuple[str, float], ...] = ()
    method: str = "likelihood"
    shift: bool = False
    rounding: Rounding | None = None

    @property
    def discrete(self) -> bool:
        return FAMILIES[self.family].discrete

    @property
    def standard(self) -> Mapping[str, float] | None:
        """Parameters that can stand in for any others, as the fit's F(x) do not depend on them."""
        return FAMILIES[self.family].standard

    @property
    def resamples(self) -> int:
        """How many fits a bootstrap can afford."""
        return FAMILIES[self.family].resamples

    def estimate(self, x: Floats, near: Mapping[str, float] | None = None) -> Parameters:
        """The parameters, or a ValueError that says why there are none. ``near`` is a guess."""
        return FAMILIES[self.family].fit(x, **dict(self.known))

    def cdf(self, x: Floats, parameters: Mapping[str, float]) -> Floats:
        return np.asarray(FAMILIES[self.family].cdf(x, **parameters))

    def sampler(self, parameters: Mapping[str, float]) -> Sampler:
        return FAMILIES[self.family].sampler(parameters)
