"""Telling a formula that only overflowed, far out where it is 0, from one that is at fault.

At z = 710, exp(z) * norm.pdf(z) is inf * 0, which is NaN, although the product is all but 0.
"""

import io
import re
from collections.abc import Callable

import numpy as np

from ..validation import Floats

Function = Callable[[Floats], Floats]

# These make NaN only from 0 or inf. A root or a logarithm makes it from a wrong argument.
ARITHMETIC = {"add", "subtract", "multiply", "divide", "reduce"}
# math.log's complaint about a density that has underflowed to 0, before and since Python 3.14.
DOMAIN_ERROR = re.compile("math domain error|expected a positive input")
PATHS = 32
NEGLIGIBLE = 1e-12
# One place would not do: an overflowing divisor gives a false 0 just before the NaN.
END_OF_PATH = np.linspace(0.8, 1, 9)


def is_out_of_range(error: Exception) -> bool:
    """Whether Python has raised an error where NumPy would have given inf or NaN."""
    is_domain_error = isinstance(error, ValueError) and DOMAIN_ERROR.match(str(error))
    return isinstance(error, ArithmeticError) or bool(is_domain_error)


def only_overflowed(g: Function, points: Floats) -> bool:
    """Does g fail here by overflow or division by 0 alone, or by inf * 0 and the like after it?"""
    log = io.StringIO()
    with np.errstate(all="log", under="ignore", call=log):
        has_nan = np.isnan(g(points)).any()
    events = log.getvalue().splitlines()
    invalid = {event.split()[-1] for event in events if "invalid" in event}
    return bool(invalid if has_nan else events) and invalid <= ARITHMETIC


def dies_away(g: Function, peak: Floats, height: float, failed: Floats) -> bool:
    """On the way from its peak to the points where it fails, has g long been negligible?"""
    # The nearest would show a fault amid the overflows, and the others one in another direction.
    nearest = abs(failed - peak).max(axis=1).argsort()
    bad = failed[np.union1d(nearest[:PATHS], np.arange(len(failed))[:PATHS])]
    good = np.tile(peak, (len(bad), 1))
    for _ in range(60):
        middle = good / 2 + bad / 2
        works = np.isfinite(g(middle))[:, None]
        good, bad = np.where(works, middle, good), np.where(works, bad, middle)
    approach = np.concatenate([good + (1 - share) * (peak - good) for share in END_OF_PATH])
    return bool((abs(g(approach)) <= NEGLIGIBLE * height).all())
