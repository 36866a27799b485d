"""Simulated numbers beside their exact values, each with its standard error."""

import math
from collections.abc import Mapping
from dataclasses import replace

from numpy.typing import ArrayLike

from ..display import Table, format_value
from ..intake import observations
from ..validation import finite, refuse
from .estimate import Estimate, warning_lines

Simulated = ArrayLike | Estimate
HEADINGS = "quantity", "simulated", "standard error", "exact", "difference in standard errors"


class _Comparison(Table):
    """Each row is rounded to the second digit of its own standard error."""

    def _rows(self) -> list[list[str]]:
        rows = []
        for name, simulated, error, *exact in zip(*self.columns.values(), strict=True):
            assert isinstance(error, float)
            row = [str(name), _to_the_digit(simulated, error), _to_the_digit(error, error)]
            # An exact 7,233 is not shown as 7,230, however rough the simulation is.
            row += [_to_the_digit(value, min(error, 10)) for value in exact[:1]]
            rows.append(row + [_signed(difference) for difference in exact[1:]])
        return rows


def _to_the_digit(value: object, error: float) -> str:
    if not isinstance(value, float) or not error:
        return format_value(value)
    decimals = 1 - math.floor(math.log10(float(f"{error:.2g}")))
    value = round(float(f"{value:.12g}"), decimals) + 0.0
    if value and (decimals > 7 or abs(value) >= 1e10):
        return f"{value:.{max(0, decimals + math.floor(math.log10(abs(value))))}e}"
    return f"{value:,.{max(decimals, 0)}f}" if decimals <= 7 else "0"


def _signed(difference: object) -> str:
    return f"{round(difference, 1) + 0.0:+.1f}" if isinstance(difference, float) else ""


def _estimate_and_exact(name: str, entry: object) -> tuple[Estimate, object]:
    if isinstance(entry, Estimate):
        return entry, None
    if not isinstance(entry, tuple) or len(entry) != 2:
        refuse(f"quantities[{name!r}]", entry, "be a pair (simulated values, exact value or None)")
    simulated, exact = entry
    if isinstance(simulated, Estimate):
        return simulated, exact
    if isinstance(simulated, Mapping):
        raise ValueError(
            f"quantities[{name!r}][0] holds several outputs. Choose one of {list(simulated)} by "
            "its key, and give each a row of its own."
        )
    values = observations(f"quantities[{name!r}][0]", simulated, fewest=2)
    estimate = Estimate.from_values(values)
    # The empty last column says enough about values that are all the same.
    return estimate if values.min() < values.max() else replace(estimate, warning=""), exact


def _row(
    name: str, simulated: Estimate, exact: object
) -> tuple[str, float, float, float | None, float | None]:
    value = float(simulated.value)
    error = 0.0 if simulated._is_constant else float(simulated.stderr)
    if exact is None:
        return name, value, error, None, None
    exact = finite(f"quantities[{name!r}][1]", exact)
    return name, value, error, exact, (value - exact) / error if error else None


def compare(
    quantities: Mapping[str, tuple[Simulated, float | None] | Estimate], *, title: str = ""
) -> Table:
    """Set simulated averages beside their exact values, each with its standard error.

    The standard error of an average of n independent values is s / sqrt(n), where s is their
    standard deviation. The last column is (simulated - exact) / standard error. Chance alone
    takes it beyond ±2 about one time in 20, and beyond ±4 hardly ever. It is empty where every
    value was the same. Lesson 00 introduces the standard error, and lesson 13 derives it.

    Parameters
    ----------
    quantities : dict
        Each quantity's name, with a pair (simulated, exact). The first is a list of independent
        values, whose average is taken, or an `Estimate`. For a probability give True and False,
        as in ``x > 10``, and for a variance the squares ``(x - x.mean()) ** 2``. The second is
        the exact value, or None if it is not known. An `Estimate` may also stand alone, so the
        result of `rv.replicate` for a model with several outputs can be passed as it is.
    title : str, optional
        A line to show above the table.

    Returns
    -------
    Table
        Its `columns` holds the numbers, unrounded. An estimate's warning is shown below it.

    Examples
    --------
    >>> import rvcourse as rv
    >>> u = rv.uniform().sample(10_000, rng=1)
    >>> rv.compare({"mean": (u, 1 / 2), "share below 0.1": (u < 0.1, 0.1)})
    quantity         simulated  standard error   exact  difference in standard errors
    mean                0.5020          0.0029  0.5000                           +0.7
    share below 0.1     0.1012          0.0030  0.1000                           +0.4
    """
    if not isinstance(quantities, Mapping) or not quantities:
        refuse("quantities", quantities, "be a dictionary such as {'mean': (values, 0.5)}")
    pairs = {name: _estimate_and_exact(name, entry) for name, entry in quantities.items()}
    rows = [_row(name, *pair) for name, pair in pairs.items()]
    columns = dict(zip(HEADINGS, zip(*rows, strict=True), strict=True))
    if all(exact is None for exact in columns["exact"]):
        columns = {heading: columns[heading] for heading in HEADINGS[:3]}
    note = warning_lines({name: estimate for name, (estimate, _) in pairs.items()})
    return _Comparison(columns, title=title, note=note)
