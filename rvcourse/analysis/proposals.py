"""Whether importance sampling from a proposal reaches the whole of an integral."""

import math
from dataclasses import replace

import numpy as np

from ..laws import Shape, is_discrete, shape
from ..samplers import Sampler
from ..samplers.foreign import as_sampler
from ..validation import Floats, refuse
from .integrand import Integrand, place
from .region import Region

PROBES = 4096
FEWEST_PROBES_OF_A_GAP = 64


def checked_proposals(proposal: object, g: Integrand, region: Region) -> list[Sampler]:
    """A sampler for each axis, which has a density wherever g is not zero."""
    given = proposal if isinstance(proposal, list | tuple) else [proposal] * region.dimension
    samplers = [as_sampler("proposal", each) for each in given]
    if len(samplers) != region.dimension or any(is_discrete(x.target) for x in samplers):
        refuse("proposal", proposal, "be a continuous sampler, or a list of one for each axis")
    for axis, sampler in enumerate(samplers):
        name = f"The proposal for axis {axis + 1}" if region.box else "The proposal"
        drawn = shape(sampler.target)
        _check_atoms(name, drawn, *region.limits[axis])
        _check_gaps(name, drawn, g, region, axis)
    return samplers


def _check_atoms(name: str, drawn: Shape, low: float, high: float) -> None:
    for atom, mass in zip(drawn.atoms, drawn.masses, strict=True):
        if low <= atom <= high:
            raise ValueError(
                f"{name} gives exactly {atom:g} with probability {mass:.3g}, so it has no density "
                "there to divide g by. For data with ties, use rv.grouped or a fit in its place."
            )


def _check_gaps(name: str, drawn: Shape, g: Integrand, region: Region, axis: int) -> None:
    low, high = region.limits[axis]
    gaps = [(a, b) for a, b in drawn.gaps(low, high) if not _is_rounding(a, b, low, high)]
    for a, b in gaps:
        probes = max(PROBES // len(gaps), FEWEST_PROBES_OF_A_GAP)
        limits = (*region.limits[:axis], (a, b), *region.limits[axis + 1 :])
        u = np.random.default_rng(0).random((probes, region.dimension))
        points, _ = replace(region, limits=limits).substitute(u)
        if (values := g(points)).any():
            raise ValueError(
                f"{name} {_lack(drawn.stretches, a, b)}, but g is not zero at "
                f"{place(points[abs(values).argmax()])}: that part would be lost. "
                "Choose a proposal whose density is positive wherever g is not zero."
            )


def _is_rounding(a: float, b: float, low: float, high: float) -> bool:
    """SciPy finds the end of a support by adding a location, which can cost it several digits."""
    return math.isclose(a, b, rel_tol=1e-12 if a == low or b == high else 1e-15)


def _lack(stretches: Floats, a: float, b: float) -> str:
    if len(stretches) and (b <= stretches.min() or a >= stretches.max()):
        return f"covers only {stretches.min():g} to {stretches.max():g}"
    return f"has a gap from {a:.15g} to {b:.15g}"
