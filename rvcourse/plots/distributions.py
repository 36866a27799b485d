"""A sample beside the exact law that it should follow."""

import math
from collections import Counter
from collections.abc import Mapping
from itertools import cycle
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..analysis.fitting import Fit
from ..analysis.targets import as_on_paper
from ..intake import Rounding, find_rounding, observations
from ..laws import FiniteLaw, as_law, is_discrete, shape
from ..validation import Floats, integer, ordered
from .basic import padded, round_up
from .marks import UsersName
from .palette import EXACT, SAMPLE, SERIES
from .panel import Panel, Range
from .picture import Picture

MOST_BARS = 70
STEPS_THAT_BLEND = 10  # in a wider bar, one step more or less changes the height by under a tenth


def view_of(law: Any = None, values: Any = None) -> Range:
    """The stretch of x worth showing. A heavy tail is cut, so that it cannot flatten the rest."""
    levels = [0.001, 0.1, 0.9, 0.999]
    views = []
    if law is not None:
        low, high = _trimmed(*law.ppf(levels))
        ends, reach = law.support(), 0.3 * (high - low)
        views += [ends[0] if low - ends[0] <= reach else low]
        views += [ends[1] if ends[1] - high <= reach else high]
    if values is not None and len(values):
        views += _trimmed(*np.quantile(values, levels, method="nearest"))
    low, high = float(min(views)), float(max(views))
    return (low, high) if low < high else padded([low])


def has_atoms(law: Any) -> bool:
    """Whether single values have a probability, which a density curve could not show."""
    return is_discrete(law) or bool(shape(law).masses.sum() > 0.005)


def _trimmed(lowest: float, low: float, high: float, highest: float) -> list[float]:
    reach = 2 * (high - low) or math.inf
    return [max(lowest, low - reach), min(highest, high + reach)]


class Cells(NamedTuple):
    """The bars of a histogram. Whole numbers get a bar each, if they are few enough."""

    edges: Floats
    whole: bool

    @classmethod
    def over(cls, view: Range, bins: int, whole: bool) -> "Cells":
        if not whole:
            return cls(np.linspace(*view, bins + 1), False)
        low, high = math.floor(view[0]), math.ceil(view[1])
        step = math.ceil((high - low + 1) / MOST_BARS)
        return cls(low - 0.5 + step * np.arange(math.ceil((high - low + 1) / step) + 1.0), True)

    def between_steps(self, rounding: Rounding | None) -> "Cells":
        """Bars that each hold equally many recorded values, or else they would form a comb."""
        width = self.edges[1] - self.edges[0]
        if self.whole or rounding is None or width > STEPS_THAT_BLEND * rounding.step:
            return self
        width = rounding.step * max(round(width / rounding.step), 1)
        start = rounding.intervals(self.edges[:1])[0][0]
        bars = math.floor((self.edges[-1] - start) / width) + 1
        return Cells(start + width * np.arange(bars + 1), False)

    def heights(self, values: Any) -> Floats:
        counts = np.histogram(values, self.edges)[0]
        return np.asarray(counts / max(len(values), 1) / np.diff(self.edges))

    def exact(self, law: Any) -> Floats:
        return np.asarray(np.diff(law.cdf(self.edges)) / np.diff(self.edges))


def draw_histogram(
    panel: Panel,
    values: Any,
    law: Any,
    cells: Cells,
    *,
    top: float | None = None,
    xlabel: str = "x",
    name: str = "sample",
    target_name: str = "",
) -> None:
    edges, heights = cells.edges, cells.heights(values)
    if top is None:
        top = tallest(cells, [values], [law])
    ylabel = "probability" if cells.whole else "density"
    panel.frame((edges[0], edges[-1]), (0, top), xlabel, ylabel, whole_x=cells.whole)
    gap = 0.1 * cells.whole
    panel.bars(name, edges[:-1] + gap, edges[1:] - gap, heights, SAMPLE)
    if law is None:
        return
    if cells.whole or has_atoms(law):
        label = target_name or ("exact probability" if cells.whole else "exact")
        panel.points(label, (edges[:-1] + edges[1:]) / 2, cells.exact(law), EXACT)
    else:
        inset = 1e-5 * (edges[-1] - edges[0])  # a density may be undefined at its very ends
        x = np.linspace(edges[0] + inset, edges[-1] - inset, 400)
        panel.line(target_name or "exact density", x, np.minimum(law.pdf(x), 2 * top), EXACT)


def tallest(cells: Cells, samples: Any, laws: Any) -> float:
    heights = [cells.heights(values).max() for values in samples]
    finer = Cells.over((cells.edges[0], cells.edges[-1]), 4 * len(cells.edges), whole=False)
    for law in filter(None, laws):
        bar = cells.exact(law).max()
        # A curve's peak stands above its bar, but a pole must not flatten the picture.
        heights.append(bar if has_atoms(law) else min(finer.exact(law).max(), 1.4 * bar))
    return round_up(1.08 * max(heights) or 1)


def draw_table(
    panel: Panel,
    values: Any,
    outcomes: Any,
    probabilities: Any,
    top: float = 0,
    target_name: str = "",
) -> None:
    """A bar for each outcome of a table, in its order, whatever their type."""
    counts, exact = Counter(np.asarray(values, object).tolist()), Counter[Any]()
    for outcome, probability in zip(np.asarray(outcomes).tolist(), probabilities, strict=True):
        exact[outcome] += probability
    shown = list({**exact, **counts})[:MOST_BARS]
    places, shares = np.arange(len(shown)), [counts[x] / max(len(values), 1) for x in shown]
    top = top or round_up(1.08 * max(*shares, *exact.values()))
    names = tuple(f"{x:g}" if isinstance(x, float) else str(x)[:14] for x in shown)
    panel.frame((-0.6, len(shown) - 0.4), (0, top), "outcome", "probability", xnames=names)
    panel.bars("sample", places - 0.4, places + 0.4, shares, SAMPLE)
    panel.points(target_name or "exact probability", places, [exact[x] for x in shown], EXACT)


def _outcomes(sample: Any, law: FiniteLaw) -> NDArray[Any]:
    if law.is_numeric:
        return as_on_paper(observations("values", sample), law)
    return np.fromiter(sample.compressed() if np.ma.isMaskedArray(sample) else sample, object)


def _needs_named_bars(law: Any) -> bool:
    if not isinstance(law, FiniteLaw):
        return False
    return not law.is_numeric or (len(law.values) <= 15 and bool((law.values % 1).any()))


def usual_bins(size: int) -> int:
    return int(np.clip(2 * size ** (1 / 3), 8, 50))


def _rounding_of_many(values: Floats) -> Rounding | None:
    """A comb takes ties, and two thousand values show the grid as well as all of them."""
    some = values[:: 1 + len(values) // 2000]
    return find_rounding(some) if 2 < len(np.unique(some)) < len(some) else None


def _centred(values: Floats, target: Any) -> Floats:
    """Values that a fit took as rounded down or up are drawn in the middle of their step."""
    if isinstance(target, Fit) and target._recipe.rounding and target.was_fitted_to(values):
        return target._recipe.rounding.middles(values)
    return values


def histogram(
    values: Any,
    target: Any = None,
    *,
    bins: int | None = None,
    view: Range | None = None,
    xlabel: str = "x",
    title: str = "",
    small: bool = False,
    target_name: str = "",
) -> Picture:
    """Draw a sample's histogram, under the exact density or probabilities of its target.

    A bar's height is count / (n × width), so that it can be compared with a density. Whole
    numbers get a bar each, or share bars if more than 70 would be needed. A heavy tail is cut
    off, and the title says so if that hides 1% of the sample or more. Lesson 00 introduces it.

    Parameters
    ----------
    values : list of values, or dictionary of such lists
        The sample. A dictionary gives a panel for each entry, with the key as its title.
        Values that are not numbers need a target from ``rv.discrete``.
    target : sampler, fit or SciPy distribution, optional
        What the sample should follow. A list gives one target for each panel.
    bins : int from 1 to 10,000, optional
        The number of bars. The default is twice the cube root of n, kept between 8 and 50.
        For rounded data it is adjusted, so that every bar spans equally many steps.
    view : (low, high), optional
        The stretch of x to show.
    xlabel, title : str
        The label of the horizontal axis, and the title of a single sample.
    small : bool
        Whether to draw 5 by 2.8 inches, in place of the usual size.
    target_name : str, optional
        What the legend calls the target, if it is not exact: "fitted density", for instance.

    Examples
    --------
    >>> import rvcourse as rv
    >>> wait = rv.exponential(mean=5)
    >>> picture = rv.plots.histogram(wait.sample(1000, rng=1), wait, xlabel="minutes")
    >>> picture.figure.axes[0].get_ylabel()
    'density'
    >>> picture.figure.savefig("waits.pdf")  # doctest: +SKIP
    """
    samples = dict(values) if isinstance(values, Mapping) else {title: values}
    targets = target if isinstance(target, list) else [target] * len(samples)
    laws = [None if each is None else as_law(each) for each in targets]
    picture = Picture(len(samples), *((5.0, 2.8) if small else ()))
    label = UsersName(target_name)
    if all(map(_needs_named_bars, laws)):
        for panel, (name, sample), law in zip(picture.panels, samples.items(), laws, strict=True):
            assert law is not None
            outcomes = _outcomes(sample, law)
            draw_table(panel, outcomes, law.values, law.probabilities, target_name=label)
            panel.title(name)
        return picture

    data = [
        _centred(observations("values", sample), each)
        for sample, each in zip(samples.values(), targets, strict=True)
    ]
    if view is None:
        views = np.array([view_of(law, sample) for law, sample in zip(laws, data, strict=True)])
        view = views.min(), views.max()
    ordered(*view)
    whole = bins is None and all(law is None or is_discrete(law) for law in laws)
    whole = whole and not any((sample % 1).any() for sample in data) and view[1] < 2**50
    if bins is None:
        cells = Cells.over(view, usual_bins(len(data[0])), whole)
        cells = cells.between_steps(_rounding_of_many(np.concatenate(data)))
    else:
        cells = Cells.over(view, integer("bins", bins, least=1, most=10_000), whole)
    top = tallest(cells, data, laws)
    for panel, name, sample, law in zip(picture.panels, samples, data, laws, strict=True):
        draw_histogram(panel, sample, law, cells, top=top, xlabel=xlabel, target_name=label)
        unseen = np.mean((sample < cells.edges[0]) | (sample > cells.edges[-1]))
        panel.title(f"{name} ({unseen:.0%} off the axis)".strip() if unseen >= 0.01 else name)
    return picture


def cdf_path(law: Any, view: Range) -> tuple[Floats, Floats]:
    """Points along a cdf, with upright risers where it jumps."""
    x = np.linspace(*view, 400)
    if is_discrete(law):
        jumps = np.unique(law.ppf(np.linspace(1e-4, 1 - 1e-4, 2000)))
        x = np.array(view)
    else:
        atoms = shape(law).atoms
        jumps = atoms[(view[0] < atoms) & (atoms <= view[1])][:2000]
    x = np.sort(np.concatenate([x, jumps, jumps - 1e-9 * (view[1] - view[0])]))
    return x, law.cdf(x)


def staircase(values: Floats, view: Range) -> tuple[Floats, Floats]:
    """The corners of the empirical cdf, of which a large sample shows about a thousand."""
    n = len(values)
    ranks = np.unique(np.linspace(1, n, min(n, 1000)).round().astype(int))
    x = np.sort(values)[ranks - 1].repeat(2)
    return np.concatenate([view[:1], x, view[1:]]), np.append(0, ranks / n).repeat(2)


def cdf(
    values: Any, target: Any = None, *, xlabel: str = "x", title: str = "", target_name: str = ""
) -> Picture:
    """Draw a sample's empirical cdf beside the exact cdf of its target.

    The empirical cdf at x is the share of the values that are at most x. Unlike a histogram,
    it needs no choice of bins. Lesson 02 introduces it, and lesson 05 samples from it.

    Parameters
    ----------
    values : list of numbers, or dictionary of such lists
        The sample. A dictionary gives a line for each entry, named by its key.
    target : sampler, fit or SciPy distribution, optional
        What the sample should follow.
    xlabel, title : str
        The label of the horizontal axis, and the title.
    target_name : str, optional
        What the legend calls the target, if it is not exact: "fitted cdf", for instance.

    Examples
    --------
    >>> import rvcourse as rv
    >>> picture = rv.plots.cdf([0.2, 0.5, 0.9], rv.uniform())
    >>> [line.get_label() for line in picture.figure.axes[0].lines]
    ['exact cdf', 'sample']
    """
    named = values if isinstance(values, Mapping) else {"sample": values}
    samples = {name: observations("values", sample) for name, sample in named.items()}
    law = None if target is None else as_law(target)
    view = padded([view_of(law, sample) for sample in samples.values()])
    picture = Picture()
    (panel,) = picture.panels
    panel.frame(view, (-0.02, 1.02), xlabel, "share at or below")
    panel.title(title)
    if law is not None:
        panel.line(UsersName(target_name) or "exact cdf", *cdf_path(law, view), EXACT)
    for (name, sample), style in zip(samples.items(), cycle(SERIES)):
        panel.line(UsersName(name), *staircase(sample, view), style)
    return picture
