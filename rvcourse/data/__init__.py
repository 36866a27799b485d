"""Reading users' files, and the bundled data sets."""

from .datasets import dataset

__all__ = ["dataset"]
