"""The list of bugs for tools/plant_bugs.py must keep up with the code."""

import ast
import runpy
from pathlib import Path

import pytest

TOOL = runpy.run_path(str(Path(__file__).parents[1] / "tools" / "plant_bugs.py"))


@pytest.mark.parametrize("bug", TOOL["read_bugs"](), ids=lambda bug: bug.name)
def test_the_bug_can_be_planted_and_is_no_syntax_error(bug):
    source = TOOL["with_bug"](bug)
    assert bug.wrong in source
    if bug.file.endswith(".py"):
        ast.parse(source)
