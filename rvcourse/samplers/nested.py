"""Samplers built on other samplers, and the order in which their parts get uniforms.

The textbook order is one value at a time. When every value takes the same number of uniforms, a
block can be dealt in that very order. When it does not, a call keeps the order for its first
MOST_ROWS values, which covers every trace, and draws the rest in batches, part by part.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..generators.sources import BLOCK, Source, UniformSource
from ..validation import refuse
from .base import Sampler
from .calls import Named
from .foreign import as_sampler
from .kinds import deal_block
from .trace import MOST_ROWS, Note, unnoted


def checked_parts(parts: Iterable[object]) -> list[Sampler]:
    checked = list(parts) if isinstance(parts, Iterable) else []
    if not checked:
        refuse("parts", parts, "be a list of one or more samplers")
    return [as_sampler(f"parts[{i}]", part) for i, part in enumerate(checked)]


def plain_part(part: Sampler) -> Named:
    """A part, as an argument of the plain algorithm that is built on it."""
    return Named(f"{part._in_code}.algorithm", part.algorithm)


class Numbering(UniformSource):
    """Notes the first uniforms of a row as U1, U2, ..."""

    def __init__(self, source: Source, note: Note) -> None:
        self._source, self._note, self._count = source, note, 0

    def _next(self) -> float:
        self._count += 1
        u = float(self._source.random())
        if self._count <= 12:
            self._note(f"U{self._count}", u)
        return u


class SingleDealer:
    def __init__(self, source: Source) -> None:
        self._source = source

    def uniform(self) -> Any:
        return self._source.random()

    def value(self, part: Sampler) -> Any:
        return part._as_part(part._one(self._source))

    def chosen_value(self, parts: list[Sampler], choice: Any, dtype: Any) -> Any:
        return self.value(parts[choice])


class BatchDealer(SingleDealer):
    def __init__(self, source: Source, count: int) -> None:
        super().__init__(source)
        self._count = count

    def uniform(self) -> Any:
        return self._source.random(self._count)

    def value(self, part: Sampler) -> Any:
        return part._as_part(part._many(self._source, self._count))

    def chosen_value(self, parts: list[Sampler], choice: Any, dtype: Any) -> Any:
        out = np.empty(len(choice), dtype)
        for i in np.unique(choice):
            places = np.flatnonzero(choice == i)
            out[places] = self._values_at(parts[i], places)
        return out

    def _values_at(self, part: Sampler, places: NDArray[np.intp]) -> Any:
        return part._as_part(part._many(self._source, len(places)))


class BlockDealer(BatchDealer):
    """Deals from uniforms already drawn: u[j] holds each round's j-th."""

    def __init__(self, u: Any) -> None:
        self._u = u

    def uniform(self) -> Any:
        first, self._u = self._u[0], self._u[1:]
        return first

    def value(self, part: Sampler) -> Any:
        own, self._u = self._u[: part._fixed_width], self._u[part._fixed_width :]
        return part._values_from(own)

    def _values_at(self, part: Sampler, places: NDArray[np.intp]) -> Any:
        return part._values_from(self._u.T[places].T)


class Nested(Sampler):
    def _combine(self, dealer: SingleDealer, note: Note) -> Any:
        raise NotImplementedError

    def _dealer(self, source: Source, note: Note) -> SingleDealer:
        return SingleDealer(source if note is unnoted else Numbering(source, note))

    def _block_dealer(self, source: Source, missing: int) -> SingleDealer:
        if self._width is None:
            return BatchDealer(source, min(missing, BLOCK))
        return BlockDealer(deal_block(source, missing, self._width))

    def _round(self, source: Source, note: Note) -> Sequence[Any]:
        value = self._combine(self._dealer(source, note), note)
        return (note("X", self._array([value])[0]),)

    def _block(self, source: Source, missing: int) -> NDArray[Any]:
        return np.asarray(self._combine(self._block_dealer(source, missing), unnoted))

    def _opening(self, source: Source, count: int) -> list[Any]:
        in_order = min(count, MOST_ROWS) if self._width is None else 0
        return [self._one(source) for _ in range(in_order)]

    @property
    def _fixed_width(self) -> int | None:
        return self._width

    def _values_from(self, u: Any) -> Any:
        return self._combine(BlockDealer(u), unnoted)
