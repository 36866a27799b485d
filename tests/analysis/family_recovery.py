"""How often `fit_all` puts the true family first. Run it for the table in docs/analysis.md."""

import sys
from collections import Counter

import numpy as np
from scipy import stats

import rvcourse as rv

GAMMAS = {"gamma", "erlang"}


def nearest(step):
    return lambda x: np.round(x / step) * step


def with_a_zero(x):
    return np.append(x[1:], 0.0)


def tenths_with_a_zero(x):
    return with_a_zero(x.round(1))


# The source, the number of values, how they are recorded, and the families that count as right.
CASES = {
    "normal, 20": (stats.norm(), 20, None, {"normal"}),
    "normal, 200": (stats.norm(), 200, None, {"normal"}),
    "narrow normal, 50": (stats.norm(1000, 0.5), 50, None, {"normal"}),
    "uniform, 20": (stats.uniform(2, 3), 20, None, {"uniform"}),
    "triangular, 200": (stats.triang(0.3, 1, 5), 200, None, {"triangular"}),
    "pareto, 30": (stats.pareto(3), 30, None, {"pareto"}),
    "lognormal, 30": (stats.lognorm(0.8), 30, None, {"lognormal"}),
    "laplace, 200": (stats.laplace(), 200, None, {"laplace"}),
    "scaled beta, 300": (stats.beta(2, 0.8, 10, 5), 300, None, {"beta"}),
    "gamma, 300, a zero": (stats.gamma(3, scale=2), 300, with_a_zero, GAMMAS),
    "gamma, 300, tenths, a zero": (stats.gamma(3, scale=2), 300, tenths_with_a_zero, GAMMAS),
    "gamma, 500, whole": (stats.gamma(3, scale=2), 500, nearest(1), GAMMAS),
    "wide gamma, 100, whole": (stats.gamma(4, scale=15), 100, nearest(1), GAMMAS),
    "normal, 500, whole": (stats.norm(170, 7), 500, nearest(1), {"normal"}),
    "exponential, 300, fives": (stats.expon(scale=20), 300, nearest(5), {"exponential"}),
    "weibull, 300, down": (stats.weibull_min(2, scale=9), 300, np.floor, {"weibull"}),
    "weibull, 1000, down": (stats.weibull_min(2, scale=9), 1000, np.floor, {"weibull"}),
    "poisson, 20": (stats.poisson(4), 20, None, {"poisson"}),
    "poisson, 200": (stats.poisson(12), 200, None, {"poisson"}),
    "die, 30": (stats.randint(1, 7), 30, None, {"discrete_uniform"}),
    "geometric from 0, 300": (stats.geom(0.2, loc=-1), 300, None, {"geometric"}),
    "wide geometric, 100": (stats.geom(0.03, loc=-1), 100, None, {"geometric"}),
    "negative binomial, 300": (stats.nbinom(3, 0.3), 300, None, {"negative_binomial"}),
    "wide negative binomial, 500": (stats.nbinom(5, 0.2), 500, None, {"negative_binomial"}),
}


def winners(case, repeats):
    source, n, record, _ = CASES[case]
    rng = np.random.default_rng(1)
    samples = (source.ppf(rng.random(n)) for _ in range(repeats))
    return Counter(rv.fit_all(record(x) if record else x)[0].family for x in samples)


if __name__ == "__main__":
    repeats = int(sys.argv[1]) if len(sys.argv) > 1 else 50
    for case, (*_, right) in CASES.items():
        won = winners(case, repeats)
        print(f"{case:30} {sum(won[name] for name in right):3}  {dict(won.most_common(5))}")
