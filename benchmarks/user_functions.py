"""Inversion by table of a user's own density or cdf, against SciPy's polynomial inversion."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from types import SimpleNamespace
from typing import Any

import numpy as np
from scipy import special
from scipy.stats import sampling

import rvcourse as rv

from .sampling import SIZE, rng
from .timing import Job, best_times, print_table

Function = Callable[[Any], Any]


def _two_peaks(x: Any) -> Any:
    return np.exp(-((x + 2) ** 2) / 2) + 2 * np.exp(-2 * (x - 2) ** 2)


def _two_peaks_cdf(x: Any) -> Any:
    return (special.ndtr(x + 2) + special.ndtr(2 * (x - 2))) / 2


def cases() -> Iterator[tuple[str, Function, Function, float, float]]:
    """Each distribution's name, density, cdf and limits."""
    line = -math.inf, math.inf
    yield "gamma(2.5)", lambda x: x**1.5 * np.exp(-x), partial(special.gammainc, 2.5), 0, math.inf
    yield "normal", lambda x: np.exp(-x * x / 2), special.ndtr, *line
    yield "beta(2, 4)", lambda x: x * (1 - x) ** 3, partial(special.betainc, 2, 4), 0, 1
    yield "two peaks", _two_peaks, _two_peaks_cdf, *line
    yield "Cauchy", lambda x: 1 / (1 + x * x), lambda x: 0.5 + np.arctan(x) / np.pi, *line
    yield (
        "normal, written with math",
        lambda x: math.exp(-x * x / 2),
        lambda x: math.erfc(-x / math.sqrt(2)) / 2,
        *line,
    )


def by_table() -> None:
    rows = []
    for name, pdf, cdf, low, high in cases():
        with np.errstate(all="ignore"):  # it evaluates the density at infinity
            rival = sampling.NumericalInversePolynomial(
                SimpleNamespace(pdf=pdf), center=0.5, domain=(low, high), random_state=rng
            )
        for kind, function in ("pdf", pdf), ("cdf", cdf):
            set_up = partial(rv.inversion, **{kind: function}, low=low, high=high, method="table")
            jobs: dict[str, Job] = {
                "set-up": set_up,
                "ours": partial(set_up().sample, SIZE, rng),
                "SciPy": partial(rival.rvs, SIZE),
            }
            setting_up, ours, theirs = best_times(jobs).values()
            rows.append((name, kind, 1e3 * setting_up, 1e3 * ours, 1e3 * theirs, ours / theirs))
    print_table([f"{SIZE:,} values", "from", "set-up, ms", "ours, ms", "SciPy, ms", "ratio"], rows)
