"""Converting cells to numbers, with the decimal mark that the file uses."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NoReturn

import numpy as np

from rvcourse.validation import Floats

from .grid import Column, StoredNumber, sample
from .packed import Packed, in_blocks
from .spellings import NUMERALS, decimal_marks, is_time, plain

THOUSANDS_MARK = {".": ",", ",": "."}


def to_numbers(column: Column, decimal: str | None) -> Floats:
    mark = decimal or _find_decimal_mark(column)
    values = np.empty(len(column.cells))
    start = 0
    for cells in in_blocks(column.cells):
        end = start + len(cells)
        quick = _convert_plain(cells, mark)
        values[start:end] = quick or [_convert(column, i, mark) for i in range(start, end)]
        start = end
    if not np.isfinite(values).all():
        column.reject(int(np.argmin(np.isfinite(values))), "is not a finite number")
    return values


def _convert_plain(cells: list[str], mark: str) -> list[float] | None:
    """The quick way, for cells with no thousands marks and no bad cells."""
    text = "".join(cells)
    if "_" in text or THOUSANDS_MARK[mark] in text:  # Python would read 1_000
        return None
    try:
        if mark == ".":
            return list(map(float, cells))
        return [float(cell.replace(",", ".")) for cell in cells]
    except ValueError:
        return None


def _convert(column: Column, index: int, mark: str) -> float:
    cell = column.cells[index]
    if isinstance(cell, StoredNumber):
        return float(cell)
    text = plain(cell)
    if not NUMERALS[mark].fullmatch(text):
        _reject(column, index, mark)
    for gap in (THOUSANDS_MARK[mark], " ", "'"):
        text = text.replace(gap, "")
    return float(text.replace(",", "."))


def _reject(column: Column, index: int, mark: str) -> NoReturn:
    cell = column.cells[index]
    if decimal_marks(cell):
        column.reject(index, f"is not a number where the decimal mark is {mark!r} (see decimal=)")
    if is_time(cell):
        column.reject(index, "is not a number but a date or time, which read_times reads")
    if cell.startswith("="):
        column.reject(
            index,
            "is not a number but a formula: a summary of its column, or one with no saved result "
            "(saving the workbook from a spreadsheet program stores the results)",
        )
    column.reject(index, "is not a number")


def _settled_marks(cells: Iterable[str]) -> Counter[str]:
    """How many cells can be read with one mark only, for each mark."""
    marks = (decimal_marks(cell) for cell in cells if not isinstance(cell, StoredNumber))
    return Counter(mark for mark in marks if len(mark) == 1)


def _find_decimal_mark(column: Column) -> str:
    """Ask the column's own cells first, then the rest of the file."""
    if own := _settled_marks(sample(column.cells)):
        return max(".,", key=own.__getitem__)
    marked = Packed(
        cell
        for cell in column.cells
        if ("," in cell or "." in cell or not cell.isascii()) and not isinstance(cell, StoredNumber)
    )
    if own := _settled_marks(sample(marked)) or _settled_marks(marked):
        return max(".,", key=own.__getitem__)
    doubtful = Packed(c for c in marked if decimal_marks(c) and re.search("[.,]", plain(c)))
    if not doubtful:
        return "."
    others = set(_settled_marks([cell for row in sample(column.grid.rows) for cell in row]))
    if len(others) == 1:
        return others.pop()
    comma = next((cell for cell in doubtful if "," in cell), None)
    if not comma and not _may_group_by_points(column, doubtful):
        return "."
    index = column.cells.index(comma or doubtful[0])
    as_point, as_comma = (_convert(column, index, mark) for mark in ".,")
    raise ValueError(
        f"{column.show(index)} may be {as_point:g} (pass decimal='.') "
        f"or {as_comma:g} (pass decimal=',')."
    )


def _may_group_by_points(column: Column, pointed: Sequence[str]) -> bool:
    """1.234 is a decimal, unless it stands among short whole numbers as in "987; 1.250"."""
    whole = filter(str.isdigit, map(str.strip, column.cells))
    if not 0 < max(map(len, whole), default=0) <= 3:
        return False
    return column.grid.delimiter == ";" or any(cell.strip().endswith("0") for cell in pointed)
