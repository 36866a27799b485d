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
# The more it can look like rounded measurements, the less it gets.
BENEFIT_OF_DOUBT = {"poisson": 8, "binomial": 8, "discrete_uniform": 8, "geometric": 4}
LEAST_BENEFIT = 2
# Over more different values than this, a binomial is a rounded normal.
WIDEST_BINOMIAL = 20


@dataclass(frozen=True)
class Reading:
    contest: Contest
    recipes: Sequence[Recipe]
    sentence: str = ""
    offset: float = 0.0  # added to a score, it gives one that a count's can be set beside

    @property
    def best(self) -> float:
        return self.contest.best + self.offset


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
        if self.discrete is not None:
            return self._preferring(measurements, counting, x)
        if _look_like_counts(x, counts, measurements):
            return self._preferring(counts, measuring, x, _doubt(counts, measurements))
        return self._preferring(measurements, counting, x, _doubt(measurements, counts))

    def _preferring(
        self, chosen: Reading, others: Sequence[Recipe], x: Floats, doubt: str = ""
    ) -> Reading:
        """The chosen reading, with a word on the families of the other kind."""
        if not others:
            return chosen
        discrete, whole = not others[0].discrete, WHOLE.holds(x).all()
        kind = "counts" if discrete else "measurements"
        reason, sentence = f"the data are read as {kind}", chosen.sentence
        if whole:
            other_kind = "rounded measurements" if discrete else "counts"
            sentence = (
                f"These whole numbers are read as {kind}; for {other_kind}, pass "
                f"discrete={not discrete}. {doubt}{sentence}"
            )
        elif not discrete:
            reason = "the data are not whole numbers"
        set_aside = chosen.contest.set_aside | dict.fromkeys(map(fit_name, others), reason)
        contest = Contest(chosen.contest.fits, set_aside)
        return replace(chosen, contest=contest, sentence=sentence.strip())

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
    telling = counts.contest.fits
    if distinct > len(x) / 2:  # spread so thinly, the other families only mimic continuous ones
        telling = tuple(fitted for fitted in telling if fitted.name == "poisson")
    return any(
        score(fitted) < measurements.best + BENEFIT_OF_DOUBT.get(fitted.name, LEAST_BENEFIT)
        for fitted in telling
        if fitted.name != "binomial" or distinct <= WIDEST_BINOMIAL
    )


def _doubt(chosen: Reading, rival: Reading) -> str:
    """A sentence to say so, if the data hardly favour the chosen reading."""
    if not (chosen.contest.fits and rival.contest.fits):
        return ""
    # Measurements have no reason to share a Poisson's variance, so it need only be ahead.
    margin = 0 if chosen.contest.fits[0].name == "poisson" else CLEARLY_WORSE
    if rival.best >= chosen.best + margin:
        return ""
    return (
        f"It is a close call, as the {rival.contest.fits[0].name} would fit about as well, so "
        "decide by what the numbers mean. "
    )
