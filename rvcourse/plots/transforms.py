"""Uniforms carried through a formula: across a cdf, or from the unit square to the plane."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..generators import as_source
from ..intake import numbers
from ..samplers import Sampler, normal
from ..samplers.foreign import as_sampler
from ..validation import refuse
from .basic import padded
from .distributions import cdf_path, view_of
from .palette import DOTS, EXACT, HIGHLIGHT, SERIES
from .panel import Panel, Range
from .picture import Picture


def check_is_inversion(sampler: Sampler) -> None:
    u = np.linspace(0.01, 0.99, 15)
    takes_one = sampler._cost_alone == 1
    if not takes_one or (sampler.target.cdf(sampler.sample(len(u), u)) < u - 1e-3).any():
        refuse("sampler", sampler, "work by inversion, on outcomes in increasing order")


def draw_carry(
    panel: Panel, path: tuple[Any, Any], u: Any, x: Any, view: Range, xlabel: str = "x"
) -> None:
    """Each uniform goes across to the cdf, and down to its value if that is on the axis."""
    panel.frame(view, (-0.03, 1.03), xlabel, "U", whole_x=np.asarray(x).dtype.kind == "i")
    few = np.size(u) <= 3
    style = HIGHLIGHT if few else HIGHLIGHT._replace(width=1, size=6)
    panel.segments("from U to X", (view[0], x, x), (u, u, 0), style)
    panel.line("cdf F", *path, EXACT)
    panel.points("_X", x, 0, style._replace(marker="v"))
    mark_off_axis(panel, x, u)


def mark_off_axis(panel: Panel, x: ArrayLike, heights: ArrayLike) -> None:
    """Point from the edge of the panel towards the values that lie beyond it."""
    x, heights = np.broadcast_arrays(np.atleast_1d(x), heights)
    (left, right), (bottom, top) = panel.settings.x, panel.settings.y
    inset = 0.02 * (right - left)
    for beyond, edge, head, align in (
        (x < left, left + inset, "<", "left"),
        (x > right, right - inset, ">", "right"),
    ):
        if beyond.any():
            panel.points("_X off the axis", edge, heights[beyond], HIGHLIGHT._replace(marker=head))
        if beyond.all():  # with no other path for the words to cross
            height = heights.mean()
            height += np.copysign(0.12 * (top - bottom), (top + bottom) / 2 - height)
            panel.text(edge, height, "X is off\nthe axis", HIGHLIGHT.colour, align)


def inversion(sampler: Sampler, uniforms: Any, *, xlabel: str = "x") -> Picture:
    """Draw the inverse transform: each uniform goes across to the cdf, and down to its value.

    The value is X = F⁻¹(U), the least x at which F(x) reaches U. Lesson 02 teaches it for
    continuous distributions, and lesson 03 for discrete ones. A value far out in a heavy tail
    gets an arrowhead at the edge of the picture.

    Parameters
    ----------
    sampler : a sampler that works by inversion
        It must take one uniform per value, and give larger values for larger uniforms.
    uniforms : list of numbers from 0 to 1
        The values of U to follow.
    xlabel : str
        The label of the horizontal axis.

    Examples
    --------
    >>> import rvcourse as rv
    >>> picture = rv.plots.inversion(rv.uniform(low=2, high=6), [0.25, 0.5])
    >>> picture.figure.axes[0].lines[-1].get_xdata().tolist()
    [3.0, 4.0]
    """
    sampler = as_sampler("sampler", sampler)
    check_is_inversion(sampler)
    u = numbers("uniforms", uniforms)
    x = sampler.sample(len(u), u)
    view = padded(view_of(sampler.target, x))
    picture = Picture()
    draw_carry(picture.panels[0], cdf_path(sampler.target, view), u, x, view, xlabel)
    return picture


def frame_square_and_plane(square: Panel, plane: Panel, margin: float = 0) -> None:
    side = -margin, 1 + margin
    square.frame(side, side, "U1", "U2", square=True)
    plane.frame((-4, 4), (-4, 4), "Z1", "Z2", square=True)


def draw_mapped(
    square: Panel, plane: Panel, name: str, u: Any, style: Any, line: bool = False
) -> None:
    """Rows (U1, U2) on the square, and what Box-Muller makes of them on the plane."""
    z = normal().sample(np.shape(u), np.ravel(u))
    for panel, points in (square, np.asarray(u)), (plane, z):
        (panel.line if line else panel.points)(name, points[:, 0], points[:, 1], style)


def box_muller(size: int = 2000, rng: Any = None) -> Picture:
    """Draw points of the unit square, beside the pairs of normals that Box-Muller makes of them.

    U1 sets the radius, √(-2 ln U1), and U2 the angle, 2π U2. The points are coloured by the
    quarter in which U1 lies, so that strips of the square become rings. Lesson 09 teaches it.

    Parameters
    ----------
    size : int >= 1
        The number of points. Each takes two uniforms.
    rng : seed, generator or list of uniforms, optional
        Where the uniforms come from. Give a seed to get the same picture each time.

    Examples
    --------
    >>> import rvcourse as rv
    >>> picture = rv.plots.box_muller(size=500, rng=1)
    >>> [panel.get_title() for panel in picture.figure.axes]
    ['uniform on the square', 'normal on the plane']
    """
    u = as_source(rng).random((size, 2))
    picture = Picture(2, height=4.2)
    square, plane = picture.panels
    frame_square_and_plane(square, plane)
    square.title("uniform on the square")
    plane.title("normal on the plane")
    for quarter, series in enumerate(SERIES[:4]):
        strip = u[np.minimum(4 * u[:, 0] // 1, 3) == quarter]
        style = series._replace(size=DOTS.size + 0.6)
        draw_mapped(
            square, plane, f"U1 from {quarter / 4:g} to {(quarter + 1) / 4:g}", strip, style
        )
    return picture
