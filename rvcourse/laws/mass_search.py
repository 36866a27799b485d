"""Finding where a user's density has its mass, on a range that may be endless."""

import math

import numpy as np

from ..validation import Floats, warn
from .density import DensityLaw
from .quadrature import grain, peaks_among
from .user_functions import Vectorised


def law_of_density(pdf: Vectorised, low: float, high: float, hints: Floats) -> DensityLaw:
    """``hints`` are places where there is known to be mass."""
    search = _Search(pdf, low, high)
    anchors = list(filter(math.isfinite, {low, 0.0, high}))
    for anchor in anchors:
        search.look_around(anchor, digits=1)
    search.look_at(hints)
    digits = 4 if pdf.takes_arrays else 3
    if math.isfinite(high - low):
        search.look_at(np.linspace(low, high, 8 * 10**digits + 1))
    for anchor in anchors:
        search.look_around(anchor, digits - (anchor != 0))
    if not search.heights.any():
        raise ValueError(
            f"pdf is not positive at any of the {len(search.x):,} points tried. If it has a narrow "
            "peak, give a low= and a high= that lie close around it. If not, check its formula."
        )
    peaks = search.peaks()
    beside = peaks + 4 * np.outer([-1, 1], grain(peaks))
    if not (pdf(beside[(beside >= low) & (beside <= high)]) > 0).any():
        raise ValueError(
            "pdf is positive only at single points, so it has no area. For a discrete "
            "distribution, use rv.discrete, or give its cdf as cdf=."
        )
    if lucky := [] if len(hints) else search.too_narrow(peaks):
        search.look_around(lucky[0], digits - 1)
        peaks = search.peaks()
        if len(peaks) > 1:
            warn(
                f"pdf has a peak at x={lucky[0]:.10g} that is narrow enough to have been missed, "
                "so others like it may have been. Give low= and high= close around its mass, or "
                "draw each peak by itself and join them with rv.composition."
            )
    return DensityLaw(pdf, np.union1d(search.knots(peaks), hints.clip(low, high)), low, high)


def _round_numbers(digits: int) -> Floats:
    """Numbers of so many digits, where people put their peaks; coarser at unusual scales."""
    mantissas = np.arange(10 ** (digits - 1), 10**digits)
    decades = np.arange(-20, 20) if digits == 1 else np.arange(-3, 10)
    usual = np.outer(10.0 ** (decades - digits + 1), mantissas)
    return np.append(usual, 10.0 ** np.arange(-150, 151))


class _Search:
    def __init__(self, pdf: Vectorised, low: float, high: float) -> None:
        self._pdf, self._low, self._high = pdf, low, high
        self.x, self.heights = np.empty(0), np.empty(0)

    def _heights_at(self, x: Floats) -> Floats:
        heights = self._pdf(x)
        return np.where((heights > 0) & (heights < math.inf), heights, 0)

    def look_at(self, x: Floats) -> None:
        x = x[(x >= self._low) & (x <= self._high)]
        self.x, first = np.unique(np.append(self.x, x), return_index=True)
        self.heights = np.append(self.heights, self._heights_at(x))[first]

    def look_around(self, anchor: float, digits: int) -> None:
        reach = _round_numbers(digits)
        self.look_at(anchor + np.concatenate([-reach[::-1], [0], reach]))

    def peaks(self) -> Floats:
        """The peaks, but for ripples of rounding where the density has all but underflowed."""
        peaks = peaks_among(self._heights_at, self.x, self.heights, rounds=5)
        return np.asarray(peaks[self._heights_at(peaks) > 1e-250 * self.heights.max()])

    def too_narrow(self, peaks: Floats) -> list[float]:
        """The peaks that stand far above what the search saw two points away on either side."""
        sides = self.x.searchsorted(peaks) + np.array([[-2], [2]])
        inner = (sides[0] >= 0) & (sides[1] < len(self.x))
        lone = self.heights.take(sides, mode="clip").max(axis=0) < 1e-100 * self._heights_at(peaks)
        return list(peaks[inner & lone])

    def knots(self, peaks: Floats) -> Floats:
        """A share of the points, with all those at a peak or where the density starts or stops."""
        changes = np.flatnonzero(np.diff(self.heights > 0))
        kept = np.append(changes, self.x.searchsorted(peaks))[:, None] + [-1, 0, 1]
        near = self.x.take(kept.ravel(), mode="clip")
        decades = self.x[1:][np.diff(np.frexp(self.x)[1] // 4) != 0]
        return np.concatenate([self.x[::64], self.x[-1:], decades, near, peaks])
