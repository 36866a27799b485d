"""`rv.fit_all` on data as people record them: rounded, shifted, few, or with a stray value."""

import numpy as np
import pytest
from scipy import stats

import rvcourse as rv

pytestmark = pytest.mark.filterwarnings("error")


def drawn(law, n, seed=1):
    return law.ppf(np.random.default_rng(seed).random(n))


GAMMA = drawn(stats.gamma(3, scale=2), 300)


@pytest.mark.parametrize(
    ("data", "said"), [(GAMMA.round(1), "rounded to steps of 0.1"), (GAMMA, "exactly 0")]
)
def test_one_zero_does_not_rule_out_the_likely_families(data, said):
    ranking = rv.fit_all(np.append(data, 0))
    assert ranking[0].family in ("gamma", "erlang", "weibull")
    assert said in ranking.reading


def test_values_can_be_taken_as_exact():
    with pytest.warns(UserWarning, match="ruled out by 1 value of 301: 0"):
        ranking = rv.fit_all(np.append(GAMMA.round(1), 0), resolution=0)
    assert "gamma" in ranking.set_aside


def test_proportions_may_hold_a_zero_and_a_one():
    best = rv.fit_all(np.append(drawn(stats.beta(0.6, 0.8), 300), [0, 1]))[0]
    assert best.parameters == pytest.approx({"a": 0.6, "b": 0.8}, rel=0.2)


@pytest.mark.parametrize(
    ("data", "family"),
    [
        (np.append(GAMMA, [-999, -999]), "gamma|erlang"),
        (np.append(drawn(stats.poisson(2), 300), 2.5), "poisson"),
    ],
)
def test_a_stray_value_that_rules_out_the_best_family_is_named(data, family):
    with pytest.warns(UserWarning, match=f"({family}) would clearly fit best.*{data[-1]:g}"):
        assert rv.fit_all(data).warning


@pytest.mark.parametrize("law", [stats.poisson(0.3), stats.norm(2.4), stats.expon(scale=0.2)])
def test_a_true_tail_is_not_called_stray(law):
    assert not any(rv.fit_all(x).warning for x in drawn(law, (4, 300)))


def test_a_fitted_end_point_pays_its_price():
    def rankings(law):
        return [rv.fit_all(x, ["normal", "uniform"]) for x in drawn(law, (200, 20))]

    of_normals = rankings(stats.norm())
    assert np.mean([r["uniform"].aic < r["normal"].aic for r in of_normals]) > 0.5
    assert np.mean([r[0].family == "uniform" for r in of_normals]) < 0.25
    assert np.mean([r[0].family == "uniform" for r in rankings(stats.uniform())]) > 0.6


@pytest.mark.parametrize(
    ("law", "family"),
    [
        (stats.geom(0.2, loc=-1), "geometric"),
        (stats.nbinom(5, 0.3), "negative_binomial"),
        (stats.poisson(12), "poisson"),
        (stats.bernoulli(0.4), "bernoulli"),
        (stats.beta(0.6, 0.6, 30, 10), "beta"),
        (stats.laplace(5), "laplace"),
        (stats.norm(), "normal"),
        (stats.norm(1.7e9, 5), "normal"),
    ],
)
def test_the_true_family_wins(law, family):
    best = rv.fit_all(drawn(law, 1000))[0]
    assert best.family == family
    assert best.sampler.target.mean() == pytest.approx(law.mean(), abs=0.15 * law.std())


def test_a_mimic_is_ranked_only_when_it_is_named():
    data = drawn(stats.chi2(4), 200)
    assert "chi_squared" in rv.fit_all(data).set_aside
    assert len(rv.fit_all(data, ["gamma", "chi_squared"])) == 2


def test_the_direction_of_rounding_is_found_and_said():
    data = np.floor(drawn(stats.weibull_min(2, scale=9), 3000))
    ranking = rv.fit_all(data)
    assert ranking[0].family == "weibull"
    assert ranking[0].parameters == pytest.approx({"shape": 2, "scale": 9}, rel=0.04)
    assert "read as rounded down" in ranking.reading
    assert "down" not in rv.fit_all(data, ["weibull"], rounding="nearest").reading


def test_fine_rounding_is_ignored():
    lives = rv.dataset("bearings").values
    ranking = rv.fit_all(lives)
    assert (ranking.reading, ranking["gamma"].aic) == ("", rv.fit(lives, "gamma").aic)


def test_shifted_fits_are_added_and_named():
    data = drawn(stats.expon(37, 146), 100)
    ranking = rv.fit_all(data, shift=True)
    assert ranking[0] is ranking["shifted exponential"]
    assert "shift" not in ranking["exponential"].parameters
    assert rv.fit_all(data, "Shifted gamma")[0].name == "shifted gamma"


def test_a_winner_that_fails_its_test_says_what_to_try():
    failing = rv.fit_all(GAMMA[:60] + 10, ["exponential"])
    assert failing.test.reject
    assert all(words in repr(failing) for words in ["fits badly", "shift=True", "rv.empirical"])
    passing = rv.fit_all(GAMMA, ["gamma"])
    assert not passing.test.reject
    assert "shift=True" not in repr(passing)


def test_a_winner_that_would_draw_negative_values_is_pointed_out():
    assert "would be negative" in repr(rv.fit_all(GAMMA[:30], ["normal"]))
    assert "would be negative" not in repr(rv.fit_all(GAMMA[:30] - 5, ["normal"]))


def test_durations_are_measurements_and_warn_once():
    gaps = np.floor(drawn(stats.expon(scale=3), 100)).astype("timedelta64[s]")
    with pytest.warns(UserWarning, match="read as seconds") as caught:
        shown = repr(rv.fit_all(gaps, ["exponential", "geometric"]))
    assert len(caught) == 1
    assert "Set aside geometric" in shown
