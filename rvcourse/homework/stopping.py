"""Ending a thread that will not end, with neither signals nor a second process."""

import ctypes
import sys
import threading
from collections.abc import Iterator
from types import FrameType
from typing import Any, NoReturn

SECONDS_TO_UNWIND = 0.2
ATTEMPTS = 4


class Stopped(BaseException):
    """Raised inside the student's code. ``except Exception`` does not catch it."""


class StoppedForGood(Stopped):
    """Gets past a bare ``except`` too, by being raised again on every line that follows."""

    def __init__(self) -> None:
        # Python builds the exception in the thread that receives it, which is the only place
        # from which that thread's tracing can be switched on.
        for frame in frames_of(threading.current_thread()):
            if frame.f_code is not StoppedForGood.__init__.__code__:
                _Tripwire.lay(frame)


class _Tripwire:
    """A trace function that raises. Python then discards it, whereupon it lays another."""

    def __init__(self, frame: FrameType) -> None:
        self._frame = frame
        self._thread = threading.current_thread()

    @classmethod
    def lay(cls, frame: FrameType) -> None:
        sys.settrace(lambda *event: None)
        frame.f_trace = cls(frame)

    @staticmethod  # with a ``self``, the traceback would keep the tripwire alive
    def __call__(*event: Any) -> NoReturn:
        raise Stopped

    def __del__(self) -> None:
        if self._thread is threading.current_thread() and self._frame in frames_of(self._thread):
            self.lay(self._frame)


def frames_of(thread: threading.Thread) -> Iterator[FrameType]:
    """The calls that a thread is in, innermost first, down to where its work was started."""
    frame = sys._current_frames().get(thread.ident or 0)
    while frame is not None:
        if frame.f_globals.get("__name__") not in ("threading", __name__, f"{__package__}.guard"):
            yield frame
        frame = frame.f_back


def stop(thread: threading.Thread) -> None:
    """End the thread. One that is asleep in a system call ends when it wakes."""
    for exception in (Stopped, *[StoppedForGood] * ATTEMPTS):
        if not thread.is_alive():
            return
        ctypes.pythonapi.PyThreadState_SetAsyncExc(
            ctypes.c_ulong(thread.ident or 0), ctypes.py_object(exception)
        )
        thread.join(SECONDS_TO_UNWIND)
