"""Data that were rounded to a step, so that each value stands for an interval."""

from dataclasses import dataclass

import numpy as np

from ..validation import Floats

# How many steps below the recorded value its interval starts.
DIRECTIONS = {"nearest": 0.5, "down": 0.0, "up": 1.0}


@dataclass(frozen=True)
class Rounding:
    """Values are recorded on the grid origin + k step. ``direction`` is one of DIRECTIONS."""

    step: float
    direction: str = "nearest"
    origin: float = 0.0

    def intervals(self, recorded: Floats) -> tuple[Floats, Floats]:
        """The ends of the interval for which each recorded value stands."""
        start = np.round((recorded - self.origin) / self.step) - DIRECTIONS[self.direction]
        return self.origin + start * self.step, self.origin + (start + 1) * self.step

    def record(self, exact: Floats) -> Floats:
        """What would have been written down for exact values."""
        steps = np.floor((exact - self.origin) / self.step + DIRECTIONS[self.direction])
        return np.asarray(self.origin + steps * self.step)

    def __str__(self) -> str:
        how = "" if self.direction == "nearest" else f" {self.direction}"
        return f"rounded{how} to {'whole numbers' if self.step == 1 else f'steps of {self.step:g}'}"


def find_rounding(x: Floats) -> Rounding | None:
    """The coarsest grid that holds all the values and is no coincidence, or None.

    The values cannot tell in which direction they were rounded, nor whether the rounding is coarse
    enough to matter. Those are questions for the distribution that they are held against.
    """
    distinct = np.unique(x)
    for decimals in range(10):
        steps = distinct * 10**decimals
        if np.abs(steps).max() < 1e11 and np.allclose(steps, steps.round(), rtol=1e-14, atol=1e-7):
            multiple = int(np.gcd.reduce(steps.round().astype(np.int64))) or 1
            by_chance = float(multiple) ** (1 - len(distinct))
            return Rounding((multiple if by_chance < 1e-3 else 1) / 10**decimals)
    return None
