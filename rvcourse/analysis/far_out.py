"""Telling a formula that only overflowed, far out where it is 0, from one that is at fault.

At z = 710, exp(z) * norm.pdf(z) is inf * 0, which is NaN, although the product is all but 0.
"""

import io
from collections.abc import Callable

import numpy as np

from ..validation import Floats

Function = Callable[[Floats], Floats]

# These make NaN only from 0 or inf. A root or a logarithm makes it from a wrong argument.
ARITHMETIC = {"add", "subtract", "multiply", "divide", "reduce"}
PATHS = 32
NEGLIGIBLE = 1e-12
# One place would not do: an overflowing divisor gives a false 0 just before the NaN.
END_OF_PATH = np.linspace(0.8, 1, 9)


def only_overflowed(g: Function, points: Floats) -> bool:
    """Do the NaNs at these points come from inf * 0, inf / inf, 0 / 0 and inf - inf alone?"""
    log = io.StringIO()
    with np.errstate(all="ignore", invalid="log", call=log):
        g(points)
    operations = {line.split()[-1] for line in log.getvalue().splitlines()}
    return bool(operations) and operations <= ARITHMETIC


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
