from itertools import islice

import pytest
from catalogue import CASES

import rvcourse as rv


@pytest.mark.parametrize("name", CASES)
def test_they_are_the_values_of_one_long_sample(name):
    sampler = CASES[name].make()
    values = list(islice(sampler.draws(rng=3), 401))
    assert values == sampler.sample(401, rng=3).tolist()
    assert type(values[0]) in (int, float)


def test_they_go_on_from_block_to_block():
    assert list(islice(rv.normal().draws(1), 20_000)) == rv.normal().sample(20_000, 1).tolist()


@pytest.mark.parametrize("wrap", [list, lambda u: rv.Counting(rv.Replay(u))])
def test_a_list_of_uniforms_is_used_to_its_end(wrap):
    values = rv.normal().draws(wrap([0.1, 0.2, 0.3, 0.4]))
    assert list(islice(values, 4)) == rv.normal().sample(4, [0.1, 0.2, 0.3, 0.4]).tolist()
    with pytest.raises(ValueError, match="ran out"):
        next(values)


def test_nothing_is_drawn_before_it_is_asked_for():
    counted = rv.Counting(1)
    weather = rv.discrete(["sun", "rain"], [0.5, 0.5]).draws(counted)
    assert counted.count == 0
    assert next(weather) == "rain"


def test_a_bad_rng_is_refused_at_once():
    with pytest.raises(ValueError, match="rng="):
        rv.normal().draws("seed")
