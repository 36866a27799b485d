"""Homework 14: variance reduction."""

import math
from typing import Any

import numpy as np

from ..functions import returns
from ..hand import Choice, Quantity, compare
from ..methods import estimates
from ..registry import exercise

MIDPOINTS = (np.arange(20_000) + 0.5) / 20_000


@exercise("variance.strata")
def strata(answer: Any) -> None:
    shares, sds, n = np.array([0.9, 0.1]), np.array([2, 42]), 1000
    best = n * shares * sds / (shares @ sds)
    by_variance = n * shares * sds**2 / (shares @ sds**2)
    slips = {
        "Weigh each stratum by its standard deviation, not its variance.": round(by_variance[1]),
        "That is proportional allocation.": round(n * shares[1]),
        "That is the number of calm runs.": round(best[0]),
    }
    proportional = math.sqrt(shares @ sds**2 / n)
    compare(
        answer,
        Quantity("proportional", proportional, {"That is the variance.": proportional**2}),
        Quantity("storm_runs", round(best[1]), slips),
        Quantity("optimal", math.sqrt((shares**2 * sds**2 / best).sum())),
    )


@exercise("variance.mirror")
def mirror(answer: Any) -> None:
    def gain(name: str, heights: Any) -> Quantity:
        ratio = heights.var() / 2 / ((heights + heights[::-1]) / 2).var()
        slips = {
            "A pair costs two evaluations, so compare it with the mean of two.": 2 * ratio,
            "That is the ratio upside down.": 1 / ratio,
        }
        return Quantity(name, ratio, slips, within=0.06 * ratio)

    objections = {
        "a": "The ramp is curved too, and it gained.",
        "c": "The variance of one evaluation stands above and below in the ratio, and cancels.",
    }
    compare(
        answer,
        gain("ramp_gain", MIDPOINTS**3),
        gain("arch_gain", MIDPOINTS * (1 - MIDPOINTS)),
        Choice("reason", "b", objections),
    )


@exercise("variance.paired_error")
def paired_error(answer: Any) -> None:
    def cube(x: Any) -> Any:
        """x cubed"""
        return x**3

    def root(x: Any) -> Any:
        """the square root"""
        return x**0.5

    for g, u in [(cube, [0.1, 0.35, 0.8, 0.55]), (root, [0.93, 0.2, 0.47, 0.05, 0.66, 0.71])]:
        both, n = g(np.array([u, np.subtract(1, u)])), len(u)
        spread = both.mean(axis=0).std(ddof=1)
        slips = {
            "g(U) and g(1 - U) are not independent, so they do not count as two values.": both.std(
                ddof=1
            )
            / math.sqrt(2 * n),
            "Average the two values of a pair, instead of adding them.": 2 * spread / math.sqrt(n),
            "How many independent values do you have?": spread / math.sqrt(2 * n),
            "The sample variance divides by n - 1.": spread * math.sqrt(n - 1) / n,
        }
        returns(answer, spread / math.sqrt(n), slips, g=g, u=u)


@exercise("variance.cable")
def cable(answer: Any) -> None:
    for sag in (0.5, 2):
        heights = np.sqrt(1 + (2 * sag * MIDPOINTS) ** 2)
        estimates(answer, heights.mean(), sd=heights.std() / 4, cost=1, sag=sag)


@exercise("variance.rare_delay")
def rare_delay(answer: Any) -> None:
    for t in (6, 30):
        chance = (1 + t) * math.exp(-t)
        estimates(answer, chance, sd=8 * chance, cost=2, t=t)
