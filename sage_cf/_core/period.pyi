"""The coefficients (c, b, a) stand for the irrational (-b + sqrt(b^2 - 4ac)) / 2a."""

from collections.abc import Sequence

from sage_cf._core.expansion import Expansion

def measure_period(coefficients: Sequence[int], limit: int) -> tuple[int, int] | None:
    """Return the lengths of preperiod and period, or None if their sum is over ``limit``."""

def measure_preperiod(coefficients: Sequence[int]) -> int: ...
def expand_quadratic(coefficients: Sequence[int]) -> Expansion:
    """Return the expansion by Lagrange's recurrence."""
