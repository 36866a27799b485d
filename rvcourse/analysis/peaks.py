"""Finding the peak of a log-likelihood, in coordinates whose unit is about a standard error."""

from collections.abc import Callable
from itertools import combinations

import numpy as np
from scipy import optimize

from ..validation import Floats

Surface = Callable[[Floats], float]

PROBE = 0.02  # the step of the finite differences
NEAR_ENOUGH = 1e-4  # to the height of the peak
MOST_STEPS = 30


def peak_of(f: Surface, dimension: int, has_edges: bool) -> Floats:
    """Climb from 0. Newton's method is the quicker, but only a simplex copes with a corner."""
    point, arrived = _by_newton(f, np.zeros(dimension))
    for _ in range(0 if arrived else 1 + has_edges):  # a simplex can collapse against an edge
        simplex = np.vstack([point, point + np.eye(dimension)])
        options = {"initial_simplex": simplex, "xatol": 1e-2, "fatol": NEAR_ENOUGH}
        point = optimize.minimize(lambda p: -f(p), point, method="Nelder-Mead", options=options).x
    return point


def _by_newton(f: Surface, point: Floats) -> tuple[Floats, bool]:
    """The highest point that was reached, and whether it is the peak."""
    basis, height = np.eye(len(point)), f(point)
    for _ in range(MOST_STEPS):
        slopes, information = derivatives(f, point, height, basis)
        if not np.isfinite(information).all():
            break
        curvatures, directions = np.linalg.eigh(information)
        if not curvatures.all():
            break
        # On these axes every curvature is 1, so that Newton's step is the slope itself.
        turn = directions / np.sqrt(abs(curvatures))
        basis, slopes = basis @ turn, slopes @ turn
        if slopes @ slopes / 2 < NEAR_ENOUGH and curvatures.min() > 0:
            last = point + basis @ slopes
            return (last if f(last) > height else point), True
        for share in 1, 1 / 4, 1 / 16, 1 / 64:
            ahead = point + share * basis @ slopes
            if (higher := f(ahead)) > height:
                point, height = ahead, higher
                break
        else:
            break
    return point, False


def derivatives(f: Surface, point: Floats, height: float, basis: Floats) -> tuple[Floats, Floats]:
    """The slopes of f and minus its second derivatives, along the columns of ``basis``."""
    steps = PROBE * basis.T
    ahead, behind = np.array([[f(point + step), f(point - step)] for step in steps]).T
    with np.errstate(invalid="ignore"):
        falls = np.diag(2 * height - ahead - behind)
        for i, j in combinations(range(len(steps)), 2):
            both = 2 * height - f(point + steps[i] + steps[j]) - f(point - steps[i] - steps[j])
            falls[i, j] = falls[j, i] = (both - falls[i, i] - falls[j, j]) / 2
        return (ahead - behind) / (2 * PROBE), falls / PROBE**2
