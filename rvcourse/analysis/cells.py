"""Sorting data into the cells of a chi-square test."""

import math
from collections import Counter
from collections.abc import Mapping
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ..intake import labels_of
from ..validation import Floats, refuse
from .cell_edges import edges_for, has_outcome_cells
from .cell_labels import interval_labels, outcome_labels
from .hypothesis import TOLERATED_SHIFT, Hypothesis
from .targets import NEGLIGIBLE, impossible

LEAST_EXPECTED = 5 - NEGLIGIBLE
OUTSIDE = "outside the support"


class Cell(NamedTuple):
    label: str
    observed: int
    expected: float


def pooled(expected: Floats) -> list[int]:
    """Where each group starts, when neighbours are joined until every group expects 5."""
    starts, total = [0], 0.0
    for index, count in enumerate(expected):
        total += count
        if total >= LEAST_EXPECTED:
            starts.append(index + 1)
            total = 0.0
    return starts[:-1] or [0]  # what is left over joins the last group


def numeric_cells(hypothesis: Hypothesis, bins: Any, closed: str) -> list[Cell]:
    """Cells that cover the whole support, and one more for any data outside it."""
    law, x, n = hypothesis.law, hypothesis.x, len(hypothesis.x)
    edges = edges_for(law, n, bins, closed)
    outside = impossible(x, law)
    expected = n * edges.chances(law)
    observed = np.bincount(edges.places(x[~outside]), minlength=len(expected))
    if bins is None:
        starts = pooled(expected)
        observed, expected = np.add.reduceat(observed, starts), np.add.reduceat(expected, starts)
        edges = edges.joined(starts)
    if has_outcome_cells(law, bins):
        labels = outcome_labels(law, edges.points)
    else:
        labels = interval_labels(edges.points, edges.upward)
    cells = list(map(Cell, labels, observed.tolist(), expected.tolist()))
    return [*cells, Cell(OUTSIDE, int(outside.sum()), 0.0)] if outside.any() else cells


def shifts_the_sum(exact: Floats, recorded: Floats, n: int, dimension: int = 1) -> bool:
    """Whether chi-square would be inflated, if cells with these chances got those instead.

    There are n tuples, and each axis has the same cells.
    """
    possible = exact > 0
    if recorded[~possible].any():
        return True
    inflation = n * (np.sum(recorded[possible] ** 2 / exact[possible]) ** dimension - 1)
    sd = math.sqrt(2 * max(1, int(possible.sum()) ** dimension - 1))
    # The sum's upper tail is long, so it bears a smaller shift than a distance between cdfs.
    return bool(inflation > TOLERATED_SHIFT / 3 * sd)


def labelled_cells(data: Any, law: Any) -> list[Cell]:
    """A cell for each label of a table, with rare neighbours pooled."""
    seen = _label_counts(data, law)
    n = seen.total()
    chances: dict[Any, float] = {}
    for label, chance in zip(law.values, law.probabilities, strict=True):
        if chance > 0:
            chances[label] = chances.get(label, 0.0) + float(chance)
    labels = list(chances)
    starts = pooled(n * np.array(list(chances.values())))
    groups = [labels[start:end] for start, end in pairwise([*starts, len(labels)])]
    cells = [
        Cell(
            ", ".join(map(str, group)),
            sum(seen[v] for v in group),
            n * sum(chances[v] for v in group),
        )
        for group in groups
    ]
    strays = n - sum(cell.observed for cell in cells)
    return [*cells, Cell(OUTSIDE, strays, 0.0)] if strays else cells


def _label_counts(data: Any, law: Any) -> Counter[Any]:
    if isinstance(data, str) or not np.iterable(data):
        refuse("data", data, "be a list of outcomes")
    if not isinstance(data, Mapping):
        index, data = labels_of(data), [label for label in data if label is not np.ma.masked]
        if index and set(index) <= set(law.values) and set(law.values).isdisjoint(data):
            raise ValueError("data holds a count for each label: use chi_square_counts.")
    seen = Counter(data)
    if not seen.total():
        raise ValueError("data is empty: it must hold at least 1 value.")
    for label in seen.keys() - set(law.values):
        if label is None or (not isinstance(label, str) and str(label) in ("nan", "<NA>")):
            raise ValueError(
                f"data holds the missing value {label}. Leave those out, in pandas with dropna()."
            )
    return seen
