"""The rows of a grid that hold data."""

from collections.abc import Iterable, Iterator
from itertools import islice

from ..validation import integer, warn
from .counts import opens_with_count
from .grid import Grid, Row, filled, on_lines, quote, sample
from .header import find_header
from .labels import Label
from .options import Options
from .summaries import find_summaries

LABELS_SHOWN = 4


class Table:
    """The names of the columns, and the rows under them less counts and summaries."""

    def __init__(self, grid: Grid, options: Options, keep: bool | int | Iterable[int]) -> None:
        if not grid.rows:
            raise ValueError("the sheet is empty." if grid.sheet else "the file is empty.")
        self.grid = grid
        self.names, self._start = find_header(grid, options.header, options.name)
        if self._start == len(grid.rows):
            raise ValueError(
                f"there are no numbers or times, only text such as {quote(filled(grid.rows[0])[0])}"
                ". If there is a table, check header= and delimiter=."
            )
        self._summaries = {} if keep is True else self._find_summaries(_line_numbers(keep))
        if options.header is None and len(filled(self.names)) <= 1:
            end = len(grid.rows)
            while grid.lines[end - 1] in self._summaries:
                end -= 1
            self._start += opens_with_count(grid, self._start, end)
        self._hidden = grid.hidden_lines if options.hidden is False else frozenset()
        if options.hidden is None:
            self._warn_of_hidden_rows()
        some = zip(sample(grid.lines, self._start), sample(grid.rows, self._start), strict=True)
        self.some_rows = [row for _, row in self._data(some, 0)]
        if not self.some_rows:
            raise ValueError("every row is hidden or a summary. Pass hidden=True or keep=True.")

    def rows(self, position: int = 0) -> Iterator[tuple[int, Row]]:
        """The rows with their lines, less those in which a summary covers this position."""
        numbered = islice(zip(self.grid.lines, self.grid.rows, strict=True), self._start, None)
        return self._data(numbered, position) if self._summaries or self._hidden else numbered

    def report(self, position: int) -> None:
        """Warn of the summaries that cover this position."""
        covering = {n: label for n, label in self._summaries.items() if label.position <= position}
        if covering:
            labels = list(dict.fromkeys(quote(label.text) for label in covering.values()))
            warn(
                f"Left out the total or summary {on_lines(list(covering))}, labelled "
                f"{', '.join(labels[:LABELS_SHOWN])}. To read such a line as data, pass its "
                f"number, as in keep=[{min(covering)}], or keep=True for all."
            )

    def _data(
        self, numbered: Iterable[tuple[int, Row]], position: int
    ) -> Iterator[tuple[int, Row]]:
        for line, row in numbered:
            label = self._summaries.get(line)
            if line not in self._hidden and (label is None or label.position > position):
                yield line, row[: label.position] if label else row

    def _find_summaries(self, kept: set[int]) -> dict[int, Label]:
        labels = find_summaries(self.grid, self._start, self.names)
        return {line: label for label in labels if (line := self.grid.lines[label.row]) not in kept}

    def _warn_of_hidden_rows(self) -> None:
        hidden = self.grid.hidden_lines
        if hidden and (lines := sorted(hidden.intersection(self.grid.lines[self._start :]))):
            warn(
                f"Read what is hidden or filtered out {on_lines(lines)} of sheet "
                f"{self.grid.sheet!r}. Pass hidden=False to leave it out, or hidden=True to "
                "confirm that it belongs."
            )


def _line_numbers(keep: int | Iterable[int]) -> set[int]:
    lines = keep if isinstance(keep, Iterable) else [] if keep is False else [keep]
    return {integer("keep", line, least=1) for line in lines}
