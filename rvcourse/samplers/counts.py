"""Whole-number distributions by inversion: discrete uniform, geometric and binomial."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..algorithms import counts as plain
from ..laws import scipy_law
from ..validation import BELOW_ONE, Floats, integer, one_of, probability, refuse
from .base import Sampler
from .calls import Call
from .elementwise import clamp, floor_index
from .kinds import Formula, Stepped
from .search import GuideSearch
from .trace import Note

INT64 = 2**63 - 1
LARGEST_TABULATED_VARIANCE = 10**9
# A float underflows near exp(-745). Well before that, the methods change to logarithms.
LARGEST_EXPONENT = 500
# Ties fall as on paper, although 1 - 0.999 is 0.001 to only 13 digits, and ratios multiply that.
LEEWAY = 2e-13


class DiscreteUniform(Formula):
    _dtype = np.int64

    def __init__(self, low: int, high: int) -> None:
        self.low = integer("low", low, least=-INT64, most=INT64)
        self.high = integer("high", high, most=INT64)
        if self.high < self.low:
            refuse("high", high, f"be at least low={low}")
        self._count = self.high - self.low + 1
        if self._count > 2**53:
            refuse("high", high, "be within 2**53 of low, as one uniform has only 53 bits")

    def _formula(self, u: Any, note: Note) -> Any:
        n = self._count
        k = floor_index(note("nU", n * note("U", u)))
        k = k + (u >= (k + 1) / n) - (u < k / n)  # 100 x 0.29 is 29 on paper, 28.99... in floats
        return self.low + note("floor(nU)", k - (k == n))

    def _law(self) -> Any:
        return scipy_law("randint", self.low, self.high + 1)

    def _plain(self) -> Call:
        return Call(plain.discrete_uniform, low=self.low, high=self.high)


def discrete_uniform(*, low: int, high: int, method: str = "inversion") -> Sampler:
    """Draw whole numbers that are all equally likely, as a die does: X = low + floor(n U).

    Here n = high - low + 1 is the number of outcomes. Lesson 03 teaches it.

    Parameters
    ----------
    low, high : int
        The least and the greatest outcome. Both are included, and n may be up to 2**53.
    method : "inversion"
        The only method: one uniform per value (von Neumann, 1947).

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.discrete_uniform(low=1, high=6).sample(2, rng=[0.4, 0.9])
    array([3, 6])
    """
    one_of("method", method, ["inversion"])
    return DiscreteUniform(low, high)._called("discrete_uniform", low=low, high=high)


class Geometric(Stepped):
    start = 1  # for pickles that lack it

    def __init__(self, p: float, start: int) -> None:
        self.p, self.start = probability("p", p), integer("start", start)
        if self.start not in (0, 1):
            refuse("start", start, "be 1 to count the trials, or 0 to count the failures")
        if self.p < 4e-18:
            refuse("p", p, "be positive, and at least 4e-18 so that the values fit in int64")
        self._log_failure = math.log1p(-self.p) if self.p < 1 else -math.inf

    def _formula(self, u: Any, note: Note) -> Any:
        # A hair over U, so that a U typed exactly on a step falls as it does on paper.
        minus_u = clamp(note("U", u) * -(1 + 2**-50), -BELOW_ONE)
        ratio = note("ln(1 - U)", np.log1p(minus_u)) / note("ln(1 - p)", self._log_failure)
        return floor_index(note("ratio", ratio)) + self.start

    def _law(self) -> Any:
        if self.p == 1:
            return scipy_law("randint", self.start, self.start + 1)
        return scipy_law("geom", self.p, loc=self.start - 1)

    def _plain(self) -> Call:
        return Call(plain.geometric if self.start else plain.geometric_from_zero, p=self.p)


def geometric(*, p: float, start: int = 1, method: str = "inversion") -> Sampler:
    """Draw the number of the trial that first succeeds: X = floor(ln(1 - U)/ln(1 - p)) + 1.

    The values are 1, 2, 3, ..., with P(X = k) = p (1 - p)^(k - 1) and mean 1/p. Some books count
    the failures instead, which is X - 1; ``start=0`` does that. Lesson 03 teaches it.

    Parameters
    ----------
    p : float, from 4e-18 to 1
        The probability that one trial succeeds.
    start : 1 or 0
        The least value. From 0, X counts the failures before the success, with mean (1 - p)/p.
    method : "inversion"
        The only method: one uniform per value (von Neumann, 1947).

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.geometric(p=0.5).sample(3, rng=[0.4, 0.6, 0.9])
    array([1, 2, 4])
    >>> rv.geometric(p=0.5, start=0).sample(3, rng=[0.4, 0.6, 0.9])
    array([0, 1, 3])
    """
    one_of("method", method, ["inversion"])
    return Geometric(p, start)._called("geometric", p=p, start=None if start == 1 else start)


class TabulatedCount(Stepped):
    """Inversion on a table built from the ratios p(k + 1)/p(k).

    The table grows outwards from the mode. Starting from p(0), as one does by hand, would
    underflow for a large mean.
    """

    def __init__(
        self, mode: int, sd: float, most: int, ratio: Callable[[Any], Any], tail: float = 40
    ) -> None:
        # Past these limits the probabilities are too small for any uniform to reach.
        first, last = max(0, mode - int(38 * sd + 200)), min(most, mode + int(9 * sd + tail))
        with np.errstate(divide="ignore", over="ignore"):
            down = np.cumprod(1 / ratio(np.arange(-1, first - mode - 1, -1)))[::-1]
            up = np.cumprod(ratio(np.arange(last - mode)))
        pmf = np.concatenate([down, [1.0], up])
        pmf /= pmf.sum()
        reachable = np.flatnonzero(pmf > 1e-300)
        self._first = first + int(reachable[0])
        self._search = GuideSearch(pmf[reachable[0] : reachable[-1] + 1], leeway=LEEWAY)

    def _formula(self, u: Any, note: Note) -> Any:
        return self._first + self._search.index(note("U", u), note)


class Binomial(TabulatedCount):
    def __init__(self, n: int, p: float) -> None:
        self.n, self.p = n, p
        failures = min(n, int((n + 1) * (1 - p)))
        mode = min(n, int((n + 1) * p)) if p <= 0.5 else n - failures
        odds = p / (1 - p) if p < 1 else math.inf

        def ratio(past_mode: Floats) -> Floats:
            return (float(n - mode) - past_mode) / (mode + 1.0 + past_mode) * odds

        super().__init__(mode, math.sqrt(n * p * (1 - p)), n, ratio)

    def _law(self) -> Any:
        return scipy_law("binom", self.n, self.p)

    def _plain(self) -> Call:
        is_large = self.p < 1 and -self.n * math.log1p(-self.p) > LARGEST_EXPONENT
        return Call(plain.large_binomial if is_large else plain.binomial, n=self.n, p=self.p)


class WideBinomial(Formula):
    """Too wide for a table, and so close to normal that a corrected quantile finds the step.

    The Cornish-Fisher expansion, taken to second order, errs by about sd^-2 of one step.
    """

    _dtype = np.int64

    def __init__(self, n: int, p: float) -> None:
        self.n, self.p = n, p

    def _formula(self, u: Any, note: Note) -> Any:
        from scipy.special import ndtri

        n, p, q = self.n, self.p, 1 - self.p
        sd, z = math.sqrt(n * p * q), note("Z", ndtri(clamp(note("U", u), 1e-290, BELOW_ONE)))
        skew = (q - p) * (z * z - 1) / 6
        second_order = -z * ((1 + 2 * p * q) * z * z + 2 - 14 * p * q) / (72 * sd)
        numerator, denominator = p.as_integer_ratio()
        whole, rest = divmod(n * numerator, denominator)  # np, without rounding
        offset = np.floor(rest / denominator + sd * z + skew + second_order + 0.5)
        return whole + offset.astype(np.int64)

    def _law(self) -> Any:
        return scipy_law("binom", self.n, self.p)

    def _plain(self) -> Call:
        return Call(plain.binomial_by_expansion, n=self.n, p=self.p)


def binomial(*, n: int, p: float, method: str = "inversion") -> Sampler:
    """Draw the number of successes in n independent trials: the first k with U < F(k).

    The probabilities are P(X = k) = C(n, k) p^k (1 - p)^(n - k), and the mean is n p. One uniform
    decides all n trials at once. Lesson 03 teaches it.

    Parameters
    ----------
    n : int >= 0
        The number of trials.
    p : float, from 0 to 1
        The probability that one trial succeeds.
    method : "inversion"
        The only method: one uniform per value (von Neumann, 1947).

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.binomial(n=2, p=0.5).sample(3, rng=[0.2, 0.5, 0.8])
    array([0, 1, 2])
    """
    one_of("method", method, ["inversion"])
    n, p = integer("n", n, least=0, most=INT64), probability("p", p)
    kind = Binomial if n * p * (1 - p) <= LARGEST_TABULATED_VARIANCE else WideBinomial
    return kind(n, p)._called("binomial", n=n, p=p)
