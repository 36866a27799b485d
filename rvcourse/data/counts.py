"""Lists whose first line says how many values follow."""

from collections.abc import Iterator
from itertools import chain, islice

from ..validation import warn
from .grid import Grid, filled
from .spellings import rough_value

SMALLEST_COUNT = 3
SMALLEST_LIKELY_COUNT = 10  # a list of single digits may well start with its length by chance


def opens_with_count(grid: Grid, start: int, end: int) -> bool:
    """Whether row `start` counts the rows, or the values, between it and `end`. It warns if so."""
    first, *others = filled(grid.rows[start])
    if others or not (first.isdecimal() and len(first) < 10) or int(first) < SMALLEST_COUNT:
        return False

    def below() -> Iterator[str]:
        return chain.from_iterable(map(filled, islice(grid.rows, start + 1, end)))

    count, rows = int(first), end - start - 1
    if count < rows or (count > rows and count != sum(1 for _ in islice(below(), count + 1))):
        return False
    line = grid.lines[start]
    keep = f"header={grid.lines[start - 1] if start else False}"
    is_named, are_whole = start > 0, all(map(str.isdecimal, below()))
    is_short = are_whole and count < SMALLEST_LIKELY_COUNT
    is_within = min(map(rough_value, below())) <= count <= max(map(rough_value, below()))
    is_column = len(filled(grid.rows[start + 1])) == 1
    may_be_value = is_column and is_named + is_short + is_within >= 2
    if not may_be_value:
        warn(
            f"Left out the {count} on line {line}, which is the count of the values below it. "
            f"Pass {keep} to keep it as a value, or header={line} to confirm that it is none."
        )
    elif not (is_named and are_whole):
        warn(
            f"Kept the {count} on line {line} as a value, though it equals the count of the values "
            f"below it. Pass header={line} to leave it out, or {keep} to confirm that it is one."
        )
    return not may_be_value
