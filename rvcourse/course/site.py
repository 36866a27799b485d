"""The whole course as linked web pages."""

from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from rvcourse.course.release import is_lesson, student_files
from rvcourse.course.rendering import (
    NOTEBOOK_LINK,
    fill_template,
    mathjax_script,
    read_notebook,
    render_cells,
    title_of,
)
from rvcourse.course.writing import publish, require_writable


@dataclass(frozen=True)
class Page:
    place: PurePosixPath
    title: str
    body: str


def _page(place: PurePosixPath, content: bytes) -> Page:
    notebook = read_notebook(content)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = NOTEBOOK_LINK.sub(r"[\1](\2.html\3)", cell.source)
    title = title_of(notebook, fallback=place.stem)
    return Page(place.with_suffix(".html"), title, render_cells(notebook.cells))


def write_site(folder: Path) -> Path:
    """Write every lesson and unsolved homework into `folder`. Return the contents page."""
    require_writable(folder)
    files: dict[Path, bytes] = {}
    lessons: list[Page] = []
    homework: list[Page] = []
    for place, content in student_files().items():
        if place.suffix == ".ipynb":
            (lessons if is_lesson(place) else homework).append(_page(place, content))
        else:
            files[folder / place] = content

    for pages in (lessons, homework):
        padded = [None, *pages, None]
        for before, page, after in zip(padded, pages, padded[2:], strict=False):
            files[folder / page.place] = fill_template(
                "page.html", title=page.title, body=page.body, previous=before, next=after
            )
    files[folder / "mathjax.js"] = mathjax_script().encode()
    files[folder / "index.html"] = fill_template(
        "contents.html",
        title="Random numbers and random variates",
        lessons=lessons,
        homework={page.place.stem: page for page in homework},
    )
    publish(files)
    return folder / "index.html"
