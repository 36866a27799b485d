"""How a fit is made, so that a bootstrap can make it again on other data."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..intake import Rounding
from ..samplers import Sampler
from ..validation import Floats
from .end_points import SCALED_BETA, shifted
from .evidence import Evidence
from .families import FAMILIES, Family
from .likelihood import Parameters, whole_neighbours
from .matching import match_moments


@dataclass(frozen=True)
class Recipe:
    family: str
    known: tuple[tuple[str, float], ...] = ()
    method: str = "likelihood"
    shift: bool = False
    rounding: Rounding | None = None
    scaled: bool = False  # a beta whose end points are fitted
    censored: tuple[float, ...] = ()  # see Evidence.of_exact

    @property
    def form(self) -> Family:
        """The family, with its shift or its end points if those are fitted."""
        if self.scaled:
            return SCALED_BETA
        return shifted(self.family) if self.shift else FAMILIES[self.family]

    @property
    def discrete(self) -> bool:
        return self.form.discrete

    @property
    def step(self) -> float:
        """The distance between neighbouring values that can be recorded; 0 if they are exact."""
        return self.rounding.step if self.rounding else float(self.discrete)

    @property
    def standard(self) -> Mapping[str, float] | None:
        """Parameters that can stand in for any others, as the fit's F(x) do not depend on them."""
        return self.form.standard if self.method == "likelihood" and not self.rounding else None

    @property
    def resamples(self) -> int:
        """How many fits a bootstrap can afford."""
        if self.method == "moments":
            return 999
        if self.rounding:
            return 99 if self.form.ends else 199
        return 99 if self.shift and self.family == "erlang" else self.form.resamples

    def suited_to(self, x: Floats) -> "Recipe":
        """The same, but for a geometric from 0 or a scaled beta if the data call for one."""
        if self.family == "geometric" and (self.shift or x.min() == 0):
            return replace(self, known=(("start", 0),))
        if self.family == "beta" and self.method == "likelihood":
            return replace(self, scaled=bool(x.min() < 0 or x.max() > 1))
        return self

    def evidence(self, x: Floats) -> Evidence:
        if self.rounding:
            return Evidence.of_rounded(x, self.rounding)
        return Evidence.of_exact(x, self.censored)

    def holds(self, x: Floats) -> NDArray[np.bool_]:
        """Which of these recorded values some member of the family could have given."""
        support = self.form.support
        if self.rounding:
            starts, stops = self.rounding.intervals(x)
            slack = 1e-9 * self.step
            return (stops > support.low + slack) & (starts < support.high - slack)
        excluded = () if self.method == "moments" else set(support.excluded) - set(self.censored)
        return support._replace(excluded=tuple(excluded)).holds(x)

    def estimate(self, x: Floats, near: Mapping[str, float] | None = None) -> Parameters:
        """The parameters, or a ValueError that says why there are none. ``near`` is a guess."""
        held = self.holds(x)
        if not held.all():
            raise ValueError(
                f"the data must be {self.form.support.description}, "
                f"but hold {x[held.argmin()]:.12g}"
            )
        if not self.discrete and x.min() == x.max():
            raise ValueError(f"all the values are {x[0]:g}")
        with np.errstate(all="ignore"):
            found = self._by_moments(x) if self.method == "moments" else self._likeliest(x, near)
        return {name: v if isinstance(v, int) else float(v) for name, v in found.items()}

    def cdf(self, x: Floats, parameters: Mapping[str, float]) -> Floats:
        return self.form.cdf(np.asarray(x, float), **parameters)

    def sampler(self, parameters: Mapping[str, float]) -> Sampler:
        return self.form.sampler(parameters)

    def _by_moments(self, x: Floats) -> Parameters:
        middles = self.rounding.middles(x) if self.rounding else x
        step = self.step if self.rounding else 0
        return match_moments(self.family, middles, step, self.shift, **dict(self.known))

    def _likeliest(self, x: Floats, near: Mapping[str, float] | None) -> Parameters:
        form, known, evidence = self.form, dict(self.known), self.evidence(x)
        if self.family == "erlang" and not known and (self.shift or len(evidence.counts)):
            shape = replace(self, family="gamma").estimate(x)["shape"]
            fits = [replace(self, known=(("k", k),)).estimate(x) for k in whole_neighbours(shape)]
            return max(fits, key=lambda parameters: evidence.log_likelihood(form, parameters))
        if not len(evidence.counts):
            return form.estimate(x, **known)
        # Finding a start is slow only where there are end points to search for.
        if near and form.ends and np.isfinite(evidence.log_likelihood(form, near)):
            start = dict(near)
        else:
            start = form.estimate(evidence.spread_out(form.support), **known)
        if self.rounding and round(np.ptp(x) / self.step) < len(start) - len(known):
            raise ValueError("the values span too few steps to settle its parameters")
        return evidence.most_likely(form, start, known)
