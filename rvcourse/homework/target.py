"""A target law cut into cells, so that judging a sample is a matter of counting."""

import reprlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..laws import FiniteLaw, as_law, is_discrete
from ..validation import Floats, refuse
from .values import as_number, not_a_number, unwrapped
from .verdict import Fault, shown

TAIL_LEVELS = np.geomspace(1e-6, 0.007, 14)
LEVELS = np.concatenate([TAIL_LEVELS, np.arange(1, 100) / 100, 1 - TAIL_LEVELS[::-1]])
ROUNDING = 1e-12
SINGLE_PRECISION = 2e-7
OUTCOMES_EACH_SIDE = 10_000


def as_target(target: Any) -> "Target":
    law = as_law(target)
    if isinstance(law, FiniteLaw):
        return TableTarget(law) if law.is_numeric else LabelTarget(law)
    family = getattr(law, "dist", law)
    if hasattr(family, "xk"):  # SciPy's own kind of table
        return TableTarget(FiniteLaw(family.xk + (law.support()[0] - family.xk[0]), family.pk))
    median = _quantiles(law, 0.5)
    if np.ndim(median) or not np.isfinite(median):
        refuse("target", type(law).__name__, "be one distribution, with valid parameters")
    # SciPy's newer continuous classes have a pmf too, which is 0 everywhere.
    return CountTarget(law) if is_discrete(law) and law.pmf(median) > 0 else Target(law)


def _quantiles(law: Any, levels: Any) -> Any:
    return law.ppf(levels) if hasattr(law, "ppf") else law.icdf(levels)


class Target:
    """A continuous law, perhaps with jumps. ``levels[i]`` is the probability up to ``cuts[i]``."""

    cuts: Floats
    levels: Floats

    def __init__(self, law: Any) -> None:
        self.law = law
        self.low, self.high = map(float, law.support())
        cuts = np.asarray(_quantiles(law, LEVELS), float)
        cuts = cuts[np.isfinite(cuts)]
        self.spread = float(np.subtract(*np.quantile(cuts, [0.75, 0.25])))
        # No cut may lie where a rounding error decides on which side a value falls.
        inner = self.low + self._margin(self.low), self.high - self._margin(self.high)
        jumps = cuts[1:][np.diff(cuts) == 0]
        beside = np.r_[cuts + self._margin(cuts), jumps - self._margin(jumps)]
        self.cuts = np.unique(np.clip(beside, *inner))
        self.levels = np.maximum.accumulate(np.clip(law.cdf(self.cuts), 0, 1))

    def _margin(self, x: Any, relative: float = ROUNDING) -> Any:
        size = np.where(np.isfinite(x), np.abs(x), 0)
        return relative * size + 1e-15 * min(self.spread, 1) + 1e-300

    @property
    def is_constant(self) -> bool:
        return self.low == self.high

    def read(self, value: Any) -> float:
        return as_number(value)

    def snapped(self, x: Floats) -> Floats:
        """The values, with those that miss an outcome only by rounding moved onto it."""
        return x

    def as_returned(self, x: Floats) -> NDArray[Any]:
        return x

    def name(self, x: float) -> str:
        return shown(x, 6)

    def mass_at(self, x: Floats) -> Floats:
        """At least the probability of exactly x, even from a sampler in single precision."""
        margin = self._margin(x, SINGLE_PRECISION)
        return np.asarray(self.law.cdf(x + margin) - self.law.cdf(x - margin) + SINGLE_PRECISION)

    def impossible(self, ordered: Floats) -> Floats:
        """Those of the sorted values that the law cannot give."""
        margin = self._margin(ordered, SINGLE_PRECISION) + ROUNDING * self.spread
        outside = (ordered < self.low - margin) | (ordered > self.high + margin)
        return ordered[outside] if outside.any() else self._in_gaps(ordered)

    def _in_gaps(self, ordered: Floats) -> Floats:
        # A cdf can be costly, so ask only about a spread of values and the most isolated ones.
        isolated = np.argsort(np.diff(ordered))[-50:]
        x = np.unique([*ordered[:: 1 + len(ordered) // 200], *ordered[isolated]])
        margin = self._margin(x, SINGLE_PRECISION) + 1e-4 * self.spread
        before, after = self.law.cdf(x - margin), self.law.cdf(x + margin)
        return np.asarray(x[(before == after) & (before > 1e-3) & (after < 1 - 1e-3)])


class DiscreteTarget(Target):
    """``outcomes`` and their ``masses`` are all of a table, or the middle of an endless law."""

    outcomes: Floats
    masses: Floats

    def _cut_between_outcomes(self, below: float = 0.0) -> None:
        cdf = np.minimum(below + np.cumsum(self.masses), 1)
        chosen = np.unique(np.minimum(cdf.searchsorted(LEVELS), len(cdf) - 1))
        self.cuts, self.levels = self.outcomes[chosen], cdf[chosen]

    def name(self, x: float) -> str:
        return shown(x, 10)

    def impossible(self, ordered: Floats) -> Floats:
        distinct, places = np.unique(ordered, return_inverse=True)
        return ordered[~(self._pmf(distinct) > 1e-40)[places]]

    def _pmf(self, x: Floats) -> Floats:
        return np.asarray(self.law.pmf(x))


class TableTarget(DiscreteTarget):
    def __init__(self, law: FiniteLaw) -> None:
        self.law = self._table = law
        possible = law.probabilities > 0
        self.outcomes, self.masses = law.values[possible].astype(float), law.probabilities[possible]
        self.low, self.high = self.outcomes[[0, -1]]
        self._cut_between_outcomes()

    def snapped(self, x: Floats) -> Floats:
        nearest = self.outcomes[(self.outcomes[:-1] / 2 + self.outcomes[1:] / 2).searchsorted(x)]
        step = np.diff(self.outcomes).min() if len(self.outcomes) > 1 else 1.0
        margin = np.minimum(SINGLE_PRECISION * np.abs(nearest), 1e-3 * step) + ROUNDING * step
        return np.where(np.abs(x - nearest) <= margin, nearest, x)

    def _pmf(self, x: Floats) -> Floats:
        return np.asarray(self._table.pmf(x))


class LabelTarget(TableTarget):
    """Outcomes that are not numbers, judged by their places in the table."""

    def __init__(self, law: FiniteLaw) -> None:
        self._labels, self._places = law.values, dict[Any, int]()
        for place, label in enumerate(law.values):
            self._places.setdefault(self._key(label), place)
        places = np.array([self._places[self._key(label)] for label in law.values])
        super().__init__(FiniteLaw(places, law.probabilities))
        self.law = law

    @staticmethod
    def _key(label: Any) -> Any:
        try:
            hash(label)
        except TypeError:
            return type(label), repr(label)
        return label

    def read(self, value: Any) -> float:
        place = None if isinstance(value, np.ndarray) else self._places.get(self._key(value))
        if place is None:
            value = unwrapped(value)
            place = self._places.get(self._key(value))
        if place is not None:
            return place
        if value is None or isinstance(value, np.ndarray) or value != value:
            raise not_a_number(value)
        raise Fault(
            f"Your function returned {reprlib.repr(value)}, which is not one of the outcomes "
            f"{reprlib.repr(self._labels.tolist())}.",
            "support",
        )

    def as_returned(self, x: Floats) -> NDArray[Any]:
        return np.asarray(self._labels[x.astype(int)])

    def name(self, x: float) -> str:
        return reprlib.repr(self._labels[int(x)])


class CountTarget(DiscreteTarget):
    """A SciPy law whose outcomes lie 1 apart."""

    def __init__(self, law: Any) -> None:
        self.law = law
        self.low, self.high = map(float, law.support())
        median = float(_quantiles(law, 0.5))
        self._offset = median % 1
        around = np.unique(median + np.arange(-OUTCOMES_EACH_SIDE, OUTCOMES_EACH_SIDE + 1))
        self.outcomes = around[(around >= self.low) & (around <= self.high)].astype(float)
        self.masses = self._pmf(self.outcomes)
        # Some heavy-tailed laws would find their far quantiles by adding billions of terms.
        if self.masses.sum() > 0.9:
            self._cut_between_outcomes(float(law.cdf(self.outcomes[0] - 1)))
        else:
            cuts = np.unique(_quantiles(law, LEVELS))
            self.cuts = cuts[np.isfinite(cuts)]
            self.levels = law.cdf(self.cuts)

    def snapped(self, x: Floats) -> Floats:
        nearest = np.round(x - self._offset) + self._offset
        return np.where(np.abs(x - nearest) <= 1e-9, nearest, x)
