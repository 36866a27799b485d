import runpy
from pathlib import Path
from types import SimpleNamespace

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output

tool = SimpleNamespace(**runpy.run_path(str(Path(__file__).parents[2] / "tools/refresh.py")))

EXPLORER = f"display({{'{tool.WIDGET_VIEW}': {{'model_id': 'x'}}, 'text/plain': 'n=3'}}, raw=True)"


def test_refreshing_is_clean_and_repeatable_and_renews_timings_only_when_due(
    tmp_path, write_notebook
):
    def outputs():
        return [cell.outputs for cell in nbformat.read(path, 4).cells]

    path = write_notebook(
        tmp_path / "lesson.ipynb",
        new_code_cell("import time; print(1, flush=True); print(2)"),
        new_code_cell(EXPLORER),
        new_code_cell("time.time()", metadata={"tags": ["timing"]}),
        new_code_cell("time.time()", metadata={"tags": ["timing"]}),
    )
    assert tool.refresh(path)
    stored, (printed, explorer, *timings) = path.read_bytes(), outputs()
    assert [output.text for output in printed] == ["1\n2\n"]
    assert explorer[0].data == {"text/plain": "n=3"}
    assert not tool.refresh(path)
    assert path.read_bytes() == stored

    edited = nbformat.read(path, 4)
    edited.cells[3].source += " + 1"
    nbformat.write(edited, path)
    tool.refresh(path)
    assert outputs()[2] == timings[0]
    assert outputs()[3] != timings[1]
    tool.refresh(path, renew_timings=True)
    assert outputs()[2] != timings[0]


def test_an_error_leaves_the_file_as_it_was(tmp_path, write_notebook):
    path = write_notebook(tmp_path / "lesson.ipynb", new_code_cell("1 / 0"))
    stored = path.read_bytes()
    with pytest.raises(tool.RefreshError, match="ZeroDivisionError"):
        tool.refresh(path)
    assert path.read_bytes() == stored


def test_a_warning_is_not_stored():
    cell = new_code_cell(outputs=[new_output("stream", name="stderr", text="overflow")])
    with pytest.raises(tool.RefreshError, match="overflow"):
        tool.clean_outputs(cell)


def test_slides_break_at_headings_and_full_screens_unless_the_author_chose():
    half_a_screen = "word " * 250
    cells = [new_markdown_cell(text) for text in ("# A", half_a_screen, half_a_screen, "b", "## C")]
    cells.append(new_markdown_cell("## D", metadata={"slideshow": {"slide_type": "skip"}}))
    tool.mark_slides(cells)
    kinds = [cell.metadata.slideshow["slide_type"] for cell in cells]
    assert kinds == ["slide", "-", "subslide", "-", "slide", "skip"]
