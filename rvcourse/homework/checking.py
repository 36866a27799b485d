"""Check one homework answer: print a pass, or raise a short diagnosis."""

import difflib
import sys
from typing import Any

from .blame import is_blank
from .registry import all_checks
from .verdict import NOT_ATTEMPTED, Cause, Fault, wrapped


class WrongAnswer(AssertionError):
    """``message`` says what is wrong. ``cause`` is as in a verdict, where one of those applies."""

    def __init__(self, exercise_id: str, message: str, cause: Cause | None = None) -> None:
        super().__init__(exercise_id, message, cause)
        self.exercise_id, self.message, self.cause = exercise_id, message, cause

    def __str__(self) -> str:
        return f"{self.exercise_id}: {self.message}"

    def _render_traceback_(self) -> list[str]:
        """Jupyter shows this in place of a traceback through the checker's code."""
        return wrapped(str(self)).splitlines()


def check(exercise_id: str, answer: Any) -> None:
    """Print a pass, or raise ``WrongAnswer``, which is an ``AssertionError``."""
    __tracebackhide__ = True
    checks = all_checks()
    if not isinstance(exercise_id, str) or exercise_id not in checks:
        similar = difflib.get_close_matches(str(exercise_id), checks, n=1)
        advice = f"Did you mean {similar[0]!r}?" if similar else "The id comes first, in quotes."
        raise ValueError(f"There is no exercise {exercise_id!r}. {advice}")
    try:
        parts = answer if isinstance(answer, tuple) and answer else (answer,)
        if all(map(is_blank, parts)):
            raise Fault(NOT_ATTEMPTED)
        checks[exercise_id](answer)
    except Fault as fault:
        _show_picture(fault)
        raise WrongAnswer(exercise_id, fault.message, fault.cause) from None
    print(f"{exercise_id}: passed.")


def _show_picture(fault: Fault) -> None:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if hasattr(shell, "kernel") and fault.verdict is not None and fault.verdict.png:
        from IPython import display

        picture = display.Image(fault.verdict.png, width=440, alt="Your values against the target")  # type: ignore[no-untyped-call]
        display.display(picture)  # type: ignore[no-untyped-call]
