"""Excel workbooks, as one grid for each sheet."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Sequence

from rvcourse.validation import integer

from .grid import Grid, Row, StoredNumber, filled, sample
from .spellings import is_value, name_key

Sheets = dict[str, list[Sequence[object]]]

MOST_UNPACKED_BYTES = 10**9
SUMMARY_FORMULA = re.compile(
    r"=(?:SUM|AVERAGE|MEDIAN|MIN|MAX|COUNT|STDEV|VAR|SUBTOTAL)[.A-Z]*"
    r"\((?:\d+,)?\$?(?P<column>[A-Z]+)\$?\d+:\$?(?P=column)\$?\d+\)"
)


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def read_workbook(content: bytes, sheet: str | int | None, expected_name: str | None) -> Grid:
    """The sheet asked for; else the only one with data, or with a column of the expected name."""
    sheets = _load(content, results=False)
    if any(_is_formula(cell) for rows in sheets.values() for row in rows for cell in row):
        results = _load(content, results=True)
        sheets = {title: _with_results(rows, results[title]) for title, rows in sheets.items()}
    grids = [_grid(title, rows) for title, rows in sheets.items()]

    if sheet is None:
        matches = [grid for grid in grids if any(map(is_value, _some_cells(grid)))] or grids[:1]
        if expected_name:
            key = name_key(expected_name)
            matches = [g for g in matches if key in map(name_key, _some_cells(g))] or matches
    elif isinstance(sheet, str):
        matches = [grid for grid in grids if name_key(grid.sheet or "") == name_key(sheet)]
    else:
        matches = [grids[integer("sheet", sheet, least=0, most=len(grids) - 1)]]
    if len(matches) == 1:
        return matches[0]
    titles = ", ".join(repr(grid.sheet) for grid in matches or grids)
    problem = "several sheets hold data" if matches else f"there is no sheet {sheet!r}"
    raise ValueError(f"{problem}. Pass sheet= with one of {titles}.")


def _load(content: bytes, *, results: bool) -> Sheets:
    import openpyxl

    sheets: Sheets = {}
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_BYTES:
                raise ValueError("it unpacks to more than 1 GB")
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=results)
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # the stated size may be wrong
                sheets[sheet.title] = list(sheet.iter_rows(values_only=True))
    except Exception as error:  # a damaged workbook fails in many ways
        raise ValueError(
            f"the file is not a readable .xlsx workbook ({error}). Save the data as CSV or .xlsx."
        ) from None
    return sheets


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


def _grid(title: str, rows: list[Sequence[object]]) -> Grid:
    texts: dict[int, Row] = {line: tuple(map(_text, row)) for line, row in enumerate(rows, 1)}
    lines = [line for line, row in texts.items() if filled(row)]
    return Grid([texts[line] for line in lines], lines, sheet=title)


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
