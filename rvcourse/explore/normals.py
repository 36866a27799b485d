"""Explorers of the normal distribution."""

import numpy as np

from ..plots.distributions import Cells, draw_histogram
from ..plots.palette import DATA, DOTS, EXACT, FILLS, GREY, HIGHLIGHT, SERIES
from ..plots.panel import Panel
from ..plots.picture import Picture
from ..plots.transforms import draw_mapped, frame_square_and_plane
from ..samplers import normal, truncated_normal
from .explorer import Explorer, slider


def box_muller() -> Explorer:
    """A point of the unit square, and the two lines through it, carried to the plane."""
    sweep = np.linspace(0.0001, 1, 120)

    def draw(panels: list[Panel], seed: int, u1: float, u2: float) -> None:
        square, plane = panels
        frame_square_and_plane(square, plane)
        cloud = np.random.default_rng(seed).random((600, 2))
        draw_mapped(square, plane, "_cloud", cloud, DOTS._replace(colour=GREY))
        draw_mapped(square, plane, "same U1", [(u1, v) for v in sweep], DATA, line=True)
        draw_mapped(square, plane, "same U2", [(v, u2) for v in sweep], SERIES[2], line=True)
        draw_mapped(square, plane, "your point", [(u1, u2)], HIGHLIGHT)
        z1, z2 = normal().sample(2, [u1, u2])
        square.title(f"radius {np.hypot(z1, z2):.2f}, angle {360 * u2:.0f}°")
        plane.title(f"Z1 = {z1:z.2f}, Z2 = {z2:z.2f}")

    return Explorer(
        Picture(2, width=8.4, height=4.0),
        draw,
        u1=slider("Uniform U1", 0.001, 1, 0.001, 0.3),
        u2=slider("Uniform U2", 0, 1, 0.01, 0.1),
    )


def truncation() -> Explorer:
    """The limits of a truncated standard normal, and what plain rejection would cost."""
    whole, x = normal().target, np.linspace(-6, 6, 241)
    bell, cells = whole.pdf(x), Cells.over((-6, 6), 60, whole=False)

    def draw(panels: list[Panel], seed: int, low: float, high: float) -> None:
        left, right = panels
        sampler = truncated_normal(low=low, high=high)
        kept, between = whole.cdf(high) - whole.cdf(low), np.linspace(low, high, 100)
        left.frame((-6, 6), (0, 0.42), "z", "density")
        left.area("between the limits", between, 0, whole.pdf(between), FILLS[1])
        left.line("_normal", x, bell, EXACT)
        left.segments("limits", ([low, high],) * 2, (0, 1), HIGHLIGHT._replace(width=1.2))
        left.title(f"rejection needs {1 / kept:,.3g} trials a value")
        values = sampler.sample(3000, seed)
        draw_histogram(right, values, sampler.target, cells, top=4)
        right.title(f"inversion needs 1 uniform; mean {values.mean():z.3f}")

    return Explorer(
        Picture(2),
        draw,
        low=slider("Lower limit", -6, 5.8, 0.2, 1),
        high=slider("Upper limit", -5.8, 6, 0.2, 3),
    )
