"""Files as spreadsheets, loggers and simulation packages save them."""

import datetime
import tracemalloc

import numpy as np
import openpyxl
import pytest

from rvcourse.data import read_data, read_times


def edited(path, change):
    book = openpyxl.load_workbook(path)
    change(book)
    book.save(path)
    return path


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_the_visible_sheet_is_read(workbook, state):
    path = workbook(old=[["x"], [9], [8]], data=[["x"], [1], [2]], Sheet3=[])
    edited(path, lambda book: setattr(book["old"], "sheet_state", state))
    assert read_data(path).tolist() == read_data(path, "x").tolist() == [1, 2]
    assert read_data(path, sheet="old").tolist() == [9, 8]


def test_hidden_rows_are_read_with_a_warning(workbook):
    path = workbook(data=[["x"], [1.5], [99], [2.5]])
    edited(path, lambda book: setattr(book["data"].row_dimensions[3], "hidden", True))
    with pytest.warns(UserWarning, match="line 3 of sheet 'data'.*hidden=False"):
        assert read_data(path).tolist() == [1.5, 99, 2.5]
    assert read_data(path, hidden=True).tolist() == [1.5, 99, 2.5]
    assert read_data(path, hidden=False).tolist() == [1.5, 2.5]


@pytest.mark.parametrize("shown", ["h:mm", "hh:mm:ss", "[h]:mm", "mm:ss", "[$-F400]h:mm:ss AM/PM"])
@pytest.mark.parametrize("epoch", [datetime.datetime(1899, 12, 30), datetime.datetime(1904, 1, 1)])
def test_clock_cells_past_24_hours_are_elapsed_times(workbook, shown, epoch):
    hours = [0, 23.5, 24, 25.5, 49, 1500]

    def show_as_times(book):
        book.epoch = epoch
        for cell in book["data"]["A"]:
            cell.number_format = shown

    times = read_times(edited(workbook(data=[[h / 24] for h in hours]), show_as_times))
    assert ((times - np.datetime64("1970-01-01")) / np.timedelta64(1, "h")).tolist() == hours


def test_a_date_that_shows_only_its_clock_time_keeps_its_day(workbook):
    moment = datetime.datetime(2024, 3, 1, 8, 15)
    path = workbook(data=[[moment]])
    edited(path, lambda book: setattr(book["data"]["A1"], "number_format", "h:mm"))
    assert read_times(path).tolist() == [moment]


def test_a_workbook_table_below_prose(workbook):
    notes = [["These notes say how the waits were timed."]] * 500
    assert read_data(workbook(data=[*notes, ["who", "x"], ["A", 1], ["B", 2]])).tolist() == [1, 2]


def test_each_of_58_columns_keeps_its_own_length(workbook):
    rows = [[k + i / 10 if i <= k % 7 else None for k in range(58)] for i in range(7)]
    path = workbook(data=[[f"Group {k + 1}" for k in range(58)], *rows])
    assert read_data(path, "Group 58").tolist() == [57, 57.1]
    assert len(read_data(path, "Group 7")) == 7


@pytest.mark.parametrize(
    ("text", "column", "expected"),
    [
        ("week,day,count\r1,M,8\r1,T,9\r2,M,6", "count", [8, 9, 6]),
        ("61 \r\n59.09 \r\n.1 \r\n", None, [61, 59.09, 0.1]),
        ("arrival,service\n190,51\n311,38\n477,\n477,\n", "arrival", [190, 311, 477, 477]),
        ("arrival,service\n190,51\n311,38\n477,\n477,\n", "service", [51, 38]),
    ],
)
def test_files_from_simulation_courses(saved, text, column, expected):
    assert read_data(saved(text), column).tolist() == expected


def test_quoted_timestamps_keep_their_ties(saved):
    times = read_times(saved("at\n" + '"2019-10-02 08:27:56"\n' * 2 + "\n", "data.csv"))
    assert times.tolist() == [datetime.datetime(2019, 10, 2, 8, 27, 56)] * 2


@pytest.mark.parametrize(
    ("read", "header", "row"),
    [
        (read_data, "x", "{}.25"),
        (read_data, "who,x,desk", '"Lee",{}.25,B'),
        (read_times, "at,x", "14/03/2024 08:15:30,{}"),
    ],
)
def test_a_long_file_needs_few_bytes_of_memory_for_each_of_its_own(saved, read, header, row):
    """Under 16 bytes for each byte, a file of 200 MB fits into 4 GB."""

    def size_and_peak(length):
        path = saved("\n".join([header, *map(row.format, range(length))]), "data.csv")
        tracemalloc.start()
        try:
            assert len(read(path)) == length
            return np.array([path.stat().st_size, tracemalloc.get_traced_memory()[1]])
        finally:
            tracemalloc.stop()

    small = size_and_peak(2_000)
    more_bytes, more_memory = size_and_peak(8_000) - small
    assert more_memory < 16 * more_bytes
