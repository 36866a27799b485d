"""The rows of a grid that hold data."""

from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import compress

from ..validation import integer, warn
from .counts import opens_with_count
from .grid import Column, Grid, Row, filled, on_lines, quote, sample
from .header import find_header
from .labels import Label
from .options import Options
from .packed import Packed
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
        are_data = sample(self._are_data(0), self._start)
        self.some_rows = [self._without_margin(*pair) for pair in compress(some, are_data)]
        if not self.some_rows:
            raise ValueError("every row is hidden or a summary. Pass hidden=True or keep=True.")

    def rows(self) -> Iterator[tuple[int, Row]]:
        """The rows of data, each with its line."""
        numbered = compress(zip(self.grid.lines, self.grid.rows, strict=True), self._are_data(0))
        if not any(label.position for label in self._summaries.values()):
            return numbered
        return ((line, self._without_margin(line, row)) for line, row in numbered)

    def column(self, position: int) -> Column:
        """The cells at this position, down to the last that is not blank."""
        are_data = self._are_data(position)
        rows = compress(self.grid.rows, are_data)
        cells = Packed(row[position] if position < len(row) else "" for row in rows)
        column = Column(cells, array("i", compress(self.grid.lines, are_data)), self.grid)
        length = len(cells)
        while length and not cells[length - 1].strip():
            length -= 1
        return column if length == len(cells) else column.only(b"\1" * length)

    def report(self, position: int) -> None:
        """Warn of the summaries that cover this position."""
        covering = {n: label for n, label in self._summaries.items() if label.position <= position}
        if covering:
            texts = list(dict.fromkeys(quote(text) for *_, text in covering.values() if text))
            sign = f"labelled {', '.join(texts[:LABELS_SHOWN])}" if texts else "which has no label"
            warn(
                f"Left out the total or summary {on_lines(list(covering))}, {sign}. To read such a "
                f"line as data, pass its number, as in keep=[{min(covering)}], or keep=True for "
                "all."
            )

    def _are_data(self, position: int) -> bytearray:
        """A byte for each row, which is 1 if its cell at this position is data."""
        lines = self.grid.lines
        are_data = bytearray(self._start) + b"\1" * (len(lines) - self._start)
        for line in self._hidden:
            index = bisect_left(lines, line)
            if line in lines[index : index + 1]:  # a blank row is not in the grid
                are_data[index] = False
        for label in self._summaries.values():
            are_data[label.row] &= label.position > position
        return are_data

    def _without_margin(self, line: int, row: Row) -> Row:
        return row[: self._summaries[line].position] if line in self._summaries else row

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
