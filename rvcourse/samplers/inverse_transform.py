"""The inverse transform for a user's own quantile function, cdf or density."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..algorithms.inversion import inverse_transform, inversion_by_bisection
from ..laws import as_law, is_discrete, shape
from ..laws.base import Law
from ..laws.cdf import CdfLaw
from ..laws.explored import LEVELS
from ..laws.mass_search import law_of_density
from ..laws.quantile import QuantileLaw
from ..laws.user_functions import vectorised
from ..validation import one_of, ordered, real, refuse
from .base import Sampler
from .calls import Call, Named, function_name
from .inversion_table import ByInversion, TableInversion
from .trace import Note
from .user_density import is_distribution


class Inversion(ByInversion):
    def _formula(self, u: Any, note: Note) -> Any:
        law = self._given
        quantile = law.value_at if isinstance(law, QuantileLaw) else law.ppf
        return quantile(np.atleast_1d(note("U", u))).reshape(np.shape(u))[()]

    def _plain(self) -> Call:
        law = self._given
        if isinstance(law, QuantileLaw):
            quantile = Named(function_name(law._quantile.function), law.one_value_at)
            return Call(inverse_transform, quantile=quantile)
        low, high = law.support()
        return Call(inversion_by_bisection, cdf=self._plain_cdf, low=low, high=high)


def inversion(
    *,
    quantile: Callable[..., Any] | None = None,
    cdf: Callable[..., Any] | None = None,
    pdf: Any = None,
    low: float = -math.inf,
    high: float = math.inf,
    method: str | None = None,
) -> Sampler:
    """Draw from a distribution of your own by the inverse transform: solve F(X) = U.

    X is the least x with F(x) >= U, so F may have jumps and level stretches. The method is von
    Neumann's (1947), and takes one uniform per value. Lesson 02 teaches it. Your function may be
    written for one number, for a NumPy array, which is faster, or as a SymPy expression.

    Parameters
    ----------
    quantile : function of u
        The inverse of the cdf, monotone for 0 < u < 1. Then X = quantile(U). Give one of this,
        ``cdf`` and ``pdf``.
    cdf : function of x
        F itself, rising to 1. If F(low) is above 0, X equals ``low`` with that probability.
    pdf : function of x, sampler or SciPy distribution
        The density. It is integrated numerically, and need not have area 1. A peak far narrower
        than its distance from 0 can be missed, unless ``low`` and ``high`` lie close around it.
    low, high : float
        The range on which the formula of ``cdf`` or ``pdf`` holds, in the unit of X, with
        low < high. Either may be infinite. The formula is never called outside it.
    method : "bisection" or "table", optional
        "bisection", the default for ``cdf``, solves the equation anew for every value, to the
        last bit. "table", the default for ``pdf``, interpolates the inverse once, so that
        |F(X) - U| <= 1e-10, and is then far faster. Its trace shows the cell, from a to b, in
        which X is interpolated.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.inversion(quantile=lambda u: u**0.5).sample(rng=[0.25])
    0.5
    >>> rv.inversion(cdf=lambda x: x**2, low=0, high=1).sample(rng=[0.25])
    0.5
    >>> round(rv.inversion(pdf=lambda x: x, low=0, high=1).sample(rng=[0.25]), 8)
    0.5
    """
    if sum(given is not None for given in (quantile, cdf, pdf)) != 1:
        raise ValueError("Give exactly one of quantile, cdf and pdf.")
    limits = real("low", low), real("high", high)
    ordered(*limits)
    if quantile is not None:
        if method is not None:
            refuse("method", method, "be left out with quantile, which leaves nothing to solve")
        return _by_quantile(quantile, *limits)._called("inversion", quantile=quantile)
    default = "table" if cdf is None else "bisection"
    chosen = one_of("method", default if method is None else method, ["bisection", "table"])
    law = _law_of_pdf(pdf, *limits) if cdf is None else CdfLaw(cdf, *limits)
    sampler = TableInversion(law) if chosen == "table" else Inversion(law)
    return sampler._called("inversion", cdf=cdf, pdf=pdf, low=low, high=high, method=method)


def _by_quantile(quantile: Callable[..., Any], low: float, high: float) -> Inversion:
    law = QuantileLaw(quantile)
    if law.ppf(1e-6) < low or law.ppf(1 - 1e-6) > high:
        raise ValueError(f"quantile gives values outside low={low} and high={high}.")
    return Inversion(law)


def _law_of_pdf(pdf: Any, low: float, high: float) -> Law:
    """A function is integrated. A distribution knows its cdf, unless the limits cut it off."""
    if not is_distribution(pdf):
        return law_of_density(vectorised(pdf, "pdf"), low, high, hints=np.empty(0))
    law = as_law(pdf, "pdf")
    if is_discrete(law) or shape(law).atoms.size:
        refuse("pdf", pdf, "have a density and no atoms. Give its cdf as cdf= instead")
    start, end = map(float, law.support())
    if low <= start and end <= high:
        return CdfLaw(law.cdf, start, end)
    if not max(low, start) < min(high, end):
        raise ValueError(f"pdf has no probability between low={low:g} and high={high:g}.")
    hints = np.append(law.ppf(LEVELS), shape(law).stretches)
    density = vectorised(law.pdf, "pdf")
    return law_of_density(density, max(low, start), min(high, end), hints[np.isfinite(hints)])
