"""Probability stacked in columns: an alias table, or the layers of a mixture."""

from itertools import cycle, islice
from typing import Any

import numpy as np

from ..intake import in_order_of, numbers
from ..laws import as_table, is_discrete
from ..samplers import composition
from ..samplers.alias import AliasTable
from ..samplers.foreign import as_sampler
from ..validation import refuse
from .basic import round_up
from .distributions import view_of
from .marks import UsersName
from .palette import EXACT, FILLS, THRESHOLD
from .panel import Panel
from .picture import Picture


def draw_columns(
    panel: Panel, table: AliasTable, pours: int, top: float, named: bool = True
) -> None:
    """The columns after the first ``pours`` steps, coloured by the outcome that owns each part.

    With ``named``, each part that was poured in carries its owner's name.
    """
    n = len(table.keep)
    if n > len(FILLS):
        raise ValueError(f"This picture shows at most {len(FILLS)} outcomes, not {n}.")
    own, topped_up = table.heights.copy(), np.zeros(n, bool)
    for pour in islice(table.pours(), pours):
        own[pour.giver] -= pour.amount
        topped_up[pour.taker] = True
    names = tuple(str(value)[:10] for value in table.values)
    panel.frame((-0.6, n - 0.4), (0, top), "column", "height, n × probability", xnames=names)
    for i, style in enumerate(FILLS[:n]):
        takers = np.flatnonzero(topped_up & (table.alias == i))
        places, tops = np.append(i, takers), np.append(own[i], np.ones(len(takers)))
        bottoms = np.append(0, own[takers])
        panel.bars(f"_outcome {names[i]}", places - 0.42, places + 0.42, tops, style, bottoms)
        for taker in takers[named & (own[takers] < 1 - 0.06 * top)]:
            panel.text(taker, (1 + own[taker]) / 2, names[i])
    panel.level("_level", 1, THRESHOLD)


def alias_columns(table: AliasTable) -> Picture:
    """Draw the columns of an alias table, before and after they are levelled.

    Each of the n outcomes starts with a column of height n × probability. Tall columns are
    poured into short ones until all have height 1, and each holds at most two outcomes.
    Lesson 04 teaches the method, which is Walker's.

    Parameters
    ----------
    table : the ``alias_table`` of a sampler from ``rv.discrete``
        It may have at most 8 outcomes.

    Examples
    --------
    >>> import rvcourse as rv
    >>> drink = rv.discrete(["tea", "coffee"], [0.25, 0.75], method="alias")
    >>> picture = rv.plots.alias_columns(drink.alias_table)
    >>> [text.get_text() for text in picture.figure.axes[1].texts]  # what fills up the tea column
    ['coffee']
    """
    if not isinstance(table, AliasTable):
        refuse("table", table, "be the alias_table of a discrete sampler")
    picture = Picture(2)
    for panel, pours, title in zip(
        picture.panels, (0, len(table.keep)), ("before", "after"), strict=True
    ):
        draw_columns(panel, table, pours, 1.1 * float(table.heights.max()))
        panel.title(title)
    return picture


def mixture(parts: Any, weights: Any, *, xlabel: str = "x") -> Picture:
    """Draw a mixture's density or probabilities as a stack, with a layer for each part.

    Layer i has the thickness w_i f_i(x), where the weights w_i sum to 1, so the top of the stack
    is the mixture itself. Lesson 08 teaches it.

    Parameters
    ----------
    parts : dictionary
        Each part's name, with its sampler. All are continuous, or all are discrete.
    weights : list of numbers >= 0
        The probability of each part, in the same order.
    xlabel : str
        The label of the horizontal axis.

    Examples
    --------
    >>> import rvcourse as rv
    >>> parts = {"stamp": rv.exponential(mean=1), "parcel": rv.normal(mean=6)}
    >>> picture = rv.plots.mixture(parts, [0.7, 0.3], xlabel="minutes")
    >>> [layer.get_label() for layer in picture.figure.axes[0].patches]
    ['stamp', 'parcel']
    """
    parts = {name: as_sampler(f"parts[{name!r}]", part) for name, part in parts.items()}
    weights = numbers("weights", in_order_of(list(parts), "weights", weights))
    law = composition(parts.values(), weights).target
    if len({is_discrete(part.target) for part in parts.values()}) > 1:
        refuse("parts", list(parts), "be all continuous or all discrete, to be drawn in one stack")
    low, high = view_of(law)
    whole = is_discrete(law)
    x = as_table(law).values if whole else np.linspace(low, high, 400)
    layers = [part.target.pmf(x) if whole else part.target.pdf(x) for part in parts.values()]
    tops = np.cumsum(np.array(layers) * weights[:, None] / np.sum(weights), axis=0)
    picture = Picture()
    (panel,) = picture.panels
    limits = (
        (low - 0.6 * whole, high + 0.6 * whole),
        (0, round_up(1.05 * tops[np.isfinite(tops)].max())),
    )
    panel.frame(*limits, xlabel, "probability" if whole else "density", whole_x=whole)
    for name, bottom, top, style in zip(parts, [0, *tops], tops, cycle(FILLS), strict=False):
        if whole:
            panel.bars(UsersName(name), x - 0.4, x + 0.4, top, style, bottom)
        else:
            panel.area(UsersName(name), x, bottom, top, style)
    (panel.points if whole else panel.line)("mixture", x, tops[-1], EXACT)
    return picture
