"""Questions that the tests of fit ask of a target law."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ..laws import FiniteLaw, is_discrete, shape
from ..validation import Floats

# Numbers this close, relative to their size, are one number on paper: 0.1 + 0.2 and 0.3.
ROUNDING = 4 * np.finfo(float).eps
SHORT_ROUNDING = 2 * float(np.finfo(np.float32).eps)
NEGLIGIBLE = 1e-9


def has_labels(law: Any) -> bool:
    """Whether the law's outcomes are something other than numbers."""
    return isinstance(law, FiniteLaw) and not law.is_numeric


def atoms(law: Any) -> Floats:
    """The values with a probability of their own, unless the law is discrete and no table."""
    if isinstance(law, FiniteLaw):
        return law.values.astype(float)
    return np.empty(0) if is_discrete(law) else shape(law).atoms


def as_on_paper(x: Floats, law: Any) -> Floats:
    """Move values that miss an atom, or an end of the support, only by the error of floats."""
    if is_discrete(law) and not isinstance(law, FiniteLaw):
        whole = x.round()
        near = (abs(x - whole) <= 1e-10 + ROUNDING * abs(whole)) & (x != whole)
        return np.where(near & impossible(x, law), whole, x) if near.any() else x
    form = shape(law)
    marks = np.union1d(form.atoms, form.stretches[np.isfinite(form.stretches)])
    if not len(marks) or not len(x):
        return x
    nearest = marks[np.searchsorted(marks[:-1] / 2 + marks[1:] / 2, x)]
    miss = abs(x - nearest)
    spacing = np.diff(marks).min() if len(marks) > 1 else np.ptp(x)
    # Sums of decimals, and values that have been through float32, miss by more than the last bit.
    near = miss <= np.clip(SHORT_ROUNDING * abs(nearest), 1e-10 * spacing, 1e-3 * spacing)
    with np.errstate(over="ignore"):
        near &= ~form.has_density_at(x) | (np.isin(nearest, form.atoms) & (x == np.float32(x)))
    return np.where(near | (miss <= ROUNDING * abs(nearest)), nearest, form.on_paper(x))


def impossible(x: Floats, law: Any) -> NDArray[np.bool_]:
    """Which values the law could never give."""
    if is_discrete(law):
        values, places = np.unique(x, return_inverse=True)
        return np.asarray(law.pmf(values) == 0)[places]
    form = shape(law)
    return np.asarray(~form.has_density_at(x) & ~np.isin(x, form.atoms))


def cdf(law: Any, x: Floats) -> Floats:
    chances = np.asarray(law.cdf(x), float)
    if is_discrete(law) and np.isnan(chances).any():  # SciPy's hypergeom, between integers
        return np.asarray(law.cdf(np.floor(x)), float)
    return chances


def cdf_limits(law: Any, x: Floats) -> tuple[Floats, Floats]:
    """P(X < x) and P(X <= x), which differ where the cdf jumps."""
    upper = cdf(law, x)
    if is_discrete(law):
        lower = upper - law.pmf(x)
    else:
        form, lower = shape(law), upper.copy()
        jumps = np.isin(x, form.atoms)
        lower[jumps] -= form.masses[np.searchsorted(form.atoms, x[jumps])]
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
