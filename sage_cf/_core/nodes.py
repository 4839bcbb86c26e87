"""The nodes of a definition, as Python sees them. docs/file-format.md says what each operation means."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple, NoReturn, cast, get_args

Algebraic = Literal[
    "rational",
    "root",
    "sum",
    "product",
    "power",
    "real_root",
    "abs",
    "cos",
    "polynomial",
    "homography",
    "conjugate",
    "real_part",
    "imaginary_part",
    "disc_root",
]

#: The functions that came with version 3 of the file format.
LaterFunction = Literal[
    "erf", "erfc", "lambert_w", "Ei", "psi", "polylog", "hurwitz_zeta",
    "bessel_J", "bessel_Y", "bessel_I", "bessel_K",
]  # fmt: skip

#: These make a number a constant.
Function = Literal[
    LaterFunction,
    "pi", "euler_gamma", "catalan",
    "exp", "log", "gamma", "zeta",
    "sin", "cosine", "tan", "arcsin", "arccos", "arctan", "arctan2",
    "sinh", "cosh", "tanh", "arcsinh", "arccosh", "arctanh",
]  # fmt: skip

Operation = Literal[Algebraic, Function]
FUNCTIONS = frozenset(get_args(Function))
PARTS: tuple[Operation, ...] = ("real_part", "imaginary_part")

#: A rational, as numerator and denominator: in lowest terms, with a positive denominator.
Pair = tuple[int, int]


class Node(NamedTuple):
    operation: Operation
    #: Indices of earlier nodes.
    operands: tuple[int, ...]
    parameters: tuple[int, ...]


def no_rule(operation: NoReturn) -> NoReturn:
    """End a choice among the operations. mypy reports each call that an operation can still reach."""
    raise AssertionError(f"no rule for the operation {operation!r}")


def as_algebraic(operation: Operation) -> Algebraic:
    assert operation not in FUNCTIONS, "the number is algebraic"
    return cast(Algebraic, operation)


def root_node(coefficients: Iterable[int], low: Pair, high: Pair) -> Node:
    """Return the node of the root that an interval isolates. If its ends are equal, they are the root."""
    if low == high:
        return Node("rational", (), (int(low[0]), int(low[1])))
    return Node("root", (), tuple(map(int, (*low, *high, *coefficients))))


def plain_rational(node: Node) -> Pair | None:
    """Return the value of a node that is written as a rational."""
    return (node.parameters[0], node.parameters[1]) if node.operation == "rational" else None
