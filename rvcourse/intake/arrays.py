"""From whatever holds a user's numbers to a flat array of float64."""

from collections.abc import Iterator, Set, ValuesView
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..validation import Floats, refuse
from .durations import holds_times, in_seconds


def observations(name: str, values: object, fewest: int = 1) -> Floats:
    """A private copy of a sample of finite numbers, without those that are masked."""
    array, masked = _flat(name, values)
    return _checked(name, array, masked, fewest)


def numbers(name: str, values: object, fewest: int = 1) -> Floats:
    """The same for numbers whose places matter, such as weights, so that none may be masked."""
    array, masked = _flat(name, values)
    if masked.any():
        raise ValueError(
            f"{name}[{masked.argmax()}] is masked, but every entry of {name} is needed. "
            "Fill it in, or remove it together with whatever it is paired with."
        )
    return _checked(name, array, masked, fewest)


def coordinates(name: str, values: object) -> NDArray[Any]:
    """Numbers to draw. They keep their places, so a masked one becomes NaN and leaves a hole."""
    array = np.asarray(values)
    masked = np.ma.getmaskarray(values if isinstance(values, np.ma.MaskedArray) else array)
    if not masked.any() and not holds_times(array):
        return array
    shown, kept = np.full(array.shape, np.nan), array[~masked]
    shown[~masked] = in_seconds(name, kept) if holds_times(kept) else kept
    return shown


def are_durations(values: object) -> bool:
    """Whether a sample that `observations` accepts was given as lengths of time."""
    return holds_times(_flat("values", values)[0])


def as_typed(array: NDArray[Any]) -> NDArray[Any]:
    """Short floats as the decimals that they stand for: float32's 0.1 means 0.1."""
    if array.dtype not in (np.float16, np.float32):
        return array
    distinct, places = np.unique(array, return_inverse=True)
    return np.asarray(distinct.astype(str).astype(float)[places])


def _flat(name: str, values: object) -> tuple[NDArray[Any], NDArray[np.bool_]]:
    """The entries as they were given, and which of them are masked."""
    if isinstance(values, Iterator | Set | ValuesView):
        values = list(values)
    if isinstance(values, list | tuple) and type(np.ma.masked) in set(map(type, values)):
        hidden = [value is np.ma.masked for value in values]
        shown = next((value for value in values if value is not np.ma.masked), 0)
        values = np.ma.array([shown if x is np.ma.masked else x for x in values], mask=hidden)
    try:
        array = np.asarray(values)
    except (TypeError, ValueError):
        refuse(name, values, "be a list of numbers")
    if array.ndim != 1:
        refuse(name, values, "be a flat list of numbers" if array.ndim else "be a list of numbers")
    return array, np.ma.getmaskarray(values if isinstance(values, np.ma.MaskedArray) else array)


def _checked(name: str, array: NDArray[Any], masked: NDArray[np.bool_], fewest: int) -> Floats:
    kept = array[~masked] if masked.any() else array
    x = in_seconds(name, kept) if holds_times(kept) else _as_floats(name, kept)
    if len(x) < fewest:
        found = f"has only {len(x)}" if len(x) else "is empty"
        needed = "1 value" if fewest == 1 else f"{fewest} values"
        besides = " once its masked entries are left out" if masked.any() else ""
        raise ValueError(f"{name} {found}{besides}: it must hold at least {needed}.")
    if not np.isfinite(x).all():
        first = int(np.argmin(np.isfinite(x)))
        shown = "NaN" if np.isnan(x[first]) else x[first]
        place = np.flatnonzero(~masked)[first]
        raise ValueError(f"{name}[{place}] is {shown}: {name} must hold finite numbers only.")
    return x


def _as_floats(name: str, array: NDArray[Any]) -> Floats:
    if array.dtype.kind == "c":
        if array.imag.any():
            refuse(name, array.tolist(), "hold real numbers, not complex ones")
        array = array.real
    try:
        return np.array(as_typed(array), dtype=float)
    except (TypeError, ValueError, OverflowError):
        refuse(name, array.tolist(), "be a list of numbers")
