"""Integers that are too long for a 32-bit NumPy, or for Python's printing."""

import pickle

import numpy as np
import pytest

import rvcourse as rv
from rvcourse.generators import congruential, mrg32k3a


class Narrow(np.ndarray):
    """An array on a machine where a truth value and a Python integer combine in 32 bits."""

    def __array_ufunc__(self, ufunc, method, *inputs, out=None, **keywords):
        inputs = [np.asarray(x) if isinstance(x, Narrow) else x for x in inputs]
        if all(type(x) is int or np.asarray(x).dtype == bool for x in inputs):
            inputs = [np.int32(x) if type(x) is int else x for x in inputs]
        if out:
            keywords["out"] = tuple(map(np.asarray, out))
        return getattr(ufunc, method)(*inputs, **keywords).view(Narrow)


def test_the_imitation_overflows():
    with pytest.raises(OverflowError):
        (np.arange(3).view(Narrow) <= 0) * 2**31


@pytest.mark.parametrize("name", sorted(set(rv.GENERATOR_NAMES) - {"mt19937", "pcg64"}))
def test_a_default_integer_of_32_bits_gives_the_same_uniforms(name, monkeypatch):
    right = rv.generator(name).random(100).tolist()
    states, reduce = congruential.LCG.states, mrg32k3a.reduce_modulo
    steps = congruential.next_states
    monkeypatch.setattr(congruential.LCG, "states", lambda *a: states(*a).view(Narrow))
    monkeypatch.setattr(congruential, "next_states", lambda *a: steps(*a).view(Narrow))
    monkeypatch.setattr(mrg32k3a, "reduce_modulo", lambda *a: reduce(*a).view(Narrow))
    assert rv.generator(name).random(100).tolist() == right


def test_the_twisters_period_is_an_integer_that_prints():
    period = rv.generator("mt19937").period()
    assert period == pickle.loads(pickle.dumps(period)) == 2**19937 - 1
    assert repr(period) == str(period) == f"{period}" == "2**19937 - 1"
    assert "2**19937 - 1" in repr(rv.table({"period": [period]}))
