"""What a test of fit tests: a target, whether it was fitted, and how the data were rounded."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..intake import Rounding, find_rounding
from ..intake.rounding import DIRECTIONS
from ..laws import as_law, is_discrete
from ..validation import Floats, finite, one_of, refuse
from .conclusion import rounded
from .fitting import Fit
from .likelihood import Parameters
from .recipe import Recipe
from .recorded import NOISE, RecordedLaw
from .targets import as_on_paper, cdf_limits, impossible

# Rounding is allowed for once it can move a statistic by this much of its standard deviation.
TOLERATED_SHIFT = 0.3
# Fewer different values show no grid: tosses of a coin are not rounded uniforms.
FEWEST_ON_A_GRID = 4
# Rounding to the nearest is the custom, so another way must beat its log-likelihood by this.
CUSTOM = 1.0
FEWEST_FOR_TIES = 31


@dataclass(frozen=True, eq=False)
class Hypothesis:
    """That ``data`` came from ``exact``, and were then written down with ``rounding``.

    If ``exact`` was fitted to these same data, ``recipe`` gave its ``parameters``.
    """

    data: Floats
    exact: Any
    rounding: Rounding | None = None
    recipe: Recipe | None = None
    parameters: Parameters = field(default_factory=dict)
    remarks: tuple[str, ...] = ()

    @cached_property
    def law(self) -> Any:
        """The distribution of the data as they were written down."""
        return self.exact if self.rounding is None else RecordedLaw(self.exact, self.rounding)

    @cached_property
    def x(self) -> Floats:
        """The data, with the very bits of the outcomes that they stand for."""
        if self.rounding is None:
            return as_on_paper(self.data, self.exact)
        return np.asarray(self.law.on_grid(self.data))

    @cached_property
    def tally(self) -> tuple[Floats, Any]:
        """The different values in order, and how often each occurs."""
        return np.unique(self.x, return_counts=True)

    @cached_property
    def strays(self) -> int:
        """How many of the values are impossible."""
        values, counts = self.tally
        return int(counts[impossible(values, self.law)].sum())

    def sorted_limits(self) -> tuple[Floats, Floats]:
        """P(X < x) and P(X <= x) at each of the sorted data."""
        values, counts = self.tally
        below, up_to = cdf_limits(self.law, values)
        return np.repeat(below, counts), np.repeat(up_to, counts)

    def saying(self, *remarks: str) -> "Hypothesis":
        return replace(self, remarks=self.remarks + remarks)


# Whether a test's statistic would be misled by taking the second hypothesis for the first.
Matters = Callable[[Hypothesis, Hypothesis], bool]


def hypothesis_of(
    x: Floats, target: Any, resolution: float | None, direction: str | None, matters: Matters
) -> Hypothesis:
    """The hypothesis to test, with the rounding that is stated, or else found and large enough."""
    if direction is not None:
        one_of("rounding", direction, DIRECTIONS)
    if resolution is not None and (resolution := finite("resolution", resolution)) < 0:
        refuse("resolution", resolution, "be positive, or 0 for data that are exact")
    given = Hypothesis(x, as_law(target))
    if isinstance(target, Fit) and target.was_fitted_to(x):
        given = replace(given, recipe=target._recipe, parameters=target.parameters)
    fitted_grid = given.recipe and given.recipe.rounding

    if resolution == 0:
        return _with_rounding(given, None)
    if fitted_grid and resolution in (None, fitted_grid.step):
        return _likeliest(
            given, [replace(fitted_grid, direction=direction or fitted_grid.direction)]
        )
    grid = _stated_grid(x, resolution) if resolution else _evident_grid(given, direction)
    if grid is None:
        return given.saying(*_on_ties(given))
    grids = [replace(grid, direction=way) for way in ([direction] if direction else DIRECTIONS)]
    if resolution or direction:
        return _likeliest(given, grids)

    def misleads(recorded: Hypothesis) -> bool:
        return recorded.strays < given.strays or matters(given, recorded)

    if not any(misleads(replace(given, rounding=grid)) for grid in grids):
        return given
    best = _likeliest(given, grids)
    return best if misleads(best) else given


def _stated_grid(x: Floats, step: float) -> Rounding:
    for origin in 0.0, float(np.sort(x)[len(x) // 2] % step):
        grid = Rounding(step, origin=origin)
        if np.median(abs(grid.record(x) - x)) <= step / 10:
            return grid
    refuse("resolution", step, "be the step to which the data were rounded")


def _evident_grid(given: Hypothesis, direction: str | None) -> Rounding | None:
    grid = None if is_discrete(given.exact) else find_rounding(given.data)
    if direction and not grid:
        raise ValueError(
            f"rounding={direction!r} needs a step, and none can be told from these data and this "
            "target. Give it as resolution=, such as resolution=1 for whole numbers."
        )
    if grid and (direction or len(np.unique(grid.record(given.data))) >= FEWEST_ON_A_GRID):
        return grid
    return None


def _on_ties(given: Hypothesis) -> list[str]:
    n = len(given.data)
    if n < FEWEST_FOR_TIES or is_discrete(given.exact):
        return []
    values, counts = given.tally
    below, up_to = cdf_limits(given.exact, values[counts > 1 + 0.1 * np.sqrt(n)])
    remark = (
        "Many values are tied where the target allows no ties. If they were rounded, that alone "
        "can cause a rejection: give the step as resolution=."
    )
    return [remark] * bool((below == up_to).any())


def _with_rounding(given: Hypothesis, rounding: Rounding | None) -> Hypothesis:
    """A fit is made again, as one that ignores the rounding is biased by it."""
    if given.recipe is None or given.recipe.rounding == rounding or given.recipe.discrete:
        return replace(given, rounding=rounding)
    recipe = replace(given.recipe, rounding=rounding)
    parameters = recipe.estimate(given.data)
    shown = ", ".join(f"{name}={rounded(value)}" for name, value in parameters.items())
    remark = f"Fitted again to {'their intervals' if rounding else 'exact values'}: {shown}."
    law = as_law(recipe.sampler(parameters))
    return Hypothesis(given.data, law, rounding, recipe, parameters, (remark,))


def _likeliest(given: Hypothesis, grids: list[Rounding]) -> Hypothesis:
    candidates, reasons = [], []
    for grid in grids:
        try:
            candidates.append(_with_rounding(given, grid))
        except ValueError as reason:
            reasons.append(f"The target cannot be fitted to data that are {grid}: {reason}.")
    if not candidates:
        raise ValueError(f"{reasons[0]} To take them as exact, pass resolution=0.")
    best = max(candidates, key=_merit)
    remarks = [f"The data are taken as {best.rounding}, and the test allows for that."]
    if len(grids) > 1 and best.law.rounding.direction != "nearest":
        remarks.append(
            "That direction suits the target best, but it could hide a shift of half a step. "
            "If they were rounded to the nearest, pass rounding='nearest'."
        )
    return replace(best, remarks=(*remarks, *best.remarks))


def _merit(recorded: Hypothesis) -> float:
    values, counts = recorded.tally
    log_likelihood = counts @ np.log(np.maximum(recorded.law.pmf(values), NOISE))
    return float(log_likelihood + CUSTOM * (recorded.law.rounding.direction == "nearest"))
