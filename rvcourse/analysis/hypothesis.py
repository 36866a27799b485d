"""What a test of fit tests: a target, whether it was fitted, and how the data were rounded."""

from collections.abc import Callable
from contextlib import suppress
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
    grid: Rounding | None = None  # on which the data lie, even if it is too fine to allow for
    direction_is_open: bool = False  # nothing shows how they were rounded, and that matters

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

    def require_a_fit_that_holds_its_data(self) -> None:
        """For tests to which an impossible value is proof, as here it would be a false one."""
        if self.recipe and self.recipe.method == "moments" and self.strays:
            raise ValueError(
                f"This fit by moments cannot give {self.strays:,} of its own data, which happens "
                "even if the family is right. Use ks_test, or fit without method='moments'."
            )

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
        return _with_rounding(given, stated)
    if fitted and (stated is None or stated.step == fitted.step):
        by_default = fitted.direction == "nearest"
        return replace(_with_rounding(given, fitted), direction_is_open=by_default)
    if stated:
        return _with_open_direction(given, stated)
    given = replace(given, grid=_evident_grid(given))

    def misleads(recorded: Hypothesis) -> bool:
        return recorded.strays < given.strays or matters(given, recorded)

    # Fits to intervals are slow, so ask first whether any direction could matter.
    if given.grid is None or not any(
        misleads(replace(given, rounding=replace(given.grid, direction=way))) for way in DIRECTIONS
    ):
        return given
    recorded = _with_open_direction(given, given.grid)
    if misleads(recorded):
        return recorded
    return replace(given, direction_is_open=recorded.direction_is_open)


def rivals(hypothesis: Hypothesis) -> list[Hypothesis]:
    """The same but for rounding down or up, where that is an open question. Likeliest first."""
    if not hypothesis.direction_is_open or hypothesis.grid is None:
        return []
    nearest = _with_rounding(hypothesis, hypothesis.grid)
    # To test a fit takes a bootstrap, which only a likelier rival is worth.
    return _other_ways(nearest, CUSTOM if hypothesis.recipe else -np.inf)


def _evident_grid(given: Hypothesis) -> Rounding | None:
    grid = None if is_discrete(given.exact) else find_rounding(given.data)
    return grid if grid and len(np.unique(grid.record(given.data))) >= FEWEST_ON_A_GRID else None


def _with_rounding(given: Hypothesis, rounding: Rounding | None) -> Hypothesis:
    """A fit is made again, as one that ignores the rounding is biased by it."""
    remarks = [f"The data are taken as {rounding}, and the test allows for that."] * bool(rounding)
    recorded = replace(given, rounding=rounding, grid=rounding, remarks=tuple(remarks))
    if given.recipe is None or given.recipe.rounding == rounding or given.recipe.discrete:
        return recorded
    try:
        again = fit_checked(given.data, replace(given.recipe, rounding=rounding))
    except ValueError as reason:
        way_out = "To take them as exact, pass" if rounding else "Leave out"
        raise ValueError(
            f"The target cannot be fitted to these data if they are {rounding or 'exact'}: "
            f"{str(reason).rstrip('.')}. {way_out} resolution=0."
        ) from None
    remarks.append(
        f"The target was fitted again to {'their intervals' if rounding else 'exact values'}, and "
        f"the test is of that fit: {again.parameter_text}."
    )
    return replace(
        recorded,
        exact=as_law(again),
        recipe=again._recipe,
        parameters=again.parameters,
        remarks=tuple(remarks),
    )


def _with_open_direction(given: Hypothesis, grid: Rounding) -> Hypothesis:
    """Rounded to the nearest, unless the values at an end of the support show another way.

    Elsewhere, rounding down looks just like a shift of half a step, which a test must not excuse.
    """
    nearest = _with_rounding(given, grid)
    for other in _other_ways(nearest, CUSTOM):
        if _evidence_at_ends(other, nearest) > CUSTOM:
            remark = (
                "The values at an end of the support suggest that direction. If they were rounded "
                "to the nearest, pass rounding='nearest'."
            )
            return replace(other, remarks=(other.remarks[0], remark, *other.remarks[1:]))
    return replace(nearest, direction_is_open=True)


def _other_ways(nearest: Hypothesis, lead: float) -> list[Hypothesis]:
    """Rounding down and up, if they beat the nearest's log-likelihood by ``lead``."""
    others, bar = [], _log_likelihood(nearest) + lead
    for way in "down", "up":
        with suppress(ValueError):  # as when a 0 cannot have been rounded up
            others.append(_with_rounding(nearest, replace(nearest.law.rounding, direction=way)))
    return sorted((h for h in others if _log_likelihood(h) > bar), key=_log_likelihood)[::-1]


def _log_likelihood(recorded: Hypothesis) -> float:
    values, counts = recorded.tally
    return float(counts @ np.log(np.maximum(recorded.law.pmf(values), NOISE)))


def _evidence_at_ends(other: Hypothesis, nearest: Hypothesis) -> float:
    """The gain in log-likelihood, if we know only how many values lie at each finite end."""
    ends = np.array(nearest.exact.support(), float)
    # An end between two points of the grid may be recorded as either.
    reach = 0.499 * nearest.law.rounding.step * np.array([[-1], [1]])
    points = np.unique(nearest.law.on_grid(ends[np.isfinite(ends)] + reach))
    if not len(points):
        return 0.0
    counts = (nearest.x == points[:, None]).sum(axis=1)
    chances = np.array([other.law.pmf(points), nearest.law.pmf(points)])
    logs = np.log(np.maximum(np.column_stack([chances, 1 - chances.sum(axis=1)]), NOISE))
    return float((logs[0] - logs[1]) @ np.append(counts, len(nearest.x) - counts.sum()))
