"""A sampler's working, as the table that a student would write by hand."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..display import ShownAsTable, Table, counted
from ..generators.sources import Source, UniformSource
from ..validation import Floats

MOST_ROWS = 10**4

# note("ln U", x) returns x. When a trace is being made, it also writes x down.
Note = Callable[[str, Any], Any]


def unnoted(name: str, value: Any) -> Any:
    return value


@dataclass(frozen=True, repr=False, eq=False)
class Trace(ShownAsTable):
    """A sampler's working, as the table that you would write by hand. ``x.trace`` makes one.

    It has a row for each trial, and is the real computation: its values are those of
    ``x.sample``. Lesson 00 introduces it.

    Attributes
    ----------
    title : str
        The sampler's name.
    values : array
        The values that were drawn.
    uniforms : array
        Every uniform that was used, in order.
    columns : dict
        Each column of the table as a list, by its heading.

    Examples
    --------
    >>> import rvcourse as rv
    >>> trace = rv.beta(a=2, b=4, method="rejection").trace(1, rng=[0.90, 0.50, 0.37, 0.68])
    >>> trace.values, trace.columns["accept"], trace.uniforms_per_value
    (array([0.37]), [False, True], 4.0)
    """

    title: str
    values: NDArray[Any]
    uniforms: Floats
    columns: dict[str, list[Any]]

    @property
    def uniforms_per_value(self) -> float:
        """The uniforms that this run used, divided by the values that it gave."""
        return len(self.uniforms) / len(self.values) if len(self.values) else 0.0

    @property
    def acceptance_rate(self) -> float:
        """The share of this run's trials that were accepted."""
        return float(np.mean(self.columns.get("accept", [True])))

    def _table(self) -> Table:
        cost = f"{counted(len(self.values), 'value')} from "
        cost += counted(len(self.uniforms), "uniform")
        if "accept" in self.columns:
            verdicts = self.columns["accept"]
            cost += f"; {verdicts.count(True):,} of {counted(len(verdicts), 'trial')} accepted"
        return Table(self.columns, title=self.title, note=cost + ".")


class Recorder(UniformSource):
    """Stands between a sampler and its source, and keeps the uniforms and the notes."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._uniforms: list[float] = []
        self._rows: list[dict[str, Any]] = []

    def _next(self) -> float:
        self._uniforms.append(float(self._source.random()))
        return self._uniforms[-1]

    def note(self, name: str, value: Any) -> Any:
        """Write one cell. Coming back to a column starts the next row."""
        if not self._rows or name in self._rows[-1]:
            if len(self._rows) == MOST_ROWS:
                raise ValueError(
                    f"A trace holds at most {MOST_ROWS:,} rows, and this one needs more. "
                    "Trace fewer values, or call sample."
                )
            self._rows.append({})
        is_numpy = isinstance(value, np.generic | np.ndarray) and value.size == 1
        self._rows[-1][name] = value.item() if is_numpy else value
        return value

    def finish(self, title: str, values: NDArray[Any]) -> Trace:
        fullest_first = sorted(self._rows, key=len, reverse=True)
        names = dict.fromkeys(name for row in fullest_first for name in row)
        columns = {name: [row.get(name) for row in self._rows] for name in names}
        return Trace(title, values, np.array(self._uniforms), columns)
