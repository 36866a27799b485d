"""The chi-square distribution, as the gamma distribution that it is."""

from typing import Any

from ..algorithms import normal as plain
from ..laws import scipy_law
from ..validation import one_of, positive, refuse
from .base import Sampler
from .calls import Call
from .gamma_beta import gamma_staircase
from .kinds import Trials
from .trace import Note


def checked_df(df: float) -> float:
    """Degrees of freedom, of which one half is a possible shape of a gamma distribution."""
    if not 2e-12 <= positive("df", df) <= 2e12:
        refuse("df", df, "lie between 2e-12 and 2e12")
    return float(df)


class ChiSquared(Trials):
    def __init__(self, df: float) -> None:
        self.df = checked_df(df)
        self._gamma = gamma_staircase(self.df / 2, 2)

    @property
    def acceptance_rate(self) -> float:
        return self._gamma.acceptance_rate

    def _trial(self, u: Any, note: Note) -> tuple[Any, Any]:
        return self._gamma._trial(u, note)

    def _law(self) -> Any:
        return scipy_law("chi2", self.df)

    def _plain(self) -> Call:
        gamma = self._gamma._plain()
        f, steps = gamma.arguments["f"], gamma.arguments["steps"]
        return Call(plain.chi_squared, df=self.df, gamma=gamma.function, f=f, steps=steps)


def chi_squared(df: float, *, method: str = "gamma") -> Sampler:
    """Draw from the chi-square distribution: X is gamma, with the shape df/2 and the scale 2.

    For a whole df it is the distribution of the sum of df squared standard normals. The mean is
    df, and the variance is 2 df. Lesson 09 introduces it, and lesson 07 teaches the method.

    Parameters
    ----------
    df : float, from 2e-12 to 2e12
        The degrees of freedom, which need not be whole.
    method : "gamma"
        The only method. It gives the values of ``rv.gamma(shape=df/2, scale=2)``, by rejection
        (von Neumann, 1951) under a staircase, with a little over two uniforms per value.

    Examples
    --------
    >>> import rvcourse as rv
    >>> x = rv.chi_squared(df=5)
    >>> x.sample(rng=1) == rv.gamma(shape=2.5, scale=2).sample(rng=1)
    True
    >>> round(float(x.target.ppf(0.95)), 2)
    11.07
    """
    one_of("method", method, ["gamma"])
    return ChiSquared(df)._called("chi_squared", df=df)
