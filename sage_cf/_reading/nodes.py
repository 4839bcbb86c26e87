"""Small groups of nodes that several readers need."""

from __future__ import annotations

from sage_cf._core.integers import lowest_terms
from sage_cf._definition import Builder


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
