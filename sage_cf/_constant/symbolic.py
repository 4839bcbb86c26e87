"""Converts the definition of a constant to an expression in Sage's symbolic ring."""

from __future__ import annotations

from collections.abc import Container, Sequence

from sage_cf._constant import rules
from sage_cf._constant.functions import NAMED_CONSTANTS
from sage_cf._constant.steps import Steps
from sage_cf._core.definition import Definition
from sage_cf._core.nodes import PARTS, Node
from sage_cf._number.real import built
from sage_cf._support import sage
from sage_cf._support.aliases import SageExpression

_METHODS = {"cosine": "cos", "imaginary_part": "imag_part"}


def of_step(node: Node, operands: Sequence[SageExpression]) -> SageExpression:
    operation, _, v = node
    match operation:
        case "sum" | "product" | "polynomial" | "homography":
            return rules.arithmetic(node, operands)
        case "rational":
            return sage.SR(sage.QQ(v))
        case "power":
            return operands[0] ** sage.QQ(v)
        case "real_root":
            return sage.real_nth_root(operands[0], sage.Integer(v[0]))
        case "cos":
            return (sage.QQ(v) * sage.pi).cos()
        case _ if operation in NAMED_CONSTANTS:
            return getattr(sage, operation)
        case _ if operation in sage.SPECIAL_FUNCTIONS:
            return sage.SR(sage.SPECIAL_FUNCTIONS[operation](*map(sage.Integer, v), *operands))
    return getattr(operands[0], _METHODS.get(operation, operation))(*operands[1:])


def _of_algebraic(definition: Definition) -> SageExpression:
    if definition.is_real():
        return sage.SR(built(definition).to_sage())
    real, imaginary = (built(definition.applied(part)).to_sage() for part in PARTS)
    return sage.SR(real + sage.QQbar.gen() * imaginary)


def to_symbolic(definition: Definition, negative: Container[int] | None = None) -> SageExpression:
    """``negative`` has the real roots of negative numbers, if they are known. They then become powers."""
    # Sage's symbolic powers of an element of AA take the real root, and such an element cannot be multiplied
    # by I. So all that is algebraic and has a root of a polynomial in it, and then I too, is one of QQbar.
    steps, whole = Steps(definition), set[int]()
    for index, (operation, operands, _) in enumerate(steps.nodes):
        if operation in ("root", "disc_root") or (
            steps.is_algebraic(index) and not whole.isdisjoint(operands)
        ):
            whole.add(index)
    values: dict[int, SageExpression] = {}
    for index in steps.below([len(steps) - 1], whole.__contains__):
        node = operation, operands, v = steps.nodes[index]
        xs = [] if index in whole else [values[operand] for operand in operands]
        if index in whole or (
            whole and operation == "power" and v == (1, 2) and steps.value(operands[0]) == (-1, 1)
        ):
            values[index] = _of_algebraic(steps.finish(index))
        elif operation == "real_root" and negative is not None:
            sign = -1 if index in negative else 1
            values[index] = sign * (sign * xs[0]) ** sage.QQ((1, v[0]))
        else:
            values[index] = of_step(node, xs)
    return values[len(steps) - 1]
