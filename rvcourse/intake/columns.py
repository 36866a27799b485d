"""From the many ways to hold a table in Python to a dictionary of columns."""

from collections.abc import Hashable, Iterable, Mapping
from itertools import zip_longest
from typing import Any

from ..validation import refuse
from .labels import labels_of

Columns = dict[Any, list[object]]


def columns_of(contents: Any) -> Columns:
    if names := getattr(getattr(contents, "dtype", None), "names", None):
        return {name: list(contents[name]) for name in names}
    if hasattr(contents, "iloc"):
        return _from_pandas(contents)
    if isinstance(contents, Mapping):
        return _from_columns(contents)
    if isinstance(getattr(contents, "columns", None), Mapping):  # a trace, or another table
        return _from_columns(contents.columns)
    if not _has_cells(contents):
        refuse("contents", contents, "be a dictionary of columns, a list of rows or a DataFrame")
    return _from_rows(list(contents))


def _has_cells(value: object) -> bool:
    is_single = isinstance(value, str | bytes) or getattr(value, "ndim", None) == 0
    return isinstance(value, Iterable) and not is_single


def _from_pandas(frame: Any) -> Columns:
    named = frame.items() if frame.ndim == 2 else [(frame.name or "value", frame)]
    columns: Columns = {}
    if (labels := labels_of(frame)) is not None:
        columns[frame.index.name or ""] = list(labels)
    for name, cells in named:
        columns[_unused(name, columns)] = list(cells)
    return columns


def _unused(name: Hashable, columns: Columns) -> Hashable:
    return _unused(f"{name} ", columns) if name in columns else name


def _from_columns(named: Mapping[Any, Any]) -> Columns:
    labelled = [labels_of(cells) for cells in named.values()]
    if labelled and None not in labelled:
        return _aligned({name: dict(cells.items()) for name, cells in named.items()}, named)
    return {name: _cells(cells) for name, cells in named.items()}


def _cells(column: Any) -> list[object]:
    if isinstance(column, Mapping):
        return list(column.values())
    return list(column) if _has_cells(column) else [column]


def _aligned(
    by_label: Mapping[Any, Mapping[Hashable, object]], given: Mapping[Any, Any]
) -> Columns:
    """A row for each label. Labels that only count the rows from 0 are not shown."""
    if any(len(by_label[name]) < len(cells) for name, cells in given.items()):  # repeated labels
        return {name: _cells(cells) for name, cells in given.items()}
    labels = list(dict.fromkeys(label for cells in by_label.values() for label in cells))
    columns = {name: [cells.get(label) for label in labels] for name, cells in by_label.items()}
    if labels == list(range(len(labels))):
        return columns
    return {_unused("", columns): list(labels), **columns}


def _from_rows(rows: list[Any]) -> Columns:
    rows = [row._asdict() if hasattr(row, "_asdict") else row for row in rows]
    named = [isinstance(row, Mapping) for row in rows]
    if all(named):
        names = dict.fromkeys(name for row in rows for name in row)
        return {name: [row.get(name) for row in rows] for name in names}
    if any(named):
        refuse("contents", rows, "have rows that are all dictionaries, or all lists")
    columns = zip_longest(*map(_cells, rows))
    return {str(place): list(cells) for place, cells in enumerate(columns, start=1)}
