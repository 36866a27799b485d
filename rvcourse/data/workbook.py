"""Excel workbooks, as one grid for each sheet."""

import datetime
import io
import re
import threading
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from rvcourse.validation import integer

from .grid import Grid, Row, StoredNumber, filled, pack, sample
from .spellings import is_value, name_key

if TYPE_CHECKING:
    from openpyxl.cell import Cell, MergedCell

MOST_UNPACKED_BYTES = 10**9
LONGEST_ELAPSED = 3650  # days; a cell that holds more is a date, whatever it shows
HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row [^>]*hidden=["'](?:1|true)""")
SUMMARY_FORMULA = re.compile(
    r"=(?:SUM|AVERAGE|MEDIAN|MIN|MAX|COUNT|STDEV|VAR|SUBTOTAL)[.A-Z]*"
    r"\((?:\d+,)?\$?(?P<column>[A-Z]+)\$?\d+:\$?(?P=column)\$?\d+\)"
)
# The warning filters are global, so two threads at once would leave them switched off.
_FILTERS = threading.Lock()


@dataclass
class Sheet:
    title: str
    rows: list[Sequence[object]]
    is_visible: bool
    hidden_lines: frozenset[int]


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def read_workbook(content: bytes, sheet: str | int | None, expected_name: str | None) -> Grid:
    """The sheet asked for; else the only visible one with data, or with the expected column."""
    sheets = _load(content, results=False)
    if any(_is_formula(cell) for each in sheets for row in each.rows for cell in row):
        for each, results in zip(sheets, _load(content, results=True), strict=True):
            each.rows = _with_results(each.rows, results.rows)
    grids = [_grid(each) for each in sheets]

    if sheet is None:
        matches = [grid for grid in grids if any(map(is_value, _some_cells(grid)))] or grids[:1]
        if expected_name:
            key = name_key(expected_name)
            matches = [g for g in matches if key in map(name_key, _some_cells(g))] or matches
        visible = {each.title for each in sheets if each.is_visible}
        matches = [grid for grid in matches if grid.sheet in visible] or matches
    elif isinstance(sheet, str):
        matches = [grid for grid in grids if name_key(grid.sheet or "") == name_key(sheet)]
    else:
        matches = [grids[integer("sheet", sheet, least=0, most=len(grids) - 1)]]
    if len(matches) == 1:
        return matches[0]
    titles = ", ".join(repr(grid.sheet) for grid in matches or grids)
    problem = "several sheets hold data" if matches else f"there is no sheet {sheet!r}"
    raise ValueError(f"{problem}. Pass sheet= with one of {titles}.")


def _load(content: bytes, *, results: bool) -> list[Sheet]:
    import openpyxl

    sheets = []
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_BYTES:
                raise ValueError("it unpacks to more than 1 GB")
            parts = (name for name in archive.namelist() if name.endswith(".xml"))
            hides_rows = any(HIDDEN_ROW.search(archive.read(name)) for name in parts)
        with _FILTERS, warnings.catch_warnings(action="ignore"):  # about styles, of no use here
            # The quick, read-only mode does not say which rows are hidden.
            book = openpyxl.load_workbook(
                io.BytesIO(content), read_only=not hides_rows, data_only=results
            )
            for sheet in book.worksheets:
                if not hides_rows:
                    sheet.reset_dimensions()  # the stated size may be wrong
                rows: list[Sequence[object]] = [
                    [_value(cell, book.epoch) for cell in row] for row in sheet.iter_rows()
                ]
                heights = sheet.row_dimensions if hides_rows else {}
                hidden = frozenset(line for line, row in heights.items() if row.hidden)
                sheets.append(Sheet(sheet.title, rows, sheet.sheet_state == "visible", hidden))
    except Exception as error:  # a damaged workbook fails in many ways
        raise ValueError(
            f"the file is not a readable .xlsx workbook ({error}). Save the data as CSV or .xlsx."
        ) from None
    return sheets


def _value(cell: "Cell | MergedCell", epoch: datetime.datetime) -> object:
    """A cell shown as h:mm that holds 25 hours is an elapsed time, and no day in January 1900."""
    if not isinstance(cell.value, datetime.datetime):
        return cell.value
    from openpyxl.styles.numbers import is_datetime
    from openpyxl.utils.datetime import to_excel

    days: float = to_excel(cell.value, epoch)  # type: ignore[no-untyped-call]
    shown = re.sub(r'\[.*?\]|".*?"', "", cell.number_format.lower())
    if days < LONGEST_ELAPSED and is_datetime(shown) == "time":
        return datetime.timedelta(seconds=round(days * 86400, 3))
    return cell.value


def _is_formula(cell: object) -> bool:
    if isinstance(cell, str):
        return cell.startswith("=")
    return type(cell).__name__.endswith("Formula")


def _with_results(
    rows: list[Sequence[object]], results: list[Sequence[object]]
) -> list[Sequence[object]]:
    """Formulas give way to their results, except those without one and a column's own total."""
    from openpyxl.utils import get_column_letter

    def resolve(cell: object, result: object, position: int) -> object:
        if not _is_formula(cell):
            return cell
        formula = str(getattr(cell, "text", cell))
        summary = SUMMARY_FORMULA.fullmatch(formula)
        if summary and summary["column"] == get_column_letter(position + 1):
            return formula
        return formula if result is None else result

    return [
        [resolve(cell, values[position], position) for position, cell in enumerate(row)]
        for row, values in zip(rows, results, strict=True)
    ]


def _grid(sheet: Sheet) -> Grid:
    texts: Iterator[Row] = (tuple(map(_text, row)) for row in sheet.rows)
    rows, lines = pack((line, row) for line, row in enumerate(texts, 1) if filled(row))
    return Grid(rows, lines, sheet=sheet.title, hidden_lines=sheet.hidden_lines)


def _text(cell: object) -> str:
    if cell is None:
        return ""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return StoredNumber(cell)
    if isinstance(cell, datetime.timedelta):
        minutes, seconds = divmod(cell.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    return str(cell)


def _some_cells(grid: Grid) -> list[str]:
    return [cell for row in sample(grid.rows) for cell in row]
