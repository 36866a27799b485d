"""Kept only for released pickles, which name this class here. The code is in ``laws``."""

from ..laws.density import DensityLaw

__all__ = ["DensityLaw"]
