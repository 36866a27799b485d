"""Numbers that come with labels, as in a dictionary or a pandas Series, are paired by label."""

import reprlib
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from ..validation import warn


def labels_of(values: Any) -> list[Hashable] | None:
    """A dictionary's keys or a Series' index; None if the values have only their places."""
    if isinstance(values, Mapping):
        return list(values)
    index: Any = getattr(values, "index", None)
    if not hasattr(index, "tolist"):
        return None
    labels: list[Hashable] = index.tolist()
    return None if _may_be_row_numbers(values) and labels == list(range(len(labels))) else labels


def _may_be_row_numbers(values: Any) -> bool:
    """pandas numbers the rows itself, and they keep their numbers when filtered or sorted."""
    if isinstance(values, Mapping) or values.index.name is not None:
        return False
    is_tally = values.ndim == 1 and values.name in ("count", "proportion")  # from value_counts
    return values.index.dtype.kind in "iu" and not is_tally


def one_for_each(outcomes: Sequence[Hashable], name: str, weights: Any) -> Any:
    """Weights in the order of their outcomes. An outcome that their labels lack weighs 0."""
    labels = labels_of(weights)
    if labels is None:
        return weights
    known = set(outcomes)
    if len(known) == len(outcomes) and len(known.intersection(labels)) == len(labels):
        bare = np.asarray(_bare(weights))
        given = dict(zip(labels, bare, strict=True))
        return np.array([given.get(outcome, 0) for outcome in outcomes], bare.dtype)
    if _may_be_row_numbers(weights):
        return weights
    if known.isdisjoint(labels) and len(labels) == len(outcomes):
        warn(
            f"The labels of {name}, {reprlib.repr(labels)}, are not the outcomes, so the two are "
            f"paired by their places. If that is meant, pass {name} as a plain list."
        )
        return _bare(weights)
    return in_order_of(outcomes, name, weights)


def in_label_order(values: Any) -> Any:
    """Counts whose labels are intervals or numbers, from the lowest label to the highest."""
    labels = labels_of(values)
    if labels is None or _may_be_row_numbers(values):
        return values
    starts = np.array([getattr(label, "left", label) for label in labels])
    return (
        np.asarray(_bare(values))[starts.argsort()] if starts.dtype.kind in "iuf" else _bare(values)
    )


def _bare(values: Any) -> Any:
    return list(values.values()) if isinstance(values, Mapping) else values


def in_order_of(labels: Sequence[Hashable] | None, name: str, values: Any) -> Any:
    """The values without their labels: in the order of ``labels``, if both sides have them."""
    own, bare = labels_of(values), _bare(values)
    if own is None or labels is None or own == list(labels):
        return bare
    place = {label: i for i, label in enumerate(own)}
    if len(place) < len(own) or len(labels) != len(own) or set(labels) != set(own):
        raise ValueError(
            f"{name} has the labels {reprlib.repr(own)}, which do not pair off with "
            f"{reprlib.repr(list(labels))}. Give one entry for each, or pass a plain list to have "
            "the entries paired by their places."
        )
    return np.asarray(bare)[[place[label] for label in labels]]
