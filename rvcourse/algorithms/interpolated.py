"""Inversion by interpolation (lesson 02), for a cdf F whose inverse has no formula.

Points (x, F(x)) are easy to find, and read backwards they are points of the inverse. So cut the
range of x into cells, each so narrow that a cubic through four such points is as good as the
inverse itself. After that, a value costs no call of F at all.

>>> import rvcourse as rv
>>> table = cubic_table(lambda x: x * x, knots=[0, 1])
>>> round(inversion_by_table(rv.Replay([0.49]), table), 8)
0.7
"""

from bisect import bisect_left
from collections.abc import Callable
from itertools import pairwise
from math import ulp

from .source import Source

Cdf = Callable[[float], float]
Points = list[tuple[float, float]]


def cubic_table(cdf: Cdf, knots: list[float]) -> list[Points]:
    """The cells from the first knot to the last, each as its points (F(x), x)."""
    return [cell for a, b in pairwise(knots) for cell in cells_between(cdf, a, b)]


def cells_between(cdf: Cdf, a: float, b: float) -> list[Points]:
    """One cell from a to b if its cubic is good enough, or else the cells of each half."""
    points = [(cdf(x), x) for x in (a, a + (b - a) / 4, a + 0.75 * (b - a), b)]
    middle = (a + b) / 2
    if is_good(cdf, points):
        return [points]
    if points[3][0] - points[0][0] <= 1e-10 or middle in (a, b):
        return [points[3:]]  # next to no probability, or a jump of F: b serves for all of it
    return cells_between(cdf, a, middle) + cells_between(cdf, middle, b)


def is_good(cdf: Cdf, points: Points) -> bool:
    """Try the cubic at nine values of U. At each, F(X) must come back to U."""
    if not all(u < next_u for (u, _), (next_u, _) in pairwise(points)):
        return False
    (bottom, a), (top, b) = points[0], points[3]
    one_float = ulp(max(-a, b)) * (top - bottom) / (b - a)  # F cannot move by less than this
    allowed = max(min(4e-11, 1e-4 * (top - bottom)), 0.75 * one_float)
    for share in 0.5, 0.03, 0.11, 0.19, 0.37, 0.63, 0.81, 0.89, 0.97:
        u = top - share * (top - bottom)
        x = through(points, u)
        if not (a <= x <= b and abs(cdf(x) - u) <= allowed):
            return False
    return True


def through(points: Points, u: float) -> float:
    """The polynomial through the points, at u, by Lagrange's formula."""
    _, b = points[-1]
    total = 0.0
    for u_i, x_i in points:
        term = x_i - b  # measured from b, which keeps more digits
        for u_j, _ in points:
            if u_j != u_i:
                term *= (u - u_j) / (u_i - u_j)
        total += term
    return b + total


def inversion_by_table(rng: Source, table: list[Points]) -> float:
    """Find the first cell whose F(b) reaches U, and read X from its cubic."""
    u = rng.random()
    i = bisect_left(table, u, key=lambda points: points[-1][0])
    return through(table[i], u)
