"""A finite table of outcomes and their probabilities."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..algorithms import alias, tables
from ..intake import as_typed, in_order_of, labels_of, one_for_each
from ..laws import FiniteLaw
from ..validation import Floats, one_of, refuse
from .alias import AliasTable, units_in_a_column
from .calls import Call, SetUp
from .elementwise import look_up
from .kinds import Formula
from .probabilities import from_probabilities, from_weights
from .search import BinarySearch, GuideSearch, LinearSearch
from .trace import Note

SEARCHES = {"inversion": GuideSearch, "linear": LinearSearch, "binary": BinarySearch}


class Discrete(Formula):
    """A sampler of the table that it holds in ``values`` and ``probabilities``."""

    def __init__(
        self, values: NDArray[Any], probabilities: Floats, closed: str, method: str
    ) -> None:
        self.values, self.probabilities, self._dtype = values, probabilities, values.dtype
        self.method = one_of("method", method, [*SEARCHES, "alias"])
        one_of("closed", closed, ["left", "right"])
        if method == "alias":
            self.alias_table  # noqa: B018  (built now, so that set-up is paid for once, here)
        else:
            self._search = SEARCHES[method](probabilities, closed)

    @cached_property
    def alias_table(self) -> AliasTable:
        """The table of the alias method, with the steps that build it."""
        return AliasTable(self.values, self.probabilities)

    def _formula(self, u: Any, note: Note) -> Any:
        note("U", u)
        if self.method == "alias":
            return self.alias_table._draw(u, note)
        return look_up(self.values, self._search.index(u, note))

    def _law(self) -> Any:
        return FiniteLaw(self.values, self.probabilities)

    def _plain(self) -> Call:
        values = self.values.tolist()
        if self.method == "alias":
            full = units_in_a_column(len(values))
            table = SetUp(alias.alias_table, probabilities=self.probabilities.tolist(), full=full)
            return Call(alias.alias_method, values=values, table=table)
        cdf = self._search.cdf.tolist()
        if self._search.closed_on_the_right:
            cdf = SetUp(tables.closed_on_the_right, cdf=cdf)
        if self.method == "inversion":
            guide = SetUp(tables.guide_table, cdf=cdf)
            return Call(tables.guided_search, values=values, cdf=cdf, guide=guide)
        search = tables.linear_search if self.method == "linear" else tables.binary_search
        return Call(search, values=values, cdf=cdf)


def as_outcomes(values: Any) -> NDArray[Any]:
    """Numbers make a numeric array. Anything else is kept as the very objects given."""
    if isinstance(values, range):
        return np.arange(values.start, values.stop, values.step)
    if not isinstance(values, Iterable):
        refuse("values", values, "be a list of outcomes")
    if isinstance(values, np.ndarray) and values.ndim == 1 and values.dtype.kind in "biuf":
        array = values.copy()
    else:
        items = [str(x) if isinstance(x, np.str_) else x for x in values]
        kinds = set(map(type, items))
        numeric = all(issubclass(kind, int | float | np.number) for kind in kinds)
        array = np.array(items) if numeric else np.empty(0, object)
        if array.tolist() != items:  # labels, or integers that an array would round
            array = np.fromiter(items, object, len(items))
    if array.dtype.kind in "fO" and any(isinstance(x, float) and x != x for x in array.tolist()):
        refuse("values", array.tolist(), "not include NaN")
    return array


def _given_outcomes(values: Any) -> NDArray[Any]:
    if np.ma.is_masked(values):
        refuse("values", values.tolist(), "have no masked entry, as each is paired with a weight")
    is_numeric = getattr(getattr(values, "dtype", None), "kind", None) == "f"
    return as_typed(as_outcomes(np.asarray(values) if is_numeric else values))


def _paired(values: object, outcomes: NDArray[Any], name: str, shares: object) -> object:
    """Two columns of one table are paired by row, and a tally by the outcomes that it counted."""
    rows, labels = labels_of(values), labels_of(shares)
    if labels is None:
        return shares
    if rows is not None and set(rows) == set(labels):
        return in_order_of(rows, name, shares)
    return one_for_each(outcomes.tolist(), name, shares)


def discrete(
    values: Iterable[Any],
    probabilities: Any = None,
    *,
    weights: Any = None,
    closed: str = "left",
    method: str = "inversion",
) -> Discrete:
    """Draw from a table of outcomes: outcome i when F(i - 1) <= U < F(i).

    F(i) is the sum of the first i probabilities. Every method takes one uniform per value.
    Lesson 03 teaches inversion on a table, and lesson 04 the faster ways to look it up.

    Parameters
    ----------
    values : list
        The outcomes. They may be of any type, and stay in the order given.
    probabilities : list of floats >= 0
        One for each outcome, with a sum of 1. Give either these or ``weights``.
    weights : list of floats >= 0
        Counts, or other numbers in proportion to the probabilities. A dictionary or a pandas
        Series, such as ``value_counts()``, is paired with the values by its labels.
    closed : "left" or "right"
        Who gets a U that falls exactly on a step. "right" means F(i - 1) < U <= F(i), as in
        some books. The alias method ignores it.
    method : str
        "linear" tries the steps in order, "binary" halves their range, and "inversion" starts
        from a guide table (Chen and Asau, 1974). These three give the same values.
        "alias" (Walker, 1977) needs one comparison however long the table is, but gives other
        values from the same uniforms. ``.alias_table`` shows its table.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.discrete(["sun", "cloud", "rain"], [0.1, 0.2, 0.7]).sample(rng=[0.3])
    'rain'
    """
    if (probabilities is None) == (weights is None):
        raise ValueError("Give exactly one of probabilities and weights.")
    outcomes = _given_outcomes(values)
    name = "probabilities" if weights is None else "weights"
    given = _paired(values, outcomes, name, probabilities if weights is None else weights)
    shares = from_probabilities(given) if weights is None else from_weights(name, given)
    if len(shares) != len(outcomes):
        raise ValueError(
            f"There are {len(outcomes)} values but {len(shares)} {name}: give one for each value."
        )
    sampler = Discrete(outcomes, shares, closed, method)
    return sampler._called("discrete", values=outcomes, probabilities=shares, method=method)
