"""The names of the cells of a chi-square test."""

from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..display import format_value
from ..validation import Floats


def interval_labels(edges: Floats, upward: NDArray[np.bool_]) -> list[str]:
    """``upward`` tells of each inner edge whether it belongs to the cell above it."""
    has_start = [np.isfinite(edges[0]), *upward]
    has_end = [*~upward, np.isfinite(edges[-1])]
    return [
        a if a == b and start and end else f"{'[' if start else '('}{a}, {b}{']' if end else ')'}"
        for (a, b), start, end in zip(
            pairwise(_distinct_texts(edges)), has_start, has_end, strict=True
        )
    ]


def outcome_labels(law: Any, edges: Floats) -> list[str]:
    """For the cells of a discrete law, whose inner edges are the last outcomes of their cells."""
    firsts = np.append(edges[0], _next_outcomes(law, edges[1:-1]))
    texts = _distinct_texts(np.concatenate([firsts, edges[1:]]))

    def label(first: str, last: str) -> str:
        if last == "inf":
            return f"{first} or more"
        if first == "-inf":
            return f"{last} or less"
        return first if first == last else f"{first} to {last}"

    return list(map(label, texts[: len(firsts)], texts[len(firsts) :]))


def _next_outcomes(law: Any, outcomes: Floats) -> Floats:
    # Some versions of SciPy do not notice a small step past a level of the cdf.
    levels, following = law.cdf(outcomes), outcomes.copy()
    for step in 10.0 ** np.arange(-12, 0):
        if (stuck := following <= outcomes).any():
            following[stuck] = law.ppf(np.minimum(levels[stuck] + step, 1))
    return following


def _distinct_texts(values: Floats) -> list[str]:
    """The values to four digits, or as many more as it takes to tell them apart."""
    for digits in range(4, 18):
        texts = [format_value(value, digits) for value in values]
        if len(set(texts)) == len(set(values)):
            break
    return texts
