"""The Kolmogorov-Smirnov test of fit."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from ..display import counted
from ..validation import Floats
from . import ks_null
from .arguments import proper_fraction
from .cdf_tests import abridged, closing_remarks, null_of, sorted_sample, steps_are_taller
from .conclusion import Columns, Conclusion, rounded, shown_pvalue
from .doubts import concluded
from .hypothesis import Hypothesis, hypothesis_of
from .ks_distance import gaps, stephens_factor
from .targets import NEGLIGIBLE


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class KSConclusion(Conclusion):
    """The result of `rv.ks_test` (lesson 11).

    Attributes
    ----------
    statistic : float
        D, the larger of `d_plus` and `d_minus`.
    d_plus, d_minus : float
        The farthest that the sample's cdf rises above the target's, and falls below it.
    pvalue : float
        The chance of a D at least this large, if the target is right. It is 0, whatever D is,
        if the data hold a value that a target fixed in advance cannot give.
    reject : bool
        Whether `pvalue` is at most `alpha`, which it is when D reaches `critical`.
    adjusted : float
        Stephens' statistic, (sqrt(n) + 0.12 + 0.11 / sqrt(n)) D, for use with a printed table.
    lower_tail : float or None
        The chance of a D at most this large. It is None if the target has jumps or was fitted
        to these data. `df` is always None.
    sorted_data, below, up_to : array
        The data in increasing order, and the target's P(X < x) and P(X <= x) at each value.
    title, hypothesis, symbol, remarks, sentence
        The texts that are displayed around the table.

    Examples
    --------
    >>> import rvcourse as rv
    >>> result = rv.ks_test([0.1, 0.2, 0.3, 0.9], rv.uniform())
    >>> round(result.d_plus, 2), round(result.d_minus, 2), result.reject
    (0.45, 0.15, False)
    """

    d_plus: float
    d_minus: float
    adjusted: float
    sorted_data: Floats
    below: Floats
    up_to: Floats

    def _working(self) -> Columns:
        x, n = self.sorted_data, len(self.sorted_data)
        over, under = (gap.round(12) for gap in gaps(self.below, self.up_to))
        if (self.up_to - self.below > NEGLIGIBLE).any():
            values, first, counts = np.unique(x, return_index=True, return_counts=True)
            last = first + counts - 1
            columns = {
                "x": values,
                "count": counts,
                "Fn(x)": (last + 1) / n,
                "F(x)": self.up_to[last],
                "Fn(x) − F(x)": over[last],
                "F(x−) − Fn(x−)": under[first],
            }
            over, under = over[last], under[first]
        else:
            i = np.arange(1, n + 1)
            columns = {
                "i": i,
                "x": x,
                "F(x)": self.up_to,
                "i/n": i / n,
                "i/n − F(x)": over,
                "F(x) − (i−1)/n": under,
            }
        return abridged(columns, int(over.argmax()), int(under.argmax()))


def ks_test(
    data: Any,
    target: Any,
    alpha: float = 0.05,
    *,
    resolution: float | None = None,
    rounding: str | None = None,
) -> KSConclusion:
    """Test whether data follow a distribution, by the largest gap between two cdfs.

    This is the Kolmogorov-Smirnov test. The sample's cdf is a staircase that rises by 1/n at each
    of the n values. With the data sorted as x1 <= ... <= xn, and F for a continuous target's cdf,

        D+ = the largest of i/n - F(xi)          how far the staircase gets above F
        D- = the largest of F(xi) - (i - 1)/n    how far it gets below F
        D  = the larger of D+ and D-

    A large D, and so a small p-value, is evidence against the target. A large p-value does not
    prove the target right. Unlike the chi-square test, this one needs no cells, so it suits small
    samples. It is due to Kolmogorov (1933), and lesson 11 teaches it.

    Parameters
    ----------
    data : list of numbers
        The observations, in any order.
    target : sampler, Fit or SciPy distribution
        The distribution to test, such as `rv.exponential(mean=2)`. If you estimated its
        parameters from these same data, pass the result of `rv.fit` itself. Passing its
        sampler would hide the fitting, and make the p-value too large.
    alpha : float between 0 and 1, default 0.05
        The significance level: how often the test may reject a hypothesis that is true.
    resolution : float >= 0, optional
        The step to which the data were rounded, or 0 to take them as exact. Left out, it is
        found from the data, and allowed for if it is coarse enough to matter.
    rounding : "nearest", "down" or "up", optional
        How they were rounded. Left out, it is to the nearest, unless the values at an end of the
        support show another way, as uniforms from 0.00 to 0.99 do.

    Returns
    -------
    KSConclusion
        It displays the working. `reject` is the decision, which is true when `pvalue` is at most
        alpha. It also has `statistic` (D), `d_plus`, `d_minus`, `critical` and `adjusted`. The
        last is (sqrt(n) + 0.12 + 0.11 / sqrt(n)) D, which Stephens (1970) scaled so that one
        critical value serves every n: 1.358 at the 0.05 level.

    Notes
    -----
    Printed tables hold only for a continuous target that was fixed in advance. The p-value here
    also allows for a discrete target, and for a Fit to the same data. For a Fit it simulates
    many seeded samples, and fits each afresh. Rounded data are compared with
    the cdf of the values that would be recorded, which is a staircase too.

    Examples
    --------
    Three of these four values are at most 0.3, so there the staircase is 0.75 - 0.3 above F.

    >>> import rvcourse as rv
    >>> rv.ks_test([0.1, 0.2, 0.3, 0.9], rv.uniform(low=0, high=1))
    Kolmogorov-Smirnov test of 4 values
    i    x  F(x)   i/n  i/n − F(x)  F(x) − (i−1)/n
    1  0.1   0.1  0.25        0.15             0.1
    2  0.2   0.2   0.5         0.3           -0.05
    3  0.3   0.3  0.75        0.45            -0.2
    4  0.9   0.9     1         0.1            0.15
    D+ = 0.45 and D− = 0.15.
    Stephens' adjusted statistic is 0.97875, against 1.358.
    D = 0.45, critical value 0.6239, p = 0.2929: at the 0.05 level, do not reject ...

    Four true uniforms leave a gap at least this large 29% of the time, so it is no surprise.
    """
    alpha = proper_fraction("alpha", alpha)
    x = sorted_sample(data, target)
    hypothesis = hypothesis_of(x, target, resolution, rounding, steps_are_taller)
    return concluded(lambda tested: _conclude(tested, target, alpha), hypothesis)


def _conclude(hypothesis: Hypothesis, target: Any, alpha: float) -> KSConclusion:
    n = len(hypothesis.x)
    below, up_to = hypothesis.sorted_limits()
    d_plus, d_minus = (max(0.0, float(gap.max())) for gap in gaps(below, up_to))
    d = max(d_plus, d_minus)
    adjusted = stephens_factor(n) * d

    remarks = [f"D+ = {rounded(round(d_plus, 12))} and D− = {rounded(round(d_minus, 12))}."]
    null, method = null_of(ks_null.KOLMOGOROV_SMIRNOV, hypothesis, n)
    remarks += method or [
        f"Stephens' adjusted statistic is {adjusted:.5g}, against {special.kolmogi(alpha):.3f}."
    ]
    remarks += closing_remarks(hypothesis, target)
    pvalue = null.pvalue(d)
    lower_tail = None if method else 1 - pvalue
    # A fit by moments may miss a few of its own data, and the bootstrap allows for that.
    if hypothesis.strays and not hypothesis.recipe:
        remarks.append(f"So the p-value is 0. From D alone it would be {shown_pvalue(pvalue)}.")
        pvalue = 0.0
    return KSConclusion(
        title=f"Kolmogorov-Smirnov test of {counted(n, 'value')}",
        hypothesis="the data follow the target",
        symbol="D",
        statistic=d,
        pvalue=pvalue,
        lower_tail=lower_tail,
        critical=null.critical(alpha),
        alpha=alpha,
        remarks=tuple(remarks),
        d_plus=d_plus,
        d_minus=d_minus,
        adjusted=adjusted,
        sorted_data=hypothesis.x,
        below=below,
        up_to=up_to,
    )
