"""Sorting data into the cells of a chi-square test."""

import math
from collections import Counter
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ..display import format_value
from ..laws import is_discrete
from ..validation import Floats, integer, refuse
from .targets import (
    NEGLIGIBLE,
    ROUNDING,
    as_on_paper,
    cdf,
    cdf_limits,
    impossible,
    outcomes,
)

LEAST_EXPECTED = 5 - NEGLIGIBLE
MOST_CELLS = 10**6
MOST_OUTCOMES = 2000
OUTSIDE = "outside the support"


class Cell(NamedTuple):
    label: str
    observed: int
    expected: float


def cuts_on_paper(edges: Floats, closed: str) -> Floats:
    """The inner edges, nudged so that a value typed on one falls on its closed side.

    A value belongs to the cell below a cut when it is at most the cut.
    """
    widths = np.diff(edges)
    narrower = np.nan_to_num(np.minimum(widths[:-1], widths[1:]), posinf=0)
    inner = edges[1:-1]
    nudge = np.maximum(ROUNDING * abs(inner), 1e-12 * narrower) + np.finfo(float).tiny
    return np.asarray(inner - nudge if closed == "left" else inner + nudge)


def pooled(expected: Floats) -> list[int]:
    """Where each group starts, when neighbours are joined until every group expects 5."""
    starts, total = [0], 0.0
    for index, count in enumerate(expected):
        total += count
        if total >= LEAST_EXPECTED:
            starts.append(index + 1)
            total = 0.0
    return starts[:-1] or [0]  # what is left over joins the last group


def numeric_cells(data: Floats, law: Any, bins: Any, closed: str) -> list[Cell]:
    """Cells that cover the whole support, and one more for any data outside it."""
    n = len(data)
    x = as_on_paper(data, law)
    outside = impossible(x, law)
    low, high = map(float, law.support())
    if bins is not None and np.ndim(bins):
        given = _checked_edges(bins)
        inner = given[1:-1]
        low, high = min(low, given[0]), max(high, given[-1])
    elif is_discrete(law):
        inner, closed = _last_outcomes(law, bins, n), "right"
    else:
        inner = _quantiles(law, _cell_count(bins, n))
    edges = np.concatenate([[low], inner, [high]])

    cuts = cuts_on_paper(edges, closed)
    observed = np.bincount(np.searchsorted(cuts, x[~outside]), minlength=len(inner) + 1)
    below, up_to = cdf_limits(law, inner)
    # The nudge matters to the probabilities only where it carries a cut across a jump.
    nudged = cdf(law, cuts)
    exact = below if closed == "left" else up_to
    if closed == "left" and is_discrete(law):
        nudged = np.fmin(nudged, below)
    cumulative = np.where(abs(nudged - exact) > NEGLIGIBLE, nudged, exact)
    expected = n * np.maximum(np.diff(cumulative, prepend=0, append=1), 0)
    if len(inner) and expected[-1] == 0:  # 1 - cdf has lost a far tail
        expected[-1] = n * float(np.nan_to_num(law.sf(cuts[-1])))

    if bins is None:
        starts = pooled(expected)
        observed, expected = np.add.reduceat(observed, starts), np.add.reduceat(expected, starts)
        edges = np.append(edges[starts], high)
    if is_discrete(law) and not np.ndim(bins):
        labels = _outcome_labels(law, edges)
    else:
        labels = _interval_labels(edges, closed)
    cells = list(map(Cell, labels, observed.tolist(), expected.tolist()))
    return [*cells, Cell(OUTSIDE, int(outside.sum()), 0.0)] if outside.any() else cells


def labelled_cells(data: Any, law: Any) -> list[Cell]:
    """A cell for each label of a table, with rare neighbours pooled."""
    if isinstance(data, str) or not np.iterable(data):
        refuse("data", data, "be a list of outcomes")
    seen = Counter(data)
    n = seen.total()
    if not n:
        raise ValueError("data is empty: it must hold at least 1 value.")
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


def _cell_count(bins: Any, n: int) -> int:
    if bins is None:
        return max(1, min(n // 5, math.ceil(2 * n**0.4)))
    return integer("bins", bins, least=2, most=MOST_CELLS)


def _quantiles(law: Any, cells: int, slack: float = 0.0) -> Floats:
    return np.unique(np.asarray(law.ppf(np.arange(1, cells) / cells - slack), float))


def _last_outcomes(law: Any, bins: Any, n: int) -> Floats:
    """The greatest outcome of each cell but the last."""
    lasts = outcomes(law, MOST_OUTCOMES, rarest=1 / n) if bins is None else None
    if lasts is None:
        # The slack stops a cdf of 0.6, computed as 0.5999..., from taking one outcome more.
        lasts = _quantiles(law, _cell_count(bins, n), slack=1e-12)
    return lasts[np.asarray(law.sf(lasts)) > 1e-12]


def _checked_edges(bins: Any) -> Floats:
    try:
        edges = np.array(bins, dtype=float)
    except (TypeError, ValueError):
        refuse("bins", bins, "be a number of cells or a list of edges")
    if edges.ndim != 1 or len(edges) < 3 or not (edges[:-1] < edges[1:]).all():
        refuse("bins", bins, "list at least three edges, in increasing order")
    return edges


def _distinct_texts(values: Floats) -> list[str]:
    """The values to four digits, or as many more as it takes to tell them apart."""
    for digits in range(4, 18):
        texts = [format_value(value, digits) for value in values]
        if len(set(texts)) == len(set(values)):
            break
    return texts


def _interval_labels(edges: Floats, closed: str) -> list[str]:
    opening, closing = "[)" if closed == "left" else "(]"
    labels = [f"{opening}{a}, {b}{closing}" for a, b in pairwise(_distinct_texts(edges))]
    labels[0] = ("[" if np.isfinite(edges[0]) else "(") + labels[0][1:]
    labels[-1] = labels[-1][:-1] + ("]" if np.isfinite(edges[-1]) else ")")
    return labels


def _outcome_labels(law: Any, edges: Floats) -> list[str]:
    firsts = np.append(edges[0], law.ppf(np.minimum(law.cdf(edges[1:-1]) + 1e-12, 1)))
    texts = _distinct_texts(np.concatenate([firsts, edges[1:]]))

    def label(first: str, last: str) -> str:
        if last == "inf":
            return f"{first} or more"
        if first == "-inf":
            return f"{last} or less"
        return first if first == last else f"{first} to {last}"

    return list(map(label, texts[: len(firsts)], texts[len(firsts) :]))
