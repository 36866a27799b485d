"""What a model returns, which is one number or several by name, and the estimates from them."""

import dataclasses
import math
from collections.abc import Hashable, Iterator, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from ..display import ShownAsTable, Table, counted
from ..intake import labels_of
from .estimate import Estimate, warning_lines

Outputs = float | dict[Hashable, float]


class Estimates(ShownAsTable, Mapping[Hashable, Estimate]):
    """An `Estimate` for each output of a model, looked up as in a dictionary.

    `rv.replicate` returns one when its model returns a dictionary (lesson 14). The runs' own
    results are then, for example, `estimates["wait"].values`.
    """

    def __init__(self, estimates: Mapping[Hashable, Estimate]) -> None:
        self._estimates = dict(estimates)

    def __getitem__(self, key: Hashable) -> Estimate:
        if key not in self._estimates:
            raise KeyError(f"The model has no output {key!r}. Its outputs are {list(self)}.")
        return self._estimates[key]

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self._estimates)

    def __len__(self) -> int:
        return len(self._estimates)

    def _table(self) -> Table:
        first = next(iter(self.values()))
        headings = "output", "estimate", "±", f"{100 * first.level:g}% interval", "standard error"
        rows = [(str(key), *_cells(estimate)) for key, estimate in self.items()]
        return _Numbers(
            dict(zip(headings, zip(*rows, strict=True), strict=True)),
            title=f"Means of {counted(first.size, 'replication')}",
            note=warning_lines(self),
        )


class _Numbers(Table):
    """Names, and then numbers that are already written out."""

    def _alignments(self) -> list[str]:
        return ["left"] + ["right"] * (len(self.columns) - 1)


def _cells(estimate: Estimate) -> tuple[str, str, str, str]:
    value, half = estimate._shown(estimate.value), estimate._shown(estimate.half_width)
    if estimate._is_constant:
        return value, "", "", "0"
    interval = " to ".join(map(estimate._shown, estimate.interval))
    return value, half, interval, estimate._shown_stderr


def estimate_each(results: list[Outputs], level: float) -> Estimate | Estimates:
    """From the outputs of all the runs, which are alike."""
    named = [outputs for outputs in results if isinstance(outputs, dict)]
    if not named:
        return Estimate.from_values(results, level)
    return Estimates(
        {key: Estimate.from_values([run[key] for run in named], level) for key in named[0]}
    )


def read_outputs(result: object, run: int) -> Outputs:
    """What a run returned, as a finite float or a dictionary of them."""
    items = _named_items(result)
    if not items:
        return _number(
            result, run, "the model must return one finite number, or a dictionary of them"
        )
    outputs = {
        key: _number(value, run, "each output must be one finite number", f" for {key!r}")
        for key, value in items
    }
    if len(outputs) < len(items):
        keys = [key for key, _ in items]
        raise ValueError(f"Replication {run} returned the outputs {keys}: their names must differ.")
    return outputs


def check_alike(first: Outputs, outputs: Outputs, run: int) -> None:
    if isinstance(first, dict) and isinstance(outputs, dict):
        if first.keys() == outputs.keys():
            return
        key = next(key for key in (*first, *outputs) if (key in first) != (key in outputs))
        has, lacks = (1, run) if key in first else (run, 1)
        raise ValueError(
            f"Replication {has} returned the output {key!r}, and replication {lacks} did not. "
            "Every run must return the same keys, so give a count that never rose as 0."
        )
    if isinstance(first, dict) or isinstance(outputs, dict):
        raise ValueError(
            f"Replication {run} returned {outputs!r:.60}, but replication 1 returned "
            f"{first!r:.60}. Every run must return one number, or every run the same keys."
        )


def _named_items(result: Any) -> list[tuple[Hashable, object]]:
    if isinstance(result, float | int | Estimate):
        return []
    if isinstance(result, Mapping):
        return list(result.items())
    if hasattr(result, "_asdict"):
        return list(result._asdict().items())
    if dataclasses.is_dataclass(result) and not hasattr(result, "__float__"):
        return [(field.name, getattr(result, field.name)) for field in dataclasses.fields(result)]
    labels = labels_of(result)
    return list(zip(labels, np.asarray(result), strict=True)) if labels else []


def _number(value: object, run: int, rule: str, where: str = "") -> float:
    with suppress(TypeError, ValueError, OverflowError):
        array = np.asanyarray(value)
        is_number = array.dtype.kind in "biufO" and not np.ma.is_masked(array)
        if is_number and math.isfinite(number := array.item()):
            return float(number)
    raise ValueError(f"Replication {run} returned {value!r:.60}{where}: {rule}.")
