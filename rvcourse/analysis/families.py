"""The families that can be fitted: the data each can hold, its estimates and its cdf."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from .. import samplers
from ..samplers import Sampler
from ..validation import Floats
from . import likelihood
from .likelihood import Parameters


class Support(NamedTuple):
    description: str
    holds: Callable[[Floats], Any]


REAL = Support("finite", np.isfinite)
POSITIVE = Support("positive", lambda x: x > 0)
NOT_NEGATIVE = Support("zero or positive", lambda x: x >= 0)
FRACTION = Support("strictly between 0 and 1", lambda x: (x > 0) & (x < 1))
UP_TO_ONE = Support("above 0 and at most 1", lambda x: (x > 0) & (x <= 1))
WHOLE = Support("whole numbers", lambda x: x == np.floor(x))
FROM_ZERO = Support("whole numbers from 0", lambda x: WHOLE.holds(x) & (x >= 0))
FROM_ONE = Support("whole numbers from 1", lambda x: WHOLE.holds(x) & (x >= 1))


@dataclass(frozen=True)
class Family:
    name: str
    support: Support
    estimate: Callable[..., Parameters]
    # The bootstrap needs thousands of cdfs, and a SciPy distribution is slow to set up.
    cdf: Callable[..., Any]
    # Given when the KS distance of a fit has one distribution, whatever the true parameters.
    standard: Mapping[str, float] | None = None
    resamples: int = 4999

    @property
    def discrete(self) -> bool:
        return self.support in (WHOLE, FROM_ZERO, FROM_ONE)

    def sampler(self, parameters: Mapping[str, float]) -> Sampler:
        sampler: Sampler = getattr(samplers, self.name)(**parameters)
        return sampler

    def fit(self, x: Floats, **known: float) -> Parameters:
        """The maximum-likelihood parameters, or a ValueError that says why there are none."""
        held = self.support.holds(x)
        if not held.all():
            raise ValueError(
                f"the data must be {self.support.description}, but hold {x[held.argmin()]:.12g}"
            )
        if not self.discrete and x.min() == x.max():
            raise ValueError(f"all the values are {x[0]:g}")
        with np.errstate(all="ignore"):
            parameters = self.estimate(x, **known)
        return {name: v if isinstance(v, int) else float(v) for name, v in parameters.items()}


def _triangular_cdf(x: Floats, low: float, mode: float, high: float) -> Floats:
    with np.errstate(divide="ignore", invalid="ignore"):
        rising = (x - low) ** 2 / (mode - low) / (high - low)
        falling = 1 - (high - x) ** 2 / (high - mode) / (high - low)
    return np.where((x < mode) | (mode == high), rising, falling)


_FAMILIES = (
    Family(
        "exponential",
        NOT_NEGATIVE,
        lambda x: {"rate": 1 / x.mean()},
        lambda x, rate: -np.expm1(-rate * x),
        standard={"rate": 1},
    ),
    Family(
        "gamma",
        POSITIVE,
        likelihood.gamma,
        lambda x, shape, scale: special.gammainc(shape, x / scale),
        resamples=999,
    ),
    Family(
        "erlang",
        POSITIVE,
        likelihood.erlang,
        lambda x, k, mean: special.gammainc(k, k * x / mean),
        resamples=999,
    ),
    Family(
        "weibull",
        POSITIVE,
        likelihood.weibull,
        lambda x, shape, scale: -np.expm1(-((x / scale) ** shape)),
        standard={"shape": 1, "scale": 1},
    ),
    Family(
        "lognormal",
        POSITIVE,
        lambda x: {"mu": np.log(x).mean(), "sigma": np.log(x).std()},
        lambda x, mu, sigma: special.ndtr((np.log(x) - mu) / sigma),
        standard={"mu": 0, "sigma": 1},
    ),
    Family(
        "normal",
        REAL,
        lambda x: {"mean": x.mean(), "sd": x.std()},
        lambda x, mean, sd: special.ndtr((x - mean) / sd),
        standard={"mean": 0, "sd": 1},
    ),
    Family(
        "half_normal",
        NOT_NEGATIVE,
        lambda x: {"sd": np.sqrt(np.mean(x**2))},
        lambda x, sd: 2 * special.ndtr(x / sd) - 1,
        standard={"sd": 1},
    ),
    Family(
        "pareto",
        POSITIVE,
        lambda x: {"shape": 1 / np.log(x / x.min()).mean(), "scale": x.min()},
        lambda x, shape, scale: 1 - (scale / x) ** shape,
        standard={"shape": 1, "scale": 1},
    ),
    Family(
        "cauchy",
        REAL,
        likelihood.cauchy,
        lambda x, location, scale: 0.5 + np.arctan((x - location) / scale) / np.pi,
        standard={"location": 0, "scale": 1},
        resamples=999,
    ),
    Family(
        "uniform",
        REAL,
        lambda x: {"low": x.min(), "high": x.max()},
        lambda x, low, high: (x - low) / (high - low),
        standard={"low": 0, "high": 1},
    ),
    Family("triangular", REAL, likelihood.triangular, _triangular_cdf, resamples=199),
    Family(
        "beta", FRACTION, likelihood.beta, lambda x, a, b: special.betainc(a, b, x), resamples=999
    ),
    Family(
        "power",
        UP_TO_ONE,
        lambda x: {"exponent": -1 / np.log(x).mean()},
        lambda x, exponent: x**exponent,
        standard={"exponent": 1},
    ),
    Family(
        "poisson",
        FROM_ZERO,
        lambda x: {"mean": x.mean()},
        lambda x, mean: np.where(x < 0, 0, special.pdtr(abs(x), mean)),
        resamples=999,
    ),
    Family(
        "geometric",
        FROM_ONE,
        lambda x: {"p": 1 / x.mean()},
        lambda x, p: -np.expm1(special.xlog1py(x, -p)),
        resamples=999,
    ),
    Family(
        "binomial",
        FROM_ZERO,
        likelihood.binomial,
        lambda x, n, p: np.where(x < 0, 0, special.bdtr(abs(x), n, p)),
        resamples=999,
    ),
    Family(
        "discrete_uniform",
        WHOLE,
        lambda x: {"low": int(x.min()), "high": int(x.max())},
        lambda x, low, high: (x - low + 1) / (high - low + 1),
        resamples=999,
    ),
)
FAMILIES = {family.name: family for family in _FAMILIES}
