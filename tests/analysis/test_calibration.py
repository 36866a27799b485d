"""Each test rejects about alpha of true hypotheses, and each interval covers as it claims."""

import math

import numpy as np
import pytest
from analysis import calibration

import rvcourse as rv


def margin(chance, runs):
    return 3.5 * math.sqrt(chance * (1 - chance) / runs)


@pytest.mark.parametrize("name", calibration.TRUE_HYPOTHESES)
def test_true_hypotheses_are_rejected_at_the_stated_rate(name):
    runs = 300
    pvalues = calibration.pvalues(calibration.TRUE_HYPOTHESES[name], runs)
    for alpha in 0.05, 0.3:
        assert np.mean(pvalues <= alpha) == pytest.approx(alpha, abs=margin(alpha, runs))


def test_pvalues_against_a_fitted_poisson_are_not_too_high():
    pvalues = calibration.pvalues(calibration.SLOW_HYPOTHESES["KS, fitted Poisson, n = 50"], 20)
    assert pvalues.mean() == pytest.approx(0.5, abs=3.5 / math.sqrt(12 * 20))


@pytest.mark.parametrize("method", calibration.METHODS)
def test_intervals_cover_and_standard_errors_are_honest(method):
    runs = 100 if method == "sobol" else 400
    covered, honesty, error = calibration.coverage_and_honesty(
        calibration.integral_of_exp(method), calibration.EXACT, runs
    )
    assert covered == pytest.approx(0.95, abs=margin(0.95, runs))
    assert honesty == pytest.approx(1, abs=3.5 / math.sqrt(2 * runs))
    assert method == "plain" or error < 0.6 * 0.492 / math.sqrt(1024)


@pytest.mark.parametrize(
    ("estimator", "exact"),
    [
        (lambda rng: rv.integrate(lambda x: np.exp(-x), 0, np.inf, 500, rng), 1),
        (lambda rng: rv.integrate(lambda x: np.exp(-x * x), -np.inf, np.inf, 500, rng), np.pi**0.5),
        (
            lambda rng: rv.integrate(
                lambda x, y: x * x + y * y < 1, [-1, -1], [1, 1], 2000, rng, method="stratified"
            ),
            np.pi,
        ),
        (lambda rng: rv.replicate(lambda s: s.random(12).sum(), 4, rng), 6),
    ],
    ids=["half line", "whole line", "stratified darts", "four replications"],
)
def test_other_intervals_cover(estimator, exact):
    covered, _, _ = calibration.coverage_and_honesty(estimator, exact, 400)
    assert covered == pytest.approx(0.95, abs=margin(0.95, 400))
