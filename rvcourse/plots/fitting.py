"""Data against the distributions that might have made them."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..analysis.fitting import Fit
from ..intake import observations
from ..laws import as_law, is_discrete
from ..validation import Floats, integer, refuse
from .basic import padded
from .distributions import Cells, cdf_path, draw_histogram, staircase, tallest, usual_bins, view_of
from .palette import DATA, EXACT, GUIDE, HIGHLIGHT, SERIES
from .panel import Panel, Range
from .picture import Picture


def draw_ks_gap(panel: Panel, data: Floats, law: Any, view: Range, xlabel: str = "x") -> None:
    x, counts = np.unique(data, return_counts=True)
    after = np.cumsum(counts) / len(data)
    before = after - counts / len(data)
    f_at, f_before = law.cdf(x), law.cdf(np.nextafter(x, -np.inf))
    above, below = np.argmax(after - f_at), np.argmax(f_before - before)
    panel.frame(view, (-0.02, 1.02), xlabel, "share at or below")
    panel.line("claimed cdf", *cdf_path(law, view), EXACT)
    panel.line("data", *staircase(data, view), DATA)
    # The gaps are filled strips, because a thick line would reach past both of its ends.
    sides = np.array([-0.008, 0.008]) * (view[1] - view[0])
    panel.area("D+", x[above] + sides, f_at[above], after[above], HIGHLIGHT)
    panel.area("D−", x[below] + sides, before[below], f_before[below], SERIES[2])
    panel.title(
        f"D+ = {after[above] - f_at[above]:.3f}, D− = {f_before[below] - before[below]:.3f}"
    )


def ks_gap(data: Any, target: Any, *, xlabel: str = "x") -> Picture:
    """Draw the data's empirical cdf against the target's cdf, with the widest gap on each side.

    D+ is the most by which the empirical cdf rises above the target's, and D− the most by
    which it falls below. The Kolmogorov-Smirnov statistic is the larger. Lesson 11 teaches it.

    Parameters
    ----------
    data : list of numbers
        The sample.
    target : sampler, fit or SciPy distribution
        The distribution that the data are claimed to follow.
    xlabel : str
        The label of the horizontal axis.

    Examples
    --------
    >>> import rvcourse as rv
    >>> picture = rv.plots.ks_gap([0.1, 0.2, 0.3, 0.9], rv.uniform())
    >>> picture.figure.axes[0].get_title()
    'D+ = 0.450, D− = 0.150'
    """
    data, law = observations("data", data), as_law(target)
    picture = Picture()
    view = padded([*view_of(law), data.min(), data.max()])
    draw_ks_gap(picture.panels[0], data, law, view, xlabel)
    return picture


def fits(ranking: Iterable[Fit] | Fit, best: int = 3, *, xlabel: str = "x") -> Picture:
    """Draw the best fits of a ranking, over the data's histogram and in a Q-Q plot.

    The Q-Q plot sets the i-th smallest of n values against the fit's quantile at (i - 1/2) / n,
    so the points of a good fit follow the diagonal. Lesson 15 uses it.

    Parameters
    ----------
    ranking : the result of ``rv.fit_all``, a list of fits, or one fit
        Fits to the same data, the best first. A list lets you choose fits that differ visibly.
    best : int from 1 to 6
        How many of them to show.
    xlabel : str
        The label of the histogram's horizontal axis.

    Examples
    --------
    >>> import rvcourse as rv
    >>> lives = rv.dataset("bearings").values
    >>> picture = rv.plots.fits([rv.fit(lives, "gamma"), rv.fit(lives, "exponential")])
    >>> [name.get_text() for name in picture.figure.legends[0].get_texts()]
    ['data', 'gamma', 'exponential']
    """
    shown = list(ranking) if isinstance(ranking, Iterable) else [ranking]
    if not shown or not all(isinstance(fit, Fit) for fit in shown):
        refuse("ranking", ranking, "be the result of rv.fit_all, or a list of fits")
    shown = shown[: integer("best", best, least=1, most=len(SERIES))]
    data, laws = np.sort(shown[0].data), [as_law(fit) for fit in shown]
    rounding = shown[0]._recipe.rounding
    if rounding is not None:  # a value that was rounded down is drawn in the middle of its step
        data = rounding.middles(data)
    low, high = view_of(laws[0], data)
    view = low, min(high, padded(data)[1])
    cells = Cells.over(view, usual_bins(len(data)), is_discrete(laws[0])).between_steps(rounding)
    picture = Picture(2, height=4.0)
    left, right = picture.panels
    draw_histogram(
        left, data, None, cells, top=tallest(cells, [data], laws), xlabel=xlabel, name="data"
    )
    left.title("fitted distributions over the data")

    ranks = np.unique(np.linspace(0, len(data) - 1, 300).round().astype(int))
    quantiles = [law.ppf((ranks + 0.5) / len(data)) for law in laws]
    limits = padded([*data, *quantiles[0]])
    reach = 2 * (limits[1] - limits[0])  # a poor fit's heavy tail must not flatten the others
    in_view = np.clip(quantiles, limits[0] - reach, limits[1] + reach)
    right.frame(padded([*data, *in_view.ravel()]), limits, "fitted quantile", "sorted data")
    right.title("Q-Q plot: a good fit follows the line")
    right.line("_equal", right.settings.x, right.settings.x, GUIDE)
    for fit, law, fitted, style in zip(shown, laws, quantiles, SERIES, strict=False):
        if is_discrete(law):
            left.line(
                f"_{fit.name}", (cells.edges[1:] + cells.edges[:-1]) / 2, cells.exact(law), style
            )
        else:
            x = np.linspace(*view, 302)[1:-1]
            left.line(f"_{fit.name}", x, law.pdf(x), style)
        right.points(fit.name, fitted, data[ranks], style._replace(size=5))
    return picture
