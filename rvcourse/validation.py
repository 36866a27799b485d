"""Checks of arguments. Every refusal names the parameter, its value and the rule."""

import inspect
import math
import reprlib
import sys
import warnings
from collections.abc import Collection
from types import FrameType
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

MOST_VALUES = 10**9
TINY = sys.float_info.min
HUGE = sys.float_info.max
BELOW_ONE = 1 - 2**-53


def refuse(name: str, value: object, rule: str) -> NoReturn:
    shown = value.item() if isinstance(value, np.generic) else value
    raise ValueError(f"{name}={reprlib.repr(shown)} is not allowed: {name} must {rule}.")


def warn(message: str) -> None:
    """Warn, and point at the line that called the package."""
    level, frame = 2, inspect.currentframe()
    while frame and (frame := frame.f_back) and _is_ours(frame):
        level += 1
    warnings.warn(message, stacklevel=level)


def _is_ours(frame: FrameType) -> bool:
    # functools stands between a cached property and its caller.
    return str(frame.f_globals.get("__name__")).partition(".")[0] in (__package__, "functools")


def real(name: str, value: Any) -> float:
    """A number, which may be infinite but not NaN."""
    if isinstance(value, str | bytes | bool) or getattr(value, "ndim", 0) > 0:
        refuse(name, value, "be a number")
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        refuse(name, value, "be a number")
    if math.isnan(number):
        refuse(name, value, "be a number")
    return number


def finite(name: str, value: Any) -> float:
    number = real(name, value)
    if math.isinf(number):
        refuse(name, value, "be finite")
    return number


def positive(name: str, value: Any) -> float:
    number = finite(name, value)
    if number <= 0:
        refuse(name, value, "be positive")
    return number


def probability(name: str, value: Any) -> float:
    number = real(name, value)
    if not 0 <= number <= 1:
        refuse(name, value, "lie between 0 and 1")
    # Ties fall as on paper, so float32's 0.7 must mean 0.7.
    is_short = getattr(value, "dtype", None) in (np.float16, np.float32)
    return float(str(value)) if is_short else number


def integer(name: str, value: Any, least: int | None = None, most: int | None = None) -> int:
    """A whole number as a Python integer, which cannot wrap around. 1e6 counts as whole."""
    exact = isinstance(value, int | np.integer) and not isinstance(value, bool)
    if not exact and not finite(name, value).is_integer():
        refuse(name, value, "be a whole number")
    number = int(value)
    if least is not None and number < least:
        refuse(name, value, f"be at least {least:,}")
    if most is not None and number > most:
        refuse(name, value, f"be at most {most:,}")
    return number


def ordered(low: float, high: float) -> None:
    if not low < high:
        refuse("high", high, f"be above low={low}")


def one_of(name: str, value: Any, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        refuse(name, value, "be one of " + ", ".join(map(repr, choices)))
    return value


def shape_of(size: Any) -> tuple[int, ...]:
    """The shape that a ``size`` argument asks for."""
    lengths = size if isinstance(size, tuple | list) else (size,)
    shape = tuple(integer("size", length, least=0) for length in lengths)
    if math.prod(shape) > MOST_VALUES:
        refuse("size", size, f"ask for at most {MOST_VALUES:,} values per call")
    return shape
