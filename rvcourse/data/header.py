"""Telling the names of the columns from the titles above them and the data below."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import dropwhile, islice, pairwise, takewhile
from statistics import mode

from ..validation import warn
from .delimiters import SPACES, WIDE_SPACES
from .grid import SAMPLE_SIZE, Grid, Row, cell_at, filled, is_counter, most, quote, sample
from .labels import statistic_in
from .spellings import is_missing, is_observation, is_quantity, is_unit, is_value, name_key

MOST_TITLE_ROWS = 40
MOST_UNITS_ROWS = 3


@dataclass
class Body:
    """The shape of a typical row of data."""

    width: int
    value_positions: list[int]
    is_spaced: bool

    @classmethod
    def of(cls, grid: Grid) -> "Body":
        below_titles = dropwhile(lambda row: not any(map(_is_measured, row)), grid.rows)
        rows = [row for row in islice(below_titles, SAMPLE_SIZE) if any(map(_is_measured, row))]
        rows = [row for row in rows if not _may_be_summary(row)] or rows
        rows = rows[len(rows) // 3 :] or [grid.rows[-1]]  # the first may be details of an export
        positions = [
            position
            for position in range(max(map(len, rows)))
            if most(_is_measured(cell) for row in rows if (cell := cell_at(row, position)))
        ]
        width = mode(len(filled(row)) for row in rows)
        return cls(width, positions, grid.delimiter == SPACES)

    def holds(self, row: Row) -> bool:
        """Whether the row is one of data, perhaps with bad cells."""
        if all(map(is_observation, filled(row))):
            return True
        if self.is_spaced and row[0].istitle() and len(self.value_positions) >= self.width:
            return sum(map(is_observation, row)) > len(row) / 2  # else a title like "Table 9.1"
        cells = [cell_at(row, position) for position in self.value_positions]
        return most(is_observation(cell) for cell in cells if cell)


def find_header(grid: Grid, header: int | None, expected_name: str | None) -> tuple[list[str], int]:
    """The names of the columns (none, if they have none) and the index of the first data row."""
    rows = grid.rows
    if header is False:
        return [], 0
    if header is not None:
        start = bisect_right(grid.lines, header)
        is_row = start and grid.lines[start - 1] == header
        units = list(takewhile(_is_units_row, rows[start : start + MOST_UNITS_ROWS]))
        names = _names(rows[start - 1] if is_row else grid.comment)
        is_count = (
            len(names) == 1 and names[0].isdecimal() and sum(map(len, rows[start : start + 1])) > 1
        )
        return [] if is_count else names, start + len(units)

    body = Body.of(grid)
    first = _first_data_row(grid, body)
    index = _row_with_name(rows[: first + 1], expected_name)
    if index is None:
        index = _header_row(grid, body, first)
    if index is None:
        is_header = max(map(len, sample(rows, first)), default=0) == len(grid.comment) and (
            not body.is_spaced or len({len(row) for row in sample(rows, first)}) == 1
        )
        return (_names(grid.comment) if is_header else []), first

    names = _names(rows[index])
    below = range(index + 1, min(index + 1 + MOST_UNITS_ROWS, len(rows)))
    start = index + 1 + len(list(takewhile(lambda i: _describes_columns(grid, body, i), below)))
    if _lacks_index_name(grid, names, start):
        names.insert(0, "")
    return names, start


def _is_measured(cell: str) -> bool:
    return is_value(cell) or is_quantity(cell)


def _may_be_summary(row: Row) -> bool:
    return any(map(statistic_in, row))


def _names(row: Row) -> list[str]:
    return [cell.strip() for cell in row]


def _first_data_row(grid: Grid, body: Body) -> int:
    rows = grid.rows
    first = next((i for i, row in enumerate(rows) if body.holds(row)), len(rows))
    # Details of an export, such as "Rows,120", look like data until the real header comes.
    for i in range(first, min(len(rows) - 1, first + MOST_TITLE_ROWS)):
        row, above = rows[i], rows[:i]
        if i > first and not body.holds(row) and len(filled(row)) >= body.width:
            is_wider = all(len(filled(other)) < len(filled(row)) for other in rows[first:i])
            is_apart = _blank_above(grid, i) and sum(map(body.holds, above)) <= 2
            if (is_wider or is_apart) and row not in above:
                return next((j for j in range(i, len(rows)) if body.holds(rows[j])), first)
        is_lone_title = len(filled(row)) == 1 < body.width and not body.is_spaced
        if body.holds(row) and is_observation(filled(row)[0]) and not (is_lone_title and i == 0):
            break
    return first + 1 if first < len(rows) - 1 and _has_numbers_as_names(rows, first) else first


def _has_numbers_as_names(rows: Sequence[Row], index: int) -> bool:
    """Columns named by years, or 0, 1, 2, ... after an index, as pandas names them."""
    corner, *names = _names(rows[index])
    if index > 0 and len(filled(rows[index - 1])) > 1:
        return False
    if not corner and names and names == [str(k) for k in range(len(names))]:
        return bool(cell_at(rows[index + 1], 0))
    if is_value(corner) or len(names) < 2:
        return False
    years = [int(name) for name in names if re.fullmatch(r"(19|20)\d\d", name)]
    return len(years) == len(names) and all(b == a + 1 for a, b in pairwise(years))


def _row_with_name(rows: Sequence[Row], name: str | None) -> int | None:
    if not name:
        return None
    matches = [i for i, row in enumerate(rows) if name_key(name) in map(name_key, row)]
    return max(matches, key=lambda i: (len(filled(rows[i])), i), default=None)


def _header_row(grid: Grid, body: Body, first: int) -> int | None:
    """The header among the rows above the data. Any row left below it counts as data."""
    candidates = [i for i in range(first) if _could_name_columns(grid, body, i, first)]
    after_gap = max((i for i in candidates if i > 0 and _blank_above(grid, i)), default=0)
    candidates = [i for i in candidates if i >= after_gap]
    named = [i for i in candidates if not _describes_columns(grid, body, i)] or candidates
    for upper, lower in pairwise(named):
        if not _is_title_of(grid, body, upper, lower):
            return upper
    if len(named) > 1 and body.width == 1 and len(filled(grid.rows[named[-2]])[0].split()) < 4:
        # A short title above a name looks just like a name above a bad cell.
        name, line = filled(grid.rows[named[-1]])[0], grid.lines[named[-1]]
        warn(f"Took {quote(name)} for the column's name. Pass header={line} to confirm that.")
    return named[-1] if named else None


def _could_name_columns(grid: Grid, body: Body, index: int, first: int) -> bool:
    row = grid.rows[index]
    if body.is_spaced:
        below = grid.rows[first : first + SAMPLE_SIZE]
        widths = [len(other) for other in below if not _may_be_summary(other)] or [body.width]
        is_table = widths == sorted(widths, reverse=True) or len(body.value_positions) < body.width
        fits = len(row) == max(widths) and is_table
        if fits and _is_sentence(row, is_ragged=len(set(widths)) > 1):
            return False
        return fits or _lacks_index_name(grid, row, first)
    if len(filled(row)) >= body.width:
        return True
    # Some names may be missing, but then the row must not be a title in the first cell.
    is_last = index == first - 1 or _describes_columns(grid, body, index + 1)
    return is_last and bool(filled(row[1:])) and not _is_prose(row)


def _is_title_of(grid: Grid, body: Body, upper: int, lower: int) -> bool:
    """Whether two rows of words are a title and a header, not a header and a bad row of data."""
    above, below = filled(grid.rows[upper]), filled(grid.rows[lower])
    if lower > upper + 1 or len(set(above)) < len(below) or len(body.value_positions) > 1:
        return True
    if len(above) == 1:
        text = above[0]
        is_phrase = " " in text or not text.isascii() or text.endswith(":")
        is_label = text.endswith((")", "]")) and len(text.split()) <= 3  # "Wait (min)"
        return len(text.split()) > 3 or (is_phrase and not text[0].islower() and not is_label)
    return above[0].endswith(":") or (
        _is_prose(grid.rows[upper]) and not _is_prose(grid.rows[lower])
    )


def _is_sentence(words: Row, is_ragged: bool) -> bool:
    """Whether these words are a title that happens to have one for each column."""
    is_sentence_case = words[0].istitle() and not any(word.istitle() for word in words[1:])
    return is_sentence_case and (is_ragged or bool({"in", "of", "at", "for"} & set(words[1:-1])))


def _is_prose(row: Row) -> bool:
    """Whether the row is a sentence that was split at its commas."""
    return len(row) > 1 and row[1].startswith(" ")


def _describes_columns(grid: Grid, body: Body, index: int) -> bool:
    """Whether the row gives units, or repeats a word under several names."""
    if _is_units_row(grid.rows[index]):
        return True
    if not index or len(body.value_positions) < 2 or _blank_above(grid, index):
        return False
    above, words = (
        filled([cell_at(row, position) for position in body.value_positions])
        for row in grid.rows[index - 1 : index + 1]
    )
    return len(set(words)) < len(words) <= len(above) and not any(map(is_observation, words))


def _is_units_row(row: Row) -> bool:
    cells = [cell for cell in filled(row) if cell != "-"]
    if not cells:
        return len(row) > 1  # a dash for "no unit"; in a lone column it is a missing value
    return most(map(is_unit, cells)) and not any(is_value(c) or is_missing(c) for c in cells)


def _blank_above(grid: Grid, index: int) -> bool:
    return grid.lines[index] > grid.lines[index - 1] + 1


def _lacks_index_name(grid: Grid, names: Row, start: int) -> bool:
    """R and pandas print a table with no name over its row numbers."""
    rows = grid.rows[start : start + SAMPLE_SIZE]
    if grid.delimiter not in (SPACES, WIDE_SPACES, "\t") or len(rows) < 2:
        return False
    return all(len(row) == len(names) + 1 for row in rows) and is_counter([r[0] for r in rows])
