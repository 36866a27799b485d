"""A full sampler from a user's plain function of ``rng``."""

import inspect
import math
import reprlib
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NoReturn, SupportsFloat

import numpy as np
from numpy.typing import NDArray

from ..generators.sources import BLOCK, Counting, Source
from ..laws import as_law, is_discrete
from ..validation import refuse
from .algorithm import Algorithm, UsersAlgorithm
from .base import Sampler
from .calls import Call, function_name
from .finite import as_outcomes
from .metered import MOST_UNIFORMS, Metered, NeverStops
from .nested import Numbering
from .trace import Note, unnoted

# Trial runs have a stream of their own, so they take nothing from the user's, and never vary.
TRIAL_SEED = 1
VALUES_FOR_COST = 10_000
VALUES_FOR_TYPE = 500


class FunctionSampler(Sampler):
    """What ``from_function`` returns: each value is one call of the function."""

    def __init__(self, function: Callable[..., object], target: object, name: str | None) -> None:
        self._function, self._by_keyword = function, _wants_keyword(function)
        self._given = None if target is None else as_law(target)
        self._description = name or f"from_function({function_name(function)})"

    @cached_property
    def uniforms_per_value(self) -> float:
        """The mean number of uniforms per value, measured on a trial run of 10,000 values."""
        values, uniforms = self._trial_run(VALUES_FOR_COST)
        return uniforms / len(values)

    @cached_property
    def algorithm(self) -> Algorithm:
        """The function that was given: display it to read it, or call it with ``rng``."""
        return UsersAlgorithm(repr(self), self._function, Call(self._one))

    @cached_property
    def _dtype(self) -> np.dtype[np.generic]:
        """The type that a whole made from this part must hold. Only trying can tell."""
        if self._given is not None and not is_discrete(self._given):
            return np.dtype(float)
        return self._array(self._trial_run(VALUES_FOR_TYPE)[0]).dtype

    @cached_property
    def _in_code(self) -> str:
        return f"rv.from_function({function_name(self._function)})"

    def _law(self) -> object:
        if self._given is None:
            raise ValueError(
                f"{self} has no target, so its exact distribution is not known. Give it one, as "
                "in rv.from_function(f, target=scipy.stats.rayleigh())."
            )
        return self._given

    def _trial_run(self, count: int) -> tuple[list[object], int]:
        source, values = Counting(TRIAL_SEED), list[object]()
        while len(values) < count and source.count < MOST_UNIFORMS:
            values.append(self._one(source))
        return values, source.count

    def _round(self, source: Source, note: Note) -> Sequence[object]:
        if note is unnoted:
            return (self._value(Metered(source)),)
        shown: dict[str, object] = {}
        metered = Metered(Numbering(source, shown.setdefault))
        value = self._value(metered)
        # The count comes first, because it starts a new row even when no uniform was used.
        for name, cell in {"uniforms": metered.count, **shown, "X": value}.items():
            note(name, cell)
        return (value,)

    def _many(self, source: Source, count: int, opening: Sequence[object] = ()) -> NDArray[Any]:
        counted = Counting(source)
        blocks = [
            self._array([self._value(Metered(counted)) for _ in range(min(BLOCK, count - start))])
            for start in range(0, count, BLOCK)
        ]
        values = np.concatenate(blocks) if blocks else np.empty(0, self._dtype)
        if not counted.count and (values != values[:1]).any():
            raise ValueError(
                f"{self} gives different values without using its rng, so no seed could repeat "
                "them. Take every uniform from rng.random()."
            )
        return values

    def _array(self, values: Sequence[object]) -> NDArray[Any]:
        return as_outcomes(values)

    def _as_part(self, values: Any) -> Any:
        found = values.dtype if isinstance(values, np.ndarray) else self._array([values]).dtype
        if not np.can_cast(found, self._dtype):
            raise ValueError(
                f"{self} gave {self._dtype} values in a trial run, and now one of type {found}, "
                "which the sampler built on it cannot hold. Make the function return one type "
                "throughout, for instance 0.0 in place of 0."
            )
        return values

    def _value(self, rng: Metered) -> object:
        try:
            value = self._function(rng=rng) if self._by_keyword else self._function(rng)
        except NeverStops:
            raise rng.never_stopped(repr(self)) from None
        return value if type(value) in (int, float) and value == value else self._checked(value)

    def _checked(self, value: object) -> object:
        """A Python number or a label, or the reason why the value is neither."""
        if isinstance(value, np.generic | np.ndarray) and value.size == 1:
            value = value.item()
        if value is None:
            self._refuse(value, "Does every path through the function end in a return?")
        if isinstance(value, list | tuple | np.ndarray) or inspect.isgenerator(value):
            self._refuse(value, "It must return one value; of a pair, return the first.")
        if isinstance(value, complex):
            self._refuse(value, "Look for a root of a negative number.")
        if isinstance(value, SupportsFloat) and not isinstance(value, int):
            value = float(value)
            if math.isnan(value):
                self._refuse(value, "Look for a logarithm or a root of a negative number.")
        return value

    def _refuse(self, value: object, advice: str) -> NoReturn:
        raise ValueError(f"{self} returned {reprlib.repr(value)}. {advice}")


def _wants_keyword(function: Callable[..., object]) -> bool:
    """Whether the source must be passed as ``rng=``, as to ``x.sample``, and not by position."""
    try:
        signature = inspect.signature(function)
    except ValueError:  # a built-in that publishes no signature
        return False
    parameter = signature.parameters.get("rng")
    by_keyword = parameter is not None and parameter.kind is not parameter.POSITIONAL_ONLY
    try:
        signature.bind(rng=None) if by_keyword else signature.bind(None)
    except TypeError:
        raise ValueError(
            f"f must take rng as its only required argument, but {function_name(function)} takes "
            f"({', '.join(signature.parameters)}). Fix any others with a lambda, as in "
            "lambda rng: f(rng, rate=2)."
        ) from None
    return by_keyword


def from_function(
    f: Callable[..., object], target: object = None, name: str | None = None
) -> Sampler:
    """Make a full sampler from a function of your own that draws one value.

    This is the simplest way to add a sampler. Write the method as lesson 02 and the homework do,
    and you can trace it, count its uniforms, plot it, test it, and use it as a part of a
    ``composition``, a ``convolution`` or a ``rejection``.

    Its trace shows how many uniforms each value used, the first twelve of them, and the value.
    ``uniforms_per_value`` is measured on a trial run. ``acceptance_rate`` is 1, since trials
    that are rejected inside the function cannot be seen from outside.

    Parameters
    ----------
    f : function of rng
        Returns one number or one label. It takes every uniform from ``rng.random()``, and keeps
        nothing from one call to the next. It is stopped if one value takes over a million
        uniforms.
    target : SciPy distribution, sampler or fit, optional
        The distribution that f is meant to draw from. It is taken on trust: ``rv.diagnose`` and
        ``rv.ks_test`` check it. Without it, whatever needs the exact distribution says so.
    name : str, optional
        What titles and messages call the sampler.

    Examples
    --------
    >>> from math import log, sqrt
    >>> import scipy.stats
    >>> import rvcourse as rv
    >>> def rayleigh(rng):
    ...     return sqrt(-2 * log(1 - rng.random()))
    >>> y = rv.from_function(rayleigh, target=scipy.stats.rayleigh())
    >>> y.trace(2, rng=[0.13, 0.66])
    from_function(rayleigh)
    uniforms    U1         X
           1  0.13  0.527754
           1  0.66   1.46888
    2 values from 2 uniforms.
    >>> rv.ks_test(y.sample(1000, rng=1), y).reject
    False
    """
    if isinstance(f, Sampler):
        refuse("f", f, "be a function of rng; this is a sampler already")
    if not callable(f):
        refuse("f", f, "be a function of rng: pass the function itself, without calling it")
    if name is not None and not isinstance(name, str):
        refuse("name", name, "be a string")
    return FunctionSampler(f, target, name)
