"""Converting cells to dates and times."""

import datetime
import re
from array import array
from collections.abc import Callable, Iterable
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from .dates import to_days
from .grid import Column, sample
from .packed import in_blocks
from .spellings import CLOCK, YEAR_LAST, plain, split_time

Times = NDArray[np.datetime64]

# Times are counted in microseconds from the start of 1970.
SECOND = 10**6
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR

ISO_TIME = re.compile(r"\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,6})?)?)?")
DOTTED = re.compile(r"([01]?\d|2[0-3])\.([0-5]\d)\.([0-5]\d)")
CLOCKS_REMEMBERED = 100_000  # enough for every second of a day
# Hours ahead of UTC. CST, IST and BST are left out: each names several zones.
ZONES = {
    **{"Z": 0, "UT": 0, "UTC": 0, "GMT": 0, "WET": 0, "WEST": 1, "CET": 1, "CEST": 2, "EET": 2},
    **{"EEST": 3, "JST": 9, "KST": 9, "AEST": 10, "AEDT": 11, "EST": -5, "EDT": -4, "MST": -7},
    **{"MDT": -6, "PST": -8, "PDT": -7},
}


def to_times(
    column: Column, dayfirst: bool | None, earliest_year: int | None, form: str | None
) -> Times:
    if form is None and dayfirst is None and _are_dotted_clocks(column):
        form = "%H.%M.%S"
    if form is not None:
        times = _convert(column, lambda cell: _split_as(cell, form), True, earliest_year)
    elif (iso := _convert_iso(column)) is not None:
        times = iso
    else:
        times = _convert(column, _split, dayfirst, earliest_year)
    in_seconds = times.astype("datetime64[s]")
    return in_seconds if (in_seconds == times).all() else times


def has_form(cell: str, form: str) -> bool:
    try:
        _split_as(cell, form)
    except ValueError:
        return False
    return True


def _convert_iso(column: Column) -> Times | None:
    """The quick way, for a column written as 2024-03-01 08:15:00."""
    if not all(map(ISO_TIME.fullmatch, column.cells)):
        return None
    try:
        return np.concatenate([np.array(b, "datetime64[us]") for b in in_blocks(column.cells)])
    except ValueError:
        return None


def _are_dotted_clocks(column: Column) -> bool:
    """Whether cells such as 08.15.30 are clock times. Dates are day first, and keep their year."""
    cells = sample(column.cells)
    clocks = [parts for cell in cells if (parts := DOTTED.fullmatch(plain(cell)))]
    fields = [(int(parts[1]), int(parts[2]), int(parts[3])) for parts in clocks]
    are_day_first = all(first and 1 <= second <= 12 for first, second, _ in fields)
    if len(clocks) < len(cells) and (are_day_first or 2 * len(clocks) <= len(cells)):
        return False
    lasts = {last for _, _, last in fields}
    if max(lasts) - min(lasts) <= 1:
        if any(lasts) and are_day_first:
            return False
    elif any(not 1 <= min(first, second) <= 12 for first, second, _ in fields):
        return True
    raise ValueError(
        f"{column.show(0)} may be a clock time (pass format='%H.%M.%S') or a date (pass "
        "dayfirst=True if the day comes first, and dayfirst=False if the month does)."
    )


class _Spellings:
    """The dates or zones of a column. They repeat, so each is kept and worked out once."""

    def __init__(self) -> None:
        self.firsts: dict[str, int] = {}  # the cell in which each is first seen
        self._cells = array("i")

    def add(self, text: str) -> None:
        self._cells.append(self.firsts.setdefault(text, len(self._cells)))

    def spread(self, values: Iterable[int]) -> NDArray[np.int64]:
        """From a value for each spelling to a value for each cell."""
        places = np.searchsorted(list(self.firsts.values()), self._cells)
        return np.fromiter(values, np.int64)[places]

    def require_all_or_none(self, column: Column, what: str) -> None:
        if "" in self.firsts and len(self.firsts) > 1:
            having = next(index for text, index in self.firsts.items() if text)
            column.reject(self.firsts[""], f"lacks {what}, which {column.show(having)} has")


def _convert(
    column: Column,
    split: Callable[[str], tuple[str, str]],
    dayfirst: bool | None,
    earliest_year: int | None,
) -> Times:
    read_clock = lru_cache(CLOCKS_REMEMBERED)(_read_clock)
    dates, zones, clocks = _Spellings(), _Spellings(), array("q")
    for index, cell in enumerate(column.cells):
        try:
            date, clock = split(cell)
            if not date and not clock:
                raise ValueError("is not a date or time")
            if clock and date.startswith((".", ",")):
                raise ValueError("looks like minutes and seconds: pass format='%M:%S.%f'")
            since_midnight, zone = read_clock(clock, bool(date))
        except ValueError as error:
            column.reject(index, str(error))
        dates.add(date)
        zones.add(zone)
        clocks.append(since_midnight)
    written = {text: index for text, index in dates.firsts.items() if text}
    days = to_days(column, written, dayfirst, earliest_year)
    dates.require_all_or_none(column, "a date")
    zones.require_all_or_none(column, "a time zone")
    counts = np.frombuffer(clocks, np.int64)
    if not days:
        _require_elapsed(column, counts)
    counts -= zones.spread(_zone_offset(column, zone, zones.firsts) for zone in zones.firsts)
    counts += dates.spread(days) * DAY if days else _midnights_passed(counts) * DAY
    return counts.view("datetime64[us]")


def _split(cell: str) -> tuple[str, str]:
    date, _, clock = cell.partition(" ")
    if YEAR_LAST.fullmatch(date) and CLOCK.fullmatch(clock):  # the commonest form needs no search
        return date, clock
    return split_time(cell)


def _split_as(cell: str, form: str) -> tuple[str, str]:
    """The date, day first, and the clock time of a cell in the user's own form."""
    try:
        moment = datetime.datetime.strptime(plain(cell), form)
    except (ValueError, re.error):
        raise ValueError(f"does not fit format={form!r}") from None
    year = f"{moment.year % 100:02}" if "%y" in form else f"{moment.year:04}"
    has_date = re.search("%[dmyYbBjcx]", form)
    return f"{moment.day}/{moment.month}/{year}" if has_date else "", f"{moment:%H:%M:%S.%f%z}"


def _read_clock(text: str, has_date: bool) -> tuple[int, str]:
    """The time since midnight, and the zone as written."""
    clock = CLOCK.match(text)
    if clock is None:
        return 0, ""
    hour, minute, second = (int(clock[part] or 0) for part in ("hour", "minute", "second"))
    # Without a date it may be a stopwatch, which runs past 24:00.
    too_late = hour > 12 if clock["half"] else has_date and (hour, minute, second) > (24, 0, 0)
    if too_late or minute > 59 or second > 59:
        raise ValueError("is not a time on the clock")
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"] in "pP" else 0)
    fraction = round(float(f"0.{clock['fraction'] or 0}") * SECOND)
    return hour * HOUR + minute * MINUTE + second * SECOND + fraction, clock["zone"] or ""


def _require_elapsed(column: Column, counts: NDArray[np.int64]) -> None:
    """25:30 is an elapsed time where the times only rise. Elsewhere it is a slip, or minutes."""
    if counts.max() <= DAY or (counts[1:] >= counts[:-1]).all():
        return
    for index in map(int, np.flatnonzero(counts > DAY)):
        if column.cells[index].count(":") < 2:
            column.reject(
                index,
                "is not a time on the clock: write elapsed hours with their seconds, as 25:30:00, "
                "or pass format='%M:%S' for minutes and seconds",
            )


def _zone_offset(column: Column, zone: str, zones: dict[str, int]) -> int:
    if numeric := re.search(r"([-+])(\d\d?):?(\d\d)?$", zone):
        hours, minutes = int(numeric[2]), int(numeric[3] or 0)
        if (hours, minutes) > (14, 0) or minutes > 59:
            column.reject(zones[zone], "has an impossible time zone")
        return (hours * HOUR + minutes * MINUTE) * (1 if numeric[1] == "+" else -1)
    if zone not in ZONES and len(zones) > 1:  # one unknown zone leaves the gaps right
        column.reject(zones[zone], "has an unclear time zone: write it as +01:00")
    return ZONES.get(zone, 0) * HOUR


def _midnights_passed(counts: NDArray[np.int64]) -> NDArray[np.int64]:
    """Clock times that rise, except from late evening to early morning, run into the next day."""
    steps = np.diff(counts, prepend=counts[0])
    runs_on = (steps[steps < 0] < -DAY // 2).all() and counts.max() <= DAY
    return np.cumsum((steps < 0) & runs_on, dtype=np.int64)
