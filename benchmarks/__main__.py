"""Print the tables of docs/performance.md: ``python -m benchmarks [PART ...]``."""

import argparse
import platform

import numpy as np
import scipy
from numpy.lib.introspect import opt_func_info

from .event_loop import event_loop
from .redrawing import redraws
from .sampling import in_bulk, one_at_a_time
from .scale import large_calls, set_up

PARTS = {
    "bulk": in_bulk,
    "single": one_at_a_time,
    "loop": event_loop,
    "set-up": set_up,
    "large": large_calls,
    "redraw": redraws,
}

parser = argparse.ArgumentParser(prog="python -m benchmarks")
parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}")
chosen = parser.parse_args().parts or list(PARTS)
if unknown := set(chosen) - set(PARTS):
    parser.error(f"no part is called {unknown.pop()!r}: choose from {', '.join(PARTS)}")

kernel = opt_func_info("^tan$", "float64")["tan"]["dd"]["current"]
print(f"Python {platform.python_version()}, NumPy {np.__version__}, SciPy {scipy.__version__}.")
print(f"NumPy's tan runs its {kernel} code.")
for part in chosen:
    PARTS[part]()
