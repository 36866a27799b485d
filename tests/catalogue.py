"""Every sampler and method, beside a distribution from SciPy that owes nothing to the package."""

from dataclasses import dataclass
from math import e, exp, inf, log, pi, sqrt

from scipy import stats

import rvcourse as rv


@dataclass
class Case:
    make: object
    law: object


class Mixed:
    def __init__(self, share, first, second):
        self.cdf = lambda x: share * first.cdf(x) + (1 - share) * second.cdf(x)
        self.mean = lambda: share * first.mean() + (1 - share) * second.mean()


TABLE = {2: 0.2, 4: 0.3, 5: 0.4, 6: 0.1}
TABLE_LAW = stats.rv_discrete(values=(list(TABLE), list(TABLE.values())))
NORMAL_METHODS = ["box-muller", "polar", "rejection", "inversion"]

CASES = {
    "uniform": Case(lambda: rv.uniform(low=2, high=5), stats.uniform(2, 3)),
    "triangular": Case(lambda: rv.triangular(low=1, mode=2, high=5), stats.triang(0.25, 1, 4)),
    "power": Case(lambda: rv.power(exponent=3), stats.beta(3, 1)),
    "pareto": Case(lambda: rv.pareto(shape=3, scale=2), stats.pareto(3, scale=2)),
    "cauchy": Case(lambda: rv.cauchy(location=1, scale=2), stats.cauchy(1, 2)),
    "laplace": Case(lambda: rv.laplace(location=1, scale=2), stats.laplace(1, 2)),
    "logistic": Case(lambda: rv.logistic(location=1, scale=2), stats.logistic(1, 2)),
    "truncated_normal": Case(
        lambda: rv.truncated_normal(mean=1, sd=2, low=3, high=7), stats.truncnorm(1, 3, 1, 2)
    ),
    "truncated_normal/left": Case(
        lambda: rv.truncated_normal(high=-0.5), stats.truncnorm(-inf, -0.5)
    ),
    "exponential": Case(lambda: rv.exponential(rate=2), stats.expon(0, 0.5)),
    "exponential/shortcut": Case(
        lambda: rv.exponential(mean=3, method="shortcut"), stats.expon(0, 3)
    ),
    "weibull": Case(lambda: rv.weibull(shape=2, scale=3), stats.weibull_min(2, 0, 3)),
    "weibull/shortcut": Case(
        lambda: rv.weibull(shape=0.5, scale=3, method="shortcut"), stats.weibull_min(0.5, 0, 3)
    ),
    **{
        f"normal/{method}": Case(
            lambda method=method: rv.normal(mean=1, sd=2, method=method), stats.norm(1, 2)
        )
        for method in NORMAL_METHODS
    },
    **{
        f"lognormal/{method}": Case(
            lambda method=method: rv.lognormal(mu=1, sigma=0.5, method=method),
            stats.lognorm(0.5, 0, e),
        )
        for method in NORMAL_METHODS
    },
    "lognormal/own moments": Case(
        lambda: rv.lognormal(mean=5, sd=3.75, method="inversion"),
        stats.lognorm(sqrt(2 * log(1.25)), 0, 4),
    ),
    "half_normal": Case(lambda: rv.half_normal(sd=2), stats.halfnorm(0, 2)),
    "half_normal/inversion": Case(
        lambda: rv.half_normal(sd=2, method="inversion"), stats.halfnorm(0, 2)
    ),
    **{
        f"erlang/{k}": Case(lambda k=k: rv.erlang(k=k, mean=6), stats.erlang(k, 0, 6 / k))
        for k in (1, 3, 40)
    },
    **{
        f"erlang/stages {k}": Case(
            lambda k=k: rv.erlang(k=k, mean=6, method="stages"), stats.erlang(k, 0, 6 / k)
        )
        for k in (1, 3, 14)
    },
    "gamma": Case(lambda: rv.gamma(shape=2.5, scale=2), stats.gamma(2.5, 0, 2)),
    "gamma/small shape": Case(lambda: rv.gamma(shape=0.5, scale=2), stats.gamma(0.5, 0, 2)),
    "gamma/rejection": Case(
        lambda: rv.gamma(shape=1.5, scale=2, method="rejection"), stats.gamma(1.5, 0, 2)
    ),
    "beta": Case(lambda: rv.beta(a=2, b=4), stats.beta(2, 4)),
    "beta/small shapes": Case(lambda: rv.beta(a=0.7, b=0.5), stats.beta(0.7, 0.5)),
    "beta/rejection": Case(lambda: rv.beta(a=2, b=4, method="rejection"), stats.beta(2, 4)),
    "beta/stretched": Case(lambda: rv.beta(a=2, b=4, low=-1, high=5), stats.beta(2, 4, -1, 6)),
    "beta/stretched, small shapes": Case(
        lambda: rv.beta(a=0.7, b=2, low=3, high=5), stats.beta(0.7, 2, 3, 2)
    ),
    "beta/stretched, rejection": Case(
        lambda: rv.beta(a=2, b=4, low=3, high=5, method="rejection"), stats.beta(2, 4, 3, 2)
    ),
    **{
        f"chi_squared/{df}": Case(lambda df=df: rv.chi_squared(df), stats.chi2(df)) for df in (1, 7)
    },
    **{f"student_t/{df}": Case(lambda df=df: rv.student_t(df), stats.t(df)) for df in (1.5, 9)},
    "bernoulli": Case(lambda: rv.bernoulli(0.3), stats.binom(1, 0.3)),
    "discrete_uniform": Case(lambda: rv.discrete_uniform(low=1, high=10), stats.randint(1, 11)),
    "geometric": Case(lambda: rv.geometric(p=0.3), stats.geom(0.3)),
    "geometric/from 0": Case(lambda: rv.geometric(p=0.3, start=0), stats.nbinom(1, 0.3)),
    **{
        f"negative_binomial/{r}": Case(
            lambda r=r: rv.negative_binomial(r, 0.3), stats.nbinom(r, 0.3)
        )
        for r in (0.5, 4)
    },
    **{
        f"binomial/{p}": Case(lambda p=p: rv.binomial(n=12, p=p), stats.binom(12, p))
        for p in (0.3, 0.9)
    },
    "binomial/large": Case(lambda: rv.binomial(n=3000, p=0.4), stats.binom(3000, 0.4)),
    "poisson": Case(lambda: rv.poisson(mean=4), stats.poisson(4)),
    "poisson/large": Case(lambda: rv.poisson(mean=900), stats.poisson(900)),
    "poisson/product": Case(lambda: rv.poisson(mean=4, method="product"), stats.poisson(4)),
    "poisson/normal-approximation": Case(
        lambda: rv.poisson(mean=10**4, method="normal-approximation"), stats.poisson(10**4)
    ),
    **{
        f"discrete/{method}": Case(
            lambda method=method: rv.discrete(TABLE, TABLE.values(), method=method), TABLE_LAW
        )
        for method in ("inversion", "linear", "binary", "alias")
    },
    "discrete/closed right": Case(
        lambda: rv.discrete(TABLE, TABLE.values(), closed="right"), TABLE_LAW
    ),
    "empirical": Case(
        lambda: rv.empirical([4, 1, 2], low=0),
        stats.rv_histogram(([1, 1, 1], [0, 1, 2, 4]), density=False),
    ),
    "grouped": Case(
        lambda: rv.grouped([0, 1, 2, 5], [1, 0, 3]),
        stats.rv_histogram(([1, 0, 3], [0, 1, 2, 5]), density=False),
    ),
    "inversion/quantile": Case(
        lambda: rv.inversion(quantile=lambda u: log(u / (1 - u))), stats.logistic()
    ),
    "inversion/cdf": Case(
        lambda: rv.inversion(cdf=lambda x: x * x, low=0, high=1), stats.beta(2, 1)
    ),
    "box_rejection": Case(
        lambda: rv.box_rejection(lambda x: x / 2, low=0, high=2, height=1.5), stats.beta(2, 1, 0, 2)
    ),
    "rejection": Case(
        lambda: rv.rejection(lambda x: sqrt(2 / pi) * exp(-x * x / 2), rv.exponential(rate=1)),
        stats.halfnorm(),
    ),
    "rejection/discrete": Case(
        lambda: rv.rejection(lambda k: TABLE.get(k, 0), rv.discrete_uniform(low=1, high=6)),
        TABLE_LAW,
    ),
    "rejection/varying proposal": Case(
        lambda: rv.rejection(lambda x: 2 * exp(-2 * x * x) * sqrt(2 / pi), rv.half_normal()),
        stats.halfnorm(0, 0.5),
    ),
    "composition": Case(
        lambda: rv.composition([rv.normal(), rv.normal(mean=4)], [0.3, 0.7]),
        Mixed(0.3, stats.norm(), stats.norm(4)),
    ),
    "composition/varying": Case(
        lambda: rv.composition([rv.half_normal(), rv.uniform()], [1, 3]),
        Mixed(0.25, stats.halfnorm(), stats.uniform()),
    ),
    "convolution": Case(
        lambda: rv.convolution([rv.uniform(), rv.uniform()], [2, -2]), stats.triang(0.5, -2, 4)
    ),
    "scaled": Case(lambda: 2 * rv.exponential(rate=1) + 5.5, stats.expon(5.5, 2)),
    "scaled/mirrored": Case(lambda: 3 - rv.gamma(shape=1), stats.weibull_max(1, 3)),
    "scaled/counts": Case(lambda: rv.geometric(p=0.3) - 1, stats.geom(0.3, -1)),
    "truncated": Case(
        lambda: rv.truncated(rv.exponential(mean=10), low=3, high=6), stats.truncexpon(0.3, 3, 10)
    ),
    "truncated/upper tail": Case(
        lambda: rv.truncated(stats.norm(), low=9), stats.truncnorm(9, inf)
    ),
    "truncated/counts": Case(lambda: rv.truncated(rv.geometric(p=0.3), low=4), stats.geom(0.3, 3)),
    "convolution/of SciPy's": Case(
        lambda: rv.convolution([stats.norm(1, 3), stats.Normal(mu=2, sigma=4)]), stats.norm(3, 5)
    ),
    "convolution/varying": Case(
        lambda: rv.convolution([rv.poisson(mean=1, method="product")] * 2), stats.poisson(2)
    ),
}
