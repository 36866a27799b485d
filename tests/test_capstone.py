"""The capstone must run on a reader's own file after a change of one line."""

import json
from pathlib import Path

import pytest

import rvcourse as rv

LESSON = Path(__file__).parents[1] / "notebooks" / "15_capstone.ipynb"
BUNDLED = 'path = rv.dataset("air-conditioners").path'


@pytest.mark.parametrize("law", [rv.weibull(shape=3, scale=0.5), rv.geometric(p=0.2)], ids=repr)
def test_a_readers_own_file(law, tmp_path, capsys):
    own = tmp_path / "my_gaps.csv"
    gaps = law.sample(60, rng=1)
    gaps = gaps - 1 if gaps.dtype.kind == "i" else gaps  # a coarse clock records gaps of 0
    own.write_text("gap\n" + "\n".join(map(str, gaps)))
    cells = json.loads(LESSON.read_bytes())["cells"]
    code = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    assert code.count(BUNDLED) == 1

    names = {}
    exec(code.replace(BUNDLED, f"path = {str(own)!r}"), names)

    assert f"60 gaps, from {gaps.min():g} to {gaps.max():g}" in capsys.readouterr().out
    assert names["results"]["steadier"].interval[1] < names["results"]["today"].interval[0]
