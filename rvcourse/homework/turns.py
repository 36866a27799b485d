"""The "Your turn" cells of the lessons: practice that is checked at once, and never raises."""

import ast
import copy
import inspect
import math
import reprlib
import textwrap
from collections.abc import Callable, Sequence
from contextlib import suppress
from numbers import Real

import numpy as np

from ..display import format_value
from ..generators import Replay
from ..symbols import printable
from ..validation import refuse
from .blame import is_blank, require_function
from .checking import show_picture
from .diagnosis import diagnose
from .guard import once
from .verdict import Fault, wrapped

Function = Callable[..., object]
# Rounding to four significant digits moves a number by at most half of this share of itself.
FOUR_DIGITS = 1e-3


def your_turn(
    function: Function, *, expected: object, given: Sequence[object] | None = None
) -> None:
    """Check a function that you have completed in a lesson, and print what was found.

    While the function still holds a ``...``, it is not run, and a line says that it is waiting
    for you. A wrong answer gets an explanation and raises no error, so that Run All goes on.
    An endless loop is stopped. Lesson 00 has the first such cell.

    Parameters
    ----------
    function : function
        Your answer. Give its name, without calling it.
    expected : a result or a distribution; with `given`, a list of them
        What the function should return. An int must be met exactly, a float to 1 part in 1,000,
        and a list entry by entry. If it is a sampler or a SciPy distribution, the function is
        given ``rng`` as its first argument, and its values are judged as by `diagnose`.
    given : list, optional
        The arguments of each call: a tuple of them, or a single one. A list in the place of an
        argument named ``rng`` is replayed as its uniforms.

    Examples
    --------
    >>> import rvcourse as rv
    >>> def die(rng):
    ...     return ...
    >>> rv.your_turn(die, expected=rv.discrete_uniform(low=1, high=6))
    Not answered yet. Replace each ... in die, and run this cell again.
    >>> def face(u):
    ...     return int(6 * u)
    >>> rv.your_turn(face, given=[0.1, 0.9], expected=[1, 6])
    Not right yet. face(0.1) returned 0, but it should return 1.
    """
    if not callable(function):
        refuse("function", function, "be a function: give its name, without calling it")
    cases = _cases(given, expected)
    name = getattr(function, "__name__", "your function")
    if _is_unfinished(function):
        print(f"Not answered yet. Replace each ... in {name}, and run this cell again.")
        return
    try:
        for arguments, right in cases:
            check = _check_sample if _is_distribution(right) else _check_result
            check(function, name, arguments, right)
    except Fault as fault:
        print(printable(wrapped(f"Not right yet. {fault.message}")))
        show_picture(fault)
    else:
        print(f"Right: {name} passes every check.")


def _cases(
    given: Sequence[object] | None, expected: object
) -> list[tuple[tuple[object, ...], object]]:
    if given is None:
        return [((), expected)]
    if not isinstance(given, list | tuple | range) or not given:
        refuse("given", given, "be a list with the arguments of each call")
    if not isinstance(expected, list | tuple) or len(expected) != len(given):
        refuse("expected", expected, "be a list with one entry for each entry of given")
    calls = [each if isinstance(each, tuple) else (each,) for each in given]
    return list(zip(calls, expected, strict=True))


def _is_unfinished(function: Function) -> bool:
    """Whether a ``...`` is left. One in an index, such as x[..., 0], is NumPy's and no gap."""
    try:
        tree = ast.parse(textwrap.dedent(inspect.getsource(function)))
    except (OSError, TypeError, SyntaxError):  # typed at a prompt, where no source is kept
        constants = getattr(getattr(function, "__code__", None), "co_consts", ())
        return is_blank(function) or ... in constants
    indices = {
        part
        for node in ast.walk(tree)
        if isinstance(node, ast.Subscript) and isinstance(node.slice, ast.Tuple)
        for part in node.slice.elts
    }
    return any(
        isinstance(node, ast.Constant) and node.value is ... and node not in indices
        for node in ast.walk(tree)
    )


def _is_distribution(expected: object) -> bool:
    return hasattr(expected, "target") or hasattr(expected, "cdf")


def _check_sample(
    function: Function, name: str, arguments: tuple[object, ...], target: object
) -> None:
    lent = copy.deepcopy(arguments)
    verdict = diagnose((lambda rng: function(rng, *lent)) if lent else function, target)
    if not verdict:
        call = f"For {name}(rng, {_listed(arguments)}): " if arguments else ""
        raise Fault(call + verdict.message, verdict.cause, verdict)


def _check_result(
    function: Function, name: str, arguments: tuple[object, ...], right: object
) -> None:
    call = f"{name}({_listed(arguments)})"
    lent = list(copy.deepcopy(arguments))
    try:
        require_function(function, *("_" for _ in lent))
    except Fault:
        raise Fault(f"It must be possible to call {call}. Are its arguments changed?") from None
    for place, parameter in enumerate(list(inspect.signature(function).parameters)[: len(lent)]):
        if parameter == "rng" and isinstance(uniforms := lent[place], list):
            lent[place] = Replay(uniforms)
    try:
        result = once(lambda: function(*lent))
    except Fault as fault:
        raise Fault(f"For {call}: {fault.message}") from None
    if not _agrees(result, right):
        advice = " Does it end in a return?" if result is None else ""
        raise Fault(
            f"{call} returned {_written(result)}, but it should return {_written(right)}.{advice}"
        )


def _plain(value: object) -> object:
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value


def _agrees(result: object, right: object) -> bool:
    result, right = _plain(result), _plain(right)
    if isinstance(right, list | tuple):
        return (
            isinstance(result, list | tuple | range)
            and len(result) == len(right)
            and all(map(_agrees, result, right))
        )
    if isinstance(right, float) and isinstance(result, Real):
        with suppress(OverflowError):  # a whole number that no float can hold
            return math.isclose(result, right, rel_tol=FOUR_DIGITS, abs_tol=0 if right else 1e-9)
    return (result == right) is True


def _written(value: object) -> str:
    value = _plain(value)
    if isinstance(value, list | tuple):
        entries = _listed(value[:12]) + ", ..." * (len(value) > 12)
        return f"[{entries}]" if isinstance(value, list) else f"({entries})"
    if isinstance(value, float):
        return format_value(value, 5)
    return getattr(value, "__name__", None) or reprlib.repr(value)


def _listed(values: Sequence[object]) -> str:
    return ", ".join(map(_written, values))
