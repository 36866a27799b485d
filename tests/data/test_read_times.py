import datetime

import numpy as np
import pytest

from rvcourse.data import read_times

MOMENTS = [datetime.datetime(2024, 3, 1, 8, 15), datetime.datetime(2024, 3, 14, 17, 5)]


@pytest.mark.parametrize(
    "spelling",
    [
        "%Y-%m-%d %H:%M:%S",
        "%Y-%m-%dT%H:%M:%S.000Z",
        "%Y/%m/%d %H:%M",
        "%Y%m%dT%H%M%S",
        "%Y年%m月%d日 %H:%M",
        "%d/%m/%Y %H:%M",
        "%d/%m/%y %Hh%M",
        "%d.%m.%Y %H:%M:%S",
        "%m/%d/%Y %I:%M %p",
        "%m/%d/%Y, %I:%M:%S\u202f%p",
        "%d-%b-%y %H:%M",
        "%d %B %Y %H:%M",
        "%B %d, %Y at %I:%M%p",
        "%a %b %d %H:%M:%S %Y",
        "%a, %d %b %Y %H:%M:%S GMT",
        "%H:%M %d/%m/%Y",
    ],
)
@pytest.mark.parametrize(
    ("header", "row"),
    [("", "{}"), ("arrival time", "{}"), ("id,when", '7,"{}"'), ("when;wait", "{};1,5")],
)
def test_every_spelling_gives_the_same_times(saved, spelling, header, row):
    rows = [row.format(moment.strftime(spelling)) for moment in MOMENTS]
    times = read_times(saved("\n".join([header, *rows])))
    assert times.dtype == "datetime64[s]"
    assert times.tolist() == MOMENTS


@pytest.mark.parametrize(
    ("text", "arguments", "expected"),
    [
        ("12:05 am\n9 a.m.\n12:30 PM", {}, "1970-01-01T00:05 1970-01-01T09:00 1970-01-01T12:30"),
        ("8:15 8:20\n8:31", {}, "1970-01-01T08:15 1970-01-01T08:20 1970-01-01T08:31"),
        ("23:58\n00:03", {}, "1970-01-01T23:58 1970-01-02T00:03"),
        ("09:00\n08:00", {}, "1970-01-01T09:00 1970-01-01T08:00"),
        ("08:15:00,25", {}, "1970-01-01T08:15:00.25"),
        ("2024-03-31 01:30+01:00\n2024-03-31 03:30 CEST", {}, "2024-03-31T00:30 2024-03-31T01:30"),
        ("2024-03-01T08:00:00-0530", {}, "2024-03-01T13:30"),
        ("01/02/2024", {"dayfirst": True}, "2024-02-01"),
        ("01/02/2024", {"dayfirst": False}, "2024-01-02"),
        ("2024-01-02", {"dayfirst": True}, "2024-01-02"),
        ("in,out\n01/02/2024,13/02/2024", {"column": "in"}, "2024-02-01"),
        ("date,time\n2024-03-01,8:15", {"column": ("date", "time")}, "2024-03-01T08:15"),
    ],
)
def test_clocks_zones_and_day_order(saved, text, arguments, expected):
    times = read_times(saved(text), **arguments)
    assert np.array_equal(times, np.array(expected.split(), dtype="datetime64[ms]"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("01/02/2024\n03/02/2024", "line 1 may have the day first .pass dayfirst=True"),
        ("13/02/2024\n02/14/2024", "'02/14/2024' on line 2"),
        ("24-03-01\n24-03-02", "start or end with its year"),
        ("2024-02-28\n2024-02-30", "line 2 is not a date of the calendar"),
        ("t\n08:15\nlate\n08:30", "'late' on line 3"),
        ("t\n08:15\n25:70\n08:30", "'25:70' on line 3"),
        ("2024-03-01\nMarch 2024\n2024-03-03", "'March 2024' on line 2"),
        ("2024-03-01\nNaT\n2024-03-03", "'NaT' on line 2"),
        ("2024-03-01 08:15\n08:20", "line 2 lacks a date"),
        ("2024-03-01 08:15Z\n2024-03-01 08:20", "line 2 lacks a time zone"),
        ("2024-03-01 08:15 CST\n2024-03-01 08:20 UTC", "line 1 has an unclear time zone"),
        ("date,time\n2024-03-01,08:15", "'date', 'time', or with a pair"),
        ("t\n45352.5\n45353.5", "read_data"),
    ],
)
def test_doubt_and_bad_cells_are_named(saved, text, message):
    with pytest.raises(ValueError, match=message):
        read_times(saved(text))


def test_workbook_dates_clock_times_and_durations(workbook):
    rows = [[t, t.date(), t.time(), datetime.timedelta(hours=25, seconds=1.5)] for t in MOMENTS]
    path = workbook(data=[["when", "date", "time", "elapsed"], *rows])
    assert read_times(path, "when").tolist() == MOMENTS
    assert read_times(path, ("date", "time")).tolist() == MOMENTS
    assert read_times(path, "time")[1] == np.datetime64("1970-01-01T17:05")
    assert read_times(path, "elapsed")[0] == np.datetime64("1970-01-02T01:00:01.5")
