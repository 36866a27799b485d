"""Random numbers and random variates, as the course teaches them.

One idea carries the package: a sampler is a function of the uniforms that it is given. You can
hand it the uniforms of a calculation on paper, and it will show its working. Lesson 00 is a
first tour. Type `rv.exponential?`, or any other name below with a `?`, to read about it.

Uniform random numbers (lessons 01 and 12)
    generator, LCG, MCG, Replay, Counting, Antithetic, full_period, spectral_test
What every sampler can do, and the working that it shows (lesson 00)
    Sampler, Trace
Every method as plain Python (x.algorithm shows that of a sampler x)
    algorithms
Continuous distributions (lessons 02 and 06 to 09)
    uniform, exponential, weibull, triangular, power, pareto, cauchy, beta, gamma, erlang,
    normal, half_normal, truncated_normal, lognormal, laplace, logistic, chi_squared, student_t
Discrete distributions and arrivals (lessons 03, 04 and 10)
    discrete, discrete_uniform, bernoulli, geometric, binomial, negative_binomial, poisson,
    poisson_process
A distribution of your own (lessons 02 and 05 to 09)
    from_function, inversion, empirical, grouped, box_rejection, rejection, convolution,
    composition, truncated
Tests of fit (lesson 11)
    chi_square_test, chi_square_counts, ks_test, anderson_darling_test
Tests of a generator (lesson 12)
    runs_test, autocorrelation_test, serial_test, birthday_spacings_test, battery
Monte Carlo estimates (lessons 13 and 14)
    integrate, replicate, Estimate
Data and fitting (lessons 11 and 15)
    dataset, read_data, read_times, fit, fit_all, Fit
Tables, figures, and figures with sliders
    table, compare, plots, diagrams, explore
Practice and homework (lesson 00)
    your_turn, check, diagnose

Wherever a function takes `rng`, it says where the uniforms come from:

    rng=None             a fresh, unpredictable generator, so every call differs
    rng=1                a seed, so every call with it gives the same result
    rng=[0.13, 0.66]     these very uniforms, in order
    rng=g                a generator such as rv.generator("mrg32k3a"), which carries on
                         from where it stopped

Examples
--------
Turn the uniform 0.13 into an exponential waiting time, -ln(1 - 0.13) / 2:

>>> import rvcourse as rv
>>> wait = rv.exponential(rate=2)
>>> round(wait.sample(rng=[0.13]), 4)
0.0696

Draw 1,000 such times, and test whether they follow the distribution that they should:

>>> times = wait.sample(1000, rng=rv.generator("mrg32k3a"))
>>> rv.ks_test(times, wait).reject
False
"""

import importlib

import lazy_loader

# The public names are listed in __init__.pyi. Each loads on first use, so the import stays quick.
_public, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


def __getattr__(name: str) -> object:
    # These folders stay out of __all__, so that `import *` cannot replace a user's own `data`.
    if name in ("analysis", "data", "generators", "samplers"):
        return importlib.import_module(f".{name}", __name__)
    return _public(name)
