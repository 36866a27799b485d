"""What a test of fit tests: a target, whether it was fitted, and how the data were rounded."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..intake import Rounding, find_rounding, stated_rounding
from ..intake.rounding import DIRECTIONS
from ..laws import as_law, is_discrete
from ..validation import Floats
from .fitting import Fit, fit_checked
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


# Whether a test's statistic would be misled by taking the second hypothesis for the first.
Matters = Callable[[Hypothesis, Hypothesis], bool]


def hypothesis_of(
    x: Floats, target: Any, resolution: float | None, direction: str | None, matters: Matters
) -> Hypothesis:
    """The hypothesis to test, with the rounding that is stated, or else found and large enough."""
    given = Hypothesis(x, as_law(target, data=x))
    if isinstance(target, Fit) and target.was_fitted_to(x):
        given = replace(given, recipe=target._recipe, parameters=target.parameters)
    stated = stated_rounding(x, resolution, direction)
    fitted = given.recipe.rounding if given.recipe else None
    if resolution == 0:
        return _with_rounding(given, None)
    if stated and direction:
        return _likeliest(given, [stated])
    if fitted and (stated is None or stated.step == fitted.step):
        return _likeliest(given, [fitted])
    grid = stated or _evident_grid(given)
    if grid is None:
        return replace(given, remarks=_on_ties(given))
    grids = [replace(grid, direction=way) for way in DIRECTIONS]
    if stated:
        return _likeliest(given, grids)

    def misleads(recorded: Hypothesis) -> bool:
        return recorded.strays < given.strays or matters(given, recorded)

    if not any(misleads(replace(given, rounding=grid)) for grid in grids):
        return given
    best = _likeliest(given, grids)
    return best if misleads(best) else given


def _evident_grid(given: Hypothesis) -> Rounding | None:
    grid = None if is_discrete(given.exact) else find_rounding(given.data)
    return grid if grid and len(np.unique(grid.record(given.data))) >= FEWEST_ON_A_GRID else None


def _on_ties(given: Hypothesis) -> tuple[str, ...]:
    n = len(given.data)
    if n < FEWEST_FOR_TIES or is_discrete(given.exact):
        return ()
    values, counts = given.tally
    below, up_to = cdf_limits(given.exact, values[counts > 1 + 0.1 * np.sqrt(n)])
    remark = (
        "Many values are tied where the target allows no ties. If they were rounded, that alone "
        "can cause a rejection: give the step as resolution=."
    )
    return (remark,) * bool((below == up_to).any())


def _with_rounding(given: Hypothesis, rounding: Rounding | None) -> Hypothesis:
    """A fit is made again, as one that ignores the rounding is biased by it."""
    if given.recipe is None or given.recipe.rounding == rounding or given.recipe.discrete:
        return replace(given, rounding=rounding)
    try:
        again = fit_checked(given.data, replace(given.recipe, rounding=rounding))
    except ValueError as reason:
        way_out = "To take them as exact, pass" if rounding else "Leave out"
        raise ValueError(
            f"The target cannot be fitted to these data if they are {rounding or 'exact'}: "
            f"{str(reason).rstrip('.')}. {way_out} resolution=0."
        ) from None
    remark = (
        f"The target was fitted again to {'their intervals' if rounding else 'exact values'}, and "
        f"the test is of that fit: {again.parameter_text}."
    )
    return Hypothesis(
        given.data, as_law(again), rounding, again._recipe, again.parameters, (remark,)
    )


def _likeliest(given: Hypothesis, grids: list[Rounding]) -> Hypothesis:
    candidates, refusals = [], []
    for grid in grids:
        try:
            candidates.append(_with_rounding(given, grid))
        except ValueError as refusal:
            refusals.append(refusal)
    if not candidates:
        raise refusals[0]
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
