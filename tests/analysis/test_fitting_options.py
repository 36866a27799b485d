"""Moments, shifts, rounded data and standard errors in `rv.fit`."""

import dataclasses
import math
import pickle

import numpy as np
import pytest
from scipy import optimize, stats

import rvcourse as rv
from rvcourse.analysis.families import FAMILIES


def drawn(law, n, seed=1):
    return law.ppf(np.random.default_rng(seed).random(n))


GAMMA = drawn(stats.gamma(3, scale=2), 300)
COUNTS = drawn(stats.nbinom(3, 0.3), 300)


@pytest.mark.parametrize(
    ("family", "data"),
    [
        *((name, GAMMA) for name in ["gamma", "weibull", "lognormal", "normal", "logistic"]),
        ("laplace", GAMMA),
        ("beta", GAMMA / 40),
        ("negative_binomial", COUNTS),
    ],
)
def test_moments_match_the_mean_and_the_unbiased_variance(family, data):
    law = rv.fit(data, family, method="moments").sampler.target
    assert (law.mean(), law.var()) == pytest.approx((data.mean(), data.var(ddof=1)))


@pytest.mark.parametrize(
    "family", ["exponential", "half_normal", "erlang", "chi_squared", "poisson", "geometric"]
)
def test_moments_match_the_mean_where_one_parameter_is_free(family):
    data = COUNTS if FAMILIES[family].discrete else GAMMA
    assert rv.fit(data, family, method="moments").sampler.target.mean() == pytest.approx(
        data.mean()
    )


@pytest.mark.parametrize("family", ["gamma", "lognormal"])
def test_a_shift_by_moments_matches_the_skewness(family):
    fitted = rv.fit(GAMMA + 50, family, method="moments", shift=True)
    shift = fitted.parameters.pop("shift")
    mean, variance, skewness = getattr(rv, family)(**fitted.parameters).target.stats("mvs")
    assert (mean + shift - 50, variance, skewness) == pytest.approx(
        (GAMMA.mean(), GAMMA.var(ddof=1), stats.skew(GAMMA, bias=False))
    )


def test_moments_that_leave_data_outside_are_pointed_out():
    with pytest.warns(UserWarning, match="AIC means nothing"):
        fitted = rv.fit(GAMMA, "uniform", method="moments")
    assert fitted.sampler.target.var() == pytest.approx(GAMMA.var(ddof=1))


def test_rossettis_examples_from_samples_with_the_same_statistics():
    # Simulation Modeling using the Kotlin Simulation Library, examples B.1, B.2 and 2.27.
    counts = [8] * 116 + [9] * 44
    assert rv.fit(counts, "poisson").stderr == {"mean": pytest.approx(0.2274176, abs=1e-7)}
    times = 13.412 + math.sqrt(50.448945) * stats.zscore(np.arange(100), ddof=1)
    by_moments = rv.fit(times, "gamma", method="moments").parameters
    assert by_moments == pytest.approx({"shape": 3.56562, "scale": 3.761478}, rel=1e-6)
    services = 36.84 + np.linspace(0, 2, 100) * (182.7778 - 36.84)
    assert rv.fit(services, "exponential", shift=True).aic == pytest.approx(1200.6, abs=0.05)
    mean = rv.fit(services - 36.83628655364795, "exponential").sampler.target.mean()
    assert mean == pytest.approx(145.941513)


def test_the_bic_charges_ln_n_for_each_estimated_parameter():
    fitted = rv.fit([2, 3, 4], "binomial", n=10)
    assert fitted.bic == pytest.approx(
        math.log(3) - 2 * stats.binom.logpmf([2, 3, 4], 10, 0.3).sum()
    )


def test_a_shifted_gamma_agrees_with_scipy():
    fitted = rv.fit(GAMMA + 20, "gamma", shift=True)
    shape, shift, scale = stats.gamma.fit(GAMMA + 20, 3, loc=20, scale=2)
    wanted = {"shape": shape, "scale": scale, "shift": shift}
    assert fitted.parameters == pytest.approx(wanted, rel=0.005)
    assert fitted.log_likelihood == pytest.approx(fitted.sampler.target.logpdf(GAMMA + 20).sum())


@pytest.mark.parametrize("law", [stats.gamma(0.4, 5), stats.weibull_min(0.6, 5)])
def test_an_unbounded_likelihood_leaves_the_expected_share_below_the_data(law):
    data = drawn(law, 200)
    fitted = rv.fit(data, law.dist.name.removesuffix("_min"), shift=True)
    assert fitted.sampler.target.cdf(data.min()) == pytest.approx(1 / 201, rel=0.02)
    assert fitted.parameters["shape"] == pytest.approx(law.args[0], rel=0.15)


def test_a_shifted_poisson_has_the_likeliest_whole_shift():
    data = drawn(stats.poisson(3, loc=10), 200)
    best = max(range(11), key=lambda s: stats.poisson.logpmf(data - s, data.mean() - s).sum())
    assert rv.fit(data, "poisson", shift=True).parameters["shift"] == best


@pytest.mark.parametrize("law", [stats.nbinom(3, 0.3, loc=10), stats.nbinom(9, 0.5, loc=10)])
def test_a_shifted_negative_binomial_has_the_likeliest_whole_shift(law):
    data = drawn(law, 200)
    fits = {s: rv.fit(data - s, "negative_binomial") for s in range(4, int(data.min()) + 1)}
    best = max(fits, key=lambda s: fits[s].log_likelihood)
    fitted = rv.fit(data, "negative_binomial", shift=True)
    assert fitted.parameters == pytest.approx(fits[best].parameters | {"shift": best})


def test_a_shifted_geometric_starts_at_the_smallest_count():
    fitted = rv.fit([5, 5, 6, 12], "geometric", shift=True)
    assert (fitted.parameters, fitted.estimated) == ({"p": 1 / 3, "start": 0, "shift": 5}, 2)
    assert fitted.sampler.target.pmf([4, 5, 6]) == pytest.approx([0, 1 / 3, 2 / 9])


def test_a_fit_that_is_built_by_hand_goes_by_its_public_fields():
    fitted = rv.fit(GAMMA[:30], "exponential", shift=True)
    fields = [getattr(fitted, name) for name in rv.Fit.__match_args__]
    assert rv.Fit(*fields).name == "shifted exponential"
    normal = rv.fit(GAMMA[:30], "normal")
    changed = dataclasses.replace(fitted, family="normal", parameters=normal.parameters)
    assert (changed.name, changed.stderr) == ("normal", normal.stderr)


@pytest.mark.parametrize(
    ("rounding", "record", "start"),
    [("nearest", np.round, -0.5), ("down", np.floor, 0), ("up", np.ceil, -1)],
)
def test_rounded_values_stand_for_their_intervals(rounding, record, start):
    data = record(GAMMA / 2)
    fitted = rv.fit(2 * data, "gamma", resolution=2, rounding=rounding)

    def loss(p):
        law = stats.gamma(p[0], scale=p[1] / 2)
        return -np.log(law.cdf(data + start + 1) - law.cdf(data + start)).sum()

    best = optimize.minimize(loss, [3, 2], method="Nelder-Mead")
    assert list(fitted.parameters.values()) == pytest.approx(best.x, rel=1e-3)
    assert fitted.log_likelihood == pytest.approx(-best.fun, abs=1e-3)


def test_an_interval_far_in_the_tail_keeps_its_probability():
    data = np.append(np.tile([-1, 0, 1], 1000), 60)
    fitted = rv.fit(data, "normal", resolution=1)
    law = fitted.sampler.target
    wanted = np.log(law.sf(data[:-1] - 0.5) - law.sf(data[:-1] + 0.5)).sum() + law.logsf(59.5)
    assert fitted.log_likelihood == pytest.approx(wanted)


@pytest.mark.parametrize("family", [name for name in FAMILIES if not FAMILIES[name].discrete])
def test_a_fine_resolution_changes_little(family):
    data = (drawn(stats.beta(2, 4), 60) * (1 if family in ("beta", "power") else 9)).round(4)
    exact, rounded = rv.fit(data, family), rv.fit(data, family, resolution=1e-4)
    assert rounded.log_likelihood - 60 * math.log(1e-4) == pytest.approx(
        exact.log_likelihood, abs=0.05
    )


@pytest.mark.parametrize("family", FAMILIES)
def test_a_recipes_cdf_takes_any_number(family):
    data = [0, 1, 1, 0, 1] if family in ("bernoulli", "binomial") else COUNTS
    if not FAMILIES[family].discrete:
        data = GAMMA / 40 if family in ("beta", "power") else GAMMA
    fitted, x = rv.fit(data, family), np.array([-np.inf, -3, -0.5, 0, 0.3, 1, 2.5, 900, np.inf])
    assert fitted._recipe.cdf(x, fitted.parameters) == pytest.approx(fitted.sampler.target.cdf(x))


def test_standard_errors_from_the_observed_information():
    sd = GAMMA.std()
    wanted = {"mean": sd / math.sqrt(300), "sd": sd / math.sqrt(600)}
    assert rv.fit(GAMMA + 1.7e9, "normal").stderr == pytest.approx(wanted, rel=1e-3)
    known = rv.fit([2, 3, 4], "binomial", n=10).stderr
    assert known == pytest.approx({"n": 0, "p": math.sqrt(0.21 / 30)}, rel=1e-4)


@pytest.mark.parametrize(
    ("law", "family", "options"),
    [
        (stats.gamma(0.7), "gamma", {}),
        (stats.gamma(0.7), "gamma", {"method": "moments"}),
        (stats.gamma(1e9), "gamma", {}),
        (stats.uniform(), "uniform", {}),
        (stats.laplace(), "laplace", {}),
        (stats.expon(5), "exponential", {"shift": True}),
    ],
)
def test_standard_errors_match_the_scatter_of_repeated_fits(law, family, options):
    samples = drawn(law, (200, 400))
    fits = [rv.fit(x, family, **options) for x in samples]
    scatter = {name: np.std([f.parameters[name] for f in fits]) for name in fits[0].parameters}
    assert fits[0].stderr == pytest.approx(scatter, rel=0.3)


def test_parameters_are_shown_to_the_digits_that_place_the_data():
    assert (
        rv.fit([1000.01, 1000.03, 1000.05], "uniform").parameter_text == "low=1000.01, high=1000.05"
    )
    assert rv.fit([1.7e9 - 4.5, 1.7e9 + 5.5], "normal").parameter_text == "mean=1700000000.5, sd=5"


def test_a_fit_keeps_its_recipe_when_pickled():
    fitted = rv.fit(GAMMA.round(), "gamma", resolution=1, shift=True)
    assert repr(pickle.loads(pickle.dumps(fitted))) == repr(fitted)


@pytest.mark.parametrize(
    ("data", "family", "options", "message"),
    [
        (GAMMA, "cauchy", {"method": "moments"}, "no mean or variance"),
        (GAMMA, "gamma", {"method": "mle"}, "'likelihood', 'moments'"),
        (GAMMA, "normal", {"shift": True}, "only exponential"),
        (GAMMA, "gamma", {"shift": 3.5}, "subtract it"),
        (-GAMMA, "gamma", {"shift": True}, "no such end"),
        (GAMMA, "gamma", {"resolution": 0.1}, "do not look rounded"),
        (GAMMA, "gamma", {"resolution": -1}, "0 for exact"),
        (GAMMA, "gamma", {"rounding": "down"}, "resolution=0.1"),
        (COUNTS, "poisson", {"resolution": 1}, "for counts"),
        (COUNTS, "gamma", {}, "give the step"),
        (COUNTS, "gamma", {"resolution": 1, "rounding": "up"}, "positive, but hold 0"),
        ([1, 2, 2, 1], "normal", {"resolution": 1}, "too few steps"),
    ],
)
def test_what_cannot_be_fitted_is_refused_with_the_cause(data, family, options, message):
    with pytest.raises(ValueError, match=message):
        rv.fit(data, family, **options)
