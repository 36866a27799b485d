"""What every sampler shares: sizes, blocks, traces and arithmetic."""

import math
import reprlib
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, repeat
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ..display import format_value
from ..generators.sources import BLOCK, OutOfUniforms, Replay, Source, as_source
from ..validation import finite, integer, refuse, shape_of
from .algorithm import Algorithm
from .calls import Call
from .patience import Patience
from .trace import MOST_ROWS, Note, Recorder, Trace, unnoted

# A short run should not pay for a long block. The sizes are even, so that no pair is split.
FIRST_BLOCKS = 64, 256, 1024


class Sampler:
    """A distribution together with a method: a function of the uniforms that it is given.

    ``rv.exponential``, ``rv.normal`` and the others each return one, and ``rv.from_function`` makes
    one from your own code. It holds no state between calls. Lesson 00 introduces it.

    Arithmetic with plain numbers gives another sampler: ``2 * x + 5.5`` draws from x, doubles the
    value and adds 5.5. To add two samplers, use ``rv.convolution``.

    Attributes
    ----------
    sample(size, rng)
        Draws values.
    trace(size, rng)
        Draws them, and shows the working as a table.
    draws(rng)
        An endless iterator of values, for a loop that needs one at a time.
    algorithm
        The method as plain Python, to read or to run.
    target
        The exact distribution, with ``cdf``, ``mean`` and the like.
    uniforms_per_value, acceptance_rate
        The expected cost.

    Examples
    --------
    >>> import rvcourse as rv
    >>> x = rv.exponential(rate=2)
    >>> x.sample(3, rng=1).round(3)
    array([0.359, 1.503, 0.078])
    >>> float(x.target.mean()), x.uniforms_per_value
    (0.5, 1.0)
    """

    _dtype: Any = np.float64
    _description = "sampler"
    _width: int | None = None  # uniforms in a round, if that never varies
    _offers = 1  # values from one successful round
    _stated: Any = None  # a target that its maker knows better than ``_law`` does

    def sample(self, size: Any = None, rng: Any = None) -> Any:
        """Draw one value, or an array of them.

        Parameters
        ----------
        size : int or tuple of ints, optional
            How many values, up to 10**9, or the shape of the array. Left out, it gives one value.
        rng : int, list of floats or generator, optional
            Where the uniforms come from. A seed gives the same values every time. A list of numbers
            from 0 to 1 is used in order, as in a calculation by hand. A generator, NumPy's or one
            of lesson 01's, moves on with each call. Left out, the values are new every time.

        Examples
        --------
        >>> import rvcourse as rv
        >>> die = rv.discrete_uniform(low=1, high=6)
        >>> die.sample(rng=[0.4])
        3
        >>> die.sample(5, rng=1)
        array([4, 6, 1, 6, 2])
        """
        source = as_source(rng)
        start = source.used if isinstance(source, Replay) else None
        shape = () if size is None else shape_of(size)
        try:
            if size is None:
                value = self._one(source)
                return value.item() if isinstance(value, np.generic) else value
            count = math.prod(shape)
            return self._many(source, count, self._opening(source, count)).reshape(shape)
        except OutOfUniforms:
            if isinstance(source, Replay) and start is not None and math.prod(shape) <= MOST_ROWS:
                source.used = start
                self.trace(math.prod(shape), source)  # fails again, and says how far it got
            raise

    def draws(self, rng: object = None) -> Iterator[Any]:
        """Make an endless iterator of values, from which ``next`` takes one at a time.

        It gives the values of one long ``sample``, and in a loop it is far quicker than a call of
        ``sample`` for each. That is because it draws ahead, in blocks of up to 4,096 values. So
        make it once, before the loop, and give each iterator a stream of its own from
        ``rv.streams``. Lesson 14 uses it in a simulation.

        Parameters
        ----------
        rng : int, list of floats or generator, optional
            As for ``sample``. A generator moves on by a whole block at a time. A list of uniforms
            is read only as far as needed.

        Examples
        --------
        >>> import rvcourse as rv
        >>> rolls = rv.discrete_uniform(low=1, high=6).draws(rng=1)
        >>> next(rolls), next(rolls), next(rolls)
        (4, 6, 1)
        """
        source = as_source(rng)
        sizes = repeat(self._offers) if _may_run_out(source) else chain(FIRST_BLOCKS, repeat(4096))
        return chain.from_iterable(self.sample(size, source).tolist() for size in sizes)

    def trace(self, size: int | None = 1, rng: Any = None) -> Trace:
        """Draw values as ``sample`` does, and keep the working, rejected trials too.

        Parameters
        ----------
        size : int, from 0 to 10,000
            How many values.
        rng : int, list of floats or generator, optional
            As for ``sample``. Give a book's uniforms as a list to check its worked example.

        Examples
        --------
        >>> import rvcourse as rv
        >>> rv.exponential(rate=2).trace(1, rng=[0.13])
        exponential(rate=2, method='inversion')
           U  1 - U  ln(1 - U)         X
        0.13   0.87  -0.139262  0.069631
        1 value from 1 uniform.
        """
        size = 1 if size is None else integer("size", size, least=0, most=MOST_ROWS)
        recorder = Recorder(as_source(rng))
        values: list[Any] = []
        try:
            while len(values) < size:
                values.extend(self._successful_round(recorder, recorder.note))
        except OutOfUniforms:
            so_far = recorder.finish(repr(self), self._array(values))
            raise OutOfUniforms(
                f"The list of uniforms ran out after {len(so_far.uniforms)}, with {len(values)} "
                f"of {size} values finished. Give more uniforms. The working so far:\n{so_far!r}"
            ) from None
        return recorder.finish(repr(self), self._array(values[:size]))

    @cached_property
    def target(self) -> Any:
        """The exact distribution: a frozen one of SciPy's, or an object with the same methods."""
        return self._law() if self._stated is None else self._stated

    @cached_property
    def algorithm(self) -> Algorithm:
        """The method as plain Python. Display it to read it; ``algorithm(rng)`` runs it once."""
        return Algorithm(repr(self), self._plain())

    @property
    def uniforms_per_value(self) -> float:
        """The expected number of uniforms that one value takes, rejected trials included."""
        raise NotImplementedError

    @property
    def acceptance_rate(self) -> float:
        """The probability that a trial is accepted. It is 1 for a method that never rejects."""
        return 1.0

    def __repr__(self) -> str:
        return self._description

    __array_ufunc__ = None  # so that a NumPy number on the left leaves the arithmetic to us

    def __mul__(self, factor: float) -> "Sampler":
        return self._moved(_operand(factor), 0)

    def __truediv__(self, divisor: float) -> "Sampler":
        if (number := _operand(divisor)) == 0:
            refuse("the divisor", divisor, "not be 0")
        is_small_whole = isinstance(number, int) and abs(number) < 2**53
        return self._moved(Fraction(1, int(number)) if is_small_whole else 1 / number, 0)

    def __add__(self, shift: float) -> "Sampler":
        return self._moved(1, _operand(shift))

    def __sub__(self, shift: float) -> "Sampler":
        return self._moved(1, -_operand(shift))

    def __rsub__(self, shift: float) -> "Sampler":
        return self._moved(-1, _operand(shift))

    def __neg__(self) -> "Sampler":
        return self._moved(-1, 0)

    __rmul__, __radd__ = __mul__, __add__

    def _moved(self, factor: float | Fraction, shift: float) -> "Sampler":
        from .affine import Affine  # it is a Sampler itself

        return Affine(self, factor, shift)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """What another release worked out is worked out again, since it may have been wrong."""
        vars(self).update({k: x for k, x in state.items() if k not in ("target", "algorithm")})

    def _law(self) -> Any:
        raise NotImplementedError

    def _plain(self) -> Call:
        """The function of ``rvcourse.algorithms`` that this sampler makes fast."""
        raise AttributeError(
            f"{type(self).__name__} has no algorithm to show, because it does not define _plain."
        )

    @cached_property
    def _in_code(self) -> str:
        return f"rv.{self}"

    def _as_part(self, values: Any) -> Any:
        """Values on their way into a sampler that is built on this one."""
        return values

    def _round(self, source: Source, note: Note) -> Sequence[Any]:
        """One pass through the textbook algorithm: a value, a pair, or nothing if rejected."""
        raise NotImplementedError

    def _block(self, source: Source, missing: int) -> NDArray[Any]:
        """Many rounds at once, but never one that the missing values might not need."""
        raise NotImplementedError

    @property
    def _fixed_width(self) -> int | None:
        """How many uniforms a single value takes, if that never varies."""
        return None

    def _values_from(self, u: Any) -> Any:
        """With a fixed width: the single value that each column of uniforms gives."""
        raise NotImplementedError

    @property
    def _cost_alone(self) -> float:
        """Uniforms for one value drawn by itself, when a pair method's spare is lost."""
        return self.uniforms_per_value * self._offers

    def _one(self, source: Source) -> Any:
        return self._successful_round(source, unnoted)[0]

    def _successful_round(self, source: Source, note: Note) -> Sequence[Any]:
        values = self._round(source, note)
        if not values:
            patience = Patience(self)
            while not (values := self._round(source, note)):
                patience.spend(1)
                if note is unnoted and self._may_look_ahead(source, patience):
                    return list(self._many(source, 1))
        return values

    def _opening(self, source: Source, count: int) -> list[Any]:
        """Values that a call draws one at a time, before it turns to blocks."""
        return []

    def _many(self, source: Source, count: int, opening: Sequence[Any] = ()) -> NDArray[Any]:
        out = np.empty(count, self._dtype)
        done, patience = len(opening), Patience(self)
        out[:done] = self._array(opening)
        while done < count:
            if self._may_look_ahead(source, patience):
                patience.check_clock()
                values = self._look_ahead(source, count - done)
            else:
                values = self._block(source, count - done)[: count - done]
            out[done : done + len(values)] = values
            done += len(values)
            if len(values):
                patience = Patience(self)
            else:
                patience.spend(min(count - done, 1000))
        return out

    def _may_look_ahead(self, source: Source, patience: Patience) -> bool:
        rewinds = type(source) is np.random.Generator
        return patience.rejections > 100 and rewinds and self._width is not None

    def _look_ahead(self, source: Any, missing: int) -> NDArray[Any]:
        """Cross a long run of rejections in blocks. One that goes too far is taken back."""
        rounds, state = BLOCK, source.bit_generator.state
        while rounds > missing:
            values = self._block(source, rounds)
            if len(values) < missing:
                return values
            source.bit_generator.state = state
            rounds //= 2
        return self._block(source, missing)[:missing]

    def _array(self, values: Sequence[Any]) -> NDArray[Any]:
        return np.fromiter(values, self._dtype, len(values))

    def _called(self, name: str, /, **arguments: Any) -> Self:
        """Remember how the user would write this sampler, for titles and messages."""
        written = [f"{key}={_written(x)}" for key, x in arguments.items() if x is not None]
        self._description = f"{name}({', '.join(written)})"
        return self


def _may_run_out(source: object) -> bool:
    """Whether the uniforms come from a list, perhaps through wrappers such as ``Counting``."""
    while not isinstance(source, Replay | None):
        source = getattr(source, "_source", None)
    return source is not None


def _operand(number: object) -> float:
    if hasattr(number, "sample") or hasattr(number, "cdf"):
        raise TypeError(
            "A sampler can be combined only with a plain number, as in 2 * x + 5. For a sum of "
            "independent values use rv.convolution([x, y]), and for any other formula write a "
            "function of rng and hand it to rv.from_function."
        )
    name = "the number beside a sampler"
    return integer(name, number) if finite(name, number).is_integer() else finite(name, number)


def _written(value: Any) -> str:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, np.ndarray | list | tuple):
        shown = [_written(item) for item in value[:6]]
        return f"[{', '.join(shown)}{', ...' if len(value) > 6 else ''}]"
    if isinstance(value, str):
        return reprlib.repr(str(value))
    if callable(value):
        return str(getattr(value, "__name__", "function")).strip("<>")
    return format_value(value)
