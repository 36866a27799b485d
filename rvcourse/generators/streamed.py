"""Generators whose cycle is long enough to be cut into streams."""

import copy
from collections.abc import Callable, Iterator
from itertools import count, islice
from typing import Self

import numpy as np

from ..validation import integer
from .sources import Source, UniformSource

MOST_STREAMS = 10**7


def stream_count(name: str, value: object) -> int:
    return integer(name, value, least=0, most=MOST_STREAMS)


def entropy_from(source: Source) -> tuple[int, ...]:
    """The next four uniforms as whole numbers, which are enough to tell any two states apart."""
    return tuple(int(u * 2**53) for u in source.random(4))


class Streamed(UniformSource):
    """Base of the generators with streams. A subclass says how to seed one, and how to leap.

    Counting on from a stream would reach its neighbours. So a stream's own streams are counted
    from a scrambled place on the cycle, which works at any depth.
    """

    _name: tuple[int, ...] = ()  # tells a stream from every other, and is empty for a non-stream
    _splits = 0

    def streams(self, count: int) -> list[Self]:
        """Return a list of `count` generators that start far apart on this one's cycle.

        Give one to each source of chance in a model, as lesson 01 explains. Those of "mrg32k3a"
        are 2^127 steps apart, which is more than any simulation can use.

        This generator does not move, so a second call gives the same streams again, and the
        first stream starts at its present state. `rv.streams` gives new ones at every call.

        A stream has streams too. They start elsewhere on the cycle, and share nothing with
        that stream, with its neighbours, or with their streams.

        Parameters
        ----------
        count : int from 0 to 10^7
            The number of streams.

        Examples
        --------
        >>> import rvcourse as rv
        >>> arrivals, services = rv.generator("mrg32k3a").streams(2)
        >>> round(arrivals.random(), 6), round(services.random(), 6)
        (0.127011, 0.759582)
        """
        return list(islice(self._lend(), stream_count("count", count)))

    def _lend(self) -> Iterator[Self]:
        """The streams of the present state, without end."""
        return self._spaced(type(self)._next_stream, elsewhere=bool(self._name))

    def _split(self, count: int) -> list[Self]:
        """Streams that this generator will neither reach nor give out again."""
        if self._name:
            # Its name decides, and not its state, so that drawing from it changes nothing.
            self._splits += 1
            return self._scrambled(*self._name, self._splits).streams(count)
        *streams, rest = islice(self._lend(), count + 1)
        vars(self).update(vars(rest), _name=())
        return streams

    def _spaced(self, leap: Callable[[Self], Self], *, elsewhere: bool) -> Iterator[Self]:
        """Streams that are each one leap beyond the last, from here or from a scrambled place."""
        # Where the first leap lands tells both the present state and the kind of leap.
        family = self._name + entropy_from(leap(self))
        walker = self._scrambled(*family) if elsewhere else copy.copy(self)
        for index in count():
            stream, walker = walker, leap(walker)
            stream._name, stream._splits = (*family, index), 0
            yield stream

    def _scrambled(self, *entropy: int) -> Self:
        return self._seeded(np.random.SeedSequence(entropy))

    def _seeded(self, seeds: np.random.SeedSequence) -> Self:
        """A new generator of this kind."""
        raise NotImplementedError

    def _next_stream(self) -> Self:
        """A new generator, one stream further on."""
        raise NotImplementedError
