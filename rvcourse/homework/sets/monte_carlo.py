"""Homework 13: Monte Carlo integration."""

import math
from typing import Any

import numpy as np

from ..hand import Choice, Quantity, compare
from ..methods import estimates
from ..registry import exercise


@exercise("monte_carlo.by_hand")
def by_hand(answer: Any) -> None:
    u = np.array([0.15, 0.40, 0.65, 0.90])
    terms = 3 * np.sqrt(1 + (1 + 3 * u) ** 3)
    slips = {
        "That is the average height. The interval also has a width.": terms.mean() / 3,
        "The points must be spread over [1, 4], not [0, 1].": 3 * np.sqrt(1 + u**3).mean(),
    }
    stderr = terms.std(ddof=1) / 2
    mistakes = {
        "That is the spread of one term, not of their mean.": 2 * stderr,
        "The sample variance divides by n - 1.": terms.std() / 2,
        "The width scales the error too.": stderr / 3,
    }
    compare(answer, Quantity("estimate", terms.mean(), slips), Quantity("stderr", stderr, mistakes))


@exercise("monte_carlo.budget")
def budget(answer: Any) -> None:
    p, darts, area = 0.3, 2000, 12
    half_width = 1.96 * area * math.sqrt(p * (1 - p) / darts)
    slips = {
        "That is the standard error. A 95% interval is wider.": half_width / 1.96,
        "That is for the share of hits. The lake's area is 12 times that.": half_width / area,
    }
    shrink = half_width / 0.01
    remark = "The error falls like the square root of n."
    compare(
        answer,
        Quantity("half_width", half_width, slips),
        Quantity("darts", darts * shrink**2, {remark: darts * shrink}),
    )


@exercise("monte_carlo.half_line")
def half_line(answer: Any) -> None:
    def cubic(x: Any) -> Any:
        """1/(1 + x)**3"""
        return 1 / (1 + x) ** 3

    def hump(x: Any) -> Any:
        """x**2 exp(-x)"""
        return x**2 * np.exp(-x)

    slips = {
        "A change of variable also changes dx.": 3 / (2 * math.pi) - 1 / 4,
        "The chain rule brings a constant into dx as well.": 1 / math.pi,
        "The lesson's substitution also changes dx.": 1 / 4,
        "Check the power of y that dx brings.": 1 / 3,
    }
    estimates(answer, 1 / 2, cost=1, slips=slips, g=cubic)
    estimates(answer, math.gamma(3), cost=1, g=hump)


@exercise("monte_carlo.three_pipes")
def three_pipes(answer: Any) -> None:
    for radius in (1, 2.5):
        volume = 8 * (2 - math.sqrt(2)) * radius**3
        slips = {
            "Check the volume of the box that your darts fall in.": volume / 8,
            "The point must lie inside all three pipes.": 16 / 3 * radius**3,
            "That is a ball, which is smaller.": 4 / 3 * math.pi * radius**3,
        }
        estimates(answer, volume, sd=volume, cost=3, slips=slips, radius=radius)


@exercise("monte_carlo.coverage")
def coverage(answer: Any) -> None:
    n, p = 100, 0.01
    covered = sum(
        math.comb(n, k) * p**k * (1 - p) ** (n - k)
        for k in range(n + 1)
        if abs(k / n - p) <= 1.96 * math.sqrt(k / n * (1 - k / n) / n)
    )
    slips = {
        "That is what the interval promises. What does it deliver?": 0.95,
        "That is the share of intervals that miss.": 1 - covered,
    }
    objections = {
        "b": "Average your 20,000 estimates. Are they centred on 0.01?",
        "c": "Look at the intervals that miss: do they lie above 0.01 or below?",
    }
    compare(
        answer,
        Quantity("coverage", covered, slips, within=0.025),
        Choice("reason", "a", objections),
    )
