"""Homework 03: discrete distributions."""

import math
from typing import Any

import numpy as np

from ...laws import FiniteLaw
from ...samplers import discrete
from ..functions import given
from ..guard import once
from ..hand import Quantity, compare
from ..handmade import Meter
from ..methods import samples
from ..registry import exercise
from ..values import as_number
from ..verdict import Fault


@exercise("discrete.by_hand")
def by_hand(answer: Any) -> None:
    values, p = [1, 2, 3, 4, 6], [0.10, 0.35, 0.15, 0.30, 0.10]
    u = [0.07, 0.45, 0.93, 0.59, 0.90]

    def parties(outcomes: list[int], closed: str = "left") -> Any:
        return discrete(outcomes, p, closed=closed).sample(len(u), u)

    slips = {
        "Look again at the uniforms that equal a value of F: which side is closed?": parties(
            values, "right"
        ),
        "Give the party sizes, not their places in the table.": parties([1, 2, 3, 4, 5]),
    }
    compare(answer, Quantity("parties", parties(values), slips))


@exercise("discrete.search_order")
def search_order(answer: Any) -> None:
    p = np.array([0.04, 0.11, 0.08, 0.52, 0.25])
    steps, rising = np.arange(1, 6), np.sort(p)
    from_zero = "Finding the first outcome takes one comparison, not none."
    last_free = "Here the last outcome costs its comparison too."
    slips = {
        from_zero: steps @ p - 1,
        last_free: steps @ p - p[-1],
        "Weigh each cost by the probability of its kind.": steps.mean(),
    }
    compare(
        answer,
        Quantity("as_listed", steps @ p, slips),
        Quantity("at_best", steps @ rising[::-1], {"That is the worst order.": steps @ rising}),
    )


@exercise("discrete.lift")
def lift(answer: Any) -> None:
    for low, high in [(1, 8), (-3, 5), (4, 5)]:
        floors = np.arange(low, high + 1)
        law = FiniteLaw(floors, np.full(len(floors), 1 / len(floors)))
        samples(answer, law, method="inversion", draws=20_000, low=low, high=high)


@exercise("discrete.log_series")
def log_series(answer: Any) -> None:
    k = np.arange(1, 1500)
    for theta in (0.6, 0.95):
        law = FiniteLaw(k, theta**k / (k * -math.log1p(-theta)))
        samples(answer, law, method="inversion", theta=theta)
    _searches_without_limit(answer, theta=0.999, level=0.99)


def _searches_without_limit(answer: Any, theta: float, level: float) -> None:
    """A sample seldom reaches a generous limit, so hand over a uniform that leads far out."""
    k = np.arange(1, 5000)
    far = k[np.cumsum(theta**k / (k * -math.log1p(-theta))).searchsorted(level)]
    with given(answer, {"theta": theta}, "rng") as call:
        reached = once(lambda: max(as_number(call(Meter(u))) for u in (level, 1 - level)))
        if reached < far - 1:
            raise Fault(
                f"Your search stops at {reached:.0f}, where it should go further. "
                "Have you put an upper limit on k?",
                "shape",
            )
