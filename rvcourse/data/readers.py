"""read_data and read_times."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import zip_longest
from pathlib import Path

from rvcourse.validation import Floats, integer, one_of, refuse

from .columns import NUMBERS, TIMES, DataTable, Kind
from .delimited import read_text
from .files import decode, read_bytes
from .grid import Column
from .numerals import to_numbers
from .times import Times, to_times
from .workbook import is_workbook, read_workbook


def read_data(
    path: str | os.PathLike[str],
    column: str | int | None = None,
    *,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    header: int | None = None,
    sheet: str | int | None = None,
    skip: str | Iterable[str] = (),
) -> Floats:
    """The numbers in a text file or an .xlsx workbook, as an array of floats.

    The file's form is worked out from its contents. Where it cannot be, a ValueError names the
    argument to pass. A cell that is not a finite number is reported with its line.

    column: a name, a position from 0, or "all" for every cell, row by row. It may be left out
        when only one column holds numbers.
    decimal: "." or ",". The other one then marks thousands.
    delimiter: the character between cells; " " for any spaces, "\\n" for one cell to a line.
    encoding: such as "cp1251".
    header: the line that names the columns, from 1 as in an editor; False if there is none.
    sheet: a workbook's sheet, by name or by position from 0.
    skip: cells to leave out, such as ["NA", ""].
    """
    if decimal is not None:
        one_of("decimal", decimal, (".", ","))
    with _naming_the_file(path) as file:
        table = _read_table(file, column, decimal, delimiter, encoding, header, sheet)
        return to_numbers(_without(skip, _select(table, column, NUMBERS)), decimal)


def read_times(
    path: str | os.PathLike[str],
    column: str | int | tuple[str | int, str | int] | None = None,
    *,
    dayfirst: bool | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    header: int | None = None,
    sheet: str | int | None = None,
    skip: str | Iterable[str] = (),
) -> Times:
    """The dates or clock times in a file, as a datetime64 array in the file's order.

    ``numpy.diff(times) / numpy.timedelta64(1, "m")`` gives the gaps in minutes. Times with a zone
    become UTC, and clock times without a date start on 1970-01-01.

    column: as for read_data, or a pair (date column, time column) to join.
    dayfirst: whether 01/02/2024 is the first of February, if no other date settles it.

    The other arguments are those of read_data.
    """
    if dayfirst not in (None, True, False):
        refuse("dayfirst", dayfirst, "be True or False")
    with _naming_the_file(path) as file:
        table = _read_table(file, column, None, delimiter, encoding, header, sheet)
        return to_times(_without(skip, _select(table, column, TIMES)), dayfirst)


@contextmanager
def _naming_the_file(path: str | os.PathLike[str]) -> Iterator[Path]:
    if not isinstance(path, str | os.PathLike):
        refuse("path", path, "be the name of a file")
    file = Path(path).expanduser()
    try:
        yield file
    except ValueError as error:
        raise ValueError(f"{file.name}: {error}") from None


def _read_table(
    file: Path,
    column: object,
    decimal: str | None,
    delimiter: str | None,
    encoding: str | None,
    header: int | None,
    sheet: str | int | None,
) -> DataTable:
    if header is not None and not isinstance(header, bool) and integer("header", header) < 1:
        refuse("header", header, "be a line number, from 1, or False for no header")
    if delimiter is not None and (not isinstance(delimiter, str) or len(delimiter) != 1):
        refuse("delimiter", delimiter, "be one character")
    if delimiter in ('"', "\r"):
        refuse("delimiter", delimiter, "be a character that can separate cells")
    first = column[0] if isinstance(column, tuple | list) and column else column
    name = first if isinstance(first, str) else None

    content = read_bytes(file)
    if is_workbook(content):
        return DataTable(read_workbook(content, sheet, name), header, name)
    if sheet is not None:
        refuse("sheet", sheet, "be left out, as this file is not a workbook")
    grid = read_text(decode(content, encoding, name), delimiter, decimal, column is not None)
    grid.is_table_format = file.suffix.lower() in (".csv", ".tsv")
    return DataTable(grid, header, name)


def _select(
    table: DataTable, column: str | int | tuple[str | int, str | int] | None, kind: Kind
) -> Column:
    if not isinstance(column, tuple | list):
        return table.select(column, kind)
    if kind is not TIMES or len(column) != 2:
        refuse("column", column, "be one name or position")
    dates, clocks = (table.select(part, kind) for part in column)
    cells = []
    for index, (date, clock) in enumerate(zip_longest(dates.cells, clocks.cells, fillvalue="")):
        if bool(date.strip()) != bool(clock.strip()):
            raise ValueError(f"line {table.lines[index]} lacks its date or its time.")
        # A workbook stores a date as its midnight.
        cells.append(f"{date.strip().removesuffix(' 00:00:00')} {clock.strip()}")
    return Column(cells, table.lines, table.grid)


def _without(skip: str | Iterable[str], column: Column) -> Column:
    texts = list(skip) if isinstance(skip, Iterable) and not isinstance(skip, str) else [skip]
    if not all(isinstance(text, str) for text in texts):
        refuse("skip", skip, "list the texts of cells, such as ['NA', '']")
    if not texts:
        return column
    unwanted = {text.strip().casefold() for text in texts}
    kept = [i for i, cell in enumerate(column.cells) if cell.strip().casefold() not in unwanted]
    if not kept:
        raise ValueError(f"skip={texts!r} leaves no cells.")
    return Column([column.cells[i] for i in kept], [column.lines[i] for i in kept], column.grid)
