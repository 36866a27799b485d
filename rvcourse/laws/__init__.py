"""Distributions: those behind a sampler's ``target``, SciPy's, and a user's own functions.

``as_law`` is the one way in. ``shape`` then tells where a distribution has its probability.
"""

from .affine import affine
from .base import is_discrete
from .entrance import as_law, scipy_law
from .finite import FiniteLaw, as_table
from .shapes import Shape, shape

__all__ = [
    "FiniteLaw",
    "Shape",
    "affine",
    "as_law",
    "as_table",
    "is_discrete",
    "scipy_law",
    "shape",
]
