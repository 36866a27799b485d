"""Distributions of other libraries, and fits, wherever a sampler is wanted."""

import math

from ..laws import as_law
from ..validation import refuse
from .base import Sampler
from .truncation import inverted, written


def as_sampler(name: str, given: object) -> Sampler:
    """A sampler, a fit's sampler, or a distribution that is then drawn by inversion."""
    given = getattr(given, "sampler", given)
    if isinstance(given, Sampler):
        return given
    if not hasattr(given, "cdf"):
        refuse(name, given, "be a sampler, such as rv.exponential(rate=1), or a SciPy distribution")
    law = as_law(given, name)
    sampler = inverted(law, -math.inf, math.inf, written(given))
    sampler._stated, sampler._description = law, written(given)
    sampler._in_code = f"rv.truncated({sampler})"  # without limits, it is this very sampler
    return sampler
