"""Text files, as a grid."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice

from ..validation import warn
from .comments import END_COMMENT, MARKED_NAME, TICKET, Comments, is_marked, unmarked_or_tickets
from .delimiters import (
    SPACES,
    WHOLE_LINES,
    WIDE_SPACES,
    find_delimiter,
    holds_data,
    split_line,
    split_words,
)
from .grid import SAMPLE_SIZE, Grid, Row, on_lines, pack, sample
from .options import Options
from .packed import Packed
from .prose import prose_length
from .spellings import is_value

Numbered = Iterator[tuple[int, Row]]

CHARACTERS_AT_ONCE = 2**16
SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
RULE = re.compile(r"[-=_|:+ ]*[-=_]{3}[-=_|:+ ]*")


def read_text(text: str, options: Options) -> Grid:
    lines = Packed(_lines(text, cut_comments=options.comment is None))
    declared = SEPARATOR_LINE.fullmatch(lines[0])
    top = options.header - 1 if options.header else prose_length(lines)
    top = max(top, bool(declared))
    if top >= len(lines):
        raise ValueError(f"there is nothing from line {top + 1} on. Check header=.")
    marked = _marked_by(options.comment)
    opening = _opening(lines, top, marked)
    names = _marked_names(opening, marked, options.header)
    rules = _rules(lines, top)

    some = [line for line in sample(lines, top) if line.strip() and not RULE.fullmatch(line)]
    content = [line for line in some if not marked(line)]
    if options.comment is None:
        content = unmarked_or_tickets(some)
    if not content:
        advice = "the file has only comments. If they are data, pass comment=''."
        raise ValueError(advice if some else "the file is empty.")
    names_are_row = bool(MARKED_NAME.match(opening.get(names, "")))
    if names_are_row and opening[names] not in content:
        content.insert(
            sum(not marked(opening[line]) for line in opening if line < names), opening[names]
        )
    delimiter = options.delimiter or (declared[1] if declared else None)
    delimiter = delimiter or find_delimiter(content, options.decimal, options.column is not None)

    comments = Comments.among(content, delimiter)
    doubtful: list[int] = []

    def is_skipped(number: int, line: str) -> bool:
        if not marked(line) or (names_are_row and number == names):
            return number <= top or number in rules
        if number <= top or options.comment is not None:
            return True
        if not comments.is_comment(line):
            return False
        if comments.resembles_row(line):
            doubtful.append(number)
        return True

    rows = _split(lines, is_skipped, delimiter, is_quoted='"' in text)
    if delimiter == SPACES:
        rows = _align_short_rows(rows, lines)
    grid = Grid(*pack(pair for pair in rows if "".join(pair[1]).strip()), delimiter=delimiter)
    if names:
        grid.comment = split_line(opening[names].lstrip("#%/` \t").replace('"', ""), delimiter)
    if grid.lines and (among_rows := [line for line in doubtful if line > grid.lines[0]]):
        warn(
            f"Left out what looks like data after the # {on_lines(among_rows)}. Pass comment='#' "
            "to confirm that, or comment='# ' if only a # with a space after it starts a comment."
        )
    return grid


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


def _marked_by(comment: str | None) -> Callable[[str], bool]:
    if comment is None:
        return is_marked
    return lambda line: bool(comment) and line.lstrip().startswith(comment)


def _opening(lines: Sequence[str], top: int, marked: Callable[[str], bool]) -> dict[int, str]:
    """The lines above the data that are not blank, by their numbers."""
    opening = {}
    for number, line in enumerate(lines[top : top + 10 * SAMPLE_SIZE], top + 1):
        if holds_data(line) and (not marked(line) or TICKET.match(line)):
            break
        if line.strip():
            opening[number] = line
    return opening


def _marked_names(
    opening: dict[int, str], marked: Callable[[str], bool], header: int | None
) -> int:
    """The number of the marked line that may name the columns, or 0."""
    numbers = [number for number, line in opening.items() if marked(line)]
    if header:
        return header if header in numbers else 0
    return max(numbers, key=lambda n: (bool(MARKED_NAME.match(opening[n])), n), default=0)


def _rules(lines: Sequence[str], top: int) -> set[int]:
    """The numbers of the lines that are ruled under a title or a header."""
    return {
        i + 1
        for i, line in enumerate(lines[top : top + 50], top)
        if RULE.fullmatch(line) and not (i and any(map(is_value, split_words(lines[i - 1]))))
    }


def _split(
    lines: Sequence[str], is_skipped: Callable[[int, str], bool], delimiter: str, is_quoted: bool
) -> Numbered:
    """Each row, with the number of the line on which it starts."""
    if is_quoted and delimiter not in (WHOLE_LINES, SPACES, WIDE_SPACES):
        return _split_quoted(lines, is_skipped, delimiter)
    return (
        (number, split_line(line, delimiter))
        for number, line in enumerate(lines, 1)
        if not is_skipped(number, line)
    )


def _split_quoted(
    lines: Sequence[str], is_skipped: Callable[[int, str], bool], delimiter: str
) -> Numbered:
    start = 0  # the line on which the row being read began; 0 between rows

    def feed() -> Iterator[str]:
        nonlocal start
        for number, line in enumerate(lines, 1):
            if start or not is_skipped(number, line):  # inside quotation marks nothing is skipped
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
            f"a quotation mark on line {start} is not closed properly. Correct it, or if the table "
            "starts further down, give the line of its names as header=."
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
