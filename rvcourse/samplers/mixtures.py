"""Composition: choose a part at random, then draw from that part."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..algorithms import combinations as plain
from ..laws.mixture import MixtureLaw, mixture  # noqa: F401  (released pickles name the class here)
from ..validation import Floats
from .base import Sampler
from .calls import Call
from .nested import Nested, SingleDealer, checked_parts, plain_part
from .probabilities import from_weights
from .search import GuideSearch
from .trace import Note


class Composition(Nested):
    def __init__(self, parts: list[Sampler], weights: Floats) -> None:
        self.parts, self.weights, self._search = parts, weights, GuideSearch(weights)
        self._dtype = np.result_type(*(part._dtype for part in parts))
        widths = {part._fixed_width for part in parts}
        if len(widths) == 1 and (width := widths.pop()) is not None:
            self._width = 1 + width

    @property
    def uniforms_per_value(self) -> float:
        return 1 + float(self.weights @ [part._cost_alone for part in self.parts])

    def _combine(self, dealer: SingleDealer, note: Note) -> Any:
        choice = self._search.index(dealer.uniform())
        note("part", choice + 1)
        return dealer.chosen_value(self.parts, choice, self._dtype)

    def _law(self) -> Any:
        used = np.flatnonzero(self.weights)
        return mixture([self.parts[i].target for i in used], self.weights[used])

    def _plain(self) -> Call:
        parts = [plain_part(part) for part in self.parts]
        return Call(plain.composition, parts=parts, cumulative_weights=self._search.cdf.tolist())


def composition(parts: Iterable[Sampler], weights: Any) -> Sampler:
    """Draw from a mixture: choose one part at random, and then draw from that part.

    The density is w1 f1(x) + w2 f2(x) + ..., where the weights are scaled to sum to 1. For each
    value the first uniform chooses the part. This is not the sum of the parts' values, which is
    ``convolution``. Marsaglia (1961) showed how mixtures make fast samplers. Lesson 08 teaches it.

    Parameters
    ----------
    parts : list of samplers
        To use a function of your own as a part, wrap it in ``from_function``.
    weights : list of floats >= 0
        One for each part, in proportion to its chance of being chosen.

    Examples
    --------
    >>> import rvcourse as rv
    >>> parts = [rv.discrete_uniform(low=1, high=10), rv.discrete_uniform(low=6, high=10)]
    >>> rv.composition(parts, [0.5, 0.5]).sample(rng=[0.7, 0.45])
    8
    """
    samplers, shares = checked_parts(parts), from_weights("weights", weights)
    if len(shares) != len(samplers):
        raise ValueError(f"{len(samplers)} parts need {len(samplers)} weights, not {len(shares)}.")
    return Composition(samplers, shares)._called("composition", parts=samplers, weights=shares)
