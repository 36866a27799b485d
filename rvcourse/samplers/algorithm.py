"""``x.algorithm``: the plain Python behind a sampler, to read and to run."""

import re
import traceback
from collections.abc import Callable
from typing import Any

from .. import algorithms
from ..generators.sources import as_source
from ..symbols import printable
from .calls import Call
from .listing import listing, users_listing
from .metered import MOST_UNIFORMS, Metered, NeverStops


class Algorithm:
    """A sampler's method as plain Python: display it to read it, or call it to run it.

    It shows the functions of ``rvcourse.algorithms`` that the method needs, and below them the
    call, with this sampler's arguments. ``str()`` gives the same text. Lessons 02 to 10 derive
    the methods.

    ``x.algorithm(rng)`` runs that very code for one value. It uses the same uniforms as
    ``x.sample(rng=rng)``, and gives the same value to rounding. The two may differ at a tie, at
    a uniform of exactly 0 or 1, and at extreme parameters, where only ``sample`` takes care.

    Examples
    --------
    >>> import rvcourse as rv
    >>> x = rv.exponential(rate=2)
    >>> print(str(x.algorithm).splitlines()[-1])
    x = exponential(rng, rate=2)
    >>> round(x.algorithm([0.5]), 4)
    0.3466
    """

    def __init__(self, title: str, call: Call, most_uniforms: int = MOST_UNIFORMS) -> None:
        self._title, self._call, self._most_uniforms = title, call, most_uniforms

    def __call__(self, rng: object = None) -> Any:
        """One value, from a seed, a list of uniforms or a generator, as ``sample`` takes them."""
        source = Metered(as_source(rng), self._most_uniforms)
        try:
            return self._call.function(source, **self._call.values)
        except NeverStops:
            raise source.never_stopped(self._title) from None
        except (ArithmeticError, IndexError, ValueError) as error:
            *_, (frame, _) = traceback.walk_tb(error.__traceback__)
            if not frame.f_globals["__name__"].startswith((algorithms.__name__, "statistics")):
                raise
            raise ValueError(
                f"The plain algorithm of {self._title} failed ({error}). Like a book, it takes no "
                "care over a uniform of exactly 0 or 1, or over extreme parameters. Call sample, "
                "which does."
            ) from error

    def __repr__(self) -> str:
        return listing(self._title, self._call)

    def __str__(self) -> str:
        return printable(repr(self))

    def _repr_markdown_(self) -> str:
        """A fenced block, which Jupyter colours to suit its theme. No text inside can close it."""
        text = repr(self)
        fence = "`" * max(3, 1 + max(map(len, re.findall("`*", text))))
        return f"{fence}python\n{text}\n{fence}"


class UsersAlgorithm(Algorithm):
    """The algorithm of ``from_function`` is the function that it was given."""

    def __init__(self, title: str, function: Callable[..., object], draw: Call) -> None:
        super().__init__(title, draw)
        self._function = function

    def __repr__(self) -> str:
        if isinstance(self._function, Algorithm):
            return repr(self._function)
        return users_listing(self._title, self._function)
