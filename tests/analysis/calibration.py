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


def fixed(test, law, n):
    return lambda rng: test(law.sample(n, rng), law)


def refitted(test, law, family, n):
    def experiment(rng):
        data = law.sample(n, rng)
        return test(data, rv.fit(data, family))

    return experiment


TRUE_HYPOTHESES = {
    "chi-square, exponential, n=200": fixed(rv.chi_square_test, EXPONENTIAL, 200),
    "chi-square, Poisson, n=200": fixed(rv.chi_square_test, POISSON, 200),
    "chi-square, fitted Poisson, n=200": refitted(rv.chi_square_test, POISSON, "poisson", 200),
    "chi-square, fitted Weibull, n=200": refitted(rv.chi_square_test, WEIBULL, "weibull", 200),
    "KS, exponential, n=30": fixed(rv.ks_test, EXPONENTIAL, 30),
    "KS, Poisson, n=200": fixed(rv.ks_test, POISSON, 200),
    "KS, fitted Weibull, n=30": refitted(rv.ks_test, WEIBULL, "weibull", 30),
    "runs, n=1,000": lambda rng: rv.runs_test(rng.random(1000)),
    "autocorrelation, lag 3, n=200": lambda rng: rv.autocorrelation_test(rng.random(200), 3),
    "serial, triples, n=3,000": lambda rng: rv.serial_test(rng.random(3000), 3),
    "birthday spacings, n=10,000": lambda rng: rv.birthday_spacings_test(rng.random(10_000)),
}
# Each of these runs a bootstrap of its own.
SLOW_HYPOTHESES = {
    "KS, fitted Poisson, n=50": refitted(rv.ks_test, POISSON, "poisson", 50),
    "KS, fitted gamma, n=30": refitted(rv.ks_test, rv.gamma(shape=2, scale=1), "gamma", 30),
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


if __name__ == "__main__":
    for hypotheses, runs in (TRUE_HYPOTHESES, 2000), (SLOW_HYPOTHESES, 300):
        for name, experiment in hypotheses.items():
            print(f"{name}: {np.mean(pvalues(experiment, runs) <= 0.05):.3f} of {runs} rejected")
    small = pvalues(refitted(rv.chi_square_test, WEIBULL, "weibull", 23), 2000)
    print(f"chi-square, fitted Weibull, n=23: {np.mean(small <= 0.05):.3f} of 2000 rejected")
    for method in METHODS:
        covered, honesty, error = coverage_and_honesty(integral_of_exp(method), EXACT, 2000)
        print(f"{method}: coverage {covered:.3f}, stated/real {honesty:.2f}, error {error:.2g}")
