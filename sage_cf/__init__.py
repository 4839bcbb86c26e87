"""Proved continued fractions of real algebraic numbers, for SageMath."""

from __future__ import annotations

import importlib

__version__ = "1.0.0"

# Each public name is imported on first use, so that the command line can answer without Sage.
_HOMES = {
    "AlgebraicContinuedFraction": "expansion",
    "continued_fraction": "expand",
    "expand_root": "roots",
    "expand_roots": "roots",
    "isolate_real_roots": "roots",
    "count_real_roots": "roots",
    "isolation_tree": "cf_tree",
    "minimal_polynomial": "polynomials",
    "sign": "order",
    "signs": "order",
    "floor": "order",
    "ceil": "order",
    "compare": "order",
    "load_expansion": "saved",
    "survey": "surveys",
    "options": "settings",
}

__all__ = [*_HOMES, "papers"]


def __getattr__(name: str) -> object:
    if name == "papers":
        return importlib.import_module(f"{__name__}.papers")
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    value = globals()[name] = getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
    return value


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
