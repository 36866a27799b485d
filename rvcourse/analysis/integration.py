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
    """Estimate the integral of g from ``size`` evaluations of it.

    The limits may be infinite. Lists of limits make a box, over which g is written as
    ``g(x, y)`` or ``g(point)``, for one point or for arrays.

    ``method`` is "plain", "antithetic", "control" (with a ``control`` function and its
    ``control_integral``), "stratified" (with ``strata`` if you like), "importance" (with a
    ``proposal`` sampler) or "sobol".

    >>> integrate(lambda x: x**2, 0, 2, size=2, rng=[0.25, 0.75]).value
    2.5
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
