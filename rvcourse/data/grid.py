"""The cells of a file, as text, each with the line it came from."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, compress
from typing import NoReturn, TypeVar

from .packed import Packed, in_blocks
from .spellings import is_observation

Row = Sequence[str]
Item = TypeVar("Item")

SAMPLE_SIZE = 300
LONGEST_QUOTE = 60
LINES_SHOWN = 12
LOWER_TABLE = "If the table starts further down, give the line of its names as header=."


class StoredNumber(str):
    """A workbook's number. Its point is a decimal point, however the text cells are written."""


@dataclass
class Grid:
    """Rows that are not blank, and what the file's form says about them."""

    rows: Sequence[Row]
    lines: Sequence[int]
    sheet: str | None = None
    delimiter: str | None = None  # " " stands for any run of spaces
    comment: Row = ()  # the last comment above the data, where numpy.savetxt puts the names
    is_table_format: bool = True  # false where numbers may have been pasted in
    hidden_lines: frozenset[int] = frozenset()


@dataclass
class Column:
    """The cells to convert."""

    cells: Sequence[str]
    lines: Sequence[int]
    grid: Grid

    def only(self, kept: bytes) -> "Column":
        """The cells for which `kept` has a byte other than 0."""
        cells, lines = compress(self.cells, kept), compress(self.lines, kept)
        return Column(Packed(cells), array("i", lines), self.grid)

    def place(self, index: int) -> str:
        if self.grid.sheet is None:
            return f"line {self.lines[index]}"
        return f"line {self.lines[index]} of sheet {self.grid.sheet!r}"

    def show(self, index: int) -> str:
        return f"{quote(self.cells[index])} on {self.place(index)}"

    def reject(self, index: int, problem: str) -> NoReturn:
        cell = self.cells[index]
        subject = self.show(index) if cell else f"the empty cell on {self.place(index)}"
        advice = f"Correct it, or pass skip=[{quote(cell)}] to leave such cells out."
        if index == 0 and cell and not is_observation(cell):
            advice += f" If that line names the columns, pass header={self.lines[0]}."
        if cell and not is_observation(cell):
            advice += f" {LOWER_TABLE}"
        raise ValueError(f"{subject} {problem}. {advice}")


def pack(numbered: Iterable[tuple[int, Item]]) -> tuple[Sequence[Item], Sequence[int]]:
    """The items, and their line numbers."""
    lines = array("i")

    def blocks() -> Iterator[Iterable[Item]]:
        for block in in_blocks(numbered):
            numbers, items = zip(*block, strict=True)
            lines.extend(numbers)
            yield items

    return Packed(chain.from_iterable(blocks())), lines


def quote(text: str) -> str:
    return repr(text if len(text) <= LONGEST_QUOTE else text[:LONGEST_QUOTE] + "...")


def on_lines(lines: Sequence[int]) -> str:
    shown = ", ".join(map(str, lines[:LINES_SHOWN]))
    more = f" and {len(lines) - LINES_SHOWN:,} more" if len(lines) > LINES_SHOWN else ""
    return f"on line {shown}" if len(lines) == 1 else f"on lines {shown}{more}"


def filled(row: Row) -> list[str]:
    return [text for cell in row if (text := cell.strip())]


def cell_at(row: Row, position: int) -> str:
    return row[position].strip() if position < len(row) else ""


def sample(items: Sequence[Item], start: int = 0) -> list[Item]:
    """The first items and an even spread of the rest: enough to tell a file's form."""
    rest = start + SAMPLE_SIZE
    return [*items[start:rest], *items[rest :: len(items) // SAMPLE_SIZE + 1]]


def most(answers: Iterable[object], share: float = 0.5) -> bool:
    """Whether there are answers, and at least this share of them are true."""
    truths = [bool(answer) for answer in answers]
    return bool(truths) and sum(truths) >= share * len(truths)


def is_counter(cells: list[str]) -> bool:
    """Whether the cells number their rows, from 0 or from 1."""
    counts = [str(k) for k in range(len(cells) + 1)]
    return len(cells) > 1 and cells in (counts[:-1], counts[1:])
