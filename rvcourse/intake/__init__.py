"""The one way in for data: lists, arrays, masks, durations, labels, float32 and rounding."""

from .arrays import are_durations, as_typed, coordinates, numbers, observations
from .columns import columns_of
from .labels import in_label_order, in_order_of, labels_of, one_for_each
from .rounding import Rounding, find_rounding, heaping_step, stated_rounding

__all__ = [
    "Rounding",
    "are_durations",
    "as_typed",
    "columns_of",
    "coordinates",
    "find_rounding",
    "heaping_step",
    "in_label_order",
    "in_order_of",
    "labels_of",
    "numbers",
    "observations",
    "one_for_each",
    "stated_rounding",
]
