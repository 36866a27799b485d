"""Monte Carlo integration."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ..generators import as_source
from ..validation import MOST_VALUES, integer, one_of
from . import estimators
from .arguments import proper_fraction
from .estimate import Estimate
from .integrand import Integrand
from .region import Region

# Each method, and the arguments that belong to it alone.
METHODS: dict[str, tuple[Callable[..., Estimate], tuple[str, ...]]] = {
    "plain": (estimators.plain, ()),
    "antithetic": (estimators.antithetic, ()),
    "control": (estimators.control_variate, ("control", "control_integral")),
    "stratified": (estimators.stratified, ("strata",)),
    "importance": (estimators.importance, ("proposal",)),
    "sobol": (estimators.sobol, ()),
}


def integrate(
    g: Callable[..., Any],
    low: Any,
    high: Any,
    size: int = 100_000,
    rng: Any = None,
    *,
    method: str = "plain",
    level: float = 0.95,
    control: Callable[..., Any] | None = None,
    control_integral: float | None = None,
    strata: int | None = None,
    proposal: Any = None,
) -> Estimate:
    """Estimate the integral of g from `low` to `high` by Monte Carlo, with its standard error.

    An integral is a width times an average height. So the plain method draws points
    X = low + (high - low) U, and returns (high - low) times the average of g(X). Its standard
    error falls as 1 / sqrt(size), so one more correct digit takes 100 times as many points.
    For an infinite range it substitutes instead: up to infinity, X = low + 1/U - 1, and the
    average is that of g(X) / U^2.

    Metropolis and Ulam (1949) published the Monte Carlo method. Lesson 13 teaches the plain
    method, and lesson 14 the others, which aim at a smaller error from as many points.

    Parameters
    ----------
    g : function
        The integrand, written for one point or for arrays. With several variables it may be
        written as g(x, y) or as g(point). Far out, where it has died away, a failure such as
        inf * 0 or 0 * log(0) counts as 0.
    low, high : float or list of floats
        The limits, with low below high. They may be infinite (`math.inf`). Lists make a box,
        with one entry for each variable.
    size : int >= 2, default 100,000
        The number of points at which to evaluate g. Some methods round it down.
    rng : seed, generator or list of uniforms, optional
        Where the uniforms come from. Left out, every call gives a different estimate.
    method : str, default "plain"
        "plain"       uses independent points.
        "antithetic"  uses U and 1 - U in pairs, which helps if g only rises or only falls
                      (Hammersley and Morton, 1956).
        "control"     corrects the estimate by the error that the same points make on a
                      similar function, whose integral is known.
        "stratified"  cuts the range into equal parts, and puts as many points in each.
        "importance"  draws X from a density q that favours the places where g is large,
                      and averages g(X) / q(X).
        "sobol"       uses the evenly spread points of Sobol (1967), scrambled at random.
                      It needs a size of at least 32.
    level : float between 0 and 1, default 0.95
        The confidence level of the interval.
    control : function
        For "control" only: a function that resembles g.
    control_integral : float
        For "control" only: the exact integral of `control` between the same limits.
    strata : int from 1 to size / 2, optional
        For "stratified" only: the number of parts. Left out, it is about size / 40.
    proposal : continuous sampler, or a list with one for each variable
        For "importance" only: the distribution q, which may also be a fit or one of SciPy's.
        It must have a density, and that must be positive wherever g is not 0.

    Returns
    -------
    Estimate
        It has `value`, `stderr` and `interval`. Its `warning` says if the variance looks
        infinite, or if a few points carry the sum. A narrow peak that the points miss can
        still spoil both the value and its error, without a warning.

    Examples
    --------
    The uniforms 0.25 and 0.75 give the points 0.5 and 1.5, and 2 * (0.25 + 2.25) / 2 = 2.5.

    >>> import rvcourse as rv
    >>> rv.integrate(lambda x: x**2, 0, 2, size=2, rng=[0.25, 0.75]).value
    2.5

    The integral of e^x from 0 to 1 is 1.71828. Antithetic pairs cut the error to about a sixth.

    >>> from math import exp
    >>> rv.integrate(exp, 0, 1, size=1000, rng=1)
    1.724 ± 0.031 (95% interval 1.693 to 1.755; standard error 0.016; n = 1,000)
    >>> rv.integrate(exp, 0, 1, size=1000, rng=1, method="antithetic")
    1.7173 ± 0.0054 (95% interval 1.7119 to 1.7227; standard error 0.0028; n = 1,000)

    The area of the unit circle, from points in the square around it:

    >>> rv.integrate(lambda x, y: x**2 + y**2 <= 1, [-1, -1], [1, 1], rng=1)
    3.143 ± 0.010 (95% interval 3.133 to 3.153; standard error 0.0052; n = 100,000)
    """
    estimator, own = METHODS[one_of("method", method, METHODS)]
    options = {
        "control": control,
        "control_integral": control_integral,
        "strata": strata,
        "proposal": proposal,
    }
    for name, value in options.items():
        if value is not None and name not in own:
            owner = next(other for other, (_, names) in METHODS.items() if name in names)
            raise ValueError(f"{name} is not used by method={method!r}: pass method={owner!r}.")
        if value is None and name in own and name != "strata":
            raise ValueError(f"method={method!r} needs {name}.")
    level = proper_fraction("level", level)
    size = integer("size", size, least=2, most=MOST_VALUES)
    region = Region.between(low, high)
    problem = estimators.Problem(Integrand("g", g, box=region.box), region, as_source(rng))
    return replace(estimator(problem, size, *(options[name] for name in own)), level=level)
