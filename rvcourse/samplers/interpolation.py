"""Empirical distributions: a cdf drawn through data with straight lines, then inverted."""

from typing import Any

import numpy as np

from ..algorithms.tables import piecewise_linear
from ..intake import in_label_order, numbers, observations
from ..laws import FiniteLaw
from ..laws.piecewise import PiecewiseLinearLaw
from ..validation import Floats, finite, one_of, refuse
from .calls import Call
from .elementwise import look_up
from .kinds import Formula
from .probabilities import from_weights
from .search import GuideSearch
from .trace import Note, unnoted


class PiecewiseLinear(Formula):
    """Interval i runs from ``edges[i]`` to ``edges[i + 1]``, where the cdf is ``cdf[i + 1]``.

    ``slopes[i]`` is its length divided by its probability: the slope of the inverse cdf.
    """

    def __init__(self, edges: Floats, probabilities: Floats) -> None:
        self.edges, self.probabilities = edges, probabilities
        self._search = GuideSearch(probabilities)
        self.cdf = np.concatenate([[0], self._search.cdf])
        self.slopes = np.diff(edges) / np.where(probabilities > 0, probabilities, np.nan)

    def _formula(self, u: Any, note: Note) -> Any:
        i = self._search.index(note("U", u))
        if note is not unnoted:
            note("interval", i + 1)
        start = note("its start", look_up(self.edges, i))
        below = note("F at its start", look_up(self.cdf, i))
        slope = note("slope", look_up(self.slopes, i))
        return np.minimum(start + slope * (u - below), look_up(self.edges, i + 1))

    def _law(self) -> Any:
        if self.edges[0] == self.edges[-1]:
            return FiniteLaw(self.edges[:1], np.ones(1))
        return PiecewiseLinearLaw(self.edges, self.cdf)

    def _plain(self) -> Call:
        return Call(piecewise_linear, edges=self.edges.tolist(), cdf=self.cdf.tolist())


def empirical(data: Any, *, low: float | None = None, method: str = "inversion") -> PiecewiseLinear:
    """Draw from data, by joining the sorted values with straight lines and inverting that cdf.

    Each of the n intervals between neighbouring values gets the probability 1/n. U picks
    interval i, counted from 0, and X = edges[i] + slopes[i] (U - i/n). The sampler has those
    ``.edges`` and ``.slopes``, and the ``.cdf`` at each edge. It never gives a value above the
    largest observation. Lesson 05 teaches it.

    Parameters
    ----------
    data : list of floats
        The observations, in any order: at least two, or one if ``low`` is given.
    low : float, optional
        A known lower end, such as 0, in the unit of the data and not above their least value.
        It adds an interval below that value.
    method : "inversion"
        The only method: one uniform per value (von Neumann, 1947).

    Examples
    --------
    >>> import rvcourse as rv
    >>> x = rv.empirical([0.80, 1.24, 1.45, 1.83, 2.76], low=0)
    >>> x.slopes.round(2)
    array([4.  , 2.2 , 1.05, 1.9 , 4.65])
    >>> round(x.sample(rng=[0.71]), 3)
    1.659
    """
    one_of("method", method, ["inversion"])
    edges = np.sort(observations("data", data, fewest=2 if low is None else 1))
    title = f"{len(edges)} values"
    if low is not None:
        if finite("low", low) > edges[0]:
            refuse("low", low, f"not exceed the least value, {edges[0]:g}")
        edges = np.concatenate([[float(low)], edges])
    intervals = len(edges) - 1
    sampler = PiecewiseLinear(edges, np.full(intervals, 1 / intervals))
    return sampler._called("empirical", data=title, low=low)


def grouped(edges: Any, counts: Any, *, method: str = "inversion") -> PiecewiseLinear:
    """Draw from a frequency table, spreading each interval's share evenly between its edges.

    U picks the interval i with cdf[i] <= U < cdf[i + 1], and then
    X = edges[i] + slopes[i] (U - cdf[i]). The sampler has those ``.edges``, ``.cdf`` and
    ``.slopes``. Lesson 05 teaches it.

    Parameters
    ----------
    edges : list of floats
        The ends of the intervals, in the unit of X and strictly increasing.
    counts : list of floats >= 0
        How many observations fell in each interval, so one fewer than the edges. They are
        areas, and not the heights of a histogram's bars.
    method : "inversion"
        The only method: one uniform per value (von Neumann, 1947).

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.grouped(edges=[0, 10, 30], counts=[50, 50]).sample(2, rng=[0.25, 0.75])
    array([ 5., 20.])
    """
    one_of("method", method, ["inversion"])
    cuts, shares = numbers("edges", edges, fewest=2), from_weights("counts", in_label_order(counts))
    if (np.diff(cuts) <= 0).any():
        refuse("edges", cuts.tolist(), "increase strictly")
    if len(cuts) != len(shares) + 1:
        raise ValueError(f"{len(cuts)} edges need {len(cuts) - 1} counts, not {len(shares)}.")
    return PiecewiseLinear(cuts, shares)._called("grouped", edges=cuts, shares=shares)
