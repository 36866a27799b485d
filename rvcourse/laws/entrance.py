"""The one way in for a distribution, whoever made it."""

from typing import Any

import numpy as np

from ..validation import refuse


def scipy_law(name: str, *arguments: Any, **keywords: Any) -> Any:
    from scipy import stats  # slow to load, and not needed for drawing

    return getattr(stats, name)(*arguments, **keywords)


class RenamedLaw:
    """A distribution of SciPy's newer kind, such as ``Normal()``, under the older method names."""

    def __init__(self, law: Any) -> None:
        self.cdf, self.sf, self.ppf, self.isf = law.cdf, law.ccdf, law.icdf, law.iccdf
        self.mean, self.var, self.std = law.mean, law.variance, law.standard_deviation
        self.support, self.median = law.support, law.median
        if any(kind.__name__ == "DiscreteDistribution" for kind in type(law).__mro__):
            self.pmf, self.logpmf = law.pmf, law.logpmf
            self.cdf, self.sf = lambda x: law.cdf(np.floor(x)), lambda x: law.ccdf(np.floor(x))
        else:
            self.pdf, self.logpdf = law.pdf, law.logpdf


def as_law(target: Any) -> Any:
    """The law of a sampler, of a fit, or of a SciPy distribution."""
    law = getattr(target, "sampler", target)
    law = getattr(law, "target", law)
    if not hasattr(law, "cdf"):
        refuse("target", target, "be a sampler, a fit or a SciPy distribution")
    if isinstance(law, type):
        refuse("target", target, "be a distribution, not its class")
    if hasattr(law, "icdf"):
        return RenamedLaw(law)
    if getattr(law, "numargs", 0):
        refuse("target", law.name, f"be given its parameters ({law.shapes})")
    return law
