"""Checking numbers and choices that a student has worked out."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..validation import Floats
from .blame import is_blank
from .values import unwrapped
from .verdict import Fault

# Rounding to three significant digits moves a number by at most this share of itself.
THREE_DIGITS = 0.005
TRUTHS = {"true": True, "yes": True, "false": False, "no": False}


@dataclass(frozen=True)
class Quantity:
    """A number, or a list of them. ``slips`` maps what to say to the wrong value it explains.

    Integers must be exact, and other numbers right to three digits or ``within`` a distance.
    """

    name: str
    right: Any
    slips: Mapping[str, Any] = field(default_factory=dict)
    within: float | None = None

    def __post_init__(self) -> None:
        for remark, wrong in self.slips.items():
            if self.matches(np.asarray(wrong, float), self.right):
                raise ValueError(f"For {self.name}, this slip gives the right answer: {remark}")

    def _close(self, given: Floats, value: Any, leeway: float = 1) -> Any:
        value = np.asarray(value, float)
        if self.within is not None:
            return np.abs(given - value) <= leeway * self.within
        if np.asarray(self.right).dtype.kind in "biu":
            return given == value
        return np.abs(given - value) <= leeway * THREE_DIGITS * np.abs(value) + 1e-12

    def matches(self, given: Floats, value: Any) -> bool:
        return given.shape == np.shape(value) and bool(np.all(self._close(given, value)))

    def _read(self, answer: Any) -> Floats:
        is_list = np.ndim(self.right) > 0
        is_truth = isinstance(self.right, bool | np.bool_)
        if is_truth and isinstance(answer, str):
            answer = TRUTHS.get(answer.strip(" .").lower())
        try:
            given = np.array(answer if is_list else unwrapped(answer), dtype=float)
        except (TypeError, ValueError, OverflowError):
            given = np.array(np.nan)
        if given.ndim != is_list or not np.isfinite(given).all():
            single = "True or False" if is_truth else "one number"
            raise Fault(f"{self.name} should be {'a list of numbers' if is_list else single}.")
        return given

    def check(self, answer: Any) -> None:
        given = self._read(answer)
        if self.matches(given, self.right):
            return
        for remark, wrong in self.slips.items():
            if self.matches(given, wrong):
                raise Fault(f"{self.name} is not right. {remark}")
        if given.shape != np.shape(self.right):
            amount = "many" if given.size > np.size(self.right) else "few"
            raise Fault(f"{self.name} has too {amount} entries.")
        advice = ""
        could_be_share = 0 < np.max(self.right) <= 1
        if (
            could_be_share
            and np.max(given) > 10 * np.max(self.right)
            and self.matches(given / 100, self.right)
        ):
            advice = " Give a fraction, not a percentage."
        elif self.matches(-given, self.right):
            advice = " Check the sign."
        elif np.all(self._close(given, self.right, leeway=4)):
            advice = " It is close: check for early rounding, or too short an experiment."
        if given.ndim:
            first = int(np.argmin(self._close(given, self.right))) + 1
            raise Fault(f"{self.name} first goes wrong at entry {first} (counting from 1).{advice}")
        raise Fault(f"{self.name} is not right.{advice}")


@dataclass(frozen=True)
class Choice:
    """A letter. ``objections`` says what to think about for each of the wrong ones."""

    name: str
    right: str
    objections: Mapping[str, str]

    def check(self, answer: Any) -> None:
        letter = answer.strip(" ().").lower() if isinstance(answer, str) else ""
        if letter in self.objections:
            raise Fault(f"{self.name} is not right. {self.objections[letter]}")
        if letter != self.right:
            letters = ", ".join(f'"{x}"' for x in sorted([self.right, *self.objections]))
            raise Fault(f"{self.name} should be one of {letters}.")


def compare(answer: Any, *parts: Quantity | Choice) -> None:
    """Check an answer of one part, or a tuple of several, and stop at the first that is wrong."""
    given = [answer] if len(parts) == 1 else answer
    if not isinstance(given, tuple | list) or len(given) != len(parts):
        raise Fault(f"The answer should be the tuple ({', '.join(part.name for part in parts)}).")
    for part, value in zip(parts, given, strict=True):
        if is_blank(value):
            raise Fault(f"{part.name} is not attempted yet.")
        part.check(value)
