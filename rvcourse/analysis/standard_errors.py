"""How far a fit's parameters would move from one sample to the next."""

import math
from contextlib import suppress

import numpy as np

from ..validation import Floats
from .evidence import Axes
from .likelihood import Parameters
from .peaks import PROBE, derivatives
from .recipe import Recipe

SEED = 1979
MOST_VALUES_DRAWN = 5 * 10**6
FEWEST_REFITS = 50


def standard_errors(recipe: Recipe, x: Floats, parameters: Parameters) -> Parameters:
    known = dict(recipe.known)
    whole = any(isinstance(v, int) for name, v in parameters.items() if name not in known)
    # The curvature tells the error only at a smooth peak, and the Laplace's has a corner.
    smooth = not (whole or recipe.form.ends or recipe.family == "laplace")
    errors = _by_curvature(recipe, x, parameters) if smooth and recipe.method != "moments" else None
    return errors or _by_bootstrap(recipe, len(x), parameters)


def _by_curvature(recipe: Recipe, x: Floats, parameters: Parameters) -> Parameters | None:
    """From the inverse of the observed information; None if the peak is too rough to measure."""
    evidence, axes = recipe.evidence(x), Axes.around(parameters, dict(recipe.known), x)
    peak, basis = np.zeros(len(axes.names)), np.eye(len(axes.names))

    def height(point: Floats) -> float:
        return evidence.log_likelihood(recipe.form, axes.parameters(point))

    # Each round turns and scales the axes until each is one independent standard error.
    for _ in range(3):
        _, information = derivatives(height, peak, height(peak), basis)
        if not np.isfinite(information).all():
            return None
        curvatures, directions = np.linalg.eigh(information)
        if not curvatures.all():
            return None
        basis = basis @ directions / np.sqrt(abs(curvatures))
    if not np.allclose(curvatures, 1, atol=0.05):
        return None
    ahead = [axes.parameters(PROBE * axis) for axis in basis.T]
    behind = [axes.parameters(-PROBE * axis) for axis in basis.T]
    return {
        name: math.hypot(*(a[name] - b[name] for a, b in zip(ahead, behind, strict=True)))
        / (2 * PROBE)
        for name in parameters
    }


def _by_bootstrap(recipe: Recipe, n: int, parameters: Parameters) -> Parameters:
    """The standard deviation of the same fit to samples from the fitted distribution."""
    sampler, rng = recipe.sampler(parameters), np.random.default_rng(SEED)
    refits = []
    for _ in range(max(FEWEST_REFITS, min(recipe.resamples, MOST_VALUES_DRAWN // n))):
        x = sampler.sample(n, rng).astype(float)
        with suppress(ValueError):
            refits.append(
                recipe.estimate(recipe.rounding.record(x) if recipe.rounding else x, parameters)
            )
    if len(refits) < 2:
        return dict.fromkeys(parameters, math.inf) | dict.fromkeys(dict(recipe.known), 0.0)
    return {name: float(np.std([refit[name] for refit in refits], ddof=1)) for name in parameters}
