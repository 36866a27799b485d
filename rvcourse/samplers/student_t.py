"""Student's t distribution, by its definition: a normal over the root of a chi-square."""

from typing import Any

import numpy as np

from ..algorithms import normal as plain
from ..laws import scipy_law
from ..validation import HUGE, one_of
from .base import Sampler
from .calls import Call
from .chi_squared import checked_df
from .elementwise import clamp
from .gamma_beta import LogGammaStaircase
from .kinds import TrialsThenOne
from .tabulated import normal_quantile
from .trace import Note


class Denominator(LogGammaStaircase):
    """sqrt(V/df), straight from ln(V/df). For a small df, V itself would round to 0."""

    def _value(self, y: Any) -> Any:
        return np.exp(clamp(y / 2, -745.0, 709.0))


class StudentT(TrialsThenOne):
    def __init__(self, df: float) -> None:
        self.df = checked_df(df)
        self._denominator = Denominator(self.df / 2, 2)

    @property
    def acceptance_rate(self) -> float:
        return self._denominator.acceptance_rate

    def _trial(self, u: Any, note: Note) -> tuple[Any, Any]:
        return self._denominator._trial(u, note)

    def _finish(self, candidate: Any, u: Any, note: Note) -> Any:
        z = note("Z", normal_quantile(u))
        with np.errstate(over="ignore"):
            return np.clip(z / note("sqrt(V/df)", candidate), -HUGE, HUGE)

    def _law(self) -> Any:
        return scipy_law("t", self.df)

    def _plain(self) -> Call:
        set_up = self._denominator._plain().arguments
        return Call(plain.student_t, df=self.df, f=set_up["f"], steps=set_up["steps"])


def student_t(df: float, *, method: str = "ratio") -> Sampler:
    """Draw from Student's t distribution: X = Z/sqrt(V/df).

    Z is standard normal, and V is chi-square with df degrees of freedom. The result is a bell with
    heavier tails than the normal. Lesson 13 uses it for intervals, lesson 07 teaches the method
    for V, and lesson 09 that for Z.

    Parameters
    ----------
    df : float, from 2e-12 to 2e12
        The degrees of freedom, which need not be whole. At 1 the distribution is Cauchy. The mean
        exists only if df is above 1, and the variance, df/(df - 2), only if it is above 2.
    method : "ratio"
        The only method. It draws Y = sqrt(V/df) by rejection (von Neumann, 1951) under a
        staircase, and then Z by inversion, with a little over three uniforms per value.

    Examples
    --------
    >>> import rvcourse as rv
    >>> x = rv.student_t(df=9)
    >>> x.sample(3, rng=1).round(3)
    array([-1.096, -0.14 ,  0.104])
    >>> round(float(x.target.ppf(0.975)), 3)
    2.262
    """
    one_of("method", method, ["ratio"])
    return StudentT(df)._called("student_t", df=df)
