"""Homework 11: goodness of fit."""

import math
from typing import Any

import numpy as np
from scipy import special

from ...validation import Floats
from ..functions import returns
from ..hand import Choice, Quantity, compare
from ..registry import exercise


def _pearson(observed: Any, expected: Any) -> float:
    return float(((observed - expected) ** 2 / expected).sum())


def _gaps(cdf_values: Floats) -> tuple[float, float]:
    """D+ and D-, from the cdf at the data in the order given."""
    steps = np.arange(len(cdf_values) + 1) / len(cdf_values)
    return float((steps[1:] - cdf_values).max()), float((cdf_values - steps[:-1]).max())


@exercise("fit.chi_square")
def chi_square(answer: Any) -> None:
    observed, p = np.array([104, 66, 22, 8]), np.array([0.60, 0.25, 0.10, 0.05])
    n, df = observed.sum(), len(p) - 1
    statistic = _pearson(observed, n * p)
    slips = {
        "Use counts, not proportions.": statistic / n,
        "Divide by the expected count, not the observed.": _pearson(n * p, observed),
    }
    reject = bool(statistic > special.chdtri(df, 0.05))
    compare(
        answer,
        Quantity("statistic", statistic, slips),
        Quantity("df", df, {"The counts have a fixed total, so one is not free.": df + 1}),
        Quantity("reject", reject, {"Compare with the upper 5% point for your df.": not reject}),
    )


@exercise("fit.ks_by_hand")
def ks_by_hand(answer: Any) -> None:
    cdf = -np.expm1(-np.array([14.0, 3.0, 31.0, 9.0, 22.0]) / 10)
    plus, minus = _gaps(np.sort(cdf))
    root, largest = math.sqrt(len(cdf)), max(plus, minus)
    slips = {"Sort the data first.": _gaps(cdf)[0], "That is D-.": minus}
    step = {"D- compares with (i - 1)/n, the foot of each step.": minus - 1 / len(cdf)}
    factor = root + 0.12 + 0.11 / root
    adjustments = {"Stephens' factor has three terms.": root * largest}
    compare(
        answer,
        Quantity("d_plus", plus, slips, within=0.001),
        Quantity("d_minus", minus, step, within=0.001),
        Quantity("adjusted", factor * largest, adjustments),
    )


@exercise("fit.ks_distance")
def ks_distance(answer: Any) -> None:
    def uniform(x: Any) -> Any:
        """the cdf of U(0, 1)"""
        return x

    def square(x: Any) -> Any:
        """x squared"""
        return x**2

    for data, cdf in [
        ([0.7, 0.85, 0.95], uniform),
        ([0.5, 0.1, 0.35, 0.2], uniform),
        ([0.9, 0.3, 0.75, 0.8, 0.98, 0.6], square),
    ]:
        plus, minus = _gaps(cdf(np.sort(data)))
        slips = {
            "You measure only to the top of each step. Its foot can be further away.": max(
                plus, minus - 1 / len(data)
            ),
            "You measure only to the foot of each step.": minus,
            "You measure only to the foot of each step. Does your i start at 0?": max(
                minus, plus - 1 / len(data)
            ),
            "The data do not arrive sorted.": max(_gaps(cdf(np.array(data)))),
        }
        returns(answer, max(plus, minus), slips, data=data, cdf=cdf)


@exercise("fit.fitted_mean")
def fitted_mean(answer: Any) -> None:
    pages = np.array([44, 38, 19, 10, 5, 3, 1])
    n, k = pages.sum(), np.arange(len(pages))
    mean = k @ pages / n
    expected = n * np.exp(-mean) * mean**k / special.factorial(k)
    observed = np.r_[pages[:4], pages[4:].sum()]
    folded = np.r_[expected[:4], n - expected[:4].sum()]
    slips = {
        "The last cell expects every count from 4 up.": _pearson(observed, expected[:5]),
        "Pool the counts from 4 up into one cell.": _pearson(pages, expected),
    }
    df = len(observed) - 2
    remarks = {"The mean came from these very data.": df + 1, "Count the pooled cells.": df + 2}
    compare(
        answer,
        Quantity("mean", mean),
        Quantity("statistic", _pearson(observed, folded), slips, within=0.06),
        Quantity("df", df, remarks),
    )


@exercise("fit.power")
def power(answer: Any) -> None:
    def noticed(rolls: int) -> float:
        """By the noncentral chi-square law, which is within 0.02 of the truth here."""
        offset = _pearson(rolls * np.array([0.16] * 5 + [0.20]), rolls / 6)
        return float(1 - special.chndtr(special.chdtri(5, 0.05), 5, offset))

    def share(name: str, rolls: int) -> Quantity:
        slips = {"That is the share of tests that miss it.": 1 - noticed(rolls)}
        return Quantity(name, noticed(rolls), slips, within=0.06)

    objections = {
        "a": "Your own die was loaded. How often did 300 rolls fail to reject it?",
        "c": "The 5% is the chance of rejecting a fair die. It says nothing of a loaded one.",
    }
    compare(
        answer, share("with_300", 300), share("with_1500", 1500), Choice("lesson", "b", objections)
    )
