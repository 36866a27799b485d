"""The one way in for a distribution, whoever made it."""

from statistics import NormalDist
from typing import Any, NoReturn

import numpy as np

from ..validation import Floats, refuse
from .affine import affine
from .base import Law, is_discrete
from .counts import CountLaw
from .finite import FiniteLaw
from .mixture import mixture
from .named import scipy_law
from .piecewise import PiecewiseLinearLaw


class RenamedLaw:
    """A distribution of SciPy's newer kind, such as ``Normal()``, under the older method names."""

    def __init__(self, law: Any) -> None:
        self.cdf, self.sf, self.ppf, self.isf = law.cdf, law.ccdf, law.icdf, law.iccdf
        self.mean, self.var, self.std = law.mean, law.variance, law.standard_deviation
        self.support, self.median = law.support, law.median
        if any(kind.__name__ == "DiscreteDistribution" for kind in type(law).__mro__):
            self.pmf, self.logpmf = law.pmf, law.logpmf
        else:
            self.pdf, self.logpdf = law.pdf, law.logpdf


def as_law(target: Any, name: str = "target", data: Floats | None = None) -> Any:
    """The law of a sampler, of a fit, or of another library's distribution.

    ``name`` is the argument that the user gave it as. Only as a target does a Poisson process
    stand for a distribution: that of its number of arrivals, so the ``data`` must be counts.
    """
    if hasattr(target, "max_rate"):
        if name != "target":
            rule = "be a distribution, not a process. Its .target is that of its number of arrivals"
            refuse(name, target, rule)
        if data is not None and (data % 1).any():
            raise ValueError(
                "As a target, a Poisson process stands for its number of arrivals in a run, but "
                "these data are not counts. Compare the times of a run with "
                "rv.uniform(low=0, high=duration), or if the rate varies, with "
                "rv.inversion(pdf=rate, low=0, high=duration)."
            )
    law = getattr(target, "sampler", target)
    law = getattr(law, "target", law)
    if isinstance(law, Law):
        return law
    if isinstance(law, type) and hasattr(law, "cdf"):
        refuse(name, target, "be a distribution, not its class")
    if isinstance(law, NormalDist):
        law = scipy_law("norm", law.mean, law.stdev)
    if type(law).__name__ == "Normal" and hasattr(law, "icdf"):  # pickled, it loses mu and sigma
        law = scipy_law("norm", law.mu, law.sigma)
    if hasattr(law, "components") and hasattr(law, "icdf"):
        used = np.flatnonzero(law.weights)
        return mixture([as_law(law.components[i], name) for i in used], law.weights[used])
    if hasattr(law, "icdf"):
        law = RenamedLaw(law)
    if not all(hasattr(law, method) for method in ("cdf", "ppf", "support")):
        _refuse_with_remedy(name, target)
    if getattr(law, "numargs", 0):
        refuse(name, law.name, f"be given its parameters ({law.shapes})")
    with np.errstate(invalid="ignore"):
        ends = np.array(law.support(), dtype=float)
    if ends.shape != (2,) or np.isnan(ends).any():
        fault = "arrays: give one number for each" if ends.ndim > 1 else "out of their range"
        rule = f"be one distribution, with valid parameters, but its parameters are {fault}"
        refuse(name, getattr(getattr(law, "dist", None), "name", target), rule)
    return _with_known_shape(law, *ends)


def _with_known_shape(law: Any, low: float, high: float) -> Any:
    """SciPy's tables, histograms and counts as laws of ours. The rest need no help."""
    family = getattr(law, "dist", law)
    if hasattr(family, "xk"):
        return affine(FiniteLaw(family.xk, family.pk / family.pk.sum()), 1, _location(law)[1])
    if hasattr(family, "_hbins"):
        edges = np.asarray(family._hbins, dtype=float)
        scale = (high - low) / (edges[-1] - edges[0])
        return PiecewiseLinearLaw(scale * edges + (low - scale * edges[0]), family.cdf(edges))
    if not is_discrete(law):
        return law
    shapes, shift = _location(law)
    if getattr(family, "name", None) == "zipf":
        law = scipy_law("zipf", *shapes, loc=shift)
    # SciPy subtracts a fractional loc with rounding, and then misses its own outcomes.
    return affine(law.dist(*shapes), 1, shift) if shift % 1 else CountLaw(law)


def _location(law: Any) -> tuple[tuple[float, ...], float]:
    """The shape parameters and the ``loc`` of a frozen distribution."""
    if not hasattr(law, "dist"):
        return (), 0
    shapes, shift, _ = law.dist._parse_args(*law.args, **law.kwds)
    return shapes, shift


def _refuse_with_remedy(name: str, given: object) -> NoReturn:
    library, remedy = type(given).__module__, ""
    if library.startswith("sympy"):
        remedy = ". Turn its cdf into a function F with sympy.lambdify, and use rv.inversion(cdf=F)"
    elif library.startswith("scipy.stats._multivariate"):
        remedy = " of one variable. Take one coordinate at a time"
    elif callable(given):
        remedy = ". For a cdf F use rv.inversion(cdf=F), and for a density f, rv.inversion(pdf=f)"
    refuse(name, given, f"be a sampler, a fit or a SciPy distribution{remedy}")
