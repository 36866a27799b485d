import dataclasses

import numpy as np
import pytest
from scipy import stats

import rvcourse as rv
from rvcourse.analysis.families import FAMILIES

TRUTH = {
    "exponential": {"rate": 2},
    "gamma": {"shape": 0.4, "scale": 3},
    "erlang": {"k": 3, "mean": 5},
    "weibull": {"shape": 1.5, "scale": 200},
    "lognormal": {"mu": 1, "sigma": 0.5},
    "normal": {"mean": -3, "sd": 2},
    "half_normal": {"sd": 2},
    "pareto": {"shape": 2.5, "scale": 3},
    "cauchy": {"location": 10, "scale": 2},
    "uniform": {"low": -1.1, "high": 4.3},
    "triangular": {"low": 1, "mode": 2, "high": 6},
    "beta": {"a": 2, "b": 4},
    "power": {"exponent": 3},
    "logistic": {"location": 10, "scale": 2},
    "laplace": {"location": 10, "scale": 2},
    "student_t": {"df": 3},
    "chi_squared": {"df": 5},
    "negative_binomial": {"r": 2.5, "p": 0.4},
    "bernoulli": {"p": 0.3},
    "poisson": {"mean": 4},
    "geometric": {"p": 0.3},
    "binomial": {"n": 10, "p": 0.7},
    "discrete_uniform": {"low": -2, "high": 7},
}


def sample(family, n):
    return getattr(rv, family)(**TRUTH[family]).sample(n, 1)


@pytest.mark.parametrize("family", FAMILIES)
def test_each_family_recovers_its_parameters_at_a_peak_of_the_likelihood(family):
    data = sample(family, 4000)
    fitted = rv.fit(data, family)
    assert fitted.parameters == pytest.approx(TRUTH[family], rel=0.1)
    assert fitted.aic == pytest.approx(2 * len(TRUTH[family]) - 2 * fitted.log_likelihood)
    for name, value in fitted.parameters.items():
        for step in -1, 1:
            moved = value + step if isinstance(value, int) else value * (1 + step / 1000)
            law = getattr(rv, family)(**{**fitted.parameters, name: moved}).target
            logs = law.logpmf(data) if FAMILIES[family].discrete else law.logpdf(data)
            assert logs.sum() < fitted.log_likelihood
    own_cdf = FAMILIES[family].cdf(fitted.data, **fitted.parameters)
    assert own_cdf == pytest.approx(fitted.sampler.target.cdf(data))


@pytest.mark.parametrize("family", [name for name in FAMILIES if name != "chi_squared"])  # a gamma
def test_each_family_ranks_near_the_top_for_its_own_data(family):
    ranking = rv.fit_all(sample(family, 1000))
    assert ranking[family].aic < ranking[0].aic + 8
    assert np.diff([fitted.aic for fitted in ranking]).min(initial=0) > -1e-5
    assert len({FAMILIES[fitted.family].discrete for fitted in ranking}) == 1
    assert {fitted.family for fitted in ranking} | set(ranking.set_aside) == set(FAMILIES)


@pytest.mark.parametrize("family", FAMILIES)
def test_each_fit_serves_as_a_target(family, monkeypatch):
    monkeypatch.setitem(FAMILIES, family, dataclasses.replace(FAMILIES[family], resamples=39))
    data = sample(family, 81)
    fitted = rv.fit(data, family)
    if family != "bernoulli":  # its two cells leave no degree of freedom
        assert rv.chi_square_test(data, fitted).pvalue > 1e-4
    assert rv.ks_test(data, fitted).pvalue > 1e-4


def test_published_figures():
    bearings = rv.fit(rv.dataset("bearings").values, "Weibull").parameters
    assert (round(bearings["shape"], 3), round(bearings["scale"], 2)) == (2.102, 81.88)
    for name, mean, size in ("alpha-particles", 3.87, 2608), ("horse-kicks", 0.61, 200):
        best = rv.fit_all(rv.dataset(name).values)[0]
        assert (best.family, len(best.data)) == ("poisson", size)
        assert round(best.parameters["mean"], 2) == mean
    hours = rv.fit_all(rv.dataset("air-conditioners").values)[0]
    assert (hours.family, hours.parameters) == ("exponential", {"rate": pytest.approx(24 / 1539)})


@pytest.mark.parametrize("unit", [1e-12, 1e12])
@pytest.mark.parametrize("family", ["weibull", "gamma", "cauchy", "triangular"])
def test_the_unit_of_measurement_does_not_matter(family, unit):
    data = rv.dataset("bearings").values
    rescaled = rv.fit(data * unit, family).log_likelihood + len(data) * np.log(unit)
    assert rescaled == pytest.approx(rv.fit(data, family).log_likelihood)


def test_gamma_agrees_with_scipy():
    data = rv.dataset("bearings").values
    shape, _, scale = stats.gamma.fit(data, floc=0)
    assert rv.fit(data, "gamma").parameters == pytest.approx({"shape": shape, "scale": scale})


def test_a_known_number_of_trials_is_not_counted_as_fitted():
    fitted = rv.fit([0, 5, 5, 2], "binomial", n=5)
    assert (fitted.parameters, fitted.estimated) == ({"n": 5, "p": 0.6}, 1)


def test_families_that_cannot_hold_the_data_are_set_aside():
    ranking = rv.fit_all([0, 0.4, 1.3, 2.2, 0.1, 5.5])
    assert "positive, but hold 0" in ranking.set_aside["weibull"]
    assert ranking["exponential"].parameters == pytest.approx({"rate": 6 / 9.5})
    assert "Set aside" in ranking._repr_html_()
    assert len(ranking[:2]) == 2


def test_whole_numbers_may_be_measurements_or_counts():
    heights = rv.normal(mean=170, sd=7).sample(500, 1).round()
    assert not FAMILIES[rv.fit_all(heights)[0].family].discrete
    assert rv.fit_all(heights, discrete=True)[0].family == "binomial"
    assert rv.fit_all(rv.poisson(mean=500).sample(60, 1))[0].family == "poisson"


@pytest.mark.parametrize(
    "data", [[1, 2], [3, 3, 3], [0, 0, 1], [1e9 + 0.1, 1e9 + 0.2, 1e9 + 0.4], [1e-200, 0.5, 1e200]]
)
def test_awkward_data_give_finite_fits(data):
    ranking = rv.fit_all(data)
    assert np.isfinite([fitted.aic for fitted in ranking]).all()
    assert "nan" not in repr(ranking)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rv.fit([], "normal"), "empty"),
        (lambda: rv.fit([1], "normal"), "only 1"),
        (lambda: rv.fit([1, np.nan], "normal"), "NaN"),
        (lambda: rv.fit([2, 2], "normal"), "all the values are 2"),
        (lambda: rv.fit([1, -2], "gamma"), "positive, but hold -2"),
        (lambda: rv.fit([1, 2.5], "poisson"), "whole"),
        (lambda: rv.fit([1, 2], "gaussian"), "weibull"),
        (lambda: rv.fit([1, 9], "binomial", n=5), "at least 9"),
        (lambda: rv.fit_all([2.5, 2.5]), "No family"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
