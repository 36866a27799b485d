"""Durations as seconds, whatever unit stores them. Moments in time are refused."""

import datetime
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..validation import Floats, warn

DURATIONS = datetime.timedelta, np.timedelta64
MOMENTS = datetime.date, datetime.time, np.datetime64


def holds_times(array: NDArray[Any]) -> bool:
    if array.dtype.kind == "O":
        return any(issubclass(kind, DURATIONS + MOMENTS) for kind in set(map(type, array)))
    return array.dtype.kind in "mM"


def in_seconds(name: str, array: NDArray[Any]) -> Floats:
    if array.dtype.kind == "O":
        seconds = np.array([_one_in_seconds(name, item) for item in array])
    else:
        seconds = _all_in_seconds(name, array)
    if np.isnan(seconds).any():
        raise ValueError(
            f"{name}[{np.isnan(seconds).argmax()}] is NaT, a missing duration. pandas' diff() "
            "starts with one, as the first time has no gap before it: use times.diff().dropna()."
        )
    warn(
        f"The durations in {name} are read as seconds. To choose the unit yourself, divide by "
        "it first: durations / np.timedelta64(1, 'm') gives minutes, and 's' gives seconds."
    )
    return seconds


def _all_in_seconds(name: str, array: NDArray[Any]) -> Floats:
    if array.dtype.kind == "M":
        raise _moments(name)
    if np.datetime_data(array.dtype)[0] in ("Y", "M", "generic") and not np.isnat(array).all():
        raise ValueError(
            f"The durations in {name} have no fixed length in seconds, as they are months, years "
            "or without a unit. To count in their own unit, use durations.astype(float)."
        )
    return np.asarray(array / np.timedelta64(1, "s"))


def _one_in_seconds(name: str, item: object) -> float:
    if item is None or item != item:
        return np.nan
    if isinstance(item, np.timedelta64):
        return float(_all_in_seconds(name, np.array([item]))[0])
    if isinstance(item, datetime.timedelta):
        return item / datetime.timedelta(seconds=1)
    if isinstance(item, MOMENTS):
        raise _moments(name)
    raise ValueError(f"{name} mixes durations with {item!r}, which has no unit of time.")


def _moments(name: str) -> ValueError:
    return ValueError(
        f"{name} holds dates or clock times, which are not lengths of time. For the gaps between "
        "them, use np.diff(times), or times.diff().dropna() in pandas."
    )
