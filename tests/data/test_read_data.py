import io
import zipfile

import numpy as np
import pytest

from rvcourse.data import read_data

WAITS = [1.5, 2.25, 12.0]

FORMS_OF_WAITS = [
    "1.5\n2.25\n12",
    "wait\r1.5\r2.25\r12\r",
    "wait\r\n1.5\r\n\r\n  \r\n2.25\r\n12\r\n\x1a",
    "1.5 2.25 12",
    "1.5, 2.25,\n12.",
    "1.5,\n2.25,\n12,\n",
    "1.5;\n2.25;\n12\n",
    "1.5\u00a02.25\n12\n",
    "1,5 2,25\n12\n",
    "1,5; 2,25; 12\n",
    "1.5、2.25、12",
    "[1.5, 2.25, 12]",
    "[ 1.5   2.25 12.  ]",
    "１．５\n2.25\n12\n",
    "Table 9.1 Waiting times\n1.5 2.25\n12\n",
    "Waits at the bank, March 2024\n\nwait\n1.5\n2.25\n12\n",
    "Waits in week 3\n1,5\n2,25\n12,0\n",
    "Waiting times\n1.5 2.25\n12\n",
    "name,wait\n,-\nA,1.5\nB,2.25\nC,12\n",
    "Group 1\n1.5\n2.25\n12\n",
    "wait\n(min)\n1.5\n2.25\n12\n",
    "wait\n-----\n1.5\n2.25\n12\n",
    '# a "note\n1.5 # slow\n% more\n2.25\n// and more\n12\n',
    "wait\n1,5\n2,25\n12\n",
    "waiting time\n1,5\n2,25\n12,0\n",
    "1,50\n2,25\n12,00\n",
    '"wait"\n"1,5"\n"2,25"\n"12"\n',
    "name;wait\nA1;1,5\nB2;2,25\nC3;12\n",
    "sep=;\nname;wait\nLee, A;1,5\nB;2,25\nC;12\n",
    "name\twait\nAnn Lee\t1.5\n\t2.25\nCy\t12\n",
    'name,wait\n"Lee, A","1,5"\n"two\n# lines","2,25"\n"say ""hi""",12\n',
    "note,wait\na;b,1.5\nc;d,2.25\ne;f,12\n",
    "name, wait,\nA, 1.5,\nB, 2.25,\nC, 12,\n,,\n",
    "A,1.5\nB,2.25\nC,12\n",
    "Ann 1.5\nBo 2.25\nCy 12\n",
    "ticket,wait\n#1,1.5\n#2,2.25\n#3,12\n",
    ",wait\n0,1.5\n4,2.25\n7,12\n",
    ",0\n0,1.5\n1,2.25\n2,12\n",
    '"","x"\n"1",1.5\n"2",2.25\n"3",12\n',
    '"x"\n"1" 1.5\n"2" 2.25\n"3" 12\n',
    "#,wait\n1,1.5\n2,2.25\n3,12\n",
    "Bank data, March\nname,wait\nA,1.5\nB,2.25\nC,12\n",
    "Report,Waits\nRows,3\n\nname,wait\nA,1.5\nB,2.25\nC,12\n",
    "Rows,3\nname,day,wait\nA,Mo,1.5\nB,Tu,2.25\nC,We,12\n",
    "full name   wait time\nAnn Lee     1.5\nBo          2.25\nCy Young    12\n",
    "when wait\n2024-03-01 08:15 1.5\n2024-03-01 08:20 2.25\n2024-03-01 08:31 12\n",
    "| name | wait |\n|---|---|\n| A | 1.5 |\n| B | 2.25 |\n| C | 12 |\n",
]


@pytest.mark.parametrize("text", FORMS_OF_WAITS)
def test_every_form_gives_the_same_numbers(saved, text):
    values = read_data(saved(text))
    assert values.dtype == float
    assert values.tolist() == WAITS


@pytest.mark.parametrize(
    ("text", "arguments", "expected"),
    [
        ("−1.5, –2, +3e−1,\n4", {}, [-1.5, -2, 0.3, 4]),
        ("120,135,150,142", {}, [120, 135, 150, 142]),
        ("1 2\n3 4 5 6 7\n8 9 10", {}, list(range(1, 11))),
        ("5, 2,\n3, 4,\n", {}, [5, 2, 3, 4]),
        ("61\n59,5\n7,25\n", {}, [61, 59.5, 7.25]),
        ("1.234\n2.345\n", {}, [1.234, 2.345]),
        ('x\n"1,234"\n"2,345.5"\n', {}, [1234, 2345.5]),
        ("x\n1,234\n0,5\n", {}, [1.234, 0.5]),
        ("x\n1,234\n1,234,567\n", {}, [1234, 1234567]),
        ("x\n1.234\n1.234,5\n", {}, [1234, 1234.5]),
        ("x\n1\u202f234,5\n12\n", {}, [1234.5, 12]),
        ("x\n1'234.5\n12\n", {}, [1234.5, 12]),
        ("a;b\n1,234;0,5\n2,345;1\n", {"column": "a"}, [1.234, 2.345]),
        ("a;b\n1.234;0,5\n987;1\n", {"column": "a"}, [1234, 987]),
        ("x\n1,234\n", {"decimal": "."}, [1234]),
        ("1,5\n2,25\n", {"decimal": ","}, [1.5, 2.25]),
        ("1,5\n2,25\n", {"decimal": ",", "column": 0}, [1.5, 2.25]),
        ("1,234.5\n12\n", {}, [1234.5, 12]),
        ("1,5\n2,25\n", {"column": 1}, [5, 25]),
        ("1,5, 2,25", {"decimal": ","}, [1.5, 2.25]),
        ("1,5, 2,25", {"delimiter": ","}, [1, 5, 2, 25]),
        ("1 2\n3 4\n", {"column": "all"}, [1, 2, 3, 4]),
        ("id, Wait \n1,5\n2,7\n", {"column": " WAIT"}, [5, 7]),
        ("a,b\n1,2\n3,\n5\n", {"column": "b"}, [2]),
        ("a,b\n1,2\n3\n5\n", {"column": "a"}, [1, 3, 5]),
        ("a    b\n1    2\n     4\n", {"column": "b"}, [2, 4]),
        ("# of calls,b\n1,2\n3,4\n", {"column": "# of calls"}, [1, 3]),
        ("name,2023,2024\nA,1,2\nB,3,4\n", {"column": 1}, [1, 3]),
        ("10,20\n1.5,2\n3.5,4\n", {"column": "20"}, [2, 4]),
        ("0\n1.5\n2\n", {"header": 1}, [1.5, 2]),
        ("x\n1\nNA\n2\n", {"skip": "na"}, [1, 2]),
        ("a,b\nA,\nB,2\n", {"skip": [""]}, [2]),
    ],
)
def test_cells_or_arguments_settle_the_reading(saved, text, arguments, expected):
    assert read_data(saved(text), **arguments).tolist() == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,wait\n1,2.5\n2,3.5\n", "column= with one of 'id', 'wait'"),
        ("id,wait\n1,$2.50\n2,$3.50\n", "'id', 'wait'"),
        ("1 2.5\n2 3.5\n3 1.5\n", "column= with one of 0, 1"),
        ("1 2.5\n2\n3 1.5\n", "several columns"),
        ("1.5,2\n3.5,\n4.5,\n", "several columns"),
        ("1,5\n2,25\n", "decimal=','.*column="),
        ("1,5, 2,25", "decimal=','.*delimiter=','"),
        ('x\n"1,234"\n987\n', r"'1,234' on line 2 may be 1234 \(pass decimal='.'\) or 1.234"),
        ("n;x\nA;1.250\nB;987\n", "'1.250' on line 2 may be"),
        ("x\n1.5\n2,5\n3.5\n", "'2,5' on line 3"),
        ("1.5\n2,5\n3.5\n", "'2,5' on line 2"),
        ("1.5x\n2\n3\n", "'1.5x' on line 1"),
        ("O.5\n2\n3\n", "'O.5' on line 1"),
        ("NA\n2\n3\n", "'NA' on line 1"),
        ("wait\noops\n2\n3\n", "'oops' on line 2.*header=2"),
        ("name,wait\nA,oops\nB,2\nC,3\n", "'oops' on line 2"),
        ("Ann,about 5\nB,2\nC,3\n", "'about 5' on line 1"),
        ("n,x\nA,bad\nB,worse\nC,3\n", "'bad' on line 2"),
        ("name,wait\nA,1\nB,\nC,3\n", "empty cell on line 3"),
        ("1 2 3\n4 five 6\n7", "'five' on line 2"),
        ("1 2 3\nthis is a long note\n4 5 6\n", "'this' on line 2"),
        ('n,x\n"a\nb",1\n\n# c\nd,nan\ne,2\n', "'nan' on line 6"),
        ("x\n1\ninf\n", "'inf' on line 3"),
        ("x\n1\n1e999\n", "'1e999' on line 3"),
        ("x\n1\n1_000\n2\n", "'1_000' on line 3"),
        ("x\n1\n10²\n2\n", "'10²' on line 3"),
        ("x\n1\n#N/A\n2\n", "'#N/A' on line 3"),
        ("x\n1\n#DIV/0!\n2\n", "'#DIV/0!' on line 3"),
        ("n,x\nA,1\nB,2\n\nn,x\nC,3\n", "'x' on line 5"),
        ("name,wait\nA,1.5\nB,2,5\nC,3.5\n", "line 3 has 3 cell"),
        ('name,wait\nA,1\n"B,2\nC,3\n', "quotation mark on line 3"),
        ("when\n08:15\n08:20\n", "read_times"),
        ("", "empty"),
        ("# nothing\n", "only comments"),
        ("name,wait\n", "no numbers"),
    ],
)
def test_doubt_and_bad_cells_are_named(saved, text, message):
    with pytest.raises(ValueError, match=f"data.txt: .*{message}"):
        read_data(saved(text))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"column": "c"}, "no column 'c'.*'a', 'b'"),
        ({"column": 3}, "no column 3"),
        ({"column": "b"}, "positions 1, 2"),
        ({"column": 0.5}, "column=0.5"),
        ({"decimal": ";"}, "decimal=';'"),
        ({"delimiter": ", "}, "one character"),
        ({"encoding": "latin-99"}, "encoding='latin-99'"),
        ({"header": 0}, "from 1"),
        ({"sheet": 0}, "not a workbook"),
        ({"column": 0, "skip": [0]}, "skip="),
    ],
)
def test_bad_arguments_are_named(saved, arguments, message):
    with pytest.raises(ValueError, match=message):
        read_data(saved("a,b,b\n1,2,3\n"), **arguments)


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *((unicode, "durée") for unicode in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        ("cp1252", "durée"),
        ("mac_roman", "durée"),
        ("cp1250", "čekání"),
        ("cp1251", "время"),
        ("cp932", "待ち時間"),
        ("gbk", "时间"),
        ("big5", "時間"),
        ("cp949", "시간"),
    ],
)
def test_names_are_found_in_any_encoding(saved, encoding, name):
    path = saved(f"id,{name}\n1,1.5\n2,2.25\n3,12\n", encoding=encoding)
    assert read_data(path, name).tolist() == read_data(path, 1).tolist() == WAITS


@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
def test_savetxt_comes_back_exactly(tmp_path, delimiter):
    values = np.random.default_rng(1).normal(size=(700, 4))
    path = tmp_path / "saved.txt"
    np.savetxt(path, values[:, 0], header="service times")
    assert np.array_equal(read_data(path), values[:, 0])
    np.savetxt(path, values, delimiter=delimiter, header=delimiter.join("abcd"))
    assert np.array_equal(read_data(path, "c"), values[:, 2])
    np.savetxt(path, values, delimiter=delimiter)
    with pytest.raises(ValueError, match="several columns"):
        read_data(path)


def test_a_full_block_from_a_book_is_one_sample_and_says_so(saved):
    text = "0.44 0.81 0.14 0.05\n0.93 0.11 0.62 0.37\n"
    with pytest.warns(UserWarning, match="row by row"):
        assert read_data(saved(text)).tolist() == [float(word) for word in text.split()]
    with pytest.raises(ValueError, match="several columns"):
        read_data(saved(text.replace(" ", ","), "data.csv"))


def test_a_word_that_may_be_a_name_or_a_bad_cell_is_not_passed_in_silence(saved):
    with pytest.warns(UserWarning, match="'absent'.*header=2"):
        assert read_data(saved("Waiting time\nabsent\n1.5\n2.25\n12\n")).tolist() == WAITS


def test_unnamed_csv_columns_of_unequal_length_stay_apart(saved):
    with pytest.raises(ValueError, match="several columns"):
        read_data(saved("1.5,20\n2.5,30\n3.5\n", "data.csv"))


def test_a_total_is_left_out_with_a_warning(saved):
    with pytest.warns(UserWarning, match="line 5"):
        assert read_data(saved("n,x\nA,1.5\nB,2.25\nC,12\nTotal:,15.75\n")).tolist() == WAITS


def test_one_late_cell_settles_or_spoils_a_long_file(saved):
    assert read_data(saved("x\n" + "1,234\n" * 2000 + "1,5\n" + "1,234\n" * 9))[0] == 1.234
    with pytest.raises(ValueError, match="'2,5' on line 2001"):
        read_data(saved("1.5\n" * 2000 + "2,5\n" + "1.5\n" * 9))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1", r"old \.xls"),
        (b"%PDF-1.7\n1 0 obj", "PDF"),
        (b"PK\x03\x04 cut short", r"not a readable \.xlsx"),
        (np.random.default_rng(1).bytes(2000), "binary"),
    ],
    ids=["xls", "pdf", "zip", "noise"],
)
def test_other_formats_are_named(saved, content, message):
    with pytest.raises(ValueError, match=message):
        read_data(saved(content))


def test_missing_files_folders_and_huge_files_are_refused(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"absent\.csv"):
        read_data(tmp_path / "absent.csv")
    with pytest.raises(IsADirectoryError, match="folder"):
        read_data(tmp_path)
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(200_000_001)
    with pytest.raises(ValueError, match="200 MB"):
        read_data(tmp_path / "huge.csv")


def test_workbook_columns_keep_their_own_length(workbook):
    path = workbook(data=[["Bank study"], [], [None, "a", "b"], [None, 1.234, 4], [None, "2,5"]])
    assert read_data(path, "A").tolist() == [1.234, 2.5]
    assert read_data(path, 2).tolist() == [4]


def test_a_sheet_is_chosen_only_when_one_fits(workbook):
    assert read_data(workbook(notes=[["Read me"]], empty=[], data=[[1], [2]])).tolist() == [1, 2]
    path = workbook(Monday=[["a"], [1]], Tuesday=[["b"], [2]])
    for arguments in ({"column": "b"}, {"sheet": "tuesday"}, {"sheet": 1}):
        assert read_data(path, **arguments).tolist() == [2]
    for arguments in ({}, {"sheet": "Friday"}):
        with pytest.raises(ValueError, match="sheet= with one of 'Monday', 'Tuesday'"):
            read_data(path, **arguments)


@pytest.mark.parametrize("cell", ["#DIV/0!", "=A2*2", True, np.datetime64("2024-03-01").item()])
def test_workbook_cells_that_are_no_numbers_are_named(workbook, cell):
    with pytest.raises(ValueError, match="line 4 of sheet 'data' is not a number"):
        read_data(workbook(data=[["x"], [1], [2], [cell]]))


def test_saved_formula_results_count_but_a_total_does_not(workbook, saved):
    def calculated(formula):
        content = io.BytesIO()
        source = zipfile.ZipFile(workbook(data=[["x"], [1], [2], [formula]]))
        with source, zipfile.ZipFile(content, "w") as target:
            for name in source.namelist():
                part = source.read(name).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
                target.writestr(name, part.replace(b"<v></v>", b"<v>3</v>"))
        return saved(content.getvalue(), "calculated.xlsx")

    assert read_data(calculated("=A3+1")).tolist() == [1, 2, 3]
    with pytest.raises(ValueError, match=r"=SUM.*line 4"):
        read_data(calculated("=SUM(A2:A3)"))
