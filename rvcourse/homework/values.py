"""Reading what a student's function returned."""

import math
import reprlib
from collections.abc import Iterator
from typing import Any

import numpy as np

from .verdict import Fault


def unwrapped(value: Any) -> Any:
    """The one item of an array or list that holds only one."""
    if isinstance(value, np.ndarray | np.generic) and value.size == 1:
        return value.item()
    return value[0] if isinstance(value, list | tuple) and len(value) == 1 else value


def as_number(value: Any) -> float:
    if isinstance(value, float | int) and -1e308 < value < 1e308:
        return float(value)
    value = unwrapped(value)
    if isinstance(value, str | bytes | np.ndarray):
        raise not_a_number(value)
    try:
        number = float(value)
    except OverflowError:
        raise not_a_number(math.inf) from None
    except (TypeError, ValueError):
        raise not_a_number(value) from None
    if not math.isfinite(number):
        raise not_a_number(number)
    return number


def not_a_number(value: Any) -> Fault:
    if value is None:
        what = "None. Does every path through it end in a return? Printing is not returning."
    elif isinstance(value, float) and math.isnan(value):
        what = "NaN. Look for the logarithm or root of a negative number, or for 0/0."
    elif isinstance(value, float):
        what = "an infinite value. Look for the logarithm of 0, a division by 0, or an overflow."
    elif isinstance(value, complex):
        what = "a complex number. Is a negative number being raised to a fractional power?"
    elif isinstance(value, list | tuple | np.ndarray):
        count = value.size if isinstance(value, np.ndarray) else len(value)
        what = f"{count} values at once. Each call should return one."
    elif isinstance(value, Iterator):
        what = "an iterator. Use return, not yield."
    elif isinstance(value, str):
        what = f"the text {reprlib.repr(value)}, where a number is needed."
    else:
        what = f"an object of type {type(value).__name__}, where a number is needed."
    return Fault(f"Your function returned {what}", "not-a-number")
