"""A test of fit for the test suite, which owes nothing to the package's own."""

import numpy as np
from scipy import stats


def fit_pvalue(values, law, pilot):
    """Chi-square on counts, in cells cut at the quantiles of a separate pilot sample."""
    levels = np.concatenate([[0.002], np.linspace(0.02, 0.98, 40), [0.998]])
    cuts = np.unique(np.quantile(pilot, levels, method="lower"))
    cuts = cuts[(law.cdf(cuts) < 1 - 1e-4) & (cuts < np.max(pilot))]
    expected = len(values) * np.diff(np.concatenate([[0], law.cdf(cuts), [1]]))
    observed = np.bincount(np.searchsorted(cuts, values), minlength=len(expected))
    return stats.chisquare(observed, expected).pvalue


def follows(sampler, law, size=60_000):
    return fit_pvalue(sampler.sample(size, rng=1), law, sampler.sample(1000, rng=2)) > 1e-5
