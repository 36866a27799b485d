import copy
import pickle
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rvcourse as rv

every_generator = pytest.mark.parametrize("name", rv.GENERATOR_NAMES)
moduli = st.sampled_from([2, 10, 2**32 - 1, 2**32, 2**32 + 1, 2**61 - 1, 2**63, 2**64, 10**400])


@given(moduli, st.data())
def test_lcg_is_exact_for_any_modulus(m, data):
    a, c, x = (data.draw(st.integers(1, m - 1) | st.just(m - 1)) for _ in range(3))
    g = rv.LCG(a, c, m, x)
    states = [x := (a * x + c) % m for _ in range(40)]
    assert copy.copy(g).states(40).tolist() == states
    assert g.random(40).tolist() == [min(s / m, 1 - 2**-53) for s in states]


@pytest.mark.parametrize("m", [2**64, 2**61 - 1, 2**200])
def test_uniforms_stay_below_one(m):
    assert rv.LCG(1, 1, m, m - 2).random() < 1
    assert rv.LCG(1, 1, m, m - 2).random(1)[0] < 1


@every_generator
def test_blocks_singles_and_jumps_agree(name):
    whole = rv.generator(name).random(60_000)
    g = rv.generator(name)
    assert [g.random() for _ in range(25_000)] == whole[:25_000].tolist()
    assert g.random((2, 1)).tolist() == whole[25_000:25_002, None].tolist()
    assert g.random(0).size == 0
    assert g.jump(20_000).random() == whole[45_002]


@every_generator
@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda g: pickle.loads(pickle.dumps(g))]
)
def test_a_copy_continues_by_itself(name, clone):
    g = rv.generator(name, seed=3)
    g.random(5)
    twin = clone(g)
    assert twin.random(4).tolist() == g.random(4).tolist()


def test_a_copied_wrapper_does_not_advance_the_original():
    for g in rv.Counting(1), rv.Antithetic(rv.generator("minstd")), rv.Replay([0.1, 0.2]):
        assert copy.copy(g).random() == g.random()


@pytest.mark.parametrize("name", ["mrg32k3a", "mt19937", "pcg64"])
def test_streams_start_here_and_differ(name):
    g = rv.generator(name)
    firsts = [stream.random() for stream in g.streams(4)]
    assert firsts[0] == g.random()
    assert len(set(firsts)) == 4


def test_replay_antithetic_and_counting():
    counted = rv.Counting(rv.Antithetic([0.25, 0, 1]))
    assert [counted.random(), *counted.random(2)] == [0.75, 1, 0]
    assert counted.count == 3
    with pytest.raises(ValueError, match="3 uniforms ran out"):
        counted.random()


def test_every_kind_of_rng():
    u = rv.uniform()
    expected = np.random.default_rng(5).random(3).tolist()
    for rng in 5, np.int64(5), np.random.default_rng(5), expected, np.array(expected):
        assert u.sample(3, rng).tolist() == expected
    python = random.Random(5)
    assert u.sample(3, random.Random(5)).tolist() == [python.random() for _ in range(3)]
    assert u.sample(3, np.random.RandomState(5))[0] == np.random.RandomState(5).random()
    assert u.sample() != u.sample()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rv.MCG(3, 7, seed=0), "seed=0"),
        (lambda: rv.MCG(3, 7, seed=14), "seed=14"),
        (lambda: rv.LCG(3, 0, 7, seed=0), "seed=0"),
        (lambda: rv.LCG(3, 1, 1), "m=1"),
        (lambda: rv.LCG(3.5, 1, 8), "a=3.5"),
        (lambda: rv.LCG(3, 1, 8).jump(-1), "steps=-1"),
        (lambda: rv.generator("wichmann-hill", (1, 0, 1)), "seed=0"),
        (lambda: rv.generator("lecuyer88", (1, 2, 3)), "2 of them"),
        (lambda: rv.generator("mrg32k3a", (0, 0, 0, 1, 1, 1)), "not all 0"),
        (lambda: rv.generator("mersenne"), "mt19937"),
        (lambda: rv.Replay([0.5, 37]), r"uniforms\[1\]=37"),
        (lambda: rv.Replay([float("nan")]), "NaN"),
        (lambda: rv.uniform().sample(rng=0.5), r"like \[0.3\]"),
        (lambda: rv.generator("minstd").random(10**10), "1,000,000,000"),
    ],
)
def test_refusals_name_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
