"""Blocks of trials that take a third uniform on acceptance, against one value at a time."""

import random

import numpy as np
import pytest

import rvcourse as rv

SAMPLERS = [
    rv.normal(mean=1, sd=2, method="rejection"),
    rv.lognormal(method="rejection"),
    rv.student_t(2.5),
]
SOURCES = {
    "NumPy": lambda: np.random.default_rng(1),
    "standard library": lambda: random.Random(1),
    "minstd": lambda: rv.generator("minstd", seed=12345),
    "short LCG": lambda: rv.LCG(a=5, c=3, m=64, seed=7),
    "two digits": lambda: rv.Replay(np.random.default_rng(2).random(40_000).round(2)),
}
every_sampler = pytest.mark.parametrize("sampler", SAMPLERS, ids=repr)


def singly(sampler, size, rng):
    return [sampler.sample(rng=rng) for _ in range(size)]


@every_sampler
@pytest.mark.parametrize("source", SOURCES)
def test_each_call_gives_the_same_bits_and_stops_at_the_same_uniform(sampler, source):
    in_bulk, one_by_one = SOURCES[source](), SOURCES[source]()
    for size in [0, 1, *range(28, 50), 500]:
        assert sampler.sample(size, in_bulk).tolist() == singly(sampler, size, one_by_one)
        assert in_bulk.random() == one_by_one.random()


@every_sampler
def test_so_does_a_call_of_several_blocks(sampler):
    in_bulk, one_by_one = rv.Counting(3), rv.Counting(3)
    assert sampler.sample(17_000, in_bulk).tolist() == singly(sampler, 17_000, one_by_one)
    assert in_bulk.count == one_by_one.count


@pytest.mark.parametrize("rejections", [0, 1, 2, 3, 44, 45, 46, 200])
@pytest.mark.parametrize("accepted_before", [0, 1, 29])
def test_a_list_of_just_enough_uniforms_is_enough(rejections, accepted_before):
    normal, accepted, rejected = rv.normal(method="rejection"), [0.5, 0.1, 0.7], [0.99, 0.9]
    uniforms = accepted * accepted_before + rejected * rejections
    uniforms += accepted * (30 - accepted_before)
    given = rv.Replay(uniforms)
    assert normal.sample(30, given) == pytest.approx([np.log(0.5)] * 30)
    assert given.remaining == 0
    with pytest.raises(ValueError, match="29 of 30 values"):
        normal.sample(30, uniforms[:-1])
