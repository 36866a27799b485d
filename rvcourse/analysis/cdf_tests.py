"""What the two tests that compare cdfs share: Kolmogorov-Smirnov and Anderson-Darling."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..display import counted
from ..intake import observations
from ..laws import as_law, is_discrete
from ..validation import Floats
from .conclusion import Columns
from .fitting import Fit
from .hypothesis import TOLERATED_SHIFT, Hypothesis
from .null_simulation import Distance, Null, for_fit, for_law_with_jumps
from .targets import atoms, cdf_limits, has_labels

MOST_ROWS = 30
# The standard deviation of sqrt(n) D, for a fixed target and, roughly, for a fitted one.
FIXED_SD, FITTED_SD = 0.26, 0.15


def sorted_sample(data: Any, target: Any) -> Floats:
    if has_labels(as_law(target)):
        raise ValueError("The target's outcomes are labels, with no cdf: use chi_square_test.")
    return np.sort(observations("data", data))


def steps_are_taller(exact: Hypothesis, recorded: Hypothesis) -> bool:
    """Whether rounding makes the steps of the sample's cdf enough taller than 1/n to matter."""
    n, values = len(exact.x), recorded.tally[0]
    # The target's own atoms make steps that are no fault of the rounding.
    below, up_to = cdf_limits(exact.law, exact.tally[0])
    own_jumps = np.bincount(
        np.searchsorted(values, recorded.law.on_grid(exact.tally[0])).clip(max=len(values) - 1),
        up_to - below,
        len(values),
    )
    tallest = (recorded.law.pmf(values) - own_jumps).max()
    sd = FITTED_SD if exact.recipe else FIXED_SD
    return bool((tallest - 1 / n) * math.sqrt(n) > TOLERATED_SHIFT * sd)


def null_of(distance: Distance, hypothesis: Hypothesis, n: int) -> tuple[Null, list[str]]:
    """The distribution of the distance, and a remark unless it is the one in printed tables."""
    if hypothesis.recipe:
        simulated = for_fit(distance, hypothesis.recipe, hypothesis)
        return simulated, [
            "The target was fitted to these data, so the p-value comes from "
            f"{len(simulated.statistics):,} simulated samples, each fitted afresh."
        ]
    if is_discrete(hypothesis.law) or len(atoms(hypothesis.law)):
        null = distance.exact(hypothesis.law, n) or for_law_with_jumps(distance, hypothesis.law, n)
        return null, ["The critical value and the p-value allow for the jumps in the cdf."]
    return distance.tabulated(n), []


def closing_remarks(hypothesis: Hypothesis, target: Any) -> list[str]:
    remarks = list(hypothesis.remarks)
    if isinstance(target, Fit) and not hypothesis.recipe:
        remarks.append("The target was fitted to other data, so it counts as fixed in advance.")
    if hypothesis.strays:
        remarks.append(
            f"{counted(hypothesis.strays, 'value')} fell outside the support of the target, "
            "which is enough to show that it is not exactly right."
        )
    return remarks


def abridged(columns: Mapping[str, Any], *telling: int) -> Columns:
    """A long table shows only its ends and its telling rows."""
    length = len(next(iter(columns.values())))
    if length <= MOST_ROWS:
        return columns
    rows = sorted({0, *telling, length - 1})
    return {name: _excerpt(column, rows) for name, column in columns.items()}


def _excerpt(column: Any, rows: list[int]) -> list[object]:
    cells: list[object] = []
    for previous, row in zip([-1, *rows], rows, strict=False):
        cells += [column[row]] if row == previous + 1 else ["...", column[row]]
    return cells
