"""read_data and read_times."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import zip_longest
from pathlib import Path

from rvcourse.validation import Floats, integer, refuse

from .columns import NUMBERS, TIMES, Columns, Kind
from .delimited import read_text
from .files import decode, read_bytes
from .grid import Column, Grid, pack
from .numerals import to_numbers
from .options import Options
from .table import Table
from .times import Times, has_form, to_times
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
    comment: str | None = None,
    keep: bool | int | Iterable[int] = False,
    hidden: bool | None = None,
) -> Floats:
    """Read a column of numbers from a text file, a CSV file or an .xlsx workbook.

    Try it first with the path alone. The file's form is worked out from its contents, and where
    that cannot be done, a ValueError names the argument to pass. A cell that is not a finite
    number is reported with its line. Comments are passed over. Rows labelled Total or Mean, and a
    first line that counts the values, are left out with a warning. Compare the number of values
    with what you expect. Lesson 15 shows it at work.

    Parameters
    ----------
    path : str or pathlib.Path
        The file, of at most 200 MB.
    column : str or int, optional
        The column's name, its position counted from 0, or "all" for every cell, row by row.
        It may be left out when only one column holds numbers.
    decimal : "." or ",", optional
        The decimal mark. The other of the two then marks thousands.
    delimiter : str, optional
        The one character between cells. Give " " for any run of spaces, or "\\n" for one cell
        to a line.
    encoding : str, optional
        The encoding of a text file, such as "cp1251". Give it if letters come out garbled.
    header : int >= 1 or False, optional
        The line that names the columns, counted from 1 as in an editor, or False if none does.
    sheet : str or int, optional
        A workbook's sheet, by name or by its position counted from 0.
    skip : str or list of str, optional
        The texts of cells to leave out, such as ["NA", ""].
    comment : str, optional
        The text that starts a line of comment, or "" if nothing does. By default #, % and // do,
        but a ticket number such as #101 does not.
    keep : int, list of int or True, optional
        The lines that are data although they look like summaries, or True for all of them.
    hidden : bool, optional
        Whether to read a workbook's hidden rows. By default they are read, with a warning.

    Returns
    -------
    array of float
        The numbers, in the file's order.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.read_data(rv.dataset("bearings").path)[:3].tolist()
    [17.88, 28.92, 33.0]

    This file has semicolons between its cells, decimal commas, and a missing value:

    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     file = Path(folder, "repairs.csv")
    ...     _ = file.write_text("job;hours\\n1;2,5\\n2;NA\\n3;0,75\\n")
    ...     hours = rv.read_data(file, column="hours", skip="NA")
    >>> hours.tolist()
    [2.5, 0.75]
    """
    with _naming_the_file(path) as file:
        options = Options(column, decimal, delimiter, encoding, header, sheet, comment, hidden)
        return to_numbers(_without(skip, _read_column(file, options, keep, NUMBERS)), decimal)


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
    comment: str | None = None,
    keep: bool | int | Iterable[int] = False,
    hidden: bool | None = None,
    format: str | None = None,
    earliest_year: int | None = None,
) -> Times:
    """Read a column of dates or clock times from a text file, a CSV file or an .xlsx workbook.

    A log usually records when things happened, while a model needs the gaps between them. Take
    the differences and divide by a unit, as in the example, to get plain numbers that you can
    fit. Lesson 15 shows it at work.

    It reads forms such as 2024-03-14, 14/03/2024, 14 Mar 2024, 17:05:30 and 5:05 pm. Times with
    a zone become UTC, and clock times without a date start on 1970-01-01. Years of two digits
    are placed as close together as they can be, with the latest between 1950 and 2049.

    Parameters
    ----------
    path : str or pathlib.Path
        The file, of at most 200 MB.
    column : str, int or a pair of them, optional
        The column's name, or its position counted from 0. A pair such as ("date", "time")
        joins two columns. It may be left out when only one column holds times.
    dayfirst : bool, optional
        True if 01/02/2024 is the first of February, and False if it is the second of January.
        It is needed only when no other date in the column settles the matter.
    delimiter, encoding, header, sheet, skip, comment, keep, hidden : optional
        As for `rv.read_data`.
    format : str, optional
        The form of the cells in the codes of `datetime.strptime`, such as "%H.%M" for 08.15.
    earliest_year : int from 1 to 9900, optional
        The start of the hundred years in which years of two digits lie.

    Returns
    -------
    array of numpy.datetime64
        The times, in the file's order. They count seconds, or microseconds if any has a fraction,
        so divide their differences by a unit and do not use `astype(float)`.

    Examples
    --------
    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> import numpy as np
    >>> import rvcourse as rv
    >>> with TemporaryDirectory() as folder:
    ...     file = Path(folder, "arrivals.csv")
    ...     _ = file.write_text("arrival\\n09:00\\n09:04\\n09:15\\n")
    ...     times = rv.read_times(file)
    >>> gaps = np.diff(times) / np.timedelta64(1, "m")  # in minutes; "s" or "h" also serve
    >>> gaps.tolist()
    [4.0, 11.0]
    """
    if dayfirst not in (None, True, False):
        refuse("dayfirst", dayfirst, "be True or False")
    if earliest_year is not None:
        earliest_year = integer("earliest_year", earliest_year, least=1, most=9900)
    kind = replace(TIMES, matches=partial(has_form, form=format)) if format else TIMES
    with _naming_the_file(path) as file:
        options = Options(column, None, delimiter, encoding, header, sheet, comment, hidden, format)
        cells = _without(skip, _read_column(file, options, keep, kind))
        return to_times(cells, dayfirst, earliest_year, format)


@contextmanager
def _naming_the_file(path: str | os.PathLike[str]) -> Iterator[Path]:
    if not isinstance(path, str | os.PathLike):
        refuse("path", path, "be the name of a file")
    file = Path(path).expanduser()
    try:
        yield file
    except ValueError as error:
        raise ValueError(f"{file.name}: {error}") from None


def _read_grid(file: Path, options: Options) -> Grid:
    content = read_bytes(file)
    if is_workbook(content):
        return read_workbook(content, options.sheet, options.name)
    if options.sheet is not None:
        refuse("sheet", options.sheet, "be left out, as this file is not a workbook")
    text = decode(content, options.encoding, options.name)
    del content  # up to 200 MB
    grid = read_text(text, options)
    grid.is_table_format = file.suffix.lower() in (".csv", ".tsv")
    return grid


def _read_column(
    file: Path, options: Options, keep: bool | int | Iterable[int], kind: Kind
) -> Column:
    columns = Columns(Table(_read_grid(file, options), options, keep))
    if not isinstance(options.column, tuple | list):
        return columns.select(options.column, kind)
    if kind is NUMBERS or len(options.column) != 2:
        refuse("column", options.column, "be one name or position")
    dates, clocks = (columns.select(part, kind) for part in options.column)
    return Column(*pack(_joined(dates, clocks)), dates.grid)


def _joined(dates: Column, clocks: Column) -> Iterator[tuple[int, str]]:
    pairs = zip_longest(dates.cells, clocks.cells, fillvalue="")
    lines = max(dates.lines, clocks.lines, key=len)
    for line, (date, clock) in zip(lines, pairs, strict=True):
        if bool(date.strip()) != bool(clock.strip()):
            raise ValueError(f"line {line} lacks its date or its time.")
        # A workbook stores a date as its midnight.
        yield line, f"{date.strip().removesuffix(' 00:00:00')} {clock.strip()}"


def _without(skip: str | Iterable[str], column: Column) -> Column:
    texts = list(skip) if isinstance(skip, Iterable) and not isinstance(skip, str) else [skip]
    if not all(isinstance(text, str) for text in texts):
        refuse("skip", skip, "list the texts of cells, such as ['NA', '']")
    if not texts:
        return column
    unwanted = {text.strip().casefold() for text in texts}
    kept = bytes(cell.strip().casefold() not in unwanted for cell in column.cells)
    if not any(kept):
        raise ValueError(f"skip={texts!r} leaves no cells.")
    return column.only(kept)
