"""Calling a user's integrand on many points, however it was written.

What the function returns for one point defines it. It is given whole arrays, which is far
quicker, only after it has been seen to return the same values that way.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from ..laws.user_functions import vectorised
from ..validation import Floats, refuse
from .far_out import dies_away, is_out_of_range, only_overflowed

Call = Callable[[Any, Floats], Any]

CHECKED = 16
CHECKED_IF_FLAT = 1024
REWRITE = (
    " If the integral exists, rewrite the formula so that no part of it overflows or is divided"
    " by 0, such as exp(a - b) in place of exp(a) / exp(b)."
)
CHECK_DOMAIN = (
    " A logarithm or a root is not defined there, so check the limits. If it is p * log(p) at"
    " p = 0, write scipy.special.xlogy(p, p)."
)

# Ways to pass one point, and to pass an array with a point in each row.
ONE_NUMBER: list[Call] = [lambda g, point: g(point.item()), lambda g, point: g(point.copy())]
ONE_POINT: list[Call] = [
    lambda g, point: g(point.copy()),
    lambda g, point: g(*point.tolist()),
    lambda g, point: g(*point[:, None].copy()),
    lambda g, point: g(point[None, :].copy()),
    lambda g, point: g(point[:, None].copy()),
]
MANY_POINTS: list[Call] = [
    lambda g, points: g(*points.T.copy()),
    lambda g, points: g(points.T.copy()),
    lambda g, points: g(points.copy()),
]


class _Unmixed(np.ndarray[Any, Any]):
    """An array that refuses to be boiled down to one number, which would mix different points.

    Comparing values cannot be relied on to catch ``x[0] * (np.sum(x**2) < 1)``, since the
    condition may hold at none of the points compared.
    """

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: Any = False) -> Any:
        if array.ndim == 0:
            raise TypeError("the function mixes points")
        return array.view(_Unmixed)

    def __array_function__(self, function: Any, types: Any, args: Any, kwargs: Any) -> Any:
        result = super().__array_function__(function, types, args, kwargs)
        if isinstance(result, np.floating):
            raise TypeError("the function mixes points")
        return result.view(_Unmixed) if isinstance(result, np.ndarray) else result


def _real_values(result: Any, count: int) -> Floats:
    values = np.asarray(result)
    if np.ma.is_masked(result):
        values = np.where(result.mask, np.nan, values)
    if values.dtype.kind == "c":
        if np.nan_to_num(values.imag).any():
            raise ValueError(
                f"it returned {result!r:.60}, which is not a real number. "
                "Integrate its .real and its .imag separately"
            )
        values = values.real
    if result is None or values.dtype.kind not in "biufO" or values.size != count:
        raise ValueError(f"it returned {result!r:.60}, which is not one real number")
    return values.astype(float).reshape(count)


class Integrand:
    """A user's function as a map from rows of coordinates to finite values."""

    def __init__(self, name: str, function: Any, *, box: bool) -> None:
        if box and not callable(function):
            refuse(name, function, "be a function. For SymPy, use sympy.lambdify([x, y], formula)")
        self.name = name
        self.function = function if box else vectorised(function, name).function
        self._peak, self._height = np.empty(0), -1.0  # where |g| was largest so far, and its value
        self._ways = ONE_POINT if box else ONE_NUMBER
        self._call_one: Call | None = None
        self._call_many: Call | None = None
        self._tried_many = False

    def __call__(self, points: Floats) -> Floats:
        with np.errstate(all="ignore"):
            values = self._unchecked(points)
            failed = ~np.isfinite(values)
            sizes = np.where(failed, -1.0, abs(values))
            if sizes.max() > self._height:
                self._peak, self._height = points[sizes.argmax()], sizes.max()
            if failed.any():
                self._excuse(points[failed], values[failed])
        return np.where(failed, 0.0, values)

    def _excuse(self, points: Floats, values: Floats) -> None:
        """Raise an error, unless these values only overflowed where the function has died away."""
        overflowed = only_overflowed(self._unchecked, points)
        has_peak = self._height >= 0
        if overflowed and has_peak and dies_away(self._unchecked, self._peak, self._height, points):
            return
        worst = np.isinf(values).argmax()
        point, value = points[worst], values[worst]
        advice = REWRITE if overflowed or np.isinf(value) else ""
        try:
            self._at(point)
        except ArithmeticError as error:
            raise self._failure(point, error, advice) from error
        except ValueError as error:
            raise self._failure(point, error, CHECK_DOMAIN) from error
        raise ValueError(
            f"{self.name} is {value} at {place(point)}: it must be finite wherever it is "
            f"sampled.{advice}"
        )

    def _failure(self, point: Floats, error: Exception, advice: str = "") -> ValueError:
        return ValueError(
            f"{self.name} failed at {place(point)}: {str(error).rstrip('.')}.{advice}"
        )

    def _unchecked(self, points: Floats) -> Floats:
        values = self._all_at_once(points)
        return self._one_by_one(points) if values is None else values

    def _all_at_once(self, points: Floats) -> Floats | None:
        if self._call_many is not None:
            try:
                return _real_values(self._call_many(self.function, points), len(points))
            except Exception:
                return None  # going one by one finds the point at fault
        if self._tried_many or len(points) <= max(CHECKED, points.shape[1]):
            return None
        self._tried_many = True
        for call in MANY_POINTS:
            try:
                values = _real_values(call(self.function, points.view(_Unmixed)), len(points))
            except Exception:
                continue
            if self._agrees(points, values):
                self._call_many = call
                return values
        return None

    def _agrees(self, points: Floats, values: Floats) -> bool:
        count = CHECKED_IF_FLAT if values.min() == values.max() else CHECKED
        spread = np.linspace(0, len(points) - 1, count).astype(int)
        rows = np.union1d(spread, [values.argmin(), values.argmax()])
        singly = self._one_by_one(points[rows])
        slack = 1e-12 * np.median(abs(np.nan_to_num(singly, posinf=0, neginf=0)))
        return bool(np.allclose(values[rows], singly, rtol=1e-9, atol=slack, equal_nan=True))

    def _one_by_one(self, points: Floats) -> Floats:
        values = np.empty(len(points))
        for row, point in enumerate(points):
            try:
                result = self._at(point)
                values[row] = (
                    result if isinstance(result, float | int) else _real_values(result, 1)[0]
                )
            except Exception as error:
                if not is_out_of_range(error):
                    raise self._failure(point, error) from error
                values[row] = np.multiply(np.inf, 0)  # the NaN of an overflow, as NumPy reports it
        return values

    def _at(self, point: Floats) -> Any:
        try:
            return (self._call_one or self._first_call)(self.function, point)
        except ArithmeticError:
            # Python's floats stop at 2.0**5000; NumPy's go on, and 1 / 2**x comes out as 0.
            with suppress(Exception):
                return self.function(*point)
            raise

    def _first_call(self, function: Any, point: Floats) -> float:
        """Find the way in which the function takes a point."""
        errors = []
        for call in self._ways:
            try:
                value = _real_values(call(function, point), 1)
            except Exception as error:
                if is_out_of_range(error):
                    raise
                errors.append(error)
            else:
                self._call_one = call
                return float(value[0])
        # A wrong number of arguments says less than an error from inside the function.
        raise next((error for error in errors if "argument" not in str(error)), errors[0])


def place(point: Floats) -> str:
    coordinates = ", ".join(f"{x:.6g}" for x in point)
    return f"x={coordinates}" if len(point) == 1 else f"({coordinates})"
