"""Kept only for released pickles, which name this class here. The code is in ``laws``."""

from ..laws.user_functions import Vectorised

__all__ = ["Vectorised"]
