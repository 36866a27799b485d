"""``2 * x + 5.5``: another sampler's values, stretched and moved."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..algorithms.combinations import scaled_and_shifted
from ..display import format_value
from ..generators.sources import BLOCK, Source
from ..laws.affine import affine
from ..validation import HUGE, finite
from .base import Sampler
from .calls import Call
from .nested import plain_part
from .trace import Note, unnoted

LARGEST_WHOLE = int(np.iinfo(np.int64).max)


class Affine(Sampler):
    """It uses the very uniforms that its part would, both values of a pair included.

    Dividing by a whole number makes the factor a fraction, since 3 / 10 is 0.3 and 3 * 0.1 is not.
    """

    def __init__(self, part: Sampler, factor: float | Fraction, shift: float | Fraction) -> None:
        kind = np.dtype(part._dtype).kind
        if kind == "O":
            raise TypeError(f"{part} gives labels, and arithmetic needs numbers.")
        if finite("the factor", factor) == 0:
            raise ValueError("0 times a sampler is a constant: write it as rv.discrete([0], [1]).")
        finite("the shift", shift)
        self._part, self._factor, self._shift = part, factor, shift
        self._width, self._offers = part._width, part._offers
        whole = all(isinstance(x, int) and abs(x) <= LARGEST_WHOLE for x in (factor, shift))
        self._dtype = np.int64 if whole and kind != "f" else np.float64
        self._description = self._around(repr(part))

    @property
    def uniforms_per_value(self) -> float:
        return self._part.uniforms_per_value

    @property
    def acceptance_rate(self) -> float:
        return self._part.acceptance_rate

    @property
    def _numbers(self) -> list[float]:
        """The factor and the shift, with a fraction as a float."""
        return [float(x) if isinstance(x, Fraction) else x for x in (self._factor, self._shift)]

    def _around(self, inner: str) -> str:
        factor = format_value(self._factor, 10)
        text = {"1": "", "-1": "-"}.get(factor, f"{factor} * ") + inner
        sign = "-" if self._shift < 0 else "+"
        return f"{text} {sign} {format_value(abs(self._shift), 10)}" if self._shift else text

    @cached_property
    def _in_code(self) -> str:
        return f"({self._around(self._part._in_code)})"

    def _moved(self, factor: float | Fraction, shift: float) -> Sampler:
        return Affine(self._part, factor * self._factor, factor * self._shift + shift)

    def _apply(self, values: Any) -> NDArray[Any]:
        x = np.asarray(self._part._as_part(values))
        if self._dtype is np.int64:
            largest = max(int(x.max(initial=0)), -int(x.min(initial=0)))
            factor, shift = self._numbers
            if abs(factor) * largest + abs(shift) > LARGEST_WHOLE:
                raise ValueError(f"The values of {self} may not fit in int64.")
            return np.asarray(factor * x.astype(np.int64) + shift)
        # Floats need no such care, and could overflow on the way.
        divisor = getattr(self._factor, "denominator", 1) if x.dtype.kind != "f" else 1
        factor, shift = float(self._factor * divisor), float(self._shift * divisor)
        with np.errstate(over="ignore"):
            moved = factor * x.astype(float, copy=False) + shift
        return np.asarray(np.clip(moved if divisor == 1 else moved / divisor, -HUGE, HUGE))

    def _round(self, source: Source, note: Note) -> Sequence[Any]:
        names = ["X"] if self._offers == 1 else ["X1", "X2"]

        def renaming(name: str, value: Any) -> Any:
            return note(f"original {name}" if name in names else name, value)

        values = self._part._round(source, note if note is unnoted else renaming)
        if not values:
            return ()
        moved = self._apply(self._part._array(values)).tolist()
        return [note(name, x) for name, x in zip(names, moved, strict=True)]

    def _block(self, source: Source, missing: int) -> NDArray[Any]:
        return self._apply(self._part._block(source, missing))

    def _opening(self, source: Source, count: int) -> list[Any]:
        return self._part._opening(source, count)

    def _many(self, source: Source, count: int, opening: Sequence[Any] = ()) -> NDArray[Any]:
        values = self._part._many(source, count, opening)
        out = values if values.dtype == self._dtype else np.empty(count, self._dtype)
        for start in range(0, count, BLOCK):
            out[start : start + BLOCK] = self._apply(values[start : start + BLOCK])
        return out

    def _one(self, source: Source) -> Any:
        return self._apply(self._part._one(source))[()]

    @property
    def _fixed_width(self) -> int | None:
        return self._part._fixed_width

    def _values_from(self, u: Any) -> Any:
        return self._apply(self._part._values_from(u))

    def _law(self) -> Any:
        return affine(self._part.target, *self._numbers)

    def _plain(self) -> Call:
        factor, shift = self._numbers
        return Call(scaled_and_shifted, part=plain_part(self._part), factor=factor, shift=shift)
