"""A Monte Carlo estimate with its standard error and confidence interval."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from scipy import special

from ..display import format_value
from ..intake import observations
from ..symbols import printable
from ..validation import Floats
from .arguments import proper_fraction
from .moments import Moments
from .tails import sample_warning


@dataclass(frozen=True, repr=False, eq=False)
class Estimate:
    """A simulated estimate, with its standard error and its confidence interval.

    `rv.integrate` and `rv.replicate` return one, and `rv.Estimate.from_values` makes one from
    your own results. The interval is

        value ± t * stderr,

    where t comes from the t distribution of Student (1908), and is about 1.96 at the 95% level
    when the sample is large. About 95% of such intervals contain the true value. The number
    printed after ± is that whole half-width, not the standard error. Lesson 13 teaches both.

    Attributes
    ----------
    value : float
        The estimate itself, which `float(estimate)` also gives.
    stderr : float >= 0
        Its standard error, in the same unit: how much it would vary from seed to seed.
    size : int
        The number of evaluations or replications behind it.
    df : int >= 1
        The degrees of freedom of t. For a plain average they are size - 1.
    level : float between 0 and 1, default 0.95
        The confidence level of the interval.
    warning : str
        A reason to distrust the interval, or "" if none was noticed.
    values : array or None
        The individual results. `rv.integrate` does not keep them.
    half_width, interval : float, pair of floats
        t * stderr, and the two ends of the interval.

    Examples
    --------
    >>> import rvcourse as rv
    >>> estimate = rv.Estimate(value=10, stderr=0.5, size=1000, df=999)
    >>> estimate
    10.00 ± 0.98 (95% interval 9.02 to 10.98; standard error 0.5; n = 1,000)
    >>> low, high = estimate.interval
    >>> low < 10.7 < high
    True
    """

    value: float
    stderr: float
    size: int
    df: int
    level: float = 0.95
    warning: str = ""
    values: Floats | None = None

    @classmethod
    def from_values(cls, values: Any, level: float = 0.95) -> "Estimate":
        """Estimate a mean from independent values: their average, with the error s / sqrt(n).

        Here s is the standard deviation of the n values, dividing by n - 1. Lesson 14 applies
        it to the differences between two designs. Its `warning` says if the values are all
        the same, or if a few of them outweigh the rest.

        Parameters
        ----------
        values : list of at least 2 numbers
            Independent results, such as one from each run of a model. Successive waits in one
            queue are not independent, and would give an interval that is too narrow.
        level : float between 0 and 1, default 0.95
            The confidence level of the interval.

        Examples
        --------
        The average is 5 and s is 2, so the standard error is 2 / sqrt(4). With only 3 degrees
        of freedom, t is 3.18.

        >>> import rvcourse as rv
        >>> rv.Estimate.from_values([4, 4, 4, 8])
        5.0 ± 3.2 (95% interval 1.8 to 8.2; standard error 1; n = 4)
        """
        level = proper_fraction("level", level)
        x = observations("values", values, fewest=2)
        moments = Moments()
        moments.add(x)
        return cls(moments.mean, moments.stderr, len(x), len(x) - 1, level, sample_warning(x), x)

    @property
    def half_width(self) -> float:
        """The distance from `value` to either end of the interval: Student's t times `stderr`."""
        return float(special.stdtrit(self.df, (1 + self.level) / 2)) * self.stderr

    @property
    def interval(self) -> tuple[float, float]:
        """The confidence interval at `level`, as (value - half_width, value + half_width)."""
        return self.value - self.half_width, self.value + self.half_width

    def __float__(self) -> float:
        return self.value

    def __format__(self, specification: str) -> str:
        return format(self.value, specification) if specification else repr(self)

    def __repr__(self) -> str:
        if self._is_constant:
            line = f"{self._shown(self.value)} (standard error 0; n = {self.size:,})"
        else:
            value, half, low, high = map(self._shown, (self.value, self.half_width, *self.interval))
            line = (
                f"{value} ± {half} ({100 * self.level:g}% interval {low} to {high}; "
                f"standard error {self._shown_stderr}; n = {self.size:,})"
            )
        return printable(f"{line}\nWarning: {self.warning}." if self.warning else line)

    @property
    def _shown_stderr(self) -> str:
        """Two digits, with 120 in place of 1.2e+02."""
        return format_value(float(f"{self.stderr:.2g}"))

    @property
    def _is_constant(self) -> bool:
        return self.stderr <= 1e-14 * abs(self.value)  # nothing but rounding

    def _shown(self, number: float) -> str:
        """The number, down to the second digit of the half-width."""
        if self._is_constant:
            return f"{number:.10g}"
        if not 0 < self.half_width < math.inf:
            return f"{number:.4g}"
        decimals = 1 - math.floor(math.log10(self.half_width))
        number = round(number, decimals) + 0.0
        if decimals <= 9 and abs(number) < 1e10:
            return f"{number:.{max(decimals, 0)}f}"
        if number == 0:
            return "0"
        return f"{number:.{max(0, decimals + math.floor(math.log10(abs(number))))}e}"


def warning_lines(estimates: Mapping[Any, Estimate]) -> str:
    """The warnings of named estimates, to stand below their table."""
    warned = {name: each.warning for name, each in estimates.items() if each.warning}
    return "\n".join(f"Warning for {name}: {warning}." for name, warning in warned.items())
