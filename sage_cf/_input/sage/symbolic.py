"""Reads a symbolic expression from its tree, without recursion and without asking Sage to simplify it."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from functools import partial

from sage_cf._core import algebraic
from sage_cf._core.definition import Builder
from sage_cf._core.errors import NotReal
from sage_cf._core.nodes import Operation
from sage_cf._core.roots import Isolation
from sage_cf._input.sage import exponentials, images
from sage_cf._input.sage.exponentials import fraction, name_of, not_algebraic
from sage_cf._number.isolated import add_root
from sage_cf._number.nodes import add_negative, sign_of
from sage_cf._support import sage
from sage_cf._support.aliases import SageExpression, SageInterval, SageObject, SagePolynomial
from sage_cf._support.rationals import cleared

#: Adds the node of a call, from the nodes of its operands.
Add = Callable[[list[int]], int]
#: Takes an expression with its operator and operands. Gives those operands that are numbers, and how to add
#: its node once they are read.
Rule = Callable[[Builder, SageExpression, SageObject, list[SageExpression]], tuple[list[SageExpression], Add]]

_PARTS: dict[str, Operation] = {
    "real_part": "real_part",
    "imag_part": "imaginary_part",
    "conjugate": "conjugate",
}
ORDERINGS = {"sgn", "floor", "ceil", "max", "min"}
#: What else has a name and may be algebraic, besides those and the exponentials.
OTHER_NAMES = {"golden_ratio", "abs", "real_nth_root", "complex_root_of", *_PARTS}


def _add_constant(builder: Builder, x: SageExpression) -> int:
    if not x.is_trivially_equal(sage.golden_ratio):
        raise not_algebraic(x)
    surd = builder.add("power", [builder.add("rational", (), (5, 1))], (1, 2))
    return builder.add("polynomial", [surd], (2, 1, 1))


def _add_ordering(builder: Builder, x: SageExpression, operands: list[int]) -> int:
    name, (best, *others) = name_of(x), operands
    direction = 1 if name in ("ceil", "max") else -1
    try:
        number = builder.number(best)
        if name not in ("max", "min"):
            value = algebraic.sign(number) if name == "sgn" else algebraic.round_towards(number, direction)
            return builder.add("rational", (), (value, 1))
        for other in others:
            if sign_of(builder, builder.add("sum", [other, add_negative(builder, best)])) == direction:
                best = other
    except NotReal:
        raise not_algebraic(x) from None
    return best


def _box_by_sympy(x: SageExpression, bits: int) -> SageInterval:
    """Return a box around a ``complex_root_of``. SymPy defines their order, and bisects in rationals."""
    import sympy

    error = sympy.Rational(1, 2**bits)
    sides = [sage.QQ((int(c.p), int(c.q))) for c in x._sympy_().eval_rational(error, error).as_real_imag()]
    return sage.ComplexIntervalField(bits)(
        *(side + (sage.RealIntervalField(bits)(-1, 1) >> bits) for side in sides)
    )


def _add_indexed_root(builder: Builder, x: SageExpression, _operands: list[int]) -> int:
    """Add a ``complex_root_of``, which counts the real roots first: increasing, and with their repeats."""
    expression, place = x.operands()
    try:
        f: SagePolynomial = sage.QQ["x"](
            [sage.QQ(fraction(sage.SR(c), x)) for c in expression.list(*expression.variables())]
        )
    except TypeError:
        raise not_algebraic(x) from None
    index, denominator = fraction(place, x)
    if denominator != 1 or not -f.degree() <= index < f.degree():
        raise ValueError(f"the index of a root must be an integer from {-f.degree()} to {f.degree() - 1}")
    index %= int(f.degree())
    roots = Isolation(cleared(f.list())[1])
    if index < len(places := roots.places_with_repeats()):
        return add_root(builder, roots, places[index])
    boxes = (_box_by_sympy(x, bits // 4) for bits in images.PRECISIONS)
    return images.add_root_in_boxes(builder, f, boxes)


def algebraic_rule(
    builder: Builder, x: SageExpression, function: SageObject, operands: list[SageExpression]
) -> tuple[list[SageExpression], Add]:
    if function is None:
        return [], lambda _: _add_constant(builder, x)
    if function is operator.pow:
        exponent = fraction(operands[1], x)
        return operands[:1], lambda nodes: builder.add("power", nodes, exponent)
    name = name_of(x)
    if name == "abs":
        return operands, partial(builder.add, "abs")
    if name == "real_nth_root":
        n, q = fraction(operands[1], x)
        if n >= 1 and q == 1:
            return operands[:1], partial(builder.add, "real_root", parameters=(n,))
    elif name in exponentials.NAMES:
        call = exponentials.Exponential(x)
        return call.operands, partial(call.add, builder)
    elif name in _PARTS:
        return operands, partial(builder.add, _PARTS[name])
    elif name in ORDERINGS:
        return operands, partial(_add_ordering, builder, x)
    elif name == "complex_root_of":
        return [], partial(_add_indexed_root, builder, x)
    raise not_algebraic(x)


def add_expression(
    builder: Builder, expression: SageExpression, add_object: images.AddObject, rule: Rule = algebraic_rule
) -> int:
    """Add the nodes of an expression. ``add_object`` adds the numbers at its leaves."""
    # Each open call has its operands that are still to be read, the nodes of the others, and its rule.
    calls: list[tuple[Iterator[SageExpression], list[int], Add]] = []
    waiting: Iterator[SageExpression] = iter([expression])
    nodes: list[int] = []
    while True:
        for x in waiting:
            if x.is_numeric():
                nodes.append(add_object(builder, x.pyobject()))
                continue
            function, operands = x.operator(), x.operands()
            if function is sage.add_vararg or function is sage.mul_vararg:
                add: Add = partial(builder.add, "sum" if function is sage.add_vararg else "product")
            else:
                operands, add = rule(builder, x, function, operands)
            calls.append((waiting, nodes, add))
            waiting, nodes = iter(operands), []
            break
        else:
            if not calls:
                return nodes[0]
            waiting, outer, add = calls.pop()
            outer.append(add(nodes))
            nodes = outer
