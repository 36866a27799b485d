"""The ``rvcourse`` command."""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from rvcourse.course import CourseError
from rvcourse.course.folder import holds_course, lay_out, update
from rvcourse.course.lab import open_lab

STUDENT_FOLDER = "my-course"


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="rvcourse", description="A Jupyter course on random-variate generation."
    )
    parser.add_argument("--version", action="version", version=f"rvcourse {version('rvcourse')}")
    commands = parser.add_subparsers(dest="command", required=True, title="commands")

    def add_command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)

    init = add_command("init", "make your own copy of the course; no file is ever overwritten")
    lab = add_command("lab", "do the same, then open your copy in JupyterLab")
    lab.usage = "rvcourse lab [DIR] [JupyterLab options]"
    renew = add_command("update", "bring your copy up to date; what you have edited is kept")
    for command in (init, lab, renew):
        command.add_argument(
            "folder", nargs="?", type=Path, metavar="DIR", help=f"default: {STUDENT_FOLDER}"
        )

    slides = add_command("slides", "turn a lesson into slides: one HTML file that works offline")
    slides.add_argument("lesson", metavar="LESSON", help="a number, a name or a notebook's path")
    slides.add_argument(
        "folder", nargs="?", type=Path, default=Path(), metavar="DIR", help="default: here"
    )

    export = add_command("export", "write the lessons and homework as linked web pages")
    export.add_argument("folder", type=Path, metavar="DIR", help="where the pages go")
    return parser


def split_lab_options(words: list[str]) -> tuple[list[str], list[str]]:
    """Part ``lab [DIR]`` from the options after it, which only JupyterLab can parse."""
    if words[:1] != ["lab"] or {"-h", "--help"} & set(words):
        return words, []
    own = 2 if len(words) > 1 and not words[1].startswith("-") else 1
    return words[:own], words[own:]


def default_folder() -> Path:
    """Someone already inside their copy does not want a second one within it."""
    return Path() if Path.cwd().name == STUDENT_FOLDER else Path(STUDENT_FOLDER)


def run(arguments: argparse.Namespace, lab_options: list[str]) -> None:
    folder = (arguments.folder or default_folder()).expanduser()
    # nbconvert takes a second to load, so only the commands that need it import it.
    if arguments.command == "slides":
        from rvcourse.course.slides import write_slides

        print(f"Wrote {write_slides(arguments.lesson, folder)}: open it in a browser.")
    elif arguments.command == "export":
        from rvcourse.course.site import write_site

        print(f"Wrote the course as web pages, starting at {write_site(folder)}.")
    elif arguments.command == "update":
        print(update(Path() if not arguments.folder and holds_course(Path()) else folder))
    elif arguments.command == "lab":
        open_lab(folder, lab_options)
    else:
        print(lay_out(folder))


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # a pipe's encoding may lack a letter of a path
        sys.stdout.reconfigure(errors="backslashreplace")
    words, lab_options = split_lab_options(list(sys.argv[1:] if argv is None else argv))
    try:
        run(build_parser().parse_args(words), lab_options)
    except CourseError as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
