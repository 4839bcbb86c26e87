from collections.abc import Iterable
from typing import TypeAlias

from sage_cf._core.expansion import Expansion
from sage_cf._core.number import Number

_Pair: TypeAlias = tuple[int, int]
_Matrix: TypeAlias = tuple[int, int, int, int]

# Unless said otherwise, a polynomial is nonzero and square-free, and (low, high) isolates a root of it.

def interval_of(coefficients: Iterable[int], number: Number) -> tuple[_Pair, _Pair]:
    """Return an open interval that isolates the number, which must be a root of the polynomial."""

def expand_one(name: str, coefficients: Iterable[int], low: _Pair, high: _Pair) -> Expansion: ...
def expand_all(name: str, coefficients: Iterable[int], count: int) -> list[Expansion]: ...
def steps(
    name: str, coefficients: Iterable[int], low: _Pair, high: _Pair, count: int
) -> list[tuple[int, list[int], bool, str]]:
    """Return rows (term, successor polynomial, reduced, rule). A last term has no successor."""

def half_plane_excess(coefficients: Iterable[int]) -> int:
    """Return the number of roots with a negative real part less the number with a positive one."""

def sign_at_root(coefficients: Iterable[int], low: _Pair, high: _Pair, element: Iterable[int]) -> int:
    """Return the sign of the polynomial ``element`` at the root. The interval must be open."""

def closed_formula(count: int) -> list[int]:
    """Return what Bombieri and van der Poorten's formula gives for the cube root of 2."""

def eliminate(x: Number) -> list[int]:
    """Return the minimal polynomial by Yuan's elimination, or raise ValueError if that does not apply."""

def tree(coefficients: Iterable[int], root_bounds: bool) -> list[tuple[int, list[int], _Matrix, int, int]]:
    """Return rows (place of the parent, polynomial, matrix, sign variations, level), parents first."""

def isolate(coefficients: Iterable[int], root_bounds: bool) -> list[tuple[_Pair, _Pair]]: ...
def bit_operations(coefficients: Iterable[int]) -> int: ...
def factor_matrix(entries: Iterable[int]) -> list[_Matrix]: ...
