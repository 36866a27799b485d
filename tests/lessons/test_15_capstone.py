"""Lesson 15: its functions, and the numbers that only its text states."""

from math import log

import numpy as np
import pytest
from lesson_pages import page
from scipy import optimize, stats

import rvcourse as rv

lesson = page(15)
GAPS = rv.dataset("air-conditioners-in-order").values
POISSON = rv.exponential(mean=GAPS.mean()).sample


def source():
    return rv.generator("pcg64", seed=2)


def exact_times(mean_gap, sd):
    designs = lesson.three_designs(24, sd).values()
    return [lesson.exact_wait(mean_gap, x) + x.target.mean() for x in designs]


def test_the_recursion_agrees_with_following_the_clock():
    repairs, gaps = source().random((2, 200))
    free, times = 0, []
    for arrival, repair in zip(np.cumsum(gaps) - gaps, repairs, strict=True):
        free = max(free, arrival) + repair
        times.append(free - arrival)
    assert lesson.times_out_of_service(repairs, gaps) == pytest.approx(times)


def test_the_designs_have_the_stated_means_and_spreads():
    moments = [(x.target.mean(), x.target.std()) for x in lesson.three_designs(24, 36).values()]
    np.testing.assert_allclose(moments, [(24, 36), (21.6, 32.4), (24, 18)])


def test_every_run_has_two_streams_of_its_own():
    seen = []

    class Recording:
        def sample(self, n, rng):
            seen.extend(u := rng.random(n))
            return u

    means = lesson.replications(source(), Recording().sample, Recording(), 5, units=8, warm_up=2)
    assert len(set(seen)) == len(seen) == 5 * 2 * 10
    gaps, repairs = seen[:10], seen[10:20]
    assert means[0] == pytest.approx(np.mean(lesson.times_out_of_service(repairs, gaps)[2:]))


def test_replications_meet_the_exact_time_of_an_exponential_queue():
    gaps, repairs = rv.exponential(mean=2), rv.exponential(mean=1)
    result = rv.Estimate.from_values(lesson.replications(source(), gaps.sample, repairs, 50))
    assert lesson.exact_wait(2, repairs) == pytest.approx(1)
    assert abs(result.value - 2) < 4 * result.stderr < 0.1


def test_the_saving_uses_common_random_numbers():
    designs = lesson.three_designs(24, 36)
    _, tools, checklist = exact_times(GAPS.mean(), 36)
    result = lesson.saving(source(), POISSON, designs)
    assert abs(result.value - (tools - checklist)) < 4 * result.stderr < 2.5
    same = dict.fromkeys(designs, designs["today"])
    assert not lesson.saving(source(), POISSON, same).values.any()


def test_clustering_keeps_the_distribution_and_stretching_scales_it():
    gaps = lesson.clustered(POISSON, 0.46)(100_000, source())
    assert rv.autocorrelation_test(gaps).observed == pytest.approx(0.46, abs=0.02)
    assert stats.kstest(gaps[::20], stats.expon(scale=GAPS.mean()).cdf).pvalue > 0.001
    assert lesson.stretched(POISSON, 3)(5, source()) == pytest.approx(3 * POISSON(5, source()))


@pytest.mark.parametrize(
    ("values", "plausible", "load", "said"),
    [
        ([5, 9], ["a fit"], 0.5, "The checklist wins"),
        ([-5, -9], ["a fit"], 0.5, "The tools win"),
        ([5, -9], ["a fit"], 0.5, "No winner: the cases"),
        ([5, 1], ["a fit"], 0.5, "No winner: the cases"),
        ([5, 9], [], 0.5, "No winner: every family"),
        ([5, 9], ["a fit"], 1, "No winner: today's bench"),
    ],
)
def test_the_verdict(values, plausible, load, said):
    savings = {value: rv.Estimate(value, stderr=1, size=100, df=99) for value in values}
    assert lesson.verdict(savings, plausible, load).startswith(said)


def test_the_fits_quoted():
    assert GAPS.sum() == 1539
    assert round(24 * log(24 / 1539) - 24, 2) == -123.86
    assert round(np.sqrt(np.mean(GAPS**2)), 2) == 88.73
    logs = np.log(GAPS)
    assert rv.fit(GAPS, "lognormal").parameters == pytest.approx(
        {"mu": logs.mean(), "sigma": logs.std()}
    )
    short = [rv.fit(GAPS, name).sampler.target.cdf(24) for name in ("half_normal", "uniform")]
    assert np.round([np.mean(GAPS < 24), *short], 2).tolist() == [0.38, 0.21, 0.10]
    assert rv.fit(GAPS, "uniform").sampler.target.mean() > 100


def test_at_the_same_mean_the_lognormal_has_the_most_short_gaps():
    def share_under_a_repair(family):
        fitted = rv.fit(GAPS, family).sampler.target
        return fitted.cdf(24 * fitted.mean() / 41.4)

    families = ["exponential", "gamma", "weibull", "half_normal", "lognormal"]
    assert max(families, key=share_under_a_repair) == "lognormal"


def test_the_first_repair_of_the_trace():
    logs = np.log(lesson.three_designs(24, 36)["today"].sample(2, rng=[0.5, stats.norm.cdf(1)]))
    mu, sigma = logs[0], logs[1] - logs[0]
    assert np.round([mu, sigma], 3).tolist() == [2.589, 1.086]
    assert round(np.exp(mu + 1.645 * sigma), 1) == 79.4


def test_the_calculations_by_hand():
    repairs = np.array([50, 30, 20, 15])
    assert [round(50**k / np.sum(repairs**k), 2) for k in (1, 2)] == [0.43, 0.62]
    paired = rv.Estimate.from_values(np.subtract([38, 52, 33, 45], [34, 45, 31, 38]))
    assert (paired.value, round(2 * paired.stderr, 2)) == (5, 2.45)
    assert round(paired.half_width, 1) == 3.9


def test_the_spread_at_which_the_designs_tie():
    tie = optimize.brentq(lambda sd: np.subtract(*exact_times(GAPS.mean(), sd)[1:]), 10, 36)
    assert round(tie) == 25


def test_the_family_decides_when_gaps_are_short_and_clustered():
    fits = [rv.fit(GAPS, family) for family in ("half_normal", "lognormal")]
    savings = lesson.savings_if_clustered(source(), fits, 30.5, 0.46, lesson.three_designs(24, 36))
    assert savings["half_normal"].interval[0] > 0
    assert abs(savings["lognormal"].value + 60) < 4 * savings["lognormal"].stderr < 30


def test_the_values_of_the_formula():
    assert np.round(exact_times(GAPS.mean(), 36), 1).tolist() == [47.3, 39.4, 35.2]
    tools_wait, checklist_wait = np.subtract(exact_times(GAPS.mean(), 24)[1:], [21.6, 24])
    assert round(tools_wait - checklist_wait, 1) == 2.0


@pytest.mark.parametrize(("sd", "crossing"), [(36, 28), (36, 146), (24, 36), (24, 54)])
def test_the_break_even_points(sd, crossing):
    def saving(mean_gap):
        _, tools, checklist = exact_times(mean_gap, sd)
        return tools - checklist

    assert round(optimize.brentq(saving, crossing - 2, crossing + 2)) == crossing
    labels = [text.get_text() for text in rv.diagrams.capstone.break_even().figure.axes[0].texts]
    assert str(crossing) in labels


@pytest.mark.parametrize(
    ("law", "load", "wait"),
    [("exponential", 0.9, 9), ("constant", 0.8, 2), ("lognormal, sd twice the mean", 0.8, 10)],
)
def test_the_answers_about_the_queue(law, load, wait):
    explorer = rv.explore.repair_queue()
    explorer.controls["law"].value = law
    explorer.controls["load"].value = load
    assert f"exact {wait:.2f}" in explorer.summary


def test_the_fit_to_the_rounded_log_explains_the_forecast():
    logged = 4 * (rv.lognormal(mean=24, sd=36).sample(300, rng=15) / 4).round()
    repairs = rv.fit(logged, "lognormal", resolution=4).sampler
    mean, sd = repairs.target.mean(), repairs.target.std()
    assert [mean, sd, lesson.exact_wait(64.1, repairs) + mean] == pytest.approx(
        [21.5, 28.7, 36.5], abs=0.05
    )
