"""The Poisson process: exponential gaps, thinned when the rate varies."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..generators.sources import Source, as_source
from ..validation import Floats, positive, refuse
from .closed_form import Uniform
from .elementwise import TINY, is_under
from .envelope import Survey
from .laws import scipy_law
from .poisson_counts import endless_arrivals, most_arrivals
from .rejection_method import ROUNDING_ALLOWED
from .trace import Note, Recorder, Trace, unnoted
from .user_functions import vectorised

MOST_EXPECTED_ARRIVALS = 10**7


class PoissonProcess:
    """``mean`` is the expected number of arrivals, and ``target`` the law of that number."""

    def __init__(self, rate: Any, duration: float, max_rate: float | None) -> None:
        self.duration = positive("duration", duration)
        self._rate = vectorised(rate, "rate") if callable(rate) else None
        given = None if max_rate is None else positive("max_rate", max_rate)
        if self._rate is None:
            if given is not None:
                refuse("max_rate", max_rate, "be left out when the rate is a constant")
            self.max_rate = positive("rate", rate)
            self.mean = self.max_rate * self.duration
        else:
            survey = Survey(self._rate, Uniform(0, duration).target, 0, duration, in_box=True)
            time, highest = survey.peak[0], survey.peak[1] / self.duration
            self.max_rate, self.mean = given or highest, survey.area
            self._check_rate(time, highest)
        if self.max_rate * self.duration > MOST_EXPECTED_ARRIVALS:
            limit = f"be at most {MOST_EXPECTED_ARRIVALS:,}"
            refuse("rate x duration", self.max_rate * self.duration, limit)

    @property
    def target(self) -> Any:
        return scipy_law("poisson", self.mean)

    def sample(self, *, rng: Any = None) -> Floats:
        """The arrival times of one run, in order."""
        return self._run(as_source(rng), unnoted)

    def trace(self, *, rng: Any = None) -> Trace:
        """One run with its working, up to the gap that passes the end."""
        recorder = Recorder(as_source(rng))
        return recorder.finish(repr(self), self._run(recorder, recorder.note))

    def _check_rate(self, time: float, rate: float) -> None:
        if rate > self.max_rate * ROUNDING_ALLOWED:
            raise ValueError(
                f"max_rate={self.max_rate:g} is too low: the rate reaches {rate:.4g} at time "
                f"{time:.3g}. Raise it, or leave it out to have it found."
            )

    def _run(self, source: Source, note: Note) -> Floats:
        times: list[float] = []
        time, expected = 0.0, self.max_rate * self.duration
        for _ in range(most_arrivals(expected)):
            u = note("U" if self._rate is None else "U1", source.random())
            time = note("time", time + note("gap", -math.log(u or TINY) / self.max_rate))
            if not note("in time", time <= self.duration):
                return np.array(times)
            if self._rate is None:
                times.append(time)
                continue
            rate = self._rate(time)
            self._check_rate(time, rate)
            share = note("rate/max_rate", rate / self.max_rate)
            if note("keep", is_under(note("U2", source.random()), share)):
                times.append(time)
        raise endless_arrivals(expected)

    def __repr__(self) -> str:
        rate = "rate" if self._rate is None else "max_rate"
        return f"poisson_process({rate}={self.max_rate:g}, duration={self.duration:g})"


def poisson_process(
    *, rate: float | Callable[..., Any], duration: float, max_rate: float | None = None
) -> PoissonProcess:
    """Arrivals from time 0 to ``duration``, with gaps of -ln(U)/rate.

    If ``rate`` is a function of time, arrivals come at ``max_rate`` (found if left out), and each
    is kept with probability rate(time)/max_rate.

    >>> poisson_process(rate=2, duration=1).sample(rng=[0.5, 0.5, 0.5]).round(3)
    array([0.347, 0.693])
    """
    return PoissonProcess(rate, duration, max_rate)
