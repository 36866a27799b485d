"""Pearson's chi-square test of fit."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ..display import counted
from ..intake import observations
from ..laws import as_law
from ..validation import Floats, integer, one_of, refuse
from .arguments import proper_fraction
from .cell_edges import edges_for
from .cells import LEAST_EXPECTED, Cell, labelled_cells, numeric_cells, shifts_the_sum
from .conclusion import Columns, Conclusion
from .doubts import concluded
from .fitting import Fit
from .free_ends import free_end_points
from .hypothesis import Hypothesis, hypothesis_of
from .tallies import expected_counts, paired
from .targets import has_labels


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class ChiSquareConclusion(Conclusion):
    """The result of `rv.chi_square_test` or `rv.chi_square_counts` (lesson 11).

    Attributes
    ----------
    statistic, df : float, int
        The sum of (O - E)^2 / E over the cells, and its degrees of freedom.
    pvalue, lower_tail : float
        The chance of a sum at least this large if the target is right, and of one at most this
        large. A tiny `lower_tail` means a fit too good to be true.
    reject : bool
        Whether `pvalue` is at most `alpha`, which it is when the sum reaches `critical`.
    cells : list of str
        The label of each cell.
    observed, expected : array
        The counts O and E of each cell.
    title, hypothesis, symbol, remarks, sentence
        The texts that are displayed around the table.

    Examples
    --------
    >>> import rvcourse as rv
    >>> result = rv.chi_square_counts([30, 50, 20], [0.25, 0.5, 0.25])
    >>> (result.observed - result.expected).tolist(), result.df
    ([5.0, 0.0, -5.0], 2)
    """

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
    *,
    resolution: float | None = None,
    rounding: str | None = None,
) -> ChiSquareConclusion:
    """Test whether data follow a distribution, by comparing observed and expected counts.

    The data are sorted into k cells. If a cell holds O values where the target expects E, then

        chi-square = the sum over the cells of (O - E)^2 / E.

    When the target is right, this is close to a chi-square distribution whose degrees of freedom
    are k - 1, less one for each fitted parameter. A large sum, and so a small p-value, is
    evidence against the target. The approximation needs an E of about 5 or more in every cell.

    Pearson (1900) devised the test. Lesson 11 teaches it. If your data are counted into cells
    already, use `rv.chi_square_counts`.

    Parameters
    ----------
    data : list of numbers
        The observations. They may be labels, if the target is an `rv.discrete` of labels.
    target : sampler, Fit or SciPy distribution
        The distribution to test, such as `rv.exponential(mean=2)`.
    bins : int >= 2 or list of edges, optional
        A number of cells, which are made as equally probable as the target allows; or at
        least three increasing edges, in the data's units, whose end cells take in the tails.
        Left out, the cells are chosen so that each expects at least 5 values.
    closed : "left" or "right", default "left"
        Where a value on an edge belongs: the cells are [a, b) or (a, b].
    fitted : int >= 0, default 0
        How many of the target's parameters were estimated from these same data. If the target
        is the result of `rv.fit`, they are counted for you, without any fitted end points.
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
    ChiSquareConclusion
        It displays the working. `reject` is the decision, which is true when `pvalue` is at most
        alpha. It also has `statistic`, `df`, `critical`, `cells`, `observed` and `expected`.

    Notes
    -----
    With fitted parameters and only a few cells, the test rejects too often, and `rv.ks_test` is
    the better choice. For rounded data, the edges are put between the recorded values. With edges
    of your own, E is the number of values that would be recorded in the cell.

    Examples
    --------
    Of 20 supposed uniforms, 14 are below one half. That is not quite enough to reject them.

    >>> import rvcourse as rv
    >>> rv.chi_square_test([0.1] * 14 + [0.7] * 6, rv.uniform(), bins=2)
    Chi-square test of 20 values
    cell      observed O  expected E  (O − E)²/E
    [0, 0.5)          14          10         1.6
    [0.5, 1]           6          10         1.6
    total             20          20         3.2
    χ² = 3.2 with 1 degree of freedom, critical value 3.841, p = 0.07364: ...

    Fitting a Poisson mean to the data costs one degree of freedom:

    >>> kicks = rv.dataset("horse-kicks")
    >>> result = rv.chi_square_test(kicks, rv.fit(kicks, "poisson"))
    >>> result.cells, result.df, result.reject
    (['0', '1', '2 or more'], 1, False)
    """
    one_of("closed", closed, ("left", "right"))
    fitted = integer("fitted", fitted, least=0)
    law = as_law(target)
    if has_labels(law):
        for name, value in ("bins", bins), ("resolution", resolution), ("rounding", rounding):
            if value is not None:
                refuse(name, value, "be left out when the outcomes are labels")
        return _conclude(labelled_cells(data, law), fitted, alpha)
    x = observations("data", data)

    def matters(exact: Hypothesis, recorded: Hypothesis) -> bool:
        if exact.tally[1].max() == 1:  # a short list without ties is worked as a book works it
            return False
        edges = edges_for(law, len(x), bins, closed)
        return shifts_the_sum(edges.chances(exact.law), edges.chances(recorded.law), len(x))

    def test(hypothesis: Hypothesis) -> ChiSquareConclusion:
        hypothesis.require_a_fit_that_holds_its_data()
        cells, remarks = numeric_cells(hypothesis, bins, closed), list(hypothesis.remarks)
        lost = fitted
        if isinstance(target, Fit) and not fitted:
            if hypothesis.recipe:
                free = free_end_points(hypothesis, cells)
                lost = target.estimated - free
                remarks += ["A fitted end point costs no degree of freedom."] * (free > 0)
            else:
                remarks.append(
                    "The target was fitted to other data, so it costs no degree of freedom."
                )
        return _conclude(cells, lost, alpha, *remarks)

    return concluded(test, hypothesis_of(x, target, resolution, rounding, matters))


def chi_square_counts(
    observed: Any, expected: Any, fitted: int = 0, alpha: float = 0.05
) -> ChiSquareConclusion:
    """Run the chi-square test on counts that are already sorted into cells.

    The statistic is the sum over the k cells of (O - E)^2 / E, where O is the observed count and
    E the expected one. It has k - 1 degrees of freedom, less one for each fitted parameter. The
    cells are used as you give them, so first join any that expect fewer than about 5.

    The test is due to Pearson (1900), and lesson 11 teaches it. For raw data, use
    `rv.chi_square_test`.

    Parameters
    ----------
    observed : list of ints >= 0, dictionary or pandas Series
        The count in each of two or more cells. Give counts, not proportions.
    expected : list of floats >= 0, dictionary or pandas Series
        For the same cells, either probabilities that sum to 1 or counts that sum to the observed
        total. If both have labels, they are paired by label, and a label that was never observed
        counts 0. The values may be rounded, as in a book. A further shortfall of up to 1% is
        shared among equal cells, or else taken for a tail beyond the last cell, with a remark. It
        is refused if the verdict depends on where it belongs.
    fitted : int >= 0, default 0
        How many parameters were estimated from these data to get `expected`.
    alpha : float between 0 and 1, default 0.05
        The significance level. The hypothesis is rejected when the p-value is at most alpha.

    Returns
    -------
    ChiSquareConclusion
        It displays the working, and has `statistic`, `df`, `critical`, `pvalue` and `reject`.

    Examples
    --------
    Is a four-sided die fair? A fair one gives a sum of 2 or more in 57% of such experiments, so
    these counts are no evidence against it.

    >>> import rvcourse as rv
    >>> rv.chi_square_counts([30, 20, 25, 25], [0.25, 0.25, 0.25, 0.25])
    Chi-square test of 100 values
    cell   observed O  expected E  (O − E)²/E
    1              30          25           1
    2              20          25           1
    3              25          25           0
    4              25          25           0
    total         100         100           2
    χ² = 2 with 3 degrees of freedom, critical value 7.815, p = 0.5724: ...
    """
    fitted = integer("fitted", fitted, least=0)
    names, counts, given = paired(observed, expected)

    def conclude(means: Floats, *remarks: str) -> ChiSquareConclusion:
        return _conclude(list(map(Cell, names, map(int, counts), means)), fitted, alpha, *remarks)

    means, remarks = expected_counts(given, int(counts.sum()), lambda e: conclude(e).reject)
    return conclude(means, *remarks)


def _conclude(cells: list[Cell], fitted: int, alpha: float, *remarks: str) -> ChiSquareConclusion:
    alpha = proper_fraction("alpha", alpha)
    observed = np.array([cell.observed for cell in cells])
    expected = np.array([cell.expected for cell in cells])
    possible = expected > 0
    strays = int(observed[~possible].sum())
    df = int(possible.sum()) - 1 - fitted
    if df < 1 and not strays:
        raise ValueError(
            f"Too few data or cells: with {counted(observed.sum(), 'value')} in "
            f"{counted(possible.sum(), 'cell')} and {counted(fitted, 'fitted parameter')}, "
            "no degree of freedom is left. Collect more data, give more bins, or use ks_test."
        )
    df = max(df, 0)
    statistic = float(pearson_terms(observed, expected).sum())

    notes = list(remarks)
    if fitted:
        notes.append(f"Degrees of freedom: {possible.sum()} cells − 1 − {fitted} fitted.")
    if strays:
        notes.append(f"{counted(strays, 'value')} fell where the target has no probability.")
    elif thin := int((expected[possible] < LEAST_EXPECTED).sum()):
        notes.append(
            f"Fewer than 5 values are expected in {counted(thin, 'cell')}, so the p-value is rough."
        )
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
