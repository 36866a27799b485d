"""Any distribution between two limits, by inversion."""

import math
from typing import Any

import numpy as np

from ..algorithms import inversion as plain
from ..display import format_value
from ..laws import FiniteLaw, as_law, is_discrete, shape
from ..laws.truncated import (
    RelativeDensity,
    Truncated,
    TruncatedCounts,
    TruncatedDensity,
    truncated_table,
)
from ..validation import real, refuse
from .base import Sampler
from .calls import Call, Named
from .finite import Discrete
from .inverse_transform import inversion
from .inversion_table import TableInversion
from .kinds import Formula
from .trace import Note


class Squeezed(Formula):
    """U is squeezed between the levels of the two limits, and then put into the quantile."""

    def __init__(self, law: Truncated, whole_name: str) -> None:
        self._given, self._whole_name = law, whole_name
        if isinstance(law, TruncatedCounts):
            self._dtype = np.int64

    def _formula(self, u: Any, note: Note) -> Any:
        law, level = self._given, note("U", u)
        if law.mass < 1:
            cdf = "1 - F" if law.from_the_right else "F"
            start, end = note(f"{cdf}(low)", law.start), note(f"{cdf}(high)", law.end)
            level = note(f"{cdf}(X)", start + u * (end - start))
        return np.asarray(law.value_at(level), self._dtype)[()]

    def _law(self) -> Any:
        return self._given

    def _plain(self) -> Call:
        law = self._given
        name = f"{self._whole_name}.{'isf' if law.from_the_right else 'ppf'}"
        quantile = Named(name, self._one_value_at)
        return Call(plain.truncated, quantile=quantile, start=law.start, end=law.end)

    def _one_value_at(self, level: float) -> Any:
        return np.asarray(self._given.value_at(level), self._dtype).item()


def inverted(law: Any, low: float, high: float, whole_name: str) -> Sampler:
    """A sampler that takes one uniform per value. ``whole_name`` is the law in a listing."""
    if is_discrete(law) and (table := truncated_table(law, low, high)) is not None:
        sampler = Discrete(table.values, table.probabilities, "left", "inversion")
        sampler._stated = table
        return sampler
    cut = TruncatedCounts(law, low, high) if is_discrete(law) else TruncatedDensity(law, low, high)
    if cut.mass == 1 or cut.is_accurate:
        return TableInversion(cut) if cut.searches_for_quantiles else Squeezed(cut, whole_name)
    if is_discrete(law) or len(shape(cut).atoms) or cut.resolution:
        raise ValueError(
            f"The probability between low={low:g} and high={high:g} is too small for the cdf of "
            "this distribution to resolve. Widen the limits, or give its density to "
            "rv.inversion(pdf=f, low=, high=)."
        )
    low, high = cut.support()
    return inversion(pdf=RelativeDensity(law, low, high), low=low, high=high)


def written(distribution: Any) -> str:
    """A sampler, a fit or another library's distribution, as one would type it."""
    family = getattr(getattr(distribution, "dist", None), "name", None)
    if family is None:
        text = str(getattr(distribution, "sampler", distribution))
        return type(distribution).__name__ if text.startswith("<") else " ".join(text.split())
    named = [f"{name}={format_value(value)}" for name, value in distribution.kwds.items()]
    return f"scipy.stats.{family}({', '.join([*map(format_value, distribution.args), *named])})"


def truncated(x: object, low: float = -math.inf, high: float = math.inf) -> Sampler:
    """Draw from a distribution, given that the value lies between two limits.

    It solves F(X) = F(low) + U (F(high) - F(low)), where F is the cdf of x, whatever method x
    itself uses. Nothing is rejected, so each value takes one uniform, even far out in a tail.
    This is not clipping, which would pile the values up at the limits. Lesson 09 teaches it.
    Where F has no formula for its inverse, as with a sum or a mixture, the inverse is interpolated
    as in ``rv.inversion(method="table")``.

    Parameters
    ----------
    x : sampler, fit or SciPy distribution
        The distribution before truncation, continuous or discrete.
    low, high : float
        The limits, in the unit of X. Both are included, which matters for a discrete
        distribution. Leave one out for no limit on that side.

    Examples
    --------
    >>> import rvcourse as rv
    >>> x = rv.truncated(rv.exponential(mean=10), low=3, high=6)
    >>> round(x.sample(rng=[0.23]), 2)
    3.61
    >>> party_size = rv.truncated(rv.poisson(mean=2), low=1)
    >>> round(party_size.target.mean(), 3)
    2.313
    """
    law, low, high = as_law(x, "x"), real("low", low), real("high", high)
    if isinstance(law, FiniteLaw) and not law.is_numeric:
        refuse("x", x, "give numbers, as labels have no limits to lie between")
    if high < low:
        refuse("high", high, f"not be below low={low}")
    part = getattr(x, "sampler", x)
    sampler = inverted(
        law, low, high, f"{part._in_code}.target" if isinstance(part, Sampler) else written(x)
    )
    limits = [
        f"{name}={format_value(end, 12)}"
        for name, end in (("low", low), ("high", high))
        if math.isfinite(end)
    ]
    sampler._description = f"truncated({', '.join([written(x), *limits])})"
    return sampler
