"""What statistics, saved runs and surveys share: a count of terms, and the way to stream them."""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING, Any

from sage_cf._core.runs import Run

if TYPE_CHECKING:
    from sage_cf.expansion import AlgebraicContinuedFraction

#: The most memory that a run is meant to take.
BYTES_PER_TERM = 14

#: No machine computes this many terms, so a larger count means the same.
_MOST_TERMS = 2**62


def read_stop(value: Any) -> int:
    if not hasattr(value, "__index__"):
        raise TypeError(f"the number of terms must be an integer, not {type(value).__name__}")
    if operator.index(value) < 0:
        raise ValueError("the number of terms must not be negative")
    return min(operator.index(value), _MOST_TERMS)


def run_of(expansion: AlgebraicContinuedFraction) -> Run:
    """Return the stream of an expansion's terms. A paper's method is never replaced by the default."""
    return Run(expansion._real.handle, expansion._engine, expansion._algorithm is not None)
