"""Explorers of tests of fit."""

from functools import lru_cache
from typing import Any

import numpy as np
from scipy import stats

from ..plots.basic import padded
from ..plots.distributions import view_of
from ..plots.fitting import draw_ks_gap
from ..plots.palette import BAND, DATA, EXACT, HIGHLIGHT, THRESHOLD
from ..plots.panel import Panel
from ..plots.picture import Picture
from ..samplers import Sampler, exponential
from ..samplers.foreign import as_sampler
from ..validation import Floats
from .controls import menu, notches, slider
from .explorer import Explorer, two_panels

SIZES = [50, 100, 200, 500, 1000]
REPEATS, CELLS = 200, 10


def ks_critical(n: Any) -> Any:
    """The 5% point of D, from Stephens' adjusted statistic."""
    return 1.358 / (np.sqrt(n) + 0.12 + 0.11 / np.sqrt(n))


def ks_gap(sampler: Sampler | None = None) -> Explorer:
    """Show the Kolmogorov-Smirnov gaps between a sample and the cdf that it claims to follow.

    The test rejects at 5% when the staircase leaves the band, which reaches 1.358 / (sqrt(n) + 0.12
    + 0.11 / sqrt(n)) to each side by Stephens' formula. Lesson 11 teaches it. The controls are
    ``size`` and ``error``, the percentage by which every value is too large.

    Parameters
    ----------
    sampler : Sampler, optional
        The claimed distribution. The default is the exponential with mean 1.

    Examples
    --------
    >>> import rvcourse as rv
    >>> explorer = rv.explore.ks_gap()
    >>> explorer.controls["size"].value = 500
    >>> "critical value 0.060" in explorer.summary
    True
    """
    claimed = exponential(mean=1) if sampler is None else as_sampler("sampler", sampler)
    view = padded(view_of(claimed.target))
    x = np.linspace(*view, 200)
    cdf = claimed.target.cdf(x)

    def draw(panels: list[Panel], seed: int, size: int, error: int) -> None:
        (panel,) = panels
        reach = ks_critical(size)
        panel.area("5% limits", x, cdf - reach, cdf + reach, BAND)
        draw_ks_gap(panel, claimed.sample(size, seed) * (1 + error / 100), claimed.target, view)
        panel.text(view[1], 0.1, f"critical value {reach:.3f}", align="right")

    return Explorer(
        Picture(),
        draw,
        size=notches("Sample size", [5, 10, 20, *SIZES, 2000], 20),
        error=slider("Scale error, in %", -50, 100, 5, 0),
    )


# Each fault turns uniforms into values with a distorted density on [0, 1].
FAULTS = {
    "a tilt": lambda u, error: u ** (1 / (1 + error)),
    "a ripple": lambda u, error: u + error * np.sin(5 * np.pi * u) ** 2 / (5 * np.pi),
    "a cut tail": lambda u, error: u * (1 - error / 5),
}


def _rejection_rates(ordered: Floats) -> tuple[float, float]:
    """How often KS and chi-square reject uniformity at 5%. Each row is one sorted sample."""
    n = ordered.shape[1]
    gaps = np.abs(ordered - (np.arange(n) + 0.5) / n).max(axis=1) + 0.5 / n
    cells = (ordered * CELLS).astype(int).clip(0, CELLS - 1) + CELLS * np.arange(REPEATS)[:, None]
    counts = np.bincount(cells.ravel(), minlength=CELLS * REPEATS).reshape(REPEATS, CELLS)
    chi_square = ((counts - n / CELLS) ** 2).sum(axis=1) / (n / CELLS)
    critical = stats.chi2.isf(0.05, CELLS - 1)
    return float(np.mean(gaps > ks_critical(n))), float(np.mean(chi_square > critical))


def fit_power() -> Explorer:
    """Measure how often the KS and chi-square tests notice a fault in 200 samples of uniforms.

    That share estimates a test's power at the 5% level, which lesson 11 teaches. The controls are
    ``fault``, its size ``error`` in percent, and the sample ``size``.

    Examples
    --------
    >>> import rvcourse as rv
    >>> explorer = rv.explore.fit_power()
    >>> explorer.controls["fault"].value = "a ripple"
    >>> "a ripple of size 20%" in explorer.summary
    True
    """
    u = np.linspace(0, 1, 301)

    @lru_cache(maxsize=len(SIZES))
    def uniforms(size: int, seed: int) -> Floats:
        return np.sort(np.random.default_rng(seed).random((REPEATS, size)))

    def draw(panels: list[Panel], seed: int, fault: str, error: int, size: int) -> None:
        left, right = panels
        x = FAULTS[fault](u, error / 100)
        left.frame((0, 1), (0, 2.2), "x", "density")
        left.level("claimed", 1, EXACT)
        left.line(
            "true",
            [*(x[1:] + x[:-1]) / 2, x[-1], x[-1]],
            [*np.diff(u) / np.diff(x), (u[-1] - u[-2]) / (x[-1] - x[-2]), 0],
            HIGHLIGHT,
        )
        left.title(f"{fault} of size {error}%")
        rates = _rejection_rates(FAULTS[fault](uniforms(size, seed), error / 100))
        right.frame((-0.6, 1.6), (0, 1.02), "test", "share rejected", xnames=("KS", "chi-square"))
        right.bars("_rates", [-0.3, 0.7], [0.3, 1.3], rates, DATA)
        right.level("5% level", 0.05, THRESHOLD)
        right.title(f"KS rejects {rates[0]:.0%}, chi-square {rates[1]:.0%}")

    return Explorer(
        two_panels(),
        draw,
        fault=menu("Fault", list(FAULTS)),
        error=slider("Its size, in %", 0, 50, 2, 20),
        size=notches("Sample size", SIZES, 200),
    )
