"""Checking a student's sampler or estimator, with the method and the cost that were asked for."""

import math
from collections.abc import Callable, Mapping
from typing import Any, Literal

import numpy as np

from ..laws import as_law, is_discrete
from ..laws.base import ContinuousLaw
from ..validation import Floats
from .diagnosis import FEWEST, SEED, judge
from .functions import given
from .guard import once, repeat
from .handmade import DRAWS_WATCHED, Meter, handmade_draws
from .provenance import Provenance
from .values import as_number
from .verdict import Fault, shown
from .workload import pilot_run

Draw = Callable[[Any], Any]

DRAWS = 50_000
# A check draws several samples, so each gets this share of the work that a diagnosis may do.
SHARE_OF_WORK = 1 / 3
ESTIMATES = 20_000
STANDARD_ERRORS = 6
# Room for a constant rounded to three digits.
CDF_TOLERANCE = 2e-3
LOOSE = " Is your box or envelope as low as it can be?"


class CdfLaw(ContinuousLaw):
    """A target given by a vectorised cdf."""

    def __init__(self, cdf: Callable[[Floats], Any], low: float, high: float = math.inf) -> None:
        self._formula, self._low, self._high = cdf, low, high

    def _cdf(self, x: Floats) -> Any:
        with np.errstate(all="ignore"):
            return self._formula(x)


def samples(
    answer: Any,
    target: Any,
    /,
    *,
    method: Literal["inversion", "rejection", "any"] = "any",
    cost: float = math.inf,
    draws: int = DRAWS,
    **parameters: Any,
) -> None:
    """Check ``answer(*parameters, rng)``, which may use ``cost`` uniforms per value on average."""
    with given(answer, parameters, "rng") as draw:
        handmade_draws(draw, min(DRAWS_WATCHED, draws // 16))
        judged = follows(draw, target, draws)
        # A tight envelope seldom rejects, so that takes many calls to see, whatever they cost.
        used = _uniforms_used(draw, (draws if method == "rejection" else judged) // 16)
        if method == "inversion":
            _inverts(draw, as_law(target), used)
        if method == "rejection" and used.min() == used.max():
            raise Fault(
                "The distribution is right, but this exercise asks for rejection, "
                "and you never reject."
            )
        _affordable(used, cost, LOOSE if method == "rejection" else "")


def follows(draw: Draw, target: Any, draws: int) -> int:
    """Refuse values that do not follow the target, or else say how many were judged."""
    # With no floor under the sample, a costly answer would earn its marks unexamined.
    verdict = judge(draw, target, draws, fewest=max(draws // 32, FEWEST), share=SHARE_OF_WORK)
    if not verdict.passed:
        raise Fault(verdict.message, verdict.cause, verdict)
    return len(verdict.values)


def _uniforms_used(draw: Draw, calls: int) -> Floats:
    meter = Meter()

    def count() -> int:
        draw(meter)
        return meter.count

    return np.diff(repeat(count, max(calls, FEWEST)), prepend=0.0)


def _affordable(used: Floats, cost: float, advice: str = "") -> None:
    if used.mean() - STANDARD_ERRORS * used.std() / math.sqrt(len(used)) > cost:
        raise Fault(
            f"The values look right, but they cost about {shown(used.mean())} uniforms each, "
            f"and this exercise allows {shown(cost)}.{advice}"
        )


def _inverts(draw: Draw, law: Any, used: Floats) -> None:
    if (used != 1).any():
        raise Fault(
            "The distribution is right, but inversion takes exactly one uniform for each value, "
            f"and your function took {int(used[used != 1][0])}."
        )
    u = (np.arange(200) + 1 / math.pi) / 200
    x = np.array(once(lambda: [as_number(draw(Meter(level))) for level in u.tolist()]))
    if (np.diff(x) > 0).any() and (np.diff(x) < 0).any():
        raise Fault(
            "The distribution is right, but this is not inversion: as U grows, your value rises "
            "in some places and falls in others."
        )
    if x[0] > x[-1]:
        u = 1 - u
    upper = law.cdf(x)
    lower = upper - law.pmf(x) if is_discrete(law) else upper
    miss = np.maximum(u - upper, lower - u)
    if miss.max() > CDF_TOLERANCE:
        raise Fault(
            f"Nearly, but F of your value {shown(x[miss.argmax()])} is not the uniform that it "
            "came from. Check your constants.",
            "shape",
        )


def estimates(
    answer: Any,
    truth: float,
    /,
    *,
    sd: float = math.inf,
    cost: float = math.inf,
    slips: Mapping[str, float] | None = None,
    **parameters: Any,
) -> None:
    """Check that ``answer(*parameters, rng)`` has mean ``truth`` and a spread up to ``sd``."""
    with given(answer, parameters, "rng") as draw:
        handmade_draws(draw)
        rng = np.random.default_rng(SEED)
        provenance = Provenance(lambda source: as_number(draw(source)), rng)
        pilot = pilot_run(lambda: as_number(draw(rng)), rng)
        rest = repeat(lambda: as_number(draw(rng)), ESTIMATES - len(pilot.values))
        x = np.array(pilot.values + rest)
        if x.min() == x.max():
            never = " Do your points ever land where the score is not 0?" if x[0] == 0 else ""
            raise Fault(
                f"All {len(x):,} of your estimates were {shown(x[0])}; they should vary.{never}"
            )
        if fault := provenance.fault(varies=True, replays=len(x), affordable=pilot.affordable):
            raise fault
        with np.errstate(all="ignore"):
            mean, spread = x.mean(), x.std()
        leeway = STANDARD_ERRORS * spread / math.sqrt(len(x))
        if not abs(mean - truth) <= leeway:
            remarks = [say for say, wrong in (slips or {}).items() if abs(mean - wrong) <= leeway]
            if abs(mean + truth) <= leeway:
                remarks.append("Check the sign.")
            side = "high" if mean > truth else "low"
            raise Fault(
                " ".join(
                    [
                        f"On average your estimates are too {side}: about {shown(mean)}.",
                        *remarks[:1],
                    ]
                )
            )
        if not spread <= min(sd, 20 * abs(truth)):  # beyond that, the mean was hardly tested
            raise Fault(
                f"Your estimates have a standard deviation of about {shown(spread, 2)}, which is "
                "more than this exercise allows."
            )
        _affordable(_uniforms_used(draw, 500), cost)
