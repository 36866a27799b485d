"""The one way in for data: lists, arrays, masks, durations, labels, float32 and rounding."""

from .arrays import numbers, observations
from .labels import in_order_of, labels_of
from .rounding import Rounding, find_rounding

__all__ = ["Rounding", "find_rounding", "in_order_of", "labels_of", "numbers", "observations"]
