"""Whether a proposal can reach all of a target's probability."""

import math
from collections.abc import Iterable
from typing import Any, NoReturn

import numpy as np

from ..laws import is_discrete
from ..validation import Floats
from .survey import Survey
from .user_density import forgiving

NEGLIGIBLE = 1e-14  # a share of the probability that rounding in a cdf could account for


def no_finite_c(why: str) -> NoReturn:
    raise ValueError(f"No finite c exists: {why}.")


def check_kinds(survey: Survey) -> None:
    """The test f(Y)/(c g(Y)) compares two densities or two pmfs, and never one with the other."""
    target, (low, high) = survey.target, survey._asked
    if survey.low > survey.high:
        no_finite_c(f"the proposal never gives a value between {low:g} and {high:g}")
    if target is not None and is_discrete(target):
        if not survey.discrete:
            raise ValueError(
                "The target is discrete, and a continuous candidate would never hit its values. "
                "Use rv.rejection with a discrete proposal, such as rv.discrete_uniform."
            )
    elif survey.target_shape is not None:
        atoms = survey.target_shape.atoms
        if (inside := (atoms >= low) & (atoms <= high)).any():
            raise ValueError(
                f"The target gives the single value {atoms[inside][0]:g} a probability of "
                f"{survey.target_shape.masses[inside][0]:.3g}, which its density leaves out, so "
                "rejection would lose it. Draw from the target itself, or join its discrete and "
                "continuous parts with rv.composition."
            )
        if survey.discrete:
            raise ValueError(
                "The target is continuous, and a discrete proposal reaches only single values of "
                "it. Use a continuous proposal, such as rv.uniform or rv.cauchy."
            )
    if not survey.discrete:
        atoms = survey.proposal_shape.atoms
        if (favoured := atoms[survey.heights(atoms) > 0]).size:
            raise ValueError(
                f"The proposal gives the single value {favoured[0]:g} a probability, which its "
                "density leaves out, so that value would be accepted too often. Use a proposal "
                "that has only a density: for data with ties, rv.grouped in place of rv.empirical."
            )


def check_reach(survey: Survey) -> None:
    """Refuse a density that is positive where the proposal cannot follow."""
    low, high = survey._asked
    for edge, limit, name in (survey.low, low, "low"), (survey.high, high, "high"):
        if edge != limit and (place := _place_beyond(survey, edge, limit)) is not None:
            no_finite_c(
                f"the proposal's support is too small. It stops at {edge:g}, but the density is "
                f"positive at x={_told_from(place, [edge], 2)}. If the density should stop with "
                f"the proposal, pass {name}={edge:g}"
            )
    if (missing := _missing_outcome(survey) if survey.discrete else _missing_gap(survey)) is None:
        return
    no_finite_c(
        f"the proposal's support is too small. It never gives {missing}, where the density is "
        "positive. Use a proposal without that gap"
    )


def probability_between(law: Any, low: Any, high: Any) -> Any:
    """For a law without atoms. Of cdf and sf, the one that is near 0 keeps its digits."""
    below = law.cdf(low)
    return np.where(below < 0.5, law.cdf(high) - below, law.sf(low) - law.sf(high))


def formula_beyond(survey: Survey, x: Any) -> tuple[Floats, float]:
    """f at points that lead away from the range, and its area there.

    The area is infinite if the formula is plainly no density there, as 2x is not.
    """
    y = np.nan_to_num(forgiving(survey.f)(x), posinf=np.inf, neginf=-1)
    if survey.is_counting and y.any():
        y[x < _start_of_list(survey)] = 0
    with np.errstate(all="ignore"):
        area = float(y.sum() if survey.discrete else abs(np.trapezoid(y, x)))
        fades = y.min() >= 0 and y[-1] <= 1e-3 * y.max() and area / (survey.top or 1) < 1e200
    return y, area if fades else math.inf


def points_beyond(survey: Survey, edge: float, limit: float) -> Any:
    sign = 1 if limit > edge else -1
    if survey.discrete:
        x = (int(edge) if survey.is_counting else edge) + sign * np.arange(1, 1001)
    else:
        x = edge + sign * survey._spread * np.geomspace(1e-6, 1e6, 3000)
    return x[sign * x <= sign * limit]


def _place_beyond(survey: Survey, edge: float, limit: float) -> float | None:
    """A place between the proposal's edge and the user's limit where the target goes on.

    A formula such as 2x is often written without its range. It is taken to end with the proposal's
    support if it has area 1 there, or if it is plainly no density beyond.
    """
    known = survey.target_shape
    if known is not None and survey.discrete:
        asked = (known.atoms >= survey._asked[0]) & (known.atoms <= survey._asked[1])
        lost = known.masses * asked * (known.atoms > edge if limit > edge else known.atoms < edge)
        is_cut = lost.sum() > NEGLIGIBLE * known.masses[asked].sum()
        return float(known.atoms[lost.argmax()]) if is_cut else None
    x = points_beyond(survey, edge, limit)
    y, beyond = formula_beyond(survey, x) if x.size else (x, 0.0)
    place = float(x[y >= y.max() / 2][-1]) if (y > 0).any() else None
    if known is not None:
        start, end = sorted([edge, limit])
        if not _has_probability(survey, start, end):
            return None
        return place or float(survey.target.ppf(survey.target.cdf([start, end]).mean()))
    if place is None or math.isfinite(limit):
        return place
    if math.isinf(beyond):
        return None
    error = abs(survey.area - 1)
    return None if error < 0.01 and abs(survey.area + beyond - 1) >= error else place


def _has_probability(survey: Survey, low: Any, high: Any) -> Any:
    whole = probability_between(survey.target, *survey._asked)
    return probability_between(survey.target, low, high) > NEGLIGIBLE * whole


def _missing_outcome(survey: Survey) -> str | None:
    x = survey.outcomes[survey.log_proposal(survey.outcomes) == -np.inf]
    missing = x[forgiving(survey.f)(x) > 0]
    return f"x={_told_from(missing[0], survey.glance.x, 4)}" if missing.size else None


def _missing_gap(survey: Survey) -> str | None:
    gaps = survey.proposal_shape.gaps(survey.low, survey.high)
    if not gaps.size:
        return None
    if survey.target_shape is not None:
        missing = gaps[_has_probability(survey, *gaps.T)]
    else:
        insides = np.linspace(*gaps.T, 34)[1:-1]
        missing = gaps[(forgiving(survey.f)(insides) > 0).any(axis=0)]
    if not missing.size:
        return None
    start, end = missing[0]
    return f"a value between {_told_from(start, [end], 4)} and {_told_from(end, [start], 4)}"


def _start_of_list(survey: Survey) -> float:
    """Where a pmf that looks up a list begins. Below that, Python reads the list from its end."""
    if math.isfinite(survey._asked[0]):
        return -math.inf
    function = getattr(survey.f.function, "function", survey.f.function)

    def entries(outcomes: Iterable[int]) -> list[object] | None:
        found = []
        try:
            for k in outcomes:
                if k > survey._asked[1]:
                    return found
                found.append(function(k))
        except Exception as error:
            return found if isinstance(error, IndexError) else None
        return None

    low = int(survey.low)
    below = entries(range(low - 1, low - 1002, -1))
    if not below or (above := entries(range(low, low + 2002))) is None:
        return -math.inf
    twice = below[::-1] + above
    length = len(twice) // 2
    return low - len(below) + length if twice[:length] == twice[length:] else -math.inf


def _told_from(x: float, others: Any, least_digits: int) -> str:
    """x with enough digits to show how far it is from the nearest of the others."""
    distance = np.abs(np.asarray(others) - x).min(initial=np.inf)
    texts = (f"{x:.{digits}g}" for digits in range(least_digits, 17))
    return next((t for t in texts if abs(float(t) - x) < distance / 10), repr(float(x)))
