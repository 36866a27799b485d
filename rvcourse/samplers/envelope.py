"""The least c with f <= c g, or the reason why there is none.

The ratio f/g is surveyed on a fine grid and each promising peak is then climbed, since a local
optimiser alone would stop on the nearest peak rather than the highest.
"""

import math
from functools import cached_property
from typing import Any, NoReturn

import numpy as np

from ..laws import FiniteLaw, as_table, is_discrete
from ..laws.density import DensityLaw
from ..laws.user_functions import Vectorised
from ..validation import Floats

UNDERFLOWING = 1e-290


class Survey:
    """The density f over the range from ``low`` to ``high``, against the proposal's law g."""

    def __init__(self, f: Vectorised, g: Any, low: float, high: float, in_box: bool) -> None:
        self.f, self.g, self._in_box = f, g, in_box
        self._asked = low, high
        self.low, self.high = max(low, float(g.support()[0])), min(high, float(g.support()[1]))
        self.discrete = is_discrete(g)
        if self.low > self.high:
            self._refuse(f"the proposal never gives a value between {low:g} and {high:g}")
        self._quantiles = g.ppf(np.linspace(0, 1, 1025).clip(1e-6, 1 - 1e-6))
        self._spread = float(self._quantiles[768] - self._quantiles[256]) or 1.0
        self._check_density()

    def log_ratio(self, x: Any) -> Any:
        """ln(f/g), or minus infinity where f is 0 or cannot be computed."""
        f = np.where((x >= self.low) & (x <= self.high), self.f(x), 0)
        with np.errstate(all="ignore"):
            ratio = np.log(f) - (self.g.logpmf(x) if self.discrete else self.g.logpdf(x))
        return np.where((f > UNDERFLOWING) & np.isfinite(f), ratio, -np.inf)

    def _refuse(self, why: str) -> NoReturn:
        raise ValueError(f"No finite c exists: {why}.")

    def _grid(self, subdivisions: int) -> Any:
        if self.discrete:
            x = as_table(self.g).values
            if math.isinf(self.high):
                x = np.arange(x[0], x[-1] + min(x[-1] - x[0], 10**5) + 1000)
            elif x.dtype.kind == "i" and x[-1] - x[0] <= 10**5:
                x = np.arange(x[0], x[-1] + 1)  # the gaps in the proposal's table too
        else:
            knots = self._quantiles
            body = np.interp(np.arange(1024 * subdivisions + 1) / subdivisions, range(1025), knots)
            near = np.linspace(0, 100, 40 * subdivisions)
            reach = self._spread * np.concatenate([near, np.geomspace(100, 1e120, 1500)])
            x = np.concatenate([knots[0] - reach, body, knots[-1] + reach])
            if math.isfinite(self.high - self.low):
                x = np.concatenate([x, np.linspace(self.low, self.high, 64 * subdivisions + 1)])
            x = np.unique(x.clip(*self._resolved))
        return x[(x >= self.low) & (x <= self.high)]

    @cached_property
    def _resolved(self) -> tuple[float, float]:
        """The range, less the far tails of a proposal whose density is itself numerical."""
        tail = getattr(self.g, "resolution", 0.0)
        low, high = self.g.ppf([tail, 1 - tail]) if tail else (self.low, self.high)
        return (
            low if math.isinf(self.low) else self.low,
            high if math.isinf(self.high) else self.high,
        )

    @cached_property
    def _fine_grid(self) -> Any:
        is_quick = self.f.takes_arrays and not getattr(self.g, "resolution", 0.0)
        return self._grid(128 if is_quick else 32)

    def _check_density(self) -> None:
        x = self._grid(1)
        f = self.f(x)
        usual = (x >= self._quantiles[0]) & (x <= self._quantiles[-1])
        if self.discrete:
            usual &= self.g.pmf(x) > 0
        # A formula such as sin(x)/x may fail at single points, but not over a stretch.
        failed = ~np.isfinite(f) & usual
        failed &= self.discrete or np.append(failed[1:], False)
        scale = np.abs(f[np.isfinite(f) & usual]).max(initial=0)
        for wrong, what in (failed, "NaN or infinite"), ((f < -1e-9 * scale) & usual, "negative"):
            if wrong.any():
                raise ValueError(
                    f"{self.f.name} is {what} at x={x[wrong.argmax()]:.4g}: it must be a "
                    "number, 0 or more, wherever a candidate can fall."
                )
        if not (f > 0).any() and not (self.f(self._fine_grid) > 0).any():
            self.check_support()
            raise ValueError(
                f"{self.f.name} is zero everywhere between {self.low:g} and {self.high:g}, "
                "so no candidate would ever be accepted."
            )

    @cached_property
    def law(self) -> Any:
        if not self.discrete:
            x = self._fine_grid
            knots = np.unique(np.concatenate([x[::16], x[-1:], self._summits_in(x, self.f(x))]))
            return DensityLaw(self.f, knots, self.low, self.high)
        return FiniteLaw(self._fine_grid, self._masses / self.area)

    @cached_property
    def _masses(self) -> Floats:
        return np.asarray(np.nan_to_num(self.f(self._fine_grid), posinf=0).clip(0))

    @cached_property
    def area(self) -> float:
        return float(self._masses.sum() if self.discrete else self.law.area)

    @staticmethod
    def _summits_in(x: Floats, y: Floats, most: int = 40) -> Floats:
        """The most promising local maxima, each as the three grid points around it."""
        y = np.nan_to_num(y, nan=0, posinf=1e300).clip(0, 1e300)
        before, after = np.append(0, y[:-1]), np.append(y[1:], 0)
        tops = np.flatnonzero((y > before) & (y >= after))
        # A point far above a neighbour may sit on the flank of something much higher.
        promise = 2 * y[tops] - np.minimum(before, after)[tops]
        tops = np.append(tops[np.argsort(-promise)[:most]], y.argmax())
        return x[np.clip(tops[:, None] + [-1, 0, 1], 0, len(x) - 1)].ravel()

    @cached_property
    def peak(self) -> tuple[float, float]:
        """Where f/g is greatest, and its value there."""
        self.check_support()
        x = self._fine_grid
        ratios = self.log_ratio(x)
        if not self.discrete:  # g may vanish at single points; _check_poles looks beside them
            lone = np.isposinf(ratios)
            lone &= ~(np.append(lone[1:], False) | np.append(False, lone[:-1]))
            ratios[lone] = -np.inf
        self._check_tails(x, ratios)
        if np.isposinf(ratios).any():
            self._refuse(
                f"the proposal's support is too small. It never gives x={x[ratios.argmax()]:.4g}, "
                "where the density is positive"
            )
        if not self.discrete:
            x, ratios = self._climb(self._summits_in(x, np.exp(ratios - ratios.max())))
            self._check_poles([*x, *filter(math.isfinite, (self.low, self.high))])
        if ratios.max() > 700:
            self._refuse(f"the density dwarfs the proposal at x={x[ratios.argmax()]:.4g}")
        return float(x[ratios.argmax()]), math.exp(ratios.max())

    def _climb(self, summits: Floats) -> tuple[Floats, Floats]:
        """Close in on each summit, keeping the best point so far between two neighbours."""
        trio = summits.reshape(-1, 3)
        for turn in range(16):
            sides = np.linspace(trio[:, :2], trio[:, 1:], 5)
            x = np.concatenate([sides[:, :, 0], sides[1:, :, 1]]).T
            ratios = np.nan_to_num(self.log_ratio(x), posinf=-np.inf, neginf=-np.inf)
            best = np.where(ratios[:, 4] >= ratios.max(axis=1), 4, ratios.argmax(axis=1))
            trio = np.take_along_axis(x, np.clip(best[:, None] + [-1, 0, 1], 0, 8), axis=1)
            if turn == 5:
                trio = trio[np.argsort(-ratios.max(axis=1))[:5]]
        return trio[:, 1], ratios.max(axis=1)

    def _check_poles(self, places: list[float]) -> None:
        """At a pole, each thousandfold approach gains as much as the last. At a peak, less."""
        for place in places:
            gaps = max(self._spread, abs(place)) * np.array([1e-6, 1e-9, 1e-12])
            logs = self.log_ratio(np.array([place - gaps, place + gaps])).max(axis=0)
            if not np.isfinite(logs).all():
                continue
            far, near, nearest = np.exp(logs - logs.max())
            if near > far and nearest - near > max(0.8 * (near - far), 1e-3):
                shown = round(place / self._spread, 9) * self._spread + 0.0
                what = "density" if self._in_box else "ratio of density to proposal"
                advice = ", so no height is enough" if self._in_box else ""
                self._refuse(f"the {what} is unbounded near x={shown:.4g}{advice}")

    def _check_tails(self, x: Floats, ratios: Floats) -> None:
        """Refuse if f/g is still climbing where f has faded out of reach."""
        seen = ratios > -np.inf
        x, ratios, centre = x[seen], ratios[seen], self._quantiles[512]
        for end, limit in (0, self.low), (-1, self.high):
            inner = np.abs(x - centre) <= abs(x[end] - centre) / 2
            if math.isfinite(limit) or not inner.any():
                continue
            still_climbing = ratios[end] > min(ratios[inner].max() + 0.01, 1e300)
            faded = self.f(x[end]) < 1e-30 * self._masses.max()
            if still_climbing and (faded or x[end] == self._fine_grid[end]):
                self._refuse(
                    "the proposal's tails are too light. The ratio of density to proposal grows "
                    f"without limit as x goes to {limit}"
                )

    def check_support(self) -> None:
        """Refuse a density that goes on where the proposal cannot follow.

        A formula such as 2x is often written without its range. It is taken to end with the
        proposal's support if it has area 1 there, or if it is plainly no density beyond.
        """
        for edge, limit, sign in (self.low, self._asked[0], -1), (self.high, self._asked[1], 1):
            if edge == limit:
                continue
            gaps = np.arange(1, 1001) if self.discrete else np.geomspace(1e-6, 1e6, 3000)
            x = int(edge) + sign * gaps if self.discrete else edge + sign * self._spread * gaps
            x = x[sign * x <= sign * limit]
            f = self.f(x)
            if not (f > 0).any():
                continue
            known = np.nan_to_num(f, posinf=1e290, neginf=-1)
            beyond = known.sum() if self.discrete else abs(np.trapezoid(known, x))
            fades = known.min() >= 0 and known[-1] < 1e-3 * known.max() and beyond < 1e200
            stated = math.isfinite(limit)
            complete = abs(self.area - 1) < 0.01 and abs(self.area + beyond - 1) >= abs(
                self.area - 1
            )
            if stated or (fades and not complete):
                self._refuse(
                    f"the proposal's support is too small. It stops at {edge:g}, but the density "
                    f"is positive at x={x[known >= known.max() / 2][-1]:.2g}. If the density "
                    f"should stop with the proposal, pass {'low' if sign < 0 else 'high'}={edge:g}"
                )
