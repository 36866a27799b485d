"""The negative binomial distribution by inversion: on a table, or by bisection of its cdf."""

import math
from typing import Any

import numpy as np

from ..algorithms import counts as plain
from ..laws import scipy_law
from ..validation import BELOW_ONE, Floats, one_of, positive, probability, refuse
from .base import Sampler
from .calls import Call, Named
from .counts import LARGEST_EXPONENT, TabulatedCount
from .elementwise import choose, clamp
from .kinds import Formula
from .trace import Note, unnoted

LONGEST_TABLE = 2 * 10**6
LARGEST_COUNT = 10**15


class Reach:
    """Where the probability of a negative binomial lies. No uniform reaches past ``most``."""

    def __init__(self, r: float, p: float) -> None:
        mode = max(0, r - 1) * (1 - p) / p
        # Far out, each probability is about 1 - p times the last: slower than a Poisson's fall.
        self.sd, self.tail = math.sqrt(r * (1 - p)) / p, 45 / p
        most = mode + 9 * self.sd + self.tail
        if most > LARGEST_COUNT:
            raise ValueError(
                f"With r={r:g} and p={p:g} the counts could pass {LARGEST_COUNT:.0e}, which is the "
                "limit. For counts so large, round the values of gamma(shape=r, scale=(1 - p)/p)."
            )
        self.mode, self.most = int(mode), int(most)


class NegativeBinomial(Sampler):
    def __init__(self, r: float, p: float, reach: Reach) -> None:
        self.r, self.p, self._most = r, p, reach.most

    def _law(self) -> Any:
        return scipy_law("nbinom", self.r, self.p)

    def _plain(self) -> Call:
        if self._most <= LONGEST_TABLE and -self.r * math.log(self.p) <= LARGEST_EXPONENT:
            return Call(plain.negative_binomial, r=self.r, p=self.p)
        cdf = Named(f"{self._in_code}.target.cdf", self.target.cdf)
        return Call(plain.count_by_bisection, cdf=cdf, most=self._most)


class TabulatedNegativeBinomial(NegativeBinomial, TabulatedCount):
    def __init__(self, r: float, p: float, reach: Reach) -> None:
        super().__init__(r, p, reach)

        def ratio(past_mode: Floats) -> Floats:
            k = reach.mode + past_mode
            return (k + r) / (k + 1) * (1 - p)

        TabulatedCount.__init__(self, reach.mode, reach.sd, reach.most, ratio, reach.tail)


class WideNegativeBinomial(NegativeBinomial, Formula):
    """Too wide for a table. Its cdf is an incomplete beta function, which SciPy computes."""

    _dtype = np.int64

    def _cdf(self, k: Any) -> Any:
        from scipy.special import betainc

        return betainc(self.r, k + 1, self.p)

    def _formula(self, u: Any, note: Note) -> Any:
        u = clamp(note("U", u), 1e-290, BELOW_ONE)
        low, high = 0, self._most
        for _ in range(self._most.bit_length()):
            middle = (low + high) // 2
            is_below = u < self._cdf(middle)
            low, high = choose(is_below, low, middle + 1), choose(is_below, middle, high)
        if note is not unnoted:
            note("F before", self._cdf(high - 1) if high else 0.0)
            note("F(X)", self._cdf(high))
        return high


def negative_binomial(r: float, p: float, *, method: str = "inversion") -> Sampler:
    """Draw the number of failures before success number r: the first k with U < F(k).

    The values are 0, 1, 2, ..., with P(X = k) = C(k + r - 1, k) p^r (1 - p)^k. The mean is
    r (1 - p)/p, and the variance is the mean over p, so it models counts that vary more than
    Poisson counts do. Some books count the trials instead, which is X + r. Lesson 03 teaches it.

    Parameters
    ----------
    r : float > 0
        The number of successes to wait for. It need not be whole.
    p : float, above 0 and up to 1
        The probability that one trial succeeds. With r, it must keep the counts below 1e15.
    method : "inversion"
        The only method: one uniform per value (von Neumann, 1947). It searches a table, unless
        that would have millions of rows. Then it bisects the cdf, which is much slower.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.negative_binomial(r=2, p=0.5).sample(3, rng=[0.2, 0.3, 0.6])
    array([0, 1, 2])
    """
    one_of("method", method, ["inversion"])
    r, p = positive("r", r), probability("p", p)
    if p == 0:
        refuse("p", p, "be positive, or no success would ever come")
    reach = Reach(r, p)
    fits = 47 * reach.sd + reach.tail <= LONGEST_TABLE
    kind = TabulatedNegativeBinomial if fits else WideNegativeBinomial
    return kind(r, p, reach)._called("negative_binomial", r=r, p=p)
