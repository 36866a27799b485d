"""Finding the rows that sum up a table, and telling them from a customer called Max."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, partial

import numpy as np

from ..validation import Floats
from .grid import SAMPLE_SIZE, Grid, Row, cell_at, filled, most
from .labels import (
    CATEGORY_WORDS,
    EVERYDAY_WORDS,
    STATISTICS,
    Label,
    find_labels,
    is_only_terms,
    is_phrase,
    statistic_in,
    words_of,
)
from .spellings import is_missing, is_number, is_value, rough_value

# Checking a figure takes a pass over its column, so only so many are checked.
LABELS_CHECKED = 100
ROWS_CHECKED = 3  # of those that share a label
FEWEST_ADDED = 3  # in 1, 2, 3 the last is the sum by chance


def find_summaries(grid: Grid, start: int, names: Row) -> list[Label]:
    """The summaries among the rows from `start` on. Each is a row from its `position` on."""
    labels, ordinary = find_labels(grid, start)
    found = []
    if labels and (ordinary or labels[0].position == 0):
        found = _Judge(grid, start, names, ordinary or [grid.rows[start]], labels).summaries()
    return found or _bare_total(grid.rows, start)


def _bare_total(rows: Sequence[Row], start: int) -> list[Label]:
    """The last row, if its first cell is unlike those above and another adds up its column."""
    last = len(rows) - 1
    above = [cell_at(row, 0) for row in rows[start : min(last, start + SAMPLE_SIZE)]]
    corner, *cells = map(str.strip, rows[last])
    is_odd = all(map(is_value, above)) and not is_value(corner) if corner else all(above)
    if is_odd and len(above) >= FEWEST_ADDED:
        for position, figure in enumerate(map(rough_value, cells), 1):
            if abs(figure) > 0 and math.isclose(
                figure, np.nansum(_numbers(rows, position)[start:last])
            ):
                return [Label(last, 0, corner)]
    return []


def _numbers(rows: Sequence[Row], position: int) -> Floats:
    return np.fromiter((rough_value(cell_at(row, position)) for row in rows), float)


class _Judge:
    """Weighs each label by its row's shape, its wording and its figures."""

    def __init__(
        self, grid: Grid, start: int, names: Row, ordinary: list[Row], labels: list[Label]
    ) -> None:
        self.rows, self.start, self.names, self.labels = grid.rows, start, names, labels
        columns = [[cell_at(row, p) for row in ordinary] for p in range(max(map(len, ordinary)))]
        # The columns that ordinary rows always fill, mostly fill, and mostly fill with values.
        self.full = {p for p, cells in enumerate(columns) if all(cells)}
        self.used = {p for p, cells in enumerate(columns) if most(cells)}
        self.valued = {p for p in self.used if most(map(is_value, filled(columns[p])), 0.7)}
        self.has_phrases = [any(map(is_phrase, cells)) for cells in columns]
        self.numeric = {p for p in self.valued if any(map(is_number, columns[p]))}
        self.is_varied = [len(set(cells)) > 2 for cells in columns]
        self.labelled = {label.row for label in labels}
        self.closing = len(self.rows)  # where the unbroken run of labelled rows at the end starts
        while self.closing - 1 in self.labelled:
            self.closing -= 1
        # The rows whose label only says which statistic it is, and of what.
        self.terms = {label.row for label in labels if self._has_only_terms(label)}
        self.numbers = cache(partial(_numbers, self.rows))

    def summaries(self) -> list[Label]:
        alike = defaultdict(list)
        for label in self.labels:
            alike[label.position, *words_of(label.text)].append(label)
        found = []
        for k, group in enumerate(reversed(alike.values())):
            is_summary = self._is_plain(group) or (
                k < LABELS_CHECKED and self._figures_agree(group)
            )
            for label in filter(self._has_figure, group):
                if self._stands_beside_data(label):
                    found.append(label)
                elif is_summary or self._is_out_of_shape(label):
                    found.append(label._replace(position=0))
        return sorted(self._with_followers({label.row: label for label in found}))

    def _with_followers(self, found: dict[int, Label]) -> Iterable[Label]:
        """A block of summaries may hold statistics whose names say less, such as Max or Q1."""
        labels = {label.row: label for label in self.labels}
        totals = [row for row, _, text in found.values() if statistic_in(text) == "total"]
        closing = max([self.closing, *totals])
        for label in sorted(found.values()):
            row, at = label.row + 1, labels[label.row].position
            while not label.position and row < len(self.rows) and row not in found:
                text = cell_at(self.rows[row], at)
                is_word = text[:1].isalpha() and not is_value(text)
                is_misplaced = is_word and at in self.valued and len(self.valued) > 1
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
        if label.text.endswith((":", "=")) or any(cell.startswith("=") for cell in row):
            return True
        if label.position in self.valued:  # "out of range" there is a bad cell, to be reported
            first, *others = words_of(label.text)
            is_bare = not others and first != "error"
            return is_bare or label.row in self.terms or first in STATISTICS.keys() - EVERYDAY_WORDS
        blanks = [position for position in self.full if not cell_at(row, position)]
        return bool(blanks) and (min(blanks) < label.position or label.row in self.terms)

    def _is_plain(self, group: list[Label]) -> bool:
        """Whether the words can only mean a summary. A label that recurs may be a category."""
        row, position, text = group[0]
        words, is_in_use = words_of(text), position in self.full
        if "subtotal" in "".join(words):
            return True
        if len(group) > 1:
            return words == ["total"] and is_in_use and self.is_varied[position]
        if text.casefold() in CATEGORY_WORDS and is_in_use and self._looks_like_data(group[0]):
            return False
        if self._follows_figures(position):  # a remark, such as "total failure"
            return row in self.terms and row >= self.closing
        # "Mean repair time" among names, which would be written as "Mean Street" is.
        is_odd_phrase = is_in_use and is_phrase(text) and not self.has_phrases[position]
        return row in self.terms or (is_odd_phrase and words[0] in STATISTICS.keys() - {"all"})

    def _looks_like_data(self, label: Label) -> bool:
        """Whether the row has its own name or date, or is not placed as a summary is."""
        row, position, _ = label
        if self._filled(row, self.full - self.numeric - {position}):
            return True
        return row < self.closing or self._follows_figures(position)

    def _follows_figures(self, position: int) -> bool:
        return position > max(self.numeric, default=position)

    def _has_only_terms(self, label: Label) -> bool:
        row, position, text = label
        words = words_of(text)
        above = words_of(cell_at(self.rows[row - 1], position)) if row > self.start else []
        others = " ".join(name for p, name in enumerate(self.names) if p != position)
        # A spreadsheet writes "Monday Total" under Monday's rows.
        return words == [*above, "total"] or is_only_terms(words, set(words_of(others)))

    def _figures_agree(self, group: list[Label]) -> bool:
        """One agreement in the middle of a table may be chance, so it needs company."""
        row, _, text = group[0]
        word = statistic_in(text)
        has_company = len(group) > 1 or not self.labelled.isdisjoint((row - 1, row + 1))
        if not (has_company or row >= self.closing or row in self.terms or word == "total"):
            return False
        is_ambiguous = word in EVERYDAY_WORDS or text.casefold() in CATEGORY_WORDS
        if is_ambiguous and self._are_entries(group):
            return False
        # A name such as Max must agree in every column, and any other label in one.
        enough = all if is_ambiguous else any
        # The other labelled rows may all be summaries, or only those that are plainly so.
        return all(
            (figures := self._filled(label.row, self.numeric))
            and any(
                enough(self._agrees(label, position, others) for position in figures)
                for others in (self.labelled, self.terms)
            )
            for label in group[:ROWS_CHECKED]
        )

    def _are_entries(self, group: list[Label]) -> bool:
        """Whether the rows stand where no summary would, or have a name or date of their own."""
        rows, position = {label.row for label in group}, group[0].position
        opens_table = self.start in rows and self.start not in self.terms
        if opens_table or any(row + 1 in rows for row in rows):
            return True
        if self._follows_figures(position) and min(rows) < self.closing:
            return True
        # A summary of one shop may repeat the shop's name from the row above.
        return any(
            cell_at(self.rows[label.row], p) != cell_at(self.rows[label.row - 1], p)
            for label in group[:ROWS_CHECKED]
            for p in self._filled(label.row, self.full - self.numeric - {position})
        )

    def _filled(self, row: int, positions: set[int]) -> list[int]:
        """The positions at which the row has more than a filler, such as a dash or "all"."""
        cells = {p: cell_at(self.rows[row], p) for p in positions}
        return [p for p, c in cells.items() if c and not is_missing(c) and c.casefold() != "all"]

    def _agrees(self, label: Label, position: int, others: set[int]) -> bool:
        """Whether the cell is the statistic of the whole column, or of the run of rows above."""
        cell = cell_at(self.rows[label.row], position)
        figure = rough_value(cell)
        if math.isnan(figure):
            return False
        decimals = len(re.split("[.,]", cell)[-1]) if re.search("[.,]", cell) else 0
        may_be_rounded = decimals > 0 or label.row in self.terms
        tolerance = max(0.51 * 10.0**-decimals * may_be_rounded, 1e-9 * abs(figure))
        end = label.row
        while end - 1 in others:
            end -= 1
        begin = end
        while begin > self.start and begin - 1 not in others:
            begin -= 1
        column, word = self.numbers(position).copy(), statistic_in(label.text)
        column[: self.start] = column[[label.row, *others]] = np.nan
        statistic, fewest = STATISTICS[word], 1 if word == "total" else 2
        parts = (part[np.isfinite(part)] for part in (column[begin:end], column))
        expected = (x for values in parts if len(values) >= fewest for x in statistic(values))
        return any(abs(x - figure) <= tolerance for x in expected)
