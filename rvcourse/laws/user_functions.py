"""Calling a user's function on arrays, whether or not it was written for them."""

import copy
import math
import sys
from collections.abc import Callable
from typing import Any

import numpy as np

from ..validation import Floats, refuse

SPOT_CHECKS = 32


class Vectorised:
    """``function`` applied to each element. Where its arithmetic fails, the result is NaN."""

    _ends: tuple[float, ...] = ()

    def __init__(self, function: Callable[..., Any], name: str) -> None:
        function = _from_sympy(function, name)
        if not callable(function):
            refuse(name, function, "be a function of one number, such as lambda x: 2 * x")
        self.function, self.name = function, name
        self.__name__ = getattr(function, "__name__", name)
        self.takes_arrays = True
        self._spot_checks_left = SPOT_CHECKS

    def between(self, low: float, high: float) -> "Vectorised":
        """The same, but NaN at an end where it raises or gives None, as after ``if x < high``."""
        limited = copy.copy(self)
        limited._ends = low, high
        return limited

    def __call__(self, x: Any) -> Any:
        x = np.asarray(x)
        with np.errstate(all="ignore"):
            y = self._on_array(x.ravel()) if self.takes_arrays and x.size else None
            if y is None:
                y = np.array([self._on_number(number) for number in x.ravel().tolist()])
        return y.reshape(x.shape)[()]

    def _on_array(self, x: Any) -> Any:
        # An array of one would slip through `if` and `math.exp`, and hide what the function is.
        probe = (x if len(x) > 1 else x.repeat(2)).astype(float)
        try:
            y = np.asanyarray(self.function(probe))
            if y.shape == probe.shape and y.dtype.kind in "iufc":
                y = _real_parts(y)
                if self._agrees(x, y):
                    return y[: len(x)]
        except ArithmeticError:  # SciPy's beta.pdf fails a whole array for one tiny number in it
            if self._spot_checks_left < SPOT_CHECKS:
                halves = np.array_split(x, 2)
                return np.concatenate([self(half) for half in halves]) if len(x) > 1 else None
        except Exception:  # a real fault is raised again, more clearly, on single numbers
            pass
        self.takes_arrays = False
        return None

    def _agrees(self, x: Any, y: Any) -> bool:
        """Some formulas change meaning on arrays: there (x > 0) + (x > 1) is a logical or."""
        if self._spot_checks_left <= 0:
            return True
        places = np.unique(np.linspace(0, len(x) - 1, 16).astype(int))
        self._spot_checks_left -= len(places)
        try:
            singly = np.array([self._on_number(number) for number in x[places].tolist()])
        except Exception:  # written for arrays only
            return True
        known = np.isfinite(singly)
        return np.allclose(y[places][known], singly[known], rtol=1e-6, atol=1e-12)

    def _on_number(self, x: float) -> float:
        try:
            y = self.function(x)
        except Exception as error:
            if x in self._ends or _is_outside_domain(error):
                return math.nan
            raise
        if y is None and x in self._ends:
            return math.nan
        return float(y) if isinstance(y, float) else self._as_float(x, y)

    def _as_float(self, x: float, y: Any) -> float:
        """Any kind of number, bare or as the one item of an array or a Series."""
        try:
            if not isinstance(y, int | complex):
                y = math.nan if np.ma.is_masked(y) else np.asarray(y).item()
            number = complex(y + 0)  # the sum keeps text from being read as a number
        except ArithmeticError:
            return math.nan
        except (TypeError, ValueError):
            refuse(f"{self.name}({x:g})", y, "be one number")
        return number.real if _is_real(number) else math.nan


def _is_outside_domain(error: Exception) -> bool:
    if isinstance(error, ValueError):  # the math module's words, which vary with Python's version
        return str(error).startswith(("math domain", "expected a", "factorial"))
    return isinstance(error, ArithmeticError | LookupError)


def _is_real(y: Any) -> Any:
    """A formula that passes through complex numbers may keep an imaginary rounding error."""
    return abs(y.imag) <= 1e-9 * abs(y.real) + 1e-14


def _real_parts(y: Any) -> Floats:
    if np.ma.isMaskedArray(y):
        y = np.where(np.ma.getmaskarray(y), np.nan, y.data)
    if y.dtype.kind == "c":
        y = np.where(_is_real(y), y.real, np.nan)
    return np.require(y, float, ["WRITEABLE", "ENSUREARRAY"])


def _from_sympy(given: Any, name: str) -> Any:
    """A SymPy expression as a function. Whoever has one has already imported SymPy."""
    sympy = sys.modules.get("sympy")
    if sympy is None or not isinstance(given, sympy.Expr | sympy.Poly):
        return given
    formula = given.expr if isinstance(given, sympy.Lambda | sympy.Poly) else given
    unknowns = formula.free_symbols | formula.atoms(sympy.core.function.AppliedUndef)
    if len(unknowns) > 1:
        raise ValueError(
            f"{name} must have one unknown, but this SymPy expression has "
            f"{', '.join(sorted(map(str, unknowns)))}. Give the others their values with .subs, "
            "or make a function of one number with sympy.lambdify."
        )
    function = sympy.lambdify(list(unknowns) or [sympy.Dummy()], formula.doit())
    function.__name__ = "expression"
    return function


def vectorised(function: Callable[..., Any], name: str = "function") -> Vectorised:
    return function if isinstance(function, Vectorised) else Vectorised(function, name)
