"""Homework 07: rejection with an envelope."""

from typing import Any

import numpy as np

from ...laws import FiniteLaw
from ..hand import Choice, Quantity, compare
from ..methods import CdfLaw, samples
from ..registry import exercise


def _rayleigh(x: Any) -> Any:
    return x * np.exp(-(x**2) / 2)


@exercise("envelope.by_hand")
def by_hand(answer: Any) -> None:
    c = 2.21
    u1, u2 = np.transpose([(0.20, 0.30), (0.75, 0.90), (0.96, 0.25), (0.55, 0.50)])

    def kept(y: Any, constant: float) -> Any:
        return y[u2 <= _rayleigh(y) / (constant * np.exp(-y))]

    y = -np.log(1 - u1)
    slips = {
        "This problem takes Y from ln(1 - U1).": kept(-np.log(u1), c),
        "The test divides by c g(Y), not by g(Y) alone.": kept(y, 1),
    }
    costs = {"Each trial takes two uniforms.": c, "The accepted trial counts too.": 2 * (c - 1)}
    compare(
        answer, Quantity("accepted", kept(y, c), slips), Quantity("uniforms_each", 2 * c, costs)
    )


@exercise("envelope.best_rate")
def best_rate(answer: Any) -> None:
    rates = np.linspace(0.3, 1.5, 12_001)
    peaks = (rates + np.sqrt(rates**2 + 4)) / 2
    constants = _rayleigh(peaks) / (rates * np.exp(-rates * peaks))
    best, c = rates[constants.argmin()], constants.min()
    slips = {
        "That is the proposal's mean, not its rate.": 1 / best,
        "Matching the two means is a good guess, but here not the best.": (2 / np.pi) ** 0.5,
    }
    objections = {
        "a": "That proposal never offers a value above 10, where f is small but not 0.",
        "b": "Write down f/g for that proposal, and let x grow.",
    }
    compare(
        answer,
        Quantity("rate", best, slips),
        Quantity("c", c, {"That is the share accepted.": 1 / c}),
        Choice("also_works", "c", objections),
    )


@exercise("envelope.discrete")
def discrete(answer: Any) -> None:
    k = np.arange(1, 120)
    samples(answer, FiniteLaw(k, k / 2.0 ** (k + 1)), method="rejection", cost=2.7)


@exercise("envelope.beats")
def beats(answer: Any) -> None:
    def check(rate: float) -> None:
        def unscaled_tail(x: Any) -> Any:
            ripple = rate * (rate * np.cos(x) - np.sin(x)) / (1 + rate**2)
            return np.exp(-rate * x) * (1 + ripple)

        law = CdfLaw(lambda x: 1 - unscaled_tail(x) / unscaled_tail(0), 0)
        samples(answer, law, method="rejection", cost=4.2, draws=25_000, rate=rate)

    check(0.15)
    check(1.5)
