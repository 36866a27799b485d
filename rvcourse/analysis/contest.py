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
# it is ranked only if it leads the usual ones by this much.
LEAD_NEEDED = {
    "binomial": 2,
    "bernoulli": 2,
    "negative_binomial": 2,
    "logistic": 4,
    "laplace": 4,
    "student_t": 4,
    "chi_squared": math.inf,
}
LEAD_OF_SCALED_BETA = 4
# Where the data's range is so small a part of their size, a gamma or a lognormal is a normal.
NARROW, LEAD_OVER_NORMAL = 0.01, 2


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
        usual = next((fitted for fitted in self.fits if not _lead_needed(fitted)), None)
        if usual is None:
            return self
        mimics = [
            fitted
            for fitted in self.fits
            if _lead_needed(fitted) and score(fitted) > score(usual) - _lead_needed(fitted)
        ]
        reason = (
            "these data cannot tell it from the simpler Poisson distribution"
            if usual.name == "poisson"
            else "the more usual families fit about as well, or better"
        )
        return Contest(
            tuple(fitted for fitted in self.fits if fitted not in mimics),
            self.set_aside | {fitted.name: reason for fitted in mimics},
        )


def _lead_needed(fitted: Fit) -> float:
    if fitted._recipe.scaled:
        return LEAD_OF_SCALED_BETA
    x = fitted.data
    if fitted.name in ("gamma", "erlang", "lognormal") and np.ptp(x) < NARROW * x.min():
        return LEAD_OVER_NORMAL
    return LEAD_NEEDED.get(fitted.family, 0)
