"""Homework 08: sums and mixtures."""

import math
from typing import Any

import numpy as np

from ..hand import Choice, Quantity, compare
from ..methods import CdfLaw, samples
from ..registry import exercise


@exercise("sums.by_hand")
def by_hand(answer: Any) -> None:
    mean, u = 10, np.array([0.44, 0.91, 0.27, 0.73])
    wash = -mean / 4 * math.log(u.prod())
    slips = {
        "10 minutes is the mean of the whole wash, not of each stage.": 4 * wash,
        "This problem multiplies the U themselves, not 1 - U.": -mean / 4 * np.log(1 - u).sum(),
    }
    choice, place = 0.81, 0.40
    mistakes = {
        "U1 only chooses the programme; U2 gives the time.": 5 + 4 * choice,
        "Check which programme U1 chooses.": 1 + 2 * place,
        "One programme is chosen; the two are not averaged.": 0.7 * (1 + 2 * place)
        + 0.3 * (5 + 4 * place),
    }
    compare(answer, Quantity("wash", wash, slips), Quantity("drying", 5 + 4 * place, mistakes))


@exercise("sums.blend_or_pick")
def blend_or_pick(answer: Any) -> None:
    means, variance = np.array([1, 7]), 2**2 / 12
    blend, pick = variance / 2, variance + means.var()
    slips = {
        "That is the standard deviation.": blend**0.5,
        "Halving a variable divides its variance by 4.": variance,
    }
    objections = {
        "a": "Compare the two sample means.",
        "b": "Both depots have the same variance. Would the gap remain if their means agreed?",
    }
    compare(
        answer,
        Quantity("blend_variance", blend, slips, within=0.008),
        Quantity("pick_variance", pick, {"That is the standard deviation.": pick**0.5}, within=0.2),
        Choice("reason", "c", objections),
    )


@exercise("sums.two_kinds")
def two_kinds(answer: Any) -> None:
    def check(p: float, short: float, long: float) -> None:
        law = CdfLaw(lambda x: 1 - p * np.exp(-x / short) - (1 - p) * np.exp(-x / long), 0)
        samples(answer, law, cost=2, p=p, short=short, long=long)

    check(0.8, 2, 15)
    check(0.3, 0.5, 4)


@exercise("sums.polynomial")
def polynomial(answer: Any) -> None:
    samples(answer, CdfLaw(lambda x: 0.4 * x + 0.1 * x**2 + 0.5 * x**5, 0, 1), cost=2)


@exercise("sums.many_stages")
def many_stages(answer: Any) -> None:
    from scipy.special import gammainc

    def check(k: int, mean: float, draws: int) -> None:
        law = CdfLaw(lambda x: gammainc(k, x * (k / mean)), 0)
        samples(answer, law, cost=k, draws=draws, k=k, mean=mean)

    check(3, 12, draws=20_000)
    check(900, 40, draws=400)
