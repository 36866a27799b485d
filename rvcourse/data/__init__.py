"""Reading users' files, and the bundled data sets.

A file is read in steps: ``files`` opens it; ``delimited`` or ``workbook`` makes a grid of cells;
``header`` finds where the table starts; ``columns`` picks the cells asked for; ``numerals`` or
``times`` converts them.
"""

from .datasets import dataset
from .readers import read_data, read_times

__all__ = ["dataset", "read_data", "read_times"]
