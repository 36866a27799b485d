"""Comments, prose, counts, units and summaries are left out, and rows that resemble them stay."""

import re

import pytest

from rvcourse.data import read_data, read_times

WAITS = [1.5, 2.25, 12.0]
TABLE = "name,wait\nAnn,1.5\nBo,2.25\nCy,12\n"


@pytest.mark.parametrize(
    "text",
    [
        "ticket,wait\n#101,1.5\nT-7,2.25\nwalk-in,12\n",
        "ticket,wait\n#A-7,1.5\n#B-12,2.25\n#C-1,12\n",
        "ticket;wait\n#101;1,5\n#102;2,25\n#103;12\n",
        "ticket\twait\n# 101\t1.5\n# 102\t2.25\n# 103\t12\n",
        "ticket wait\n#101 1.5\n#102 2.25\n#103 12\n",
        "#101,1.5\n#102,2.25\n#103,12\n",
        "tag,wait\n#red,1.5\n#green,2.25\n#blue,12\n",
        "tag,wait\n#FA01,1.5\n#ABCD,2.25\n#12BC,12\n",
        'ticket,who,wait\n#101,"Lee, A",1.5\n"#102",Bo,2.25\n#103,Cy,12\n',
        "# a\n# b\n# c\n# Exported in 2024, 3\nticket,wait\n#1,1.5\n# lunch, 30\n#2,2.25\n#3,12",
        "ticket,wait\n#101,1.5\n#2 was slow, sorry\n#102,2.25\n#103,12\n",
        "#ticket,wait\n#101,1.5\n#102,2.25\n#103,12\n",
        "wait,ticket\n1.5,#101\n2.25,#102\n12,#103\n",
        "#seed 42\n#n 3\n#rate 2\n#run 1\n1.5\n#99.9\n2.25\n12\n",
        'ticket,wait,note\nA1,1.5,x\nB2,2.25,y\n#104,12,"a, b"\n',
        "#seed,42\n" + TABLE,
        "#,wait\n1,1.5\n2,2.25\n3,12\n",
        "Bank study\n#;wait\n# by Ann\n1;1,5\n2;2,25\n3;12\n",
    ],
)
def test_tickets_are_read_and_comments_are_not(saved, text):
    assert read_data(saved(text, "data.csv")).tolist() == WAITS


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("# of calls\n5\n7\n", "# of calls"),
        ("Call centre\n# of calls,hour\n5,1\n7,2\n", "# of calls"),
        ("# A note\n# of calls,hour\n5,1\n7\n", "# of calls"),
        ("# calls,hour\n5,1\n7,2\n", "# calls"),
        ("% busy;hour\n5;1\n7;2\n", "% busy"),
        ("#,calls\n1,5\n2,7\n", "calls"),
        ("desk,ticket,calls\n1, #101, 5\n2, #102, 7\n", "calls"),
    ],
)
def test_a_name_may_start_with_a_comment_mark(saved, text, column):
    assert read_data(saved(text), column).tolist() == [5, 7]


@pytest.mark.parametrize("last", ["#4,NA", "#4,\n#5,3"])
def test_a_bad_cell_beside_a_ticket_is_reported(saved, last):
    with pytest.raises(ValueError, match="line 5"):
        read_data(saved(f"ticket,wait\n#1,1.5\n#2,2.25\n#3,12\n{last}\n"))


def test_a_row_that_may_be_commented_out_is_not_passed_in_silence(saved):
    path = saved("id,wait\n1,1.5\n2,2.25\n#3,99\n4,12\n")
    with pytest.warns(UserWarning, match="line 4.*comment="):
        assert read_data(path, "wait").tolist() == WAITS
    assert read_data(path, "wait", comment="#").tolist() == WAITS
    assert read_data(path, "wait", comment="# ").tolist() == [1.5, 2.25, 99, 12]


@pytest.mark.parametrize(
    ("text", "expected", "keep"),
    [
        ("3\n1.5\n2.25\n12\n", WAITS, False),
        ("3 \n1.0 \n5.0 \n2.0 \n", [1, 5, 2], False),
        ("5\n1\n0\n2\n2\n1\n", [1, 0, 2, 2, 1], False),
        ("# waits\n3\n\n1,5\n2,25\n12\n", WAITS, False),
        ("5\n1.5 2.25 12\n4 6\n", [*WAITS, 4, 6], False),
        ("Waits\n3\n1.5\n2.25\n2\n", [1.5, 2.25, 2], 1),
        ("10\n" + "4\n25\n" * 5, [4, 25] * 5, False),
    ],
)
def test_an_opening_count_is_left_out_with_a_warning(saved, text, expected, keep):
    with pytest.warns(UserWarning, match=f"Left out.*count.*header={keep} to keep") as caught:
        assert read_data(saved(text)).tolist() == expected
    assert caught[0].filename == __file__
    assert read_data(saved(text), header=keep).tolist() == [len(expected), *expected]
    line = int(re.search(r"header=(\d+) to confirm", str(caught[0].message))[1])
    assert read_data(saved(text), header=line).tolist() == expected


def test_counts_whose_first_value_happens_to_match_are_kept(saved):
    with pytest.warns(UserWarning, match="Kept.*header=1 to leave it out"):
        assert read_data(saved("4\n3\n6\n4\n2\n")).tolist() == [4, 3, 6, 4, 2]
    with pytest.warns(UserWarning, match="Kept.*header=2 to leave it out"):
        assert read_data(saved("wait\n3\n1.5\n2.25\n12\n")).tolist() == [3, *WAITS]
    assert read_data(saved("calls\n4\n3\n6\n4\n2\n")).tolist() == [4, 3, 6, 4, 2]
    assert read_data(saved("4\n1.5\n2.25\n12\n")).tolist() == [4, *WAITS]


@pytest.mark.parametrize(
    "label",
    [
        *("Subtotal", "Sub-total", "Average wait", "Total (min):", "Grand total", "Std. dev."),
        *(
            "Mean =",
            "TOTAL",
            "Standard deviation",
            "Avg. waiting time",
            "Max wait",
            "St.Dev",
            "n =",
        ),
    ],
)
@pytest.mark.parametrize(
    "layout",
    [
        TABLE + "{},9.9\n",
        "name,wait\nAnn,1.5\nBo,2.25\n{},9.9\nCy,12\n",
        "name,wait\n{},9.9\nAnn,1.5\nBo,2.25\nCy,12\n",
        "day;name;wait\nMo;Ann;1,5\nMo;Bo;2,25\nTu;Cy;12\n\n;{};9,9\n",
        "wait,note\n1.5,\n2.25,slow\n12,\n9.9,{}\n",
        "name wait\nAnn 1.5\nBo 2.25\nCy 12\n{} 9.9\n",
        "wait\n1.5\n2.25\n12\n{} 9.9\n",
        "wait\n1.5\n2.25\n12\n{},9.9\n",
    ],
)
def test_a_summary_is_left_out_wherever_it_stands(saved, label, layout):
    with pytest.warns(UserWarning, match="summary on line .*keep="):
        assert read_data(saved(layout.format(label))).tolist() == WAITS


@pytest.mark.parametrize(
    "text",
    [
        TABLE + "Max,12\n",
        TABLE + "Min,1.5\nMax,12\nN,3\n",
        TABLE + "Mean,5\nMax,99\n",
        TABLE + "Average Delay Today,5.25\n",
        TABLE + "Mean repair time (h),9\n",
        TABLE + "Overall,15.75\nS.D.,5.9\nNumber of customers,3\n",
        "name,wait\nAnn,1.5\nBo,2.25\nTotal,3.75\nMax,12\nTotal,15.75\n",
        "name,wait\nAnn,1.5\nBo,2.25\nTotal,3.75\nCy,12\nTotal,12\n",
        "name,wait\nAnn,1.5\nBo,2.25\nTotal Monday,3.75\nCy,12\nTotal Tuesday,12\n",
        "day,wait\nMo,1.5\nMo,2.25\nMo Total,3.75\nTu,12\nTu Total,12\nGrand Total,15.75\n",
        "at,wait\n08:00,1.5\n08:10,2.25\nMax,2.25\n08:30,12\n",
        "ticket,wait\n#1,1.5\n#2,2.25\n#3,12\nTotal,15.75\n",
    ],
)
def test_figures_and_shape_give_a_summary_away(saved, text):
    with pytest.warns(UserWarning, match="summary"):
        assert read_data(saved(text)).tolist() == WAITS


@pytest.mark.parametrize(
    "name",
    [
        "Max",
        "Min",
        "Totally Nuts Ltd",
        "Mean Street",
        "Count Basie",
        "Total Wine",
        "Max M",
        "Mean St",
    ],
)
@pytest.mark.parametrize("place", range(4))
def test_a_name_is_no_summary(saved, name, place):
    rows = ["Ann,1.5", "High Street,2.25", "Cy,12"]
    rows.insert(place, f"{name},7")
    assert read_data(saved("\n".join(["street,wait", *rows])))[place] == 7


@pytest.mark.parametrize(
    "text",
    [
        "wait,unit\n1.5,min\n2.25,min\n12,min\n",
        "rating,wait\nAverage,1.5\nGood,2.25\nAverage,12\n",
        "rating,wait\nGood,1.5\nAverage,2.25\nGood,12\n",
        "town state wait\nReno NV 1.5\nPierre SD 2.25\nErie PA 12\n",
        "name,wait\nAnn,1.5\nMax,2.25\nMin,12\n",
        "name,wait,note\nAnn,1.5,\nBo,2.25,total failure of the till\nCy,12,left after 5 min\n",
        "name,wait,status\nAnn,1.5,ok\nBo,2.25,error\nCy,12,ok\n",
        "name,wait,paid\nAnn,1.5,Y\nBo,2.25,Y\nCy,12,N\n",
        "name,wait,note\nAnn,1.5,new\nMax,2.25,\nCy,12,old\n",
        "wait,,,\n1.5,,Mean,5.25\n2.25,,Max,12\n12,,,\n",
    ],
)
def test_units_categories_and_notes_lose_no_row(saved, text):
    assert read_data(saved(text)).tolist() == WAITS


def test_statistics_of_any_name_may_follow_a_summary(saved):
    with pytest.warns(UserWarning, match="lines 5, 6"):
        values = read_data(saved("id,wait\n1,1.5\n2,2.25\n3,12\nMean,5.25\nQ1,2\n"), "wait")
    assert values.tolist() == WAITS


@pytest.mark.parametrize("cell", ["n/a", "error", "out of range", "no count"])
def test_a_bad_cell_is_no_label(saved, cell):
    with pytest.raises(ValueError, match=f"'{cell}' on line 3"):
        read_data(saved(f"id,wait\n1,1.5\n2,{cell}\n3,12\n4,7\n"), "wait")


def test_keep_brings_rows_back(saved):
    path = saved(TABLE + "Max,12\nTotal,27.75\n")
    assert read_data(path, keep=True).tolist() == [*WAITS, 12, 27.75]
    with pytest.warns(UserWarning, match="line 6, labelled 'Total'"):
        assert read_data(path, keep=[5]).tolist() == [*WAITS, 12]


def test_figures_below_their_labels_do_not_become_data(saved):
    with pytest.raises(ValueError, match="'Mean' on line 5"):
        read_data(saved("wait\n1.5\n2.25\n12\nMean\n5.25\n"))


def test_times_leave_out_summaries_too(saved):
    with pytest.warns(UserWarning, match="line 4"):
        assert len(read_times(saved("at,x\n08:00,1\n08:10,2\nSubtotal,3\n08:30,4\n"))) == 3


PROSE = [
    "This is line {} of the notes, which the bank's staff wrote; read them with care.",
    "Some words on the study, in line {}",
    '{}. The clerk said, "we were busy in 2024, 2025, and later.',
    "Note {}: nothing unusual happened",
]


@pytest.mark.parametrize("length", [59, 500])
@pytest.mark.parametrize("prose", PROSE)
@pytest.mark.parametrize(
    "table", [TABLE, "\nwho;wait\nA;1,5\nB;2,25\nC;12", "wait\n1.5\n2.25\n12", "1.5 2.25\n12"]
)
def test_a_table_below_prose_is_read(saved, length, prose, table):
    text = "".join(prose.format(k) + "\n" for k in range(length))
    assert read_data(saved(text + table)).tolist() == WAITS


def test_header_is_the_way_out_below_anything(saved):
    path = saved('1;2;"3\n4\t5\n' * 250 + TABLE)
    with pytest.raises(ValueError, match="header="):
        read_data(path)
    assert read_data(path, header=501).tolist() == WAITS


def test_wordy_rows_are_not_taken_for_prose(saved):
    assert len(read_data(saved("Ann Mary Lee Smith 1.5\n" * 20 + "Ann Mary Lee Smith 2\n"))) == 21
    assert len(read_data(saved("Ann Lee, 1.5, was sent away.\n" * 20 + "Bo, 2, ok\n" * 9))) == 29


@pytest.mark.parametrize(
    "opening",
    [
        ",flux,heat\n,W/m2,Deg C\n,Avg,Avg\n",
        ",flux,heat\n,furlongs,furlongs\n,Median,Median\n",
        '"TOA5","Roof","CR10","OS 2"\n"TIMESTAMP","flux","heat"\n"TS","m/s","%"\n"","Smp","Max"\n',
    ],
)
def test_a_loggers_rows_of_units_are_passed_over(saved, opening):
    path = saved(opening + "".join(f"2014-10-05 16:3{k}:00,{x},7\n" for k, x in enumerate(WAITS)))
    assert read_data(path, "flux").tolist() == WAITS
    assert len(read_times(path)) == 3
    with pytest.raises(ValueError, match="'flux', 'heat'"):
        read_data(path)


def test_a_word_that_most_rows_have_labels_nothing(saved):
    assert read_data(saved("run,x\nCount 1,1.5\nCount 2,2.25\nCount 3,12\n")).tolist() == WAITS


def test_numbered_remarks_do_not_displace_a_table_that_spaces_part(saved):
    path = saved("".join(f"Remark about item {k}\n" for k in range(59)) + "who x\nA 1.5\nB 2.5\n")
    with pytest.raises(ValueError, match=r"line 61.*header="):
        read_data(path)
    assert read_data(path, header=60).tolist() == [1.5, 2.5]


@pytest.mark.parametrize("row", [",15.75", "Toplam,15.75", "Σ,15.75", "Longest,12", "Mittel,5.25"])
def test_a_closing_row_that_is_out_of_shape_and_sums_up_is_left_out(saved, row):
    path = saved(f"id,wait\n1,1.5\n2,2.25\n3,12\n{row}\n")
    with pytest.warns(UserWarning, match="Left out the total or summary on line 5"):
        assert read_data(path, "wait").tolist() == WAITS
    assert len(read_data(path, "wait", keep=5)) == 4


@pytest.mark.parametrize("row", [",15.5", "4a,7", "4,15.75"])
def test_a_closing_row_needs_both_signs_to_be_a_total(saved, row):
    assert len(read_data(saved(f"id,wait\n1,1.5\n2,2.25\n3,12\n{row}\n"), "wait")) == 4


@pytest.mark.parametrize(
    "remarks",
    ["CA NY SD", "CA SD NY", "low high average", "Pick Count Pack", "ok total_failure ok"],
)
def test_a_remark_after_a_value_is_no_label(saved, remarks):
    pairs = zip(WAITS, remarks.split(), strict=True)
    rows = "".join(f"{wait},{remark.replace('_', ' ')}\n" for wait, remark in pairs)
    assert read_data(saved("wait,remark\n" + rows)).tolist() == WAITS


@pytest.mark.parametrize(
    "rows",
    [
        "Ann,Mon,2\nBob,Mon,5\nMax,Tue,5",
        "N,Mon,2\nSE,Mon,5\nW,Mon,5",
        "Mon,Poor,2\nTue,Good,8\nWed,Average,5",
    ],
)
def test_a_row_like_the_others_is_data_although_its_figure_agrees(saved, rows):
    assert len(read_data(saved(f"who,day,wait\n{rows}\n"))) == 3


@pytest.mark.parametrize("filler", ["-", "N/A", "All"])
def test_a_summary_may_fill_its_other_cells(saved, filler):
    path = saved(f"who,day,wait\nAnn,Mon,2\nBob,Tue,5\nAverage,{filler},3.5\n")
    with pytest.warns(UserWarning, match="line 4"):
        assert read_data(path).tolist() == [2, 5]
