"""Families whose end points are fitted too, and what a fitted end point costs in a ranking."""

import math
from bisect import bisect_left
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache, partial

import numpy as np
from scipy import optimize

from ..validation import Floats
from .families import ENDS, FAMILIES, REAL, WHOLE, Family
from .likelihood import Parameters

# These start at 0. The others have a location or an end point of their own.
SHIFTABLE = (
    *("exponential", "gamma", "erlang", "weibull", "lognormal", "half_normal"),
    *("poisson", "geometric", "negative_binomial"),
)
# Gaps between an end point and the data, in standard deviations of the data.
NARROWEST, WIDEST = 1e-9, 300
LEAST_PRICE = 2


@cache
def shifted(name: str) -> Family:
    """The family of shift + X."""
    family = FAMILIES[name]
    # Where the density is highest at 0, the best shift is the smallest value.
    abrupt = name in ("exponential", "half_normal", "geometric")

    def estimate(x: Floats, **known: float) -> Parameters:
        if abrupt or known.get("k") == 1:
            return given(x, known, int(x.min()) if family.discrete else x.min())
        if family.discrete:
            return _whole_shift(family, x)
        return _with_ends(moved, x, partial(given, x, known))

    def given(x: Floats, known: Parameters, shift: float) -> Parameters:
        return family.estimate(x - shift, **known) | {"shift": shift}

    moved = replace(
        family,
        support=WHOLE if family.discrete else REAL,
        estimate=estimate,
        formula=lambda x, shift, **own: family.cdf(x - shift, **own),
        log_density=lambda x, shift, **own: family.log_density(x - shift, **own),
        standard={**family.standard, "shift": 0} if abrupt and family.standard else None,
        resamples=family.resamples if abrupt else 199,
        ends=("shift",),
    )
    return moved


def _scaled_beta(x: Floats) -> Parameters:
    def given(low: float, high: float) -> Parameters:
        return BETA.estimate((x - low) / (high - low)) | {"low": low, "high": high}

    return _with_ends(SCALED_BETA, x, given)


BETA = FAMILIES["beta"]
SCALED_BETA = Family(
    "beta",
    REAL,
    _scaled_beta,
    lambda x, a, b, low, high: BETA.cdf((x - low) / (high - low), a=a, b=b),
    lambda x, a, b, low, high: (
        BETA.log_density((x - low) / (high - low), a, b) - np.log(high - low)
    ),
    resamples=99,
    ends=ENDS,
)


def _with_ends(family: Family, x: Floats, given: Callable[..., Parameters]) -> Parameters:
    """Search for the end points, where ``given`` fits the other parameters for any choice of them.

    A density that is infinite at an end makes the likelihood grow without bound as that end nears
    the data. Such an end is put where 1/(n + 1) of the probability lies beyond the data, which is
    the share to be expected there. If k values tie for the extreme, the share is that of the middle
    one, (k + 1)/2 times as much, so that they cannot all profit from the infinite density.
    """
    sides, unit = len(family.ends), x.std()
    extremes, outwards = np.array([x.min(), x.max()])[:sides], np.array([-1, 1])[:sides]
    least_gap = 4 * np.spacing(abs(x).max()) / unit
    floor, ceiling = math.log(max(NARROWEST, least_gap)), math.log(WIDEST)
    if floor > -3:
        raise ValueError("the values are too nearly equal")

    def fitted(log_gaps: Floats) -> Parameters:
        return given(*(extremes + outwards * unit * np.exp(log_gaps)))

    def loss(log_gaps: Floats) -> float:
        return -float(family.log_density(x, **fitted(log_gaps)).sum())

    simplex = -1 - np.vstack([np.zeros(sides), np.eye(sides) / 2])
    options = {"initial_simplex": simplex, "xatol": 1e-2, "fatol": 1e-3}
    log_gaps: Floats = optimize.minimize(
        loss, simplex[0], method="Nelder-Mead", bounds=[(floor, ceiling)] * sides, options=options
    ).x
    if log_gaps.max() > ceiling - 1:
        raise ValueError(
            "the likelihood keeps rising as the end point moves away, so the data show no such end"
        )

    def excess(log_gap: float, side: int) -> float:
        log_gaps[side] = log_gap
        below = float(family.cdf(extremes[side], **fitted(log_gaps)))
        rank = (np.count_nonzero(x == extremes[side]) + 1) / 2
        return float((1 - below if side else below) - rank / (len(x) + 1))

    for side in 2 * np.flatnonzero(log_gaps < floor + 1).tolist():  # each end moves the other
        reach = math.log(least_gap), 0.0
        if excess(reach[1], side) > 0 > excess(reach[0], side):
            log_gaps[side] = optimize.brentq(excess, *reach, args=(side,), xtol=1e-2)
    return fitted(log_gaps)


def _whole_shift(family: Family, x: Floats) -> Parameters:
    values, counts = np.unique(x, return_counts=True)

    def fitted(gap: int) -> Parameters:
        return family.estimate(x - (values[0] - gap))

    def loss(gap: int) -> float:
        try:
            return -float(family.log_density(values - (values[0] - gap), **fitted(gap)) @ counts)
        except ValueError:  # the gap has lifted a negative binomial's mean to its variance
            return math.inf

    gaps = range(int(min(4 * x.var() + 1, 2**53)))  # a Poisson's gap is at most about the variance
    gap = bisect_left(gaps, True, key=lambda gap: loss(gap + 1) >= loss(gap))
    return fitted(gap) | {"shift": int(values[0] - gap)}


def end_price(family: Family, parameters: Mapping[str, float], x: Floats, step: float) -> float:
    """What the fitted end points add to the AIC, where x was recorded in steps of ``step``.

    An ordinary parameter is found to within about 1/sqrt(n), but an end near which F grows as t^a
    to within (2n)^(-1/a). As in the BIC, each is charged twice the logarithm of its precision,
    which for the end is (2/a - 1) ln 2n more, nearly. No end is found more closely than a step.
    """
    width = float(np.ptp(x))
    places = min(len(x), width / step + 1) if step else len(x)
    price = 0.0
    for side, name in enumerate(family.ends):
        power = 1.0
        if not family.discrete:
            inside = parameters[name] + (-1) ** side * width * np.array([1e-3, 2e-3])
            nearer, further = abs(side - family.cdf(inside, **parameters))
            power = max(1, math.log2(further / nearer)) if nearer > 0 else math.inf
        price += max(LEAST_PRICE, (2 / power - 1) * math.log(2 * places))
    # Counts that fill every step several times over show their ends as they are.
    return price * min(1, 2 * places / len(x)) if family.discrete else price
