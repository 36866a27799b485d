"""Homework 04: the alias method."""

from typing import Any

import numpy as np

from ...laws import FiniteLaw
from ...validation import Floats
from ..functions import given
from ..guard import once
from ..hand import Quantity, compare
from ..handmade import Meter, handmade
from ..methods import samples
from ..registry import exercise
from ..values import as_number
from ..verdict import Fault

KEEP, ALIAS = [0.4, 1.0, 0.7, 0.25, 0.9], [1, 1, 4, 1, 1]


def _pmf(keep: Any, alias: Any) -> Floats:
    keep = np.asarray(keep, float)
    return np.asarray((keep + np.bincount(alias, 1 - keep, minlength=len(keep))) / len(keep))


@exercise("alias.by_hand")
def by_hand(answer: Any) -> None:
    u = np.array([0.13, 0.51, 0.57, 0.64, 0.99])
    column = (5 * u).astype(int)
    keep, alias, fraction = np.take(KEEP, column), np.take(ALIAS, column), 5 * u % 1
    slips = {
        "Compare keep with the fractional part of 5U, not with U.": np.where(
            u < keep, column, alias
        ),
        "A fraction below keep stays in its column.": np.where(fraction < keep, alias, column),
        "Those are the columns. Some of them hand over to their alias.": column,
    }
    compare(answer, Quantity("prizes", np.where(fraction < keep, column, alias), slips))


@exercise("alias.read_back")
def read_back(answer: Any) -> None:
    pmf = _pmf(KEEP, ALIAS)
    slips = {
        "Each column is chosen only one time in five.": 5 * pmf,
        "A prize also collects what other columns hand over to it.": np.divide(KEEP, 5),
    }
    compare(answer, Quantity("probabilities", pmf, slips))


@exercise("alias.draw")
def draw(answer: Any) -> None:
    for keep, alias in [(KEEP, ALIAS), ([1.0, 0.0, 0.55], [0, 2, 0])]:
        law = FiniteLaw(np.arange(len(keep)), _pmf(keep, alias))
        samples(answer, law, cost=1, keep=keep, alias=alias)
        # Searching the rebuilt pmf gives the same law, so look at single uniforms as well.
        with given(answer, {"keep": keep, "alias": alias}, "rng") as call:
            _uses_the_columns(call, keep, alias)


def _uses_the_columns(call: Any, keep: list[float], alias: list[int]) -> None:
    n = len(keep)
    u = (np.arange(20 * n) + 0.5) / (20 * n)
    outcomes = once(lambda: [as_number(call(Meter(level))) for level in u.tolist()])
    columns = (n * u).astype(int)
    if not any(
        np.all((outcomes == order) | (outcomes == np.take(alias, order)))
        for order in (columns, columns[::-1])
    ):
        raise Fault(
            "The distribution is right, but each U should give its own column or that one's alias."
        )


@exercise("alias.whole_numbers")
def whole_numbers(answer: Any) -> None:
    squares = [i * i for i in range(1, 301)]
    for weights in [[1, 2, 5], [10, 10, 1, 1], [0, 3, 0, 4, 2], [7] * 49, squares]:
        with given(answer, {"weights": weights}) as call:
            _is_table_of(handmade(call), weights)


def _is_table_of(table: Any, weights: list[int]) -> None:
    n, total = len(weights), sum(weights)
    try:
        cut, alias = np.array(table, dtype=float).reshape(2, n)
    except (TypeError, ValueError):
        raise Fault(f"Return the pair (cut, alias): two lists of {n} numbers each.") from None
    if (cut % 1 != 0).any():
        raise Fault("Every cut must be a whole number. Nothing here needs a division.")
    if cut.min() < 0 or cut.max() > total:
        raise Fault(f"Every cut must lie between 0 and {total}. Is a tall column left unlevelled?")
    alias = np.where(cut == total, 0, alias)  # a full column never uses its alias
    if not np.isin(alias, np.arange(n)).all():
        raise Fault(f"The alias of a column that is not full must be one of 0 to {n - 1}.")
    tickets = cut + np.bincount(alias.astype(int), total - cut, minlength=n)
    for outcome, weight in enumerate(weights):
        if tickets[outcome] != n * weight:
            raise Fault(
                f"Your table gives outcome {outcome} {tickets[outcome]:.0f} tickets, not "
                f"{n * weight}. What happens to a giver once it has become short itself?"
            )
