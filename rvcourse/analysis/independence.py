"""Tests that successive values are independent: runs, autocorrelation and serial."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ..validation import Floats, integer, numbers, one_of
from .arguments import proper_fraction, uniforms
from .cells import MOST_CELLS, cuts_on_paper
from .chi_square import pearson_terms
from .conclusion import Columns, Conclusion, StepwiseConclusion

FEWEST_FOR_NORMAL = 20
MOST_CELLS_LISTED = 36


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class NormalConclusion(StepwiseConclusion):
    """A two-sided test of z = (observed - expected) / sd, which rejects when |z| > critical."""

    observed: float
    expected: float
    sd: float


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class SerialConclusion(Conclusion):
    observed: NDArray[np.int64]
    expected: Floats

    def _working(self) -> Columns:
        counts, mean = self.observed.ravel(), float(self.expected.flat[0])
        terms = pearson_terms(counts, self.expected.ravel())
        if len(counts) > MOST_CELLS_LISTED:
            quantities = {
                "cells": len(counts),
                "expected in each": mean,
                "fewest observed": counts.min(),
                "most observed": counts.max(),
                "empty cells": (counts == 0).sum(),
                "sum of (O − E)²/E": terms.sum(),
            }
            return {"quantity": quantities.keys(), "value": quantities.values()}
        return {
            "cell": [
                ", ".join(str(i + 1) for i in cell) for cell in np.ndindex(self.observed.shape)
            ],
            "observed O": counts,
            "expected E": self.expected.ravel(),
            "(O − E)²/E": terms,
        }


def runs_test(u: Any, alpha: float = 0.05) -> NormalConclusion:
    """Count the runs up and down. Too few show a drift, too many an alternation.

    Only the order of the values matters, so they need not be uniform.
    """
    x = _varying(u, fewest=4)
    n = 1 + int(np.count_nonzero(np.diff(x)))  # equal neighbours count once
    mean, variance = (2 * n - 1) / 3, (16 * n - 29) / 90
    remarks = [f"{len(x) - n:,} value(s) equal to the one before were skipped."] * (n < len(x))

    counts = np.unique(x, return_counts=True)[1]
    chance_of_tie = counts @ (counts - 1) / (len(x) * (len(x) - 1))
    if chance_of_tie * math.sqrt(len(x)) > 0.3:  # enough to shift z by a quarter
        rng = np.random.default_rng(0)
        shuffled = [_runs(rng.permutation(x)) for _ in range(1000 if len(x) < 10_000 else 100)]
        n, mean, variance = len(x), float(np.mean(shuffled)), float(np.var(shuffled, ddof=1))
        remarks = ["Ties are too common for the formulas: the mean and sd come from shuffling u."]
    return _normal_conclusion(
        "Runs up and down", "runs", n, _runs(x), mean, variance, alpha, remarks
    )


def _runs(x: Floats) -> int:
    steps = np.diff(x)
    rises = steps[steps != 0] > 0
    return 1 + int(np.count_nonzero(rises[1:] != rises[:-1]))


def autocorrelation_test(u: Any, lag: int = 1, alpha: float = 0.05) -> NormalConclusion:
    """Test the correlation between values ``lag`` apart, over all such pairs, of any law."""
    lag = integer("lag", lag, least=1)
    x = _varying(u, fewest=lag + 3)
    n, pairs = len(x), len(x) - lag
    centred = (x - x.mean()) / np.ptp(x)
    r = float(centred[:-lag] @ centred[lag:] / (centred @ centred))
    mean = -pairs / (n * (n - 1))  # slightly negative, because the sample's own mean is taken off
    variance = pairs / (n * (n + 2))
    title = f"Autocorrelation at lag {lag:,}"
    return _normal_conclusion(title, "correlation", n, r, mean, variance, alpha, [])


def serial_test(
    u: Any, dimension: int = 2, bins: int | None = None, closed: str = "left", alpha: float = 0.05
) -> SerialConclusion:
    """Test whether non-overlapping tuples fill the unit cube evenly.

    ``bins`` cells lie along each axis; left out, as many as expect 5 tuples each.
    """
    dimension = integer("dimension", dimension, least=1, most=19)
    alpha, closed = proper_fraction("alpha", alpha), one_of("closed", closed, ("left", "right"))
    x = uniforms("u", u, fewest=dimension * (5 * 2**dimension if bins is None else 2))
    tuples = len(x) // dimension
    if bins is None:
        bins = int(min(tuples / 5, MOST_CELLS) ** (1 / dimension) + 1e-9)
    bins = integer("bins", bins, least=2, most=int(MOST_CELLS ** (1 / dimension) + 1e-9))

    shape, cells = (bins,) * dimension, bins**dimension
    cuts = cuts_on_paper(np.arange(bins + 1) / bins, closed)
    places = np.searchsorted(cuts, x[: tuples * dimension]).reshape(tuples, dimension)
    observed = np.bincount(np.ravel_multi_index(tuple(places.T), shape), minlength=cells)
    expected = np.full(cells, tuples / cells)
    statistic, df = float(pearson_terms(observed, expected).sum()), cells - 1
    thin = tuples < 5 * cells
    return SerialConclusion(
        title=f"Serial test of {tuples:,} tuples of {dimension}, with {bins:,} cells an axis",
        hypothesis="the values are independent uniforms",
        symbol="χ²",
        statistic=statistic,
        pvalue=float(special.chdtrc(df, statistic)),
        lower_tail=float(special.chdtr(df, statistic)),
        critical=float(special.chdtri(df, alpha)),
        alpha=alpha,
        df=df,
        remarks=("The cells expect fewer than 5 tuples, so the p-value is rough.",) * thin,
        observed=observed.reshape(shape),
        expected=expected.reshape(shape),
    )


def _varying(u: Any, fewest: int) -> Floats:
    x = numbers("u", u, fewest)
    if x.min() == x.max():
        raise ValueError(f"Every value of u is {x[0]:g}: this test needs values that vary.")
    return x


def _normal_conclusion(
    title: str,
    quantity: str,
    n: int,
    observed: float,
    mean: float,
    variance: float,
    alpha: float,
    remarks: list[str],
) -> NormalConclusion:
    alpha = proper_fraction("alpha", alpha)
    if variance <= 0:
        raise ValueError("u has too few different values for this test.")
    sd = math.sqrt(variance)
    z = (observed - mean) / sd
    if n < FEWEST_FOR_NORMAL:
        remarks = [*remarks, f"With fewer than {FEWEST_FOR_NORMAL} values the p-value is rough."]
    return NormalConclusion(
        title=title,
        hypothesis="the values are independent",
        symbol="z",
        statistic=z,
        pvalue=float(2 * special.ndtr(-abs(z))),
        critical=float(-special.ndtri(alpha / 2)),
        alpha=alpha,
        remarks=tuple(remarks),
        steps={
            "values": n,
            f"observed {quantity}": observed,
            "expected if independent": mean,
            "standard deviation": sd,
            "z = (observed − expected)/sd": z,
        },
        observed=observed,
        expected=mean,
        sd=sd,
    )
