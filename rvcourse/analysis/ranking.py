"""Fitting every family that suits the data, and ranking the fits."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, overload

import numpy as np

from ..display import ShownAsTable, Table
from ..intake import observations
from ..laws import as_law
from ..validation import Floats, refuse
from .conclusion import DIGITS
from .families import FAMILIES, WHOLE
from .fitting import Fit, family_name, fit_checked
from .ks_distance import distance
from .targets import cdf_limits

# A fit whose AIC is this far above another's is clearly the worse.
CLEARLY_WORSE = 8


@dataclass(frozen=True, repr=False, eq=False)
class Ranking(ShownAsTable, Sequence[Fit]):
    """The fits from `rv.fit_all` (lesson 15), best first. It displays as a table.

    It is a sequence of Fit objects, which you can loop over, and index by place or by family:
    `ranking[0]` is the best, and `ranking["gamma"]` is the gamma fit.

    Attributes
    ----------
    fits : tuple of Fit
        The fits, from the lowest AIC to the highest.
    set_aside : dict
        Each family that was tried but is not ranked, with the reason.
    reading : str
        Says whether whole numbers were read as counts or as measurements, where both were
        possible. Otherwise it is empty.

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

    def __len__(self) -> int:
        return len(self.fits)

    @overload
    def __getitem__(self, key: int | str) -> Fit: ...
    @overload
    def __getitem__(self, key: slice) -> Sequence[Fit]: ...
    def __getitem__(self, key: int | str | slice) -> Fit | Sequence[Fit]:
        if isinstance(key, slice):
            return Ranking(self.fits[key], {}, self.reading)
        if not isinstance(key, str):
            return self.fits[key]
        name = family_name(key)
        for fitted in self.fits:
            if fitted.family == name:
                return fitted
        raise KeyError(f"{name} is not ranked: {self.set_aside.get(name, 'it was not asked for')}")

    def _table(self) -> Table:
        families_by_reason: dict[str, list[str]] = {}
        for name, reason in self.set_aside.items():
            families_by_reason.setdefault(reason, []).append(name)
        notes = [
            self.reading,
            *(f"Set aside {', '.join(names)}: {why}." for why, names in families_by_reason.items()),
            "The best of these may still fit badly: see rv.plots.fits(ranking), and test it.",
        ]
        columns: dict[str, list[object]] = {
            "family": [fitted.family for fitted in self],
            "parameters": [fitted.parameter_text for fitted in self],
            "AIC": [round(fitted.aic, 1) for fitted in self],
            "behind the best": [round(fitted.aic - self[0].aic, 1) for fitted in self],
            "KS distance": [round(_ks_distance(fitted), DIGITS) for fitted in self],
        }
        return Table(columns, title="Fits, best first", note="\n".join(filter(None, notes)))


def fit_all(
    data: Any, families: Iterable[str] | None = None, *, discrete: bool | None = None
) -> Ranking:
    """Fit every family of distributions that suits the data, and rank the fits, best first.

    Each family is fitted as by `rv.fit`, and ranked by the criterion of Akaike (1974),

        AIC = 2 * (the number of estimated parameters) - 2 * (the log-likelihood).

    Lower is better. As a rule of thumb, the data cannot separate fits that are within about 2 of
    each other. The winner is only the best of those tried, so look at it with `rv.plots.fits`
    and test it with `rv.ks_test`. Lesson 15 goes through these steps.

    Parameters
    ----------
    data : list of at least 2 numbers
        The observations.
    families : list of str, optional
        The families to try, named as in `rv.fit`. Left out, all of them are tried.
    discrete : bool, optional
        True if the data are counts, and False if they are measurements, perhaps rounded to
        whole numbers. Left out, this is judged from the data. A ranking holds only discrete
        families or only continuous ones, as a probability cannot be compared with a density.

    Returns
    -------
    Ranking
        Index it by place or by family to get a Fit. Its `set_aside` says why other families
        are missing. Its table also shows each fit's KS distance, the largest gap between the
        fitted cdf and the sample's.

    Notes
    -----
    In a small sample the ranking flatters families whose end points are fitted, such as the
    uniform. A single measurement that was rounded to 0 rules out the families that need
    positive data, such as the gamma and the Weibull.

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
    if isinstance(families, str):
        families = [families]
    fits, set_aside = [], {}
    for name in dict.fromkeys(map(family_name, FAMILIES if families is None else families)):
        try:
            fits.append(fit_checked(x, name, {}))
        except ValueError as reason:
            set_aside[name] = str(reason).rstrip(".")
    aic = {fitted.family: fitted.aic for fitted in fits}
    if families is None and aic.get("binomial", -np.inf) > aic.get("poisson", np.inf) - 2:
        # With its trials free, a binomial mimics any Poisson law, and often wins by luck.
        fits = [fitted for fitted in fits if fitted.family != "binomial"]
        set_aside["binomial"] = "these data cannot tell it from the simpler Poisson distribution"
    fits.sort(key=lambda fitted: round(fitted.aic, 6))
    counting = [fitted for fitted in fits if FAMILIES[fitted.family].discrete]
    measuring = [fitted for fitted in fits if fitted not in counting]

    if discrete is None:
        discrete = bool(counting) and (not measuring or _look_like_counts(x, counting, measuring))
    ranked, others = (counting, measuring) if discrete else (measuring, counting)
    kind = "counts" if discrete else "measurements"
    for fitted in others:
        set_aside[fitted.family] = f"the data are read as {kind}"
    if not ranked:
        reasons = "; ".join(f"{name}: {reason}" for name, reason in set_aside.items())
        raise ValueError(f"No family can be fitted ({reasons or 'families is empty'}).")
    reading = ""
    if others and WHOLE.holds(x).all():
        other = "rounded measurements" if discrete else "counts"
        reading = (
            f"These whole numbers are read as {kind}; for {other}, pass discrete={not discrete}."
        )
    return Ranking(tuple(ranked), set_aside, reading)


def _look_like_counts(x: Floats, counting: list[Fit], measuring: list[Fit]) -> bool:
    """Whether a counting family explains whole numbers about as well as rounding does."""
    if x.min() >= 0 and x.max() <= 10:
        return True
    distinct = len(np.unique(x))
    # Spread over many values, the other counting families only mimic continuous ones.
    telling = {"poisson"}
    if distinct <= len(x) / 2:
        telling |= {"geometric", "discrete_uniform"} | ({"binomial"} if distinct <= 20 else set())
    as_counts = min((fitted.aic for fitted in counting if fitted.family in telling), default=np.inf)
    return bool(as_counts < min(map(_aic_when_rounded, measuring)) + CLEARLY_WORSE)


def _aic_when_rounded(fitted: Fit) -> float:
    """The AIC from the probability of rounding to each value, which a count's can be set beside."""
    law = as_law(fitted.sampler)
    x, counts = np.unique(fitted.data, return_counts=True)
    chances = np.maximum(law.cdf(x + 0.5) - law.cdf(x - 0.5), law.sf(x - 0.5) - law.sf(x + 0.5))
    with np.errstate(divide="ignore"):
        return float(2 * fitted.estimated - 2 * counts @ np.log(chances))


def _ks_distance(fitted: Fit) -> float:
    return distance(*cdf_limits(as_law(fitted.sampler), np.sort(fitted.data)))
