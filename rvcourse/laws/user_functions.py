"""Calling a user's function on arrays, whether or not it was written for them."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..validation import refuse


class Vectorised:
    """``function`` applied to each element. Where its arithmetic fails, the result is NaN."""

    def __init__(self, function: Callable[..., Any], name: str) -> None:
        if not callable(function):
            refuse(name, function, "be a function of one number")
        self.function, self.name = function, name
        self.__name__ = getattr(function, "__name__", name)
        self.takes_arrays = True
        self._spot_checks_left = 32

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
            y = np.asarray(self.function(probe))
            if y.shape == probe.shape and y.dtype.kind in "iuf" and self._agrees(x, y):
                return y[: len(x)].astype(float, copy=False)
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
        except (ArithmeticError, LookupError):
            return math.nan
        except ValueError as error:
            if str(error).startswith(("math domain", "expected a", "factorial")):
                return math.nan
            raise
        if isinstance(y, complex):
            return math.nan
        if y is None or isinstance(y, str) or np.size(y) != 1:
            refuse(f"{self.name}({x:g})", y, "be one number")
        return float(np.asarray(y).item())


def vectorised(function: Callable[..., Any], name: str = "function") -> Vectorised:
    return function if isinstance(function, Vectorised) else Vectorised(function, name)
