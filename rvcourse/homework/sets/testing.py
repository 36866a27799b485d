"""Homework 12: testing generators."""

import math
from typing import Any

import numpy as np

from ...generators import LCG
from ..functions import returns
from ..hand import Choice, Quantity, compare
from ..registry import exercise


def _runs(signs: Any) -> int:
    return 1 + int(np.count_nonzero(signs[1:] != signs[:-1]))


def _against_equal(cells: Any, count: int) -> float:
    expected = len(cells) / count
    return float(((np.bincount(cells, minlength=count) - expected) ** 2).sum() / expected)


@exercise("testing.runs")
def runs(answer: Any) -> None:
    u = np.array([12, 35, 58, 81, 64, 47, 22, 9, 31, 44, 49, 93, 71, 76]) / 100
    n, count = len(u), _runs(np.diff(u) > 0)
    mean, variance = (2 * n - 1) / 3, (16 * n - 29) / 90
    z = (count - mean) / math.sqrt(variance)
    slips = {
        "Those are the turning points. There is one more run than that.": count - 1,
        "Count runs up and down, not runs above and below 1/2.": _runs(u > 0.5),
    }
    mistakes = {"Divide by the standard deviation.": z / variance**0.5}
    compare(answer, Quantity("runs", count, slips), Quantity("z", z, mistakes))


@exercise("testing.in_between")
def in_between(answer: Any) -> None:
    x = [123456789, 987654321]
    while len(x) < 30_000:
        x.append((x[-1] + x[-2]) % 2**32)
    measured = np.mean(np.argsort([x[:-2], x[1:-1], x[2:]], axis=0)[1] == 2)
    objections = {
        "a": "Try other seeds. Does the share move?",
        "b": "Try the modulus 2**64. Does the share move?",
    }
    compare(
        answer,
        Quantity("if_independent", 1 / 3, {"Either of the first two may be the larger.": 1 / 6}),
        Quantity("measured", measured, within=0.001),
        Choice("finding", "c", objections),
    )


@exercise("testing.pairs")
def pairs(answer: Any) -> None:
    for count, cells in [(40, 2), (501, 5), (2000, 8)]:
        u = LCG(69069, 1, 2**32, seed=count).random(count)
        i, even = (cells * u).astype(int), count - count % 2
        right = _against_equal(cells * i[:even:2] + i[1::2], cells**2)
        overlapping = _against_equal(cells * i[:-1] + i[1:], cells**2)
        slips = {"Your pairs overlap, so they are not independent of each other.": overlapping}
        returns(answer, right, slips, u=u.tolist(), cells=cells)


@exercise("testing.planes")
def planes(answer: Any) -> None:
    m = 2**20
    a = 2**10 + 5
    p = next(p for p in range(1, 100) if (p * a - a**2) % m < 100)
    q = (p * a - a**2) % m
    extremes = {
        "Can either extreme be reached, when 0 < U < 1?": p + q + 2,
        "A plane that only touches the cube does not count, at either extreme.": p + q + 1,
    }
    compare(
        answer,
        Quantity("p", p, {"Expand (a - 5)**2 with care.": p // 2}),
        Quantity("q", q, {"The minus sign is already in the formula.": -q}),
        Quantity("planes", p + q, extremes),
        Quantity(
            "spacing", 1 / math.hypot(1, p, q), {"Use the length of the vector h.": 1 / (p + q)}
        ),
    )
