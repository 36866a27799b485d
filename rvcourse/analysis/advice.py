"""What a ranking should point out about its winner, and what to try instead."""

import numpy as np

from ..display import counted, format_value
from ..intake import Rounding, heaping_step
from ..validation import Floats
from .choice import CLEARLY_WORSE, Reading, Request
from .conclusion import Conclusion, shown_pvalue
from .contest import score
from .end_points import SHIFTABLE
from .fitting import Fit, fit_name
from .readings import FEW, is_coarse

MOST_STRAYS = 3  # distinct values
NOTICEABLE = 0.001  # of the draws


def about_strays(request: Request, reading: Reading, x: Floats) -> str:
    """Name the few values, if there are such, that rule out a family which would clearly win."""
    ranked = {fitted.name for fitted in reading.contest.fits}
    # Counts with a fraction among them were read as measurements, so try the counts too.
    counting = [recipe for recipe in request.recipes if recipe.discrete]
    tried = set()
    for recipe in [*reading.recipes, *counting]:
        held = recipe.holds(x)
        strays = tuple(np.unique(x[~held]).tolist())
        few = 0 < len(strays) <= MOST_STRAYS and (~held).mean() <= FEW
        if not few or strays in tried or fit_name(recipe) in ranked:
            continue
        tried.add(strays)
        fits = request.read(x[held]).contest.fits
        survivors = [score(fitted) for fitted in fits if fitted.name in ranked]
        count = int((~held).sum())
        # Cutting off a true tail favours a family that lacks it, by about 2 for each value cut.
        if fits and score(fits[0]) + CLEARLY_WORSE + 4 * count < min(survivors, default=np.inf):
            return (
                f"The {fits[0].name} would clearly fit best, but is ruled out by "
                f"{counted(count, 'value')} of {len(x):,}: {', '.join(map(format_value, strays))}. "
                "Check for a slip or a code for a missing value, and correct it or leave it out."
            )
    return ""


def about_negative_draws(winner: Fit) -> str:
    share = float(winner._recipe.cdf(np.nextafter(0, -1), winner.parameters))
    if winner.data.min() < 0 or share < NOTICEABLE:
        return ""
    return (
        f"The data hold no negative value, but {100 * share:.2g}% of the {winner.name}'s draws "
        "would be negative. If they cannot be, use rv.truncated(fit.sampler, low=0), or a family "
        "that starts at 0."
    )


def about_misfit(winner: Fit, test: Conclusion, shifts_tried: bool) -> str:
    remedy = _about_zeros(winner) or _remedies(winner, shifts_tried) + _about_heaps(winner.data)
    return (
        f"Even the best of these fits badly: the KS test rejects the {winner.name} "
        f"(p-value {shown_pvalue(test.pvalue)}). {remedy}"
    )


def _about_zeros(winner: Fit) -> str:
    values, counts = np.unique(winner.data, return_counts=True)
    # A falling density also makes 0 the commonest value, but not by so much.
    if values[0] != 0 or counts[0] <= 2 * counts[1:3].max(initial=0) + MOST_STRAYS:
        return ""
    return (
        f"Of the {len(winner.data):,} values, {counts[0]:,} are 0. If those are a group of their "
        "own, such as customers who did not wait, fit the other values alone, and mix that fit "
        "with rv.discrete([0]) by rv.composition."
    )


def _about_heaps(x: Floats) -> str:
    step = heaping_step(x)
    if step is None or not is_coarse(Rounding(step), x):
        return ""
    return (
        f" Also, multiples of {step:g} are too common, as when some values are rounded more "
        "coarsely than others, or to significant digits. That alone can cause a rejection, so "
        "judge by the plot, or round all the values to the coarsest step and fit again."
    )


def _remedies(winner: Fit, shifts_tried: bool) -> str:
    remedies = []
    if not shifts_tried and (winner.data.min() != 0 or winner.family not in SHIFTABLE):
        remedies.append("shift=True, if the values start at some point other than 0")
    remedies.append("a mixture (rv.composition), if the data come from several groups")
    if winner._recipe.discrete:
        remedies.insert(0, "discrete=False, if the values are rounded measurements")
        remedies.append("or rv.discrete, with the data's own frequencies")
    else:
        remedies.append("or rv.empirical(data)")
    return f"See rv.plots.fits(ranking), and try {'; '.join(remedies)}."
