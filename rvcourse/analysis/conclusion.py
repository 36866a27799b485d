"""What every hypothesis test returns."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ..display import ShownAsTable, Table, format_value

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
    """A test's statistic and decision. It displays its working, and then ``sentence``."""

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
        return self.pvalue <= self.alpha

    @property
    def sentence(self) -> str:
        freedom = ""
        if self.df is not None:
            freedom = f" with {self.df:,} degree{'s' * (self.df != 1)} of freedom"
        pvalue = shown_pvalue(self.pvalue)
        return (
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
    """A conclusion whose working is a few named quantities."""

    steps: Mapping[str, float]

    def _working(self) -> Columns:
        return {"quantity": self.steps.keys(), "value": self.steps.values()}
