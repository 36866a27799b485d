"""Finding the end of the paragraphs that stand above a table."""

import re
from collections.abc import Callable, Sequence
from functools import partial

from .delimiters import holds_data, split_words
from .grid import SAMPLE_SIZE, most
from .spellings import is_observation, is_value

MOST_TITLE_LINES = 5  # so few are left to the search for the header
FEWEST_WORDS = 3
BARE_SEPARATOR = re.compile(r"[\t|]|[,;][^\s\d]|\S {3,}\S")


def prose_length(lines: Sequence[str]) -> int:
    """The number of opening lines that are no part of the table. None of them is a row of data."""
    # A comma with a space after it is punctuation, unless the closing rows are typed that way.
    closing = [line for line in lines[-SAMPLE_SIZE:] if holds_data(line)][-3:]
    is_typed = most(re.search("[,;] ", line) for line in closing)
    has_value_cell = partial(_has_value_cell, is_typed=is_typed)
    start = _first(lines, has_value_cell)
    below = [line for line in lines[start : start + SAMPLE_SIZE] if line.strip()]
    if not most(map(has_value_cell, below), 0.8):  # names and numbers parted by spaces
        start = _first(lines, holds_data)
    if start == len(lines):
        return 0
    opening = [i for i in range(start) if lines[i].strip()]
    if len(opening) <= MOST_TITLE_LINES:
        return 0
    # The last line may be a header, however wordy, unless it ends as a sentence does.
    if not lines[opening[-1]].rstrip().endswith((".", ":")):
        opening.pop()
    return next((i + 1 for i in reversed(opening) if _is_sentence(lines[i])), 0)


def _first(lines: Sequence[str], is_data: Callable[[str], bool]) -> int:
    return next((i for i, line in enumerate(lines) if is_data(line)), len(lines))


def _has_value_cell(line: str, is_typed: bool) -> bool:
    cells = re.split(r"[\t;|,]" if is_typed else r"[\t|]|[,;](?! )", line.replace('"', ""))
    return any(map(is_value, cells)) or most(map(is_observation, split_words(line)), 0.6)


def _is_sentence(line: str) -> bool:
    return len(line.split()) >= FEWEST_WORDS and not BARE_SEPARATOR.search(line.strip())
