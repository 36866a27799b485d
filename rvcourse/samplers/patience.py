"""When to give up on a sampler that rejects trial after trial."""

import time
from functools import cached_property
from typing import Protocol

SECONDS_OF_PATIENCE = 4


class Rejecting(Protocol):
    @property
    def acceptance_rate(self) -> float: ...


class Patience:
    """Ends a run of rejections that chance cannot explain, or that nobody would wait for."""

    def __init__(self, sampler: Rejecting) -> None:
        # Processor time, so that a busy machine is given as many trials as an idle one.
        self._sampler, self.rejections, self._since = sampler, 0, time.thread_time()

    @cached_property
    def _rate(self) -> float:
        return self._sampler.acceptance_rate

    def spend(self, rejections: int) -> None:
        self.rejections += rejections
        if self.rejections < 1000:
            return
        rate = self._rate
        if self.rejections * rate > 60:  # a good source does this with probability e^-60
            raise ValueError(
                f"{self._sampler} rejected {self.rejections:,} trials in a row, though it "
                f"should accept {100 * rate:.3g}% of them. The source of uniforms seems stuck in "
                "a short cycle: use a generator with a longer period."
            )
        self.check_clock()

    def check_clock(self) -> None:
        if time.thread_time() - self._since > SECONDS_OF_PATIENCE:
            raise ValueError(
                f"{self._sampler} rejected trial after trial for seconds. Its acceptance "
                f"rate of {self._rate:.3g} is too low to finish, or the source is stuck in a "
                "short cycle. Use a tighter envelope."
            )
