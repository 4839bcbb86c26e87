"""Starts Sage. Import this before anything from ``sage``, whose modules need a certain order."""

from __future__ import annotations

import importlib
import sys
from types import ModuleType

# A full Sage has the first; passagemath's smaller distributions have only the second.
_ENTRY_POINTS = ("sage.all", "sage.all__sagemath_symbolics")


def _start() -> ModuleType:
    for name in _ENTRY_POINTS:
        if name in sys.modules:
            return sys.modules[name]
    for name in _ENTRY_POINTS:
        try:
            return importlib.import_module(name)
        except ModuleNotFoundError as error:
            if error.name not in (name, "sage"):
                raise
    raise ModuleNotFoundError(
        "sage_cf needs SageMath, and this Python has none. Install it into the Python of your Sage, or "
        "add one with: pip install passagemath-symbolics passagemath-pari passagemath-plot passagemath-repl",
        name="sage",
    )


#: Sage's global names, such as ``ZZ``, ``AA`` and ``SR``.
sage = _start()
