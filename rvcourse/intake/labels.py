"""Numbers that come with labels, as in a dictionary or a pandas Series, are paired by label."""

import reprlib
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np


def labels_of(values: Any) -> list[Hashable] | None:
    """A dictionary's keys or a Series' index; None if the values have only their places."""
    if isinstance(values, Mapping):
        return list(values)
    index: Any = getattr(values, "index", None)
    if not hasattr(index, "tolist"):
        return None
    labels: list[Hashable] = index.tolist()
    # pandas numbers the rows itself when it is given no labels.
    return None if type(index).__name__ == "RangeIndex" and index.name is None else labels


def in_order_of(labels: Sequence[Hashable] | None, name: str, values: Any) -> Any:
    """The values without their labels: in the order of ``labels``, if both sides have them."""
    own = labels_of(values)
    bare = list(values.values()) if isinstance(values, Mapping) else values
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
