"""The spectral test (Knuth, The Art of Computer Programming, vol. 2, section 3.3.4).

Successive outputs (u1, ..., ut) lie on parallel planes with normal h whenever
h1 + h2 a + ... + ht a^(t-1) = 0 mod m. Such h form a lattice. Its shortest vector, of length nu,
belongs to the family of planes with the widest gap, 1/nu.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from ..display import ShownAsTable, Table
from ..validation import integer, refuse

Vector = list[int]


@dataclass(frozen=True, repr=False)
class SpectralTest(ShownAsTable):
    """For each dimension: the shortest normal vector, and its exact squared length."""

    dimensions: list[int]
    normals: list[tuple[int, ...]]
    nu_squared: list[int]

    @property
    def gaps(self) -> list[float]:
        """The distance between neighbouring planes."""
        return [math.exp(-math.log(square) / 2) for square in self.nu_squared]

    def _table(self) -> Table:
        columns: dict[str, Iterable[object]] = {
            "dimension": self.dimensions,
            "ν²": self.nu_squared,
            "gap 1/ν": self.gaps,
            "normal h": [str(normal) for normal in self.normals],
        }
        return Table(columns, digits=3)


def spectral_test(a: int, m: int, dimensions: int | Iterable[int] = range(2, 7)) -> SpectralTest:
    """Find the widest gaps between the planes of multiplier a, in dimensions from 2 to 8.

    >>> spectral_test(a=65539, m=2**31, dimensions=[3]).normals
    [(9, -6, 1)]
    """
    m, a = integer("m", m, least=2), integer("a", a, least=1)
    asked = dimensions if isinstance(dimensions, Iterable) else [dimensions]
    checked = [integer("dimensions", t, least=2, most=8) for t in asked]
    if not checked:
        refuse("dimensions", dimensions, "name at least one dimension")
    normals = [tuple(_shortest(_reduced(_lattice(a, m, t)))) for t in checked]
    return SpectralTest(checked, normals, [sum(h * h for h in normal) for normal in normals])


def _lattice(a: int, m: int, t: int) -> list[Vector]:
    rows = [[-pow(a, i, m)] + [int(i == j) for j in range(1, t)] for i in range(1, t)]
    return [[m] + [0] * (t - 1), *rows]


def _orthogonalised(basis: list[Vector]) -> tuple[list[list[Fraction]], list[Fraction]]:
    """Gram-Schmidt in fractions: each vector's shares of the earlier ones, and what is left."""
    shares: list[list[Fraction]] = []
    squares: list[Fraction] = []
    for i, vector in enumerate(basis):
        row: list[Fraction] = []
        shares.append(row)
        for j in range(i + 1):
            dot = Fraction(sum(x * y for x, y in zip(vector, basis[j], strict=True)))
            dot -= sum(row[k] * shares[j][k] * squares[k] for k in range(j))
            if j < i:
                row.append(dot / squares[j])
            else:
                squares.append(dot)
    return shares, squares


def _reduced(basis: list[Vector]) -> list[Vector]:
    """Lenstra-Lenstra-Lovasz reduction: the same lattice from short, nearly square vectors."""
    k = 1
    while k < len(basis):
        shares, squares = _orthogonalised(basis[: k + 1])
        for j in reversed(range(k)):
            times = round(shares[k][j])
            basis[k] = [x - times * y for x, y in zip(basis[k], basis[j], strict=True)]
            for i, share in enumerate([*shares[j], Fraction(1)]):
                shares[k][i] -= times * share
        if squares[k] >= (Fraction(3, 4) - shares[k][k - 1] ** 2) * squares[k - 1]:
            k += 1
        else:
            basis[k - 1], basis[k] = basis[k], basis[k - 1]
            k = max(k - 1, 1)
    return basis


def _shortest(basis: list[Vector]) -> Vector:
    """Try every whole combination of the basis that could still beat the best so far."""
    shares, squares = _orthogonalised(basis)
    best, best_square = basis[0], squares[0]

    def search(level: int, chosen: dict[int, int], square: Fraction) -> None:
        nonlocal best, best_square
        if level < 0:
            if square > 0:
                best = [sum(n * basis[i][j] for i, n in chosen.items()) for j in range(len(basis))]
                best_square = square
            return
        centre = -sum(n * shares[i][level] for i, n in chosen.items())
        reach = math.isqrt(int((best_square - square) / squares[level])) + 1
        for n in range(round(centre) - reach, round(centre) + reach + 1):
            longer = square + (n - centre) ** 2 * squares[level]
            if longer < best_square:
                search(level - 1, {**chosen, level: n}, longer)

    search(len(basis) - 1, {}, Fraction(0))
    return best if next(h for h in best if h) > 0 else [-h for h in best]
