"""Parameters at which plain formulas overflow, underflow or stall."""

import numpy as np
import pytest
from goodness import follows
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import rvcourse as rv

SHAPES = [0.01, 0.5, 1, 1.001, 30, 1e6]
ENDS = [0, 1e-300, 0.5, 1 - 2**-53, 1]


@pytest.mark.parametrize("shape", SHAPES)
def test_gamma_shapes(shape):
    assert follows(rv.gamma(shape=shape), stats.gamma(shape), size=200_000)


@pytest.mark.parametrize("shape", SHAPES)
def test_staircases_take_any_uniforms_singly_or_in_bulk(shape):
    uniforms = [*(u for first in ENDS for second in ENDS for u in (first, second)), *[0.5, 0] * 25]
    for sampler in rv.gamma(shape=shape), rv.beta(a=shape, b=2), rv.beta(a=0.3, b=shape):
        values, (low, high) = sampler.sample(25, uniforms), sampler.target.support()
        assert values.tolist() == sampler.trace(25, uniforms).values.tolist()
        assert low <= values.min() <= values.max() <= min(high, 1e300)


@pytest.mark.parametrize("a", SHAPES)
@pytest.mark.parametrize("b", SHAPES)
def test_beta_shapes(a, b):
    values, law = rv.beta(a=a, b=b).sample(100_000, rng=1), stats.beta(a, b)
    # Floats near 1 are too coarse to be compared with a continuous law.
    cuts = np.unique(law.ppf(np.linspace(0.01, 0.99, 30)).clip(1e-250, 1 - 1e-12))
    expected = 100_000 * np.diff([0, *law.cdf(cuts), 1])
    observed = np.bincount(cuts.searchsorted(values), minlength=len(expected))
    assert stats.chisquare(observed, expected).pvalue > 1e-5


@pytest.mark.parametrize(
    ("low", "high"), [(10, 11), (100, np.inf), (-101, -100), (-np.inf, -38), (-1, 50)]
)
def test_truncation_far_out(low, high):
    sampler, u = rv.truncated_normal(low=low, high=high), np.linspace(0.001, 0.999, 99)
    assert sampler.sample(99, u) == pytest.approx(stats.truncnorm(low, high).ppf(u), rel=1e-10)
    ends = sampler.sample(5, ENDS)
    assert np.isfinite(ends).all()
    assert low <= ends.min() <= ends.max() <= high


def test_truncated_normal_known_answers():
    midpoints = (np.arange(10**5) + 0.5) / 10**5
    assert rv.truncated_normal(low=10, high=11).sample(10**5, midpoints).mean() == pytest.approx(
        10.0980683749, abs=1e-6
    )
    sampler = rv.truncated_normal(mean=100, sd=25, low=50, high=150)
    assert sampler.sample(rng=[0.218418]) == pytest.approx(81.62995, abs=1e-4)


@pytest.mark.parametrize("mode", [0, 1])
def test_triangular_with_the_mode_at_an_end(mode):
    assert rv.triangular(low=0, mode=mode, high=1).sample(2, [0, 1]).tolist() == [0, 1]
    assert follows(rv.triangular(low=0, mode=mode, high=1), stats.triang(mode))


def test_long_products_do_not_underflow():
    assert follows(rv.erlang(k=3000, stage_rate=1), stats.gamma(3000), size=3000)
    assert rv.erlang(k=2, stage_rate=1).sample(rng=[1e-200, 1e-200]) == pytest.approx(
        400 * np.log(10)
    )
    values = rv.poisson(mean=2000, method="product").sample(300, rng=1)
    assert stats.kstest(values, stats.norm(2000, 2000**0.5).cdf).pvalue > 1e-4


@pytest.mark.parametrize("mean", [1e-9, 0.3, 746, 604800, 10**9])
def test_poisson_inversion_is_exact(mean):
    u = np.linspace(0.001, 0.999, 57)
    values = rv.poisson(mean=mean).sample(57, u)
    assert (stats.poisson.cdf(values - 1, mean) <= u + 1e-9).all()
    assert (u < stats.poisson.cdf(values, mean) + 1e-9).all()


@pytest.mark.parametrize(
    ("n", "p"),
    [
        (10**18, 3e-18),
        (10**12, 1 - 1e-11),
        (10**6, 0.5),
        (5 * 10**9, 0.3),
        (10**12, 0.01),
        (7, 0),
        (7, 1),
        (0, 0.5),
    ],
)
def test_binomial_inversion_is_exact(n, p):
    u = np.linspace(0.001, 0.999, 57)
    values = rv.binomial(n=n, p=p).sample(57, u)
    assert (stats.binom.cdf(values - 1, n, p) <= u + 1e-9).all()
    assert (u < stats.binom.cdf(values, n, p) + 1e-9).all()


@pytest.mark.parametrize(
    ("r", "p"),
    [
        (1e-300, 0.5),
        (0.01, 1e-3),
        (1, 1e-4),
        (3, 1),
        (1e6, 0.5),
        (1e12, 1 - 1e-11),
        (0.3, 1e-9),
        (3, 1e-12),
        (1e9, 0.5),
    ],
)
def test_negative_binomial_inversion_is_exact(r, p):
    sampler, law = rv.negative_binomial(r, p), stats.nbinom(r, p)
    u = np.append(np.linspace(0.001, 0.999, 57), [1e-12, 1 - 1e-12])
    values, slack = sampler.sample(59, u), np.minimum(1e-9, np.minimum(u, 1 - u) / 100)
    assert (law.cdf(values - 1) <= u + slack).all()
    assert (u < law.cdf(values) + slack).all()
    assert sampler.algorithm([u[20]]) == values[20]
    ends = sampler.sample(5, ENDS).tolist()
    assert ends == sorted(ends) == sampler.trace(5, ENDS).values.tolist()
    assert ends[0] >= 0


@pytest.mark.parametrize("df", [0.1, 1, 2, 2.001, 1e6, 2e12])
def test_degrees_of_freedom(df):
    assert follows(rv.chi_squared(df), stats.chi2(df))
    assert follows(rv.student_t(df), stats.t(df))


def test_student_t_keeps_its_tails_where_the_chi_square_underflows():
    df, size = 0.001, 50_000
    sizes = np.abs(rv.student_t(df).sample(size, rng=1))
    assert sizes.max() == np.finfo(float).max
    for x in 1e100, 1e200, 1e307:
        beyond = 2 * stats.t.sf(1e50, df) * (x / 1e50) ** -df  # the tail is a power law
        assert stats.binomtest(int((sizes > x).sum()), size, beyond).pvalue > 1e-5


def test_bernoulli_extremes():
    assert rv.bernoulli(0).sample(5, ENDS).tolist() == [0] * 5
    assert rv.bernoulli(1).sample(5, ENDS).tolist() == [1] * 5
    assert rv.bernoulli(1e-300).sample(5, ENDS).tolist() == [0, 0, 0, 0, 1]


def test_geometric_extremes():
    assert rv.geometric(p=1e-17).sample(rng=[0.5]) == pytest.approx(6.93e16, rel=1e-3)
    assert rv.geometric(p=1e-17).sample(5, ENDS).min() == 1
    assert rv.geometric(p=1).sample(5, ENDS).tolist() == [1] * 5
    assert rv.geometric(p=1, start=0).sample(5, ENDS).tolist() == [0] * 5
    assert rv.geometric(p=1, start=0).target.pmf(0) == 1


@settings(max_examples=25)
@given(st.floats(-3, 6).map(lambda x: 10**x), st.floats(-100, 100).map(lambda x: 10**x))
def test_inversions_are_finite_and_monotone(shape, scale):
    for sampler in [
        rv.weibull(shape=shape, scale=scale),
        rv.pareto(shape=shape, scale=scale),
        rv.power(exponent=shape),
        rv.cauchy(scale=scale),
        rv.laplace(scale=1e207 * scale),
        rv.logistic(scale=1e207 * scale),
        rv.erlang(k=1, mean=scale, method="stages"),
        rv.lognormal(mean=shape, sd=shape * scale**0.9, method="inversion"),
        rv.exponential(rate=scale),
        rv.lognormal(sigma=shape, method="inversion"),
        rv.truncated_normal(sd=scale, low=shape * scale),
    ]:
        values = sampler.sample(5, ENDS)
        assert np.isfinite(values).all()
        assert (np.diff(values) >= 0).all()


NAN = float("nan")


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (rv.exponential, {"rate": -2}, "rate=-2 .* positive"),
        (rv.exponential, {"mean": NAN}, "mean=nan"),
        (rv.exponential, {"rate": 1, "mean": 1}, "exactly one"),
        (rv.uniform, {"low": 2, "high": 1}, "high=1.0 .* low=2"),
        (rv.triangular, {"low": 0, "mode": 3, "high": 2}, "mode=3"),
        (rv.normal, {"sd": 0}, "sd=0"),
        (rv.normal, {"method": "ziggurat"}, "'polar'"),
        (rv.geometric, {"p": 0.5, "method": "search"}, "one of 'inversion'"),
        (rv.truncated_normal, {"low": NAN}, "low=nan"),
        (rv.erlang, {"k": 2.5, "mean": 1}, "k=2.5 .* whole"),
        (rv.gamma, {"shape": 0.5, "method": "rejection"}, "no finite c"),
        (rv.beta, {"a": 2, "b": 0.5, "method": "rejection"}, "b=0.5 .* no finite c"),
        (rv.geometric, {"p": 1e-30}, "int64"),
        (rv.geometric, {"p": 0.5, "start": 2}, "start=2 .* failures"),
        (rv.bernoulli, {"p": 1.5}, "p=1.5"),
        (rv.negative_binomial, {"r": 0, "p": 0.5}, "r=0 .* positive"),
        (rv.negative_binomial, {"r": 2, "p": 0}, "p=0.* no success"),
        (rv.negative_binomial, {"r": 1e300, "p": 1e-300}, "could pass 1e.15"),
        (rv.chi_squared, {"df": -1}, "df=-1 .* positive"),
        (rv.student_t, {"df": 1e13}, "df=.* 2e12"),
        (rv.laplace, {"scale": 0}, "scale=0"),
        (rv.logistic, {"location": NAN}, "location=nan"),
        (rv.beta, {"a": 2, "b": 2, "low": 3}, "high=1.0 .* low=3"),
        (rv.lognormal, {"mean": 2}, "both mean and sd"),
        (rv.lognormal, {"mean": -2, "sd": 1}, "mean=-2 .* positive"),
        (rv.lognormal, {"mean": 2, "sd": 1e200}, "sd=1e.200"),
        (rv.lognormal, {"mean": 2, "sd": 1, "mu": 0}, "cannot be mixed"),
        (rv.lognormal, {"mean": 2, "sigma": 1}, "cannot be mixed"),
        (rv.binomial, {"n": 2**63, "p": 0.5}, "n="),
        (rv.discrete_uniform, {"low": 0, "high": 2**63}, "high="),
        (rv.poisson, {"mean": 2e9}, "1,000,000,000"),
        (rv.poisson, {"mean": 2e5, "method": "product"}, "100,000"),
        (rv.discrete, {"values": "abc", "weights": [2, -1, 1]}, r"weights\[1\]=-1"),
        (rv.discrete, {"values": "abc", "weights": [0, 0, 0]}, "not all be 0"),
        (rv.discrete, {"values": "ab", "probabilities": [0.5, 0.4]}, "sum to 0.9.* weights="),
        (rv.discrete, {"values": "abc", "probabilities": [0.5, 0.5]}, "3 values but 2"),
        (rv.empirical, {"data": [1, NAN]}, r"data\[1\] is NaN"),
        (rv.empirical, {"data": [1, 2], "low": 1.5}, "low=1.5"),
        (rv.grouped, {"edges": [0, 2, 1], "counts": [1, 1]}, "increase"),
        (rv.composition, {"parts": [np.sin], "weights": [1]}, "be a sampler"),
        (rv.convolution, {"parts": [rv.discrete("ab", [0.5, 0.5])]}, "numbers to add"),
        (rv.poisson_process, {"rate": np.exp, "duration": 1, "max_rate": 2}, "reaches 2.718"),
    ],
)
def test_bad_parameters_are_named(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(**arguments)


def test_a_sum_past_int64_is_refused():
    huge = rv.discrete([2**62], [1])
    with pytest.raises(ValueError, match="int64"):
        rv.convolution([huge] * 3).sample(2)


@pytest.mark.parametrize("size", [None, 3, 50_000])
@pytest.mark.parametrize(
    "sampler",
    [
        rv.half_normal(),
        rv.normal(method="polar"),
        rv.normal(method="rejection"),
        rv.student_t(3),
        rv.beta(a=2, b=4, method="rejection"),
        rv.poisson(mean=4, method="product"),
        rv.box_rejection(lambda x: 1 - x),
    ],
    ids=repr,
)
def test_a_stuck_source_is_reported(sampler, size):
    always_one = rv.Antithetic(rv.MCG(a=2, m=2))
    with pytest.raises(ValueError, match="short cycle"):
        sampler.sample(size, always_one)
