"""Text files, as a grid."""

import csv
import re
from collections.abc import Iterator

from .delimiters import SPACES, WHOLE_LINES, WIDE_SPACES, find_delimiter, split_wide, split_words
from .grid import Grid, Row, most, sample
from .spellings import SPREADSHEET_ERROR, is_value

COMMENT_MARKS = ("#", "%", "//", "```")
SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
RULE = re.compile(r"[-=_|:+ ]*[-=_]{3}[-=_|:+ ]*")
END_COMMENT = re.compile(r"^([-+\d \t.,;eE]+)#(?!N/|[A-Z/0]+[!?]|.*[,;\t]\d).*", re.MULTILINE)
NUMBERED_ROW = re.compile(r"#\w+[,;\t]")


def read_text(text: str, delimiter: str | None, decimal: str | None, column_given: bool) -> Grid:
    lines = _tidy(text).split("\n")
    if declared := SEPARATOR_LINE.fullmatch(lines[0]):
        delimiter = delimiter or declared[1]
        lines[0] = ""
    comments = _find_comments(lines)
    content = [line for i, line in enumerate(lines) if i not in comments and line.strip()]
    if not content:
        raise ValueError("the file has only comments." if comments else "the file is empty.")
    delimiter = delimiter or find_delimiter(sample(content), decimal, column_given)

    grid = Grid([], [], delimiter=delimiter)
    for line, row in _split(lines, comments, delimiter):
        if "".join(row).strip():
            grid.rows.append(tuple(row))
            grid.lines.append(line)
    if grid.rows and (above := [i for i in comments if i < grid.lines[0]]):
        comment = lines[max(above)].lstrip("#%/` \t")
        grid.comment = next(_split([comment.replace('"', "")], set(), delimiter))[1]
    if delimiter == SPACES:
        _align_short_rows(grid, lines)
    return grid


def _tidy(text: str) -> str:
    if "#" in text:
        text = END_COMMENT.sub(lambda match: match[1].rstrip(" "), text)
    if re.fullmatch(r"\s*\[[^\[\]]*\d[^\[\]]*\]\s*", text):  # a printed list or array
        text = text.replace("[", "").replace("]", "").rstrip() + ","
    return text.replace("、", ", ").replace("，", ",").replace("；", ";")


def _find_comments(lines: list[str]) -> set[int]:
    marked = {
        i
        for i, line in enumerate(lines)
        if line.lstrip().startswith(COMMENT_MARKS) and not SPREADSHEET_ERROR.match(line.lstrip())
    }
    # Rows labelled #1, #2, ... are data.
    if most((NUMBERED_ROW.match(line) for line in sample(lines) if line), 0.6):
        marked = {i for i in marked if not NUMBERED_ROW.match(lines[i])}
    for i, line in enumerate(lines[:50]):  # lines ruled under a title or a header
        if RULE.fullmatch(line) and not any(map(is_value, split_words(lines[i - 1]) if i else [])):
            marked.add(i)
    return marked


def _split(lines: list[str], comments: set[int], delimiter: str) -> Iterator[tuple[int, Row]]:
    """Each row, with the number of the line on which it starts."""
    numbered = ((i + 1, line) for i, line in enumerate(lines) if i not in comments)
    if delimiter == WHOLE_LINES:
        return ((number, (line.strip().strip('"'),)) for number, line in numbered)
    if delimiter == SPACES:
        return ((number, split_words(line)) for number, line in numbered)
    if delimiter == WIDE_SPACES:
        return ((number, split_wide(line)) for number, line in numbered)
    if not any('"' in line for line in lines):
        return ((number, line.split(delimiter)) for number, line in numbered)
    return _split_quoted(lines, comments, delimiter)


def _split_quoted(
    lines: list[str], comments: set[int], delimiter: str
) -> Iterator[tuple[int, Row]]:
    start = 0  # the line on which the row being read began; 0 between rows

    def feed() -> Iterator[str]:
        nonlocal start
        for i, line in enumerate(lines):
            if start or i not in comments:  # inside quotation marks nothing is a comment
                start = start or i + 1
                yield line + "\n"

    reader = csv.reader(feed(), delimiter=delimiter, skipinitialspace=True)
    lines_read = 0
    try:
        for row in reader:
            if (span := reader.line_num - lines_read) > 1:
                # Strict reading catches a quotation mark left open, which swallows the rows below.
                spanned = lines[start - 1 : start - 1 + span]
                next(csv.reader(spanned, delimiter=delimiter, skipinitialspace=True, strict=True))
            yield start, row
            start, lines_read = 0, reader.line_num
    except csv.Error:
        raise ValueError(f"a quotation mark on line {start} is not closed properly.") from None


def _align_short_rows(grid: Grid, lines: list[str]) -> None:
    """Spaces cannot mark an empty cell, so put the cells of a short row under their names."""
    width = max(map(len, grid.rows), default=0)
    top = next((i for i, row in enumerate(grid.rows) if len(row) == width), None)
    if top is None or any(map(is_value, grid.rows[top])):
        return
    names = [word.span() for word in re.finditer(r"\S+", lines[grid.lines[top] - 1])]
    for i in range(top + 1, len(grid.rows)):
        line = lines[grid.lines[i] - 1]
        if len(grid.rows[i]) == width or "  " not in line:
            continue
        row = [""] * len(names)
        for word in re.finditer(r"\S+", line):
            distances = [min(abs(word.start() - a), abs(word.end() - b)) for a, b in names]
            row[distances.index(min(distances))] = word[0]
        if len(row) - row.count("") == len(grid.rows[i]) and len(grid.rows[top + 1]) == width:
            grid.rows[i] = row
