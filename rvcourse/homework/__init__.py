"""Diagnosing a student's sampler, and the checks of the homework exercises."""

from . import functions, hand, methods
from .checking import WrongAnswer, check
from .diagnosis import diagnose
from .registry import exercise_ids
from .turns import your_turn
from .verdict import Verdict

__all__ = [
    "Verdict",
    "WrongAnswer",
    "check",
    "diagnose",
    "exercise_ids",
    "functions",
    "hand",
    "methods",
    "your_turn",
]
