"""Fitting every family that suits the data, and ranking the fits."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, overload

import numpy as np

from ..display import ShownAsTable, Table
from ..intake import are_durations, observations, stated_rounding
from ..validation import refuse, warn
from .advice import about_misfit, about_negative_draws, about_strays
from .choice import Request
from .conclusion import DIGITS, Conclusion
from .contest import price, score
from .end_points import SHIFTABLE
from .families import FAMILIES
from .fitting import Fit, checked_shift, family_name, fit_name
from .kolmogorov_smirnov import ks_test
from .ks_distance import distance
from .recipe import Recipe


@dataclass(frozen=True, repr=False, eq=False)
class Ranking(ShownAsTable, Sequence[Fit]):
    """The fits from `rv.fit_all` (lesson 15), best first. It displays as a table.

    It is a sequence of Fit objects, which you can loop over, and index by place or by name:
    `ranking[0]` is the best, `ranking["gamma"]` is the gamma fit, and `ranking["shifted gamma"]`
    is the one with a shift. `"gamma" in ranking` tells whether it is ranked.

    Attributes
    ----------
    fits : tuple of Fit
        The fits, in the order of their AIC plus the price of their end points.
    set_aside : dict
        Each family that was tried but is not ranked, with the reason.
    reading : str
        Says how the data were read, where there was a choice: as counts or as measurements, and
        with what rounding. It also says if the choice was a close call. Otherwise it is empty.
    warning : str
        Names a few values that rule out a much better family. Usually it is empty.
    test : Conclusion or None
        The KS test of the best fit. If `test.reject` is true, none of the families will do.

    Examples
    --------
    >>> import rvcourse as rv
    >>> ranking = rv.fit_all([0, 1.5, 4.5], ["exponential", "weibull"])
    >>> ranking["exponential"].parameters
    {'rate': 0.5}
    >>> ranking.set_aside
    {'weibull': 'the data must be positive, but hold 0'}
    """

    fits: tuple[Fit, ...]
    set_aside: dict[str, str]
    reading: str = ""
    warning: str = ""

    @property
    def test(self) -> Conclusion | None:
        """The KS test of the best fit (lesson 11), or None if there is none; the table says why.

        It is made when it is first read or displayed, as its bootstrap can take a few seconds.
        """
        return None if isinstance(self._test_or_reason, str) else self._test_or_reason

    @cached_property
    def _test_or_reason(self) -> Conclusion | str:
        if not self.fits:
            return "There are no fits."
        try:
            return ks_test(self[0].data, self[0])
        except ValueError as reason:
            return f"The best of these could not be tested. {reason}"

    def __contains__(self, key: object) -> bool:
        if isinstance(key, str):
            return key in (fitted.name for fitted in self.fits)
        return key in self.fits

    def __len__(self) -> int:
        return len(self.fits)

    @overload
    def __getitem__(self, key: int | str) -> Fit: ...
    @overload
    def __getitem__(self, key: slice) -> Sequence[Fit]: ...
    def __getitem__(self, key: int | str | slice) -> Fit | Sequence[Fit]:
        if isinstance(key, slice):
            return Ranking(self.fits[key], {}, self.reading, self.warning)
        if not isinstance(key, str):
            return self.fits[key]
        name = fit_name(_recipe_named(key))
        for fitted in self.fits:
            if fitted.name == name:
                return fitted
        raise KeyError(f"{name} is not ranked: {self.set_aside.get(name, 'it was not asked for')}")

    def _table(self) -> Table:
        prices = [round(price(fitted), 1) for fitted in self]
        notes = [
            self.warning,
            self.reading,
            *(f"Set aside {names}: {why}." for why, names in _by_reason(self.set_aside).items()),
            "A fitted end point flatters the AIC, so its price is added." if any(prices) else "",
            about_negative_draws(self[0]) if self.fits else "",
            self._verdict(),
        ]
        columns: dict[str, Sequence[object]] = {
            "family": [fitted.name for fitted in self],
            "parameters": [fitted.parameter_text for fitted in self],
            "AIC": [round(fitted.aic, 1) for fitted in self],
            **({"end points": [paid or None for paid in prices]} if any(prices) else {}),
            "behind the best": [round(score(fitted) - score(self[0]), 1) for fitted in self],
            "KS distance": [round(_ks_distance(fitted), DIGITS) for fitted in self],
        }
        return Table(columns, title="Fits, best first", note="\n".join(filter(None, notes)))

    def _verdict(self) -> str:
        test = self._test_or_reason
        if isinstance(test, str):
            return test
        if not test.reject:
            return "The best of these may still fit badly: see rv.plots.fits(ranking), and test it."
        names = [*self.set_aside, *(fitted.name for fitted in self)]
        return about_misfit(self[0], test, any(_recipe_named(name).shift for name in names))


def fit_all(
    data: Any,
    families: Iterable[str] | None = None,
    *,
    discrete: bool | None = None,
    shift: bool = False,
    resolution: float | None = None,
    rounding: str | None = None,
) -> Ranking:
    """Fit every family of distributions that suits the data, and rank the fits, best first.

    Each family is fitted as by `rv.fit`, and ranked by the criterion of Akaike (1974),

        AIC = 2 * (the number of estimated parameters) - 2 * (the log-likelihood).

    Lower is better. As a rule of thumb, the data cannot separate fits that are within about 2 of
    each other. An end point that is fitted to n values hugs them, so it pays up to ln 2n more. The
    winner is only the best of those tried: the table says if it fails `rv.ks_test`, and
    `rv.plots.fits` draws it. Lesson 15 goes through these steps.

    Parameters
    ----------
    data : list of at least 2 numbers
        The observations. Durations are read as seconds.
    families : list of str, optional
        The families to try, named as in `rv.fit`, or like "shifted gamma". Left out, all are
        tried, but one that can pass for a more usual family is ranked only if it does better.
    discrete : bool, optional
        True if the data are counts, and False if they are measurements, perhaps rounded to
        whole numbers. Left out, this is judged from the data. A ranking holds only discrete
        families or only continuous ones.
    shift : bool
        Whether to add a fit with a shift for each family that can take one.
    resolution : float >= 0, optional
        The step to which measurements were rounded, as in `rv.fit`; 0 takes them as exact. Left
        out, the step is found from the data, and allowed for if it is coarse enough to matter.
    rounding : "nearest", "down" or "up", optional
        How they were rounded. Left out, it is "nearest" unless another fits clearly better.

    Returns
    -------
    Ranking
        Index it by place or by family to get a Fit. Its `set_aside` says why other families
        are missing. Its table also shows each fit's KS distance, the largest gap between the
        fitted cdf and the sample's.

    Examples
    --------
    The lognormal and the Weibull suit these lives about equally, and the exponential does not.

    >>> import rvcourse as rv
    >>> ranking = rv.fit_all(rv.dataset("bearings"), ["exponential", "weibull", "lognormal"])
    >>> ranking
    Fits, best first
    family       parameters                  AIC  behind the best  KS distance
    lognormal    mu=4.15, sigma=0.5216     230.3                0       0.0898
    weibull      shape=2.102, scale=81.88  231.4              1.1       0.1511
    exponential  rate=0.01385              244.9             14.6       0.3068
    The best of these may still fit badly: see rv.plots.fits(ranking), and test it.
    >>> ranking[0].family
    'lognormal'
    """
    x = observations("data", data, fewest=2)
    if discrete not in (None, True, False):
        refuse("discrete", discrete, "be True, False or None")
    grid = stated_rounding(x, resolution, rounding)
    if grid and discrete:
        refuse("discrete", discrete, "be left out for rounded measurements, which are not counts")
    recipes = _recipes(families, checked_shift(shift))
    measured = grid or are_durations(data)
    if discrete is None and measured and not all(recipe.discrete for recipe in recipes):
        discrete = False
    request = Request(
        recipes,
        named=families is not None,
        discrete=discrete,
        rounding=grid,
        exact=resolution == 0,
        direction_known=rounding is not None,
    )
    reading = request.read(x)
    fits, set_aside = reading.contest.fits, reading.contest.set_aside
    if not fits:
        reasons = "; ".join(f"{names}: {why}" for why, names in _by_reason(set_aside).items())
        raise ValueError(f"No family can be fitted ({reasons or 'families is empty'}).")
    warning = about_strays(request, reading, x)
    if warning:
        warn(warning)
    return Ranking(fits, set_aside, reading.sentence, warning)


def _recipes(families: Iterable[str] | None, shift: bool) -> list[Recipe]:
    if isinstance(families, str):
        families = [families]
    recipes = [_recipe_named(name) for name in (FAMILIES if families is None else families)]
    if shift:
        recipes += [Recipe(one.family, shift=True) for one in recipes if one.family in SHIFTABLE]
    return list(dict.fromkeys(recipes))


def _recipe_named(name: str) -> Recipe:
    """From "gamma", or from "shifted gamma"."""
    if not (isinstance(name, str) and name.lower().startswith("shifted")):
        return Recipe(family_name(name))
    family = family_name(name[len("shifted ") :])
    if family not in SHIFTABLE:
        refuse("family", name, f"be without a shift, as only {', '.join(SHIFTABLE)} take one")
    return Recipe(family, shift=True)


def _by_reason(set_aside: dict[str, str]) -> dict[str, str]:
    """Each reason, with the names of the families that it rules out."""
    return {
        reason: ", ".join(name for name in set_aside if set_aside[name] == reason)
        for reason in set_aside.values()
    }


def _ks_distance(fitted: Fit) -> float:
    recipe, x = fitted._recipe, np.sort(fitted.data)
    starts, stops = recipe.rounding.intervals(x) if recipe.rounding else (x - recipe.step, x)
    return distance(recipe.cdf(starts, fitted.parameters), recipe.cdf(stops, fitted.parameters))
