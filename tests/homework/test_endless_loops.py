import contextlib
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import rvcourse as rv
from rvcourse.homework import guard

COIN = rv.discrete([0, 1], [0.5, 0.5])


def drawing(rng):
    while rng.random() < 2:
        pass


def idle(rng):
    while True:
        pass


def napping(rng):
    while True:
        time.sleep(0.01)


def seldom(rng):
    while (u := rng.random()) < 0.001:
        idle(rng)
    return u < 0.5


def catching_exceptions(rng):
    while True:
        with contextlib.suppress(Exception):
            drawing(rng)


def catching_everything(rng):
    while True:
        try:  # noqa: SIM105
            idle(rng)
        except:  # noqa: E722
            pass


def catching_at_every_depth(rng):
    while True:
        try:
            while True:
                try:
                    with contextlib.suppress(BaseException):
                        catching_everything(rng)
                except BaseException:
                    continue
        except BaseException:
            continue


def looping_in_finally(rng):
    try:
        idle(rng)
    finally:
        idle(rng)


def returning_when_stopped(rng):
    with contextlib.suppress(BaseException):
        idle(rng)
    return 1


def in_a_thread_of_its_own(rng):
    thread = threading.Thread(target=idle, args=[rng])
    thread.start()
    thread.join()


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(guard, "SECONDS_PER_CALL", 0.25)


@pytest.mark.usefixtures("impatient")
@pytest.mark.filterwarnings("ignore::pytest.PytestUnhandledThreadExceptionWarning")
@pytest.mark.parametrize(
    "draw",
    [
        drawing,
        idle,
        napping,
        seldom,
        catching_exceptions,
        catching_everything,
        catching_at_every_depth,
        looping_in_finally,
        returning_when_stopped,
        in_a_thread_of_its_own,
    ],
)
def test_a_loop_is_stopped_and_no_thread_is_left(draw):
    before = set(threading.enumerate())
    verdict = rv.diagnose(draw, COIN)
    assert verdict.cause == "timeout"
    assert ", in " in verdict.message
    assert set(threading.enumerate()) <= before


@pytest.mark.usefixtures("impatient")
def test_diagnoses_may_run_side_by_side_off_the_main_thread():
    with ThreadPoolExecutor(2) as pool:
        verdicts = pool.map(rv.diagnose, [catching_everything, drawing], [COIN, COIN])
    assert [verdict.cause for verdict in verdicts] == ["timeout"] * 2


@pytest.mark.usefixtures("impatient")
def test_a_blocked_answer_is_left_behind_and_ends_when_it_wakes():
    before, never = set(threading.enumerate()), threading.Event()
    assert rv.diagnose(lambda rng: never.wait() and idle(rng), COIN).cause == "timeout"
    never.set()
    for thread in set(threading.enumerate()) - before:
        thread.join(5)
        assert not thread.is_alive()


@pytest.mark.usefixtures("impatient")
def test_a_slow_import_is_not_taken_for_a_loop(tmp_path, monkeypatch):
    (tmp_path / "slow_to_load.py").write_text("import time\ntime.sleep(0.8)\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert guard.once(lambda: __import__("slow_to_load")).__name__ == "slow_to_load"


def test_the_real_limit_is_under_ten_seconds():
    started = time.monotonic()
    assert rv.diagnose(catching_everything, COIN).cause == "timeout"
    assert time.monotonic() - started < 10
