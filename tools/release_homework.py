"""Generate the students' notebooks in exercises/release from the solutions in exercises/source."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

EXERCISES = Path(__file__).resolve().parent.parent / "exercises"


def generate(names: list[str], destination: Path) -> None:
    """Work on a copy, so that no grade book is made or changed."""
    with tempfile.TemporaryDirectory() as folder:
        course = Path(folder)
        shutil.copy(EXERCISES / "nbgrader_config.py", course)
        for name in names:
            shutil.copytree(EXERCISES / "source" / name, course / "source" / name)
        command = [sys.executable, "-m", "nbgrader", "generate_assignment", "--no-db", "*"]
        subprocess.run([*command, "--log-level=WARN"], cwd=course, check=True)
        shutil.copytree(course / "release", destination, dirs_exist_ok=True)


def main() -> None:
    known = sorted(path.name for path in (EXERCISES / "source").glob("[!.]*/"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", metavar="SET", help="default: all")
    parser.add_argument("--into", type=Path, default=EXERCISES / "release", metavar="FOLDER")
    arguments = parser.parse_args()
    for name in set(arguments.sets) - set(known):
        parser.error(f"there is no set {name!r}; the sets are {', '.join(known)}")
    generate(arguments.sets or known, arguments.into)


if __name__ == "__main__":
    main()
