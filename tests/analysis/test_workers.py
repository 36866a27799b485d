import multiprocessing
import subprocess
import sys
import threading
import warnings
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import rvcourse as rv

# A program given with -c is like a notebook: no other process can import what it defines.
NOTEBOOK = """
import enum, multiprocessing, sys
from concurrent.futures import ProcessPoolExecutor
import rvcourse as rv

Output = enum.Enum("Output", "WAIT")
class Overloaded(Exception): ...

def last_wait(repairs, gaps):
    wait = 0
    for repair, gap in zip(repairs, gaps):
        wait = max(0, wait + repair - gap)
    return wait

def workshop(repair):
    def model(source):
        gaps, repairs = rv.streams(source, 2)
        return {Output.WAIT: last_wait(repair.sample(20, repairs), 2 * gaps.random(20))}
    return model

def fail():
    raise Overloaded

model = workshop(rv.from_function(lambda rng: 2 * rng.random()))
with ProcessPoolExecutor(1, multiprocessing.get_context(sys.argv[1])) as pool:
    try:
        rv.replicate(lambda source: fail(), 2, 1, pool)
    except Overloaded as error:
        print(*error.__notes__)
    for rng in 1, rv.generator("mrg32k3a"):
        serial, shared = (rv.replicate(model, 6, rng, each)[Output.WAIT] for each in (None, pool))
        assert list(serial.values) == list(shared.values) and serial.stderr > 0
"""


@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods())
def test_a_notebooks_model_gives_the_serial_values_in_other_processes(start):
    ran = subprocess.run([sys.executable, "-c", NOTEBOOK, start], capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    assert "replication 1" in ran.stdout
    assert "in fail" in ran.stdout


def test_a_model_that_cannot_travel_is_refused():
    lock = threading.Lock()
    with ProcessPoolExecutor(1) as pool, pytest.raises(ValueError, match=r"cannot be sent.*lock"):
        rv.replicate(lambda source: lock.locked(), 2, 1, pool)


def test_integrating_on_threads_never_touches_the_warning_filters():
    seen = []

    def square(x):
        seen.append(list(warnings.filters))
        return x * x

    before = list(warnings.filters)
    with ThreadPoolExecutor(4) as threads:
        rv.replicate(lambda source: rv.integrate(square, 0, 1, 200, source), 20, 1, threads)
    assert seen
    assert all(filters == before for filters in [*seen, warnings.filters])
