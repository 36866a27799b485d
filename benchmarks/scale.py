"""Set-up, start-up, very large calls and memory."""

import subprocess
import sys
import tracemalloc
from functools import partial

import numpy as np
from mrg32k3a.mrg32k3a import MRG32k3a
from scipy.stats import sampling

import rvcourse as rv

from .sampling import weights
from .timing import Job, best_times, print_table


def _python(code: str) -> Job:
    return partial(subprocess.run, [sys.executable, "-c", code], check=True)


def set_up() -> None:
    p, theirs = weights(10**6), MRG32k3a()
    contests: dict[str, tuple[Job, str, Job, int]] = {
        "Building an alias table of 10⁶ outcomes": (
            partial(rv.discrete, range(10**6), p, method="alias"),
            "DiscreteAliasUrn",
            partial(sampling.DiscreteAliasUrn, p),
            7,
        ),
        "MRG32k3a, 10⁶ values": (
            partial(rv.generator("mrg32k3a").random, 10**6),
            "the mrg32k3a package",
            lambda: [theirs.random() for _ in range(10**6)],
            3,
        ),
        "Import, and a first sample": (
            _python("import rvcourse as rv; rv.exponential(rate=1).sample(10, rng=1)"),
            "import numpy",
            _python("import numpy"),
            15,
        ),
    }
    rows = []
    for name, (ours, rival, rivals_job, rounds) in contests.items():
        mine, other = best_times({"ours": ours, rival: rivals_job}, rounds).values()
        rows.append((name, 1e3 * mine, rival, 1e3 * other, mine / other))
    print_table(["Task", "ours, ms", "rival", "its ms", "ratio"], rows)


def _peak_megabytes(job: Job) -> float:
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def large_calls() -> None:
    rows = []
    for name, sampler in {
        "exponential": rv.exponential(rate=1),
        "normal": rv.normal(),
        "gamma(1.5)": rv.gamma(shape=1.5),
        "Poisson(4)": rv.poisson(mean=4),
    }.items():
        jobs: dict[str, Job] = {str(n): partial(sampler.sample, 10**n, 1) for n in (6, 7, 8)}
        million, ten, hundred = best_times(jobs, rounds=3).values()
        beyond_output = _peak_megabytes(jobs["7"]) - 80
        rows.append((name, ten / million / 10, hundred / million / 100, beyond_output))
    print_table(["Time per value, against 10⁶", "at 10⁷", "at 10⁸", "MB beyond the output"], rows)

    rv.integrate(np.exp, 0, 1)
    sizes = [10**5, 10**6, 10**7]
    peaks = [_peak_megabytes(partial(rv.integrate, np.exp, 0, 1, size)) for size in sizes]
    print_table(
        ["Evaluations", *(f"{size:,}" for size in sizes)], [["Peak MB of integrate", *peaks]]
    )
