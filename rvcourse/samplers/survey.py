"""A user's density over the range that a proposal covers: its values, its area and its law."""

import math
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..laws import FiniteLaw, Shape, as_table, is_discrete, shape
from ..laws.density import DensityLaw
from ..laws.user_functions import Vectorised
from ..validation import Floats, warn
from .scanning import Scan, jumps_in, refined_scan, scan, with_hidden_peaks, without_twins

LEVELS = np.linspace(0, 1, 1025).clip(1e-6, 1 - 1e-6)
FADED = 1e-30  # of the density's greatest value
# Less than the relative standard error of ten million values, which is 3e-4.
AREA_TOLERANCE = 1e-4
RESCALE = "add up logarithms, subtract their greatest sum, and only then take exp"


class Survey:
    """The density f over the range from ``low`` to ``high``, against the proposal's law g.

    ``target`` is the law whose density f is, if that is known.
    """

    target: Any = None
    _least_points = 0

    def __init__(
        self,
        f: Vectorised,
        g: Any,
        low: float,
        high: float,
        target: Any = None,
        least_points: int = 0,
    ) -> None:
        self.g, self.target, self._least_points = g, target, least_points
        self._asked = low, high
        self.low, self.high = max(low, float(g.support()[0])), min(high, float(g.support()[1]))
        self.f = f.between(self.low, self.high)
        self.discrete = is_discrete(g)
        self._quantiles = g.ppf(LEVELS)
        self._spread = float(self._quantiles[768] - self._quantiles[256]) or 1.0

    def heights(self, x: Any) -> Any:
        """f(x) in the range, and 0 outside it, where f is never called."""
        x = np.asarray(x)
        if self.discrete and x.dtype.kind == "f":
            x = np.asarray(self.proposal_shape.on_paper(x))
        inside = (x >= self.low) & (x <= self.high)
        if self.is_counting and x.dtype.kind == "f":  # math.comb and lists need ints
            inside &= (x == np.floor(x)) & (np.abs(x) < 2**63)
            x = np.where(inside, x, 0).astype(np.int64)
        if inside.all():
            return self.f(x)
        y = np.zeros(x.shape)
        y[inside] = self.f(x[inside])
        return y[()]

    def density(self, x: Any) -> Any:
        """The same, and 0 where the formula fails."""
        y = self.heights(x)
        return np.where(y > 0, y, 0.0)[()]

    def log_proposal(self, x: Any) -> Any:
        with np.errstate(all="ignore"):
            return self.g.logpmf(x) if self.discrete else self.g.logpdf(x)

    @cached_property
    def proposal_shape(self) -> Shape:
        return shape(self.g)

    @cached_property
    def target_shape(self) -> Shape | None:
        """None if the target is to be surveyed as a mere formula."""
        if self.target is None or _is_slow(self.target):
            return None
        try:
            return shape(self.target)
        except ValueError:  # it has too many outcomes to list
            return None

    @cached_property
    def is_counting(self) -> bool:
        """Whether all candidates are whole numbers."""
        atoms = self.proposal_shape.atoms
        return self.discrete and bool(((atoms % 1 == 0) & (np.abs(atoms) < 2**63)).all())

    @cached_property
    def outcomes(self) -> NDArray[Any]:
        """Where a pmf may be positive in the range: also between a discrete proposal's values."""
        x = as_table(self.g).values
        if self.is_counting:
            x = x.astype(np.int64)
            if math.isinf(self.g.support()[1]):
                x = np.arange(x[0], x[-1] + min(x[-1] - x[0], 10**5) + 1000)
            elif x[-1] - x[0] <= 10**5:
                x = np.arange(x[0], x[-1] + 1)
        if self.target_shape is not None:
            x = np.append(x, np.setdiff1d(self.target_shape.atoms, x))
        return np.sort(x[(x >= self.low) & (x <= self.high)])

    def _grid(self, subdivisions: int) -> Any:
        if self.discrete:
            x = self.outcomes[self.log_proposal(self.outcomes) > -np.inf]
            return x.astype(np.int64) if self.is_counting else x
        knots = self._quantiles
        body = np.interp(np.arange(1024 * subdivisions + 1) / subdivisions, range(1025), knots)
        near = np.linspace(0, 100, 40 * subdivisions)
        reach = self._spread * np.concatenate([near, np.geomspace(100, 1e120, 1500)])
        x = np.concatenate([knots[0] - reach, body, knots[-1] + reach])
        if math.isfinite(self.high - self.low):
            x = np.concatenate([x, np.linspace(self.low, self.high, 64 * subdivisions + 1)])
        return without_twins(x.clip(*self._resolved).clip(self.low, self.high))

    @cached_property
    def _resolved(self) -> tuple[float, float]:
        """The range, less the far tails of a proposal whose density is itself numerical."""
        tail = getattr(self.g, "resolution", 0.0)
        low, high = self.g.ppf([tail, 1 - tail]) if tail else (self.low, self.high)
        return (
            low if math.isinf(self.low) else self.low,
            high if math.isinf(self.high) else self.high,
        )

    @property
    def _fineness(self) -> int:
        return 8 if self.f.takes_arrays and not getattr(self.g, "resolution", 0.0) else 2

    @cached_property
    def glance(self) -> Scan:
        """f on a coarse grid, which is enough to show most mistakes."""
        x = self._grid(1)
        return self._checked(Scan(x, self.heights(x)))

    @cached_property
    def scan(self) -> Scan:
        """f on a grid that is fine enough for it."""
        if self.discrete or len(self.glance.x) == 1:
            return self.glance
        x = self._grid(16 * self._fineness)
        if self.target_shape is None:
            return self._checked(refined_scan(self.heights, x, self._least_points))
        lent = np.append(self.target.ppf(LEVELS), self.target_shape.stretches).clip(x[0], x[-1])
        if not getattr(self.target, "resolution", 0.0):
            knots = np.union1d(lent, self._grid(self._fineness))
            lent = with_hidden_peaks(self.heights, self.target.cdf, knots)
        return self._checked(scan(self.heights, without_twins(np.append(x, lent))))

    @cached_property
    def top(self) -> float:
        """The greatest value of f that was seen."""
        return _greatest(self.scan.y)

    def _checked(self, seen: Scan) -> Scan:
        x, y = seen.x, seen.y
        usual = (x >= self._quantiles[0]) & (x <= self._quantiles[-1])
        failed = ~np.isfinite(y) & usual & ~_faded_tails(y)
        if not self.discrete and failed.any():
            # A formula such as sin(x)/x may fail at single points, but not beside them too.
            beside = np.interp(np.flatnonzero(failed) + 1e-3, np.arange(len(x)), x)
            failed[failed] = ~np.isfinite(self.heights(beside)) & (beside > x[failed])
        wrong = failed | (usual & (y < -1e-9 * _greatest(np.abs(y[usual]))))
        if wrong.any():
            raise impossible_value(self.f.name, x[wrong.argmax()], y[wrong.argmax()])
        return seen

    @cached_property
    def _is_all_of_target(self) -> bool:
        if self.target_shape is None or self.discrete:
            return False
        low, high = self.target.support()
        return bool(self.low <= low and high <= self.high)

    @cached_property
    def law(self) -> Any:
        if self._is_all_of_target:
            return self.target
        if self.discrete:
            return FiniteLaw(self.scan.x, self._masses / self.area)
        return self._integral

    @cached_property
    def area(self) -> float:
        if self._is_all_of_target:
            return 1.0
        return float(self._masses.sum() if self.discrete else self._integral.area)

    @cached_property
    def _masses(self) -> Floats:
        return np.asarray(np.nan_to_num(self.scan.y, posinf=0).clip(0))

    @cached_property
    def _integral(self) -> DensityLaw:
        rough = self.scan.rough
        self.warn_if_too_coarse("its area, and the mean and distribution that follow from it,")
        jumps = jumps_in(self.heights, rough)
        has_no_jump = jumps.searchsorted(rough[:, 0]) == jumps.searchsorted(rough[:, 1])
        knots = np.concatenate([self._grid(self._fineness), rough[has_no_jump].ravel(), jumps])
        return DensityLaw(self.density, np.unique(knots), self.low, self.high, self.f.name)

    def warn_if_too_coarse(self, result: str) -> None:
        if self.scan.missed > AREA_TOLERANCE:
            warn(
                f"{self.f.name} has more narrow peaks than millions of points can follow, so "
                f"{result} may be wrong: the last grid found {100 * self.scan.missed:.2g}% of the "
                "area that those before it had missed. Use a shorter range, such as one period."
            )


def impossible_value(name: str, x: float, y: float) -> ValueError:
    what, advice = "negative", ""
    if not math.isfinite(y):
        what = "NaN or infinite"
        advice = f" Make it 0 where its formula does not hold. If that overflows, {RESCALE}."
    return ValueError(
        f"{name} is {what} at x={x:.4g}: it must be a number, 0 or more, wherever a candidate "
        f"can fall.{advice}"
    )


def _is_slow(law: Any) -> bool:
    """Whether SciPy has no formula for its cdf or quantiles, and so solves for each in turn."""
    methods = (getattr(getattr(law, "dist", law), name, None) for name in ("_cdf", "_ppf"))
    classes = {getattr(method, "__qualname__", "").partition(".")[0] for method in methods}
    return "rv_continuous" in classes or ("rv_discrete" in classes and law.support()[1] == math.inf)


def _greatest(y: Floats) -> float:
    return float(y[np.isfinite(y)].max(initial=0))


def _faded_tails(y: Floats) -> NDArray[np.bool_]:
    """The points beyond where f has faded away. There its parts may overflow, and no harm done."""
    positive = np.flatnonzero(np.isfinite(y) & (y > 0))
    tails = np.zeros(len(y), dtype=bool)
    if positive.size:
        first, last = positive[[0, -1]]
        tails[:first], tails[last + 1 :] = y[[first, last]] < FADED * _greatest(y)
    return tails & ~np.isposinf(y)
