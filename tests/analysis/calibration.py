"""Seeded experiments on the size of each test and the coverage of each estimator.

The tests run each a few hundred times. Run this file for the figures in docs/analysis.md.
"""

import math

import numpy as np

import rvcourse as rv

UNIFORM = rv.uniform(low=0, high=1)
EXPONENTIAL = rv.exponential(rate=2)
POISSON = rv.poisson(mean=4)
WEIBULL = rv.weibull(shape=1.5, scale=3)
HEIGHTS = rv.normal(mean=170, sd=7)
WAITS = rv.composition([rv.discrete([0], [1]), EXPONENTIAL], [0.4, 0.6])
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
    "Uniforms 0.00 to 0.99, n = 100": (drawn(UNIFORM, 100, 0.01, "down"), UNIFORM),
    "Uniforms 0.00 to 0.99, n = 2,000": (drawn(UNIFORM, 2000, 0.01, "down"), UNIFORM),
    "Waits of which 40% are 0, n = 200": (drawn(WAITS, 200), WAITS),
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


def row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


def heading(*cells):
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def print_tables():
    heading("True hypothesis", "Experiments", "Rejected at 0.05")
    for hypotheses, runs in (TRUE_HYPOTHESES | MORE_HYPOTHESES, 1000), (SLOW_HYPOTHESES, 200):
        for name, experiment in hypotheses.items():
            row(name, f"{runs:,}", rejected(experiment, runs))

    heading("Rounded or tied data", "Chi-square", "KS", "Anderson-Darling")
    for name, case in ROUNDED.items():
        row(name, *(rejected(against(test, *case), 200) for test in (CHI_SQUARE, KS, AD)))
    for name, case in ROUNDED_AND_FITTED.items():
        slow = [rejected(against(test, *case), 40) + r"\*" for test in (KS, AD)]
        row(name, rejected(against(CHI_SQUARE, *case), 200), *slow)

    heading("Tied data", *INDEPENDENCE)
    for name, draw in TIED.items():
        tests = INDEPENDENCE.values()
        row(name, *(rejected(lambda rng, t=t, d=draw: t(d(rng)), 200) for t in tests))

    heading("Method", "95% intervals that cover", "Stated error / real error", "Real error (RMS)")
    for method in METHODS:
        covered, honesty, error = coverage_and_honesty(integral_of_exp(method), EXACT, 2000)
        row(f"`{method}`", f"{covered:.3f}", f"{honesty:.2f}", f"{error:.2g}")


if __name__ == "__main__":
    print_tables()
