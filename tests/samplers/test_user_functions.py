"""The forms in which users write their functions, and the numbers that those return."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy
from pytest import approx  # noqa: PT013
from scipy import special, stats
from scipy.interpolate import interp1d

import rvcourse as rv
from rvcourse.laws.user_functions import vectorised

X, RATE = sympy.symbols("x rate")


@pytest.mark.parametrize(
    "double",
    [
        lambda x: np.array(2 * float(x)),
        lambda x: np.array([2 * float(x)]),
        lambda x: 2 * Fraction(x),
        lambda x: Fraction(2) * x,
        lambda x: 2 * Decimal(x),
        lambda x: 2 * sympy.Float(x),
        lambda x: (2 * sympy.Float(x)).num,
        lambda x: 2 * pd.Series(x),
        lambda x: 2 * x + 1e-17j,
        lambda x: complex(2 * x),
        2 * X,
        sympy.Lambda(X, 2 * X),
        sympy.Poly(2 * X),
        sympy.Piecewise((2 * X, X < 1), (0, True)),
        sympy.Derivative(X**2),
    ],
)
def test_any_kind_of_number_or_expression_is_read(double):
    assert vectorised(double)(np.array([0.125, 0.25])).tolist() == [0.25, 0.5]
    assert vectorised(double)(0.25) == 0.5


def test_truth_is_one():
    assert vectorised(lambda x: 0 < x < 1)([0.5, 2]).tolist() == [1, 0]


@pytest.mark.parametrize("root", [lambda x: x**0.5, np.emath.sqrt, np.ma.sqrt])
def test_a_result_that_is_truly_complex_or_masked_is_nan(root):
    assert vectorised(root)([-4.0, 4.0]) == approx([math.nan, 2], nan_ok=True)


def test_a_quantile_through_lambertw():
    sampler = rv.inversion(quantile=lambda u: -1 - special.lambertw((u - 1) / math.e, -1))
    assert sampler.sample(3, [0, 0.1, 0.9]) == approx(stats.gamma(2).ppf([0, 0.1, 0.9]), abs=1e-7)


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (RATE * sympy.exp(-RATE * X), r"has rate, x.*\.subs.*lambdify"),
        (lambda x: RATE * x, "one number"),
        (lambda x: "0.5", "one number"),
        ("2 * x", "lambda x"),
    ],
)
def test_what_is_no_function_of_one_number_is_refused(function, message):
    with pytest.raises(ValueError, match=message):
        rv.inversion(pdf=function, low=0, high=1)


def test_one_overflow_does_not_end_the_use_of_arrays():
    def fragile(x):
        if np.any(x == 0):
            raise OverflowError
        return 2 * x

    function = vectorised(fragile)
    function([1.0, 2.0])
    assert function([1.0, 0.0, 3.0]) == approx([2, math.nan, 6], nan_ok=True)
    assert function.takes_arrays


@pytest.mark.parametrize("method", ["bisection", "table"])
@pytest.mark.parametrize(("kind", "heights"), [("pdf", [0, 1, 0]), ("cdf", [0.1, 0.5, 1])])
def test_a_function_is_never_called_outside_its_limits(kind, heights, method):
    function = interp1d([0.1, 0.4, 0.7], heights)
    sampler = rv.inversion(**{kind: function}, low=0.1, high=0.7, method=method)
    assert sampler.sample(3, [0, 0.5, 1]) == approx([0.1, 0.4, 0.7], abs=1e-7)
    assert sampler.target.cdf([-1, 2]).tolist() == [0, 1]
    assert sampler.target.pdf([-1, 0.1, 0.7, 2])[[0, 3]].tolist() == [0, 0]
