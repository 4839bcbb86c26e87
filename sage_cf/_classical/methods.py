"""The papers' methods, on a ``Real``. The caller has checked ``algorithm`` with ``names``.

A polynomial is its integer coefficients, constant first, and is square-free.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from sage_cf._classical.names import EXPANSION_METHODS, LLL
from sage_cf._classical.stepping import Steps
from sage_cf._core import classical
from sage_cf._core.definition import Definition
from sage_cf._core.errors import NotReal
from sage_cf._core.expansion import Expansion
from sage_cf._core.nodes import Node, Pair
from sage_cf._number.real import Real, built

Root = tuple[Sequence[int], Pair, Pair]


def _read_root(node: Node) -> Root:
    a, b, c, d, *coefficients = node.parameters
    return coefficients, (a, b), (c, d)


def _as_root(real: Real) -> Root:
    """Return what the papers start from: a polynomial, and an open interval that isolates the number."""
    if (last := real.definition.nodes[-1]).operation == "root":
        return _read_root(last)
    coefficients = real.integer_minimal_polynomial()
    return coefficients, *classical.interval_of(coefficients, real.handle)


def expand_number(real: Real, algorithm: str) -> Expansion:
    return classical.expand_one(algorithm, *_as_root(real))


def minimal_polynomial(real: Real, algorithm: str) -> list[int]:
    """Return the primitive minimal polynomial, with a positive leading coefficient."""
    if algorithm == LLL:
        return real.polynomial_by_lattice()
    return classical.eliminate(real.definition.number())


def sign(real: Real) -> int:
    """Return the sign of g(alpha). Any number but a field element is its own alpha, with g = x."""
    operation, operands, parameters = real.definition.nodes[-1]
    if operation == "polynomial":
        generator = real.definition.nodes[: operands[0] + 1]
        is_root = generator[-1].operation == "root"
        with suppress(NotReal):
            root = _read_root(generator[-1]) if is_root else _as_root(built(Definition(generator)))
            return classical.sign_at_root(*root, parameters[1:])
    return classical.sign_at_root(*_as_root(real), (0, 1))


def steps(real: Real, algorithm: str | None, count: int) -> Steps:
    """Run a method of expansion from the start, and return its first steps."""
    if algorithm is None:
        raise ValueError(
            "the default method has no successor polynomials to show; make the expansion with algorithm="
            + ", ".join(map(repr, EXPANSION_METHODS))
        )
    return Steps(classical.steps(algorithm, *_as_root(real), count))
