"""A range or box of integration, and the substitution that maps the unit cube onto it."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..validation import Floats, ordered, real, refuse

# Keeps U = 0 and U = 1 from reaching infinity itself.
EDGE = 2.0**-53


@dataclass(frozen=True)
class Region:
    limits: tuple[tuple[float, float], ...]
    box: bool

    @classmethod
    def between(cls, low: Any, high: Any) -> "Region":
        """From two numbers, two lists, or a list and a number that serves every axis."""
        lengths = [len(limit) for limit in (low, high) if np.ndim(limit)]
        if 0 in lengths or len(set(lengths)) > 1:
            refuse("high", high, f"have one entry for each axis, as low={low} must")
        axes = lengths[0] if lengths else 1
        lows = [real("low", a) for a in (low if np.ndim(low) else [low] * axes)]
        highs = [real("high", b) for b in (high if np.ndim(high) else [high] * axes)]
        limits = tuple(zip(lows, highs, strict=True))
        for a, b in limits:
            ordered(a, b)
        return cls(limits, box=bool(lengths))

    @property
    def dimension(self) -> int:
        return len(self.limits)

    def holds(self, points: Floats) -> Any:
        lows, highs = np.transpose(self.limits)
        return ((points >= lows) & (points <= highs)).all(axis=1)

    def substitute(self, u: Floats) -> tuple[Floats, Floats]:
        """The points x that rows of uniforms stand for, and |dx/du| at each."""
        points, jacobian = np.empty_like(u), np.ones(len(u))
        for axis, (a, b) in enumerate(self.limits):
            points[:, axis], slope = _substitute_axis(u[:, axis], a, b)
            with np.errstate(over="ignore"):
                jacobian *= slope
        return points, jacobian


def _substitute_axis(u: Floats, a: float, b: float) -> tuple[Floats, Floats | float]:
    if math.isfinite(a) and math.isfinite(b):
        return a + (b - a) * u, b - a
    u = np.maximum(u, EDGE)
    if math.isfinite(a):
        return a + (1 / u - 1), 1 / u**2
    if math.isfinite(b):
        return b - (1 / u - 1), 1 / u**2
    v = np.maximum(1 - u, EDGE)
    return 1 / v - 1 / u, 1 / u**2 + 1 / v**2
