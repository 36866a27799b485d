"""Noticing when a standard error cannot be trusted."""

import numpy as np

from ..display import counted
from ..validation import Floats

KEPT = 400
FEW_HITS = 10
FEW_RUNS = 5  # a run costs far more than a point, so this is the textbooks' laxer rule, n p >= 5
# The variance is infinite at a tail index of 2 or less; the margin allows for sampling error.
HEAVY_INDEX = 2.25
FEW_POINTS = "a few points carry the sum"


class TailWatch:
    """Keeps the values that lie farthest from the typical one."""

    def __init__(self) -> None:
        self.count = 0
        self.typical = 0.0
        self.farthest = np.empty(0)

    def add(self, values: Floats) -> None:
        if not self.count:
            self.typical = float(np.quantile(values, 0.5, method="lower"))
        self.count += len(values)
        distances = abs(values / 2 - self.typical / 2)  # halves cannot overflow
        bar = self.farthest[0] if len(self.farthest) == KEPT else 5e-14 * abs(self.typical)
        self.farthest = np.sort(np.append(self.farthest, distances[distances > bar]))[-KEPT:]

    def warning(self) -> str:
        hits = len(self.farthest)
        if not hits and self.typical == 0:
            return "no hit was seen: every value was 0, so the error is unknown"
        if not hits:
            return "every value was the same, so the error is unknown unless they always are"
        if hits < FEW_HITS <= self.count / 10:
            return _distrust(f"{FEW_POINTS} (the sample has only {counted(hits, 'hit')})")
        doubts = {
            FEW_POINTS: self.rests_on_few(FEW_HITS),
            "the variance looks infinite": self._heavy(),
        }
        reasons = " and ".join(doubt for doubt, holds in doubts.items() if holds)
        return reasons and _distrust(reasons)

    def rests_on_few(self, few: int) -> bool:
        """Do the distances count for no more than a few equal ones would?

        (sum d)^2 / sum d^2 is k for k equal distances, and ignores those that are far smaller.
        """
        if not len(self.farthest):
            return False
        d = self.farthest / self.farthest[-1]
        return bool(d.sum() ** 2 / (d @ d) < min(few, self.count / 20))

    def _heavy(self) -> bool:
        # The very largest must be spread out too, or a narrow but bounded peak would count.
        used = min(len(self.farthest), self.count // 20)
        return used >= 20 and self._index(used) < HEAVY_INDEX and self._index(20) < 2 * HEAVY_INDEX

    def _index(self, used: int) -> float:
        """Hill's estimate of a, where P(distance > t) falls as t^-a."""
        logs = np.log(self.farthest[-used:])
        excess = float((logs[1:] - logs[0]).mean())
        return 1 / excess if excess else np.inf


def sample_warning(values: Floats) -> str:
    """For a model's results, which are too few to tell an infinite variance from a skew."""
    if values.min() == values.max():
        return "every value was the same, so the error is unknown"
    watch = TailWatch()
    watch.add(values)
    return _distrust(FEW_POINTS) if watch.rests_on_few(FEW_RUNS) else ""


def _distrust(reason: str) -> str:
    return f"{reason}, so the interval cannot be trusted"
