"""Homework 06: rejection in a rectangle."""

import math
from typing import Any

import numpy as np

from ..hand import Choice, Quantity, compare
from ..methods import CdfLaw, samples
from ..registry import exercise


@exercise("box.by_hand")
def by_hand(answer: Any) -> None:
    width, height = 4, 0.375
    u1, u2 = np.transpose([(0.10, 0.50), (0.45, 0.90), (0.80, 0.70), (0.70, 0.30), (0.20, 0.55)])

    def kept(across: Any, up: Any) -> Any:
        y = width * across
        return y[up <= 3 * y * (width - y) / 32]

    right = kept(u1, height * u2)
    slips = {
        "Scale U2 by the height of the box before you compare.": kept(u1, u2),
        "U1 gives the position and U2 the height.": kept(u2, height * u1),
        "Give the positions Y, not the uniforms behind them.": right / width,
    }
    compare(answer, Quantity("accepted", right, slips))


@exercise("box.cost")
def cost(answer: Any) -> None:
    width, x = 5, np.linspace(0, 5, 3001)
    f = 12 * x**2 * (width - x) / 625
    trials = width * f.max()
    miss = 1 - 1 / trials
    slips = {
        "That is the chance that a dart is accepted.": 1 / trials,
        "The accepted dart counts too.": trials - 1,
        "The box has a width as well.": f.max(),
    }
    runs = {
        "That is the chance of exactly four.": miss**3 / trials,
        "That is the chance of three or more.": miss**2,
    }
    compare(
        answer,
        Quantity("height", f.max(), {"That is where the peak is, not how high.": x[f.argmax()]}),
        Quantity("mean_darts", trials, slips),
        Quantity("over_three", miss**3, runs),
    )


@exercise("box.sine")
def sine(answer: Any) -> None:
    law = CdfLaw(lambda x: (1 - np.cos(x)) / 2, 0, math.pi)
    samples(answer, law, method="rejection", cost=3.5)


@exercise("box.semicircle")
def semicircle(answer: Any) -> None:
    def check(radius: float) -> None:
        def cdf(x: Any) -> Any:
            t = x / radius
            return 0.5 + (t * np.sqrt(1 - t**2) + np.arcsin(t)) / math.pi

        samples(answer, CdfLaw(cdf, -radius, radius), method="rejection", cost=2.7, radius=radius)

    check(3)
    check(0.2)


@exercise("box.low_lid")
def low_lid(answer: Any) -> None:
    height, x = 1.5, (np.arange(10_000) + 0.5) / 10_000
    f = 3 * x**2
    capped = np.minimum(f, height)
    remark = "That is the mean of f itself. Did your box have height 1.5?"
    uncut = "One over the area of the box holds only when all of f is inside it."
    shares = {uncut: 1 / height, "That is the area in which darts are accepted.": capped.mean()}
    objections = {
        "a": "Compare your mean with the 3/4 of f, and with the size of its sampling error.",
        "c": "Look at your histogram: are there really no values near 1?",
    }
    compare(
        answer,
        Quantity("mean", x @ capped / capped.sum(), {remark: x @ f / f.sum()}, within=0.006),
        Quantity("acceptance", capped.mean() / height, shares, within=0.012),
        Choice("law", "b", objections),
    )
