"""Running means and variances, a block at a time."""

import math

import numpy as np

from ..validation import Floats


class Moments:
    """The means and centred sums of products of one or more series.

    Sums are centred block by block, since the sum of squares less the squared sum loses every
    digit when the values are nearly equal. They are kept in units of each series' largest value,
    so that the squares of a tiny probability do not underflow.
    """

    def __init__(self, series: int = 1) -> None:
        self.count = 0
        self.means = np.zeros(series)
        self.units = np.full(series, np.finfo(float).tiny)
        self.products = np.zeros((series, series))

    def add(self, *series: Floats) -> None:
        block = np.array(series)
        added, total = block.shape[1], self.count + block.shape[1]
        largest = np.maximum(abs(block).max(axis=1), self.units)
        units = np.ldexp(1.0, np.frexp(largest)[1] - 1)  # powers of two divide exactly
        block /= units[:, None]
        block_means = block.mean(axis=1)
        block -= block_means[:, None]
        shift = block_means - self.means / units
        self.products *= np.outer(self.units / units, self.units / units)
        self.products += np.einsum("in,jn->ij", block, block)
        self.products += np.outer(shift, shift) * (self.count * added / total)
        self.means += shift * (added / total) * units
        self.count, self.units = total, units

    @property
    def mean(self) -> float:
        return float(self.means[0])

    @property
    def stderr(self) -> float:
        """s / sqrt(n), for the first series."""
        variance = self.products[0, 0] / (self.count - 1)
        return float(self.units[0]) * math.sqrt(variance / self.count)

    @property
    def slope(self) -> float:
        """The least-squares slope of the first series on the second."""
        if self.products[1, 1] <= 1e-28 * self.count:  # the second is constant
            return 0.0
        return float(self.products[0, 1] / self.products[1, 1] * self.units[0] / self.units[1])

    def regression_at(self, x: float) -> tuple[float, float]:
        """The height of the least-squares line at x, and its standard error."""
        if not self.slope:
            return self.mean, self.stderr
        (syy, sxy), (_, sxx) = self.products
        residual_variance = max(0.0, syy - sxy**2 / sxx) / (self.count - 2)
        leverage = 1 / self.count + ((x - self.means[1]) / self.units[1]) ** 2 / sxx
        height = self.mean - self.slope * (self.means[1] - x)
        return float(height), float(self.units[0] * math.sqrt(residual_variance * leverage))
