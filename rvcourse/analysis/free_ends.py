"""Fitted end points, which cost a chi-square test no degree of freedom.

An ordinary estimate has an error of order 1/sqrt(n), as the cells' shares do, and so it takes up
some of their scatter. An end point that rests on the most extreme value has a far smaller error.
"""

from collections.abc import Sequence

import numpy as np

from ..laws import is_discrete
from .cells import LEAST_EXPECTED, Cell
from .hypothesis import Hypothesis


def free_end_points(hypothesis: Hypothesis, cells: Sequence[Cell]) -> int:
    """How many of the fitted parameters are such end points."""
    recipe, law = hypothesis.recipe, hypothesis.exact
    if recipe is None or recipe.method != "likelihood":
        return 0
    fitted = np.arange(2) < len(recipe.form.ends)  # the lower end, and the upper
    if recipe.discrete and recipe.shift:  # a whole shift is beyond doubt once it is a common value
        return int(len(hypothesis.x) * law.pmf(law.support()[0]) >= LEAST_EXPECTED)
    if is_discrete(law) or not fitted.any():
        return int(fitted.sum())

    # Where the density fades out as fast as a straight line, the extreme value says little more
    # than the rest. Twice as far from such an end lies four times the probability, or more.
    (low, high), reach = law.support(), 1e-4 * np.ptp(hypothesis.x) * np.array([1, 2])
    tails = np.array([law.cdf(low + reach), law.sf(high - reach)])
    abrupt = tails[:, 1] < 3.99 * tails[:, 0]
    if hypothesis.rounding:
        # The end point is fitted to the count of the extreme value, which may be a whole cell.
        counts = hypothesis.tally[1]
        abrupt &= [cells[0].observed > counts[0], cells[-1].observed > counts[-1]]
    return int((fitted & abrupt).sum())
