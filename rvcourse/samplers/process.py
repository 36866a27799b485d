"""The Poisson process: exponential gaps, thinned when the rate varies."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from ..algorithms import poisson as plain
from ..generators.sources import Source, as_source
from ..laws import scipy_law
from ..laws.user_functions import vectorised
from ..validation import TINY, Floats, positive, refuse
from .algorithm import Algorithm
from .calls import Call, Named, function_name
from .closed_form import Uniform
from .elementwise import is_under
from .envelope import check_density, highest_ratio
from .poisson_counts import endless_arrivals, most_arrivals
from .rejection_method import ROUNDING_ALLOWED
from .survey import Survey, impossible_value
from .trace import Note, Recorder, Trace, unnoted

MOST_EXPECTED_ARRIVALS = 10**7
# A rate often has short bursts, so even one that takes no arrays is tried at this many times.
TIMES_TRIED = 2**17


class PoissonProcess:
    """``mean`` is the expected number of arrivals, and ``target`` that number's distribution."""

    def __init__(self, rate: Any, duration: float, max_rate: float | None) -> None:
        self.duration = positive("duration", duration)
        self._rate = vectorised(rate, "rate") if callable(rate) else None
        given = None if max_rate is None else positive("max_rate", max_rate)
        if self._rate is None:
            if given is not None:
                refuse("max_rate", max_rate, "be left out when the rate is a constant")
            self.max_rate = positive("rate", rate)
        else:
            times = Uniform(0, self.duration).target
            self._survey = Survey(self._rate, times, 0, self.duration, least_points=TIMES_TRIED)
            check_density(self._survey)
            time, most = highest_ratio(self._survey, in_box=True)
            self.max_rate = given or most / self.duration
            if given is None:
                self._survey.warn_if_too_coarse("the max_rate that was found")
            self._check_rate(time, most / self.duration)
        if self.max_rate * self.duration > MOST_EXPECTED_ARRIVALS:
            limit = f"be at most {MOST_EXPECTED_ARRIVALS:,}"
            refuse("rate x duration", self.max_rate * self.duration, limit)

    @cached_property
    def mean(self) -> float:
        """The expected number of arrivals in one run, which is the area under the rate."""
        return self.max_rate * self.duration if self._rate is None else self._survey.area

    @property
    def target(self) -> Any:
        """The distribution of the number of arrivals in one run: SciPy's Poisson."""
        return scipy_law("poisson", self.mean)

    @property
    def algorithm(self) -> Algorithm:
        """The method as plain Python. Display it to read it; ``algorithm(rng)`` makes one run."""
        if self._rate is None:
            call = Call(plain.poisson_process, rate=self.max_rate, duration=self.duration)
        else:
            rate = Named(function_name(self._rate.function), self._rate)
            call = Call(plain.thinning, rate=rate, max_rate=self.max_rate, duration=self.duration)
        return Algorithm(repr(self), call, 2 * most_arrivals(self.max_rate * self.duration))

    def sample(self, *, rng: Any = None) -> Floats:
        """The arrival times of one run, in order."""
        return self._run(as_source(rng), unnoted)

    def trace(self, *, rng: Any = None) -> Trace:
        """One run with its working, up to the gap that passes the end."""
        recorder = Recorder(as_source(rng))
        return recorder.finish(repr(self), self._run(recorder, recorder.note))

    def _check_rate(self, time: float, rate: float) -> None:
        # At U = 1 a candidate comes at time 0, where a formula such as sin(t)/t may fail.
        if time > 0 and not rate >= -1e-9 * self.max_rate:
            raise impossible_value("rate", time, rate)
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
    """Draw the arrival times of a Poisson process, by adding up gaps of -ln(U)/rate.

    If the rate varies with time, candidates come at ``max_rate``, and each is kept with
    probability rate(time)/max_rate. That is thinning (Lewis and Shedler, 1979). Lesson 10 teaches
    both. ``.sample(rng=)`` gives the times of one run, and ``.trace(rng=)`` its working. ``.mean``
    is the expected number of arrivals, and ``.target`` the distribution of that number.

    Parameters
    ----------
    rate : float > 0, or a function of time that is never negative
        Arrivals per unit of time. A function is called only from time 0 to ``duration``. Its
        area and maximum are found numerically, with a warning if it has too many narrow peaks.
    duration : float > 0
        The run goes from time 0 to this time. The highest rate times the duration may be up to
        ten million.
    max_rate : float > 0, optional
        For a rate that is a function: at least its maximum. It is found if left out.

    Examples
    --------
    >>> import rvcourse as rv
    >>> rv.poisson_process(rate=2, duration=1).sample(rng=[0.5, 0.5, 0.5]).round(3)
    array([0.347, 0.693])
    """
    return PoissonProcess(rate, duration, max_rate)
