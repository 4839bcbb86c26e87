"""Small groups of nodes that several readers need."""

from __future__ import annotations

from sage_cf._core import algebraic, folding
from sage_cf._core.integers import lowest_terms
from sage_cf._core.number import Number
from sage_cf._number.definition import Builder, Definition, extended, plain_rational, rational_definition
from sage_cf._number.faults import build


def add_negative(builder: Builder, x: int) -> int:
    return builder.add("product", [builder.add("rational", (), (-1, 1)), x])


def add_sine(builder: Builder, p: int, q: int) -> int:
    """Add sin(p pi/q)."""
    return builder.add("cos", (), lowest_terms(q - 2 * p, 2 * q))


def add_root_of_unity(builder: Builder, p: int, q: int) -> int:
    """Add exp(i p pi/q), for q > 0."""
    return builder.add("power", [builder.add("rational", (), (-1, 1))], lowest_terms(p, q))


def add_complex(builder: Builder, real: int, imaginary: int) -> int:
    return builder.add("sum", [real, builder.add("product", [imaginary, add_root_of_unity(builder, 1, 2)])])


def number_of(builder: Builder, x: int) -> Number:
    """Return the backend's number for a node. Raises ``NotReal``."""
    return build(builder.finish(x))


def sign_of(builder: Builder, x: int) -> int:
    """Return the sign of a node. Raises ``NotReal``."""
    return algebraic.sign(number_of(builder, x))


def mapped(definition: Definition, matrix: tuple[int, ...]) -> Definition:
    """Return the image under a homography. Repeated ones merge, so the definition does not grow."""
    last = definition[-1]
    if (value := plain_rational(last)) is not None:
        return rational_definition(folding.image(matrix, value))
    if last.operation == "homography" and last.operands == (len(definition) - 2,):
        definition, matrix = definition[:-1], folding.composition(matrix, last.parameters)
    a, b, c, d = matrix
    return definition if a == d != 0 and b == c == 0 else extended(definition, "homography", (a, b, c, d))
