"""Text files, as a grid."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import chain, compress, islice

from .comments import END_COMMENT, Comments
from .delimiters import (
    SPACES,
    WHOLE_LINES,
    WIDE_SPACES,
    find_delimiter,
    split_words,
    splitter,
)
from .grid import LOWER_TABLE, SAMPLE_SIZE, Grid, Row, pack
from .options import Options
from .packed import Packed
from .prose import prose_length
from .spellings import is_value

Numbered = Iterator[tuple[int, Row]]

CHARACTERS_AT_ONCE = 2**13
SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
RULE = re.compile(r"[-=_|:+ ]*[-=_]{3}[-=_|:+ ]*")


def read_text(text: str, options: Options) -> Grid:
    lines = Packed(_lines(text, cut_comments=options.comment is None))
    declared = SEPARATOR_LINE.fullmatch(lines[0])
    top = options.header - 1 if options.header else prose_length(lines)
    top = max(top, bool(declared))
    if top >= len(lines):
        raise ValueError(f"there is nothing from line {top + 1} on. Check header=.")
    comments = Comments(lines, top, options)
    content = [line for line in comments.others if not RULE.fullmatch(line)]
    if not content:
        only_comments = "the file has only comments. If they are data, pass comment=''."
        raise ValueError(only_comments if text.strip() else "the file is empty.")
    delimiter = options.delimiter or (declared[1] if declared else _delimiter(content, options))
    comments.learn(delimiter)

    wanted = bytearray(top) + b"\1" * (len(lines) - top)  # a byte for each line
    for number in chain(_rules(lines, top), comments.numbers(lines)):
        wanted[number - 1] = False
    if '"' in text and delimiter not in (WHOLE_LINES, SPACES, WIDE_SPACES):
        rows = _split_quoted(lines, wanted, delimiter)
    else:
        rows = compress(enumerate(map(splitter(delimiter), lines), 1), wanted)
    if delimiter == SPACES:
        rows = _align_short_rows(rows, lines)
    filled_rows = (pair for pair in rows if "".join(pair[1]).strip())
    grid = Grid(*pack(filled_rows), delimiter=delimiter, comment=comments.names())
    comments.report(grid.lines[0] if grid.lines else 0)
    return grid


def _delimiter(content: list[str], options: Options) -> str:
    found = find_delimiter(content, options.decimal, options.column is not None)
    return WHOLE_LINES if found == SPACES and " " in (options.format or "") else found


def _lines(text: str, cut_comments: bool) -> Iterator[str]:
    if re.fullmatch(r"\s*\[[^\[\]\d]*\d[^\[\]]*\]\s*", text):  # a printed list or array
        text = text.replace("[", "").replace("]", "").rstrip() + ","
    start = 0
    while start <= len(text):
        end = text.find("\n", start + CHARACTERS_AT_ONCE)
        part = text[start : end if end >= 0 else None]
        start += len(part) + 1
        if cut_comments and "#" in part:
            part = END_COMMENT.sub(lambda match: match[1].rstrip(" "), part)
        yield from part.replace("、", ", ").replace("，", ",").replace("；", ";").split("\n")


def _rules(lines: Sequence[str], top: int) -> set[int]:
    """The numbers of the lines that are ruled under a title or a header."""
    return {
        i + 1
        for i, line in enumerate(lines[top : top + 50], top)
        if RULE.fullmatch(line) and not (i and any(map(is_value, split_words(lines[i - 1]))))
    }


def _split_quoted(lines: Sequence[str], wanted: bytearray, delimiter: str) -> Numbered:
    """Each row, with the number of the line on which it starts."""
    start = 0  # the line on which the row being read began; 0 between rows

    def feed() -> Iterator[str]:
        nonlocal start
        for number, line in enumerate(lines, 1):
            if start or wanted[number - 1]:  # inside quotation marks nothing is skipped
                start = start or number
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
        raise ValueError(
            f"a quotation mark on line {start} is not closed properly. {LOWER_TABLE}"
        ) from None


def _align_short_rows(rows: Numbered, lines: Sequence[str]) -> Numbered:
    """Spaces cannot mark an empty cell, so put the cells of a short row under their names."""
    head = list(islice((pair for pair in rows if pair[1]), SAMPLE_SIZE))
    widths = [len(row) for _, row in head]
    width = max(widths, default=0)
    top = widths.index(width) if head else 0
    if widths[top : top + 2] != [width, width] or any(map(is_value, head[top][1])):
        yield from chain(head, rows)
        return
    names = [word.span() for word in re.finditer(r"\S+", lines[head[top][0] - 1])]
    yield from head[:top]
    for number, row in chain(head[top:], rows):
        if len(row) != width and "  " in (line := lines[number - 1]):
            aligned = [""] * len(names)
            for word in re.finditer(r"\S+", line):
                distances = [min(abs(word.start() - a), abs(word.end() - b)) for a, b in names]
                aligned[distances.index(min(distances))] = word[0]
            if len(aligned) - aligned.count("") == len(row):
                row = aligned
        yield number, row
