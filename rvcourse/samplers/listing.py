"""The text of an algorithm: the source of its functions, and then the calls that run them."""

import inspect
import re
import reprlib
from collections.abc import Callable, Iterator
from textwrap import dedent
from types import CodeType, FunctionType
from typing import TypeGuard

from .. import algorithms
from .calls import Call, Named, SetUp, function_name

LINE_LENGTH = 88
ITEMS_SHOWN = 12
LAZY_HINTS = "from __future__ import annotations  # so that the type hints need no imports"


def listing(title: str, call: Call) -> str:
    """The package's functions behind a call, each after those that it needs."""
    set_ups = dict(_set_ups(call))
    functions = dict.fromkeys(f for step in (*set_ups.values(), call) for f in _functions(step))
    calls = [_assignment(name, step) for name, step in set_ups.items()]
    if calls:
        calls = ["# The set-up, which is done once:", *calls, ""]
    calls += [
        "# Each value, where rng.random() gives the next uniform:",
        _assignment("x", call, "rng"),
    ]
    used = {name: value for f in functions for name, value in _globals_used(f)}
    if re.search(r"=-?inf\b", "".join(calls)):
        used["inf"] = float("inf")
    foreign = ["import scipy.stats"] if "scipy.stats." in "".join(calls) else []
    head = "\n".join([_comment(title), LAZY_HINTS, *_imports(used), *foreign])
    sources = [inspect.getsource(function).rstrip() for function in functions]
    return "\n\n\n".join([head, *sources, "\n".join(calls)])


def users_listing(title: str, function: Callable[..., object]) -> str:
    """A user's own function, if Python has kept its source."""
    try:
        source = dedent(inspect.getsource(function)).rstrip()
    except (OSError, TypeError):
        source = f"# Python has no source to show for {function_name(function)}."
    return f"{_comment(title)}\n{source}"


def is_plain(thing: object) -> TypeGuard[FunctionType]:
    return isinstance(thing, FunctionType) and thing.__module__.startswith(algorithms.__name__)


def _comment(text: str) -> str:
    return "# " + " ".join(text.split())


def _set_ups(call: Call) -> Iterator[tuple[str, SetUp]]:
    for name, argument in call.arguments.items():
        if isinstance(argument, SetUp):
            yield from _set_ups(argument)
            yield name, argument


def _functions(call: Call) -> Iterator[FunctionType]:
    for function in filter(is_plain, [*call.arguments.values(), call.function]):
        yield from _with_helpers(function)


def _with_helpers(function: FunctionType) -> Iterator[FunctionType]:
    for _, helper in _globals_used(function):
        if is_plain(helper):
            yield from _with_helpers(helper)
    yield function


def _globals_used(function: FunctionType) -> Iterator[tuple[str, object]]:
    code = function.__code__
    inner = [constant for constant in code.co_consts if isinstance(constant, CodeType)]
    for name in (name for block in (code, *inner) for name in block.co_names):
        if name in function.__globals__:
            yield name, function.__globals__[name]


def _imports(used: dict[str, object]) -> list[str]:
    modules: dict[str, list[str]] = {}
    for name in sorted(name for name in used if not is_plain(used[name])):
        module = "math" if isinstance(used[name], float) else used[name].__module__
        modules.setdefault(module, []).append(name)
    return [f"from {module} import {', '.join(modules[module])}" for module in sorted(modules)]


def _assignment(name: str, call: Call, *first: str) -> str:
    start = f"{name} = {function_name(call.function)}("
    arguments = [*first]
    for key, argument in call.arguments.items():
        arguments.append(f"{key}={key if isinstance(argument, SetUp) else _written(argument)}")
    line = f"{start}{', '.join(arguments)})"
    if len(line) <= LINE_LENGTH and "\n" not in line:
        return line
    return "\n".join([start, *(f"    {argument}," for argument in arguments), ")"])


def _written(argument: object) -> str:
    if isinstance(argument, Named):
        return " ".join(argument.name.split())
    if isinstance(argument, list):
        items = [*map(_written, argument[:ITEMS_SHOWN]), *["..."] * (len(argument) > ITEMS_SHOWN)]
        if any(isinstance(item, Named) for item in argument):
            return "[\n" + "".join(f"        {item},\n" for item in items) + "    ]"
        return f"[{', '.join(items)}]"
    if isinstance(argument, float):
        return f"{argument + 0.0:.10g}"  # the last digits differ between processors
    return argument.__name__ if is_plain(argument) else reprlib.repr(argument)
