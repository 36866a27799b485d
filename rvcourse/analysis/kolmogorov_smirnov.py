"""The Kolmogorov-Smirnov test of fit."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from ..display import counted
from ..intake import observations
from ..laws import as_law, is_discrete
from ..validation import Floats
from . import ks_null
from .arguments import proper_fraction
from .conclusion import Columns, Conclusion, rounded
from .fitting import Fit
from .ks_distance import gaps, stephens_factor
from .targets import NEGLIGIBLE, as_on_paper, cdf_limits, has_labels, impossible

MOST_ROWS = 30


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
        The chance of a D at least this large, if the target is right.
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
        if len(over) <= MOST_ROWS:
            return columns
        # A long table shows its ends and the rows where D+ and D- are reached.
        rows = sorted({0, int(over.argmax()), int(under.argmax()), len(over) - 1})
        return {name: _excerpt(column, rows) for name, column in columns.items()}


def _excerpt(column: Any, rows: list[int]) -> list[object]:
    cells: list[object] = []
    for previous, row in zip([-1, *rows], rows, strict=False):
        cells += [column[row]] if row == previous + 1 else ["...", column[row]]
    return cells


def ks_test(data: Any, target: Any, alpha: float = 0.05) -> KSConclusion:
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
    many samples, from a fixed seed, and fits each afresh. It does not allow for rounding:
    coarsely rounded data make D too large against a continuous target.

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
    law = as_law(target)
    if has_labels(law):
        raise ValueError("The target's outcomes are labels, with no cdf: use chi_square_test.")
    x = np.sort(as_on_paper(observations("data", data), law))
    n = len(x)
    values, counts = np.unique(x, return_counts=True)
    below, up_to = (np.repeat(limit, counts) for limit in cdf_limits(law, values))
    d_plus, d_minus = (max(0.0, float(gap.max())) for gap in gaps(below, up_to))
    d = max(d_plus, d_minus)
    adjusted = stephens_factor(n) * d

    remarks = [f"D+ = {rounded(round(d_plus, 12))} and D− = {rounded(round(d_minus, 12))}."]
    jumps = is_discrete(law) or bool((up_to - below > 1e-6).any())
    null: ks_null.Continuous | ks_null.Discrete | ks_null.Simulated
    if isinstance(target, Fit) and target.was_fitted_to(x):
        null = ks_null.for_fit(target)
        remarks.append(
            "The target was fitted to these data, so the p-value comes from "
            f"{len(null.distances):,} simulated samples, each fitted afresh."
        )
    elif jumps:
        null = ks_null.for_law_with_jumps(law, x)
        remarks.append("The critical value and the p-value allow for the jumps in the cdf.")
    else:
        null = ks_null.Continuous(n)
        remarks.append(
            f"Stephens' adjusted statistic is {adjusted:.5g}, against {special.kolmogi(alpha):.3f}."
        )
    if isinstance(target, Fit) and not target.was_fitted_to(x):
        remarks.append("The target was fitted to other data, so it counts as fixed in advance.")
    if strays := int(impossible(x, law).sum()):
        remarks.append(f"{counted(strays, 'value')} fell outside the support of the target.")
    if not jumps and counts.max() > 1 + 0.1 * np.sqrt(n) and n > MOST_ROWS:
        remarks.append("Many values are tied. If they were rounded, that alone makes D larger.")

    pvalue = null.pvalue(d)
    return KSConclusion(
        title=f"Kolmogorov-Smirnov test of {n:,} value{'s' * (n != 1)}",
        hypothesis="the data follow the target",
        symbol="D",
        statistic=d,
        pvalue=pvalue,
        lower_tail=1 - pvalue if isinstance(null, ks_null.Continuous) else None,
        critical=null.critical(alpha),
        alpha=alpha,
        remarks=tuple(remarks),
        d_plus=d_plus,
        d_minus=d_minus,
        adjusted=adjusted,
        sorted_data=x,
        below=below,
        up_to=up_to,
    )
