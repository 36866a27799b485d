"""Converting cells to dates and times."""

import contextlib
import datetime
import re
from functools import cache

import numpy as np
from numpy.typing import NDArray

from .grid import Column, sample
from .spellings import (
    CLOCK,
    COMPACT,
    MONTH_NAMED,
    YEAR_FIRST,
    YEAR_LAST,
    bare_date,
    is_number,
    plain,
)

Times = NDArray[np.datetime64]

# Times are counted in microseconds from the start of EPOCH.
EPOCH = datetime.date(1970, 1, 1)
SECOND = 10**6
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR

ISO_TIME = re.compile(r"\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,6})?)?)?")
# Hours ahead of UTC. CST, IST and BST are left out: each names several zones.
ZONES = {
    **{"Z": 0, "UT": 0, "UTC": 0, "GMT": 0, "WET": 0, "WEST": 1, "CET": 1, "CEST": 2, "EET": 2},
    **{"EEST": 3, "JST": 9, "KST": 9, "AEST": 10, "AEDT": 11, "EST": -5, "EDT": -4, "MST": -7},
    **{"MDT": -6, "PST": -8, "PDT": -7},
}


def to_times(column: Column, dayfirst: bool | None) -> Times:
    times = _convert_iso(column.cells)
    if times is None:
        times = _convert_any(column, dayfirst)
    in_seconds = times.astype("datetime64[s]")
    return in_seconds if (in_seconds == times).all() else times


def _convert_iso(cells: list[str]) -> Times | None:
    """The quick way, for a column written as 2024-03-01 08:15:00."""
    if all(map(ISO_TIME.fullmatch, cells)):
        with contextlib.suppress(ValueError):
            return np.array(cells, dtype="datetime64[us]")
    return None


def _convert_any(column: Column, dayfirst: bool | None) -> Times:
    # Dates and clock times repeat, so each spelling is worked out once.
    read_date, read_clock = cache(_read_date), cache(_read_clock)
    dates, clocks = _split_all(column.cells)
    if dayfirst is None:
        dayfirst = _find_day_order(column, dates)
    moments, zones = [], []
    for index, (date, clock) in enumerate(zip(dates, clocks, strict=True)):
        try:
            if not date and not clock:
                raise ValueError("is not a date or time")
            since_midnight, zone = read_clock(clock, bool(date))
            moments.append(read_date(date, dayfirst) + since_midnight)
        except ValueError as error:
            column.reject(index, str(error))
        zones.append(zone)
    _require_alike(column, dates, "a date")
    _require_alike(column, zones, "a time zone")
    counts = np.array(moments, dtype=np.int64) - _zone_offsets(column, zones)
    if not dates[0]:
        counts = _carry_past_midnight(counts)
    return counts.astype("datetime64[us]")


def _split_all(cells: list[str]) -> tuple[list[str], list[str]]:
    is_date, is_clock = cache(YEAR_LAST.fullmatch), cache(CLOCK.fullmatch)
    dates, clocks = [], []
    for cell in cells:
        date, _, clock = cell.partition(" ")
        if not (is_date(date) and is_clock(clock)):  # the commonest form needs no search
            date, clock = _split(cell)
        dates.append(date)
        clocks.append(clock)
    return dates, clocks


def _split(cell: str) -> tuple[str, str]:
    """The date and the clock time. Either may be empty."""
    text = plain(cell)
    if clock := CLOCK.search(text):
        return (text[: clock.start()] + text[clock.end() :]).strip(), clock[0]
    if compact := COMPACT.fullmatch(text):
        clock_text = "{}:{}:{}{}".format(*compact.groups()[3:]) if compact[4] else ""
        return "-".join(compact.groups()[:3]), clock_text
    return text, ""


def _read_date(text: str, dayfirst: bool) -> int:
    from dateutil import parser

    if not text:
        return 0
    text = bare_date(text)
    if is_number(text):
        raise ValueError("is a plain number: format the column as dates or times, and save again")
    if not any(form.fullmatch(text) for form in (YEAR_FIRST, YEAR_LAST, MONTH_NAMED)):
        raise ValueError("is not a date or time")
    try:
        if parts := YEAR_FIRST.fullmatch(text):
            date = datetime.date(*map(int, parts.groups()))
        elif parts := YEAR_LAST.fullmatch(text):
            # Not left to dateutil, which swaps day and month for one cell when they do not fit.
            first, second, year = map(int, parts.groups())
            day, month = (first, second) if dayfirst else (second, first)
            date = datetime.date(parser.parserinfo().convertyear(year), month, day)
        else:
            date = parser.parse(text).date()
    except ValueError:
        order = f" with dayfirst={dayfirst}" if YEAR_LAST.fullmatch(text) else ""
        raise ValueError(f"is not a date of the calendar{order}") from None
    return (date - EPOCH).days * DAY


def _read_clock(text: str, has_date: bool) -> tuple[int, str]:
    """The time since midnight, and the zone as written."""
    clock = CLOCK.match(text)
    if clock is None:
        return 0, ""
    hour, minute, second = (int(clock[part] or 0) for part in ("hour", "minute", "second"))
    is_elapsed = bool(clock["second"]) and not has_date  # a stopwatch runs past 24:00:00
    too_late = (
        hour > 12 if clock["half"] else (hour, minute, second) > (24, 0, 0) and not is_elapsed
    )
    if too_late or minute > 59 or second > 59:
        raise ValueError("is not a time on the clock")
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"] in "pP" else 0)
    fraction = round(float(f"0.{clock['fraction'] or 0}") * SECOND)
    return hour * HOUR + minute * MINUTE + second * SECOND + fraction, clock["zone"] or ""


def _day_month_years(dates: list[str]) -> list[tuple[int, int, int]]:
    found = (YEAR_LAST.fullmatch(bare_date(date)) for date in dict.fromkeys(dates))
    return [(int(parts[1]), int(parts[2]), int(parts[3])) for parts in found if parts]


def _find_day_order(column: Column, dates: list[str]) -> bool:
    """Whether the day comes first. Ask the column's own cells, then the rest of the file."""
    own = _day_month_years(dates)
    if not own:
        return False
    example = column.show(next(i for i, d in enumerate(dates) if YEAR_LAST.fullmatch(bare_date(d))))
    firsts, _, years = map(set, zip(*own, strict=True))
    if max(years) <= 31 and len(years) > len(firsts):
        raise ValueError(
            f"{example} may start or end with its year. Write years with four digits, "
            "or pass dayfirst=True or dayfirst=False if the year comes last."
        )
    others = [_split(cell)[0] for row in sample(column.grid.rows) for cell in row]
    for evidence in (own, _day_month_years(others)):
        day_first = sum(first > 12 >= second for first, second, _ in evidence)
        month_first = sum(second > 12 >= first for first, second, _ in evidence)
        # A cell of this column that disagrees is then reported with its line.
        if (day_first or month_first) and (evidence is own or not (day_first and month_first)):
            return day_first >= month_first
    if all(first == second for first, second, _ in own):
        return False
    raise ValueError(
        f"{example} may have the day first (pass dayfirst=True) "
        "or the month first (pass dayfirst=False)."
    )


def _require_alike(column: Column, parts: list[str], what: str) -> None:
    if any(parts) and not all(parts):
        having = next(i for i, part in enumerate(parts) if part)
        column.reject(parts.index(""), f"lacks {what}, which {column.show(having)} has")


def _zone_offsets(column: Column, zones: list[str]) -> NDArray[np.int64]:
    offsets = {}
    spellings = dict.fromkeys(zones)
    for zone in spellings:
        if numeric := re.search(r"([-+])(\d\d?):?(\d\d)?$", zone):
            size = int(numeric[2]) * HOUR + int(numeric[3] or 0) * MINUTE
            if size > 14 * HOUR:
                column.reject(zones.index(zone), "has an impossible time zone")
            offsets[zone] = size if numeric[1] == "+" else -size
        elif zone in ZONES or len(spellings) == 1:  # one unknown zone leaves the gaps right
            offsets[zone] = ZONES.get(zone, 0) * HOUR
        else:
            column.reject(zones.index(zone), "has an unclear time zone: write it as +01:00")
    return np.array([offsets[zone] for zone in zones], dtype=np.int64)


def _carry_past_midnight(counts: NDArray[np.int64]) -> NDArray[np.int64]:
    """Clock times that rise, except from late evening to early morning, run into the next day."""
    steps = np.diff(counts, prepend=counts[0])
    if (steps[steps < 0] < -DAY // 2).all() and counts.max() <= DAY:
        return counts + DAY * np.cumsum(steps < 0)
    return counts
