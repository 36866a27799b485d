"""Released pickles name these classes at this path."""

from ..laws.affine import AffineLaw as ScaledLaw
from ..laws.convolved import ConvolvedLaw as TabulatedSum
from ..laws.sums import ShiftedLaw

__all__ = ["ScaledLaw", "ShiftedLaw", "TabulatedSum"]
