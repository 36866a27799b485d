"""Homework 10: Poisson arrivals."""

import math
from typing import Any

import numpy as np

from ...laws import FiniteLaw
from ...samplers import poisson
from ..hand import Quantity, compare
from ..methods import CdfLaw, samples
from ..registry import exercise


def _law(mean: float) -> FiniteLaw:
    k = np.arange(int(3 * mean) + 60)
    log_factorials = np.cumsum(np.log(np.maximum(k, 1)))
    return FiniteLaw(k, np.exp(k * math.log(mean) - mean - log_factorials))


@exercise("poisson.by_hand")
def by_hand(answer: Any) -> None:
    u = [0.71, 0.42, 0.55, 0.31, 0.06, 0.88, 0.15, 0.47, 0.93, 0.26]
    trace = poisson(mean=2.5, method="product").trace(3, u)
    slips = {"You are counting uniforms. The last one falls outside the night.": trace.values + 1}
    remark = "Each night also uses the uniform that takes the product below the threshold."
    compare(
        answer,
        Quantity("calls", trace.values, slips),
        Quantity("uniforms_used", len(trace.uniforms), {remark: trace.values.sum()}),
    )


@exercise("poisson.approximation")
def approximation(answer: Any) -> None:
    mean, z = 36, np.array([-1.30, 0.05, 2.12])
    counts = np.ceil(mean + math.sqrt(mean) * z - 0.5).astype(int)
    slips = {
        "Subtract 0.5 before rounding up.": np.ceil(mean + math.sqrt(mean) * z),
        "Z is multiplied by the standard deviation.": np.maximum(np.ceil(mean + mean * z - 0.5), 0),
    }

    def normal_tail(x: float) -> float:
        return math.erfc((x - mean) / math.sqrt(2 * mean)) / 2

    edge = "Which real numbers does the formula turn into 55 or more?"
    edges = {edge: normal_tail(55), f"{edge} Count 55 itself.": normal_tail(55.5)}
    law = _law(mean)
    compare(
        answer,
        Quantity("orders", counts, slips),
        Quantity("approximate", normal_tail(54.5), edges, within=2.5e-5),
        Quantity("exact", law.sf(54), {"Count 55 itself.": law.sf(55)}, within=2.5e-5),
    )


@exercise("poisson.busy_day")
def busy_day(answer: Any) -> None:
    samples(answer, _law(1.5 * 2), draws=20_000, rate=1.5, hours=2)
    samples(answer, _law(110 * 8), draws=400, rate=110, hours=8)


@exercise("poisson.first_customer")
def first_customer(answer: Any) -> None:
    def check(peak: float) -> None:
        law = CdfLaw(lambda t: -np.expm1(-peak * (t - 1 + np.exp(-t))), 0)
        samples(answer, law, method="rejection", draws=25_000, peak=peak)

    check(3)
    check(0.4)
