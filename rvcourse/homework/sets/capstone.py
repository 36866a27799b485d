"""Homework 15: from a file to a decision."""

import math
from itertools import accumulate
from typing import Any

import numpy as np

from ...validation import Floats
from ..functions import returns
from ..hand import Choice, Quantity, compare
from ..methods import CdfLaw, samples
from ..registry import exercise

SERVICES = np.array([11, 14, 9, 22, 13, 17, 12, 31, 15, 10, 19, 13, 16, 25, 12, 14, 18, 8, 20, 15])


def _waits(gaps: Any, services: Any) -> Floats:
    """``gaps[i]`` runs from the arrival of boat i to that of the next."""
    changes = np.subtract(services[: len(gaps)], gaps)
    return np.array(list(accumulate(changes, lambda wait, step: max(0, wait + step), initial=0)))


def _mean_wait(gap: float, mean: float, mean_square: float) -> float:
    return mean_square / gap / (2 * (1 - mean / gap))


@exercise("capstone.by_hand")
def by_hand(answer: Any) -> None:
    gaps, services = np.diff([0, 4, 6, 19, 21, 26]), np.array([7, 5, 3, 6, 8, 2])
    waits = _waits(gaps, services)
    slips = {
        "A wait cannot be negative.": np.r_[0, np.cumsum(services[:-1] - gaps)],
        "Leave out the boat's own time in the lock.": waits + services,
        "A boat waits for the one before it, not for its own service.": _waits(gaps, services[1:]),
    }
    compare(answer, Quantity("waits", waits, slips, within=0.01))


@exercise("capstone.mean_wait")
def mean_wait(answer: Any) -> None:
    for gaps, services in [
        ([2.0, 1.0, 9.0, 1.5], [4.0, 3.0, 2.5, 1.0]),
        ([0.5, 6.0, 0.5, 0.5, 2.0, 8.0], [1.0, 5.0, 0.5, 3.0, 2.0, 4.0]),
    ]:
        waits = _waits(gaps[1:], services)
        slips = {
            "Which gap lies between a boat and the next?": _waits(gaps[:-1], services).mean(),
            "The first boat counts too, with a wait of 0.": waits[1:].mean(),
            "A wait cannot be negative.": np.cumsum(np.subtract(services[:-1], gaps[1:])).sum()
            / len(gaps),
        }
        returns(answer, waits.mean(), slips, gaps=gaps, services=services)


@exercise("capstone.paired")
def paired(answer: Any) -> None:
    old = np.array([12.4, 30.1, 8.7, 19.5, 44.0, 15.2])
    new = np.array([10.1, 26.0, 7.9, 16.8, 38.3, 13.0])
    t, root = 2.571, math.sqrt(len(old))
    saving, half_width = (old - new).mean(), t * (old - new).std(ddof=1) / root
    slips = {
        "The two rows are not independent: work with their differences.": t
        * math.sqrt(old.var(ddof=1) + new.var(ddof=1))
        / root,
        "With six runs, use Student's t and not 1.96.": half_width * 1.96 / t,
        "The sample variance divides by n - 1.": t * (old - new).std() / root,
    }
    clear = bool(saving > half_width)
    compare(
        answer,
        Quantity("saving", saving, {"Take old minus new.": -saving}),
        Quantity("half_width", half_width, slips),
        Quantity("clearly_better", clear, {"Does your interval contain 0?": not clear}),
    )


@exercise("capstone.wrong_family")
def wrong_family(answer: Any) -> None:
    gap, mean, logs = 20, SERVICES.mean(), np.log(SERVICES)
    log_mean = math.exp(logs.mean() + logs.var() / 2)
    log_square = math.exp(2 * logs.mean() + 2 * logs.var())
    square = "The formula needs E[S^2], which is the variance plus the squared mean."
    exponential = _mean_wait(gap, mean, 2 * mean**2)
    lognormal = _mean_wait(gap, log_mean, log_square)
    variance_only = _mean_wait(gap, log_mean, log_square - log_mean**2)
    unbiased = logs.var(ddof=1)
    slips = {
        square: variance_only,
        "Maximum likelihood divides the variance of the logarithms by n, not n - 1.": _mean_wait(
            gap, math.exp(logs.mean() + unbiased / 2), math.exp(2 * logs.mean() + 2 * unbiased)
        ),
    }
    objections = {
        "a": "Compare the two fitted means.",
        "b": "Which of the two fits gives more probability to a service of over an hour?",
    }
    compare(
        answer,
        Quantity("if_exponential", exponential, {square: exponential / 2}),
        Quantity("if_lognormal", lognormal, slips, within=0.01 * lognormal),
        Choice("reason", "c", objections),
    )


@exercise("capstone.steady_wait")
def steady_wait(answer: Any) -> None:
    def check(load: float, mean: float) -> None:
        law = CdfLaw(lambda x: 1 - load * np.exp(-(1 - load) * x / mean), 0)
        samples(answer, law, draws=25_000, load=load, mean=mean)

    check(0.75, 4)
    check(0.3, 0.5)
