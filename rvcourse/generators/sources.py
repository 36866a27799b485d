"""What a uniform source is, and the sources that replay, mirror or count uniforms."""

import copy
import inspect
import math
from collections.abc import Callable, Iterable
from typing import Any, Protocol, Self

import numpy as np

from ..intake import numbers
from ..validation import Floats, integer, refuse, shape_of

# Arrays of this many numbers stay in the processor's cache from one operation to the next.
BLOCK = 24_000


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
        """Return the next uniform, or an array of the next `size` of them.

        The source moves on, so asking for 3 and then 4 gives the same numbers as asking for 7.

        Parameters
        ----------
        size : int >= 0 or tuple of int, optional
            How many uniforms to return, or the shape of the array to fill. Leave it out to get
            a single float.

        Examples
        --------
        >>> import rvcourse as rv
        >>> g = rv.LCG(a=5, c=3, m=16, seed=7)
        >>> g.random()  # the state 6, divided by 16
        0.375
        >>> g.random(2).tolist()  # the states 1 and 8
        [0.0625, 0.5]
        """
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
    """Hand out uniforms of your choice, in order, as if a generator had made them.

    Use it to check a function of your own against a calculation on paper, as the lessons do
    from lesson 00 on. The package's samplers also take a plain list as `rng`, but they start
    it afresh at every call, whereas a Replay remembers its place. Asking for more uniforms
    than are left raises a ValueError.

    Parameters
    ----------
    uniforms : list of floats in [0, 1]
        The numbers that `random()` will return.

    Attributes
    ----------
    used, remaining : int
        How many of the uniforms have been handed out, and how many are left.

    Examples
    --------
    >>> import rvcourse as rv
    >>> def die(rng):
    ...     return int(6 * rng.random()) + 1
    >>> given = rv.Replay([0.37, 0.68, 0.05])
    >>> die(given), die(given)
    (3, 5)
    >>> given.used, given.remaining
    (2, 1)
    """

    def __init__(self, uniforms: Iterable[float]) -> None:
        self._uniforms = numbers("uniforms", uniforms, fewest=0)
        outside = np.flatnonzero((self._uniforms < 0) | (self._uniforms > 1))
        if outside.size:
            refuse(f"uniforms[{outside[0]}]", self._uniforms[outside[0]], "lie between 0 and 1")
        self.used = 0

    @property
    def remaining(self) -> int:
        """The number of uniforms that have not been handed out yet."""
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
    """Mirror another source of uniforms: give 1 - U for each U that it gives.

    1 - U is uniform too, and it is large when U is small. Run a model once on a seed and once
    on that seed's mirror, and average the two results. If the result only rises, or only
    falls, with each uniform, their errors partly cancel. That suits sampling by inversion.
    With rejection or Box-Muller it may gain nothing, and can even do harm.

    Hammersley and Morton (1956) introduced antithetic variates. Lesson 14 teaches them.

    Parameters
    ----------
    source : seed, generator or list of uniforms
        The source to mirror. A generator moves on as it is used, so give each run of a pair
        its own generator, made from the same seed.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.Antithetic([0.25, 0.875]).random(2).tolist()
    [0.75, 0.125]

    A short wait in one run is a long wait in its mirror:

    >>> wait = rv.exponential(mean=1)
    >>> wait.sample(3, rng=1).round(2).tolist()
    [0.72, 3.01, 0.16]
    >>> wait.sample(3, rng=rv.Antithetic(1)).round(2).tolist()
    [0.67, 0.05, 1.94]
    """

    def __init__(self, source: Any) -> None:
        self._source = as_source(source)

    def _next(self) -> float:
        return 1 - float(self._source.random())

    def _block(self, count: int) -> Floats:
        return np.asarray(1 - self._source.random(count))

    def __repr__(self) -> str:
        return f"Antithetic({self._source})"


class Counting(UniformSource):
    """Pass on the uniforms of another source unchanged, and count them.

    The number of uniforms per value is a measure of a method's cost that is the same on every
    computer. Lesson 06 uses it to measure the cost of rejection.

    Parameters
    ----------
    source : seed, generator or list of uniforms
        Where the uniforms come from.

    Attributes
    ----------
    count : int
        How many uniforms have been drawn so far, from it and from its `rv.streams`.

    Examples
    --------
    An Erlang value with 3 stages costs 3 uniforms, so 100 values cost 300:

    >>> import rvcourse as rv
    >>> counted = rv.Counting(rv.generator("mrg32k3a"))
    >>> values = rv.erlang(k=3, mean=1).sample(100, rng=counted)
    >>> counted.count
    300
    """

    _whole: "Counting | None" = None  # the source that this one is a stream of

    def __init__(self, source: Any) -> None:
        self._source = as_source(source)
        self.count = 0

    def _next(self) -> float:
        u = float(self._source.random())
        self._tally(1)
        return u

    def _block(self, count: int) -> Floats:
        u = np.asarray(self._source.random(count))
        self._tally(count)
        return u

    def _tally(self, count: int) -> None:
        self.count += count
        if self._whole is not None:
            self._whole._tally(count)

    def _branch(self, stream: Source) -> "Counting":
        branch = Counting(stream)
        branch._whole = self
        return branch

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


def as_source(rng: Any, name: str = "rng") -> Source:
    """Turn whatever was passed as ``rng=`` into a source."""
    if type(rng) is np.random.Generator or isinstance(rng, UniformSource):
        return rng
    if rng is None or isinstance(rng, np.random.SeedSequence | np.random.BitGenerator):
        return np.random.default_rng(rng)
    if isinstance(rng, int | np.integer):
        return np.random.default_rng(integer(name, rng, least=0))
    if callable(getattr(rng, "random", None)) and not isinstance(rng, type):
        return Foreign(rng)
    if isinstance(rng, Iterable) and not isinstance(rng, str | bytes):
        return Replay(rng)
    refuse(name, rng, "be None, an integer seed, a generator, or a list of uniforms like [0.3]")
