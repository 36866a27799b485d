"""Explorers of sums and mixtures."""

import math

import numpy as np

from ..plots.distributions import Cells, draw_histogram
from ..plots.palette import DATA, FILLS, THRESHOLD
from ..plots.panel import Panel
from ..plots.picture import Picture
from ..samplers import composition, convolution, erlang, exponential, normal
from .explorer import Explorer, slider


def erlang_stages() -> Explorer:
    """A job of mean 1 cut into k exponential stages."""
    cells, jobs = Cells.over((0, 3), 45, whole=False), 8

    def draw(panels: list[Panel], seed: int, k: int) -> None:
        left, right = panels
        stages = exponential(rate=k, method="shortcut").sample((jobs, k), seed)
        ends, rows = stages.cumsum(axis=1), np.arange(1, jobs + 1)[:, None].repeat(k, axis=1)
        left.frame((0, 3), (0.3, jobs + 0.7), "time", "job")
        for parity, style in enumerate((FILLS[1], DATA)):
            start, end, row = (x[:, parity::2].ravel() for x in (ends - stages, ends, rows))
            left.bars("_stages", start, end, row + 0.35, style, row - 0.35)
        left.line("mean", 1, [0, jobs + 1], THRESHOLD)
        left.title(f"the first {jobs} jobs, stage by stage")
        sampler = erlang(k=k, mean=1)
        values = sampler.sample(3000, seed)
        draw_histogram(right, values, sampler.target, cells, top=2.5, xlabel="total time")
        right.title(f"mean {values.mean():.2f}, sd {values.std():.2f}")

    return Explorer(Picture(2), draw, k=slider("Stages k", 1, 30, 1, 3))


def sum_or_mix() -> Explorer:
    """The same two normal parts and weights, once averaged and once mixed."""
    cells = Cells.over((-4, 12), 56, whole=False)

    def draw(panels: list[Panel], seed: int, distance: float, weight: float) -> None:
        parts, weights = [normal(), normal(mean=distance)], [1 - weight, weight]
        mixed = composition(parts, weights)
        average_law = normal(mean=weight * distance, sd=math.hypot(*weights)).target
        ways = (
            ("averaged", convolution(parts, weights), average_law),
            ("mixed", mixed, mixed.target),
        )
        for panel, (name, sampler, law) in zip(panels, ways, strict=True):
            values = sampler.sample(3000, seed)
            draw_histogram(panel, values, law, cells, top=0.65)
            panel.title(f"{name}: mean {values.mean():.2f}, sd {values.std():.2f}")

    return Explorer(
        Picture(2),
        draw,
        distance=slider("Second part's mean", 0, 8, 0.25, 6),
        weight=slider("Its weight", 0, 1, 0.05, 0.5),
    )
