"""Making sure that an answer builds its result from uniforms, and borrows no ready-made one."""

import sys
from collections.abc import Callable
from types import FrameType
from typing import Any, TypeVar

import numpy as np

from ..generators.sources import UniformSource
from ..validation import Floats
from .guard import once
from .verdict import Fault

T = TypeVar("T")

METER_SEED = 4
READY_MADE = {
    "rvcourse.samplers": {"sample", "trace", "ppf", "isf", "alias_table"},
    "rvcourse.generators": {"period", "jump", "leap"},
    "rvcourse.analysis": {"ks_test", "serial_test", "integrate"},
    "scipy.stats": {"rvs", "sample", "ppf", "isf", "icdf", "ks_1samp"},
    "scipy.integrate": {"quad"},
}


class Meter(UniformSource):
    """An ``rng`` that offers uniforms only, and counts them. With ``fixed``, each is that one."""

    def __init__(self, fixed: float | None = None) -> None:
        self._source, self._fixed = np.random.default_rng(METER_SEED), fixed
        self.count = 0

    def random(self, size: Any = None, dtype: Any = None) -> Any:
        return super().random(size)

    def uniform(self, low: Any = 0.0, high: Any = 1.0, size: Any = None) -> Any:
        shape = np.broadcast(low, high).shape or None if size is None else size
        return low + np.subtract(high, low) * self.random(shape)

    def _next(self) -> float:
        self.count += 1
        return self._source.random() if self._fixed is None else self._fixed

    def _block(self, count: int) -> Floats:
        self.count += count
        return self._source.random(count) if self._fixed is None else np.full(count, self._fixed)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or not callable(getattr(np.random.Generator, name, None)):
            raise AttributeError(f"rng has no {name!r} here; rng.random() gives a uniform")

        def refused(*arguments: Any, **keywords: Any) -> None:
            raise Fault(
                f"rng.{name}() does the work that this exercise asks you to do. "
                "Build your value from rng.random()."
            )

        return refused


def handmade(call: Callable[[], T]) -> T:
    """The result of one call, refused if a library did the exercise's work."""
    borrowed = []

    def notice(frame: FrameType, event: str, argument: Any) -> None:
        if event == "call":
            package = ".".join(str(frame.f_globals.get("__name__")).split(".")[:2])
            if frame.f_code.co_name in READY_MADE.get(package, ()):
                borrowed.append(f"{frame.f_code.co_name}() from {package.partition('.')[0]}")

    def watched() -> T:
        sys.setprofile(notice)
        try:
            return call()
        finally:
            sys.setprofile(None)

    try:
        result = once(watched)
    except Fault:
        if not borrowed:
            raise
    if borrowed:
        raise Fault(
            f"Your function calls {borrowed[0]}, which does the work that this exercise asks "
            "you to do. Use it to check your answer, but write the method yourself."
        )
    return result
