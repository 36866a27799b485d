"""Two slow functions, made quick by starting from the nearest entry of a table.

A few multiplications then bridge the small step from that entry, to within rounding error.
"""

import math
from functools import cache
from typing import Any

import numpy as np
from numpy.lib.introspect import opt_func_info

from ..validation import TINY, Floats
from .elementwise import clamp, floor_index, look_up, redo

ANGLES = 2**12
PROBABILITIES = 2**17


@cache
def _numpy_tangent_is_quick() -> bool:
    """With AVX-512, NumPy computes eight tangents at once and needs no help."""
    kernel = opt_func_info("^tan$", "float64").get("tan", {}).get("dd", {}).get("current", "")
    return "AVX512" in kernel or "X86_V4" in kernel


@cache
def _tangents() -> Floats:
    half_turns = np.arange(ANGLES + 1) / ANGLES - 0.5
    # Near a pole, one over the tangent of the distance to it keeps more digits.
    to_pole = np.maximum(math.pi * (0.5 - np.abs(half_turns)), math.cos(math.pi / 2))
    steep = np.sign(half_turns) / np.tan(to_pole)
    return np.where(np.abs(half_turns) > 0.25, steep, np.tan(math.pi * half_turns))


def centred_tangent(u: Any) -> Any:
    """tan(π(u - 1/2)) for u in [0, 1], by tan(a + b) = (tan a + tan b)/(1 - tan a tan b)."""
    if _numpy_tangent_is_quick():
        return np.tan(math.pi * (u - 0.5))
    b = u * ANGLES
    nearest = floor_index(b + 0.5)
    b -= nearest
    b *= math.pi / ANGLES
    b += b * b * b * (1 / 3)  # tan b. Working in place keeps a block in the cache.
    tangent = look_up(_tangents(), nearest)
    denominator = 1 - tangent * b
    tangent += b
    tangent /= denominator
    return tangent


def _exact_normal_quantile(p: Any) -> Any:
    from scipy.special import ndtri

    return ndtri(clamp(p, TINY, 1 - 2**-53))


@cache
def _normal_quantiles() -> tuple[Floats, Floats]:
    """Each entry z, and how far z moves for a step of one entry: 1/φ(z), in table units."""
    z = _exact_normal_quantile((np.arange(PROBABILITIES + 1) / PROBABILITIES).clip(0.005, 0.995))
    return z, math.sqrt(2 * math.pi) * np.exp(z * z / 2) / PROBABILITIES


def normal_quantile(p: Any) -> Any:
    """The inverse of Φ, by its Taylor series z + d + z d²/2 + (1 + 2z²) d³/6, where d = Δp/φ(z)."""
    quantiles, slopes = _normal_quantiles()
    d = p * PROBABILITIES
    nearest = floor_index(d + 0.5)
    d -= nearest
    d *= look_up(slopes, nearest)
    z = look_up(quantiles, nearest)
    zd = z * d
    z += d * (1 + zd * (0.5 + zd * (1 / 3)) + d * d * (1 / 6))
    return redo(z, (p < 0.01) | (p > 0.99), _exact_normal_quantile, p)  # the tails bend too fast
