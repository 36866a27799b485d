"""A distribution, given that its value lies between two limits, both included."""

import math
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..validation import BELOW_ONE, HUGE, TINY, Floats
from .affine import AffineCountLaw, affine
from .base import ContinuousLaw, Law
from .counts import CountLaw
from .finite import FiniteLaw, as_table
from .mixture import corners
from .shapes import Shape, shape

MOST_TABULATED = 2**21
FADED = 70  # an outcome e^70 times less likely than the likeliest is left out of a table
ACCURACY = 1e-9


class NoProbability(ValueError):
    def __init__(self, low: float, high: float) -> None:
        super().__init__(
            f"The distribution has no probability between low={low:g} and high={high:g}, or too "
            "little to be computed. Widen the limits."
        )


def truncated_table(law: Any, low: float, high: float) -> FiniteLaw | None:
    """The outcomes of a discrete law between the limits, or None if they are too many."""
    if isinstance(law, AffineCountLaw):
        ends = np.sort(law._back([low, high]))
        counts = truncated_table(law._law, *ends)
        return None if counts is None else affine(counts, law._weight, law._shift)
    if isinstance(law, CountLaw):
        return _counts_between(law, low, high)
    if isinstance(law, CountTable):
        return _counts_between(law._whole, max(low, law._low), min(high, law._high))
    table = as_table(law)
    first, last = table._on_paper(np.array([low, high]))
    kept = (table.values >= first) & (table.values <= last) & (table.probabilities > 0)
    mass = table.probabilities[kept].sum()
    # An endless tail was cut off where it had faded, and what is missing may matter here.
    is_cut = table.probabilities[table.probabilities > 0][[0, -1]].min() < 1e-13
    if mass <= ACCURACY * is_cut:
        raise NoProbability(low, high)
    slack = np.full(len(kept), table.slack)[kept]
    return FiniteLaw(table.values[kept], table.probabilities[kept] / mass, slack)


def _counts_between(law: CountLaw, low: float, high: float) -> FiniteLaw | None:
    """Logarithms reach tails where the probabilities themselves underflow."""
    first, last = max(np.ceil(low), law._low), min(np.floor(high), law._high)
    if first > last or first == math.inf or last == -math.inf:
        raise NoProbability(low, high)
    centre, reach = np.clip(law.median(), first, last), 2**10
    while reach < MOST_TABULATED and abs(centre) < 2**52:
        k = np.arange(int(max(first, centre - reach)), int(min(last, centre + reach)) + 1)
        with np.errstate(all="ignore"):
            logs = law.logpmf(k)
        if not np.isfinite(logs.max()):
            raise NoProbability(low, high)
        kept = logs > logs.max() - FADED
        if (k[0] == first or not kept[0]) and (k[-1] == last or not kept[-1]):
            return CountTable(law, first, last, k[kept], logs[kept])
        reach *= 8
    return None


class CountTable(FiniteLaw):
    """The table lists the counts that have not faded. The pmf and the support know them all."""

    def __init__(
        self, whole: CountLaw, first: float, last: float, counts: NDArray[Any], logs: Floats
    ) -> None:
        weights = np.exp(logs - logs.max())
        super().__init__(counts, weights / weights.sum())
        self._whole, self._log_mass = whole, logs.max() + np.log(weights.sum())
        self._low, self._high = (int(k) if math.isfinite(k) else float(k) for k in (first, last))

    def logpmf(self, x: Any) -> Any:
        x = np.asarray(x, dtype=float)
        inside = (x >= self._low) & (x <= self._high) & np.isfinite(x)
        logs = self._where_supported(self._whole.logpmf, x)
        return np.where(inside, logs - self._log_mass, -np.inf)[()]

    def pmf(self, x: Any) -> Any:
        return np.exp(self.logpmf(x))


class Truncated(Law):
    """The part of the cdf from ``start`` to ``end``, stretched to run from 0 to 1.

    Right of the median the cdf loses digits, so there those levels are areas of the upper tail.
    """

    def __init__(self, law: Any, low: float, high: float, under_low: float) -> None:
        self._law, self._low, self._high = law, low, high
        self.from_the_right = bool(law.cdf(under_low) > 0.5)
        self._level, self._quantile = (
            (law.sf, law.isf) if self.from_the_right else (law.cdf, law.ppf)
        )
        self.start, self.end = float(self._level(under_low)), float(self._level(high))
        self.mass = abs(self.end - self.start)
        self.resolution = getattr(law, "resolution", 0.0) / (self.mass or 1)
        self.searches_for_quantiles = getattr(law, "searches_for_quantiles", False)

    def value_at(self, level: Any) -> Any:
        least = 2**-53 * self.mass  # 1 - U is never less
        with np.errstate(all="ignore"):
            x = self._quantile(np.clip(level, least if self.from_the_right else TINY, BELOW_ONE))
            # The extreme quantiles of some distributions fail, where less extreme ones hold.
            for edge in least, 16 * least:
                if not np.isfinite(x).all():
                    nearer = self._quantile(np.clip(level, edge, min(1 - edge, BELOW_ONE)))
                    x = np.where(np.isfinite(x), x, nearer)
        return np.clip(x, max(self._low, -HUGE), min(self._high, HUGE))

    @cached_property
    def is_accurate(self) -> bool:
        """Whether the cdf has the digits, and its inverse leads back to where it started."""
        if self.mass < max(1e-280, 1e-6 * max(self.start, self.end)) or self.resolution > 0.01:
            return False
        u = np.linspace(0, 1, 38)[1:-1]
        x = self.ppf(u)
        beside = 8 * np.spacing(np.abs(x))
        under, over = self.cdf(x - beside) - ACCURACY, self.cdf(x + beside) + ACCURACY
        return bool(((under <= u) & (u <= over)).all())

    def _cdf(self, x: Floats) -> Any:
        return (self._level(x) - self.start) / (self.end - self.start)

    def _sf(self, x: Floats) -> Any:
        if self._high == math.inf:
            return self._law.sf(x) / self.mass
        return (self.end - self._level(x)) / (self.end - self.start)

    def _ppf(self, u: Floats) -> Any:
        return self.value_at(self.start + u * (self.end - self.start))


class TruncatedCounts(Truncated):
    """For counts that are too many to tabulate."""

    def __init__(self, law: Any, low: float, high: float) -> None:
        if not isinstance(law, CountLaw) or _is_inverted_by_adding(law):
            raise ValueError(
                "This distribution has too many outcomes to tabulate, and no formula for its "
                "quantiles. Cut its tail with rv.truncated(x, high=...), before you scale or "
                "shift it."
            )
        first, last = max(np.ceil(low), law._low), min(np.floor(high), law._high)
        super().__init__(law, first, last, first - 1)
        if self.mass and np.abs(self.ppf([0, 1])).max() >= 2**63:
            raise ValueError(
                "The counts of this distribution may not fit in int64. Cut its tail with "
                "rv.truncated(x, high=...)."
            )

    def pmf(self, x: Any) -> Any:
        return self._where_supported(self._law.pmf, x) / self.mass

    logpmf = FiniteLaw.logpmf


def _is_inverted_by_adding(law: CountLaw) -> bool:
    """SciPy then adds up the pmf term by term, which in a heavy tail uses up the memory."""
    from scipy.stats import rv_discrete

    family = type(getattr(law._law, "dist", law._law))
    return getattr(family, "_cdf", None) is rv_discrete._cdf


class TruncatedDensity(Truncated, ContinuousLaw):
    """For a law with a density, and perhaps atoms too."""

    def __init__(self, law: Any, low: float, high: float) -> None:
        whole = shape(law)
        low, high = whole.on_paper([low, high]).tolist()
        stretches = whole.stretches.clip(low, high)
        stretches = stretches[stretches[:, 0] < stretches[:, 1]]
        kept = (whole.atoms >= low) & (whole.atoms <= high)
        reached = np.append(stretches, whole.atoms[kept])
        if not reached.size:
            raise NoProbability(low, high)
        low, high = float(reached.min()), float(reached.max())
        starts_with_atom = low in whole.atoms
        super().__init__(law, low, high, np.nextafter(low, -np.inf) if starts_with_atom else low)
        slack = np.full(len(kept), whole.slack)[kept]
        masses = whole.masses[kept] / (self.mass or 1)
        self._shape = Shape(stretches, whole.atoms[kept], masses, slack)

    @property
    def _corners(self) -> Floats:
        return corners(self._law).clip(self._low, self._high)

    def _pdf(self, x: Floats) -> Any:
        return self._law.pdf(x) / self.mass


class RelativeDensity:
    """A density divided by its greatest value between the limits, so that it cannot underflow."""

    __name__ = "relative_density"

    def __init__(self, law: Any, low: float, high: float) -> None:
        self._law = law
        near = np.clip([low, law.ppf(0.5), high], max(low, -HUGE), min(high, HUGE))
        with np.errstate(all="ignore"):
            logs = law.logpdf(np.linspace(near[:-1], near[1:], 50).ravel())
        if not np.isfinite(logs).any():
            raise NoProbability(low, high)
        self._top = logs[np.isfinite(logs)].max()

    def __call__(self, x: Floats) -> Any:
        return np.exp(self._law.logpdf(x) - self._top)
