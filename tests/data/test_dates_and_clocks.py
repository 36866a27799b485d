import numpy as np
import pytest

import rvcourse as rv
from rvcourse.data import read_times


def moments(text):
    return np.array(text.split(), dtype="datetime64[s]").tolist()


@pytest.mark.parametrize(
    "form",
    [
        "{d}/12/{y}",
        "12/{d}/{y}",
        "{d}.12.{y}",
        "{d}-Dec-{y}",
        "Dec {d}, {y}",
        "{d}th of December {y}",
    ],
)
@pytest.mark.parametrize("year", [1975, 1968, 1999, 1949, 2024, 2030])
def test_neighbouring_years_share_a_century(saved, form, year):
    cells = [form.format(d=25 + k, y=f"{(year + k) % 100:02}") for k in range(2)]
    assert read_times(saved("\n".join(cells))).tolist() == moments(f"{year}-12-25 {year + 1}-12-26")


@pytest.mark.parametrize(
    ("text", "arguments", "expected"),
    [
        ("25/12/1925\n26/12/26", {}, "1925-12-25 1926-12-26"),
        ("25/12/25\n26/12/26", {"earliest_year": 1900}, "1925-12-25 1926-12-26"),
        ("68-12-31\n69-01-01", {"format": "%y-%m-%d"}, "1968-12-31 1969-01-01"),
        ("29/02/00", {}, "2000-02-29"),
        ("24.12.26", {}, "2026-12-24"),
        ("13.03.24\n14.03.24", {}, "2024-03-13 2024-03-14"),
        ("08.15.30", {"dayfirst": False}, "2030-08-15"),
        ("08.15.30", {"format": "%H.%M.%S"}, "1970-01-01T08:15:30"),
        ("08.15.30\n13.20.05", {}, "1970-01-01T08:15:30 1970-01-01T13:20:05"),
        ("14.03.2024 08.15.30", {}, "2024-03-14T08:15:30"),
        ("who,at\nA,08.15\nB,9.20", {"format": "%H.%M"}, "1970-01-01T08:15 1970-01-01T09:20"),
        ("at\n14.03.24 08.15", {"format": "%d.%m.%y %H.%M"}, "2024-03-14T08:15"),
        ("45:10\n12:30", {"format": "%M:%S"}, "1970-01-01T00:45:10 1970-01-01T00:12:30"),
        ("23:30\n25:30", {}, "1970-01-01T23:30 1970-01-02T01:30"),
        ("1 Sept 2024\n2nd August 2024", {}, "2024-09-01 2024-08-02"),
    ],
)
def test_the_column_or_an_argument_settles_the_reading(saved, text, arguments, expected):
    assert read_times(saved(text), **arguments).tolist() == moments(expected)


def test_years_far_apart_come_with_a_warning(saved):
    with pytest.warns(UserWarning, match="1985 to 2024.*earliest_year="):
        assert read_times(saved("25/12/85\n26/12/24")).tolist() == moments("1985-12-25 2024-12-26")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        *(
            (date, "line 1 is not a date of the calendar")
            for date in ("32 Jan 24", "Jan 32 24", "00 Jan 24", "30-Feb-24", "29 Feb 2023")
        ),
        ("45/13/24", "not a date of the calendar"),
        ("5 Marbles 2024", "not a date of the calendar"),
        ("24-Jan-15\n24-Jan-16", "start or end with its year.*format="),
        ("08.15.30", "clock time .pass format="),
        ("08.15.30\n08.20.45\n09.01.10", "clock time .pass format="),
        ("08.15.30\n08.16.02\n08.19.61", "clock time .pass format="),
        ("13.05.30\n14.10.45", "clock time .pass format="),
        ("13.05.00\n14.10.00", "clock time .pass format="),
        ("at\n08.15\n08.20", "format='%H.%M'"),
        ("08:15\n28:20\n08:30", "'28:20' on line 2 is not a time on the clock"),
        ("2024-03-01 25:30", "not a time on the clock"),
        ("2024-03-01 08:15+01:75", "impossible time zone"),
    ],
)
def test_no_field_is_given_another_meaning(saved, text, message):
    with pytest.raises(ValueError, match=message):
        read_times(saved(text))


@pytest.mark.parametrize("fraction", ["", ".5"])
def test_a_fitted_rate_is_per_second_whatever_unit_holds_the_times(saved, fraction):
    times = read_times(saved(f"08:00:00\n08:00:10{fraction}\n08:00:40\n08:01:00\n"))
    with pytest.warns(UserWarning, match="seconds"):
        fit = rv.fit(np.diff(times), "exponential")
    assert fit.parameters["rate"] == pytest.approx(3 / 60)


def test_a_clock_time_that_passes_for_a_number_is_not_lost_in_silence(saved):
    path = saved("arrival\n14.03.2024 08.15\n14.03.2024 08.17\n")
    with pytest.warns(UserWarning, match="Left out the '08.15'.*format="):
        read_times(path)
    assert str(read_times(path, format="%d.%m.%Y %H.%M")[1]) == "2024-03-14T08:17:00"
    assert len(read_times(saved("14.03.2024 8.15\n15.03.2024 8.75\n"))) == 2


def test_a_stopwatch_is_told_its_format(saved):
    path = saved("lap\n00:45.3\n01:12.8\n")
    with pytest.raises(ValueError, match=r"format='%M:%S\.%f'"):
        read_times(path)
    first, second = read_times(path, format="%M:%S.%f").tolist()
    assert (second - first).total_seconds() == 27.5
