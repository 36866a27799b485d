"""Plant each bug of bugs.toml in a scratch copy of the package, and see whether nbval notices."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
COPIED = ["rvcourse", "notebooks", "conftest.py", "pyproject.toml", "tests/nbval_sanitize.cfg"]
SHARE_TO_CATCH = 0.95


class Bug(NamedTuple):
    """``lesson`` is only the one to try first: a bug counts as missed after all have passed."""

    name: str
    file: str
    right: str
    wrong: str
    lesson: str


def read_bugs() -> list[Bug]:
    entries = tomllib.loads(Path(__file__).with_name("bugs.toml").read_text(encoding="utf-8"))
    return [Bug(name, **entry) for name, entry in entries.items()]


def with_bug(bug: Bug) -> str:
    source = (ROOT / "rvcourse" / bug.file).read_text(encoding="utf-8")
    if source.count(bug.right) != 1:
        raise ValueError(f"{bug.name}: {bug.right!r} must occur exactly once in {bug.file}.")
    return source.replace(bug.right, bug.wrong)


def first_failing_lesson(bug: Bug | None) -> str | None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        scratch = Path(folder)
        (scratch / "tests").mkdir()
        for name in COPIED:
            if (ROOT / name).is_dir():
                shutil.copytree(ROOT / name, scratch / name, ignore=shutil.ignore_patterns(".*"))
            else:
                shutil.copy(ROOT / name, scratch / name)
        lessons = sorted(f"notebooks/{path.name}" for path in scratch.glob("notebooks/*.ipynb"))
        if bug:
            (scratch / "rvcourse" / bug.file).write_text(with_bug(bug), encoding="utf-8")
            lessons.sort(key=lambda lesson: f"/{bug.lesson}_" not in lesson)
        run = subprocess.run(
            [sys.executable, "-m", "pytest", "--nbval", "-x", "-q", "-rf", "--tb=no", *lessons],
            cwd=scratch,
            env=os.environ | {"PYTHONPATH": folder},
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
    failures = [line for line in run.stdout.splitlines() if line.startswith("FAILED notebooks")]
    if run.returncode and not failures:
        sys.exit(f"pytest could not run the lessons:\n{run.stdout}{run.stderr}")
    return failures[0].split()[1].partition("::")[0] if failures else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="?", default="", help="only bugs with these in their name")
    words = parser.parse_args().words
    bugs = [bug for bug in read_bugs() if words in bug.name]
    if not bugs:
        parser.error(f"no bug has {words!r} in its name")
    caught = 0
    with ThreadPoolExecutor(2) as pool:
        unharmed = pool.submit(first_failing_lesson, None)
        for bug, lesson in zip(bugs, pool.map(first_failing_lesson, bugs), strict=True):
            caught += lesson is not None
            print(
                f"{Path(lesson).stem if lesson else 'MISSED':32} {bug.file}: {bug.name}", flush=True
            )
        if failing := unharmed.result():
            sys.exit(f"{failing} fails with no bug planted, so these results mean nothing.")
    print(f"nbval caught {caught} of {len(bugs)} bugs.")
    sys.exit(caught < SHARE_TO_CATCH * len(bugs))


if __name__ == "__main__":
    main()
