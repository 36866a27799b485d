"""Every sampler and method, beside a plain one-at-a-time version and an independent law."""

from dataclasses import dataclass
from itertools import accumulate, count
from math import ceil, cos, e, exp, floor, log, pi, prod, sin, sqrt, tan
from statistics import NormalDist

from scipy import stats

import rvcourse as rv


@dataclass
class Case:
    make: object
    plain: object  # takes a function that gives uniforms; returns a value, or a tuple for a pair
    law: object


PHI = NormalDist()


def search(u, pmf, values):
    total = 0
    for value in values:
        total += pmf(value)
        if u < total:
            return value


def box_muller(u):
    radius, angle = sqrt(-2 * log(u())), 2 * pi * u()
    return radius * cos(angle), radius * sin(angle)


def polar(u):
    while True:
        v1, v2 = 2 * u() - 1, 2 * u() - 1
        if 0 < (s := v1**2 + v2**2) < 1:
            return v1 * sqrt(-2 * log(s) / s), v2 * sqrt(-2 * log(s) / s)


def reject(u, propose, bound):
    while True:
        y = propose()
        if u() <= bound(y):
            return y


def half_normal(u):
    return reject(u, lambda: -log(1 - u()), lambda y: exp(-((y - 1) ** 2) / 2))


def poisson_product(u, mean):
    return next(n for n, s in enumerate(accumulate(log(u()) for _ in count())) if s < -mean)


def triangular(u):
    return 1 + sqrt(u * 4 * 1) if u < 0.25 else 5 - sqrt((1 - u) * 4 * 3)


def alias(u, table):
    column, fraction = divmod(u * len(table.keep), 1)
    column = int(column)
    return table.values[column if fraction < table.keep[column] else table.alias[column]]


def staircase(u, sampler, density, mode, high):
    """Only the steps are taken from the package. Every trial computes the density in full."""
    start, length, log_height, _ = sampler._steps
    while True:
        step, fraction = divmod(u() * len(start), 1)
        step, u2 = int(step), u()
        fall = -log(fraction) if step in (0, len(start) - 1) else 0
        x = mode + start[step] + (fall or fraction) * length[step]
        if 0 < x < high and u2 * exp(log_height[step] - fall) < density(x) / density(mode):
            return x


def line(u, xs, heights):
    i = next(i for i, height in enumerate(heights) if u < height)
    return xs[i - 1] + (xs[i] - xs[i - 1]) * (u - heights[i - 1]) / (heights[i] - heights[i - 1])


def beta24(x):
    return 20 * x * (1 - x) ** 3


TABLE = {2: 0.2, 4: 0.3, 5: 0.4, 6: 0.1}
TABLE_LAW = stats.rv_discrete(values=(list(TABLE), list(TABLE.values())))
ALIAS = rv.discrete(TABLE, TABLE.values(), method="alias")
GAMMA, BETA = rv.gamma(shape=2.5, scale=2), rv.beta(a=2, b=4)
STANDARD_NORMALS = {
    "box-muller": box_muller,
    "polar": polar,
    "rejection": lambda u: (half_normal(u) * (1 if u() <= 0.5 else -1),),
    "inversion": lambda u: (PHI.inv_cdf(u()),),
}


class Mixed:
    def __init__(self, share, first, second):
        self.cdf = lambda x: share * first.cdf(x) + (1 - share) * second.cdf(x)
        self.mean = lambda: share * first.mean() + (1 - share) * second.mean()


CASES = {
    "uniform": Case(lambda: rv.uniform(low=2, high=5), lambda u: 2 + 3 * u(), stats.uniform(2, 3)),
    "triangular": Case(
        lambda: rv.triangular(low=1, mode=2, high=5),
        lambda u: triangular(u()),
        stats.triang(0.25, 1, 4),
    ),
    "power": Case(lambda: rv.power(exponent=3), lambda u: u() ** (1 / 3), stats.beta(3, 1)),
    "pareto": Case(
        lambda: rv.pareto(shape=3, scale=2),
        lambda u: 2 / (1 - u()) ** (1 / 3),
        stats.pareto(3, scale=2),
    ),
    "cauchy": Case(
        lambda: rv.cauchy(location=1, scale=2),
        lambda u: 1 + 2 * tan(pi * (u() - 0.5)),
        stats.cauchy(1, 2),
    ),
    "truncated_normal": Case(
        lambda: rv.truncated_normal(mean=1, sd=2, low=3, high=7),
        lambda u: 1 + 2 * PHI.inv_cdf(PHI.cdf(1) + u() * (PHI.cdf(3) - PHI.cdf(1))),
        stats.truncnorm(1, 3, 1, 2),
    ),
    "exponential": Case(
        lambda: rv.exponential(rate=2), lambda u: -log(1 - u()) / 2, stats.expon(0, 0.5)
    ),
    "exponential/shortcut": Case(
        lambda: rv.exponential(mean=3, method="shortcut"),
        lambda u: -3 * log(u()),
        stats.expon(0, 3),
    ),
    "weibull": Case(
        lambda: rv.weibull(shape=2, scale=3),
        lambda u: 3 * sqrt(-log(1 - u())),
        stats.weibull_min(2, 0, 3),
    ),
    "weibull/shortcut": Case(
        lambda: rv.weibull(shape=0.5, scale=3, method="shortcut"),
        lambda u: 3 * log(u()) ** 2,
        stats.weibull_min(0.5, 0, 3),
    ),
    **{
        f"normal/{method}": Case(
            lambda method=method: rv.normal(mean=1, sd=2, method=method),
            lambda u, draw=draw: tuple(1 + 2 * z for z in draw(u)),
            stats.norm(1, 2),
        )
        for method, draw in STANDARD_NORMALS.items()
    },
    **{
        f"lognormal/{method}": Case(
            lambda method=method: rv.lognormal(mu=1, sigma=0.5, method=method),
            lambda u, draw=draw: tuple(exp(1 + z / 2) for z in draw(u)),
            stats.lognorm(0.5, 0, e),
        )
        for method, draw in STANDARD_NORMALS.items()
    },
    "half_normal": Case(
        lambda: rv.half_normal(sd=2), lambda u: 2 * half_normal(u), stats.halfnorm(0, 2)
    ),
    "half_normal/inversion": Case(
        lambda: rv.half_normal(sd=2, method="inversion"),
        lambda u: 2 * PHI.inv_cdf((1 + u()) / 2),
        stats.halfnorm(0, 2),
    ),
    **{
        f"erlang/{k}": Case(
            lambda k=k: rv.erlang(k=k, mean=6),
            lambda u, k=k: -6 / k * log(prod(u() for _ in range(k))),
            stats.erlang(k, 0, 6 / k),
        )
        for k in (1, 3, 40)
    },
    "gamma": Case(
        lambda: GAMMA,
        lambda u: 2 * staircase(u, GAMMA, lambda x: x**1.5 * exp(-x), mode=1.5, high=1e3),
        stats.gamma(2.5, 0, 2),
    ),
    "gamma/rejection": Case(
        lambda: rv.gamma(shape=1.5, scale=2, method="rejection"),
        lambda u: (
            2 * reject(u, lambda: -1.5 * log(u()), lambda y: sqrt(2 * e * y / 3) * exp(-y / 3))
        ),
        stats.gamma(1.5, 0, 2),
    ),
    "beta": Case(
        lambda: BETA,
        lambda u: staircase(u, BETA, beta24, mode=0.25, high=1),
        stats.beta(2, 4),
    ),
    "beta/rejection": Case(
        lambda: rv.beta(a=2, b=4, method="rejection"),
        lambda u: reject(u, u, lambda y: beta24(y) * 64 / 135),
        stats.beta(2, 4),
    ),
    "discrete_uniform": Case(
        lambda: rv.discrete_uniform(low=1, high=10),
        lambda u: floor(10 * u()) + 1,
        stats.randint(1, 11),
    ),
    "geometric": Case(
        lambda: rv.geometric(p=0.3),
        lambda u: search(u(), lambda k: 0.3 * 0.7 ** (k - 1), count(1)),
        stats.geom(0.3),
    ),
    **{
        f"binomial/{p}": Case(
            lambda p=p: rv.binomial(n=12, p=p),
            lambda u, pmf=stats.binom.pmf(range(13), 12, p): search(u(), pmf.item, count()),  # noqa: B008
            stats.binom(12, p),
        )
        for p in (0.3, 0.9)
    },
    "poisson": Case(
        lambda: rv.poisson(mean=4),
        lambda u: search(u(), lambda k: exp(-4) * 4**k / prod(range(1, k + 1)), count()),
        stats.poisson(4),
    ),
    "poisson/product": Case(
        lambda: rv.poisson(mean=4, method="product"),
        lambda u: poisson_product(u, 4),
        stats.poisson(4),
    ),
    "poisson/normal-approximation": Case(
        lambda: rv.poisson(mean=10**4, method="normal-approximation"),
        lambda u: tuple(max(0, ceil(10**4 + 100 * z - 0.5)) for z in box_muller(u)),
        stats.poisson(10**4),
    ),
    **{
        f"discrete/{method}": Case(
            lambda method=method: rv.discrete(TABLE, TABLE.values(), method=method),
            lambda u: search(u(), TABLE.get, TABLE),
            TABLE_LAW,
        )
        for method in ("inversion", "linear", "binary")
    },
    "discrete/alias": Case(lambda: ALIAS, lambda u: alias(u(), ALIAS.alias_table), TABLE_LAW),
    "empirical": Case(
        lambda: rv.empirical([4, 1, 2], low=0),
        lambda u: line(u(), [0, 1, 2, 4], [0, 1 / 3, 2 / 3, 1]),
        stats.rv_histogram(([1, 1, 1], [0, 1, 2, 4]), density=False),
    ),
    "grouped": Case(
        lambda: rv.grouped([0, 1, 2, 5], [1, 0, 3]),
        lambda u: line(u(), [0, 1, 2, 5], [0, 0.25, 0.25, 1]),
        stats.rv_histogram(([1, 0, 3], [0, 1, 2, 5]), density=False),
    ),
    "inversion/quantile": Case(
        lambda: rv.inversion(quantile=lambda u: log(u / (1 - u))),
        lambda u: log((v := u()) / (1 - v)),
        stats.logistic(),
    ),
    "inversion/cdf": Case(
        lambda: rv.inversion(cdf=lambda x: x * x, low=0, high=1),
        lambda u: sqrt(u()),
        stats.beta(2, 1),
    ),
    "box_rejection": Case(
        lambda: rv.box_rejection(lambda x: x / 2, low=0, high=2, height=1.5),
        lambda u: reject(u, lambda: 2 * u(), lambda y: y / 3),
        stats.beta(2, 1, 0, 2),
    ),
    "rejection": Case(
        lambda: rv.rejection(lambda x: sqrt(2 / pi) * exp(-x * x / 2), rv.exponential(rate=1)),
        half_normal,
        stats.halfnorm(),
    ),
    "rejection/discrete": Case(
        lambda: rv.rejection(lambda k: TABLE.get(k, 0), rv.discrete_uniform(low=1, high=6)),
        lambda u: reject(u, lambda: floor(6 * u()) + 1, lambda k: TABLE.get(k, 0) / 0.4),
        TABLE_LAW,
    ),
    "rejection/varying proposal": Case(
        lambda: rv.rejection(lambda x: 2 * exp(-2 * x * x) * sqrt(2 / pi), rv.half_normal()),
        lambda u: reject(u, lambda: half_normal(u), lambda y: exp(-1.5 * y * y)),
        stats.halfnorm(0, 0.5),
    ),
    "composition": Case(
        lambda: rv.composition([rv.normal(), rv.normal(mean=4)], [0.3, 0.7]),
        lambda u: (0 if u() < 0.3 else 4) + box_muller(u)[0],
        Mixed(0.3, stats.norm(), stats.norm(4)),
    ),
    "composition/varying": Case(
        lambda: rv.composition([rv.half_normal(), rv.uniform()], [1, 3]),
        lambda u: half_normal(u) if u() < 0.25 else u(),
        Mixed(0.25, stats.halfnorm(), stats.uniform()),
    ),
    "convolution": Case(
        lambda: rv.convolution([rv.uniform(), rv.uniform()], [2, -2]),
        lambda u: 2 * u() - 2 * u(),
        stats.triang(0.5, -2, 4),
    ),
    "convolution/varying": Case(
        lambda: rv.convolution([rv.poisson(mean=1, method="product")] * 2),
        lambda u: poisson_product(u, 1) + poisson_product(u, 1),
        stats.poisson(2),
    ),
}
