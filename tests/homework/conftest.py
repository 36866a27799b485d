import json
from pathlib import Path
from types import SimpleNamespace

import pytest

EXERCISES = Path(__file__).parents[2] / "exercises"


def read_cells(step):
    """The cells of every set in exercises/source or exercises/release, by the set's name."""
    notebooks = {}
    for path in sorted((EXERCISES / step).glob("*/*.ipynb")):
        cells = json.loads(path.read_text("utf-8"))["cells"]
        notebooks[path.stem] = [{**cell, "source": "".join(cell["source"])} for cell in cells]
    return notebooks


def run_without_checking(notebooks):
    """What each notebook hands to ``rv.check``, and the drafts that its problems show."""
    found = SimpleNamespace(answers={}, drafts={})
    for cells in notebooks.values():
        namespace = {"__name__": "__main__"}
        for cell in (cell for cell in cells if cell["cell_type"] == "code"):
            source = cell["source"].replace("rv.check(", "keep(")
            namespace["keep"] = found.answers.__setitem__
            exec(source, namespace)
        found.drafts.update({k: v for k, v in namespace.items() if k.startswith("draft_")})
    return found


@pytest.fixture(scope="session")
def exercises():
    return EXERCISES


@pytest.fixture(scope="session")
def sources():
    return read_cells("source")


@pytest.fixture(scope="session")
def releases():
    return read_cells("release")


@pytest.fixture(scope="session")
def solved(sources):
    return run_without_checking(sources)


@pytest.fixture(scope="session")
def unsolved(releases):
    return run_without_checking(releases)
