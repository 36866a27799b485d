"""Tables from what people hold, and results on streams that lack our symbols."""

import io
import subprocess
import sys
from collections import namedtuple

import numpy as np
import pandas as pd
import pytest

import rvcourse as rv
from rvcourse.cli import main

COLUMNS = {"n": [1, 2], "p": [0.5, 0.25]}
FRAME = pd.DataFrame(COLUMNS)
Row = namedtuple("Row", "n p")


@pytest.mark.parametrize(
    ("contents", "columns"),
    [
        (FRAME, COLUMNS),
        (FRAME.to_dict(), COLUMNS),
        (FRAME.to_dict("series"), COLUMNS),
        (FRAME.to_dict("records"), COLUMNS),
        (FRAME.to_records(index=False), COLUMNS),
        (FRAME.set_index("n"), COLUMNS),
        (FRAME.set_index("n").p, COLUMNS),
        ([Row(1, 0.5), Row(2, 0.25)], COLUMNS),
        ({"mean": 2.5, "unit": "min"}, {"mean": [2.5], "unit": ["min"]}),
        ([[1, 0.5], [2, 0.25]], {"1": [1, 2], "2": [0.5, 0.25]}),
        (np.array([[1, 0.5], [2, 0.25]]), {"1": [1, 2], "2": [0.5, 0.25]}),
        (
            {"A": {"x": 1, "y": 2}, "B": {"y": 4, "x": 3}},
            {"": ["x", "y"], "A": [1, 2], "B": [3, 4]},
        ),
    ],
)
def test_a_table_is_made_from(contents, columns):
    assert rv.table(contents).columns == columns


@pytest.mark.parametrize("contents", [3, "text", [{"n": 1}, [2]]])
def test_what_is_no_table_is_refused(contents):
    with pytest.raises(ValueError, match="contents="):
        rv.table(contents)


def results():
    u = rv.uniform().sample(400, rng=1)
    tests = [rv.chi_square_test(u, rv.uniform()), rv.ks_test(u[:5], rv.uniform())]
    traces = [x.trace(1, rng=1) for x in (rv.normal(), rv.truncated_normal(low=1), rv.cauchy())]
    return [*tests, *traces, rv.serial_test(u), rv.spectral_test(5, 16)]


def test_results_print_to_a_cp1252_file():
    stream = io.TextIOWrapper(io.BytesIO(), encoding="cp1252")
    print(
        *results(),
        rv.truncated_normal().algorithm,
        rv.plots.ks_gap([0.2], rv.uniform()),
        file=stream,
    )
    stream.seek(0)
    text = stream.read()
    assert all(word in text for word in ("chi² =", "Phi(a)", "theta", "F(x) - (i-1)/n"))


@pytest.mark.parametrize("encoding", ["cp1252", "cp932", "ascii"])
def test_everything_prints_when_standard_output_is_narrow(encoding, monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), encoding=encoding)
    monkeypatch.setattr(sys, "stdout", stream)
    shown = results()
    print(shown, shown[0].sentence, rv.truncated_normal().algorithm, rv.table({"λ ≤ 1": ["ж"]}))
    print(rv.plots.ks_gap([0.2, 0.5], rv.uniform()), rv.Estimate.from_values([1, 2]))
    rv.your_turn(lambda: "λ", given=[()], expected=["μ"])
    stream.seek(0)
    assert "degrees of freedom" in stream.read()


def test_the_command_names_a_folder_that_its_output_cannot_spell(tmp_path, monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="cp1252")
    monkeypatch.setattr(sys, "stdout", stream)
    assert main(["init", str(tmp_path / "Łukasz")]) == 0
    stream.seek(0)
    assert "ukasz" in stream.read()


def test_a_large_standard_error_is_written_out():
    assert "standard error 120;" in repr(rv.Estimate(value=5000, stderr=123, size=9, df=8))


def test_jupyter_still_shows_the_symbols():
    assert "χ²" in results()[0]._repr_html_()


def test_folders_are_there_straight_after_the_import():
    program = (
        "import rvcourse as rv; rv.homework.exercise_ids, rv.homework.methods, rv.samplers.kinds;"
        "data = 1; from rvcourse import *; assert data == 1"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
