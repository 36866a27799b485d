from .affine import affine
from .base import is_discrete
from .entrance import as_law
from .finite import FiniteLaw, as_table
from .named import scipy_law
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
