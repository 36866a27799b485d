"""An explorer of the single-server queue."""

import math

import numpy as np

from .. import samplers
from ..plots.palette import DATA, EXACT, HIGHLIGHT, THRESHOLD
from ..plots.panel import Panel
from ..samplers.foreign import as_sampler
from ..validation import Floats, refuse
from .controls import menu, slider
from .explorer import Explorer, ImpossibleSetting, two_panels

JOBS, JOBS_SHOWN = 20_000, 400
LONGEST_SHOWN = 50
VIEW = (0, 1.04 * LONGEST_SHOWN)  # with room for a marker at the top


def _waits(gaps: Floats, services: Floats) -> Floats:
    """Lindley's recursion for all jobs at once: a random walk, less its lowest point so far."""
    walk = np.append(0, np.cumsum(services[:-1] - gaps[1:]))
    return np.asarray(walk - np.minimum.accumulate(walk))


def _mark_too_long(panel: Panel, x: Floats, waits: Floats) -> None:
    """The axes hold still, so a wait that is beyond them becomes a triangle at the top."""
    if (beyond := waits > LONGEST_SHOWN).any():
        panel.points("_off the scale", x[beyond], LONGEST_SHOWN, HIGHLIGHT._replace(marker="^"))


def repair_queue(service: samplers.Sampler | None = None) -> Explorer:
    """Simulate 20,000 jobs in a queue with one server and Poisson arrivals.

    Their mean wait is set beside the Pollaczek-Khinchine formula, (1 + variance / mean²) / 2 × load
    / (1 - load), in mean service times. Lesson 15 teaches it. The controls are ``law``, the
    distribution of the service times, and ``load``, the share of the time that the server is busy.
    A triangle at the top of a panel stands for a wait of more than 50.

    Parameters
    ----------
    service : Sampler, optional
        Your own service times, which are never negative. They are scaled to a mean of 1.

    Examples
    --------
    >>> import rvcourse as rv
    >>> explorer = rv.explore.repair_queue()
    >>> explorer.controls["load"].value = 0.9
    >>> "exact 9.00" in explorer.summary
    True
    """
    sigma = math.sqrt(math.log(5))
    choices = {
        "exponential": samplers.exponential(mean=1),
        "constant": samplers.discrete([1.0], [1]),
        "Erlang, 4 stages": samplers.erlang(k=4, mean=1),
        "lognormal, sd twice the mean": samplers.lognormal(sigma=sigma),
    }
    if service is not None:
        service = as_sampler("service", service)
        if service.target.support()[0] < 0:
            refuse("service", service, "be a sampler of times that are never negative")
        if service.target.support()[1] == 0:
            refuse("service", service, "give some times above 0")
        choices = {"your sampler": service, **choices}
    moments = {name: (x.target.mean(), x.target.var()) for name, x in choices.items()}
    curve = LONGEST_SHOWN * np.linspace(0, 1, 100) ** 3  # mean waits, closest where it bends

    def draw(panels: list[Panel], seed: int, law: str, load: float) -> None:
        left, right = panels
        mean, variance = moments[law]
        if not math.isfinite(variance):
            raise ImpossibleSetting(
                "These service times have no finite variance, so the mean wait is infinite. "
                "Choose others from the menu."
            )
        source = np.random.default_rng(seed)
        gaps = samplers.exponential(rate=load).sample(JOBS, source)
        waits = _waits(gaps, choices[law].sample(JOBS, source) / mean)
        factor = (1 + variance / mean**2) / 2  # Pollaczek-Khinchine
        exact = factor * load / (1 - load)
        jobs, first = np.arange(JOBS_SHOWN, dtype=float), waits[:JOBS_SHOWN]
        left.frame((0, JOBS_SHOWN), VIEW, "job", "wait, in mean service times")
        left.line("wait", jobs, np.minimum(first, LONGEST_SHOWN), DATA._replace(width=1.2))
        _mark_too_long(left, jobs, first)
        left.level("_exact mean", exact, THRESHOLD)
        left.title(f"the first {JOBS_SHOWN} of {JOBS:,} jobs")
        right.frame((0, 1), VIEW, "load", "mean wait, in the same unit")
        right.line("exact mean wait", curve / (factor + curve), curve, EXACT)
        simulated = waits.mean(keepdims=True)
        right.points("simulated mean", load, simulated[simulated <= LONGEST_SHOWN], HIGHLIGHT)
        _mark_too_long(right, np.array([load]), simulated)
        right.title(f"simulated {waits.mean():.2f}, exact {exact:.2f}")

    return Explorer(
        two_panels(),
        draw,
        law=menu("Service times", list(choices)),
        load=slider("Load", 0.1, 0.95, 0.05, 0.8),
    )
