"""Translates an element of AA or QQbar into a node of the backend's graph, which is called its *value*.

Sage represents an element by a tree of *descriptions* (its ``_descr``). The value is cached as an attribute
of the description. So a later question translates only the new part of the tree, and the value is freed
together with the description. Sage's pickles do not include it.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator

from sage_cf._core import algebraic, graph
from sage_cf._core.errors import NotAlgebraic
from sage_cf._core.graph import Value
from sage_cf._core.nodes import Operation
from sage_cf._input.sage.qqbar import Description, Reader, describe
from sage_cf._support import sage
from sage_cf._support.aliases import SageAlgebraic, SageObject, SageRational
from sage_cf._support.rationals import cleared, pair

_qqbar = sage.qqbar
_ONE, _MINUS_ONE = graph.rational((1, 1)), graph.rational((-1, 1))
_BINARY = {
    operator.add: graph.SUM,
    operator.sub: graph.DIFFERENCE,
    operator.mul: graph.PRODUCT,
    operator.truediv: graph.QUOTIENT,
}
_UNARY: dict[str, Operation] = {
    "conjugate": "conjugate",
    "real": "real_part",
    "imag": "imaginary_part",
    "abs": "abs",
}

#: An element, its description, what the reader of roots makes of that, and the descriptions of its operands.
Step = tuple[SageAlgebraic, SageObject, SageObject, list[SageObject]]


def steps(top: SageAlgebraic, mark: str) -> Iterator[Step]:
    """Yield each element below this one whose description lacks an attribute, which the caller must then set.

    Operands come first, and there is no recursion. Each description is fetched once, as another thread may
    replace it.
    """
    work: list[SageObject] = [(top, top._descr, None, None)]
    while work:
        step = x, node, description, below = work.pop()
        if hasattr(node, mark):
            continue
        if below is not None:
            yield step
            continue
        kind = type(node)
        if kind is _qqbar.ANBinaryExpr:
            left, right = node._left, node._right
            a, b = left._descr, right._descr
            if hasattr(a, mark) and hasattr(b, mark):
                yield x, node, None, [a, b]
            else:
                work += ((x, node, None, [a, b]), (right, b, None, None), (left, a, None, None))
        elif kind is _qqbar.ANRational:
            yield x, node, None, []
        elif kind in (_qqbar.ANUnaryExpr, _qqbar.ANRoot, _qqbar.ANExtensionElement):
            description = describe(node)
            operands = [(y, y._descr, None, None) for y in description.operands]
            work += [(x, node, description, [operand[1] for operand in operands]), *operands]
        else:
            raise NotAlgebraic(f"Sage describes this number by the unknown {kind.__name__}")


class _Values(list[Value]):
    """Stands for a builder of definitions, and builds each node at once."""

    def add(self, operation: Operation, operands: Iterable[int] = (), parameters: Iterable[int] = ()) -> int:
        self.append(graph.built(operation, [self[i] for i in operands], parameters))
        return len(self) - 1

    add_built = add


def _least_factor(x: SageAlgebraic, tracker: SageObject, f: list[SageRational]) -> list[SageRational]:
    """Return the product of the irreducible factors of f that x may be a root of. It is mostly one."""
    if len(f) < 4 or not any(f[1:-1]):  # the reader makes radicals of these
        return f
    if not hasattr(tracker, "_sage_cf_factors"):
        tracker._sage_cf_factors = list(map(_qqbar.QQx, algebraic.irreducible_factors(cleared(f)[1])))
    factors = tracker._sage_cf_factors
    if len(factors) > 1:
        factors = [g for g in factors if g(x._value).contains_zero()]
    return sage.prod(factors, _qqbar.QQx(1)).list()


def _of_root(x: SageAlgebraic, description: Description, coefficients: list[Value]) -> Value:
    node = description.node
    if description.rationals and node._multiplicity == 1:
        description = description._replace(rationals=_least_factor(x, node._poly, description.rationals))
    values = _Values(coefficients)
    reader = Reader(values, {i for i, value in enumerate(values) if not value.is_known_real})
    value = values[reader.node_of(x, description, list(range(len(values))))]
    return value if node.is_complex() else graph.built("real_part", [value])


def _of_unary(operation: str, z: Value) -> Value:
    if operation == "-":
        return graph.arithmetic(graph.PRODUCT, z, _MINUS_ONE)
    if operation == "~":
        return graph.arithmetic(graph.QUOTIENT, _ONE, z)
    if operation != "norm":
        return graph.built(_UNARY[operation], [z])
    norm = graph.arithmetic(graph.PRODUCT, z, graph.built("conjugate", [z]))
    norm.take_as_real()
    return norm


def _of_field_element(x: SageAlgebraic, node: SageObject, generator: Value) -> Value:
    denominator, numerators = cleared(node._value.list())
    value = graph.built("polynomial", [generator], (denominator, *numerators))
    if isinstance(x, sage.AlgebraicReal) or not node.is_complex():
        value.take_as_real()  # Sage has made it from real and imaginary parts, in a field that is not real
    return value


def known_value(x: SageAlgebraic) -> Value | None:
    return getattr(x._descr, "_sage_cf_value", None)


def value_of(top: SageAlgebraic, fresh: list[tuple[SageAlgebraic, Value]] | None = None) -> Value:
    """Return the value. ``fresh`` gets each element with operands that is read now, and its value."""
    while (value := known_value(top)) is None:
        for x, node, description, below in steps(top, "_sage_cf_value"):
            kind = type(node)
            if kind is _qqbar.ANBinaryExpr:
                value = graph.arithmetic(_BINARY[node._op], below[0]._sage_cf_value, below[1]._sage_cf_value)
            elif kind is _qqbar.ANRational:
                value = graph.rational(pair(node._value))
            elif kind is _qqbar.ANUnaryExpr:
                value = _of_unary(node._op, below[0]._sage_cf_value)
            elif kind is _qqbar.ANRoot:
                value = _of_root(x, description, [operand._sage_cf_value for operand in below])
            else:
                value = _of_field_element(x, node, below[0]._sage_cf_value)
            node._sage_cf_value = value
            if below and fresh is not None:
                fresh.append((x, value))
    return value


def real_part_of(z: SageAlgebraic) -> Value:
    """Return the same value each time, so that a sort keeps what it learns of it."""
    node = z._descr
    if not hasattr(node, "_sage_cf_real_part"):
        node._sage_cf_real_part = graph.built("real_part", [value_of(z)])
    part: Value = node._sage_cf_real_part
    return part
