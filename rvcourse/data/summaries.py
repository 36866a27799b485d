"""Finding the rows that sum up a table, and telling them from a customer called Max."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import chain, islice, product
from typing import NamedTuple

import numpy as np

from ..validation import Floats
from .delimiters import SPACES
from .grid import Grid, Row, cell_at, filled, most, sample
from .packed import in_blocks
from .spellings import is_missing, is_quantity, is_unit, is_value, name_key, rough_value

Statistic = Callable[[Floats], Sequence[float]]

_STATISTICS: dict[str, Statistic] = {
    "total totals subtotal subtotals sum summe gesamt zwischensumme somme suma totale totaal "
    "合計 合计 小計 小计 итого всего": lambda x: [x.sum(), len(x)],
    "mean average averages avg mittelwert durchschnitt moyenne promedio 平均 среднее": (
        lambda x: [x.mean()]
    ),
    "median": lambda x: [float(np.median(x))],
    "min minimum": lambda x: [x.min()],
    "max maximum": lambda x: [x.max()],
    "range": lambda x: [np.ptp(x)],
    "count n number": lambda x: [len(x)],
    "variance var": lambda x: [x.var(), x.var(ddof=1)],
    "sd std stdev stddev stdevp deviation": lambda x: [x.std(), x.std(ddof=1)],
    "se sem stderr error": lambda x: [x.std(ddof=1) / math.sqrt(len(x))],
    "mode skew skewness kurtosis quartile percentile iqr cv ci": lambda x: [],
    "overall all": lambda x: [x.sum(), x.mean()],
}
STATISTICS = {word: formula for words, formula in _STATISTICS.items() for word in words.split()}
EVERYDAY_WORDS = {
    "max",
    "min",
    "range",
    "n",
    "var",
    "se",
    "sem",
    "error",
    "mode",
    "cv",
    "ci",
    "all",
    "number",
}
QUALIFIERS = {
    *("grand", "sub", "running", "sample", "standard", "st", "dev", "daily", "weekly"),
    *("of", "the", "for", "per", "in", "time", "times", "value", "values", "wait"),
    *("waiting", "service"),
}
LETTERS = re.compile(r"[^\W\d_]+")
UNITS = re.compile(r"\(.*?\)|\[.*?\]|(?<=\d) ?min\b")
ABBREVIATED_SD = re.compile(r"\b(?:st\.? ?dev|s\.d)\b")
ROWS_CHECKED = 3  # of those that share a label


class Label(NamedTuple):
    """A cell that names a statistic."""

    row: int
    position: int
    text: str


def find_summaries(grid: Grid, start: int, names: Row) -> list[Label]:
    """The summaries among the rows from `start` on. Each is a row from its `position` on."""
    some_rows = sample(grid.rows, start)
    common = {
        cell
        for cell in set(chain.from_iterable(some_rows))
        if _statistic(cell) and sum(cell in row for row in some_rows) > max(1, len(some_rows) / 2)
    }
    labels = list(_labels(grid, start, common))
    ordinary = [row for row in some_rows if not any(_statistic(cell) for cell in set(row) - common)]
    if not labels or not (ordinary or labels[0].position == 0):
        return []
    return _Judge(grid, start, names, ordinary or some_rows, labels).summaries()


def names_statistic(row: Row) -> bool:
    return any(map(_statistic, row))


def _words(text: str) -> list[str]:
    return LETTERS.findall(UNITS.sub(" ", ABBREVIATED_SD.sub("sd", name_key(text))))


@lru_cache(maxsize=4096)
def _statistic(cell: str) -> str | None:
    """The first word in the cell that names a statistic."""
    if is_missing(cell) or is_quantity(cell):
        return None
    return next((word for word in _words(cell) if word in STATISTICS), None)


def _is_phrase(text: str) -> bool:
    """Whether there are several words, and no capital after the first."""
    _, *others = UNITS.sub("", text).split() or [""]
    return " ".join(others).islower()


def _labels(grid: Grid, start: int, common: set[str]) -> Iterator[Label]:
    for block in in_blocks(islice(grid.rows, start, None)):
        words = LETTERS.findall(" ".join(chain.from_iterable(block)).casefold())
        if not {*STATISTICS, "dev", "s"}.isdisjoint(words):
            for index, row in enumerate(block, start):
                cells = _joined(row) if grid.delimiter == SPACES else row
                for position, cell in enumerate(cells):
                    if cell not in common and LETTERS.search(cell) and _statistic(cell):
                        yield Label(index, position, cell.strip())
                        break
        start += len(block)


def _joined(row: Row) -> list[str]:
    """The row with its words in one cell again, after a split at spaces."""
    first = next((i for i, cell in enumerate(row) if not is_value(cell)), len(row))
    return [*row[:first], " ".join(cell for cell in row[first:] if not is_value(cell))]


class _Judge:
    """Weighs each label by its row's shape, its wording and its figures."""

    def __init__(
        self, grid: Grid, start: int, names: Row, ordinary: list[Row], labels: list[Label]
    ) -> None:
        self.rows, self.start, self.names, self.labels = grid.rows, start, names, labels
        columns = [[cell_at(row, p) for row in ordinary] for p in range(max(map(len, ordinary)))]
        self.full = {p for p, cells in enumerate(columns) if all(cells)}
        self.used = {p for p, cells in enumerate(columns) if most(cells)}
        self.valued = {p for p in self.used if most(map(is_value, filled(columns[p])), 0.7)}
        self.has_phrases = [any(map(_is_phrase, cells)) for cells in columns]
        self.is_varied = [len(set(cells)) > 2 for cells in columns]
        self.labelled = {label.row for label in labels}
        self.closing = len(self.rows)  # where the unbroken run of labelled rows at the end starts
        while self.closing - 1 in self.labelled:
            self.closing -= 1
        self.terms = {label.row for label in labels if self._is_only_terms(label)}
        self.numbers = cache(self._numbers)

    def summaries(self) -> list[Label]:
        alike = defaultdict(list)
        for label in self.labels:
            alike[label.position, label.text.casefold()].append(label)
        found = []
        for group in alike.values():
            is_summary = self._is_plain(group) or self._figures_agree(group)
            for label in filter(self._has_figure, group):
                if self._stands_beside_data(label):
                    found.append(label)
                elif is_summary or self._is_out_of_shape(label):
                    found.append(label._replace(position=0))
        return sorted(self._with_followers({label.row: label for label in found}))

    def _with_followers(self, found: dict[int, Label]) -> Iterable[Label]:
        """A block of summaries may hold statistics whose names say less, such as Max or Q1."""
        labels = {label.row: label for label in self.labels}
        totals = [row for row, _, text in found.values() if _statistic(text) == "total"]
        closing = max([self.closing, *totals])
        for label in sorted(found.values()):
            row, at = label.row + 1, labels[label.row].position
            while not label.position and row < len(self.rows) and row not in found:
                text = cell_at(self.rows[row], at)
                is_misplaced = (
                    at in self.valued
                    and text[:1].isalpha()
                    and not is_value(text)
                    and len(self.valued) > 1
                )
                follower = Label(row, 0, labels[row].text if row in labels else text)
                if not (label.row >= closing or (is_misplaced and self._has_figure(follower))):
                    break
                found[row] = follower
                row += 1
        return found.values()

    def _has_figure(self, label: Label) -> bool:
        """A row of labels alone has its figures below it, and must not leave them as data."""
        is_last = label.row == len(self.rows) - 1
        return is_last or any(re.search(r"\d|^=", cell) for cell in self.rows[label.row])

    def _stands_beside_data(self, label: Label) -> bool:
        """Whether this is a note in the margin, as in "3.1, , Mean, 5.2"."""
        row = self.rows[label.row]
        if label.position <= max(self.used, default=0) or not filled(row[: label.position]):
            return False
        return bool(filled(row[label.position + 1 :]) or re.search(r"\d", label.text))

    def _is_out_of_shape(self, label: Label) -> bool:
        row = self.rows[label.row]
        if label.text.endswith((":", "=")):
            return True
        if label.position in self.valued:  # "out of range" there is a bad cell, to be reported
            first, *others = _words(label.text)
            is_bare = not others and first != "error"
            return is_bare or label.row in self.terms or first in STATISTICS.keys() - EVERYDAY_WORDS
        blanks = [position for position in self.full if not cell_at(row, position)]
        return bool(blanks) and (min(blanks) < label.position or label.row in self.terms)

    def _is_plain(self, group: list[Label]) -> bool:
        """Whether the words can only mean a summary. A label that recurs may be a category."""
        row, position, text = group[0]
        words, is_in_use = _words(text), position in self.full
        if "subtotal" in "".join(words):
            return True
        if len(group) > 1:
            return words == ["total"] and is_in_use and self.is_varied[position]
        # "Mean repair time" among names, which would be written as "Mean Street" is.
        is_odd_phrase = is_in_use and _is_phrase(text) and not self.has_phrases[position]
        return row in self.terms or (is_odd_phrase and words[0] in STATISTICS.keys() - {"all"})

    def _is_only_terms(self, label: Label) -> bool:
        row, position, text = label
        words = _words(text)
        if all(word in EVERYDAY_WORDS for word in words):
            return False
        known = {w for p, name in enumerate(self.names) if p != position for w in _words(name)}
        above = _words(cell_at(self.rows[row - 1], position)) if row > self.start else []
        if words == [*above, "total"]:  # "Monday Total", under Monday's rows
            return True
        return all(w in STATISTICS or w in QUALIFIERS or w in known or is_unit(w) for w in words)

    def _figures_agree(self, group: list[Label]) -> bool:
        """One agreement in the middle of a table may be chance, so it needs company."""
        row, _, text = group[0]
        has_company = len(group) > 1 or not self.labelled.isdisjoint((row - 1, row + 1))
        if not (has_company or row >= self.closing or _statistic(text) == "total"):
            return False
        # The other labelled rows may all be summaries, or only those that are plainly so.
        return all(
            any(
                self._agrees(label, *way)
                for way in product(self.valued, (self.labelled, self.terms))
            )
            for label in group[:ROWS_CHECKED]
        )

    def _agrees(self, label: Label, position: int, others: set[int]) -> bool:
        """Whether the cell is the statistic of the whole column, or of the run of rows above."""
        cell = cell_at(self.rows[label.row], position)
        figure = rough_value(cell)
        if math.isnan(figure):
            return False
        decimals = len(re.split("[.,]", cell)[-1]) if re.search("[.,]", cell) else 0
        tolerance = max(0.51 * 10.0**-decimals if decimals else 0, 1e-9 * abs(figure))
        end = label.row
        while end - 1 in others:
            end -= 1
        begin = end
        while begin > self.start and begin - 1 not in others:
            begin -= 1
        column, word = self.numbers(position).copy(), _statistic(label.text) or ""
        column[[label.row, *others]] = np.nan
        statistic, fewest = STATISTICS[word], 1 if word == "total" else 2
        for part in (column[begin:end], column):
            values = part[np.isfinite(part)]
            if len(values) >= fewest and any(
                abs(x - figure) <= tolerance for x in statistic(values)
            ):
                return True
        return False

    def _numbers(self, position: int) -> Floats:
        values = np.fromiter((rough_value(cell_at(row, position)) for row in self.rows), float)
        values[: self.start] = np.nan
        return values
