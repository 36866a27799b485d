import numpy as np
import pytest
from catalogue import CASES
from scipy import stats

import rvcourse as rv


@pytest.mark.parametrize("name", CASES)
def test_every_sampler_can_be_drawn_against_its_law(name):
    sampler = CASES[name].make()
    picture = rv.plots.histogram(sampler.sample(500, rng=1), sampler)
    assert "exact" in picture.summary
    assert "nan" not in picture.summary


def test_the_summary_changes_with_the_data():
    values = rv.exponential(rate=1).sample(1000, rng=1)
    assert rv.plots.histogram(values).summary != rv.plots.histogram(values * 1.01).summary
    x = np.linspace(0, 1, 50)
    assert rv.plots.curves(x, {"y": x}).summary != rv.plots.curves(x, {"y": x[::-1]}).summary


def test_the_summary_ignores_the_last_bits():
    x = np.linspace(-1, 1, 50)
    assert rv.plots.curves(x, {"y": x}).summary == rv.plots.curves(x, {"y": x + 1e-15}).summary


def test_a_heavy_tail_does_not_flatten_the_histogram():
    picture = rv.plots.histogram(rv.cauchy().sample(10_000, rng=1), rv.cauchy())
    assert picture.png
    assert picture.figure.axes[0].get_xlim()[1] < 20
    assert "off the axis" in picture.summary


def test_a_users_words_are_not_read_as_mathematics():
    words = r"cost in $\nonsense{$"
    labels = rv.discrete([words[8:], "b"], [0.5, 0.5])
    assert rv.plots.histogram(labels.sample(9, rng=1), labels, title=words).png
    assert rv.plots.curves([1, 2], {words: [1, 2]}, xlabel=words, ylabel=words).png


@pytest.mark.parametrize("data", ["bearings", "horse-kicks"])
def test_the_figure_of_a_ranking_shows_its_best_fit(data):
    ranking = rv.fit_all(rv.dataset(data).values)
    picture = rv.plots.fits(ranking)
    assert picture.png
    assert ranking[0].family in picture.summary


def test_constant_data_and_newer_scipy_laws():
    assert rv.plots.histogram([2.5] * 4).png
    assert "exact density" in rv.plots.histogram([0.1, 0.5], stats.Normal()).summary


@pytest.mark.parametrize(("values", "message"), [([], "empty"), ([1, np.nan], "NaN")])
def test_unusable_data_are_named(values, message):
    with pytest.raises(ValueError, match=message):
        rv.plots.histogram(values)
