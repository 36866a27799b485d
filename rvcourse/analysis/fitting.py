"""Fitting one family to data by maximum likelihood."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..samplers import Sampler
from ..samplers.laws import as_law
from ..validation import Floats, numbers, one_of
from .conclusion import rounded
from .families import FAMILIES


@dataclass(frozen=True, repr=False, eq=False)
class Fit:
    """A fitted law. It serves as the target of a test, and ``sampler`` draws from it."""

    family: str
    parameters: dict[str, float]
    sampler: Sampler
    data: Floats
    log_likelihood: float
    known: dict[str, float]

    @property
    def estimated(self) -> int:
        """How many parameters came from the data."""
        return len(self.parameters) - len(self.known)

    @property
    def aic(self) -> float:
        """Akaike's criterion: of two fits to the same data, prefer the lower."""
        return 2 * self.estimated - 2 * self.log_likelihood

    @property
    def parameter_text(self) -> str:
        return ", ".join(f"{name}={rounded(value)}" for name, value in self.parameters.items())

    def was_fitted_to(self, data: Floats) -> bool:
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
    """Fit a family, named as its sampler is, by maximum likelihood.

    ``n`` is a binomial's number of trials, if it is known.

    >>> fit([1, 2, 6], "exponential")
    exponential(rate=0.3333) fitted to 3 values: log-likelihood -6.3, AIC 14.6
    """
    name = family_name(family)
    x = numbers("data", data, fewest=2)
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
