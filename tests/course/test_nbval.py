"""The lessons are tests only as long as nbval really compares their outputs."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_output

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("path", sorted(ROOT.glob("notebooks/*.ipynb")), ids=lambda path: path.stem)
def test_only_timing_cells_escape_comparison(path):
    notebook = nbformat.read(path, 4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        tags = cell.metadata.get("tags", [])
        exemptions = [tag for tag in tags if tag.startswith("nbval")]
        assert exemptions == (["nbval-ignore-output"] if "timing" in tags else []), cell.source
        assert not re.search("NBVAL_|PYTEST_VALIDATE", cell.source)


def test_pytest_forgives_the_set_up_line_and_nothing_else(tmp_path, write_notebook):
    def cell(prints, stored):
        output = new_output("stream", name="stdout", text=f"{stored}\n")
        return new_code_cell(f"print({prints!r})", execution_count=1, outputs=[output])

    (tmp_path / "tests").mkdir()
    for name in ("conftest.py", "pyproject.toml", "tests/nbval_sanitize.cfg"):
        shutil.copy(ROOT / name, tmp_path / name)
    here = "Kernel: Python 3.11.7 in the environment .venv"
    there = "Kernel: Python 3.13.0rc1 in the environment my env"
    write_notebook(
        tmp_path / "notebooks/lesson.ipynb",
        cell(here, there),
        cell(f"{here}\n0.25", f"{here}\n0.26"),
    )
    for untested in ("my-course/notebooks", "exercises/release/set"):
        write_notebook(tmp_path / untested / "work.ipynb", new_code_cell("1 / 0"))
    (tmp_path / "right.md").write_text("```pycon\n>>> 1 + 1\n2\n```\n")
    (tmp_path / "wrong.md").write_text("```pycon\n>>> 1 + 1\n3\n```\n")

    command = [sys.executable, "-m", "pytest", "--nbval", "-rA", "."]
    report = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    assert sorted(re.findall(r"(?m)^(PASSED|FAILED|ERROR) \S*::(Cell \d|\S+)", report)) == [
        ("FAILED", "Cell 1"),
        ("FAILED", "wrong.md"),
        ("PASSED", "Cell 0"),
        ("PASSED", "right.md"),
    ], report
