"""start.py's decisions, with stand-ins for venv and pip."""

import ast
import importlib.util
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[2] / "start.py"


class Clone:
    def __init__(self, root, monkeypatch):
        self.root, self.monkeypatch, self.pip_outcome = root, monkeypatch, 0
        root.mkdir()
        for name in ("start.py", "pyproject.toml", "constraints.txt"):
            shutil.copy(SCRIPT.with_name(name), root)

    def start(self, *arguments):
        """Run start.py, and return the set-up steps that it took."""
        spec = importlib.util.spec_from_file_location("start", self.root / "start.py")
        start = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(start)
        python, steps = Path(start.PYTHON), []

        def create(folder, **_):
            steps.append("new environment")
            shutil.rmtree(folder, ignore_errors=True)
            python.parent.mkdir(parents=True)
            python.touch()

        def call(command, **_):
            if "install" not in command:
                return 0 if python.exists() else 1
            steps.append(command[-1])
            if self.pip_outcome is KeyboardInterrupt:
                raise KeyboardInterrupt
            return self.pip_outcome

        self.monkeypatch.setattr(venv, "create", create)
        self.monkeypatch.setattr(subprocess, "call", call)
        start.run = lambda command, *_: setattr(self, "command", command)
        start.main(list(arguments))
        return steps


@pytest.fixture
def clone(tmp_path, monkeypatch):
    return Clone(tmp_path / "clone", monkeypatch)


def test_it_installs_only_what_is_missing(clone):
    assert clone.start() == ["new environment", "."]
    assert clone.start() == []
    assert clone.start("test") == [".[test]"]
    assert clone.start() == clone.start("test") == clone.start("refresh") == []
    (clone.root / "constraints.txt").write_text("numpy==9")
    assert clone.start() == ["."]


def test_a_moved_clone_gets_a_new_environment(clone):
    clone.start()
    clone.root = clone.root.rename(clone.root.with_name("déplacé ici"))
    assert clone.start() == ["new environment", "."]


@pytest.mark.parametrize(
    ("outcome", "recovery"),
    [(KeyboardInterrupt, ["new environment", "."]), (-9, ["new environment", "."]), (1, ["."])],
)
def test_it_recovers_from_an_unfinished_installation(clone, outcome, recovery):
    clone.pip_outcome = outcome
    with pytest.raises(SystemExit, match="The installation"):
        clone.start()
    clone.pip_outcome = 0
    assert clone.start() == recovery


def test_other_arguments_are_passed_on(clone, monkeypatch):
    clone.start("--port", "9000")
    assert clone.command[2:] == ["lab", str(clone.root / "my-course"), "--port", "9000"]
    monkeypatch.chdir(clone.root.parent)
    clone.start("test", "-x", "clone")
    assert clone.command[-2:] == ["-x", str(clone.root)]


def test_an_old_python_gets_one_sentence(clone, monkeypatch):
    with monkeypatch.context() as old:
        old.setattr(sys, "version_info", (3, 10, 13))
        with pytest.raises(SystemExit, match=r"needs Python 3\.11 or newer"):
            clone.start()
    assert not (clone.root / ".venv").exists()


def test_it_has_no_syntax_that_python_2_would_trip_over():
    for node in ast.walk(ast.parse(SCRIPT.read_text("ascii"), feature_version=(3, 4))):
        assert not isinstance(node, ast.JoinedStr | ast.Starred), node.lineno
        assert not (getattr(node, "annotation", None))
        assert not (getattr(node, "returns", None))
