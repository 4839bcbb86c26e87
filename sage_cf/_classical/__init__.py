"""The papers' methods, as the public functions call them for ``algorithm=``.

A polynomial is its integer coefficients, constant first, and is square-free. A rational is a pair.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from sage_cf._classical.names import EXPANSION_METHODS, check_algorithm
from sage_cf._core import classical
from sage_cf._core.expansion import Expansion

if TYPE_CHECKING:
    from sage_cf._classical.stepping import Steps
    from sage_cf._definition import Node
    from sage_cf._number import Real

__all__ = [
    "check_algorithm",
    "expand_all_roots",
    "expand_isolated_root",
    "expand_number",
    "isolate",
    "minimal_polynomial",
    "sign",
    "steps",
]

Pair = tuple[int, int]
Root = tuple[Sequence[int], Pair, Pair]

# No machine holds this many terms, so a larger count means the same.
_MOST_TERMS = 2**62


def _read_root(node: Node) -> Root:
    a, b, c, d, *coefficients = node[2]
    return coefficients, (a, b), (c, d)


def _as_root(real: Real) -> Root:
    """Return what the papers start from: a polynomial, and an open interval that isolates the number."""
    if real.definition[-1][0] == "root":
        return _read_root(real.definition[-1])
    coefficients = real.integer_minimal_polynomial()
    return coefficients, *classical.interval_of(coefficients, real.handle)


def expand_number(real: Real, algorithm: str) -> Expansion:
    check_algorithm(algorithm, "continued_fraction")
    return classical.expand_one(algorithm, *_as_root(real))


def expand_isolated_root(coefficients: Sequence[int], low: Pair, high: Pair, algorithm: str) -> Expansion:
    check_algorithm(algorithm, "expand_root")
    return classical.expand_one(algorithm, coefficients, low, high)


def expand_all_roots(coefficients: Sequence[int], terms: int, algorithm: str) -> list[Expansion]:
    check_algorithm(algorithm, "expand_roots")
    return classical.expand_all(algorithm, coefficients, min(terms, _MOST_TERMS))


def isolate(coefficients: Sequence[int], algorithm: str) -> list[tuple[Pair, Pair]]:
    check_algorithm(algorithm, "isolate_real_roots")
    return classical.isolate(coefficients, False)


def minimal_polynomial(real: Real, algorithm: str) -> list[int]:
    """Return the primitive minimal polynomial, with a positive leading coefficient."""
    from sage_cf._classical.radicals import minimal_polynomial_by_elimination

    check_algorithm(algorithm, "minimal_polynomial")
    return minimal_polynomial_by_elimination(real.definition)


def sign(real: Real, algorithm: str) -> int:
    """Return the sign of g(alpha). Any number but a field element is its own alpha, with g = x."""
    from sage_cf._number import from_definition

    check_algorithm(algorithm, "sign")
    operation, operands, parameters = real.definition[-1]
    if operation != "polynomial":
        return classical.sign_at_root(*_as_root(real), (0, 1))
    generator = real.definition[: operands[0] + 1]
    root = _read_root(generator[-1]) if generator[-1][0] == "root" else _as_root(from_definition(generator))
    return classical.sign_at_root(*root, parameters[1:])


def steps(cf: Any, count: int) -> Steps:
    """Run the method of an expansion again from the start, and return its first steps."""
    from sage_cf._classical.stepping import Steps
    from sage_cf._expansion.integers import read_index

    count = min(read_index(count, "the number of steps"), _MOST_TERMS)
    if cf._algorithm is None:
        raise ValueError(
            "the default method has no successor polynomials to show; make the expansion with algorithm="
            + ", ".join(map(repr, EXPANSION_METHODS))
        )
    return Steps(classical.steps(cf._algorithm, *_as_root(cf._real), count))
