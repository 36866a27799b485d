"""Maximum-likelihood estimates that have no closed form. SciPy does the solving."""

import math
from collections.abc import Callable
from itertools import product

import numpy as np
from scipy import optimize, special, stats

from ..validation import Floats

Parameters = dict[str, float]
Curve = Callable[[Floats], Floats]

MOST_TRIALS = 10**6
MOST_DF = 10**4


def weibull(x: Floats) -> Parameters:
    logs = np.log(x) - math.log(x.max())  # at most 0, so that no power overflows
    mean_log = logs.mean()

    def score(shape: float) -> float:
        powers = np.exp(shape * logs)
        return float(1 / shape + mean_log - powers @ logs / powers.sum())

    low = -0.5 / mean_log  # the score is positive here, and falls as the shape grows
    high = 4 * low
    while score(high) > 0:
        low, high = high, 4 * high
    shape = optimize.brentq(score, low, high)
    return {"shape": shape, "scale": x.max() * np.exp(shape * logs).mean() ** (1 / shape)}


def gamma(x: Floats) -> Parameters:
    mean = x.mean()
    spread = -np.log(x / mean).mean()
    if not spread > 1e-12:
        raise ValueError("the values are too nearly equal")
    # The shape solves ln k - digamma(k) = spread, whose left side lies between 1/(2k) and 1/k.
    shape = optimize.brentq(
        lambda k: math.log(k) - special.digamma(k) - spread, 0.4 / spread, 1.1 / spread
    )
    return {"shape": shape, "scale": mean / shape}


def whole_neighbours(shape: float) -> tuple[int, int]:
    """The numbers of stages that an Erlang may have, where the best gamma has this shape."""
    return max(1, math.floor(shape)), math.ceil(shape)


def erlang(x: Floats, k: float | None = None) -> Parameters:
    mean = x.mean()
    if k is None:
        spread = -np.log(x / mean).mean()
        k = max(
            whole_neighbours(gamma(x)["shape"]),
            key=lambda k: k * (math.log(k) - 1 - spread) - math.lgamma(k),
        )
    return {"k": k, "mean": mean}


def chi_squared(x: Floats) -> Parameters:
    # Half of df solves digamma(k) = level, and digamma(k) lies between -1/k - 1 and ln k.
    level = np.log(x / 2).mean()
    half = optimize.brentq(lambda k: special.digamma(k) - level, 1e-4, 2 * math.exp(level) + 1)
    return {"df": 2 * half}


def beta(x: Floats) -> Parameters:
    """Newton's method from the moments' estimates, as fitting the ends calls for many of these."""
    mean, mean_logs = x.mean(), np.array([np.log(x).mean(), np.log1p(-x).mean()])
    shapes = np.array([mean, 1 - mean]) * (mean * (1 - mean) / x.var() - 1)
    for _ in range(100):
        score = mean_logs - special.digamma(shapes) + special.digamma(shapes.sum())
        own, shared = special.zeta(2, shapes), special.zeta(2, shapes.sum())
        step = (score + shared * (score / own).sum() / (1 - shared * (1 / own).sum())) / own
        shapes = np.maximum(shapes + step, shapes / 10)
        if (abs(step) < 1e-6 * shapes).all():
            return {"a": shapes[0], "b": shapes[1]}
    raise ValueError("the likelihood equations could not be solved")


def laplace(x: Floats) -> Parameters:
    centre = float(np.median(x))
    return {"location": centre, "scale": abs(x - centre).mean()}


def logistic(x: Floats) -> Parameters:
    return _location_and_scale(
        x,
        x.mean(),
        x.std() / 2,
        lambda t: 2 * np.logaddexp(t / 2, -t / 2),
        lambda t: np.tanh(t / 2),
    )


def student_t(x: Floats) -> Parameters:
    log_df = optimize.minimize_scalar(
        lambda log_df: -stats.t.logpdf(x, math.exp(log_df)).sum(),
        bounds=(-5, math.log(2 * MOST_DF)),
    ).x
    if log_df > math.log(MOST_DF):
        raise ValueError("the tails are no heavier than a standard normal's, so no df fits best")
    return {"df": math.exp(log_df)}


def cauchy(x: Floats) -> Parameters:
    if 2 * np.unique(x, return_counts=True)[1].max() >= len(x):
        raise ValueError("one value makes up half of the data or more")
    centre = np.median(x)
    unit = np.median(abs(x - centre))
    return _location_and_scale(
        x, centre, unit, lambda t: np.log1p(t**2), lambda t: 2 * t / (1 + t**2)
    )


def _location_and_scale(
    x: Floats, centre: float, unit: float, drop: Curve, slope: Curve
) -> Parameters:
    """For the standard density exp(-drop(t)), from a guess. ``slope`` is the derivative of drop."""
    z = (x - centre) / unit

    def loss(guess: Floats) -> tuple[float, Floats]:
        scale = np.exp(guess[1])
        t = (z - guess[0]) / scale
        pull = slope(t)
        gradient = [-pull.mean() / scale, 1 - (pull * t).mean()]
        return guess[1] + drop(t).mean(), np.array(gradient)

    location, log_scale = optimize.minimize(loss, [0, 0], jac=True, method="BFGS", tol=1e-7).x
    return {"location": centre + unit * location, "scale": unit * math.exp(log_scale)}


def triangular(x: Floats) -> Parameters:
    """The best mode is always one of the data, so only the two ends need a search."""
    x = np.sort(x)
    n, width = len(x), x[-1] - x[0]
    z, rank = (x - x[0]) / width, np.arange(1, n + 1)

    def by_mode(roots: Floats | tuple[float, ...]) -> Floats:
        left, right = roots[0] ** 2 + 1e-14, roots[1] ** 2 + 1e-14  # margins beyond the data
        rising, falling = np.log(z + left), np.log(1 - z + right)[::-1]
        before = rising.cumsum() - rank * rising
        after = (falling.cumsum() - rank * falling)[::-1]
        return np.asarray(before + after - n * math.log(1 + left + right))

    def loss(roots: Floats | tuple[float, ...]) -> float:
        return -float(by_mode(roots).max())

    # The likelihood has several peaks, so start from the best point of a coarse grid.
    start = np.array(min(product(np.array([0, 0.2, 0.5, 0.9]) / n**0.25, repeat=2), key=loss))
    simplex = start + np.array([[0, 0], [0.1, 0], [0, 0.1]]) / n**0.25
    options = {"initial_simplex": simplex, "xatol": 1e-6, "fatol": 1e-7}
    roots = optimize.minimize(loss, start, method="Nelder-Mead", options=options).x
    mode = x[by_mode(roots).argmax()]
    return {
        "low": mode if mode == x[0] else x[0] - width * roots[0] ** 2,
        "mode": mode,
        "high": mode if mode == x[-1] else x[-1] + width * roots[1] ** 2,
    }


def binomial(x: Floats, n: float | None = None) -> Parameters:
    mean = x.mean()
    if n is not None:
        return {"n": n, "p": mean / n}
    if x.var() >= mean:
        raise ValueError("the variance is not below the mean, so no number of trials fits best")
    values, counts = np.unique(x, return_counts=True)

    def gains_from_one_more(n: int) -> bool:
        # The change in the mean log-likelihood from n to n + 1 trials, with p = mean / n.
        choices = -np.log1p(-values / (n + 1)) @ counts / len(x)
        failures = special.xlog1py(n + 1 - mean, -mean / (n + 1)) - special.xlog1py(
            n - mean, -mean / n
        )
        return bool(choices + failures - mean * math.log1p(1 / n) > 0)

    low = high = int(x.max())
    while gains_from_one_more(high):
        low, high = high + 1, 2 * high
        if high > MOST_TRIALS * max(1, mean / 100):
            raise ValueError("the variance is too near the mean to tell the number of trials")
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if gains_from_one_more(middle) else (low, middle)
    return {"n": low, "p": mean / low}


def negative_binomial(x: Floats) -> Parameters:
    mean = x.mean()
    if x.var() <= mean:
        raise ValueError("the variance is not above the mean, so no r fits best")
    values, counts = np.unique(x, return_counts=True)

    def score(r: float) -> float:
        rise = (special.digamma(values + r) - special.digamma(r)) @ counts / len(x)
        return float(rise - math.log1p(mean / r))

    most = 1e4 * max(1, mean)
    if score(most) >= 0:
        raise ValueError("the variance is too near the mean to tell r")
    r = optimize.brentq(score, 1e-12, most)
    return {"r": r, "p": r / (r + mean)}
