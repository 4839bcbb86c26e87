"""Reads an element of AA or QQbar from its expression tree, without recursion.

The tree is private to Sage, but asking for a minimal polynomial instead can take minutes. That is the
fallback for a node that is not understood here, so a change in Sage costs time and not correctness.
"""

from __future__ import annotations

import operator
from typing import Any

from sage_cf._sage import sage  # isort: skip

from sage.rings.qqbar import AlgebraicNumber_base

from sage_cf._core import algebraic
from sage_cf._core.roots import Isolation
from sage_cf._definition import Builder
from sage_cf._reading.nodes import add_complex, add_negative

__all__ = ["AlgebraicNumber_base", "add_algebraic", "cleared", "pair"]


def pair(x: Any) -> tuple[int, int]:
    return int(x.numerator()), int(x.denominator())


def cleared(coefficients: list[Any]) -> tuple[int, list[int]]:
    """Return the least common denominator of Sage rationals, and their numerators over it."""
    denominator = sage.ZZ(1)
    for c in coefficients:
        denominator = denominator.lcm(c.denominator())
    return int(denominator), [int((c * denominator).numerator()) for c in coefficients]


def _kind(x: Any) -> str:
    return type(getattr(x, "_descr", None)).__name__


def _rational_coefficients(polynomial: Any) -> list[Any] | None:
    coefficients = polynomial.list()
    if polynomial.base_ring() is sage.QQ:
        return coefficients
    if all(_kind(c) == "ANRational" for c in coefficients):
        return [c._descr._value for c in coefficients]
    return None


def _is_plain(x: Any, value: int) -> bool:
    """Return whether a coefficient is seen to be ``value``. Asking Sage might start exact arithmetic."""
    return _kind(x) == "ANRational" and x._descr._value == value


def _binomial_constant(root: Any) -> Any:
    """Return c, if the root's polynomial is y^n + c with algebraic coefficients."""
    polynomial = root._poly.poly()
    if polynomial.base_ring() is sage.QQ:
        return None
    constant, *middle, leading = polynomial.list()
    return constant if _is_plain(leading, 1) and all(_is_plain(c, 0) for c in middle) else None


def _operands(x: Any) -> list[Any]:
    match _kind(x):
        case "ANBinaryExpr":
            return [x._descr._left, x._descr._right]
        case "ANUnaryExpr":
            return [x._descr._arg]
        case "ANExtensionElement":
            return [x._descr._generator.root_as_algebraic()]
        case "ANRoot" if (constant := _binomial_constant(x._descr)) is not None:
            return [constant]
    return []


def _ends(interval: Any) -> tuple[tuple[int, int], tuple[int, int]]:
    return pair(interval.lower().exact_rational()), pair(interval.upper().exact_rational())


class _Reader:
    """Each method returns the node of a real number, or None for one that is not seen to be real."""

    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        #: By identity. Holding each element keeps its identity from being used again.
        self.known: dict[int, tuple[Any, int | None]] = {}

    def read(self, top: Any) -> int | None:
        work: list[tuple[Any, list[Any] | None]] = [(top, None)]
        while work:
            x, operands = work.pop()
            if id(x) in self.known:
                continue
            if operands is None:
                operands = _operands(x)
                work += [(x, operands), *((operand, None) for operand in reversed(operands))]
                continue
            nodes = [node for operand in operands if (node := self.known[id(operand)][1]) is not None]
            node = self.combine(x, nodes) if len(nodes) == len(operands) else None
            if node is None and x.parent() is sage.AA:
                node = self.by_minimal_polynomial(x)
            self.known[id(x)] = x, node
        return self.known[id(top)][1]

    def combine(self, x: Any, operands: list[int]) -> int | None:
        description, add = getattr(x, "_descr", None), self.builder.add
        match _kind(x), operands:
            case "ANRational", []:
                return add("rational", (), pair(x._descr._value))
            case "ANBinaryExpr", [left, right]:
                if description._op is operator.sub:
                    right = add_negative(self.builder, right)
                elif description._op is operator.truediv:
                    right = add("power", [right], (-1, 1))
                if description._op in (operator.add, operator.sub):
                    return add("sum", [left, right])
                return (
                    add("product", [left, right])
                    if description._op in (operator.mul, operator.truediv)
                    else None
                )
            case "ANUnaryExpr", [operand]:
                return self.unary(description._op, operand)
            case "ANExtensionElement", [generator]:
                denominator, numerators = cleared(description._value.list())
                return add("polynomial", [generator], (denominator, *numerators))
            case "ANRoot", [constant]:
                return self.radical(description, constant)
            case "ANRoot", []:
                coefficients = _rational_coefficients(description._poly.poly())
                return coefficients and self.root(coefficients, description._interval)
        return None

    def unary(self, name: str, operand: int) -> int | None:
        if name in ("real", "conjugate"):
            return operand
        if name == "-":
            return add_negative(self.builder, operand)
        if name == "imag":
            return self.builder.add("rational", (), (0, 1))
        nodes = {"~": ("power", (-1, 1)), "abs": ("abs", ()), "norm": ("power", (2, 1))}
        return self.builder.add(nodes[name][0], [operand], nodes[name][1]) if name in nodes else None

    def radical(self, root: Any, constant: int) -> int | None:
        """Add a root of y^n + c, for a real c."""
        n, box = int(root._poly.poly().degree()), root._interval
        # The arguments of the roots are multiples of pi/n, so one that is this near the axis is on it.
        if not n * abs(box.imag()).upper() < abs(box.real()).lower():
            return None
        radicand = add_negative(self.builder, constant)
        size = self.builder.add("real_root", [radicand], (n,))
        return add_negative(self.builder, size) if n % 2 == 0 and box.real() < 0 else size

    def root(self, coefficients: list[Any], box: Any) -> int | None:
        """Add the one root of a rational polynomial in a closed box, if the real axis has it."""
        if not box.imag().contains_zero():
            return None
        _, f = cleared(coefficients)
        low, high = _ends(box.real())
        if not algebraic.isolates(f, low, high):
            polynomial = sage.ZZ["x"](f)
            for end in (low, high):
                if polynomial(sage.QQ(end)) == 0:
                    return self.builder.add("rational", (), end)
            f = Isolation(f).square_free()
            if not algebraic.isolates(f, low, high):
                return None
        return self.builder.add("root", (), (*low, *high, *f))

    def by_minimal_polynomial(self, x: Any) -> int:
        coefficients, bits = x.minpoly().list(), 64
        if len(coefficients) == 2:
            return self.builder.add("rational", (), pair(-coefficients[0]))
        while (node := self.root(coefficients, x.interval(sage.RealIntervalField(bits)))) is None:
            bits *= 2
        return node


def add_algebraic(builder: Builder, x: Any) -> int:
    """Add the nodes of an element of AA or QQbar. One that is not real is added as a + b sqrt(-1)."""
    reader = _Reader(builder)
    node = reader.read(x)
    if node is not None:
        return node
    if x.imag() == 0:
        return reader.by_minimal_polynomial(x.real())
    return add_complex(builder, *(reader.by_minimal_polynomial(part) for part in (x.real(), x.imag())))
