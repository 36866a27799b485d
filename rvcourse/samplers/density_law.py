"""Released pickles name this class at this path."""

from ..laws.density import DensityLaw

__all__ = ["DensityLaw"]
