"""The inverse transform for a user's own quantile function or cdf."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..algorithms.inversion import inverse_transform, inversion_by_bisection
from ..laws.cdf import CdfLaw
from ..laws.quantile import QuantileLaw
from ..validation import real
from .base import Sampler
from .calls import Call, Named, function_name
from .kinds import Formula
from .trace import Note


class Inversion(Formula):
    def __init__(self, law: QuantileLaw | CdfLaw) -> None:
        self._given = law

    def _formula(self, u: Any, note: Note) -> Any:
        law = self._given
        quantile = law.value_at if isinstance(law, QuantileLaw) else law.ppf
        return quantile(np.atleast_1d(note("U", u))).reshape(np.shape(u))[()]

    def _law(self) -> Any:
        return self._given

    def _plain(self) -> Call:
        law = self._given
        if isinstance(law, QuantileLaw):
            quantile = Named(function_name(law._quantile.function), law.one_value_at)
            return Call(inverse_transform, quantile=quantile)
        cdf, (low, high) = Named(function_name(law._function.function), law.cdf), law.support()
        return Call(inversion_by_bisection, cdf=cdf, low=low, high=high)


def inversion(
    *,
    quantile: Callable[..., Any] | None = None,
    cdf: Callable[..., Any] | None = None,
    low: float = -math.inf,
    high: float = math.inf,
) -> Sampler:
    """Draw from a distribution of your own by the inverse transform: solve F(X) = U.

    The method is von Neumann's (1947), and takes one uniform per value. Lesson 02 teaches it.
    Your function may be written for one number or, much faster, for a NumPy array.

    Parameters
    ----------
    quantile : function of u
        The inverse of the cdf, monotone for 0 < u < 1. Then X = quantile(U). Give either this
        or ``cdf``.
    cdf : function of x
        F itself, rising from 0 to 1. The equation is then solved numerically for every value.
    low, high : float
        The range on which the formula of ``cdf`` holds, in the unit of X, with low < high.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.inversion(quantile=lambda u: u**0.5).sample(rng=[0.25])
    0.5
    >>> rv.inversion(cdf=lambda x: x**2, low=0, high=1).sample(rng=[0.25])
    0.5
    """
    if quantile is not None and cdf is None:
        if (low, high) != (-math.inf, math.inf):
            law = QuantileLaw(quantile)
            if law.ppf(1e-6) < real("low", low) or law.ppf(1 - 1e-6) > real("high", high):
                raise ValueError(f"quantile gives values outside low={low} and high={high}.")
        return Inversion(QuantileLaw(quantile))._called("inversion", quantile=quantile)
    if cdf is not None and quantile is None:
        return Inversion(CdfLaw(cdf, low, high))._called("inversion", cdf=cdf, low=low, high=high)
    raise ValueError("Give exactly one of quantile and cdf.")
