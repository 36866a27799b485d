"""Questions that the tests of fit ask of a target law."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ..laws import FiniteLaw, is_discrete
from ..validation import Floats

# Numbers this close, relative to their size, are one number on paper: 0.1 + 0.2 and 0.3.
ROUNDING = 4 * np.finfo(float).eps
NEGLIGIBLE = 1e-9


def has_labels(law: Any) -> bool:
    """Whether the law's outcomes are something other than numbers."""
    return isinstance(law, FiniteLaw) and not law.is_numeric


def as_on_paper(x: Floats, law: Any) -> Floats:
    """Move values that miss an outcome of a table, or an end of the support, only by rounding."""
    marks = np.unique(np.array(law.values if isinstance(law, FiniteLaw) else law.support(), float))
    marks = marks[np.isfinite(marks)]
    if not len(marks):
        return x
    nearest = marks[np.searchsorted(marks[:-1] / 2 + marks[1:] / 2, x)]
    spacing = np.diff(marks).min() if len(marks) > 1 else 0.0
    tolerance = np.maximum(ROUNDING * abs(nearest), 1e-10 * spacing * isinstance(law, FiniteLaw))
    return np.where(abs(x - nearest) <= tolerance, nearest, x)


def impossible(x: Floats, law: Any) -> NDArray[np.bool_]:
    """Which values the law could never give."""
    if is_discrete(law):
        values, places = np.unique(x, return_inverse=True)
        return np.asarray(law.pmf(values) == 0)[places]
    low, high = law.support()
    return np.asarray((x < low) | (x > high))


def cdf(law: Any, x: Floats) -> Floats:
    chances = np.asarray(law.cdf(x), float)
    if is_discrete(law) and np.isnan(chances).any():  # SciPy's hypergeom, between integers
        return np.asarray(law.cdf(np.floor(x)), float)
    return chances


def cdf_limits(law: Any, x: Floats) -> tuple[Floats, Floats]:
    """P(X < x) and P(X <= x), which differ where the cdf jumps."""
    upper = cdf(law, x)
    # A shifted SciPy law rounds the number just below x back to x, so prefer the pmf.
    lower = upper - law.pmf(x) if is_discrete(law) else law.cdf(np.nextafter(x, -np.inf))
    if np.isnan(lower + upper).any():
        place = x[np.isnan(lower + upper).argmax()]
        raise ValueError(f"The target's cdf is NaN at {place:g}: check the target's parameters.")
    return np.clip(lower, 0, upper), upper


def outcomes(law: Any, most: int, rarest: float) -> Floats | None:
    """A discrete law's values, down to a probability of ``rarest``; None if there are too many."""
    found = np.empty(0)
    levels = special.expit(np.linspace(-6, 6, 41))  # crowded towards both tails
    while len(levels):
        grown = np.union1d(found, law.ppf(levels))
        if len(grown) > most:
            return None
        if len(grown) == len(found):
            break
        found = grown
        # Look next in the middle of each stretch of probability not yet accounted for.
        lower, upper = cdf_limits(law, found)
        starts, ends = np.append(0, upper), np.append(lower, 1)
        levels = ((starts + ends) / 2)[ends - starts > rarest]
    return found
