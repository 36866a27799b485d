"""The student's own copy of the course."""

import json
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from rvcourse.course.release import student_files
from rvcourse.course.writing import create


@dataclass
class Report:
    """What laying out a folder did, and which of the files that it kept are not as released."""

    folder: Path
    added: list[PurePosixPath] = field(default_factory=list)
    same: list[PurePosixPath] = field(default_factory=list)
    only_run: list[PurePosixPath] = field(default_factory=list)
    different: list[PurePosixPath] = field(default_factory=list)

    def __str__(self) -> str:
        if not (self.same or self.only_run or self.different):
            return f"Copied the course to {self.folder} ({len(self.added)} files)."
        lines = [f"Your copy of the course is in {self.folder}."]
        for heading, places in (
            ("Added:", self.added),
            ("Kept; these differ from the release only in outputs or settings:", self.only_run),
            ("Kept; these differ from the release (rename one to get it afresh):", self.different),
        ):
            if places:
                lines += [heading, *(f"  {place}" for place in places)]
        return "\n".join(lines)


def _cell_texts(notebook: bytes) -> list[str]:
    return ["".join(cell["source"]) for cell in json.loads(notebook)["cells"]]


def _group_of_kept(path: Path, released: bytes, report: Report) -> list[PurePosixPath]:
    try:
        kept = path.read_bytes()
        if kept == released:
            return report.same
        if _cell_texts(kept) == _cell_texts(released):
            return report.only_run
    except (OSError, ValueError, KeyError, TypeError):
        pass  # whatever this is, it is no longer the released notebook
    return report.different


def lay_out(folder: Path) -> Report:
    """Add the lessons and homework that `folder` lacks, and leave everything else as it is."""
    report = Report(folder)
    for place, content in student_files().items():
        if create(folder / place, content):
            report.added.append(place)
        else:
            _group_of_kept(folder / place, content, report).append(place)
    return report
