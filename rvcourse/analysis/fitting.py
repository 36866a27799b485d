"""Fitting one family to data."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..display import format_value
from ..intake import observations, stated_rounding
from ..samplers import Sampler
from ..validation import Floats, integer, one_of, refuse, warn
from .conclusion import DIGITS
from .end_points import SHIFTABLE
from .families import FAMILIES
from .recipe import Recipe
from .standard_errors import standard_errors

# A parameter is shown to enough digits that its rounding moves the cdf by less than this.
VISIBLE = 0.01


@dataclass(frozen=True, repr=False, eq=False)
class Fit:
    """A distribution that was fitted to data, as `rv.fit` and `rv.fit_all` return it.

    Draw from its `sampler`. To test it, pass the Fit itself as the target of `rv.ks_test` or
    `rv.chi_square_test`, which then allow for the fitting. Lesson 11 explains why they must.

    Attributes
    ----------
    family : str
        The name of the family, such as "weibull".
    name : str
        The same, or "shifted weibull" for a fit with a shift. A ranking knows it by this name.
    parameters : dict
        Each parameter's value, under the name that the family's sampler uses, and any "shift".
    stderr : dict
        Each parameter's standard error.
    sampler : Sampler
        A sampler with those parameters.
    data : array
        The values to which it was fitted.
    log_likelihood : float
        The sum over the data of ln f(x), where f is the fitted density or probability. For
        rounded data, f is the probability of the interval for which the value stands.
    known : dict
        The parameters that were given instead of estimated, such as a binomial's n.
    estimated : int
        The number of parameters that came from the data.
    aic : float
        2 * estimated - 2 * log_likelihood. Of two fits to the same data, prefer the lower.
    bic : float
        The same, with ln n in place of the first 2.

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
    _made_by: Recipe | None = field(default=None, kw_only=True)

    @property
    def _recipe(self) -> Recipe:
        """How to make this fit again. The public fields count, as a user may have set them."""
        return replace(
            self._made_by or Recipe(self.family),
            family=self.family,
            known=tuple(self.known.items()),
            shift="shift" in self.parameters,
            scaled=self.family == "beta" and "low" in self.parameters,
        )

    @property
    def name(self) -> str:
        """The family's name, with "shifted" before it if a shift was fitted."""
        return fit_name(self._recipe)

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
    def bic(self) -> float:
        """The criterion of Schwarz (1978): estimated * ln n - 2 * log_likelihood, for n values.

        It is read as the AIC of lesson 15 is, but from 8 values on it charges more for a parameter.
        """
        return float(self.estimated * np.log(len(self.data)) - 2 * self.log_likelihood)

    @cached_property
    def stderr(self) -> dict[str, float]:
        """The standard error of each parameter. A known one has 0.

        It comes from the curvature of the log-likelihood at its peak, the observed information.
        That does not hold for a fit by moments, a Laplace, or a fit with an end point or a whole
        number to estimate. There it is the standard deviation of the same fit to seeded samples
        of the fitted distribution, the bootstrap of lesson 11, which can take a few seconds.
        An end point errs mostly to one side, so value ± 2 stderr is no interval for it.
        """
        return standard_errors(self._recipe, self.data, self.parameters)

    @property
    def parameter_text(self) -> str:
        """The parameters as text, such as "shape=2.102, scale=81.88".

        They have four digits, or more if the data lie too close together for four to place them.
        """
        return ", ".join(f"{name}={self._shown(name)}" for name in self.parameters)

    def _shown(self, name: str) -> str:
        value = self.parameters[name]
        if self._made_by != self._recipe or isinstance(value, int):
            return format_value(value, DIGITS)
        x = np.quantile(self.data, [0.25, 0.5, 0.75])
        exact = self._recipe.cdf(x, self.parameters)
        for digits in range(DIGITS, 13):
            text = format_value(value, digits)
            moved = self._recipe.cdf(x, self.parameters | {name: float(text)})
            if abs(moved - exact).max() < VISIBLE:
                return text
        return repr(value)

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
        method = " by moments" if self._recipe.method == "moments" else ""
        rounding = f" {self._recipe.rounding}" if self._recipe.rounding else ""
        return (
            f"{self.family}({self.parameter_text}) fitted{method} "
            f"to {len(self.data):,} values{rounding}: "
            f"log-likelihood {self.log_likelihood:.1f}, AIC {self.aic:.1f}"
        )


def family_name(name: Any) -> str:
    """The name as the package spells it, from "Half-normal" or "Weibull" too."""
    if isinstance(name, str):
        name = name.strip().lower().replace("-", "_").replace(" ", "_")
    return one_of("family", name, FAMILIES)


def fit_name(recipe: Recipe) -> str:
    return f"shifted {recipe.family}" if recipe.shift else recipe.family


def fit(
    data: Any,
    family: str,
    *,
    n: int | None = None,
    method: str = "likelihood",
    shift: bool = False,
    resolution: float | None = None,
    rounding: str | None = None,
) -> Fit:
    """Fit a family of distributions to data, by maximum likelihood or by moments.

    By default the parameters are those that make the data most likely: they maximise the sum of
    ln f(x) over the data, where f is the family's density or probability. For an exponential
    that gives rate = 1 / average. For a normal it gives the average, and a variance that
    divides by the number of values, not by one fewer. The best member of a family may still fit
    badly, so test it.

    The method is due to Fisher (1922). Lesson 11 tests such fits, and lesson 15 builds a model
    on one. To compare several families, use `rv.fit_all`.

    Parameters
    ----------
    data : list of at least 2 numbers
        The observations. Durations are read as seconds.
    family : str
        The name of one of these samplers, which must be able to give every value in the data:

        any numbers           "normal", "logistic", "laplace", "cauchy", "student_t",
                              "uniform", "triangular"
        0 or more             "exponential", "half_normal"
        above 0               "gamma", "erlang", "weibull", "lognormal", "pareto", "chi_squared"
        between 0 and 1       "power", "beta"; for other data the beta's low and high are fitted
        whole numbers         "discrete_uniform"; from 0, "poisson", "binomial",
                              "negative_binomial" and "bernoulli"; "geometric", which starts
                              at 0 if the data hold a 0, and otherwise at 1
    n : int >= 1, optional
        For "binomial" only: the number of trials, if you know it. Left out, it is estimated.
    method : "likelihood" or "moments"
        "moments" matches the data's mean, and for two parameters also their variance, which
        here divides by one fewer than the number of values.
    shift : bool
        Whether to fit shift + X, for data that start at some point other than 0. The family
        must be "exponential", "gamma", "erlang", "weibull", "lognormal", "half_normal",
        "poisson", "geometric" or "negative_binomial". Counts get a whole shift.
    resolution : float >= 0, optional
        The step to which measurements were rounded, in their own unit. Each value then stands
        for an interval, whose probability takes the place of f(x). Left out, or 0, the values
        are taken as exact.
    rounding : "nearest", "down" or "up", optional
        How they were rounded; left out, to the nearest step. In steps of 1, a 3 stands for
        2.5 to 3.5, for 3 to 4, or for 2 to 3.

    Returns
    -------
    Fit
        It has `parameters`, `stderr`, `aic`, `bic`, and a `sampler` to draw from. It also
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
    >>> rv.fit([1, 2, 6], "gamma", method="moments").parameter_text  # the variance is 7
    'shape=1.286, scale=2.333'
    >>> rv.fit([11, 12, 16], "exponential", shift=True).parameters
    {'rate': 0.5, 'shift': 11.0}
    >>> rv.fit([0, 0, 2, 6], "exponential", resolution=1, rounding="down").parameter_text
    'rate=0.4055'
    """
    name = family_name(family)
    x = observations("data", data, fewest=2)
    one_of("method", method, ("likelihood", "moments"))
    if n is not None and name != "binomial":
        raise ValueError(f"n={n} is not allowed: n is the number of trials of a binomial.")
    known = () if n is None else (("n", integer("n", n, least=max(1, int(x.max())))),)
    if checked_shift(shift) and name not in SHIFTABLE:
        refuse("shift", shift, f"be False for {name}, as only {', '.join(SHIFTABLE)} take one")
    grid = stated_rounding(x, resolution, rounding)
    if grid and FAMILIES[name].discrete:
        raise ValueError(
            f"{name} is for counts, which are exact: leave out resolution and rounding."
        )
    recipe = Recipe(name, known, method, bool(shift), grid)
    try:
        fitted = fit_checked(x, recipe)
    except ValueError as reason:
        raise ValueError(
            f"Cannot fit {fit_name(recipe)}: {str(reason).rstrip('.')}.{_way_out(x, recipe)}"
        ) from None
    if not np.isfinite(fitted.log_likelihood):
        warn(
            f"The {name} with these moments has a density of 0 or infinity at some of the data, "
            "so its AIC means nothing. Leave out method='moments' for a fit that holds them all."
        )
    return fitted


def checked_shift(shift: object) -> bool:
    if not isinstance(shift, bool | np.bool_):
        refuse("shift", shift, "be True or False. To use a known shift, subtract it from the data")
    return bool(shift)


def _way_out(x: Floats, recipe: Recipe) -> str:
    outside = x[~recipe.suited_to(x).holds(x)]
    if not len(outside):
        return ""
    if not recipe.rounding and np.isin(outside, recipe.form.support.excluded).all():
        return " If the data were rounded, give the step, such as resolution=0.1."
    if recipe.family in SHIFTABLE and outside.min() < 0:
        return " To let it start below 0, pass shift=True."
    return ""


def fit_checked(x: Floats, recipe: Recipe) -> Fit:
    """As ``fit``, for checked arguments. A ValueError holds only the reason."""
    recipe = recipe.suited_to(x)
    parameters = recipe.estimate(x)
    sampler = recipe.sampler(parameters)
    log_likelihood = recipe.evidence(x).log_likelihood(recipe.form, parameters)
    if recipe.method == "likelihood" and not np.isfinite(log_likelihood):
        raise ValueError("the likelihood is not finite")
    known = dict(recipe.known)
    return Fit(recipe.family, parameters, sampler, x, log_likelihood, known, _made_by=recipe)
