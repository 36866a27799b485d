"""Convolution: a sum of independent parts, and the Erlang sum of exponential stages."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..algorithms import combinations as plain
from ..intake import numbers
from ..laws import scipy_law
from ..validation import HUGE, finite, integer, one_of, positive, refuse
from .base import Sampler
from .calls import Call
from .counts import INT64
from .elementwise import complement, log, redo
from .kinds import Formula
from .nested import Nested, SingleDealer, checked_parts, plain_part
from .trace import Note, unnoted

MOST_FACTORS = 30
STAGES_SHOWN = 12


class Erlang(Formula):
    def __init__(self, k: int, stage_mean: float) -> None:
        self.k, self._width, self._stage_mean = k, k, stage_mean

    def _formula(self, u: Any, note: Note) -> Any:
        u = np.asarray(u)[None] if self.k == 1 else u
        if note is not unnoted:
            for stage, uniform in enumerate(u[:STAGES_SHOWN], start=1):
                note(f"U{stage}", uniform)
        if self.k > MOST_FACTORS:  # a long product underflows, but its logarithm does not
            return 0.0 - self._stage_mean * note("sum of ln U", _sum_of_logs(u))
        product = u[0]
        for uniform in u[1:]:
            product = product * uniform
        logarithm = redo(log(note("product", product)), product < 1e-300, _sum_of_logs, u)
        return 0.0 - self._stage_mean * note("ln(product)", logarithm)

    def _law(self) -> Any:
        return scipy_law("gamma", self.k, scale=self._stage_mean)

    def _plain(self) -> Call:
        function = plain.erlang_by_logarithms if self.k > MOST_FACTORS else plain.erlang
        return Call(function, k=self.k, stage_rate=1 / self._stage_mean)


class ErlangStages(Erlang):
    """Each stage by inversion, so that a larger uniform gives a longer time."""

    def _formula(self, u: Any, note: Note) -> Any:
        u = np.asarray(u)[None] if self.k == 1 else np.asarray(u)
        if note is not unnoted:
            for stage, uniform in enumerate(u[:STAGES_SHOWN], start=1):
                logarithm = log(complement(note(f"U{stage}", uniform)))
                note(f"stage {stage}", 0.0 - self._stage_mean * logarithm)
        return 0.0 - self._stage_mean * _sum_of_logs(complement(u))

    def _plain(self) -> Call:
        return Call(plain.erlang_by_stages, k=self.k, stage_rate=1 / self._stage_mean)


def _sum_of_logs(u: Any) -> Any:
    # Summing along rows in memory adds in the same order however many values are drawn.
    return log(np.ascontiguousarray(np.transpose(u))).sum(axis=-1)


def erlang(
    *,
    k: int,
    mean: float | None = None,
    stage_rate: float | None = None,
    method: str = "convolution",
) -> Sampler:
    """Draw the total time of k exponential stages: X = -ln(U1 U2 ... Uk)/stage_rate.

    This is the gamma distribution with a whole shape k, and is named after A. K. Erlang. Lesson 08
    teaches it.

    Parameters
    ----------
    k : int, from 1 to 1,000,000
        The number of stages, and of uniforms per value.
    mean : float > 0
        The mean of the whole sum, in units of time. Give either this or ``stage_rate``.
    stage_rate : float > 0
        The rate of one stage, k/mean, per unit of time.
    method : "convolution" or "stages"
        "convolution" is the formula above. Past 30 stages it adds logarithms, as the product could
        round to 0. "stages" draws each stage as -ln(1 - U)/stage_rate and adds them, as some
        books do: the same distribution, but another value from the same uniforms.

    Examples
    --------
    >>> import rvcourse as rv
    >>> round(rv.erlang(k=2, stage_rate=1).sample(rng=[0.5, 0.5]), 4)
    1.3863
    >>> round(rv.erlang(k=3, stage_rate=0.5, method="stages").sample(rng=[0.35, 0.64, 0.14]), 4)
    3.2065
    """
    k = integer("k", k, least=1, most=10**6)
    by_stages = one_of("method", method, ["convolution", "stages"]) == "stages"
    if (mean is None) == (stage_rate is None):
        raise ValueError(
            f"Give exactly one of mean and stage_rate, not mean={mean} and stage_rate={stage_rate}."
        )
    total = k / positive("stage_rate", stage_rate) if mean is None else positive("mean", mean)
    finite("1000 x mean", 1000 * total)
    sampler = ErlangStages(k, total / k) if by_stages else Erlang(k, total / k)
    shown = method if by_stages else None
    return sampler._called("erlang", k=k, mean=mean, stage_rate=stage_rate, method=shown)


class Convolution(Nested):
    def __init__(self, parts: list[Sampler], weights: list[float]) -> None:
        kinds = [np.dtype(part._dtype).kind for part in parts]
        if "O" in kinds:
            refuse(f"parts[{kinds.index('O')}]", parts[kinds.index("O")], "give numbers to add")
        whole = "f" not in kinds and all(weight.is_integer() for weight in weights)
        self._dtype = np.int64 if whole else np.float64
        self.parts, self.weights = parts, [int(w) if whole else w for w in weights]
        widths = [part._fixed_width for part in parts]
        if None not in widths:
            self._width = sum(filter(None, widths))

    @property
    def uniforms_per_value(self) -> float:
        return sum(part._cost_alone for part in self.parts)

    def _combine(self, dealer: SingleDealer, note: Note) -> Any:
        total, size = 0, 0.0
        for i, (part, weight) in enumerate(zip(self.parts, self.weights, strict=True), start=1):
            term = np.asarray(note(f"X{i}", dealer.value(part)), dtype=self._dtype)
            size += abs(weight) * float(np.abs(term).max())
            if size > (INT64 if self._dtype is np.int64 else HUGE):
                raise ValueError(f"The sum of these parts may not fit in {self._dtype.__name__}.")
            total = total + weight * term
        return total

    def _law(self) -> Any:
        from ..laws.sums import law_of_sum

        return law_of_sum([part.target for part in self.parts], self.weights)

    def _plain(self) -> Call:
        parts = [plain_part(part) for part in self.parts]
        return Call(plain.convolution, parts=parts, weights=self.weights)


def convolution(parts: Iterable[Sampler], weights: Any = None) -> Sampler:
    """Draw a sum of independent parts: X = w1 X1 + w2 X2 + ..., with one value from every part.

    The parts take their uniforms in the order given. This is not a random choice among the parts,
    which is ``composition``. The method is simply the definition of a sum. Lesson 08 teaches it.

    Parameters
    ----------
    parts : list of samplers of numbers
        To use a function of your own as a part, wrap it in ``from_function``.
    weights : list of floats, optional
        A factor for each part, of either sign. They are all 1 unless given.

    Examples
    --------
    >>> import rvcourse as rv
    >>> die = rv.discrete_uniform(low=1, high=6)
    >>> rv.convolution([die, die]).sample(rng=[0.4, 0.9])
    9
    """
    samplers = checked_parts(parts)
    factors = [1.0] * len(samplers) if weights is None else numbers("weights", weights).tolist()
    if len(factors) != len(samplers):
        raise ValueError(f"{len(samplers)} parts need {len(samplers)} weights, not {len(factors)}.")
    sampler = Convolution(samplers, factors)
    return sampler._called("convolution", parts=samplers, weights=factors)
