"""Reading users' files, and the bundled data sets.

A file is read in steps: ``files`` opens it; ``delimited`` or ``workbook`` makes a grid of cells,
without ``comments`` and ``prose``; ``header`` finds where the table starts; ``counts`` and
``summaries`` find the rows that are not data; ``columns`` picks the cells asked for; ``numerals``
or ``times`` converts them. Whatever is as long as the file is held ``packed``.
"""

from .datasets import dataset
from .readers import read_data, read_times

__all__ = ["dataset", "read_data", "read_times"]
