"""Maximum-likelihood estimates that have no closed form. SciPy does the solving."""

import math
from itertools import product

import numpy as np
from scipy import optimize, special, stats

from ..validation import Floats, integer

Parameters = dict[str, float]

MOST_TRIALS = 10**6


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


def erlang(x: Floats) -> Parameters:
    shape, mean = gamma(x)["shape"], x.mean()
    spread = -np.log(x / mean).mean()
    k = max(
        (max(1, math.floor(shape)), math.ceil(shape)),
        key=lambda k: k * (math.log(k) - 1 - spread) - math.lgamma(k),
    )
    return {"k": k, "mean": mean}


def beta(x: Floats) -> Parameters:
    try:
        a, b, _, _ = stats.beta.fit(x, floc=0, fscale=1)
    except stats.FitError as error:
        raise ValueError("the likelihood equations could not be solved") from error
    return {"a": a, "b": b}


def cauchy(x: Floats) -> Parameters:
    if 2 * np.unique(x, return_counts=True)[1].max() >= len(x):
        raise ValueError("one value makes up half of the data or more")
    centre = np.median(x)
    unit = np.median(abs(x - centre))
    z = (x - centre) / unit

    def loss(guess: Floats) -> tuple[float, Floats]:
        scale = np.exp(guess[1])
        t = (z - guess[0]) / scale
        pull = 2 * t / (1 + t**2)
        gradient = [-pull.mean() / scale, 1 - (pull * t).mean()]
        return guess[1] + np.log1p(t**2).mean(), np.array(gradient)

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
        trials = integer("n", n, least=max(1, int(x.max())))
        return {"n": trials, "p": mean / trials}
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
