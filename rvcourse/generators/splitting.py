"""Independent streams from any source."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from .sources import Antithetic, Counting, Replay, Source, as_source
from .streamed import Streamed, entropy_from, stream_count


class StreamSeed(np.random.SeedSequence):
    """Marks a NumPy generator as one of our streams, whose seed is known to be its own."""


def streams(source: object, n: int) -> list[Source]:
    """Split a source of uniforms into n independent streams.

    Give one to each source of chance in a model, such as arrivals and services. Two designs
    then meet the same arrivals, however many services each draws. These are the common random
    numbers of lesson 14.

    The streams share no uniforms with each other, with the source, with another replication,
    or with their own streams at any depth. As with `rng` everywhere, a seed gives the same
    streams at every call, and a generator gives new ones.

    Parameters
    ----------
    source : seed or generator
        Usually the source that `rv.replicate` hands to a model. "mrg32k3a", "mt19937" and
        "pcg64" give streams of their own kind. Any other generator only seeds PCG64 streams.
        The streams of an `rv.Antithetic` are mirrored, and those of an `rv.Counting` add to
        its count. A list of uniforms cannot be split.
    n : int from 0 to 10^7
        The number of streams. Asking for more leaves the first ones as they were.

    Returns
    -------
    list of generators
        Pass each as `rng`, or call its `random(size=None)`.

    Examples
    --------
    >>> import rvcourse as rv
    >>> def first_gap_and_service(source):
    ...     arrivals, services = rv.streams(source, 2)
    ...     return rv.exponential(mean=3).sample(rng=arrivals) + 2 * services.random()
    >>> low, high = rv.replicate(first_gap_and_service, 1000, rng=1).interval
    >>> low < 3 + 1 < high
    True
    """
    return _split(as_source(source, "source"), stream_count("n", n))


def _split(source: Source, n: int) -> list[Source]:
    match source:
        case Streamed():
            return [*source._split(n)]
        case Antithetic():
            return [Antithetic(stream) for stream in _split(source._source, n)]
        case Counting():
            return [source._branch(stream) for stream in _split(source._source, n)]
        case Replay():
            raise ValueError(
                "A list of uniforms cannot be split into streams. Pass a seed or a generator, or "
                "give each part of the model a list of its own, as in rv.Replay([0.13, 0.66])."
            )
        case np.random.Generator() if isinstance(source.bit_generator.seed_seq, StreamSeed):
            return [*source.spawn(n)]
    return list(replication_streams(source, n))


def replication_streams(source: Source, n: int) -> Iterator[Source]:
    """The source's own streams if it has them, and otherwise PCG64 streams seeded from it."""
    if isinstance(source, Streamed):
        return islice(source._lend(), n)
    entropy = entropy_from(source)
    return (np.random.default_rng(StreamSeed(entropy, spawn_key=(index,))) for index in range(n))
