"""Telling comments from rows that start with a ticket number, such as #101."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import mode

from .delimiters import SPACES, holds_data, split_line
from .grid import most
from .spellings import SPREADSHEET_ERROR, is_observation, is_value

MARKS = ("#", "%", "//", "```")
_CELL_ENDS = r"(?= *[,;\t|]| +\S)"
TICKET = re.compile(rf"\s*# ?[^\s,;|#=]*\d[^\s,;|=]*(?<!:){_CELL_ENDS}")
TAG = re.compile(r"\s*#[^\W\d][^,;\t|=]*[,;\t|]")
# "#" and "%" stand for "number" and "share" in the names of columns.
MARKED_NAME = re.compile(r"[#%](?: *[,;|] *\w|\t[^\t]+\t| ?of\b)")
END_COMMENT = re.compile(
    r"^([-+ \t.]*\d[-+\d \t.,;eE]*)(?:(?<![,;\t])(?<![,;] )#|#(?= ))"
    r"(?!N/|[A-Z/0]+[!?]|.*[,;\t]\d).*",
    re.MULTILINE,
)


def is_marked(line: str) -> bool:
    text = line.lstrip()
    return text.startswith(MARKS) and not SPREADSHEET_ERROR.match(text)


def unmarked_or_tickets(lines: Sequence[str]) -> list[str]:
    """The lines that show a file's form: rows with tickets count where they are the rule."""
    unmarked = sum(holds_data(line) for line in lines if not is_marked(line))
    tickets = sum(holds_data(line) for line in lines if TICKET.match(line))
    if unmarked > tickets or (unmarked and not tickets):
        return [line for line in lines if not is_marked(line)]
    form = TICKET if tickets else TAG
    return [line for line in lines if not is_marked(line) or form.match(line)]


@dataclass
class Comments:
    """Decides which marked lines are comments, from the look of the rows of data."""

    delimiter: str
    width: int
    has_tickets: bool
    starts_with_values: bool

    @classmethod
    def among(cls, lines: Sequence[str], delimiter: str) -> "Comments":
        data = [line for line in lines if holds_data(line)]
        rows = [split_line(line, delimiter) for line in data]
        return cls(
            delimiter,
            width=mode(map(len, rows)) if rows else 1,
            has_tickets=most(map(is_marked, data)),
            starts_with_values=most(is_value(cell) for row in rows for cell in row[:1]),
        )

    def is_comment(self, line: str) -> bool:
        if not is_marked(line):
            return False
        if self.has_tickets and self.delimiter != SPACES:
            cells = split_line(line, self.delimiter)
            if len(cells) > 1 and _is_ticket(cells[0]):
                return False
        if not self.resembles_row(line):
            return True
        is_ticket = bool(TICKET.match(line)) and not self.starts_with_values
        return not (self.has_tickets or is_ticket)

    def resembles_row(self, line: str) -> bool:
        if not (TAG.match(line) or (TICKET.match(line) and (self.has_tickets or "# " not in line))):
            return False
        cells = split_line(line, self.delimiter)
        fits = len(cells) == self.width or (self.has_tickets and self.delimiter != SPACES)
        return fits and any(map(is_observation, cells[1:]))


def _is_ticket(cell: str) -> bool:
    return bool(TICKET.match(f"{cell},")) and " " not in cell.strip("# ")
