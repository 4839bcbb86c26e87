"""Sage's rationals as Python ints."""

from __future__ import annotations

from typing import Any

from sage_cf._sage import sage


def pair(x: Any) -> tuple[int, int]:
    return int(x.numerator()), int(x.denominator())


def cleared(coefficients: list[Any]) -> tuple[int, list[int]]:
    """Return the least common denominator of Sage rationals, and their numerators over it."""
    denominator = sage.ZZ(1)
    for c in coefficients:
        denominator = denominator.lcm(c.denominator())
    return int(denominator), [int((c * denominator).numerator()) for c in coefficients]
