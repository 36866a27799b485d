import math
import pickle
from collections import namedtuple
from dataclasses import make_dataclass

import numpy as np
import pandas as pd
import pytest

import rvcourse as rv


def outputs(source):
    u = source.random()
    return {"wait": 1000 + u / 100, "busy": u < 0.5}


@pytest.mark.parametrize(
    "hold",
    [
        dict,
        pd.Series,
        lambda named: namedtuple("Result", named)(**named),
        lambda named: make_dataclass("Result", named)(**named),
        lambda named: dict(sorted(named.items(), reverse=bool(named["busy"]))),
    ],
)
def test_each_output_has_the_estimate_that_it_would_have_alone(hold):
    result = rv.replicate(lambda source: hold(outputs(source)), 50, rng=1, level=0.9)
    assert set(result) == {"wait", "busy"}
    for key, estimate in pickle.loads(pickle.dumps(result)).items():
        alone = rv.replicate(lambda source, key=key: outputs(source)[key], 50, rng=1, level=0.9)
        assert (list(estimate.values), estimate.interval) == (list(alone.values), alone.interval)


def test_the_result_is_one_table_with_its_warnings():
    result = rv.replicate(lambda source: {**outputs(source), "<servers>": 2}, 50, rng=1)
    title, _, wait, _, servers, warning = repr(result).splitlines()
    assert title == "Means of 50 replications"
    assert wait.split()[:3] == ["wait", *repr(result["wait"]).split()[0:3:2]]
    assert servers.split() == ["<servers>", "2", "0"]
    assert warning.startswith("Warning for <servers>: every value was the same")
    assert "<servers>" not in result._repr_html_()
    with pytest.raises(KeyError, match=r"'wiat'.*'wait', 'busy'"):
        result["wiat"]


def test_compare_takes_the_whole_result_or_one_output():
    result = rv.replicate(outputs, 50, rng=1)
    assert rv.compare(result).columns["simulated"] == [each.value for each in result.values()]
    assert rv.compare({"busy": (result["busy"], 0.5)}).columns["exact"] == [0.5]
    with pytest.raises(ValueError, match="several outputs"):
        rv.compare({"busy": (result, 0.5)})


def test_a_nested_result_serves_as_outputs():
    result = rv.replicate(lambda source: rv.replicate(outputs, 20, source), 30, rng=1)
    assert abs(result["busy"].value - 0.5) < 4 * result["busy"].stderr < 0.15


@pytest.mark.parametrize(
    ("third", "message"),
    [
        *(
            ({"wait": bad}, "Replication 3 returned .* for 'wait'")
            for bad in (
                math.nan,
                None,
                [1, 2],
                "3",
                {"a": 1},
                np.ma.masked,
                np.timedelta64(1, "ns"),
            )
        ),
        ({"wait": 1, "lost": 1}, "Replication 3 returned the output 'lost', and replication 1 did"),
        ({"lost": 1}, "Replication 1 returned the output 'wait', and replication 3 did not"),
        (2.5, "Replication 3 returned 2.5, but replication 1"),
        ({}, "Replication 3 returned {}"),
        ((1, 2), "or a dictionary"),
        (pd.Series([1, 2], ["wait", "wait"]), "names must differ"),
    ],
)
def test_a_bad_output_is_named_with_its_run(third, message):
    results = iter([{"wait": 1}, {"wait": 2}, third])
    with pytest.raises(ValueError, match=message):
        rv.replicate(lambda source: next(results), 9, rng=1)


def test_a_few_runs_that_carry_the_sum_are_noticed_everywhere():
    losses = np.where(np.arange(200) < 3, 1e4, np.linspace(0, 1, 200))
    runs = iter(losses)
    estimate = rv.replicate(lambda source: next(runs), 200, rng=1)
    for shown in estimate, rv.compare({"loss": estimate}), rv.compare({"loss": (losses, None)}):
        assert "a few points carry the sum" in repr(shown)


@pytest.mark.parametrize("n", [5, 30, 100, 1000])
def test_ordinary_results_carry_no_warning(n):
    for x in rv.normal(), rv.exponential(rate=1), rv.poisson(mean=3):
        assert not any(rv.Estimate.from_values(x.sample(n, seed)).warning for seed in range(30))


def test_an_estimate_shows_the_digits_that_it_knows():
    assert repr(rv.Estimate(1000.0123, 0.000204, 10**6, 10**6)).startswith("1000.01230 ± 0.00040")
