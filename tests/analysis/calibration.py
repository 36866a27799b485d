"""Seeded experiments on the size of each test and the coverage of each estimator.

The tests run each a few hundred times. Run this file for the figures in docs/analysis.md.
"""

import itertools
import math
from unittest.mock import patch

import numpy as np

import rvcourse as rv
from rvcourse.analysis import cdf_tests, null_simulation
from rvcourse.analysis.recipe import Recipe

RUNS = 500
UNIFORM = rv.uniform(low=0, high=1)
EXPONENTIAL = rv.exponential(rate=2)
POISSON = rv.poisson(mean=4)
WEIBULL = rv.weibull(shape=1.5, scale=3)
HEIGHTS = rv.normal(mean=170, sd=7)
WAITS = rv.composition([rv.discrete([0], [1]), EXPONENTIAL], [0.4, 0.6])
GAMMA = rv.gamma(shape=3, scale=2)
TIED_DATA = rv.empirical([0, 1, 1, 1, 2, 3])
WITH_ATOMS = {
    "Waits of which 40% are 0": WAITS,
    "`empirical([0, 1, 1, 1, 2, 3])`": TIED_DATA,
    "The sum of two such": rv.convolution([TIED_DATA, TIED_DATA]),
    "The cdf 1 − 0.8 exp(−x), from 0": rv.inversion(cdf=lambda x: 1 - 0.8 * np.exp(-x), low=0),
    "Poisson truncated to 1..7": rv.truncated(POISSON, low=1, high=7),
    "0.1 times a Poisson": 0.1 * POISSON,
}
DIE = rv.discrete_uniform(low=1, high=4)
CHI_SQUARE, KS, AD = rv.chi_square_test, rv.ks_test, rv.anderson_darling_test
WAYS = {"nearest": np.round, "down": np.floor, "up": np.ceil}


def drawn(law, n, step=0, way="nearest"):
    def draw(rng):
        x = law.sample(n, rng)
        return (WAYS[way](x / step) * step).round(10) if step else x

    return draw


def against(test, draw, target, **options):
    """An experiment. A target that is a family's name is fitted to each sample, as if exact."""

    def experiment(rng):
        data = draw(rng)
        return test(data, rv.fit(data, target, **options) if isinstance(target, str) else target)

    return experiment


def fixed(test, law, n):
    return against(test, drawn(law, n), law)


def refitted(test, law, family, n, **options):
    return against(test, drawn(law, n), family, **options)


TRUE_HYPOTHESES = {
    "Chi-square, exponential, n = 200": fixed(CHI_SQUARE, EXPONENTIAL, 200),
    "Chi-square, Poisson, n = 200": fixed(CHI_SQUARE, POISSON, 200),
    "Chi-square, fitted Poisson, n = 200": refitted(CHI_SQUARE, POISSON, "poisson", 200),
    "Chi-square, fitted Weibull, n = 200": refitted(CHI_SQUARE, WEIBULL, "weibull", 200),
    "KS, exponential, n = 30": fixed(KS, EXPONENTIAL, 30),
    "KS, Poisson, n = 200": fixed(KS, POISSON, 200),
    "KS, fitted Weibull, n = 30": refitted(KS, WEIBULL, "weibull", 30),
    "Anderson-Darling, exponential, n = 5": fixed(AD, EXPONENTIAL, 5),
    "Runs, n = 1,000": lambda rng: rv.runs_test(rng.random(1000)),
    "Autocorrelation at lag 3, n = 200": lambda rng: rv.autocorrelation_test(rng.random(200), 3),
    "Serial, triples, n = 3,000": lambda rng: rv.serial_test(rng.random(3000), 3),
    "Birthday spacings, n = 10,000": lambda rng: rv.birthday_spacings_test(rng.random(10_000)),
}
MORE_HYPOTHESES = {
    "Chi-square, fitted Weibull, n = 23": refitted(CHI_SQUARE, WEIBULL, "weibull", 23),
    "Chi-square, fitted discrete uniform": refitted(CHI_SQUARE, DIE, "discrete_uniform", 200),
    "Chi-square, fitted uniform": refitted(CHI_SQUARE, UNIFORM, "uniform", 200),
    "Chi-square, fitted Pareto": refitted(CHI_SQUARE, rv.pareto(shape=2, scale=1), "pareto", 200),
    "Chi-square, fitted shifted exponential": refitted(
        CHI_SQUARE, EXPONENTIAL, "exponential", 200, shift=True
    ),
    "Anderson-Darling, fitted shifted exponential, n = 30": refitted(
        AD, EXPONENTIAL, "exponential", 30, shift=True
    ),
}
# Each of these runs a bootstrap of its own.
SLOW_HYPOTHESES = {
    "KS, fitted Poisson, n = 50": refitted(KS, POISSON, "poisson", 50),
    "KS, fitted gamma, n = 30": refitted(KS, rv.gamma(shape=2, scale=1), "gamma", 30),
}

# Data, and their true distribution. No test is told of the rounding.
ROUNDED = {
    "N(170, 7) to whole numbers, n = 500": (drawn(HEIGHTS, 500, 1), HEIGHTS),
    "N(170, 7) to steps of 5, n = 50": (drawn(HEIGHTS, 50, 5), HEIGHTS),
    "Weibull down to whole numbers, n = 200": (drawn(WEIBULL, 200, 1, "down"), WEIBULL),
    "Exponential up to steps of 0.1, n = 2,000": (drawn(EXPONENTIAL, 2000, 0.1, "up"), EXPONENTIAL),
    "Uniforms 0.00 to 0.99, n = 500": (drawn(UNIFORM, 500, 0.01, "down"), UNIFORM),
    "Gamma down to whole numbers, n = 300": (drawn(GAMMA, 300, 1, "down"), GAMMA),
}
FALSE_HYPOTHESES = {
    "Mean 171.5, n = 500": (drawn(HEIGHTS + 1.5, 500, 1), HEIGHTS),
    "Mean 170.5, n = 2,000": (drawn(HEIGHTS + 0.5, 2000, 1), HEIGHTS),
}
ROUNDED_AND_FITTED = {
    "N(170, 7) to whole numbers, n = 500, fitted": (drawn(HEIGHTS, 500, 1), "normal"),
    "Exponential down to 0.1, n = 200, fitted": (
        drawn(EXPONENTIAL, 200, 0.1, "down"),
        "exponential",
    ),
}
TIED = {
    "Uniforms 0.0 to 0.9, n = 200": drawn(UNIFORM, 200, 0.1, "down"),
    "Uniforms 0.00 to 0.99, n = 2,000": drawn(UNIFORM, 2000, 0.01, "down"),
    "Uniforms to four places, n = 2,000": drawn(UNIFORM, 2000, 0.0001),
}
INDEPENDENCE = {
    "Runs up and down": rv.runs_test,
    "Runs about 0.5": lambda u: rv.runs_test(u, about=0.5),
    "Autocorrelation": rv.autocorrelation_test,
    "Serial": rv.serial_test,
    "Birthday spacings": rv.birthday_spacings_test,
}

EXACT = math.e - 1
METHODS = {
    "plain": {},
    "antithetic": {},
    "control": {"control": lambda x: x, "control_integral": 0.5},
    "stratified": {},
    "importance": {"proposal": rv.grouped([0, 0.5, 1], [3, 5])},
    "sobol": {},
}


def pvalues(experiment, runs):
    rng = np.random.default_rng(1)
    return np.array([experiment(rng).pvalue for _ in range(runs)])


def coverage_and_honesty(estimator, exact, runs):
    """The share of intervals that hold the truth, and the stated error over the real one."""
    rng = np.random.default_rng(1)
    estimates = [estimator(rng) for _ in range(runs)]
    covered = np.mean([e.interval[0] <= exact <= e.interval[1] for e in estimates])
    stated = np.mean([e.stderr**2 for e in estimates])
    real = np.mean([(e.value - exact) ** 2 for e in estimates])
    return covered, math.sqrt(stated / real), math.sqrt(real)


def integral_of_exp(method):
    return lambda rng: rv.integrate(np.exp, 0, 1, 1024, rng, method=method, **METHODS[method])


def rejected(experiment, runs):
    try:
        return f"{np.mean(pvalues(experiment, runs) <= 0.05):.3f}"
    except ValueError:
        return "refused"


def rejected_by_pooled_bootstrap(experiment, runs):
    """Each experiment adds 3 samples of its own bootstrap to a null distribution for them all."""
    pool, seeds = [], itertools.count()

    def for_fit(*arguments):
        statistics = null_simulation.for_fit(*arguments).statistics
        pool.extend(statistics)
        return null_simulation.Simulated(statistics)

    rng = np.random.default_rng(1)
    with (
        patch.object(Recipe, "resamples", 3),
        patch.object(cdf_tests, "for_fit", for_fit),
        patch.multiple(null_simulation, FEWEST_REFITS=1, _seed=lambda *_: (2, next(seeds))),
    ):
        statistics = [experiment(rng).statistic for _ in range(runs)]
    null = null_simulation.Simulated(np.sort(pool))
    return f"{np.mean([null.pvalue(s) <= 0.05 for s in statistics]):.3f}" + r"\*"


def row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def heading(*cells):
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def print_tables():
    heading("True hypothesis", "Rejected at 0.05")
    for name, experiment in (TRUE_HYPOTHESES | MORE_HYPOTHESES).items():
        row(name, rejected(experiment, RUNS))
    for name, experiment in SLOW_HYPOTHESES.items():
        row(name, rejected_by_pooled_bootstrap(experiment, RUNS))

    def rows(cases):
        for name, case in cases.items():
            row(name, *(rejected(against(test, *case), RUNS) for test in (CHI_SQUARE, KS, AD)))

    tests = "Chi-square", "KS", "Anderson-Darling"
    heading("Target with atoms, n = 100", *tests)
    rows({name: (drawn(law, 100), law) for name, law in WITH_ATOMS.items()})
    heading("Rounded data", *tests)
    rows(ROUNDED)
    for name, case in ROUNDED_AND_FITTED.items():
        slow = [rejected_by_pooled_bootstrap(against(test, *case), RUNS) for test in (KS, AD)]
        row(name, rejected(against(CHI_SQUARE, *case), RUNS), *slow)
    heading("Whole numbers, against N(170, 7)", *tests)
    rows(FALSE_HYPOTHESES)

    heading("Tied data", *INDEPENDENCE)
    for name, draw in TIED.items():
        tests = INDEPENDENCE.values()
        row(name, *(rejected(lambda rng, t=t, d=draw: t(d(rng)), RUNS) for t in tests))

    heading("Method", "95% intervals that cover", "Stated error / real error", "Real error (RMS)")
    for method in METHODS:
        covered, honesty, error = coverage_and_honesty(integral_of_exp(method), EXACT, 2000)
        row(f"`{method}`", f"{covered:.3f}", f"{honesty:.2f}", f"{error:.2g}")


if __name__ == "__main__":
    print_tables()
