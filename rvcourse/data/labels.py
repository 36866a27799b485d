"""Cells that name a statistic, and so may be the label of a summary."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice
from statistics import mode
from typing import NamedTuple

import numpy as np

from ..validation import Floats
from .delimiters import SPACES
from .grid import Grid, Row, sample
from .packed import in_blocks
from .spellings import is_missing, is_quantity, is_unit, is_value, name_key

Statistic = Callable[[Floats], Sequence[float]]

_STATISTICS: dict[str, Statistic] = {
    "total totals subtotal subtotals sum summe gesamt zwischensumme somme suma soma totale totaal "
    "tot 合計 合计 小計 小计 итого всего": lambda x: [x.sum(), len(x)],
    "mean average averages avg mittel mittelwert durchschnitt moyenne promedio média "
    "平均 среднее": lambda x: [x.mean()],
    "median": lambda x: [float(np.median(x))],
    "min minimum shortest": lambda x: [x.min()],
    "max maximum longest": lambda x: [x.max()],
    "range": lambda x: [np.ptp(x)],
    "count n number": lambda x: [len(x)],
    "variance var": lambda x: [x.var(), x.var(ddof=1)],
    "sd std stdev stddev stdevp deviation": lambda x: [x.std(), x.std(ddof=1)],
    "se sem stderr error": lambda x: [x.std(ddof=1) / math.sqrt(len(x))],
    "mode skew skewness kurtosis quartile percentile iqr cv ci": lambda x: [],
    "σ": lambda x: [x.sum(), x.std(), x.std(ddof=1)],  # or Σ, as case is ignored
    "overall all": lambda x: [x.sum(), x.mean()],
}
STATISTICS = {word: formula for words, formula in _STATISTICS.items() for word in words.split()}
# These are also names, codes and ordinary words.
EVERYDAY_WORDS = {
    *("max", "min", "range", "n", "var", "se", "sem", "error", "mode", "cv", "ci", "all", "number"),
    *("tot", "mittel", "média", "shortest", "longest"),
}
# These also serve as a rating, a state or a kind of entry.
CATEGORY_WORDS = {"average", "sd", "std", "count"}
MEASURES = {"time", "times", "value", "values", "wait", "waiting"}
QUALIFIERS = {
    *("grand", "sub", "running", "sample", "standard", "dev", "daily", "weekly", "service"),
    *("of", "the", "for", "per", "in"),
}
LETTERS = re.compile(r"[^\W\d_]+")
NO_DIGITS = str.maketrans("0123456789", " " * 10)
UNITS = re.compile(r"\(.*?\)|\[.*?\]|(?<=\d) ?min\b")
ABBREVIATED_SD = re.compile(r"s(?:t\.? ?dev|\.d)\b")


class Label(NamedTuple):
    row: int
    position: int
    text: str


def find_labels(grid: Grid, start: int) -> tuple[list[Label], list[Row]]:
    """The first label of each row from `start` on, and a sample of the rows that have none."""
    some_rows = sample(grid.rows, start)
    width = mode(map(len, some_rows))

    def named(row: Row) -> Iterator[tuple[int, str]]:
        was_split = grid.delimiter == SPACES and len(row) > width
        for position, cell in enumerate(_joined(row) if was_split else row):
            if LETTERS.search(cell) and statistic_in(cell):
                yield position, cell.strip()

    # A word that most of a column has, such as the unit "min", labels nothing.
    uses = Counter((at, statistic_in(cell)) for row in some_rows for at, cell in named(row))
    common = {use for use, count in uses.items() if count > max(1, len(some_rows) / 2)}

    def label_of(row: Row) -> tuple[int, str] | None:
        return next(((at, c) for at, c in named(row) if (at, statistic_in(c)) not in common), None)

    labels: list[Label] = []
    for block in in_blocks(islice(grid.rows, start, None)):
        if _mentions_statistic(" ".join(chain.from_iterable(block))):  # most blocks do not
            labels += [Label(i, *at) for i, row in enumerate(block, start) if (at := label_of(row))]
        start += len(block)
    return labels, [row for row in some_rows if not label_of(row)]


def _mentions_statistic(text: str) -> bool:
    """A quick look at many cells at once. Without their digits, few of them differ."""
    words = " ".join({*text.translate(NO_DIGITS).casefold().split()})
    return not STATISTICS.keys().isdisjoint(LETTERS.findall(ABBREVIATED_SD.sub("sd", words)))


def words_of(text: str) -> list[str]:
    return LETTERS.findall(UNITS.sub(" ", ABBREVIATED_SD.sub("sd", name_key(text))))


@lru_cache(maxsize=4096)
def statistic_in(cell: str) -> str:
    """The first word in the cell that names a statistic, if any does."""
    if is_missing(cell) or is_quantity(cell):
        return ""
    return next((word for word in words_of(cell) if word in STATISTICS), "")


def is_only_terms(words: list[str], measured: set[str]) -> bool:
    """Whether the words say only which statistic it is, and of what: "Max wait" but not "Max M"."""
    subjects = MEASURES | measured
    if all(w in EVERYDAY_WORDS for w in words if w in STATISTICS) and subjects.isdisjoint(words):
        return False
    return all(w in STATISTICS or w in QUALIFIERS or w in subjects or is_unit(w) for w in words)


def is_phrase(text: str) -> bool:
    """Whether there are several words, and no capital after the first."""
    return " ".join(UNITS.sub("", text).split()[1:]).islower()


def _joined(row: Row) -> list[str]:
    """The row with its words in one cell again, after a split at spaces."""
    first = next((i for i, cell in enumerate(row) if not is_value(cell)), len(row))
    return [*row[:first], " ".join(cell for cell in row[first:] if not is_value(cell))]
