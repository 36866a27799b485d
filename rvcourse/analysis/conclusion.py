"""What every hypothesis test returns."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ..display import ShownAsTable, Table, format_value
from ..symbols import printable

Columns = Mapping[str, Iterable[object]]

DIGITS = 4
# The digits of a smaller p-value depend on the processor, and mean nothing.
SMALLEST_PVALUE_SHOWN = 1e-10


def rounded(value: float) -> str:
    return format_value(value, DIGITS)


def shown_pvalue(pvalue: float) -> str:
    return f"< {SMALLEST_PVALUE_SHOWN:g}" if pvalue < SMALLEST_PVALUE_SHOWN else rounded(pvalue)


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Conclusion(ShownAsTable):
    """The result of a hypothesis test. It displays its working, and then its decision.

    Lesson 11 explains how to read one.

    Attributes
    ----------
    statistic : float
        The number that measures how far the data are from the hypothesis.
    pvalue : float
        The chance of a statistic at least this extreme, if the hypothesis is true.
    alpha : float
        The significance level: how often the test may reject a hypothesis that is true.
    critical : float
        The value beyond which the statistic leads to rejection at that level.
    reject : bool
        Whether the p-value is at most alpha.
    df : int or None
        The degrees of freedom, for the tests that have them.
    lower_tail : float or None
        The chance of a statistic at most this large. A tiny one means a fit too good to be true.
    sentence : str
        The decision in words.
    remarks : tuple of str
        Notes on how the result was reached, and warnings about it.
    title, hypothesis, symbol : str
        The test's name, what it tests, and the symbol of its statistic.

    Examples
    --------
    >>> import rvcourse as rv
    >>> result = rv.chi_square_counts([60, 40], [0.5, 0.5])
    >>> result.statistic, round(result.critical, 2), round(result.pvalue, 4), result.reject
    (4.0, 3.84, 0.0455, True)
    """

    title: str
    hypothesis: str
    symbol: str
    statistic: float
    pvalue: float
    critical: float
    alpha: float
    df: int | None = None
    # The chance of a fit at least this close, for tests in which one can be too close.
    lower_tail: float | None = None
    remarks: tuple[str, ...] = ()

    @property
    def reject(self) -> bool:
        """Whether the hypothesis is rejected, which it is when the p-value is at most `alpha`.

        False does not prove the hypothesis. The sample may be too small to show a fault.
        """
        return self.pvalue <= self.alpha

    @property
    def sentence(self) -> str:
        """The statistic, the critical value, the p-value and the decision, in one sentence."""
        freedom = ""
        if self.df is not None:
            freedom = f" with {self.df:,} degree{'s' * (self.df != 1)} of freedom"
        pvalue = shown_pvalue(self.pvalue)
        return printable(
            f"{self.symbol} = {rounded(self.statistic)}{freedom}, critical value "
            f"{rounded(self.critical)}, p {pvalue if '<' in pvalue else '= ' + pvalue}: "
            f"at the {self.alpha:g} level, {'reject' if self.reject else 'do not reject'} "
            f"the hypothesis that {self.hypothesis}."
        )

    def _working(self) -> Columns:
        raise NotImplementedError

    def _table(self) -> Table:
        note = "\n".join([*self.remarks, self.sentence])
        return Table(self._working(), title=self.title, note=note, digits=DIGITS)


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class StepwiseConclusion(Conclusion):
    """The result of a test whose working is a few named quantities.

    `rv.birthday_spacings_test` (lesson 12) returns one. Like every test's result it has
    `statistic`, `pvalue`, `critical`, `alpha`, `reject`, `lower_tail`, `remarks` and `sentence`.

    Attributes
    ----------
    steps : dict
        Each quantity of the working, under the name that the table shows.

    Examples
    --------
    >>> import rvcourse as rv
    >>> result = rv.birthday_spacings_test(rv.generator("mrg32k3a").random(2000))
    >>> result.steps["birthdays n"]
    1000
    """

    steps: Mapping[str, float]

    def _working(self) -> Columns:
        return {"quantity": self.steps.keys(), "value": self.steps.values()}
