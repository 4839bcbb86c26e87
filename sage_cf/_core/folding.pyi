"""A rational is a pair in lowest terms."""

from collections.abc import Collection, Sequence
from typing import TypeAlias

_Pair: TypeAlias = tuple[int, int]

def total(terms: Sequence[_Pair]) -> _Pair: ...
def cleared(pairs: Sequence[_Pair]) -> tuple[int, list[int]]:
    """Return the least common denominator, and the numerators over it."""

def power(base: _Pair, exponent: _Pair) -> _Pair | None:
    """Return the power if the exponent is an integer, or the base is 0 or 1."""

def over_coprime_base(integers: Collection[int]) -> dict[int, list[tuple[int, int]]]:
    """Return each positive integer as pairs of a factor and its exponent. Unequal factors are coprime."""
