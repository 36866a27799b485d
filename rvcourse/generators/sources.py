"""What a uniform source is, and the sources that replay, mirror or count uniforms."""

import copy
import inspect
import math
from collections.abc import Callable, Iterable
from typing import Any, Protocol, Self

import numpy as np

from ..validation import Floats, integer, numbers, refuse, shape_of

# Arrays of this many numbers stay in the processor's cache from one operation to the next.
BLOCK = 24_000
BELOW_ONE = 1 - 2**-53


class Source(Protocol):
    """Anything with NumPy's ``random(size=None)``."""

    def random(self, size: Any = None) -> Any: ...


def in_blocks(block: Callable[[int], Any], count: int, dtype: Any = float) -> Any:
    """Collect ``count`` numbers from a function that makes at most BLOCK at a time."""
    if 0 < count <= BLOCK:
        return block(count)
    out = np.empty(count, dtype)
    for start in range(0, count, BLOCK):
        out[start : start + BLOCK] = block(min(BLOCK, count - start))
    return out


class UniformSource:
    """Base of the course's sources: a subclass gives the next uniform, and the next block."""

    def random(self, size: Any = None) -> Any:
        """The next uniform as a float, or the next ``size`` of them as an array."""
        if size is None:
            return self._next()
        shape = shape_of(size)
        return in_blocks(self._block, math.prod(shape)).reshape(shape)

    def _next(self) -> float:
        return float(self._block(1)[0])

    def _block(self, count: int) -> Floats:
        return np.array([self._next() for _ in range(count)])

    def __copy__(self) -> Self:
        """A copy never shares its state, even when that lives in an inner source."""
        return copy.deepcopy(self)


class OutOfUniforms(ValueError):
    """A replayed list was too short."""


class Replay(UniformSource):
    """Hand out the given numbers from [0, 1], in order.

    >>> Replay([0.37, 0.68]).random()
    0.37
    """

    def __init__(self, uniforms: Iterable[float]) -> None:
        self._uniforms = numbers("uniforms", uniforms, fewest=0)
        outside = np.flatnonzero((self._uniforms < 0) | (self._uniforms > 1))
        if outside.size:
            refuse(f"uniforms[{outside[0]}]", self._uniforms[outside[0]], "lie between 0 and 1")
        self.used = 0

    @property
    def remaining(self) -> int:
        return len(self._uniforms) - self.used

    def _block(self, count: int) -> Floats:
        if count > self.remaining:
            raise OutOfUniforms(
                f"The list of {len(self._uniforms)} uniforms ran out: "
                f"at least {self.used + count} are needed."
            )
        self.used += count
        return self._uniforms[self.used - count : self.used].copy()

    def __repr__(self) -> str:
        return f"Replay({len(self._uniforms)} uniforms, {self.used} used)"


class Antithetic(UniformSource):
    """Give 1 - U for each U of another source."""

    def __init__(self, source: Any) -> None:
        self._source = as_source(source)

    def _next(self) -> float:
        return 1 - float(self._source.random())

    def _block(self, count: int) -> Floats:
        return np.asarray(1 - self._source.random(count))

    def __repr__(self) -> str:
        return f"Antithetic({self._source})"


class Counting(UniformSource):
    """Pass on another source's uniforms, and keep their number in ``count``."""

    def __init__(self, source: Any) -> None:
        self._source = as_source(source)
        self.count = 0

    def _next(self) -> float:
        u = float(self._source.random())
        self.count += 1
        return u

    def _block(self, count: int) -> Floats:
        u = np.asarray(self._source.random(count))
        self.count += count
        return u

    def __repr__(self) -> str:
        return f"Counting({self._source}, count={self.count})"


class Foreign(UniformSource):
    """Someone else's source, such as ``random.Random``: it may lack ``size``, and is checked."""

    def __init__(self, source: Any) -> None:
        self._source = source
        try:
            self._takes_size = bool(inspect.signature(source.random).parameters)
        except ValueError:  # a built-in method that publishes no signature
            self._takes_size = isinstance(source, np.random.RandomState)

    def _next(self) -> float:
        u = float(self._source.random())
        if not 0 <= u <= 1:
            refuse("rng.random()", u, "lie between 0 and 1")
        return u

    def _block(self, count: int) -> Floats:
        if not self._takes_size:
            return super()._block(count)
        u = np.array(self._source.random(count), dtype=float)
        if u.shape != (count,):
            refuse(f"rng.random({count})", u.tolist(), f"be {count} numbers")
        outside = u[~((u >= 0) & (u <= 1))]
        if outside.size:
            refuse("rng.random()", outside[0], "lie between 0 and 1")
        return u

    def __repr__(self) -> str:
        return type(self._source).__name__


def as_source(rng: Any) -> Source:
    """Turn whatever was passed as ``rng=`` into a source."""
    if type(rng) is np.random.Generator or isinstance(rng, UniformSource):
        return rng
    if rng is None or isinstance(rng, np.random.SeedSequence | np.random.BitGenerator):
        return np.random.default_rng(rng)
    if isinstance(rng, int | np.integer):
        return np.random.default_rng(integer("rng", rng, least=0))
    if callable(getattr(rng, "random", None)) and not isinstance(rng, type):
        return Foreign(rng)
    if isinstance(rng, Iterable) and not isinstance(rng, str | bytes):
        return Replay(rng)
    refuse("rng", rng, "be None, an integer seed, a generator, or a list of uniforms like [0.3]")
