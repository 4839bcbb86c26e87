"""Small groups of nodes that several readers need."""

from __future__ import annotations

from sage_cf._core.integers import lowest_terms, multiply
from sage_cf._definition import Builder, Definition, extended


def add_negative(builder: Builder, x: int) -> int:
    return builder.add("product", [builder.add("rational", (), (-1, 1)), x])


def add_sine(builder: Builder, p: int, q: int) -> int:
    """Add sin(p pi/q)."""
    return builder.add("cos", (), lowest_terms(q - 2 * p, 2 * q))


def add_complex(builder: Builder, real: int, imaginary: int) -> int:
    unit = builder.add("power", [builder.add("rational", (), (-1, 1))], (1, 2))
    return builder.add("sum", [real, builder.add("product", [imaginary, unit])])


def add_root_of_unity(builder: Builder, p: int, q: int) -> int:
    """Add exp(i p pi/q), for p/q in lowest terms."""
    return add_complex(builder, builder.add("cos", (), (p, q)), add_sine(builder, p, q))


def mapped(definition: Definition, matrix: tuple[int, ...]) -> Definition:
    """Return the image under a homography. Repeated ones merge, so the definition does not grow."""
    a, b, c, d = matrix
    operation, operands, v = definition[-1]
    if operation == "rational":
        p, q = multiply(a, v[0]) + multiply(b, v[1]), multiply(c, v[0]) + multiply(d, v[1])
        return (("rational", (), lowest_terms(p, q)),)
    if operation == "homography" and operands == (len(definition) - 2,):
        definition = definition[:-1]
        rows, columns = ((a, b), (c, d)), (v[::2], v[1::2])
        a, b, c, d = (multiply(r[0], s[0]) + multiply(r[1], s[1]) for r in rows for s in columns)
    return definition if a == d != 0 and b == c == 0 else extended(definition, "homography", (a, b, c, d))
