"""Choosing how to read the data for a ranking: as counts, or as measurements, exact or rounded."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..intake import Rounding, find_rounding
from ..validation import Floats
from .contest import Contest, score
from .families import WHOLE
from .fitting import fit_name
from .readings import FEW, edges_of, matters
from .recipe import Recipe

# A fit whose AIC is this far above another's is clearly the worse.
CLEARLY_WORSE = 8
# Rounding down or up must explain the data better by this much than rounding to the nearest step.
DIRECTION_PRICE = 4
# Rounded gammas and exponentials look much like these, so they get less benefit of the doubt.
MEASUREMENT_LIKE, SLIGHTLY_WORSE = ("negative_binomial", "geometric"), 2


@dataclass(frozen=True)
class Reading:
    contest: Contest
    recipes: Sequence[Recipe]
    sentence: str = ""
    cost: float = 0.0  # added to a score, it gives one that a count's can be set beside


@dataclass(frozen=True)
class Request:
    """What the user asked of `fit_all`. ``rounding`` is what they stated, if anything."""

    recipes: Sequence[Recipe]
    named: bool
    discrete: bool | None
    rounding: Rounding | None
    exact: bool
    direction_known: bool

    def read(self, x: Floats) -> Reading:
        counting = [recipe for recipe in self.recipes if recipe.discrete]
        measuring = [recipe for recipe in self.recipes if not recipe.discrete]
        counts = Reading(self.contest(counting, x), counting)
        measurements = self._as_measurements(measuring, x)
        discrete = self.discrete
        if discrete is None:
            discrete = bool(counts.contest.fits) and _look_like_counts(x, counts, measurements)
        chosen, other = (counts, measurements) if discrete else (measurements, counts)
        kind, other_kind = (
            ("counts", "rounded measurements") if discrete else ("measurements", "counts")
        )
        passed_over = {fit.name: f"the data are read as {kind}" for fit in other.contest.fits}
        reasons = other.contest.set_aside | chosen.contest.set_aside | passed_over
        if discrete:
            reasons |= {fit_name(recipe): f"the data are read as {kind}" for recipe in measuring}
        set_aside = {name: reasons[name] for name in map(fit_name, self.recipes) if name in reasons}
        sentences = [chosen.sentence]
        if passed_over and WHOLE.holds(x).all():
            sentences.insert(
                0,
                f"These whole numbers are read as {kind}; for {other_kind}, "
                f"pass discrete={not discrete}.",
            )
        sentence = " ".join(filter(None, sentences))
        return Reading(Contest(chosen.contest.fits, set_aside), chosen.recipes, sentence)

    def contest(self, recipes: Sequence[Recipe], x: Floats) -> Contest:
        contest = Contest.between(recipes, x)
        return contest if self.named else contest.without_mimics()

    def _as_measurements(self, recipes: Sequence[Recipe], x: Floats) -> Reading:
        found = None if self.exact else self.rounding or find_rounding(x)
        if found and (self.rounding or matters(found, x)):
            rounded = self._as_rounded(recipes, x, found)
            if self.rounding or rounded.contest.fits:
                return rounded
        sentence, edges = "", edges_of(x)
        refused = any(edge in recipe.form.support.excluded for recipe in recipes for edge in edges)
        if refused and not self.exact and np.isin(x, edges).mean() <= FEW:
            recipes = [replace(recipe, censored=edges) for recipe in recipes]
            sentence = (
                f"Many families cannot give exactly {' or '.join(f'{edge:g}' for edge in edges)}, "
                "so such a value stands for anything between itself and the nearest other value; "
                "to take it as exact, pass resolution=0."
            )
        cost = -2 * len(x) * math.log(found.step) if found else 0.0
        return Reading(self.contest(recipes, x), recipes, sentence, cost)

    def _as_rounded(self, recipes: Sequence[Recipe], x: Floats, grid: Rounding) -> Reading:
        def read(rounding: Rounding, among: Sequence[Recipe]) -> Reading:
            rounded = [replace(recipe, rounding=rounding) for recipe in among]
            sentence = f"The values are read as {rounding}, so each stands for an interval"
            if rounding.direction == "nearest" and not self.direction_known:
                sentence += "; if they were rounded down or up, pass rounding='down' or 'up'"
            elif not self.direction_known:
                sentence += "; that direction fits best, and rounding='nearest' overrules it"
            return Reading(self.contest(rounded, x), rounded, f"{sentence}.")

        first = read(grid, recipes)
        if self.direction_known:
            return first
        # Only a family that starts at a fixed point can tell one direction from another.
        anchored = [recipe for recipe in recipes if not recipe.suited_to(x).form.ends]
        anchored = [recipe for recipe in anchored if recipe.form.support.low == 0]
        others = [replace(grid, direction=direction) for direction in ("down", "up")]
        scores = [read(other, anchored).contest.best for other in others]
        if min(scores) + DIRECTION_PRICE >= first.contest.best:
            return first
        return replace(read(others[int(np.argmin(scores))], recipes), cost=DIRECTION_PRICE)


def _look_like_counts(x: Floats, counts: Reading, measurements: Reading) -> bool:
    """Whether a counting family explains whole numbers about as well as rounding does."""
    if not measurements.contest.fits or (x.min() >= 0 and x.max() <= 10):
        return True
    distinct = len(np.unique(x))
    # Spread over many values, the other counting families only mimic continuous ones.
    telling = {"poisson"}
    if distinct <= len(x) / 2:
        telling |= {*MEASUREMENT_LIKE, "discrete_uniform"} | (
            {"binomial"} if distinct <= 20 else set()
        )
    return any(
        score(fitted) - (SLIGHTLY_WORSE if fitted.family in MEASUREMENT_LIKE else CLEARLY_WORSE)
        < measurements.contest.best + measurements.cost
        for fitted in counts.contest.fits
        if fitted.name in telling
    )
