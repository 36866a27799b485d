import math
import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from operator import methodcaller

import numpy as np
import pytest
from scipy import stats

import rvcourse as rv
from rvcourse.analysis import replication

# Any process can unpickle this model, without importing the tests.
first_uniform = methodcaller("random")


def assert_same_as_serial(executor, n=12):
    for rng in 7, rv.generator("mrg32k3a"):
        serial = rv.replicate(first_uniform, n, rng).values
        assert list(rv.replicate(first_uniform, n, rng, executor).values) == list(serial)


def test_threads_give_the_serial_values():
    with ThreadPoolExecutor(2) as executor:
        assert_same_as_serial(executor, n=451)


def test_a_process_pool_gives_the_serial_values():
    with ProcessPoolExecutor(2, mp_context=multiprocessing.get_context("spawn")) as executor:
        assert_same_as_serial(executor)


def test_a_dask_cluster_gives_the_serial_values():
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(
            n_workers=1,
            processes=False,
            protocol="tcp",  # so that tasks are pickled, as on a real cluster
            threads_per_worker=2,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False},
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        assert_same_as_serial(client.get_executor())
        assert_same_as_serial(client)


def test_the_interval_is_students():
    estimate = rv.replicate(first_uniform, 10, 1, level=0.9)
    right = stats.ttest_1samp(estimate.values, 0).confidence_interval(0.9)
    assert estimate.interval == pytest.approx(tuple(right))
    assert (estimate.size, len(set(estimate.values))) == (10, 10)


def test_one_seed_gives_common_random_numbers():
    def greedy(source):
        return source.random(50)[0]

    values = list(rv.replicate(first_uniform, 20, 1).values)
    assert list(rv.replicate(greedy, 30, 1).values[:20]) == values
    assert not set(rv.replicate(first_uniform, 20, 2).values) & set(values)


def test_a_named_generator_lends_its_own_streams():
    streams = rv.generator("mrg32k3a").streams(3)
    values = rv.replicate(first_uniform, 3, rv.generator("mrg32k3a")).values
    assert list(values) == [stream.random() for stream in streams]


def test_only_long_runs_show_progress(capsys, monkeypatch):
    durations = []
    monkeypatch.setattr("tqdm.std.time", lambda: sum(durations))

    def lasting(seconds):
        return lambda source: durations.append(seconds) or 1

    rv.replicate(lasting(replication.QUIET_SECONDS / 4), 3, 1)
    assert capsys.readouterr() == ("", "")
    rv.replicate(lasting(replication.QUIET_SECONDS + 1), 2, 1)
    assert "1/2" in capsys.readouterr().err


def test_a_models_error_names_its_replication():
    with pytest.raises(ZeroDivisionError) as caught:
        rv.replicate(lambda source: 1 / 0, 2, 1)
    assert "replication 1" in caught.value.__notes__[0]


@pytest.mark.parametrize("result", [None, math.nan, "3", np.ones(2), 1j])
def test_a_model_must_return_a_number(result):
    with pytest.raises(ValueError, match="Replication 1 returned"):
        rv.replicate(lambda source: result, 2, 1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((3, 10), "model"),
        ((first_uniform, 1), "at least 2"),
        ((first_uniform, 5, 1, 4), "executor"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        rv.replicate(*arguments)
