"""Converting dates to days. The order of day and month and the century are a whole column's."""

import datetime
import re
from collections.abc import Collection
from typing import NamedTuple

from ..validation import warn
from .grid import Column, sample
from .spellings import MONTH_NAMED, YEAR_FIRST, YEAR_LAST, bare_date, is_number, split_time

EPOCH = datetime.date(1970, 1, 1)
MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july", "august", "september"),
    *("october", "november", "december"),
)
EARLIEST_LAST_YEAR = 1950
LONGEST_SURE_GAP = 25  # years


class Written(NamedTuple):
    """A date as it is written, which may be none of the calendar."""

    year: int
    month: int
    day: int
    has_century: bool


def to_days(
    column: Column, dates: dict[str, int], dayfirst: bool | None, earliest_year: int | None
) -> list[int]:
    """The days since 1970 of each spelling in `dates`, which also gives the cell it is first in."""
    if dayfirst is None:
        dayfirst = _find_day_order(column, dates)
    written = []
    for text, index in dates.items():
        try:
            written.append(_read(bare_date(text), dayfirst))
        except ValueError as error:
            column.reject(index, str(error))
    earliest = earliest_year or _find_earliest_year(written)
    days = []
    for (text, index), (year, month, day, has_century) in zip(dates.items(), written, strict=True):
        full_year = year if has_century else earliest + (year - earliest) % 100
        try:
            days.append((datetime.date(full_year, month, day) - EPOCH).days)
        except ValueError:
            order = f" with dayfirst={dayfirst}" if YEAR_LAST.fullmatch(bare_date(text)) else ""
            column.reject(index, f"is not a date of the calendar{order}")
    return days


def _read(text: str, dayfirst: bool) -> Written:
    """Each field is what its place says. A lenient parser would make 32 Jan 24 a day in 2032."""
    if parts := YEAR_FIRST.fullmatch(text):
        year, month, day = parts.groups()
    elif parts := YEAR_LAST.fullmatch(text):
        first, second, year = parts.groups()
        day, month = (first, second) if dayfirst else (second, first)
    elif MONTH_NAMED.fullmatch(text):
        first, last = re.findall(r"\d+", text)
        day, year = (last, first) if len(first) == 4 else (first, last)
        name = re.findall("[a-z]{3,}", re.sub(r"(?<=\d)(?:st|nd|rd|th)", "", text.lower()))[0]
        month = str(next((k for k, full in enumerate(MONTHS, 1) if full.startswith(name)), 0))
    elif is_number(text):
        raise ValueError("is a plain number: format the column as dates or times, or pass format=")
    else:
        raise ValueError("is not a date or time in a known form (see format=)")
    return Written(int(year), int(month), int(day), has_century=len(year) == 4)


def _find_earliest_year(dates: list[Written]) -> int:
    """The start of the hundred years in which the years of two digits lie."""
    short = sorted({date.year for date in dates if not date.has_century})
    full = sorted(date.year for date in dates if date.has_century)
    if full or not short:
        return full[len(full) // 2] - 50 if full else EARLIEST_LAST_YEAR
    # On a dial of 100 years, the dates start after the widest gap.
    gaps = sorted(((year - short[k - 1]) % 100, year) for k, year in enumerate(short))
    widest, first = gaps.pop()
    span = -widest % 100
    last = EARLIEST_LAST_YEAR + (first + span - EARLIEST_LAST_YEAR) % 100
    if gaps and gaps[-1][0] > LONGEST_SURE_GAP:
        warn(
            f"Read the years of two digits as {last - span} to {last}. Pass earliest_year= to "
            "confirm that, or to choose another century."
        )
    return last - span


def _fields(dates: Collection[str]) -> list[tuple[int, int, int]]:
    found = (YEAR_LAST.fullmatch(bare_date(date)) for date in dates)
    return [(int(parts[1]), int(parts[2]), int(parts[3])) for parts in found if parts]


def _require_year_last(column: Column, dates: dict[str, int]) -> None:
    """In 24-03-01, 24-03-02 the field that changes faster is likely to be the day."""
    form = re.compile(r"(\d\d?)[-/.] ?(?:0?\d|1[0-2]|[A-Za-z]+)[-/.] ?(\d\d)")
    found = {i: parts for text, i in dates.items() if (parts := form.fullmatch(bare_date(text)))}
    firsts, lasts = ({int(parts[k]) for parts in found.values()} for k in (1, 2))
    could_be_days = len(found) == len(dates) and all(1 <= last <= 31 for last in lasts)
    if could_be_days and len(lasts) > len(firsts):
        raise ValueError(
            f"{column.show(min(found))} may start or end with its year. Pass dayfirst=True or "
            "dayfirst=False if the year comes last, and otherwise a format= such as '%y-%m-%d'."
        )


def _find_day_order(column: Column, dates: dict[str, int]) -> bool:
    """Whether the day comes first. Ask the column's own cells, then the rest of the file."""
    _require_year_last(column, dates)
    own = _fields(dates)
    if not own:
        return False
    others = {split_time(cell)[0] for row in sample(column.grid.rows) for cell in row}
    for evidence in (own, _fields(others)):
        day_first = sum(first > 12 >= second for first, second, _ in evidence)
        month_first = sum(second > 12 >= first for first, second, _ in evidence)
        # A cell of this column that disagrees is then reported with its line.
        if (day_first or month_first) and (evidence is own or not (day_first and month_first)):
            return day_first >= month_first
    if all(first == second or min(first, second) > 12 for first, second, _ in own):
        return False
    example = next(index for text, index in dates.items() if _fields([text]))
    raise ValueError(
        f"{column.show(example)} may have the day first (pass dayfirst=True) "
        "or the month first (pass dayfirst=False)."
    )
