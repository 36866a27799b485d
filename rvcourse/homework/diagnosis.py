"""Judge a sampler by the law of its values, and say what is wrong with it."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np

from ..validation import Floats
from . import surprise
from .blame import require_function
from .dependence import places_in_law, places_in_sample, repeat_fault, serial_fault
from .guard import repeat
from .provenance import Provenance, Unrepeatable, reseeding_fault
from .relocation import relocation_fault
from .shape import coarseness_fault, misfit, shape_fault, support_fault
from .target import Target, as_target
from .verdict import Fault, Verdict

SEED = 1
FULL_SIZE = 200_000
FEWEST = 20
# A costly answer gets a smaller sample, unless that sample already looks doubtful.
USUAL_CPU_SECONDS, MOST_SECONDS = 1.6, 7.0
DOUBTFUL = 0.5


def diagnose(draw: Callable[[Any], Any], target: Any) -> Verdict:
    """Judge whether ``draw(rng)`` gives independent values from ``target``, one at each call.

    ``target`` is a sampler, a fit or a SciPy distribution. Any correct method passes.

    >>> from rvcourse import discrete_uniform
    >>> verdict = diagnose(lambda rng: int(6 * rng.random()), discrete_uniform(low=1, high=6))
    >>> verdict.passed, verdict.cause
    (False, 'shift')
    """
    return judge(draw, target, FULL_SIZE)


def judge(draw: Callable[[Any], Any], law: Any, size: int) -> Verdict:
    """``diagnose``, on at most ``size`` values."""
    with np.errstate(all="ignore"):
        target = as_target(law)
        read, rng = target.read, np.random.default_rng(SEED)
        try:
            require_function(draw, "rng")
            provenance = Provenance(lambda source: read(draw(source)), rng)
            x = _sample(lambda: read(draw(rng)), target, size)
            fault = None
            if not target.is_constant:
                fault = provenance.fault(varies=x.min() < x.max(), most_calls=len(x) // 8)
        except Fault as crash:
            return Verdict(crash.cause or "error", crash.message)
        bar = surprise.bar(full_size=len(x) == size)
        if isinstance(fault, Unrepeatable):
            fault = serial_fault(places_in_sample(x), bar) or fault
        fault = fault or fault_in(x, target, bar)
    if fault:
        fault = reseeding_fault(draw) or fault
        return Verdict(fault.cause, fault.message, target.as_returned(x), target.law)
    message = "Your values fit the target, and show no sign of dependence."
    if len(x) < size // 64:
        message += f" But your function is slow: only {len(x):,} were judged, and those roughly."
    return Verdict(None, message, target.as_returned(x), target.law)


def _sample(call: Callable[[], float], target: Target, size: int) -> Floats:
    """Double the sample until it is complete, or until the next doubling would take too long."""
    sizes = [size >> k for k in range(surprise.SMALLER_SIZES, -1, -1) if size >> k >= FEWEST]
    x = np.array(repeat(call, 1))  # untimed, since the first call may build a table
    seconds = cpu_seconds = 0.0
    for goal in sizes:
        started, cpu_started = time.monotonic(), time.process_time()
        more = repeat(call, goal - len(x), MOST_SECONDS + 1 - seconds)
        seconds += time.monotonic() - started
        cpu_seconds += time.process_time() - cpu_started
        if len(x) + len(more) < goal:
            break
        x = np.append(x, target.snapped(np.array(more, float)))
        if 2 * seconds > MOST_SECONDS:
            break
        costly = 2 * cpu_seconds > USUAL_CPU_SECONDS and size // 8 <= goal < size
        if costly and misfit(np.sort(target.snapped(x)), target) < DOUBTFUL:
            break
    if len(x) < FEWEST:
        raise too_slow(FEWEST)
    return target.snapped(x.astype(float))


def too_slow(count: int) -> Fault:
    return Fault(
        f"Your function is too slow to judge: it did not give {count:,} values in a few seconds. "
        "Does it reject nearly everything, or repeat work that could be done once?",
        "timeout",
    )


def fault_in(x: Floats, target: Target, bar: float) -> Fault | None:
    """The most useful of the things that are wrong with a sample."""
    ordered = np.sort(x)
    impossible = target.impossible(ordered)
    if fault := repeat_fault(x, target, bar):
        return fault
    if not impossible.size and misfit(ordered, target) <= bar:
        return serial_fault(places_in_law(x, target), bar)
    return (
        serial_fault(places_in_sample(x), bar)  # dependence alone can spoil the fit
        or coarseness_fault(ordered, target, bar)
        or relocation_fault(ordered, target)
        or (support_fault(impossible, target) if impossible.size else None)
        or shape_fault(ordered, target, bar)
    )
