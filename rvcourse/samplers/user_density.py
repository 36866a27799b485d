"""What a user gives as the ``pdf`` of a rejection sampler: a formula, or a whole distribution."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ..laws import as_law, is_discrete
from ..laws.user_functions import Vectorised, vectorised
from ..validation import refuse
from .base import Sampler


class ZeroWhereUndefined:
    """A function that gives 0 where the user's gives None, or raises the ``error``."""

    def __init__(self, function: Callable[..., Any], error: type[Exception]) -> None:
        self.function, self._error = function, error
        self.__name__ = getattr(function, "__name__", "")

    def __call__(self, x: Any) -> Any:
        try:
            y = self.function(x)
            return 0.0 if y is None else float(y) if isinstance(y, int) else y
        except self._error:
            return 0.0


def forgiving(f: Vectorised, error: type[Exception] = Exception) -> Vectorised:
    """f for places where it need not be defined."""
    return Vectorised(ZeroWhereUndefined(f.function, error), f.name)


def is_distribution(pdf: object) -> bool:
    return isinstance(pdf, Sampler) or hasattr(pdf, "cdf") or hasattr(pdf, "sampler")


def _is_only_formulas(given: object) -> bool:
    """Whether this is an object of the user's own, with a pdf or pmf but no quantiles."""
    has_formula = hasattr(given, "pdf") or hasattr(given, "pmf")
    return has_formula and not any(hasattr(given, name) for name in ("ppf", "icdf", "inv_cdf"))


def read_density(pdf: Any, *, as_pmf: bool) -> tuple[Vectorised, Any]:
    """The function, and the distribution behind it if that is known.

    A method such as ``scipy.stats.norm.pdf`` brings its distribution with it, unless a ``pdf`` is
    to give the weights of a pmf. In a pmf, an outcome that a list or dictionary lacks has none.
    """
    if _is_only_formulas(pdf):
        pdf = pdf.pmf if is_discrete(pdf) else pdf.pdf
    if is_distribution(pdf):
        law = as_law(pdf, "pdf")
        if not getattr(law, "is_numeric", True):
            refuse("pdf", pdf, "have numbers for outcomes: draw labels with rv.discrete")
        return vectorised(law.pmf if is_discrete(law) else law.pdf, "pdf"), law
    f, owner = vectorised(pdf, "pdf"), getattr(pdf, "__self__", None)
    if f.__name__ in (["pmf"] if as_pmf else ["pmf", "pdf"]):
        with suppress(ValueError):
            return f, as_law(owner)
    return forgiving(f, LookupError) if as_pmf else f, None
