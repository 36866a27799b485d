"""Telling comments from rows that start with a ticket number, such as #101."""

import re
from collections.abc import Iterator, Sequence
from statistics import mode

from ..validation import warn
from .delimiters import SPACES, holds_data, splitter
from .grid import SAMPLE_SIZE, Row, most, on_lines, sample
from .options import Options
from .packed import in_blocks
from .spellings import SPREADSHEET_ERROR, is_observation

MARKS = ("#", "%", "//", "```")
# A first cell with a digit, as in "#A-7,3.5", and one of any text, as in "#red,3.5".
TICKET = re.compile(r"\s*# ?[^\s,;|#=\d]*\d[^\s,;|=]*(?<!:)(?= *[,;\t|]| +\S)")
TAG = re.compile(r"\s*(?:#+|%|//)(?:[^\s=][^,;\t|=]*)?[,;\t|]")
# "#" and "%" stand for "number" and "share" in the names of columns.
MARKED_NAME = re.compile(r"[#%](?: *[,;|] *\w|\t[^\t]+\t| ?of\b)")
# A remark after numbers, as in "3.5  # late", but not a cell such as #N/A or a ticket.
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
        self._doubtful: dict[int, str] = {}
        self.others = self._not_comments([line for line in sample(lines, top) if line.strip()])

    def learn(self, delimiter: str) -> None:
        """Note what the rows of data look like, once their delimiter is known."""
        data = [line for line in self.others if holds_data(line)]
        self._delimiter, self._split = delimiter, splitter(delimiter)
        rows = list(map(self._split, data))
        self._width = mode(map(len, rows)) if rows else 1
        self._has_tickets = most(map(self._is_marked, data))
        self._label_forms = {_form(row[0]) for row in rows if row}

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
        cell = self._split(line)[0].strip()
        # "#3" among 1, 2 and 4 is as likely to be a row that somebody has commented out.
        is_new_form = _form(cell[1:]) not in self._label_forms
        if self._has_tickets or (is_new_form and TICKET.match(line) and cell[1] != " "):
            return False
        if is_new_form or cell[1:2] != " ":
            self._doubtful[number] = line
        return True

    def names(self) -> Row:
        """The cells of the comment that may name the columns."""
        text = self._names.lstrip(f"#%/` \t{self._given or ''}").replace('"', "")
        return self._split(text) if text else ()

    def report(self, first_line: int) -> None:
        """Warn of the comments that look like rows, except details of an export above the table."""
        lines = [n for n, line in self._doubtful.items() if n > first_line or TICKET.match(line)]
        if lines:
            warn(
                f"Left out as a comment what looks like data {on_lines(lines)}. Pass comment='#' "
                "to confirm that # starts a comment, or comment='# ' if it takes a space as well."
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
        has_value = any(map(is_observation, cells[1:]))
        if len(cells) < 2 or not (TICKET.match(line) or TAG.match(line)):
            return False
        is_whole_cell = self._delimiter != SPACES and len(cells[0].strip("# ").split()) == 1
        if is_whole_cell and TICKET.match(line):
            return has_value or self._has_tickets  # then a bad or missing cell is reported
        return has_value and len(cells) == self._width


def _form(label: str) -> str:
    """What labels such as A-7 and A-12 have in common."""
    return re.sub(r"\d+", "0", label.strip(' "'))
