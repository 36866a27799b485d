"""Kept only for released pickles, which name these classes here. The code is in ``laws``."""

from ..laws.affine import AffineLaw as ScaledLaw
from ..laws.convolved import ConvolvedLaw as TabulatedSum
from ..laws.sums import ShiftedLaw

__all__ = ["ScaledLaw", "ShiftedLaw", "TabulatedSum"]
