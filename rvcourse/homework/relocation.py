"""Would a sample that does not fit be right after a shift, or a change of scale?

This only words a refusal that has already been decided, so it takes no share of the risk.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..validation import Floats
from . import surprise
from .shape import by_interval, misfit
from .target import DiscreteTarget, LabelTarget, Target
from .verdict import Fault, shown

# A correction has to fit far better than a sample must in order to pass.
FITS = 4.0
# What a correction must gain in chi-square to be preferred to a plainer one.
PRICE_OF_DIGITS, PRICE_OF_SCALE, PRICE_OF_BOTH, PRICE_OF_MIRROR = 6.0, 1.0, 16.0, 50.0


class Move(NamedTuple):
    """The student's values seem to be ``shift + factor * X``."""

    shift: float
    factor: float
    price: float = 0.0

    def undone(self, ordered: Floats) -> Floats:
        restored = (ordered - self.shift) / self.factor
        return restored if self.factor > 0 else restored[::-1]


def relocation_fault(ordered: Floats, target: Target) -> Fault | None:
    if isinstance(target, LabelTarget) or (ordered[0] == ordered[-1] and not target.is_constant):
        return None
    if isinstance(target, DiscreteTarget):
        move = _discrete_move(ordered, target)
    else:
        move = _continuous_move(ordered, target)
    if move is None:
        return None
    if move.factor == 1:
        return _shift_fault(move.shift, target)
    return _scale_fault(move, move.undone(ordered), target)


def _discrete_move(ordered: Floats, target: DiscreteTarget) -> Move | None:
    middle = target.cuts[target.levels[:-1].searchsorted(0.5)]
    median = ordered[len(ordered) // 2]
    shifts = [median - middle + step for step in (0, 1, -1)]
    shifts += [1, -1, ordered[0] - target.low, ordered[-1] - target.high]
    moves = [Move(shift, 1) for shift in dict.fromkeys(shifts)]
    if not target.is_constant:
        step = np.diff(np.unique(ordered)).min() / np.diff(target.outcomes).min()
        moves += [Move(0, step), Move(0, -step), Move(ordered[0] - step * target.low, step)]
    for move in moves:
        if math.isfinite(move.shift) and move[:2] != (0, 1):
            restored = target.snapped(move.undone(ordered))
            if not target.impossible(restored).size and misfit(restored, target) < FITS:
                return move
    return None


def _continuous_move(ordered: Floats, target: Target) -> Move | None:
    # An estimated move is never exact enough for the cells at a hard end of the support.
    usable = (target.levels > 0.009) | math.isinf(target.low)
    usable &= (target.levels < 0.991) | math.isinf(target.high)
    cuts, levels, n = target.cuts[usable], target.levels[usable], len(ordered)
    if len(cuts) < 5:
        return None
    coarse = np.flatnonzero((levels > 0.009) & (levels < 0.991))[:: 1 + len(cuts) // 30]
    expected = n * np.diff(np.r_[0, levels[coarse], 1]) + 1

    def below(move: Move) -> np.ndarray:
        counts = ordered.searchsorted(move.shift + move.factor * cuts, side="right")
        return counts if move.factor > 0 else n - counts

    def cost(move: Move) -> float:
        counts = np.diff(np.r_[0, below(move)[coarse], n]) + 1
        price = move.price + PRICE_OF_MIRROR * (move.factor < 0)
        return float(((counts - expected) ** 2 / expected).sum()) + price

    moves = [m for m in _guesses(ordered, target) if m.factor and np.isfinite(m[:2]).all()]
    best = min(moves, key=cost, default=Move(0, 1))
    helps = cost(best) < cost(Move(0, 1)) - PRICE_OF_DIGITS
    fits = surprise.greatest(by_interval(below(best), n, levels)) < FITS
    restored, margin = best.undone(ordered), 0.02 * target.spread
    inside = (restored >= target.low - margin) & (restored <= target.high + margin)
    return best if helps and fits and inside.mean() > 0.99 else None


def _guesses(ordered: Floats, target: Target) -> Iterator[Move]:
    """Lines through the plot of the sample's quantiles against the target's."""
    central = (target.levels > 0.009) & (target.levels < 0.991)
    x, levels = target.cuts[central], target.levels[central]
    if len(x) < 5:
        return
    # A quantile is known best where the law is dense.
    density = np.gradient(levels) / np.gradient(x)
    weights = (density / density.max()) ** 2 / (levels * (1 - levels))
    weights /= weights.sum()
    for sign in (1, -1):
        y = ordered[::sign][(levels * len(ordered)).astype(int)]
        first, last = ordered[[0, -1]][::sign]
        if sign > 0:
            for shift in (weights @ (y - x), first - target.low, last - target.high):
                yield from (Move(s, 1, price) for s, price in _roundings(shift))
        for factor in (weights @ (x * y) / (weights @ x**2), np.median(y / x)):
            if factor * sign > 0:
                yield from (Move(0, f, price + PRICE_OF_SCALE) for f, price in _roundings(factor))
        centred = x - weights @ x
        factor = weights @ (centred * y) / (weights @ centred**2)
        yield Move(weights @ (y - factor * x), factor, PRICE_OF_BOTH)
        if math.isfinite(target.low):
            factor = np.median((y - first) / (x - target.low))
            yield Move(first - factor * target.low, factor, PRICE_OF_BOTH)


def _roundings(estimate: float) -> Iterator[tuple[float, float]]:
    yield float(f"{estimate:.1g}"), 0.0
    yield float(f"{estimate:.2g}"), PRICE_OF_DIGITS / 2
    yield float(estimate), PRICE_OF_DIGITS


def _shift_fault(shift: float, target: Target) -> Fault:
    exact = isinstance(target, DiscreteTarget)
    size = shown(abs(shift), 6 if exact else 3)
    side, cure = ("large", "minus") if shift > 0 else ("small", "plus")
    advice = "Check the constant that you add."
    if exact and abs(shift) == 1:
        advice = "Check where your count starts, and whether the step that ends it is counted."
    return Fault(
        f"Your values are all {'' if exact else 'about '}{size} too {side}: "
        f"{cure} {size}, they fit the target. {advice}",
        "shift",
    )


def _displacement(move: Move, restored: Floats, target: Target) -> str:
    """A further sentence, unless the stretch leaves the middle or an end of the law in place."""
    median = float(np.median(restored))
    anchors = [x for x in (median, restored.mean(), target.low, target.high) if math.isfinite(x)]
    slack = 0.2 * target.spread * max(move.factor, 1)
    if any(abs(move.shift + (move.factor - 1) * x) < slack for x in anchors):
        return ""
    return f" They also lie too {'high' if move.shift + move.factor * median > median else 'low'}."


def _scale_fault(move: Move, restored: Floats, target: Target) -> Fault:
    factor = abs(move.factor)
    if move.factor < 0:
        resized = "" if math.isclose(factor, 1, rel_tol=0.02) else " and rescaled"
        advice = "Is a minus sign missing, or one too many? The logarithm of a uniform is negative."
        if math.isfinite(target.high - target.low):
            advice = (
                "Is a minus sign missing, or a subtraction or a comparison the wrong way round?"
            )
        return Fault(
            f"Your values run the wrong way: mirrored{resized}, they fit the target. {advice}",
            "scale",
        )
    ratio = max(factor, 1 / factor)
    amount = f"{shown(ratio)} times" if ratio > 1.3 else f"{shown(100 * abs(factor - 1), 2)}%"
    if move.shift == 0 and target.low >= 0:
        side = "large" if factor > 1 else "small"
        finding = f"Your values have the right shape, but are about {amount} too {side}."
    else:
        side = "wide" if factor > 1 else "narrow"
        finding = (
            f"Your values have the right shape, but their spread is about {amount} too {side}."
        ) + _displacement(move, restored, target)

    def near(guess: float) -> bool:
        return ratio > 1.1 and math.isclose(factor, guess, rel_tol=0.04)

    mean, sd = restored.mean(), restored.std()
    if target.low == 0 and move.shift == 0 and near(1 / mean**2):
        advice = "Have you mixed up the rate and the mean? Each is 1 over the other."
    elif math.isinf(target.low) and (near(sd) or near(sd**-0.5)):
        advice = "Have you mixed up the variance and the standard deviation?"
    elif near(1 / math.log(10)):
        advice = "Is your logarithm the natural one?"
    else:
        advice = "Check what you multiply or divide by."
    return Fault(f"{finding} {advice}", "scale")
