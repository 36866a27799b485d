"""Released pickles name this class at this path."""

from ..laws.user_functions import Vectorised

__all__ = ["Vectorised"]
