"""The families that can be fitted: the data each can hold, its estimates, its cdf and density."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import special, stats

from .. import samplers
from ..samplers import Sampler
from ..validation import Floats
from . import likelihood
from .likelihood import Parameters

ENDS = ("low", "high")


class Support(NamedTuple):
    description: str
    low: float = -math.inf
    high: float = math.inf
    excluded: tuple[float, ...] = ()  # ends at which the density may be 0 or infinite
    whole: bool = False

    def holds(self, x: Floats) -> NDArray[np.bool_]:
        held = (x >= self.low) & (x <= self.high)
        for end in self.excluded:
            held &= x != end
        return held & (x == np.floor(x)) if self.whole else held


REAL = Support("finite")
POSITIVE = Support("positive", 0, excluded=(0,))
NOT_NEGATIVE = Support("zero or positive", 0)
FRACTION = Support("strictly between 0 and 1", 0, 1, excluded=(0, 1))
UP_TO_ONE = Support("above 0 and at most 1", 0, 1, excluded=(0,))
WHOLE = Support("whole numbers", whole=True)
FROM_ZERO = Support("whole numbers from 0", 0, whole=True)
ZERO_OR_ONE = Support("0 or 1", 0, 1, whole=True)


@dataclass(frozen=True)
class Family:
    name: str
    support: Support
    estimate: Callable[..., Parameters]  # by maximum likelihood, from exact values
    # The bootstrap needs thousands of cdfs, and a SciPy distribution is slow to set up.
    formula: Callable[..., Floats]
    log_density: Callable[..., Floats]
    # Given when the KS distance of a fit has one distribution, whatever the true parameters.
    standard: Mapping[str, float] | None = None
    resamples: int = 4999
    # The parameters that are end points: the lower one first.
    ends: tuple[str, ...] = ()

    @property
    def discrete(self) -> bool:
        return self.support.whole

    def cdf(self, x: Floats, **parameters: float) -> Floats:
        """F(x) for any real x."""
        inside = np.clip(x, self.support.low, self.support.high)
        if self.discrete:
            inside = np.floor(np.minimum(inside, 2.0**63))
        with np.errstate(all="ignore"):
            chances = np.clip(self.formula(inside, **parameters), 0, 1)
        return np.where(x < self.support.low, 0.0, chances)

    def sampler(self, parameters: Mapping[str, float]) -> Sampler:
        own = {name: value for name, value in parameters.items() if name != "shift"}
        sampler: Sampler = getattr(samplers, self.name)(**own)
        return sampler + parameters["shift"] if "shift" in parameters else sampler


def _triangular_cdf(x: Floats, low: float, mode: float, high: float) -> Floats:
    x = np.clip(x, low, high)
    rising = (x - low) ** 2 / (mode - low) / (high - low)
    falling = 1 - (high - x) ** 2 / (high - mode) / (high - low)
    return np.where((x < mode) | (mode == high), rising, falling)


def _triangular_log_density(x: Floats, low: float, mode: float, high: float) -> Floats:
    # A side of no width gives NaN at the mode, which fmin passes over.
    height = np.fmin((x - low) / (mode - low), (high - x) / (high - mode))
    return np.asarray(np.log(2 * np.maximum(height, 0) / (high - low)))


def _beta_log_density(x: Floats, a: float, b: float) -> Floats:
    logs = special.xlogy(a - 1, x) + special.xlog1py(b - 1, -x) - special.betaln(a, b)
    return np.where((x < 0) | (x > 1), -np.inf, logs)


def _geometric(x: Floats, start: float = 1) -> Parameters:
    return {"p": 1 / (x.mean() + (1 - start))} | ({} if start == 1 else {"start": start})


_FAMILIES = (
    Family(
        "exponential",
        NOT_NEGATIVE,
        lambda x: {"rate": 1 / x.mean()},
        lambda x, rate: -np.expm1(-rate * x),
        lambda x, rate: stats.expon.logpdf(x, scale=1 / rate),
        standard={"rate": 1},
    ),
    Family(
        "gamma",
        POSITIVE,
        likelihood.gamma,
        lambda x, shape, scale: special.gammainc(shape, x / scale),
        lambda x, shape, scale: stats.gamma.logpdf(x, shape, scale=scale),
        resamples=999,
    ),
    Family(
        "erlang",
        POSITIVE,
        likelihood.erlang,
        lambda x, k, mean: special.gammainc(k, k * x / mean),
        lambda x, k, mean: stats.gamma.logpdf(x, k, scale=mean / k),
        resamples=999,
    ),
    Family(
        "weibull",
        POSITIVE,
        likelihood.weibull,
        lambda x, shape, scale: -np.expm1(-((x / scale) ** shape)),
        lambda x, shape, scale: stats.weibull_min.logpdf(x, shape, scale=scale),
        standard={"shape": 1, "scale": 1},
    ),
    Family(
        "lognormal",
        POSITIVE,
        lambda x: {"mu": np.log(x).mean(), "sigma": np.log(x).std()},
        lambda x, mu, sigma: special.ndtr((np.log(x) - mu) / sigma),
        lambda x, mu, sigma: stats.lognorm.logpdf(x, sigma, scale=np.exp(mu)),
        standard={"mu": 0, "sigma": 1},
    ),
    Family(
        "normal",
        REAL,
        lambda x: {"mean": x.mean(), "sd": x.std()},
        lambda x, mean, sd: special.ndtr((x - mean) / sd),
        lambda x, mean, sd: stats.norm.logpdf(x, mean, sd),
        standard={"mean": 0, "sd": 1},
    ),
    Family(
        "half_normal",
        NOT_NEGATIVE,
        lambda x: {"sd": np.sqrt(np.mean(x**2))},
        lambda x, sd: 2 * special.ndtr(x / sd) - 1,
        lambda x, sd: stats.halfnorm.logpdf(x, scale=sd),
        standard={"sd": 1},
    ),
    Family(
        "pareto",
        POSITIVE,
        lambda x: {"shape": 1 / np.log(x / x.min()).mean(), "scale": x.min()},
        lambda x, shape, scale: 1 - (scale / x) ** shape,
        lambda x, shape, scale: stats.pareto.logpdf(x, shape, scale=scale),
        standard={"shape": 1, "scale": 1},
        ends=("scale",),
    ),
    Family(
        "cauchy",
        REAL,
        likelihood.cauchy,
        lambda x, location, scale: 0.5 + np.arctan((x - location) / scale) / np.pi,
        lambda x, location, scale: stats.cauchy.logpdf(x, location, scale),
        standard={"location": 0, "scale": 1},
        resamples=999,
    ),
    Family(
        "uniform",
        REAL,
        lambda x: {"low": x.min(), "high": x.max()},
        lambda x, low, high: (x - low) / (high - low),
        lambda x, low, high: stats.uniform.logpdf(x, low, high - low),
        standard={"low": 0, "high": 1},
        ends=ENDS,
    ),
    Family(
        "triangular",
        REAL,
        likelihood.triangular,
        _triangular_cdf,
        _triangular_log_density,
        resamples=199,
        ends=ENDS,
    ),
    Family(
        "beta",
        FRACTION,
        likelihood.beta,
        lambda x, a, b: special.betainc(a, b, x),
        _beta_log_density,
        resamples=999,
    ),
    Family(
        "power",
        UP_TO_ONE,
        lambda x: {"exponent": -1 / np.log(x).mean()},
        lambda x, exponent: x**exponent,
        lambda x, exponent: stats.powerlaw.logpdf(x, exponent),
        standard={"exponent": 1},
    ),
    Family(
        "logistic",
        REAL,
        likelihood.logistic,
        lambda x, location, scale: special.expit((x - location) / scale),
        lambda x, location, scale: stats.logistic.logpdf(x, location, scale),
        standard={"location": 0, "scale": 1},
        resamples=999,
    ),
    Family(
        "laplace",
        REAL,
        likelihood.laplace,
        lambda x, location, scale: np.where(
            x < location, np.exp((x - location) / scale) / 2, 1 - np.exp((location - x) / scale) / 2
        ),
        lambda x, location, scale: -abs(x - location) / scale - np.log(2 * scale),
        standard={"location": 0, "scale": 1},
    ),
    Family(
        "student_t",
        REAL,
        likelihood.student_t,
        lambda x, df: special.stdtr(df, x),
        lambda x, df: stats.t.logpdf(x, df),
        resamples=499,
    ),
    Family(
        "chi_squared",
        POSITIVE,
        likelihood.chi_squared,
        lambda x, df: special.chdtr(df, x),
        lambda x, df: stats.chi2.logpdf(x, df),
        resamples=999,
    ),
    Family(
        "poisson",
        FROM_ZERO,
        lambda x: {"mean": x.mean()},
        lambda x, mean: special.pdtr(x, mean),
        lambda x, mean: special.xlogy(x, mean) - special.gammaln(x + 1) - mean,
        resamples=999,
    ),
    Family(
        "geometric",
        FROM_ZERO,
        _geometric,
        lambda x, p, start=1: -np.expm1(special.xlog1py(x + 1 - start, -p)),
        lambda x, p, start=1: stats.geom.logpmf(x + 1 - start, p),
        resamples=999,
    ),
    Family(
        "binomial",
        FROM_ZERO,
        likelihood.binomial,
        lambda x, n, p: special.bdtr(np.minimum(x, n), n, p),
        lambda x, n, p: stats.binom.logpmf(x, n, p),
        resamples=999,
    ),
    Family(
        "negative_binomial",
        FROM_ZERO,
        likelihood.negative_binomial,
        lambda x, r, p: special.betainc(r, x + 1, p),
        lambda x, r, p: stats.nbinom.logpmf(x, r, p),
        resamples=999,
    ),
    Family(
        "bernoulli",
        ZERO_OR_ONE,
        lambda x: {"p": x.mean()},
        lambda x, p: np.where(x < 1, 1 - p, 1.0),
        lambda x, p: stats.bernoulli.logpmf(x, p),
        resamples=999,
    ),
    Family(
        "discrete_uniform",
        WHOLE,
        lambda x: {"low": int(x.min()), "high": int(x.max())},
        lambda x, low, high: (x - low + 1) / (high - low + 1),
        lambda x, low, high: stats.randint.logpmf(x, low, high + 1),
        resamples=999,
        ends=ENDS,
    ),
)
FAMILIES = {family.name: family for family in _FAMILIES}
