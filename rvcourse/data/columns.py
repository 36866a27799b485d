"""Picking out the cells that the reader asked for."""

import re
from array import array
from collections.abc import Callable
from dataclasses import dataclass
from itertools import chain, islice
from operator import itemgetter

from rvcourse.validation import integer, warn

from ..display import counted
from .delimiters import SPACES
from .grid import LOWER_TABLE, Column, cell_at, filled, is_counter, most, pack, quote
from .packed import Packed
from .spellings import is_missing, is_number, is_quantity, is_time, is_value, name_key, plain
from .table import Table

EVERY_COLUMN = "all"
CHOICES_SHOWN = 12
NARROWEST_BLOCK = 4  # books print at least this many numbers to a line
BARE_CLOCK = re.compile(r"(?:[01]\d|2[0-3]|\d(?=\.))\.?[0-5]\d(?:\.[0-5]\d)?")  # 8.15, 0815
NUMBERS_AS_TIMES = (
    " If they are a spreadsheet's day numbers, format them as dates and save again."
    " If they are clock times such as 08.15, pass format='%H.%M'."
)


@dataclass(frozen=True)
class Kind:
    """What a reader looks for."""

    plural: str
    reader: str
    matches: Callable[[str], bool]


NUMBERS = Kind("numbers", "read_data", is_quantity)
TIMES = Kind("dates or times", "read_times", is_time)


class Columns:
    """The columns of a table."""

    def __init__(self, table: Table) -> None:
        self.table, self.grid, self.names = table, table.grid, table.names
        self.lengths = array("i", map(len, map(itemgetter(1), table.rows())))
        self.width = max(len(self.names), max(self.lengths))

    def select(self, column: str | int | None, kind: Kind) -> Column:
        if column is None:
            if self._is_one_list(kind):
                return self._row_by_row()
            position = self._only_position(kind)
            if kind is TIMES:
                self._warn_of_clocks_beside(position)
        elif column == EVERY_COLUMN and EVERY_COLUMN not in map(name_key, self.names):
            return self._row_by_row()
        else:
            position = self._position_of(column)
        self._check_row_lengths()
        chosen = self.table.column(position)
        if not chosen.cells:
            raise ValueError(f"column {self._label(position)} is empty.")
        self.table.report(position)
        return chosen

    def _some_cells(self, position: int) -> list[str]:
        return [cell for row in self.table.some_rows if (cell := cell_at(row, position))]

    def _positions_of(self, kind: Kind) -> list[int]:
        """The columns that mostly hold this kind of value, so that a bad cell hides none."""
        positions = [
            position
            for position in range(self.width)
            if most((kind.matches(c) for c in self._some_cells(position) if not is_missing(c)), 0.4)
            or any(cell.startswith("=") for cell in self._some_cells(position)[:1])
        ]
        has_index = self.names and name_key(self.names[0]) in ("", "unnamed: 0")
        if has_index and self.width > 1 and all(map(str.isdigit, self._some_cells(0))):
            return [position for position in positions if position > 0] or positions
        return positions

    def _only_position(self, kind: Kind) -> int:
        positions = self._positions_of(kind)
        if len(positions) == 1:
            return positions[0]
        if positions:
            if self.names:
                self._check_row_lengths()
            advice = f"Pass column= with one of {self._choices(positions)}"
            if kind is not NUMBERS:
                advice += ", or with a pair (date column, time column) to join two"
            raise ValueError(
                f"several columns hold {kind.plural}. {advice}. "
                f"If they are all one sample, pass column={EVERY_COLUMN!r} to read row by row."
            )
        other = TIMES if kind is NUMBERS else NUMBERS
        if self._positions_of(other):
            example = self._some_cells(self._positions_of(other)[0])[0]
            raise ValueError(
                f"no column holds {kind.plural}. For {other.plural} such as {quote(example)} "
                f"use {other.reader}.{NUMBERS_AS_TIMES if other is NUMBERS else ''}"
            )
        partly = [p for p in range(self.width) if any(map(kind.matches, self._some_cells(p)))]
        if len(partly) == 1 or self.width == 1:
            return partly[0] if partly else 0  # converting it will name the first bad cell
        line, row = next(self.table.rows())
        raise ValueError(
            f"no column holds {kind.plural}. The columns are {self._choices()}, and line "
            f"{line} starts with {quote(filled(row)[0])}. {LOWER_TABLE}"
        )

    def _warn_of_clocks_beside(self, position: int) -> None:
        """A split at spaces takes "14.03.2024 08.15" for a date and a number."""
        beside = self._some_cells(position + 1)
        is_split = self.grid.delimiter == SPACES and not self.names
        if is_split and beside and all(map(BARE_CLOCK.fullmatch, beside)):
            warn(
                f"Left out the {quote(beside[0])} after {quote(self._some_cells(position)[0])}, "
                "and the like. If they are clock times, pass a format= such as '%d.%m.%Y %H.%M'. "
                f"If not, pass column={position} to confirm that."
            )

    def _position_of(self, column: str | int) -> int:
        if not isinstance(column, str):
            position = integer("column", column)
            matches = [position % self.width] if -self.width <= position < self.width else []
        else:
            matches = [i for i, name in enumerate(self.names) if name_key(name) == name_key(column)]
            matches = [i for i in matches if self.names[i] == column.strip()] or matches
        if len(matches) == 1:
            return matches[0]
        if matches:
            raise ValueError(
                f"several columns are named {column!r}. Pass column= with one of the positions "
                f"{', '.join(map(str, matches))}."
            )
        advice = (
            f" {LOWER_TABLE}" if self.names else " No header was found: give its line as header=."
        )
        if not "".join(self.names).isascii():
            advice = " If the names look garbled, pass encoding=."
        raise ValueError(
            f"there is no column {column!r}. Pass column= with one of {self._choices()} "
            f"(positions count from 0).{advice}"
        )

    def _label(self, position: int) -> str:
        name = cell_at(self.names, position)
        return quote(name) if name else str(position)

    def _choices(self, positions: list[int] | None = None) -> str:
        labels = [self._label(position) for position in positions or range(self.width)]
        if len(labels) > CHOICES_SHOWN:
            labels = [*labels[: CHOICES_SHOWN - 1], "...", f"{labels[-1]} ({len(labels)} in all)"]
        return ", ".join(labels)

    def _check_row_lengths(self) -> None:
        """A stray separator moves cells into the wrong column."""
        if self.grid.sheet is not None:
            return
        width = len(self.names)
        if not width and self.grid.delimiter in (",", SPACES):
            width = self.lengths[0]
        if not width or self.lengths.count(width) == len(self.lengths):
            return
        last_full = max((i for i, length in enumerate(self.lengths) if length >= width), default=0)
        of_words = {p for p in range(width) if not most(map(is_value, self._some_cells(p)))}
        for i, (line, row) in enumerate(self.table.rows()):
            is_long = width < len(row) and filled(row[width:])
            # Closing rows may be short, unless that puts a value into a column of words.
            is_short = (
                self.grid.delimiter == SPACES
                and len(row) < width
                and (i < last_full or (len(row) - 1 in of_words and is_value(row[-1])))
            )
            if is_long or is_short:
                raise ValueError(
                    f"line {line} has {counted(len(row), 'cell')}, but the table has "
                    f"{counted(width, 'column')}: {', '.join(map(quote, row[:CHOICES_SHOWN]))}. "
                    "Put quotation marks around a cell that holds the separator, "
                    "or pass delimiter= or header=."
                )

    def _is_one_list(self, kind: Kind) -> bool:
        """Whether this is one sample written several to a line, as a book prints it."""
        if self.names or self.width == 1:
            return False
        rows = self.table.some_rows
        cells = [cell for row in rows for cell in filled(row)]
        columns = [self._some_cells(position) for position in range(min(self.width, 30))]
        columns = [column for column in columns if column]
        if len(self.lengths) == 1:
            return most(map(kind.matches, cells), 0.6) and len(cells) > 1
        if any(len(column) > 1 and not any(map(kind.matches, column)) for column in columns):
            return False
        if self.grid.sheet is not None or len(columns) < 2 or _differ_in_kind(columns):
            return False
        if any(not cell.strip() for row in rows for cell in row[:-1]):
            return False
        is_typed = self.grid.delimiter == "," and rows[0][-1].startswith(" ")  # "1.5, 2.5"
        lengths = [*map(len, rows), self.lengths[-1]]
        if len(set(lengths)) > 1:
            may_be_unequal_columns = len(rows) > 2 and lengths == sorted(lengths, reverse=True)
            is_narrow_table = self.grid.is_table_format and len(columns) < NARROWEST_BLOCK
            return is_typed or not (may_be_unequal_columns and is_narrow_table)
        is_saved_array = all(re.search(r"\d{15}e", cell) for cell in cells)
        is_padded = len({len(filled(row)) for row in rows}) > 1
        if self.grid.is_table_format or is_saved_array or is_padded:
            return False
        if self.grid.delimiter == "," and not any(row[-1].strip() for row in rows):
            return True  # every line ends in a comma and so runs on
        if len(columns) < (NARROWEST_BLOCK - 1 if is_typed else NARROWEST_BLOCK):
            return False
        warn(
            f"Read the {len(columns)} unnamed columns row by row, as one sample. Pass "
            f"column={EVERY_COLUMN!r} to confirm that, or a position to read one of them."
        )
        return True

    def _row_by_row(self) -> Column:
        rows = self.table.rows()
        cells, lines = pack((line, cell) for line, row in rows for cell in row if cell.strip())
        self.table.report(self.width)
        if (last := cells[-1].rstrip()).endswith("."):  # the full stop that ends a sentence
            cells = Packed(chain(islice(cells, len(cells) - 1), [last[:-1] or "."]))
        return Column(cells, lines, self.grid)


def _differ_in_kind(columns: list[list[str]]) -> bool:
    """Whether the columns are plainly not one sample: row numbers, or ranges that never meet."""
    if len(columns[0]) > 2 and is_counter(columns[0][:100]):
        return True
    ranges = []
    for column in columns:
        texts = [plain(cell).replace(",", ".") for cell in column if is_number(cell)]
        values = [float(text) for text in texts if text.count(".") < 2 and not {*text} & {*" '"}]
        if len(values) >= 8:  # fewer might lie apart by chance
            ranges.append((min(values), max(values)))
    return bool(ranges) and max(low for low, _ in ranges) > min(high for _, high in ranges)
