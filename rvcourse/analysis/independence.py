"""Tests that successive values are independent: runs and autocorrelation."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ..display import counted
from ..intake import observations
from ..validation import Floats, finite, integer
from .arguments import proper_fraction
from .conclusion import StepwiseConclusion, rounded
from .null_simulation import Null, Simulated
from .targets import ROUNDING

FEWEST_FOR_NORMAL = 20


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class NormalConclusion(StepwiseConclusion):
    """The result of `rv.runs_test` or `rv.autocorrelation_test` (lesson 12).

    Attributes
    ----------
    observed : float
        The number of runs, or the correlation.
    expected, sd : float
        Its mean and its standard deviation, if the values are independent.
    statistic : float
        z = (observed - expected) / sd, which is then close to standard normal.
    pvalue : float
        The chance of a z at least this far from 0, on either side. As both sides count,
        `lower_tail` is None. So is `df`.
    reject : bool
        Whether `pvalue` is at most `alpha`, which it is when |z| reaches `critical`.
    steps : dict
        The rows of the table that is displayed.
    title, hypothesis, symbol, remarks, sentence
        The texts that are displayed around the table.

    Examples
    --------
    Fifty rising values make a single run, where 33 are expected.

    >>> import rvcourse as rv
    >>> result = rv.runs_test(range(50))
    >>> result.observed, result.expected, result.reject
    (1, 33.0, True)
    """

    observed: float
    expected: float
    sd: float


def runs_test(u: Any, alpha: float = 0.05, *, about: float | None = None) -> NormalConclusion:
    """Test whether successive values are independent, by counting their runs.

    Write + where the sequence rises and - where it falls. A run is an unbroken stretch of one
    sign. For n independent values, the number of runs R has

        mean = (2n - 1) / 3,    variance = (16n - 29) / 90,

    and from about 20 values on, z = (R - mean) / sqrt(variance) is close to standard normal.
    Too few runs (z well below 0) show a drift, and too many show a zigzag.

    With `about`, write + for each of the n1 values above that number, and - for each of the n2
    below it. These runs above and below have

        mean = 2 n1 n2 / n + 1,    variance = 2 n1 n2 (2 n1 n2 - n) / (n^2 (n - 1)).

    That mean is exact. Some books add 1/2 in place of 1, and a remark gives their z too.

    Runs up and down appear in Wallis and Moore (1941). Lesson 12 teaches them.

    Parameters
    ----------
    u : list of at least 4 numbers
        The values, in the order in which they came. Only their ups and downs matter, so they
        need not be uniform. Equal neighbours count once. If ties are common, the mean and the
        variance are found by shuffling the values instead.
    alpha : float between 0 and 1, default 0.05
        The significance level. At 0.05, independence is rejected when |z| reaches 1.96.
    about : float, optional
        Count the runs above and below this number, such as 0.5 for uniforms or the median of
        other data. Values equal to it are left out. Without it, the runs are up and down.

    Returns
    -------
    NormalConclusion
        It displays the working, and has `observed` (R), `expected`, `sd`, `statistic` (z),
        `critical`, `pvalue` and `reject`.

    Examples
    --------
    These seven values go + + - + - -, which makes 4 runs where 13/3 are expected.

    >>> import rvcourse as rv
    >>> result = rv.runs_test([0.1, 0.4, 0.8, 0.3, 0.6, 0.5, 0.2])
    >>> result.observed, round(result.expected, 3), round(result.statistic, 3)
    (4, 4.333, -0.347)
    >>> result.reject
    False

    About 0.5 they go - - + - + = -, where the 0.5 is left out, which makes 5 runs.

    >>> rv.runs_test([0.1, 0.4, 0.8, 0.3, 0.6, 0.5, 0.2], about=0.5).observed
    5
    """
    x = _varying(u, fewest=4)
    if about is not None:
        return _runs_about(x, finite("about", about), alpha)
    n = 1 + int(np.count_nonzero(np.diff(x)))  # equal neighbours count once
    mean, variance = (2 * n - 1) / 3, (16 * n - 29) / 90
    repeats = counted(len(x) - n, "value")
    remarks = [f"The test skipped {repeats} equal to the one before."] * (n < len(x))

    counts = np.unique(x, return_counts=True)[1]
    chance_of_tie = counts @ (counts - 1) / (len(x) * (len(x) - 1))
    if chance_of_tie * math.sqrt(len(x)) > 0.3:  # enough to shift z by a quarter
        shuffled = _shuffled(x, _runs, 1000 if len(x) < 10_000 else 100)
        n, mean, variance = len(x), float(np.mean(shuffled)), float(np.var(shuffled, ddof=1))
        remarks = ["Ties are too common for the formulas: the mean and sd come from shuffling u."]
    return _normal_conclusion(
        "Runs up and down", "runs", {"values": n}, x, _runs, mean, variance, alpha, remarks
    )


def _runs(x: Floats) -> int:
    steps = np.diff(x)
    return _stretches(steps[steps != 0] > 0)


def _stretches(signs: NDArray[Any]) -> int:
    return 1 + int(np.count_nonzero(signs[1:] != signs[:-1]))


def _runs_about(x: Floats, about: float, alpha: float) -> NormalConclusion:
    signs = np.sign(x - about)[abs(x - about) > ROUNDING * abs(about)]
    n, above = len(signs), int((signs > 0).sum())
    pairs = 2 * above * (n - above)
    if pairs <= n:
        raise ValueError(
            f"u has {counted(above, 'value')} above {about:g} and {n - above:,} below, too few on "
            "one side. Choose about= between the values, such as their median or their mean."
        )
    mean, variance = pairs / n + 1, pairs * (pairs - n) / (n**2 * (n - 1))
    books = (_stretches(signs) - mean + 0.5) / math.sqrt(variance)
    remarks = [f"Some books add 1/2 in place of 1 to 2 n1 n2/n, and get z = {rounded(books)}."]
    if n < len(x):
        remarks.append(f"The test skipped {counted(len(x) - n, 'value')} equal to {about:g}.")
    sizes = {"values": n, "above, n1": above, "below, n2": n - above}
    title = f"Runs above and below {about:g}"
    return _normal_conclusion(
        title, "runs", sizes, signs, _stretches, mean, variance, alpha, remarks
    )


def autocorrelation_test(u: Any, lag: int = 1, alpha: float = 0.05) -> NormalConclusion:
    """Test whether values a fixed number of places apart are correlated.

    For n values with the average a, the autocorrelation at a given lag is

        r = sum of (u[i] - a) (u[i + lag] - a)  /  sum of (u[i] - a)^2.

    The upper sum takes all n - lag pairs. If the values are independent, r is near 0, with

        mean = -(n - lag) / (n (n - 1)),    variance = (n - lag) / (n (n + 2)), nearly,

    and z = (r - mean) / sqrt(variance) is close to standard normal. For large n, z is about
    r sqrt(n). A z well above 0 means that large values tend to follow large ones, and a z well
    below 0 that small ones do. Dependence that is not a straight-line trend can go unseen.

    The variance is the one used in Ljung and Box's test. Lesson 12 teaches autocorrelation.
    Some simulation books use another statistic, 12 mean(u[i] u[i + lag]) - 3, whose verdict can
    differ.

    Parameters
    ----------
    u : list of at least lag + 3 numbers
        The values, in the order in which they came. They need not be uniform. With fewer than
        20, the p-value is rough.
    lag : int >= 1, default 1
        The distance between the two values of a pair. At 1 they are neighbours.
    alpha : float between 0 and 1, default 0.05
        The significance level. At 0.05, independence is rejected when |z| reaches 1.96.

    Returns
    -------
    NormalConclusion
        It displays the working, and has `observed` (r), `expected`, `sd`, `statistic` (z),
        `critical`, `pvalue` and `reject`.

    Examples
    --------
    In 1, 3, 1, 3, ... the average is 2. Each of the 19 products is -1, and each of the 20
    squares is 1, so r = -19/20.

    >>> import rvcourse as rv
    >>> result = rv.autocorrelation_test([1, 3] * 10, lag=1)
    >>> round(result.observed, 2), round(result.statistic, 2), result.reject
    (-0.95, -4.33, True)
    """
    lag = integer("lag", lag, least=1)
    x = _varying(u, fewest=lag + 3)
    n, pairs = len(x), len(x) - lag
    x = np.ldexp(x, -np.frexp(abs(x).max())[1])  # an exact rescaling, so that no sum overflows
    centred = (x - x.mean()) / np.ptp(x)

    def correlation(y: Floats) -> float:
        return float(y[:-lag] @ y[lag:] / (y @ y))

    mean = -pairs / (n * (n - 1))  # slightly negative, because the sample's own mean is taken off
    variance = pairs / (n * (n + 2))
    title = f"Autocorrelation at lag {lag:,}"
    return _normal_conclusion(
        title, "correlation", {"values": n}, centred, correlation, mean, variance, alpha, []
    )


def _varying(u: Any, fewest: int) -> Floats:
    x = observations("u", u, fewest)
    if x.min() == x.max():
        raise ValueError(f"Every value of u is {x[0]:g}: this test needs values that vary.")
    return x


class StandardNormal:
    """The distribution of |z|."""

    def pvalue(self, size: float) -> float:
        return float(2 * special.ndtr(-size))

    def critical(self, alpha: float) -> float:
        return float(-special.ndtri(alpha / 2))


def _nearly_all_alike(x: Floats) -> bool:
    """Whether other values are so rare that they seldom meet. Then z is far from normal."""
    others = np.count_nonzero(x != np.partition(x, len(x) // 2)[len(x) // 2])
    return bool(others < len(x) / 4 and others**2 / len(x) < 10)


def _shuffled(x: Floats, statistic: Callable[[Floats], float], times: int) -> Floats:
    rng = np.random.default_rng(0)
    return np.array([statistic(rng.permutation(x)) for _ in range(times)], float)


def _normal_conclusion(
    title: str,
    quantity: str,
    sizes: dict[str, int],
    x: Floats,
    statistic: Callable[[Floats], float],
    mean: float,
    variance: float,
    alpha: float,
    remarks: list[str],
) -> NormalConclusion:
    alpha = proper_fraction("alpha", alpha)
    if variance <= 0:
        raise ValueError("u has too few different values for this test.")
    observed, sd = statistic(x), math.sqrt(variance)
    z = (observed - mean) / sd
    null: Null = StandardNormal()
    if _nearly_all_alike(x):
        shuffled = _shuffled(x, statistic, 1999 if len(x) < 10_000 else 199)
        null = Simulated(np.sort(abs(shuffled - mean) / sd))
        remarks = [*remarks, "Nearly all the values are alike: the p-value comes from shuffling u."]
    elif sizes["values"] < FEWEST_FOR_NORMAL:
        remarks = [*remarks, f"With fewer than {FEWEST_FOR_NORMAL} values the p-value is rough."]
    return NormalConclusion(
        title=title,
        hypothesis="the values are independent",
        symbol="z",
        statistic=z,
        pvalue=null.pvalue(abs(z)),
        critical=null.critical(alpha),
        alpha=alpha,
        remarks=tuple(remarks),
        steps={
            **sizes,
            f"observed {quantity}": observed,
            "expected if independent": mean,
            "standard deviation": sd,
            "z = (observed − expected)/sd": z,
        },
        observed=observed,
        expected=mean,
        sd=sd,
    )
