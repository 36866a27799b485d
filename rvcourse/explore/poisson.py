"""Explorers of Poisson counts and arrivals."""

import numpy as np
from scipy import stats

from ..plots.distributions import Cells, draw_histogram
from ..plots.palette import ACCEPTED, DATA, ENVELOPE, EXACT, GUIDE, REJECTED
from ..plots.panel import Panel
from ..plots.picture import Picture
from ..plots.time_lines import draw_arrivals
from ..samplers import poisson, poisson_process
from ..validation import Floats
from .explorer import Explorer, slider


def poisson_product() -> Explorer:
    """Gaps that fill a time unit, beside the product of the same uniforms."""

    def draw(panels: list[Panel], seed: int, mean: float) -> None:
        draw_arrivals(panels, mean, seed, most=18, floor=1e-5)

    return Explorer(Picture(2), draw, mean=slider("Mean", 0.5, 9, 0.5, 4))


def poisson_approximation() -> Explorer:
    """Counts made from a normal, against the exact Poisson probabilities."""
    cells, k = Cells.over((0, 45), 0, whole=True), np.arange(46)

    def draw(panels: list[Panel], seed: int, mean: float) -> None:
        left, right = panels
        sampler = poisson(mean=mean, method="normal-approximation")
        draw_histogram(
            left, sampler.sample(5000, seed), sampler.target, cells, top=0.4, xlabel="count"
        )
        left.title("5,000 approximate counts")
        error = stats.norm.cdf(k + 0.5, mean, mean**0.5) - sampler.target.cdf(k)
        right.frame((-0.5, 45.5), (-0.07, 0.05), "count", "approximate cdf − exact cdf")
        right.level("_zero", 0, GUIDE)
        right.bars("error", k - 0.4, k + 0.4, error, DATA)
        right.title(f"largest error {np.abs(error).max():.4f}")

    return Explorer(Picture(2), draw, mean=slider("Mean", 1, 30, 0.5, 4))


def thinning() -> Explorer:
    """Candidates at a constant rate, each kept if its dart falls under the true rate."""
    hours = np.linspace(0, 8, 200)

    def draw(panels: list[Panel], seed: int, rush: int, max_rate: int) -> None:
        (panel,) = panels

        def rate(t: Floats) -> Floats:
            return np.asarray(4 + rush * np.exp(-((t - 4) ** 2)))

        if max_rate < 4 + rush:
            raise ValueError(
                f"The rate reaches {4 + rush}, so the candidates' rate must not be lower."
            )
        source = np.random.default_rng(seed)
        times = poisson_process(rate=max_rate, duration=8).sample(rng=source)
        heights = max_rate * source.random(len(times))
        kept = heights <= rate(times)
        panel.frame((0, 8), (-3, 52), "hours", "arrivals an hour")
        panel.level("candidates' rate", max_rate, ENVELOPE)
        panel.line("true rate", hours, rate(hours), EXACT)
        panel.points("kept", times[kept], heights[kept], ACCEPTED._replace(size=5))
        panel.points("dropped", times[~kept], heights[~kept], REJECTED._replace(size=5))
        panel.points("_arrivals", times[kept], -1.5, ACCEPTED._replace(marker="|", size=9))
        expected = np.trapezoid(rate(hours), hours)
        panel.title(f"{kept.sum()} of {len(times)} candidates kept; {expected:.1f} expected")

    return Explorer(
        Picture(width=8.0),
        draw,
        rush=slider("Height of the rush", 0, 30, 1, 16),
        max_rate=slider("Candidates' rate", 4, 50, 1, 24),
    )
