"""Pearson's chi-square test of fit."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ..samplers.laws import as_law
from ..validation import Floats, integer, numbers, one_of, refuse
from .arguments import proper_fraction
from .cells import LEAST_EXPECTED, Cell, labelled_cells, numeric_cells
from .conclusion import Columns, Conclusion, rounded
from .fitting import Fit
from .targets import has_labels


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class ChiSquareConclusion(Conclusion):
    cells: list[str]
    observed: NDArray[np.int64]
    expected: Floats

    def _working(self) -> Columns:
        # Rounded, so that a perfect cell shows 0 and not the last bits of its expected count.
        terms = pearson_terms(self.observed, self.expected).round(10)
        return {
            "cell": [*self.cells, "total"],
            "observed O": [*self.observed, self.observed.sum()],
            "expected E": [*self.expected, self.expected.sum()],
            "(O − E)²/E": [*terms, terms.sum()],
        }


def pearson_terms(observed: NDArray[np.int64], expected: Floats) -> Floats:
    """(O - E)^2 / E, which is infinite where the impossible was observed."""
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        terms = (observed - expected) ** 2 / expected
    return np.where(np.isclose(observed, expected, rtol=1e-12, atol=0), 0.0, terms)


def chi_square_test(
    data: Any,
    target: Any,
    bins: Any = None,
    closed: str = "left",
    fitted: int = 0,
    alpha: float = 0.05,
) -> ChiSquareConclusion:
    """Test whether data follow a target: a sampler, a Fit or a SciPy distribution.

    ``bins`` is a number of equally probable cells, or a list of edges whose end cells take in
    the tails. Left out, cells are chosen to expect at least 5 values each. A value on an edge
    belongs to [a, b), or with ``closed="right"`` to (a, b]. ``fitted`` counts the parameters
    estimated from these data; a Fit knows its own.
    """
    one_of("closed", closed, ("left", "right"))
    fitted = integer("fitted", fitted, least=0)
    law = as_law(target)
    if has_labels(law):
        if bins is not None:
            refuse("bins", bins, "be left out when the outcomes are labels")
        return _conclude(labelled_cells(data, law), fitted, alpha)
    x = numbers("data", data)
    remarks = []
    if isinstance(target, Fit) and not fitted:
        if target.was_fitted_to(x):
            fitted = target.estimated
        else:
            remarks.append("The target was fitted to other data, so it costs no degree of freedom.")
    return _conclude(numeric_cells(x, law, bins, closed), fitted, alpha, *remarks)


def chi_square_counts(
    observed: Any, expected: Any, fitted: int = 0, alpha: float = 0.05
) -> ChiSquareConclusion:
    """Test counts already sorted into cells. ``expected`` holds counts or probabilities."""
    fitted = integer("fitted", fitted, least=0)
    counts, given = numbers("observed", observed, fewest=2), numbers("expected", expected)
    if (
        (counts < 0).any()
        or not np.allclose(counts, counts.round(), rtol=1e-12)
        or not counts.any()
    ):
        refuse("observed", observed, "hold counts: whole, not negative and not all zero")
    if len(given) != len(counts) or (given < 0).any():
        refuse("expected", expected, f"hold {len(counts)} numbers, one a cell, none negative")
    means, remarks = _expected_counts(given, round(counts.sum()))
    cells = [
        Cell(str(place), round(count), mean)
        for place, (count, mean) in enumerate(zip(counts, means, strict=True), start=1)
    ]
    return _conclude(cells, fitted, alpha, *remarks)


def _expected_counts(given: Floats, n: int) -> tuple[Floats, list[str]]:
    """Expected counts, allowing for a book's rounding and for a small tail left off the end."""
    total = given.sum()
    whole = 1 if abs(total - 1) < abs(total - n) else n
    missing = whole - total
    decimals = next((d for d in range(7) if (given == given.round(d)).all()), 9)
    if abs(missing) <= max(min(len(given) * 10.0**-decimals / 2, 0.02 * whole), 1e-7 * whole):
        return (given if whole == n else n * given / total), []
    if 0 < missing <= 0.01 * whole:
        folded = np.append(given[:-1], given[-1] + missing)
        return folded * (n / whole), [f"The missing {rounded(missing)} was added to the last cell."]
    raise ValueError(
        f"expected sums to {total:.6g}: it must sum to 1 (probabilities) or to the {n:,} observed "
        "(counts). If the law has a tail beyond the last cell, add it to that cell."
    )


def _conclude(cells: list[Cell], fitted: int, alpha: float, *remarks: str) -> ChiSquareConclusion:
    alpha = proper_fraction("alpha", alpha)
    observed = np.array([cell.observed for cell in cells])
    expected = np.array([cell.expected for cell in cells])
    possible = expected > 0
    strays = int(observed[~possible].sum())
    df = int(possible.sum()) - 1 - fitted
    if df < 1 and not strays:
        raise ValueError(
            f"Too few data or cells: {observed.sum():,} value(s) in {possible.sum()} cell(s), with "
            f"{fitted} fitted parameter(s), leave no degree of freedom. Collect more data, "
            "give more bins, or use ks_test."
        )
    df = max(df, 0)
    statistic = float(pearson_terms(observed, expected).sum())

    notes = list(remarks)
    if fitted:
        notes.append(f"Degrees of freedom: {possible.sum()} cells − 1 − {fitted} fitted.")
    if strays:
        notes.append(f"{strays:,} value(s) fell where the target has no probability.")
    elif thin := int((expected[possible] < LEAST_EXPECTED).sum()):
        notes.append(f"{thin:,} cell(s) expect fewer than 5 values, so the p-value is rough.")
    return ChiSquareConclusion(
        title=f"Chi-square test of {observed.sum():,} values",
        hypothesis="the data follow the target",
        symbol="χ²",
        statistic=statistic,
        pvalue=0.0 if strays else float(special.chdtrc(df, statistic)),
        lower_tail=1.0 if strays else float(special.chdtr(df, statistic)),
        critical=float(special.chdtri(df, alpha)) if df else 0.0,
        alpha=alpha,
        df=df,
        remarks=tuple(notes),
        cells=[cell.label for cell in cells],
        observed=observed,
        expected=expected,
    )
