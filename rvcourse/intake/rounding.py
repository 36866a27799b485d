"""Data that were rounded to a step, so that each value stands for an interval."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..validation import Floats, finite, one_of, refuse

# How many steps below the recorded value its interval starts.
DIRECTIONS = {"nearest": 0.5, "down": 0.0, "up": 1.0}
COINCIDENCE = 1e-4
NEARLY_ALL = 0.9
SLACK = 1e-4  # of a step: differences of large clock readings are this far from round
OFF_GRID = 0.05  # of a step that the user states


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

    def middles(self, recorded: Floats) -> Floats:
        starts, stops = self.intervals(recorded)
        return (starts + stops) / 2

    def record(self, exact: Floats) -> Floats:
        """What would have been written down for exact values."""
        steps = np.floor((exact - self.origin) / self.step + DIRECTIONS[self.direction])
        return np.asarray(self.origin + steps * self.step)

    def __str__(self) -> str:
        how = "" if self.direction == "nearest" else f" {self.direction}"
        return f"rounded{how} to {'whole numbers' if self.step == 1 else f'steps of {self.step:g}'}"


def stated_rounding(x: Floats, resolution: float | None, direction: str | None) -> Rounding | None:
    """The rounding that the user describes. With a direction alone, the step is found."""
    if direction is not None:
        one_of("rounding", direction, DIRECTIONS)
    step = None if resolution is None else finite("resolution", resolution)
    if step is not None and step < 0:
        refuse("resolution", resolution, "be the step of the rounding, or 0 for exact values")
    if step:
        return replace(_stated_grid(x, step), direction=direction or "nearest")
    if direction is None:
        return None
    found = find_rounding(x) if step is None else None
    if found is None:
        refuse("rounding", direction, "come with the step of the rounding, such as resolution=0.1")
    return replace(found, direction=direction)


def _stated_grid(x: Floats, step: float) -> Rounding:
    found = find_rounding(x)
    for origin in 0.0, (found.origin if found else float(x[0])) % step:
        grid = Rounding(step, origin=origin)
        if np.mean(abs(grid.record(x) - x) <= OFF_GRID * step) >= NEARLY_ALL:
            return grid
    seen = f"they look {found}" if found else "they do not look rounded"
    refuse("resolution", step, f"be the step in which the data were recorded, and {seen}")


def find_rounding(x: Floats) -> Rounding | None:
    """The coarsest grid that holds the values and is no coincidence, or None.

    A few values may have been written down more finely than the rest, and lie off the grid.
    The values cannot tell in which direction they were rounded, nor whether the rounding is coarse
    enough to matter. Those are questions for the distribution that they are held against.
    """
    distinct, counts = np.unique(x, return_counts=True)
    decimal = _decimal_grid(distinct, counts)
    noise = 64 * float(np.spacing(np.abs(distinct).max()))
    # Seconds may have been turned into minutes, and perhaps then printed to a few places.
    return _any_grid(distinct, noise if decimal is None else decimal.step) or decimal


def heaping_step(x: Floats) -> float | None:
    """The coarsest step whose multiples are too common, as if only some values were rounded to it.

    People favour last digits of 0 and 5, and so does rounding to significant digits.
    """
    grid = find_rounding(x)
    if grid is None or grid.origin:
        return None
    found, unit = None, grid.step
    units = np.round(x[x != 0] / unit)  # zeros have causes of their own
    while len(np.unique(units[units % 5 == 0])) >= 4:  # a narrow peak may stand on a round value
        at_round, *others = np.bincount((units % 5).astype(int), minlength=5)
        if at_round - max(others) > 3 * np.sqrt(at_round + max(others)):  # standard errors
            found = 5 * unit
        units, unit = units[units % 10 == 0] / 10, 10 * unit
    return found


def _decimal_grid(distinct: Floats, counts: NDArray[np.intp]) -> Rounding | None:
    """A grid in steps such as 0.01, 0.25, 1 or 5, from 0 or from a class mark such as 2.5."""
    for decimals in range(10):
        scaled = distinct * 10**decimals
        if np.abs(scaled).max() > 1e12:
            break
        misses = np.abs(scaled - scaled.round())
        held = misses <= SLACK + 1e-15 * np.abs(scaled)
        units, size = np.unique(scaled[held].round().astype(np.int64)), int(counts[held].sum())
        exactly = (misses <= 1e-15 * np.abs(scaled)).all()
        if exactly or (len(units) > 2 and size >= NEARLY_ALL * counts.sum()):
            # Any two values lie on a grid of their own, so only a third can show an offset.
            spacing = int(np.gcd.reduce(np.diff(units) if len(units) > 2 else units))
            if len(units) < 2 or float(spacing) ** (2 - size) > COINCIDENCE:
                spacing = 1
            return Rounding(spacing / 10**decimals, origin=int(units[0]) % spacing / 10**decimals)
    return None


def _any_grid(distinct: Floats, noise: float) -> Rounding | None:
    """A grid whose step is the least gap between values, each of which may be off by ``noise``."""
    gaps = np.diff(distinct)
    if len(gaps) < 3 or gaps.min() < 3.5 * noise:
        return None
    step = gaps.min()
    for reach in 1.5, 10, np.inf:  # short gaps settle the step well enough to count out long ones
        near = gaps[gaps < reach * step]
        step = near.sum() / np.round(near / step).sum()
    places = np.append(0, np.round(gaps / step).cumsum())
    step, start = np.polyfit(places, distinct - distinct[0], 1)
    misses = np.abs(start + step * places - (distinct - distinct[0]))
    if misses.max() > noise or (2 * noise / step) ** (len(gaps) - 1) > COINCIDENCE:
        return None
    first = distinct[0] + start
    below = np.round(first / step)
    if abs(first - below * step) <= noise * (1 + abs(below) / places[-1]):
        return Rounding(float(distinct @ (below + places) / np.sum((below + places) ** 2)))
    return Rounding(float(step), origin=float(first % step))
