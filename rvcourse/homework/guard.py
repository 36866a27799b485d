"""Running a student's code, which may print, raise, exit or never return."""

import math
import sys
import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from .blame import fault_from, students_line
from .silence import QuietThread, silence
from .stopping import frames_of, stop
from .verdict import Fault

T = TypeVar("T")

SECONDS_PER_CALL = 6.0
SECONDS_PER_IMPORT = 60.0
SECONDS_BETWEEN_LOOKS = 0.05


class _Worker(QuietThread):
    def __init__(self, call: Callable[[], Any], count: int) -> None:
        super().__init__(name="rvcourse answer", daemon=True)
        self._call, self._count = call, count
        self.results: list[Any] = []
        self.error: BaseException | None = None
        self.enough = False

    def run(self) -> None:
        call, keep = self._call, self.results.append
        try:
            with np.errstate(all="ignore"):
                for _ in range(self._count):
                    keep(call())
                    if self.enough:
                        break
        except BaseException as error:
            self.error = error
        sys.settrace(None)


def repeat(call: Callable[[], T], count: int, seconds: float = math.inf) -> list[T]:
    """The results of ``count`` calls, or of as many as ``seconds`` allow. Raises only Fault."""
    worker, older_threads = _Worker(call, count), set(threading.enumerate())
    with silence():
        worker.start()
        try:
            _watch(worker, seconds)
        finally:  # also when the user interrupts the kernel
            worker.enough = True
            for thread in [*(_threads_held_by(worker) - older_threads), worker]:
                stop(thread)
    if worker.error is not None:
        raise fault_from(worker.error)
    return worker.results


def once(call: Callable[[], T]) -> T:
    return repeat(call, 1)[0]


def _watch(worker: _Worker, seconds: float) -> None:
    started = progressed = looked = time.monotonic()
    finished = 0
    while worker.is_alive():
        worker.join(SECONDS_BETWEEN_LOOKS)
        now = time.monotonic()
        # A first call may have to load SciPy. That is slow, and not the student's doing.
        if now - started < SECONDS_PER_IMPORT and _is_importing(worker):
            seconds += now - looked
            progressed += now - looked
        looked = now
        worker.enough = now - started > seconds
        if len(worker.results) > finished:
            finished, progressed = len(worker.results), now
        elif now - progressed > SECONDS_PER_CALL and worker.is_alive():
            raise _timeout(worker)


def _is_importing(worker: _Worker) -> bool:
    return any(frame.f_code.co_name == "_load_unlocked" for frame in frames_of(worker))


def _threads_held_by(worker: _Worker) -> set[threading.Thread]:
    """Threads that a stuck answer has started, and is presumably waiting for."""
    held = [value for frame in frames_of(worker) for value in list(frame.f_locals.values())]
    return {value for value in held if isinstance(value, threading.Thread)}


def _timeout(worker: _Worker) -> Fault:
    line = students_line((frame, frame.f_lineno or 0) for frame in frames_of(worker))
    return Fault(
        f"One call of your function was still running after {SECONDS_PER_CALL:g} seconds, and was "
        f"stopped.{line}\nCan your loop always end? Check that what its condition depends on "
        "changes inside the loop.",
        "timeout",
    )
