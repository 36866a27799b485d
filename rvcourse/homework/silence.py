"""Keeping an answer that is called 200,000 times from printing, or from asking for input."""

import builtins
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


class QuietThread(threading.Thread):
    """Inside ``silence()``, these threads alone are kept from the screen and the keyboard."""


def _in_quiet_thread() -> bool:
    return isinstance(threading.current_thread(), QuietThread)


class _Filter:
    """Stands in for an output stream, or for ``input``."""

    def __init__(self, original: Any) -> None:
        self.original = original

    def write(self, text: str) -> Any:
        return len(text) if _in_quiet_thread() else self.original.write(text)

    def flush(self) -> None:
        if not _in_quiet_thread():
            self.original.flush()

    def __call__(self, *prompt: Any) -> Any:
        if _in_quiet_thread():
            raise RuntimeError("nobody can answer input() while your function is being checked")
        return self.original(*prompt)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.original, name)


_PLACES = ((sys, "stdout"), (sys, "stderr"), (builtins, "input"))
_lock = threading.Lock()
_users = 0
# Never freed: print() in another thread may be using a filter without holding a reference to it.
_filters = [_Filter(None) for _ in _PLACES]


@contextmanager
def silence() -> Iterator[None]:
    """Checks may overlap in several threads: the first puts the filters in, the last out."""
    global _users
    with _lock:
        _users += 1
        for (module, name), stand_in in zip(_PLACES, _filters, strict=True):
            if _users == 1 and getattr(module, name) not in (stand_in, None):
                stand_in.original = getattr(module, name)
                setattr(module, name, stand_in)
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            for (module, name), stand_in in zip(_PLACES, _filters, strict=True):
                if not _users and getattr(module, name) is stand_in:
                    setattr(module, name, stand_in.original)
