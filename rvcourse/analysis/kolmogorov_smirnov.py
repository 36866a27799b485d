"""The Kolmogorov-Smirnov test of fit."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from ..samplers.laws import as_law, is_discrete
from ..validation import Floats, numbers
from . import ks_null
from .arguments import proper_fraction
from .conclusion import Columns, Conclusion, rounded
from .fitting import Fit
from .ks_distance import gaps, stephens_factor
from .targets import NEGLIGIBLE, as_on_paper, cdf_limits, has_labels, impossible

MOST_ROWS = 30


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class KSConclusion(Conclusion):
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
    """Test whether data follow a target: a sampler, a Fit or a SciPy distribution.

    The statistic D is the largest gap between the sample's cdf and the target's. Its p-value
    allows for jumps in the target's cdf, and for a Fit having been fitted to these data.
    """
    alpha = proper_fraction("alpha", alpha)
    law = as_law(target)
    if has_labels(law):
        raise ValueError("The target's outcomes are labels, with no cdf: use chi_square_test.")
    x = np.sort(as_on_paper(numbers("data", data), law))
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
        remarks.append(f"{strays:,} value(s) lie outside the support: the target cannot give them.")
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
