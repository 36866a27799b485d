"""The method of moments: the member of each family that has a given mean and variance."""

import math
from collections.abc import Callable

from scipy import optimize, special, stats

from ..validation import Floats
from .likelihood import Parameters


def _weibull(mean: float, variance: float) -> Parameters:
    wanted = math.log1p(variance / mean**2)
    if wanted < 1e-10:
        raise ValueError("the values are too nearly equal")
    shape = optimize.brentq(
        lambda shape: math.lgamma(1 + 2 / shape) - 2 * math.lgamma(1 + 1 / shape) - wanted,
        0.02,
        1e6,
    )
    return {"shape": shape, "scale": mean / special.gamma(1 + 1 / shape)}


def _lognormal(mean: float, variance: float) -> Parameters:
    log_variance = math.log1p(variance / mean**2)
    return {"mu": math.log(mean) - log_variance / 2, "sigma": math.sqrt(log_variance)}


def _pareto(mean: float, variance: float) -> Parameters:
    shape = 1 + math.sqrt(1 + mean**2 / variance)
    return {"shape": shape, "scale": mean * (shape - 1) / shape}


def _uniform(mean: float, variance: float) -> Parameters:
    return {"low": mean - math.sqrt(3 * variance), "high": mean + math.sqrt(3 * variance)}


def _discrete_uniform(mean: float, variance: float) -> Parameters:
    half = (math.sqrt(12 * variance + 1) - 1) / 2
    return {"low": round(mean - half), "high": round(mean + half)}


def _beta(mean: float, variance: float) -> Parameters:
    total = mean * (1 - mean) / variance - 1
    if total <= 0:
        raise ValueError("the variance is too large for any beta with this mean")
    return {"a": mean * total, "b": (1 - mean) * total}


def _student_t(_mean: float, variance: float) -> Parameters:
    if variance <= 1:
        raise ValueError("the variance is not above 1, as every t distribution's is")
    return {"df": 2 * variance / (variance - 1)}


def _geometric(mean: float, _variance: float, start: float = 1) -> Parameters:
    return {"p": 1 / (mean + 1 - start)} | ({} if start == 1 else {"start": start})


def _binomial(mean: float, variance: float, n: float | None = None) -> Parameters:
    if n is None:
        if variance >= mean:
            raise ValueError("the variance is not below the mean, as every binomial's is")
        n = max(round(mean**2 / (mean - variance)), math.ceil(mean))
    return {"n": n, "p": mean / n}


def _negative_binomial(mean: float, variance: float) -> Parameters:
    if variance <= mean:
        raise ValueError("the variance is not above the mean, as every negative binomial's is")
    return {"r": mean**2 / (variance - mean), "p": mean / variance}


WITH_MOMENTS: dict[str, Callable[..., Parameters]] = {
    "exponential": lambda mean, _: {"rate": 1 / mean},
    "gamma": lambda mean, variance: {"shape": mean**2 / variance, "scale": variance / mean},
    "erlang": lambda mean, variance: {"k": max(1, round(mean**2 / variance)), "mean": mean},
    "weibull": _weibull,
    "lognormal": _lognormal,
    "normal": lambda mean, variance: {"mean": mean, "sd": math.sqrt(variance)},
    "half_normal": lambda mean, _: {"sd": mean * math.sqrt(math.pi / 2)},
    "pareto": _pareto,
    "uniform": _uniform,
    "beta": _beta,
    "power": lambda mean, _: {"exponent": mean / (1 - mean)},
    "logistic": lambda mean, variance: {"location": mean, "scale": (3 * variance) ** 0.5 / math.pi},
    "laplace": lambda mean, variance: {"location": mean, "scale": math.sqrt(variance / 2)},
    "student_t": _student_t,
    "chi_squared": lambda mean, _: {"df": mean},
    "poisson": lambda mean, _: {"mean": mean},
    "geometric": _geometric,
    "binomial": _binomial,
    "negative_binomial": _negative_binomial,
    "bernoulli": lambda mean, _: {"p": mean},
    "discrete_uniform": _discrete_uniform,
}
WITHOUT_MOMENTS = {
    "cauchy": "it has no mean or variance to match",
    "triangular": "a mean and a variance do not settle its three parameters",
}


def match_moments(name: str, x: Floats, step: float, shift: bool, **known: float) -> Parameters:
    """Match the mean and variance of x, the middles of intervals of width ``step``."""
    if name in WITHOUT_MOMENTS:
        raise ValueError(f"{WITHOUT_MOMENTS[name]}, so leave out method='moments'")
    # Sheppard's correction takes out the variance that rounding adds.
    mean, variance = x.mean(), x.var(ddof=1) - step**2 / 12
    if step and variance <= 0:
        raise ValueError("the rounding accounts for all of the variance")
    if not shift:
        return WITH_MOMENTS[name](mean, variance, **known)
    own_mean = math.sqrt(variance) / _variation(name, x)
    return WITH_MOMENTS[name](own_mean, variance) | {"shift": mean - own_mean}


def _variation(name: str, x: Floats) -> float:
    """The ratio of sd to mean before the shift. Where there is a shape, the skewness settles it."""
    if name == "exponential":
        return 1.0
    if name == "half_normal":
        return math.sqrt(math.pi / 2 - 1)
    if name not in ("gamma", "lognormal"):
        raise ValueError("its shift is fitted only by likelihood, so leave out method='moments'")
    skewness = float(stats.skew(x, bias=False))
    if not skewness > 1e-6:
        raise ValueError("the data are not skewed to the right, as it is with any shift")
    # A lognormal's skewness is v^3 + 3v.
    return skewness / 2 if name == "gamma" else 2 * math.sinh(math.asinh(skewness / 2) / 3)
