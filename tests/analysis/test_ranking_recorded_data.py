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


def test_a_mass_of_zeros_is_named_and_does_not_crown_an_infinite_density():
    ranking = rv.fit_all(np.append(GAMMA[:100] + 3, np.zeros(18)), ["normal", "beta"])
    assert all(fitted.aic > ranking["normal"].aic - 50 for fitted in ranking)
    assert "18 are 0" in repr(rv.fit_all(ranking[0].data, "exponential"))


@pytest.mark.parametrize(
    ("data", "step"),
    [
        (np.append((5 * GAMMA[:150]).round(), 5 * GAMMA[150:].round()), 5),
        ([float(f"{x:.2g}") for x in 2 * GAMMA], 0.5),
        ([float(f"{x:.4g}") for x in 2 * GAMMA], None),
    ],
)
def test_uneven_rounding_is_named_as_a_cause_of_rejection(data, step):
    shown = repr(rv.fit_all(data, "exponential", resolution=0))
    assert f"multiples of {step} " in shown if step else "multiples" not in shown


def test_a_close_call_between_counts_and_measurements_is_said():
    families = ["poisson", "geometric", "exponential", "normal"]
    assert "close call" in rv.fit_all(drawn(stats.geom(0.1, loc=-1), 100), families).reading
    assert "close call" not in rv.fit_all(drawn(stats.poisson(12), 300), families[:3]).reading
    assert "close call" not in rv.fit_all(drawn(stats.norm(20, 9), 300).round(), families).reading


def test_a_ranking_says_why_it_has_no_test(monkeypatch):
    def refusing(*_):
        raise ValueError("There is no p-value.")

    monkeypatch.setattr("rvcourse.analysis.ranking.ks_test", refusing)
    ranking = rv.fit_all(GAMMA, "gamma")
    assert ranking.test is None
    assert "could not be tested. There is no p-value." in repr(ranking)


def test_a_ranking_holds_its_fits_and_their_names():
    ranking = rv.fit_all(GAMMA - 5, ["normal", "gamma"])
    assert [key in ranking for key in ("normal", ranking[0], "gamma")] == [True, True, False]


def test_a_poor_fits_tail_does_not_flatten_the_qq_plot():
    fits = [rv.fit(GAMMA, "gamma"), rv.fit(GAMMA, "pareto")]
    assert rv.plots.fits(fits).figure.axes[1].get_xlim()[1] < 5 * GAMMA.max()


@pytest.mark.parametrize(
    "draw", [rv.plots.fits, lambda fitted: rv.plots.histogram(fitted.data, fitted)]
)
def test_values_that_were_rounded_down_are_drawn_above_their_step(draw):
    fitted = rv.fit(np.floor(GAMMA / 3), "gamma", resolution=1, rounding="down")
    assert draw(fitted).figure.axes[0].get_xlim()[0] == 0


def test_a_winner_that_would_draw_negative_values_is_pointed_out():
    assert "would be negative" in repr(rv.fit_all(GAMMA[:30], ["normal"]))
    assert "would be negative" not in repr(rv.fit_all(GAMMA[:30] - 5, ["normal"]))


def test_durations_are_measurements_and_warn_once():
    gaps = np.floor(drawn(stats.expon(scale=3), 100)).astype("timedelta64[s]")
    with pytest.warns(UserWarning, match="read as seconds") as caught:
        shown = repr(rv.fit_all(gaps, ["exponential", "geometric"]))
    assert len(caught) == 1
    assert "Set aside geometric" in shown
