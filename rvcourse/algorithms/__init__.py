"""The course's algorithms as plain Python, one value at a time, as a book would print them.

Read here to see how a method works. ``x.algorithm`` shows the functions behind a sampler x,
with its arguments filled in. Each takes ``rng``, whose ``random()`` gives the next uniform.

==============  ======  ===========================================================
File            Lesson  Methods
==============  ======  ===========================================================
inversion       02      exponential, Weibull, triangular and others; your own cdf
interpolated    02      a table of cubics, for your own cdf or density
counts          03      discrete uniform, geometric, binomial and their relatives
tables          03-05   linear, binary and guide-table search; empirical data
alias           04      Walker's alias method
rejection       06, 07  in a box, under an envelope; beta and gamma
staircase       07      an envelope of equal steps, for any gamma or beta
combinations    08      sums, mixtures, Erlang
normal          09      Box-Muller, polar, rejection, inversion; their relatives
poisson         03, 10  counts by inversion or by a product; arrivals; thinning
==============  ======  ===========================================================

These functions check no arguments, and may fail at a uniform of exactly 0 or 1, or at extreme
parameters. The samplers are the same algorithms made fast, and safe at those edges.

Examples
--------
>>> import rvcourse as rv
>>> round(rv.algorithms.inversion.exponential(rv.Replay([0.5]), rate=2), 4)
0.3466
"""

from . import (
    alias,
    combinations,
    counts,
    interpolated,
    inversion,
    normal,
    poisson,
    rejection,
    staircase,
    tables,
)

__all__ = [
    "alias",
    "combinations",
    "counts",
    "interpolated",
    "inversion",
    "normal",
    "poisson",
    "rejection",
    "staircase",
    "tables",
]
