"""Fitting several families to data that are read in one way, and setting the fits in order."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

import numpy as np

from ..validation import Floats
from .end_points import end_price
from .fitting import Fit, fit_checked, fit_name
from .recipe import Recipe

# A family that can pass for a more usual one often wins by luck. Unless it is asked for by name,
# it is ranked only if it leads the usual ones. Continuous mimics are many, so they need more.
MIMICS = (
    *("binomial", "bernoulli", "negative_binomial"),
    *("logistic", "laplace", "student_t", "chi_squared"),
)
COUNTING_LEAD, CONTINUOUS_LEAD = 2, 4
# Where the data's range is so small a part of their size, a gamma or a lognormal is a normal.
NARROW = 0.01


def price(fitted: Fit) -> float:
    """What the fit's end points add to its AIC."""
    recipe = fitted._recipe
    return end_price(recipe.form, fitted.parameters, fitted.data, recipe.step)


def score(fitted: Fit) -> float:
    return fitted.aic + price(fitted)


@dataclass(frozen=True)
class Contest:
    fits: tuple[Fit, ...]  # best first
    set_aside: dict[str, str]

    @classmethod
    def between(cls, recipes: Iterable[Recipe], x: Floats) -> Self:
        fits, set_aside = [], {}
        for recipe in recipes:
            try:
                fits.append(fit_checked(x, recipe))
            except ValueError as reason:
                set_aside[fit_name(recipe)] = str(reason).rstrip(".")
        return cls(tuple(sorted(fits, key=lambda fitted: round(score(fitted), 3))), set_aside)

    @property
    def best(self) -> float:
        return score(self.fits[0]) if self.fits else math.inf

    def without_mimics(self) -> "Contest":
        usual = next((fitted for fitted in self.fits if not _is_mimic(fitted)), None)
        if usual is None:
            return self
        to_beat = score(usual) - (COUNTING_LEAD if usual._recipe.discrete else CONTINUOUS_LEAD)
        mimics = [fitted for fitted in self.fits if _is_mimic(fitted) and score(fitted) > to_beat]
        reason = (
            "these data cannot tell it from the simpler Poisson distribution"
            if usual.name == "poisson"
            else "the more usual families fit about as well, or better"
        )
        return Contest(
            tuple(fitted for fitted in self.fits if fitted not in mimics),
            self.set_aside | {fitted.name: reason for fitted in mimics},
        )


def _is_mimic(fitted: Fit) -> bool:
    if fitted.name in ("gamma", "erlang", "lognormal"):
        return bool(np.ptp(fitted.data) < NARROW * fitted.data.min())
    return fitted.family in MIMICS or fitted._recipe.scaled
