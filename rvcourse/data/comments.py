"""Telling comments from rows that start with a ticket number, such as #101."""

import re
from collections.abc import Iterator, Sequence
from statistics import mode

from ..validation import warn
from .delimiters import SPACES, holds_data, splitter
from .grid import SAMPLE_SIZE, Row, most, on_lines, sample
from .options import Options
from .packed import in_blocks
from .spellings import SPREADSHEET_ERROR, is_observation, is_value

MARKS = ("#", "%", "//", "```")
TICKET = re.compile(r"\s*# ?[^\s,;|#=\d]*\d[^\s,;|=]*(?<!:)(?= *[,;\t|]| +\S)")
TAG = re.compile(r"\s*#[^\W\d][^,;\t|=]*[,;\t|]")
# "#" and "%" stand for "number" and "share" in the names of columns.
MARKED_NAME = re.compile(r"[#%](?: *[,;|] *\w|\t[^\t]+\t| ?of\b)")
END_COMMENT = re.compile(
    r"^([-+ \t.]*\d[-+\d \t.,;eE]*)(?:(?<![,;\t])(?<![,;] )#|#(?= ))"
    r"(?!N/|[A-Z/0]+[!?]|.*[,;\t]\d).*",
    re.MULTILINE,
)


class Comments:
    """Judges the lines that start with a comment mark, from line `top` + 1 on."""

    def __init__(self, lines: Sequence[str], top: int, options: Options) -> None:
        self._given = options.comment
        self._marks = MARKS if self._given is None else tuple(filter(None, [self._given]))
        self._names_line, self._names = self._find_names(lines, top, options.header)
        self._doubtful: list[int] = []
        self.others = self._not_comments([line for line in sample(lines, top) if line.strip()])

    def learn(self, delimiter: str) -> None:
        """Note what the rows of data look like, once their delimiter is known."""
        data = [line for line in self.others if holds_data(line)]
        self._delimiter, self._split = delimiter, splitter(delimiter)
        rows = list(map(self._split, data))
        self._width = mode(map(len, rows)) if rows else 1
        self._has_tickets = most(map(self._is_marked, data))
        self._starts_with_values = most(is_value(cell) for row in rows for cell in row[:1])

    def numbers(self, lines: Sequence[str]) -> Iterator[int]:
        """The numbers of the lines that are comments."""
        start = 1
        for block in in_blocks(lines):
            text = "".join(block)
            if any(mark in text for mark in self._marks):
                yield from (n for n, line in enumerate(block, start) if self._is_comment(n, line))
            start += len(block)

    def _is_comment(self, number: int, line: str) -> bool:
        if not self._is_marked(line) or (number == self._names_line and MARKED_NAME.match(line)):
            return False
        if self._given is not None or not self._resembles_row(line):
            return True
        if self._has_tickets or (TICKET.match(line) and not self._starts_with_values):
            return False
        self._doubtful.append(number)
        return True

    def names(self) -> Row:
        """The cells of the comment that may name the columns."""
        text = self._names.lstrip(f"#%/` \t{self._given or ''}").replace('"', "")
        return self._split(text) if text else ()

    def report(self, first_line: int) -> None:
        if lines := [line for line in self._doubtful if line > first_line]:
            warn(
                f"Left out what looks like data after the # {on_lines(lines)}. Pass comment='#' to "
                "confirm that, or comment='# ' if only a # with a space after it starts a comment."
            )

    def _is_marked(self, line: str) -> bool:
        text = line.lstrip()
        return text.startswith(self._marks) and not SPREADSHEET_ERROR.match(text)

    def _find_names(self, lines: Sequence[str], top: int, header: int | None) -> tuple[int, str]:
        """The marked line above the data that is likeliest to name the columns, and its number."""
        marked = []
        for number, line in enumerate(lines[top : top + (1 if header else SAMPLE_SIZE)], top + 1):
            if holds_data(line) and (TICKET.match(line) or not self._is_marked(line)):
                break
            if self._is_marked(line):
                marked.append((bool(MARKED_NAME.match(line)), number, line))
        return max(marked)[1:] if marked else (0, "")

    def _not_comments(self, lines: list[str]) -> list[str]:
        """The lines that show the file's form. Rows with tickets count where they are the rule."""
        unmarked = sum(holds_data(line) for line in lines if not self._is_marked(line))
        tickets = sum(holds_data(line) for line in lines if TICKET.match(line))
        are_rule = self._given is None and tickets >= unmarked
        return [
            line
            for line in lines
            if not self._is_marked(line)
            or (are_rule and (TICKET if tickets else TAG).match(line))
            or (line == self._names and MARKED_NAME.match(line))
        ]

    def _resembles_row(self, line: str) -> bool:
        cells = self._split(line)
        is_ticket = TICKET.match(line) and (self._has_tickets or not line.startswith("# "))
        is_table = self._delimiter != SPACES and len(cells) > 1
        if is_ticket and is_table and self._has_tickets and len(cells[0].strip("# ").split()) == 1:
            return True  # even with a bad or missing cell, which is then reported
        if not (is_ticket or TAG.match(line)):
            return False
        return len(cells) == self._width and any(map(is_observation, cells[1:]))
