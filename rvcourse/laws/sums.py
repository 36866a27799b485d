"""The law of a weighted sum of independent parts, computed two parts at a time."""

from collections.abc import Callable, Sequence
from functools import cache, reduce
from itertools import product
from typing import Any

import numpy as np

from ..validation import Floats
from .affine import affine, affine_table
from .base import is_discrete
from .convolved import ConvolvedLaw, SumOfTwo
from .finite import MOST_OUTCOMES, FiniteLaw, as_table
from .mixture import corners, mixture, taken_apart
from .paper import slack_of_sum


def law_of_sum(laws: Sequence[Any], weights: Sequence[float]) -> Any:
    terms = [(law, weight) for law, weight in zip(laws, weights, strict=True) if weight]
    if len(terms) == 1:
        return affine(*terms[0], 0)
    tables = [affine_table(as_table(law), weight, 0) for law, weight in terms if is_discrete(law)]
    table = reduce(_add_tables, tables, FiniteLaw(np.array([0]), np.array([1.0])))
    others = tuple((law, weight) for law, weight in terms if not is_discrete(law))

    @cache  # many copies of one part then take few additions
    def total(terms: tuple[tuple[Any, float], ...]) -> Any:
        half = len(terms) // 2
        return _add(total(terms[:half]), total(terms[half:])) if half else affine(*terms[0], 0)

    if not others:
        return table
    return _add(total(others), table) if tables else total(others)


def _add(first: Any, second: Any) -> Any:
    """Atoms and densities are added apart, and the results mixed."""
    pairs = list(product(taken_apart(first), taken_apart(second)))
    sums = [_add_unmixed(*sorted([x, y], key=is_discrete)) for (x, _), (y, _) in pairs]
    return mixture(sums, [p * q for (_, p), (_, q) in pairs])


def _add_unmixed(first: Any, second: Any) -> Any:
    if is_discrete(first):
        return _add_tables(first, second)
    for inner, other in (first, second), (second, first):
        if isinstance(inner, ShiftedLaw) and not is_discrete(other):  # a table is added exactly
            return ShiftedLaw(_add_unmixed(inner._first, other), inner._second)
    return (ShiftedLaw if is_discrete(second) else ConvolvedLaw)(first, second)


def _add_tables(first: FiniteLaw, second: FiniteLaw) -> FiniteLaw:
    x, y = first.values, second.values
    whole = "f" not in (x.dtype.kind, y.dtype.kind)
    if len(x) * len(y) <= MOST_OUTCOMES:
        totals = np.add.outer(x, y).ravel()
        chances = np.outer(first.probabilities, second.probabilities).ravel()
        if whole:
            return FiniteLaw(totals, chances)
        slack = np.reshape(first.slack, (-1, 1)) + second.slack + slack_of_sum(x[:, None], y)
        return FiniteLaw(totals, chances, slack.ravel())
    if not whole or np.ptp(x) + np.ptp(y) > 10**8:
        raise ValueError(
            "This sum has too many outcomes to tabulate its exact distribution. Count in whole "
            "units, or estimate probabilities from a large sample."
        )
    from scipy.signal import convolve

    dense = [np.bincount(law.values - law.values[0], law.probabilities) for law in (first, second)]
    pmf = np.maximum(convolve(*dense), 0)
    # The Fourier transform leaves noise on totals that cannot happen.
    pmf *= convolve(*(np.sign(row) for row in dense)) > 0.5
    return FiniteLaw(x[0] + y[0] + np.arange(len(pmf)), pmf / pmf.sum())


class ShiftedLaw(SumOfTwo):
    """A continuous part plus a table: one shifted copy for each outcome."""

    def __init__(self, first: Any, second: FiniteLaw) -> None:
        super().__init__(first, second)
        self.resolution = getattr(first, "resolution", 0.0)

    @property
    def _corners(self) -> Floats:
        own, shifts = np.unique(corners(self._first)), self._second.values
        return np.add.outer(own, shifts).ravel() if len(own) * len(shifts) < 10**5 else np.empty(0)

    def _averaged(self, function: Callable[[Floats], Any], x: Floats) -> Floats:
        """The mean of function(x - shift), a bounded number of values at a time."""
        possible = self._second.probabilities > 0
        shifts, weights = self._second.values[possible], self._second.probabilities[possible]
        pieces = np.array_split(x, 1 + len(x) * len(shifts) // 10**6)
        with np.errstate(over="ignore"):
            return np.concatenate([function(piece[:, None] - shifts) @ weights for piece in pieces])

    def _cdf(self, x: Floats) -> Any:
        return self._averaged(self._first.cdf, x)

    def _sf(self, x: Floats) -> Any:
        return self._averaged(self._first.sf, x)

    def _pdf(self, x: Floats) -> Any:
        return self._averaged(self._first.pdf, x)
