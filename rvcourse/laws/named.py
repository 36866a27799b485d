"""The targets of the named samplers: frozen distributions of SciPy's."""

from typing import Any


def scipy_law(name: str, *arguments: Any, **keywords: Any) -> Any:
    from scipy import stats  # slow to load, and not needed for drawing

    from .mended import FAMILIES

    return FAMILIES.get(name, getattr(stats, name))(*arguments, **keywords)
