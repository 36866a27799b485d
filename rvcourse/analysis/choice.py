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
from .readings import FEW, edges_of, is_coarse, matters
from .recipe import Recipe

# A fit whose AIC is this far above another's is clearly the worse.
CLEARLY_WORSE = 8
SMALL_COUNT = 10  # whole numbers from 0 to this are counts
# Rounding down or up must explain the data better by this much than rounding to the nearest step.
DIRECTION_LEAD = 2
# How far a counting family may trail the continuous ones, and the data still be read as counts.
# Rounded measurements look much like the last three, which therefore get less.
BENEFIT_OF_DOUBT = {
    "poisson": CLEARLY_WORSE,
    "binomial": CLEARLY_WORSE,
    "discrete_uniform": CLEARLY_WORSE,
    "geometric": 4,
    "negative_binomial": 2,
    "shifted poisson": 2,
}


@dataclass(frozen=True)
class Reading:
    contest: Contest
    recipes: Sequence[Recipe]
    sentence: str = ""
    offset: float = 0.0  # added to a score, it gives one that a count's can be set beside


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
        small_counts = counts.contest.fits and x.min() >= 0 and x.max() <= SMALL_COUNT
        if self.discrete or (self.discrete is None and small_counts):
            return self._preferring(counts, measuring, x)
        measurements = self._as_measurements(measuring, x)
        if self.discrete is None and _look_like_counts(x, counts, measurements):
            return self._preferring(counts, measuring, x)
        return self._preferring(measurements, counting, x)

    def _preferring(self, chosen: Reading, others: Sequence[Recipe], x: Floats) -> Reading:
        """The chosen reading, with a word on the families of the other kind."""
        if not others:
            return chosen
        discrete, whole = not others[0].discrete, WHOLE.holds(x).all()
        kind = "counts" if discrete else "measurements"
        reason = (
            f"the data are read as {kind}"
            if whole or discrete
            else "the data are not whole numbers"
        )
        set_aside = chosen.contest.set_aside | dict.fromkeys(map(fit_name, others), reason)
        alternative = (
            f"{'rounded measurements' if discrete else 'counts'}, pass discrete={not discrete}"
        )
        sentence = f"These whole numbers are read as {kind}; for {alternative}. " if whole else ""
        contest = Contest(chosen.contest.fits, set_aside)
        return replace(chosen, contest=contest, sentence=f"{sentence}{chosen.sentence}".strip())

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
        offset = -2 * len(x) * math.log(found.step) if found else 0.0
        return Reading(self.contest(recipes, x), recipes, sentence, offset)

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
        if self.direction_known or not is_coarse(grid, x):
            return first
        # Only a family that starts at a fixed point can tell one direction from another.
        anchored = [recipe for recipe in recipes if not recipe.suited_to(x).form.ends]
        anchored = [recipe for recipe in anchored if recipe.form.support.low == 0]
        others = [replace(grid, direction=direction) for direction in ("down", "up")]
        scores = [read(other, anchored).contest.best for other in others]
        if min(scores) + DIRECTION_LEAD >= first.contest.best:
            return first
        return read(others[int(np.argmin(scores))], recipes)


def _look_like_counts(x: Floats, counts: Reading, measurements: Reading) -> bool:
    """Whether a counting family explains whole numbers about as well as rounding does."""
    if not measurements.contest.fits:
        return bool(counts.contest.fits)
    distinct = len(np.unique(x))
    # Spread over many values, the other counting families only mimic continuous ones.
    telling = set(BENEFIT_OF_DOUBT) if distinct <= len(x) / 2 else {"poisson"}
    if distinct > 20:
        telling.discard("binomial")
    to_beat = measurements.contest.best + measurements.offset
    return any(
        score(fitted) < to_beat + BENEFIT_OF_DOUBT[fitted.name]
        for fitted in counts.contest.fits
        if fitted.name in telling
    )
