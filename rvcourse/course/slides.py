"""One lesson as a deck of slides, in a single file."""

import re
from pathlib import Path

from nbformat import NotebookNode, ValidationError

from rvcourse.course import CourseError
from rvcourse.course.release import is_lesson, student_files
from rvcourse.course.rendering import (
    NOTEBOOK_LINK,
    fill_template,
    mathjax_script,
    read_notebook,
    render_cells,
    title_of,
)
from rvcourse.course.writing import publish


def find_lesson(wanted: str) -> tuple[str, NotebookNode]:
    """The name and notebook meant by 2, inverse_transform, 02_inverse_transform or a path."""
    path = Path(wanted).expanduser()
    try:
        if path.is_file():
            return path.stem, read_notebook(path.read_bytes())
    except (OSError, ValueError, AttributeError, TypeError, ValidationError) as error:
        raise CourseError(f"{wanted} cannot be read as a Jupyter notebook.") from error

    lessons = {place.stem: file for place, file in student_files().items() if is_lesson(place)}
    for name, content in lessons.items():
        number, _, topic = name.partition("_")
        if wanted in (name, f"{name}.ipynb", topic) or (wanted and wanted.zfill(2) == number):
            return name, read_notebook(content)
    first, last = min(lessons), max(lessons)
    raise CourseError(
        f"There is no lesson {wanted!r}: give a notebook's path, "
        f"or a number or name from {first} to {last}."
    )


def split_into_slides(cells: list[NotebookNode]) -> list[list[NotebookNode]]:
    """Follow each cell's slide type. Where it has none, a heading starts a slide."""
    slides: list[list[NotebookNode]] = []
    for cell in cells:
        is_heading = cell.cell_type == "markdown" and re.match(r"#+ ", cell.source)
        kind = cell.metadata.get("slideshow", {}).get("slide_type")
        if kind in ("skip", "notes"):
            continue
        if not slides or kind in ("slide", "subslide") or (not kind and is_heading):
            slides.append([])
        slides[-1].append(cell)
    return slides


def write_slides(lesson: str, folder: Path) -> Path:
    """Write the lesson's slides into `folder` and return their path."""
    name, notebook = find_lesson(lesson)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = NOTEBOOK_LINK.sub(r"\1", cell.source)  # the deck travels alone
    slides = split_into_slides(notebook.cells)
    if not slides:
        raise CourseError(f"{lesson} has no cell to show on a slide.")
    path = folder / f"{name}.slides.html"
    deck = fill_template(
        "slides.html",
        title=title_of(notebook, fallback=name),
        slides=[render_cells(cells) for cells in slides],
        mathjax=mathjax_script(),
    )
    publish({path: deck})
    return path
