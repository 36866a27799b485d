"""Kept only for released pickles, which name these classes here. The code is in ``laws``."""

from ..laws.base import ContinuousLaw, Law
from ..laws.entrance import RenamedLaw
from ..laws.finite import FiniteLaw

__all__ = ["ContinuousLaw", "FiniteLaw", "Law", "RenamedLaw"]
