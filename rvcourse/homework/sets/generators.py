"""Homework 01: uniform generators."""

import math
from typing import Any

import numpy as np

from ...generators import LCG
from ..functions import returns
from ..hand import Choice, Quantity, compare
from ..registry import exercise


@exercise("generators.by_hand")
def by_hand(answer: Any) -> None:
    a, c, m, seed = 11, 7, 50, 9
    states = LCG(a, c, m, seed).states(4)
    slips = {
        "The seed is not an output: start with the state after it.": [seed, *states[:3]],
        "The increment c seems to be missing.": LCG(a, 0, m, seed).states(4),
        "Multiply first, then add c.": LCG(a, a * c % m, m, seed).states(4),
    }
    compare(
        answer,
        Quantity("states", states, slips),
        Quantity("fourth_uniform", states[3] / m, {"Divide by m itself.": states[3] / (m - 1)}),
    )


@exercise("generators.full_period")
def full_period(answer: Any) -> None:
    m = 360
    a = next(a for a in range(2, m) if len(set(LCG(a, 1, m).states(m))) == m)
    coprime = sum(math.gcd(c, m) == 1 for c in range(1, m))
    slips = {
        "One condition is left: what does it ask when 4 divides m?": 2 * 3 * 5 + 1,
        "The conditions are about a - 1, not a.": a - 1,
        "A prime need divide a - 1 only once, however often it divides m.": m + 1,
    }
    not_dividing = sum(m % c > 0 for c in range(1, m))
    remark = "It is not enough that c does not divide m: they may share no factor at all."
    compare(
        answer,
        Quantity("smallest_a", a, slips),
        Quantity("increments", coprime, {remark: not_dividing, "Odd is not enough.": m // 2}),
    )


@exercise("generators.low_bits")
def low_bits(answer: Any) -> None:
    m = 2**32
    states = LCG(1664525, 1013904223, m, seed=2024).states(12_000)

    def doubles(faces: Any) -> float:
        return float(np.mean(faces[::2] == faces[1::2]))

    by_remainder, by_scaling = doubles(states % 6), doubles(6 * states // m)
    suspect = "That is what fair dice would give. Have you run the rule with the remainder?"
    objections = {
        "a": "That bias is real, but it is about one part in a billion.",
        "c": "The period is over four billion, and you used 12,000 states.",
    }
    compare(
        answer,
        Quantity(
            "by_remainder",
            by_remainder,
            {suspect: 1 / 6, "Have you swapped the two rules?": by_scaling},
            within=0.002,
        ),
        Quantity("by_scaling", by_scaling, within=0.002),
        Choice("reason", "b", objections),
    )


@exercise("generators.cycle_length")
def cycle_length(answer: Any) -> None:
    for a, c, m, seed in [(21, 9, 100, 4), (10, 0, 37, 1), (6, 1, 200, 4), (12, 5, 9936, 7)]:
        states = LCG(a, c, m, seed).states(2 * m).tolist()
        period, visited = len(set(states[m:])), len({seed, *states})
        slips = {
            "You are also counting states that come before the cycle, and never return.": visited,
            "You are one over: is a state counted twice?": period + 1,
            "You are one short: is the step that closes the cycle counted?": period - 1,
        }
        returns(answer, period, slips, a=a, c=c, m=m, seed=seed)


@exercise("generators.skip")
def skip(answer: Any) -> None:
    for a, c, m, seed, steps in [
        (11, 7, 50, 9, 5),
        (69069, 1, 2**32, 12, 0),
        (69069, 1, 2**32, 12, 1000),
        (1664525, 1013904223, 2**32, 2024, 10**18 + 3),
    ]:
        right = LCG(a, c, m, seed).jump(steps).state
        slips = {
            "That is one step too far.": (a * right + c) % m,
            "The increments add up to more than one c.": (pow(a, steps, m) * seed + c) % m,
        }
        returns(answer, right, slips, a=a, c=c, m=m, seed=seed, steps=steps)
