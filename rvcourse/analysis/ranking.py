"""Fitting every family that suits the data, and ranking the fits."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, overload

import numpy as np

from ..display import ShownAsTable, Table
from ..samplers.laws import as_law
from ..validation import Floats, numbers, refuse
from .conclusion import DIGITS
from .families import FAMILIES, WHOLE
from .fitting import Fit, family_name, fit_checked
from .ks_distance import distance
from .targets import cdf_limits

# A fit whose AIC is this far above another's is clearly the worse.
CLEARLY_WORSE = 8


@dataclass(frozen=True, repr=False, eq=False)
class Ranking(ShownAsTable, Sequence[Fit]):
    """Fits by rising AIC, indexed by place or by family. ``set_aside`` says why others are not."""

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
    """Fit the families that can hold the data, and rank them by AIC, best first.

    A density cannot be ranked against a probability, so a ranking holds discrete families or
    continuous ones. Whole numbers may be counts or rounded measurements: ``discrete`` says
    which, and left out it is judged from the data.
    """
    x = numbers("data", data, fewest=2)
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
        set_aside["binomial"] = "these data cannot tell it from the simpler Poisson law"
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
