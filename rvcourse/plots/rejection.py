"""Darts under an envelope, and the histogram of those that are kept."""

from typing import Any

import numpy as np

from ..generators import as_source
from ..laws import is_discrete
from ..samplers.rejection_method import Rejection
from ..validation import integer, refuse
from .basic import round_up
from .distributions import Cells, draw_histogram, view_of
from .palette import ACCEPTED, ENVELOPE, EXACT, PURPLE, REJECTED, Style
from .panel import Panel, Range
from .picture import Picture

UNCOVERED = Style(PURPLE)


def draw_darts(
    panels: list[Panel],
    y: Any,
    u: Any,
    density: Any,
    envelope: Any,
    law: Any,
    view: Range,
    top: float,
) -> None:
    """Candidate y[i] lands at the height u[i] x envelope, and is kept if that is under density."""
    board, result = panels
    heights, whole = u * envelope(y), is_discrete(law)
    kept = heights <= density(y)
    cells = Cells.over(view, 30, whole)
    x = np.arange(view[0], view[1] + 1, dtype=int) if whole else np.linspace(*view, 300)
    margin = 0.6 if whole else 0.03 * (view[1] - view[0])
    board.frame(
        (view[0] - margin, view[1] + margin), (0, top), "candidate Y", "height", whole_x=whole
    )
    short = density(x) > 1.001 * envelope(x)
    if short.any() and not whole:
        floor, roof = np.minimum([envelope(x), density(x)], 2 * top)
        board.area("_part above the envelope", x, np.minimum(floor, roof), roof, UNCOVERED)
    across = y + np.linspace(-0.35, 0.35, len(y)) * whole  # whole numbers would hide one another
    board.points("accepted", across[kept], heights[kept], ACCEPTED)
    board.points("rejected", across[~kept], heights[~kept], REJECTED)
    for name, curve, style in ("envelope", envelope, ENVELOPE), ("exact density", density, EXACT):
        if whole:
            name = name.replace("exact density", "pmf")
            board.segments(name, (x - 0.45, x + 0.45), (curve(x), curve(x)), style)
        else:
            board.line(name, x, np.minimum(curve(x), 2 * top), style)
    board.title(f"{kept.sum():,} of {len(y):,} accepted ({kept.mean():.1%})")
    ceiling = round_up(1.35 * cells.exact(law).max())
    draw_histogram(result, y[kept], law, cells, top=ceiling, name="accepted values")
    result.title("envelope too low: wrong distribution" if short.any() else "the accepted values")


def darts(sampler: Rejection, size: int = 1000, rng: Any = None) -> Picture:
    """Draw the trials of a rejection sampler as darts, beside a histogram of those accepted.

    A candidate Y lands at the height U × envelope(Y), and is accepted if that is at most the
    density at Y. If the envelope is too low, a title says so, and the part of a density that it
    misses is purple. Lessons 06 and 07 teach the method, which is von Neumann's.

    Parameters
    ----------
    sampler : a sampler from ``rv.box_rejection`` or ``rv.rejection``
        Its proposal, envelope and density are drawn.
    size : int from 1 to 100,000
        The number of trials, accepted or not.
    rng : seed, generator or list of uniforms, optional
        Where the uniforms come from. Give a seed to get the same picture each time.

    Examples
    --------
    >>> import rvcourse as rv
    >>> sampler = rv.box_rejection(lambda x: 2 * x, low=0, high=1, height=2)
    >>> picture = rv.plots.darts(sampler, size=2, rng=[0.8, 0.2, 0.5, 0.5])  # Y, Y, U, U
    >>> picture.figure.axes[0].get_title()
    '1 of 2 accepted (50.0%)'
    """
    if not isinstance(sampler, Rejection):
        refuse("sampler", sampler, "come from rv.box_rejection or rv.rejection")
    source = as_source(rng)
    y = sampler.proposal.sample(integer("size", size, least=1, most=10**5), source)
    law = sampler.target
    view = view_of(law, y)
    x = np.append(y, np.linspace(*view, 300).astype(y.dtype))
    heights = np.maximum(sampler.envelope(x), sampler.density(x))
    top = 1.08 * float(np.quantile(heights[np.isfinite(heights)], 0.999))
    picture = Picture(2)
    draw_darts(
        picture.panels, y, source.random(size), sampler.density, sampler.envelope, law, view, top
    )
    return picture
