"""A Monte Carlo estimate with its standard error and confidence interval."""

import math
from dataclasses import dataclass
from typing import Any

from scipy import special

from ..validation import Floats, numbers
from .arguments import proper_fraction
from .moments import Moments


@dataclass(frozen=True, repr=False, eq=False)
class Estimate:
    """``value`` with its ``stderr``, from ``size`` evaluations or replications."""

    value: float
    stderr: float
    size: int
    df: int
    level: float = 0.95
    warning: str = ""
    values: Floats | None = None

    @classmethod
    def from_values(cls, values: Any, level: float = 0.95) -> "Estimate":
        """The mean of independent values, such as the differences between two designs.

        >>> Estimate.from_values([4.1, 5.3, 4.7, 5.1])
        4.80 ± 0.84 (95% interval 3.96 to 5.64; standard error 0.26; n = 4)
        """
        level = proper_fraction("level", level)
        x = numbers("values", values, fewest=2)
        moments = Moments()
        moments.add(x)
        warning = "every value was the same, so the error is unknown" * bool(x.min() == x.max())
        return cls(moments.mean, moments.stderr, len(x), len(x) - 1, level, warning, x)

    @property
    def half_width(self) -> float:
        return float(special.stdtrit(self.df, (1 + self.level) / 2)) * self.stderr

    @property
    def interval(self) -> tuple[float, float]:
        """Student's t interval at the confidence ``level``."""
        return self.value - self.half_width, self.value + self.half_width

    def __float__(self) -> float:
        return self.value

    def __format__(self, specification: str) -> str:
        return format(self.value, specification) if specification else repr(self)

    def __repr__(self) -> str:
        if self.stderr <= 1e-14 * abs(self.value):  # nothing but rounding
            line = f"{self.value:.10g} (standard error 0; n = {self.size:,})"
        else:
            value, half, low, high = map(self._shown, (self.value, self.half_width, *self.interval))
            line = (
                f"{value} ± {half} ({100 * self.level:g}% interval {low} to {high}; "
                f"standard error {self.stderr:.2g}; n = {self.size:,})"
            )
        return f"{line}\nWarning: {self.warning}." if self.warning else line

    def _shown(self, number: float) -> str:
        """The number, down to the second digit of the half-width."""
        if not 0 < self.half_width < math.inf:
            return f"{number:.4g}"
        decimals = 1 - math.floor(math.log10(self.half_width))
        number = round(number, decimals) + 0.0
        if decimals <= 9 and abs(number) < 1e10:
            return f"{number:.{max(decimals, 0)}f}"
        if number == 0:
            return "0"
        return f"{number:.{max(0, decimals + math.floor(math.log10(abs(number))))}e}"
