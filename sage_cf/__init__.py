"""Proved continued fractions of real algebraic numbers and constants, for SageMath."""

from __future__ import annotations

import importlib

from sage_cf._core.task import Job as _Job

# The default settings, the progress bar among them, are in force from here on.
from sage_cf.settings import options

__version__ = "1.2.0"

# The other public names are imported on first use, so that the command line can answer without Sage.
_HOMES = {
    "AlgebraicContinuedFraction": "expansion",
    "ProvedContinuedFraction": "expansion",
    "continued_fraction": "expand",
    "shared_terms": "expand",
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
    "accelerate_qqbar": "switch",
    "UnprovedWarning": "_support.errors",
    "load_expansion": "saved",
    "survey": "surveys",
    "solve_pell": "diophantine",
    "solve_thue": "diophantine",
    "logarithmic_height": "diophantine",
    "matveev_bound": "diophantine",
    "log_bound": "diophantine",
    "baker_davenport": "diophantine",
    "lattice_reduction": "diophantine",
}

# Pickles call these by name, so none may ever go. See _support/pickling.py.
_RESTORERS = {
    "_restore_formula": "_support.table",
    "_restore_table": "_support.table",
    "_restore_step": "_classical.stepping",
    "_restore_steps": "_classical.stepping",
    "_restore_roots": "_roots.table",
    "_restore_statistics": "_statistics.report",
    "_restore_row": "_survey.rows",
    "_restore_survey": "_survey.rows",
    "_restore_reduced_bound": "_diophantine.results",
    "_restore_reduced_bounds": "_diophantine.results",
    "_restore_tree": "cf_tree",
    "_restore_tree_node": "cf_tree",
    "_restore_difference": "papers._report",
    "_restore_report": "papers._report",
    "_restore_cost_plot": "papers._quintic_law",
}

__all__ = [*_HOMES, "options", "papers"]


def __getattr__(name: str) -> object:
    if name == "papers":
        return importlib.import_module(f"{__name__}.papers")
    home = _HOMES.get(name) or _RESTORERS.get(name)
    if home is None:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    with _Job():  # some modules make objects of Sage
        value = globals()[name] = getattr(importlib.import_module(f"{__name__}.{home}"), name)
    return value


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
