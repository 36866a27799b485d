"""The least c with f <= c g, or the reason why there is none.

The ratio f/g is surveyed on a fine grid and each promising peak is then climbed, since a local
optimiser alone would stop on the nearest peak rather than the highest.
"""

import math
from typing import Any

import numpy as np

from ..validation import HUGE, TINY, Floats
from .reach import check_kinds, check_reach, no_finite_c
from .survey import FADED, RESCALE, Survey

UNDERFLOWING = 1e-290


def check_density(survey: Survey) -> None:
    """Refuse what no envelope could serve, even one that may be too low."""
    check_kinds(survey)
    if (survey.glance.y >= TINY).any() or survey.top >= TINY:
        return
    name, where = survey.f.name, f"between {survey.low:g} and {survey.high:g}"
    if survey.top > 0:
        raise ValueError(
            f"{name} underflows: {where} it reaches only {survey.top:.2g}, where a float has lost "
            f"its digits. A constant factor does not matter, so {RESCALE}."
        )
    check_reach(survey)
    raise ValueError(
        f"{name} is zero everywhere {where}, so no candidate would ever be accepted. If it has a "
        "very narrow peak, bring the limits close to it. If it underflows, as a product of many "
        f"small factors does, {RESCALE}."
    )


def highest_ratio(survey: Survey, *, in_box: bool) -> tuple[float, float]:
    """Where f/g is greatest, and its value there."""
    check_reach(survey)
    x = survey.scan.x
    ratios = _log_ratio(survey, x, survey.scan.y)
    if not survey.discrete:  # g may vanish at single points; _check_poles looks beside them
        lone = np.isposinf(ratios)
        lone &= ~(np.append(lone[1:], False) | np.append(False, lone[:-1]))
        ratios[lone] = -np.inf
    _check_tails(survey, x, ratios)
    if np.isposinf(ratios).any():
        no_finite_c(
            f"the proposal's support is too small. It never gives x={x[ratios.argmax()]:.4g}, "
            "where the density is positive"
        )
    if not survey.discrete:
        x, ratios = _climb(survey, _summits_in(x, np.exp(ratios - ratios.max())))
        _check_poles(survey, [*x, *filter(math.isfinite, (survey.low, survey.high))], in_box)
    place = float(x[ratios.argmax()])
    if ratios.max() > math.log(HUGE) - 1:
        if in_box:
            no_finite_c(f"the box's area overflows. Divide {survey.f.name} by a constant")
        no_finite_c(f"the density dwarfs the proposal at x={place:.4g}")
    return place, math.exp(ratios.max())


def _log_ratio(survey: Survey, x: Any, f: Any) -> Any:
    """ln(f/g), or minus infinity where f has underflowed or cannot be computed."""
    least = max(min(UNDERFLOWING, FADED * survey.top), 1e-6 * TINY)
    with np.errstate(all="ignore"):
        return np.where((f > least) & np.isfinite(f), np.log(f) - survey.log_proposal(x), -np.inf)


def _summits_in(x: Floats, y: Floats, most: int = 1000) -> Floats:
    """The most promising local maxima, each as a row of the three grid points around it."""
    before, after = np.append(0, y[:-1]), np.append(y[1:], 0)
    tops = np.flatnonzero((y > before) & (y >= after))
    # A point far above a neighbour may sit on the flank of something much higher.
    promise = 2 * y[tops] - np.minimum(before, after)[tops]
    tops = np.append(tops[np.argsort(-promise)[:most]], y.argmax())
    return x[np.clip(tops[:, None] + [-1, 0, 1], 0, len(x) - 1)]


def _climb(survey: Survey, trio: Floats) -> tuple[Floats, Floats]:
    """Close in on each summit, keeping the best point so far between two neighbours."""
    climbers_after = {1: 40, 5: 5}
    for turn in range(16):
        sides = np.linspace(trio[:, :2], trio[:, 1:], 5)
        x = np.concatenate([sides[:, :, 0], sides[1:, :, 1]]).T
        ratios = _log_ratio(survey, x, survey.heights(x))
        ratios = np.nan_to_num(ratios, nan=-np.inf, posinf=-np.inf, neginf=-np.inf)
        best = np.where(ratios[:, 4] >= ratios.max(axis=1), 4, ratios.argmax(axis=1))
        trio = np.take_along_axis(x, np.clip(best[:, None] + [-1, 0, 1], 0, 8), axis=1)
        if turn in climbers_after:
            trio = trio[np.argsort(-ratios.max(axis=1))[: climbers_after[turn]]]
    return trio[:, 1], ratios.max(axis=1)


def _check_poles(survey: Survey, places: list[float], in_box: bool) -> None:
    """At a pole, each thousandfold approach gains as much as the last. At a peak, less."""
    for place in places:
        gaps = max(survey._spread, abs(place)) * np.array([1e-6, 1e-9, 1e-12])
        x = np.array([place - gaps, place + gaps])
        logs = _log_ratio(survey, x, survey.heights(x)).max(axis=0)
        if not np.isfinite(logs).all():
            continue
        far, near, nearest = np.exp(logs - logs.max())
        if near > far and nearest - near > max(0.8 * (near - far), 1e-3):
            shown = round(place / survey._spread, 9) * survey._spread + 0.0
            if survey.f.name == "rate":
                raise ValueError(
                    f"rate is unbounded near time {shown:.4g}, so no max_rate is enough. Cap it."
                )
            what = "density" if in_box else "ratio of density to proposal"
            advice = ", so no height is enough" if in_box else ""
            no_finite_c(f"the {what} is unbounded near x={shown:.4g}{advice}")


def _check_tails(survey: Survey, grid: Floats, ratios: Floats) -> None:
    """Refuse if f/g is still climbing where f has faded out of reach."""
    seen = ratios > -np.inf
    x, ratios, centre = grid[seen], ratios[seen], survey._quantiles[512]
    for end, limit in (0, survey.low), (-1, survey.high):
        inner = np.abs(x - centre) <= abs(x[end] - centre) / 2
        if math.isfinite(limit) or not inner.any():
            continue
        still_climbing = ratios[end] > min(ratios[inner].max() + 0.01, 1e300)
        faded = survey.heights(x[end]) < max(FADED * survey.top, TINY)
        if still_climbing and (faded or x[end] == grid[end]):
            no_finite_c(
                "the proposal's tails are too light. The ratio of density to proposal grows "
                f"without limit as x goes to {limit}"
            )
