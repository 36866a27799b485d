"""Sources of uniform random numbers, and the theory that judges them."""

from .congruential import LCG, MCG
from .named import GENERATOR_NAMES, generator
from .period import full_period
from .sources import Antithetic, Counting, Replay, Source, as_source
from .spectral import spectral_test
from .splitting import streams

__all__ = [
    "GENERATOR_NAMES",
    "LCG",
    "MCG",
    "Antithetic",
    "Counting",
    "Replay",
    "Source",
    "as_source",
    "full_period",
    "generator",
    "spectral_test",
    "streams",
]
