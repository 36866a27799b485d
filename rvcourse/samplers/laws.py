"""Released pickles name these classes at this path."""

from ..laws.entrance import RenamedLaw
from ..laws.finite import FiniteLaw

__all__ = ["FiniteLaw", "RenamedLaw"]
