"""What every sampler shares: sizes, blocks, traces, and loops that must not run for ever."""

import math
import reprlib
import time
from collections.abc import Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ..display import format_value
from ..generators.sources import BLOCK, OutOfUniforms, Replay, Source, as_source
from ..validation import integer, shape_of
from .trace import MOST_ROWS, Note, Recorder, Trace, unnoted

SECONDS_OF_PATIENCE = 4


class Sampler:
    """A function of the uniforms it is given. It holds no state between calls.

    ``uniforms_per_value`` and ``acceptance_rate`` are its expected cost.
    """

    _dtype: Any = np.float64
    _description = "sampler"
    _width: int | None = None  # uniforms in a round, if that never varies
    _offers = 1  # values from one successful round

    def sample(self, size: Any = None, rng: Any = None) -> Any:
        """One value, or an array of shape ``size``."""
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

    def trace(self, size: int | None = 1, rng: Any = None) -> Trace:
        """Draw ``size`` values and keep the working, rejected trials too."""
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
        """The exact law: a frozen SciPy distribution, or an object with the same methods."""
        return self._law()

    @property
    def uniforms_per_value(self) -> float:
        raise NotImplementedError

    @property
    def acceptance_rate(self) -> float:
        return 1.0

    def __repr__(self) -> str:
        return self._description

    def _law(self) -> Any:
        raise NotImplementedError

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

    def _may_look_ahead(self, source: Source, patience: "Patience") -> bool:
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


def _written(value: Any) -> str:
    if isinstance(value, np.ndarray | list | tuple):
        shown = [_written(item) for item in value[:6]]
        return f"[{', '.join(shown)}{', ...' if len(value) > 6 else ''}]"
    if isinstance(value, str):
        return reprlib.repr(str(value))
    if callable(value):
        return str(getattr(value, "__name__", "function")).strip("<>")
    return format_value(value)


class Patience:
    """Ends a run of rejections that chance cannot explain, or that nobody would wait for."""

    def __init__(self, sampler: Sampler) -> None:
        self._sampler, self.rejections, self._since = sampler, 0, time.monotonic()

    @cached_property
    def _rate(self) -> float:
        return self._sampler.acceptance_rate

    def spend(self, rejections: int) -> None:
        self.rejections += rejections
        if self.rejections < 1000:
            return
        rate = self._rate
        if self.rejections * rate > 60:  # a good source does this with probability e^-60
            raise ValueError(
                f"{self._sampler} rejected {self.rejections:,} trials in a row, though it "
                f"should accept {100 * rate:.3g}% of them. The source of uniforms seems stuck in "
                "a short cycle: use a generator with a longer period."
            )
        self.check_clock()

    def check_clock(self) -> None:
        if time.monotonic() - self._since > SECONDS_OF_PATIENCE:
            raise ValueError(
                f"{self._sampler} rejected trial after trial for seconds. Its acceptance "
                f"rate of {self._rate:.3g} is too low to finish, or the source is stuck in a "
                "short cycle. Use a tighter envelope."
            )
