"""The Anderson-Darling test of fit."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..display import counted
from ..validation import Floats
from .ad_distance import ANDERSON_DARLING, tail_chances, terms
from .arguments import proper_fraction
from .cdf_tests import abridged, closing_remarks, null_of, sorted_sample, steps_are_taller
from .conclusion import Columns, Conclusion
from .doubts import concluded
from .hypothesis import Hypothesis, hypothesis_of


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class AndersonDarlingConclusion(Conclusion):
    """The result of `rv.anderson_darling_test` (lesson 11).

    Attributes
    ----------
    statistic : float
        A², the sum of the `terms` less their number. It is infinite if a value is impossible.
    pvalue : float
        The chance of an A² at least this large, if the target is right.
    reject : bool
        Whether `pvalue` is at most `alpha`, which it is when A² reaches `critical`.
    sorted_data, chances, terms : array
        The values that were used, in increasing order, with the F(x) and the term of each.
    title, hypothesis, symbol, remarks, sentence
        The texts that are displayed around the table. `df` and `lower_tail` are None.

    Examples
    --------
    >>> import rvcourse as rv
    >>> result = rv.anderson_darling_test([0.1, 0.2, 0.3, 0.9], rv.uniform())
    >>> result.terms.round(2).tolist(), round(result.statistic, 2)
    ([0.76, 1.49, 1.77, 0.76], 0.78)
    """

    sorted_data: Floats
    chances: Floats
    terms: Floats

    def _working(self) -> Columns:
        i = np.arange(1, len(self.terms) + 1)
        columns = {"i": i, "x": self.sorted_data, "F(x)": self.chances, "term": self.terms}
        return abridged(columns, int(self.terms.argmax()))


def anderson_darling_test(
    data: Any,
    target: Any,
    alpha: float = 0.05,
    *,
    resolution: float | None = None,
    rounding: str | None = None,
) -> AndersonDarlingConclusion:
    """Test whether data follow a distribution, with special attention to its tails.

    Like `rv.ks_test`, this compares the sample's cdf with the target's, F. It adds up the squared
    gap at every x, and divides each by F(x) (1 - F(x)), so that a gap in a tail counts for more.
    With the data sorted as x1 <= ... <= xn, that comes to

        term i = -((2i - 1) ln F(xi) + (2n - 2i + 1) ln(1 - F(xi))) / n,
        A²     = the sum of the terms, less n.

    A large A², and so a small p-value, is evidence against the target. The test is due to
    Anderson and Darling (1952). Lesson 11 teaches tests of fit.

    Parameters
    ----------
    data : list of numbers
        The observations, in any order.
    target : sampler, Fit or SciPy distribution
        The distribution to test. If you estimated its parameters from these same data, pass
        the result of `rv.fit` itself, so that the p-value can allow for the fitting.
    alpha : float between 0 and 1, default 0.05
        The significance level. The hypothesis is rejected when the p-value is at most alpha.
    resolution : float >= 0, optional
        The step of rounded data, or 0 for exact ones. Left out, it is found as by `rv.ks_test`.
    rounding : "nearest", "down" or "up", optional
        The direction of that rounding, if you know it.

    Returns
    -------
    AndersonDarlingConclusion
        It displays the working, and has `statistic` (A²), `critical`, `pvalue` and `reject`.

    Notes
    -----
    Where the cdf jumps, as it does for a discrete target or for rounded data, the values that
    share a jump get F(x) spread evenly over it, and the p-value is simulated. One value at an end
    of the support, such as the least value under a fitted shift, is left out: ln 0 is infinite.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.anderson_darling_test([0.1, 0.2, 0.3, 0.9], rv.uniform(low=0, high=1))
    Anderson-Darling test of 4 values
    i    x  F(x)   term
    1  0.1   0.1   0.76
    2  0.2   0.2  1.486
    3  0.3   0.3  1.772
    4  0.9   0.9   0.76
    The terms sum to 4.7785, and A² is that less 4.
    A² = 0.7785, critical value 2.5..., p = 0.48...: at the 0.05 level, do not reject ...
    """
    alpha = proper_fraction("alpha", alpha)
    sample = sorted_sample(data, target)
    hypothesis = hypothesis_of(sample, target, resolution, rounding, _rounding_matters)
    return concluded(lambda tested: _conclude(tested, target, alpha), hypothesis)


def _conclude(hypothesis: Hypothesis, target: Any, alpha: float) -> AndersonDarlingConclusion:
    hypothesis.require_a_fit_that_holds_its_data()
    law, x = hypothesis.law, hypothesis.x
    below, up_to = hypothesis.sorted_limits()
    lower = tail_chances(below, up_to)
    # 1 - F(x) loses its digits far out in the upper tail.
    upper = np.where(below < up_to, 1 - lower, law.sf(x))

    at_end = _at_an_end(hypothesis)
    used = np.ones(len(x), bool)
    used[[0, -1]] = ~at_end[[0, -1]]
    if not (n := int(used.sum())):
        raise ValueError("Every value lies at an end of the support: this test needs more data.")
    parts = terms(lower[used], upper[used])
    a2 = np.inf if hypothesis.strays else float(parts.sum() - n)

    remarks = [f"The terms sum to {parts.sum():.4f}, and A² is that less {n:,}."]
    if hypothesis.strays:
        remarks = []
    if n < len(x):
        remarks.append(
            f"The test leaves out {counted(len(x) - n, 'value')} at an end of the support, where "
            "the logarithm is infinite."
        )
    if more := int(at_end[used].sum()):
        remarks.append(
            f"A² is swollen by {counted(more, 'other value')} at such an end. If rounding put "
            "values there, give its step as resolution=, or use chi_square_test."
        )
    null, method = null_of(ANDERSON_DARLING, hypothesis, n)
    return AndersonDarlingConclusion(
        title=f"Anderson-Darling test of {counted(len(x), 'value')}",
        hypothesis="the data follow the target",
        symbol="A²",
        statistic=a2,
        pvalue=null.pvalue(a2),
        critical=null.critical(alpha),
        alpha=alpha,
        remarks=(*remarks, *method, *closing_remarks(hypothesis, target)),
        sorted_data=x[used],
        chances=lower[used],
        terms=parts,
    )


def _at_an_end(hypothesis: Hypothesis) -> Any:
    """Which values lie at an end of the support that has no probability of its own."""
    below, up_to = hypothesis.sorted_limits()
    return np.isin(hypothesis.x, hypothesis.exact.support()) & (below == up_to)


def _rounding_matters(exact: Hypothesis, recorded: Hypothesis) -> bool:
    """Besides making ties, rounding can put a value at an end, unless a fit has put it there."""
    at_ends = exact.x[_at_an_end(exact)]
    explained = len(set(at_ends)) if exact.recipe else 0
    return len(at_ends) > explained or steps_are_taller(exact, recorded)
