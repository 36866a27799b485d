import copy
import pickle
import random

import numpy as np
import pytest

import rvcourse as rv

LONG = ["mrg32k3a", "mt19937", "pcg64"]
SOURCES = {
    "seed": lambda: 7,
    "NumPy": lambda: np.random.default_rng(7),
    "NumPy, jumped": lambda: np.random.Generator(np.random.PCG64(7).jumped()),
    "RandomState": lambda: np.random.RandomState(7),
    "Random": lambda: random.Random(7),
    "LCG": lambda: rv.LCG(a=5, c=3, m=2**10),
    "Counting": lambda: rv.Counting(rv.generator("mrg32k3a")),
    "Antithetic": lambda: rv.Antithetic(7),
    **{name: lambda name=name: rv.generator(name) for name in rv.GENERATOR_NAMES},
}


def openings(streams):
    return [tuple(stream.random(2)) for stream in streams]


def all_differ(items):
    return len(set(items)) == len(items)


def descendants(source, splits):
    """Every stream of a tree, whose levels are made by these functions."""
    if not splits:
        return []
    children = splits[0](source)
    return children + [each for child in children for each in descendants(child, splits[1:])]


def by_function(source):
    return rv.streams(source, 2)


def by_method(source):
    return source.streams(2)


def pickled(thing):
    return pickle.loads(pickle.dumps(thing))


@pytest.mark.parametrize("name", SOURCES)
def test_any_source_splits_at_any_depth_and_repeatably(name):
    first, again = (openings(descendants(SOURCES[name](), [by_function] * 3)) for _ in range(2))
    assert first == again
    assert all_differ(first)
    assert first[:2] == openings(rv.streams(SOURCES[name](), 3))[:2]


@pytest.mark.parametrize("name", [name for name in SOURCES if name != "seed"])
def test_a_generator_and_two_calls_on_it_share_nothing(name):
    for source in SOURCES[name](), rv.streams(SOURCES[name](), 1)[0]:
        streams = [source, *rv.streams(source, 2), *rv.streams(source, 2)]
        assert all_differ([stream.random() for stream in streams for _ in range(8)])


def test_a_seed_gives_the_streams_of_replicate_and_none_gives_new_ones():
    values = rv.replicate(lambda source: source.random(), 3, rng=7).values
    assert [stream.random() for stream in rv.streams(7, 3)] == list(values)
    assert all_differ(openings(rv.streams(None, 2) + rv.streams(None, 2)))


@pytest.mark.parametrize("name", LONG)
def test_a_long_generator_gives_its_own_streams(name):
    assert openings(rv.streams(rv.generator(name), 3)) == openings(rv.generator(name).streams(3))


@pytest.mark.parametrize("name", ["seed", *LONG])
def test_drawing_from_a_stream_and_splitting_it_do_not_disturb_each_other(name):
    used, unused, unsplit = (rv.streams(SOURCES[name](), 1)[0] for _ in range(3))
    used.random(5)
    assert openings(by_function(used)) == openings(by_function(unused))
    assert openings([unused]) == openings([unsplit])


@pytest.mark.parametrize("carry", [lambda stream: stream, copy.copy, pickled])
@pytest.mark.parametrize("name", LONG)
def test_the_method_nests_even_after_copying(name, carry):
    def split(source):
        return [carry(stream) for stream in source.streams(2)]

    assert all_differ(openings(descendants(rv.generator(name), [split] * 3)))
    stream = rv.generator(name).streams(2)[1]
    assert openings(split(stream)) == openings(split(carry(stream)))


@pytest.mark.parametrize("name", ["seed", *LONG])
def test_a_pickled_stream_remembers_its_splits(name):
    (stream,) = rv.streams(SOURCES[name](), 1)
    by_function(stream)
    assert openings(by_function(pickled(stream))) == openings(by_function(stream))


@pytest.mark.parametrize("name", LONG)
def test_replications_share_no_stream_even_when_nested(name):
    seen = []

    def inner(source):
        seen.extend(openings([*by_method(source), *by_function(source), source]))
        return 0

    def outer(source):
        rv.replicate(inner, 2, rng=source)
        seen.extend(openings([*by_function(source), source]))
        return 0

    rv.replicate(inner, 3, rng=rv.generator(name))
    rv.replicate(outer, 3, rng=rv.generator(name, seed=2))
    assert len(seen) == 15 + 39
    assert all_differ(seen)


def test_substreams_are_lecuyers():
    """The second substream is example 2.2 of Rossetti, Simulation Modeling using the KSL."""
    parent = rv.generator("mrg32k3a")
    first, second = parent.substreams(2)
    assert second.random(2).tolist() == [0.07939898979733463, 0.4803395047575741]
    assert first.state == parent.state
    assert parent.streams(2)[1].substreams(3)[2].state == parent.jump(2**127 + 2**77).state


def test_substreams_mix_with_streams():
    parent = rv.generator("mrg32k3a")
    streams = parent.streams(3)
    substreams = [each for stream in streams for each in stream.substreams(3)[1:]]
    substreams += parent.substreams(5)[3:]
    made = streams + substreams + [each for sub in substreams for each in sub.substreams(2)]
    made += [each for one in made for each in by_method(one) + by_function(one)]
    assert all_differ(openings(made))
    twins = parent.streams(2)[1], parent.substreams(2)[1]
    assert all_differ(openings([each for twin in twins for each in by_function(twin)]))


def test_streams_are_mirrored_and_counted():
    mirrored = openings(by_function(rv.Antithetic(7)))
    assert np.add(mirrored, openings(by_function(7))) == pytest.approx(np.ones((2, 2)))
    counted = rv.Counting(7)
    first, second = by_function(counted)
    first.random(3)
    by_function(second)[0].random()
    assert (counted.count, first.count, second.count) == (4, 3, 1)


@pytest.mark.parametrize(
    ("rng", "third"),
    [
        (1, 0.03673767156874619),
        (rv.generator("mrg32k3a"), 0.7285097861965271),
        (rv.generator("mt19937"), 0.9968259475308336),
        (rv.generator("pcg64"), 0.4500152732797843),
        (rv.generator("minstd"), 0.016045804690042353),
    ],
)
def test_replications_draw_what_the_release_drew(rng, third):
    assert rv.replicate(lambda source: source.random(), 3, rng).values[2] == third


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rv.streams(1, 10**10), "at most 10,000,000"),
        (lambda: rv.generator("pcg64").streams(10**10), "at most 10,000,000"),
        (lambda: rv.generator("mrg32k3a").substreams(10**10), "at most 10,000,000"),
        (lambda: rv.replicate(abs, 10**10), "at most 10,000,000"),
        (lambda: rv.streams(1, -1), "n=-1"),
        (lambda: rv.streams("mrg32k3a", 2), "source="),
        (lambda: rv.streams([0.1] * 9, 2), "list of its own"),
        (lambda: rv.streams(rv.Counting([0.1] * 9), 2), "list of its own"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_source_without_the_method_points_to_the_function():
    with pytest.raises(AttributeError, match=r"rv\.streams"):
        rv.replicate(by_method, 2, rng=1)
