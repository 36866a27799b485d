"""Fitting one family to data by maximum likelihood."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..intake import observations
from ..laws import as_law
from ..samplers import Sampler
from ..validation import Floats, one_of
from .conclusion import rounded
from .families import FAMILIES
from .recipe import Recipe


@dataclass(frozen=True, repr=False, eq=False)
class Fit:
    """A distribution that was fitted to data, as `rv.fit` and `rv.fit_all` return it.

    Draw from its `sampler`. To test it, pass the Fit itself as the target of `rv.ks_test` or
    `rv.chi_square_test`, which then allow for the fitting. Lesson 11 explains why they must.

    Attributes
    ----------
    family : str
        The name of the family, such as "weibull".
    parameters : dict
        Each parameter's value, under the name that the family's sampler uses.
    sampler : Sampler
        A sampler with those parameters.
    data : array
        The values to which it was fitted.
    log_likelihood : float
        The sum over the data of ln f(x), where f is the fitted density or probability.
    known : dict
        The parameters that were given instead of estimated, such as a binomial's n.
    estimated : int
        The number of parameters that came from the data.
    aic : float
        2 * estimated - 2 * log_likelihood. Of two fits to the same data, prefer the lower.

    Examples
    --------
    >>> import rvcourse as rv
    >>> fitted = rv.fit([1, 2, 9], "exponential")
    >>> fitted.parameters, fitted.estimated
    ({'rate': 0.25}, 1)
    >>> round(fitted.sampler.sample(rng=[0.5]), 3)  # -ln(1 - 0.5) / 0.25
    2.773
    """

    family: str
    parameters: dict[str, float]
    sampler: Sampler
    data: Floats
    log_likelihood: float
    known: dict[str, float]

    @property
    def _recipe(self) -> Recipe:
        return Recipe(self.family, tuple(self.known.items()))

    @property
    def estimated(self) -> int:
        """The number of parameters that came from the data, leaving out the `known` ones."""
        return len(self.parameters) - len(self.known)

    @property
    def aic(self) -> float:
        """The information criterion of Akaike (1974): 2 * estimated - 2 * log_likelihood.

        It rewards a close fit and charges for each parameter, so lower is better. Only
        differences between fits to the same data mean anything. Lesson 15 uses it.
        """
        return 2 * self.estimated - 2 * self.log_likelihood

    @property
    def parameter_text(self) -> str:
        """The parameters as text, to four digits, such as "shape=2.102, scale=81.88"."""
        return ", ".join(f"{name}={rounded(value)}" for name, value in self.parameters.items())

    def was_fitted_to(self, data: Floats) -> bool:
        """Tell whether these are the values to which the distribution was fitted.

        The tests of fit ask this, because a distribution fits its own data unfairly well.

        Parameters
        ----------
        data : list of numbers
            The values to compare, in any order.

        Examples
        --------
        >>> import rvcourse as rv
        >>> fitted = rv.fit([1, 2, 9], "exponential")
        >>> fitted.was_fitted_to([9, 1, 2]), fitted.was_fitted_to([1, 2, 8])
        (True, False)
        """
        return len(data) == len(self.data) and np.allclose(
            np.sort(data), np.sort(self.data), rtol=1e-12, atol=0
        )

    def __repr__(self) -> str:
        return (
            f"{self.family}({self.parameter_text}) fitted to {len(self.data):,} values: "
            f"log-likelihood {self.log_likelihood:.1f}, AIC {self.aic:.1f}"
        )


def family_name(name: Any) -> str:
    """The name as the package spells it, from "Half-normal" or "Weibull" too."""
    if isinstance(name, str):
        name = name.strip().lower().replace("-", "_").replace(" ", "_")
    return one_of("family", name, FAMILIES)


def fit(data: Any, family: str, *, n: int | None = None) -> Fit:
    """Fit a family of distributions to data, by maximum likelihood.

    The parameters chosen are those that make the data most likely: they maximise the sum of
    ln f(x) over the data, where f is the family's density or probability. For an exponential
    that gives rate = 1 / average. For a normal it gives the average, and a variance that
    divides by the number of values, not by one fewer. The best member of a family may still fit
    badly, so test it.

    The method is due to Fisher (1922). Lesson 11 tests such fits, and lesson 15 builds a model
    on one. To compare several families, use `rv.fit_all`.

    Parameters
    ----------
    data : list of at least 2 numbers
        The observations, taken as exact. Turn durations into plain numbers first, in a unit of
        your choice; the fitted parameters are in terms of that unit.
    family : str
        The name of one of these samplers, which must be able to give every value in the data:

        any numbers           "normal", "cauchy", "uniform", "triangular"
        0 or more             "exponential", "half_normal"
        above 0               "gamma", "erlang", "weibull", "lognormal", "pareto"
        between 0 and 1       "beta", "power"
        whole numbers         "discrete_uniform"; from 0, "poisson" and "binomial";
                              from 1, "geometric"
    n : int >= 1, optional
        For "binomial" only: the number of trials, if you know it. Left out, it is estimated.

    Returns
    -------
    Fit
        It has `parameters`, `log_likelihood`, `aic`, and a `sampler` to draw from. It also
        serves as the target of `rv.ks_test` and `rv.chi_square_test`.

    Examples
    --------
    The average of 1, 2 and 6 is 3, so the rate is 1/3.

    >>> import rvcourse as rv
    >>> rv.fit([1, 2, 6], "exponential")
    exponential(rate=0.3333) fitted to 3 values: log-likelihood -6.3, AIC 14.6
    >>> rv.fit([2, 3, 4], "binomial", n=10).parameters
    {'n': 10, 'p': 0.3}
    >>> rv.fit(rv.dataset("bearings"), "weibull").parameter_text
    'shape=2.102, scale=81.88'
    """
    name = family_name(family)
    x = observations("data", data, fewest=2)
    if n is not None and name != "binomial":
        raise ValueError(f"n={n} is not allowed: n is the number of trials of a binomial.")
    try:
        return fit_checked(x, name, {} if n is None else {"n": n})
    except ValueError as reason:
        raise ValueError(f"Cannot fit {name}: {str(reason).rstrip('.')}.") from None


def fit_checked(x: Floats, name: str, known: dict[str, float]) -> Fit:
    """As ``fit``, for checked arguments. A ValueError holds only the reason."""
    family = FAMILIES[name]
    parameters = family.fit(x, **known)
    sampler = family.sampler(parameters)
    law = as_law(sampler)
    # Rounding can leave the largest value a hair beyond an end that was fitted to it.
    inside = np.clip(x, *law.support())
    with np.errstate(all="ignore"):
        log_likelihood = float(np.sum(law.logpmf(x) if family.discrete else law.logpdf(inside)))
    if not np.isfinite(log_likelihood):
        raise ValueError("the likelihood is not finite")
    return Fit(name, parameters, sampler, x, log_likelihood, known)
