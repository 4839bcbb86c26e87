"""The element of QQ or AA that a definition stands for."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from typing import Any

from sage_cf._core import algebraic
from sage_cf._core.number import Number
from sage_cf._definition import Definition, Node
from sage_cf._reading.faults import build
from sage_cf._reading.rationals import pair
from sage_cf._sage import sage


def _root(f: Sequence[int], x: Number) -> Any:
    """Return the root ``x`` of a square-free polynomial."""
    bits = 64
    while True:
        low, high = map(sage.QQ, x.enclose(bits))
        if low == high:
            return sage.AA(low)
        size = max(low.height().nbits(), high.height().nbits())
        box = sage.RealIntervalField(size + 2)(2 * low - high, 2 * high - low)
        ends = [end.exact_rational() for end in box.endpoints()]
        if algebraic.isolates(f, *map(pair, ends)):
            return sage.AA.polynomial_root(sage.QQ["x"](list(f)), box)
        bits *= 2


def _balanced(combine: Callable[[Any, Any], Any], values: list[Any]) -> Any:
    """Combine in pairs, since Sage recurses over the depth of its tree."""
    while len(values) > 1:
        values = [*map(combine, values[::2], values[1::2]), *values[len(values) // 2 * 2 :]]
    return values[0]


def _value(node: Node, operands: list[Any]) -> Any:
    operation, _, parameters = node
    v = list(map(sage.ZZ, parameters))
    match operation:
        case "rational":
            return sage.AA(v[0] / v[1])
        case "root":
            return _root(parameters[4:], build((node,)))
        case "cos":
            cosine = build((node,))
            return _root(algebraic.minimal_polynomial(cosine), cosine)
        case "sum":
            return _balanced(operator.add, operands or [sage.AA(0)])
        case "product":
            return _balanced(operator.mul, operands or [sage.AA(1)])
        case "power":
            return operands[0] ** (v[0] / v[1])
        case "real_root":
            return operands[0] ** (1 / v[0])
        case "abs":
            return abs(operands[0])
        case "polynomial":
            terms = [c / v[0] * operands[0] ** k for k, c in enumerate(v[1:]) if c]
            return _balanced(operator.add, terms or [sage.AA(0)])
    return (v[0] * operands[0] + v[1]) / (v[2] * operands[0] + v[3])


def to_sage(definition: Definition, x: Number, quadratic: list[int] | None) -> Any:
    """Return the number ``x``, whose minimal polynomial is ``quadratic`` if its degree is at most 2."""
    if quadratic is not None:
        return sage.QQ((-quadratic[0], quadratic[1])) if len(quadratic) == 2 else _root(quadratic, x)
    values: list[Any] = []
    for node in definition:
        values.append(_value(node, [values[operand] for operand in node[1]]))
    return values[-1]
