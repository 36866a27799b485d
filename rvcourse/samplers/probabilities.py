"""From the probabilities or weights that a user types, to the cdf that they would write down."""

from fractions import Fraction
from typing import Any

import numpy as np

from ..intake import numbers
from ..validation import Floats, refuse

ROUNDING = 4 * 2**-52


def _not_negative(name: str, given: Any) -> Floats:
    values = numbers(name, given)
    if (values < 0).any():
        refuse(f"{name}[{values.argmin()}]", values.min(), "not be negative")
    return values


def from_weights(name: str, given: Any) -> Floats:
    weights = _not_negative(name, given)
    if not weights.any():
        refuse(name, weights.tolist(), "not all be 0")
    weights = np.ldexp(weights, -np.frexp(weights.max())[1])  # exact, and the sum cannot overflow
    return np.asarray(weights / weights.sum())


def from_probabilities(given: Any) -> Floats:
    probabilities = _not_negative("probabilities", given)
    short = np.asarray(given).dtype in (np.float16, np.float32)
    total = probabilities.sum()
    if abs(total - 1) > (1e-5 if short else 5e-7):
        raise ValueError(
            f"probabilities must sum to 1, but they sum to {total:.8g}. "
            "If they are only in proportion, pass them as weights= instead."
        )
    return np.asarray(probabilities / total)


def cumulative(probabilities: Floats) -> Floats:
    """The cdf as it is on paper, where 0.1 + 0.2 is 0.3 and 1/7 + 2/7 is 3/7."""
    sums = np.cumsum(probabilities)
    # Recover what each addition rounded away (Knuth's two-sum), so that errors do not pile up.
    before = np.concatenate([[0], sums[:-1]])
    added = sums - before
    sums += np.cumsum((before - (sums - added)) + (probabilities - added))
    sums /= sums[-1]

    # A small probability that was written as 1 - p keeps the rounding error of p.
    simple, allowed = sums.round(12), np.maximum(ROUNDING * sums, 2**-54)
    if len(sums) <= 200:
        for i in np.flatnonzero(np.abs(simple - sums) > allowed):
            simple[i] = float(Fraction(sums[i]).limit_denominator(10**5))
    meant = (np.abs(simple - sums) <= allowed) & (simple > 0) & (simple < 1)
    return np.maximum.accumulate(np.where(meant, simple, np.minimum(sums, 1)))
