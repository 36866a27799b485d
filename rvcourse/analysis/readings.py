"""The ways in which recorded values may be read: as exact, or as standing for intervals."""

import math
from dataclasses import replace

import numpy as np

from ..intake import Rounding, find_rounding
from ..intake.rounding import DIRECTIONS, NEARLY_ALL
from ..validation import Floats, finite, one_of, refuse
from .evidence import spread_of

FEW = 0.1  # of the values
OFF_GRID = 0.05  # of a step


def stated_rounding(x: Floats, resolution: float | None, direction: str | None) -> Rounding | None:
    """The rounding that the user describes. With a direction alone, the step is found."""
    if direction is not None:
        one_of("rounding", direction, DIRECTIONS)
    step = None if resolution is None else finite("resolution", resolution)
    if step is not None and step < 0:
        refuse("resolution", resolution, "be the step of the rounding, or 0 for exact values")
    if step:
        return replace(_grid(x, step), direction=direction or "nearest")
    if direction is None:
        return None
    found = find_rounding(x) if step is None else None
    if found is None:
        refuse("rounding", direction, "come with the step of the rounding, such as resolution=0.1")
    return replace(found, direction=direction)


def _grid(x: Floats, step: float) -> Rounding:
    found = find_rounding(x)
    for origin in 0.0, (found.origin if found else float(x[0])) % step:
        grid = Rounding(step, origin=origin)
        if np.mean(abs(grid.record(x) - x) <= OFF_GRID * step) >= NEARLY_ALL:
            return grid
    seen = f"they look {found}" if found else "they do not look rounded"
    refuse("resolution", step, f"be the step in which the data were recorded, and {seen}")


def edges_of(x: Floats) -> tuple[float, ...]:
    """The 0 of data that are otherwise positive, and the 1 of proportions, if x holds them."""
    if x.min() < 0:
        return ()
    return tuple(edge for edge, extreme in [(0.0, x.min()), (1.0, x.max())] if edge == extreme)


def is_coarse(rounding: Rounding, x: Floats) -> bool:
    """Whether a step is as large as the standard error of the mean."""
    return rounding.step >= spread_of(x) / math.sqrt(len(x))


def matters(rounding: Rounding, x: Floats) -> bool:
    """Whether to take the values as exact would mislead.

    Fine rounding does so only if it makes ties, and puts values where densities are 0 or infinite.
    """
    tied = len(np.unique(x)) <= (1 - FEW) * len(x)
    return is_coarse(rounding, x) or (tied and bool(edges_of(x)))
