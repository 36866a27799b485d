"""Counts that a user has sorted into cells, and the expected values that go with them."""

import reprlib
from collections import Counter
from collections.abc import Callable, Hashable
from typing import Any

import numpy as np

from ..display import counted
from ..intake import in_order_of, labels_of, numbers
from ..validation import Floats, refuse, warn
from .conclusion import rounded


def paired(observed: Any, expected: Any) -> tuple[list[str], Floats, Floats]:
    """The cells' names, their counts and their expected values, by label if both have labels."""
    seen, labels = labels_of(observed), labels_of(expected)
    seen, labels = seen or _row_numbers(observed, labels), labels or _row_numbers(expected, seen)
    counts = numbers("observed", in_order_of(None, "observed", observed))
    given = numbers("expected", in_order_of(None, "expected", expected))
    if (counts < 0).any() or not np.allclose(counts, counts.round(), 1e-12) or not counts.any():
        refuse("observed", observed, "hold counts: whole, not negative and not all zero")
    if seen is not None and labels is not None:
        counts = _by_label(seen, counts, labels)
    elif (seen or labels) and len(counts) != len(given):
        raise ValueError(
            f"observed has {counted(len(counts), 'cell')} and expected has {len(given):,}, but "
            "only one of them has labels. Give both as dictionaries, so that a cell that was never "
            "observed can count 0."
        )
    if len(counts) < 2:
        raise ValueError("observed has only 1: it must hold at least 2 values.")
    if len(given) != len(counts) or (given < 0).any():
        refuse("expected", expected, f"hold {len(counts)} numbers, one per cell, none negative")
    if seen is not None and labels is None and np.ptp(given) and _in_no_order(observed, seen):
        warn(
            f"observed is in the order {reprlib.repr(seen)}, and expected has no labels, so they "
            "are paired by place. To pair them by label, give expected as a dictionary."
        )
    names = labels or seen or range(1, len(counts) + 1)
    return [str(name) for name in names], counts.round(), given


def _row_numbers(values: Any, other: list[Hashable] | None) -> list[Hashable] | None:
    """The index 0, 1, 2, ... of a Series, if the other side's labels show that it is meant."""
    is_series = hasattr(getattr(values, "index", None), "tolist")
    return list(values.index) if is_series and other and 0 in other else None


def _by_label(seen: list[Hashable], counts: Floats, labels: list[Hashable]) -> Floats:
    for name, own in ("observed", seen), ("expected", labels):
        if repeated := [label for label, times in Counter(own).items() if times > 1]:
            raise ValueError(f"{name} has the label {repeated[0]!r} twice: give each cell once.")
    tally = dict(zip(seen, counts, strict=True))
    ordered = np.array([tally.pop(label, 0.0) for label in labels])
    if unknown := [label for label, count in tally.items() if count]:
        raise ValueError(
            f"observed has the labels {reprlib.repr(unknown)}, which are not among those of "
            f"expected, {reprlib.repr(labels)}. Give an expected value for each, or pass plain "
            "lists to have the cells paired by their places."
        )
    return ordered


def _in_no_order(observed: Any, labels: list[Any]) -> bool:
    """Whether the data chose the order, as they do for a Counter and for value_counts()."""
    if not isinstance(observed, Counter) and getattr(observed, "name", None) != "count":
        return False
    if getattr(getattr(observed, "index", None), "is_monotonic_increasing", False):
        return False
    try:
        return labels != sorted(labels)
    except TypeError:
        return True


def expected_counts(
    given: Floats, n: int, rejects: Callable[[Floats], bool]
) -> tuple[Floats, list[str]]:
    """Expected counts, allowing for a book's rounding and for a small tail left off the end."""
    total = given.sum()
    whole = 1 if abs(total - 1) < abs(total - n) else n
    missing = whole - total
    decimals = next((d for d in range(7) if (given == given.round(d)).all()), 9)
    shared = n * given / total if total else given
    first, last = (given * (n / whole) for _ in range(2))
    first[0] += missing * n / whole
    last[-1] += missing * n / whole

    if abs(missing) <= max(min(len(given) * 10.0**-decimals / 2, 0.02 * whole), 1e-7 * whole):
        kept = given if whole == n else shared
        if missing <= 0 or not np.ptp(given) or not rejects(kept) or rejects(first) & rejects(last):
            return kept, []
    elif 0 < missing <= 0.01 * whole:
        if not np.ptp(given):
            return shared, [f"The missing {rounded(missing)} was shared equally among the cells."]
        if rejects(first) == rejects(last) == rejects(shared):
            return last, [f"The missing {rounded(missing)} was added to the last cell."]
    else:
        raise ValueError(
            f"expected sums to {total:.6g}: it must sum to 1 (probabilities) or to the {n:,} "
            "observed (counts). If the distribution has a tail beyond an end cell, add it to that "
            "cell."
        )
    raise ValueError(
        f"expected sums to {total:.6g}, and the verdict depends on where the missing "
        f"{rounded(missing)} belongs. If it is a tail or a cell that was left out, add it there. "
        "If the values were rounded, give more digits."
    )
