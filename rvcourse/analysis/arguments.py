"""Checks of the arguments that tests and estimates share."""

from typing import Any

from ..intake import observations
from ..validation import Floats, real, refuse


def proper_fraction(name: str, value: Any) -> float:
    """A significance or confidence level."""
    number = real(name, value)
    if not 0 < number < 1:
        refuse(name, value, "lie strictly between 0 and 1")
    return number


def uniforms(name: str, values: Any, fewest: int) -> Floats:
    u = observations(name, values, fewest)
    outside = (u < 0) | (u > 1)
    if outside.any():
        place = int(outside.argmax())
        raise ValueError(f"{name}[{place}] is {u[place]:g}: this test takes numbers in [0, 1].")
    return u
