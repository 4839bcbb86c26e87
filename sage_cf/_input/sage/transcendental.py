"""Reads a symbolic constant, such as ``log(2)/log(3)``. Each part that is algebraic stays so."""

from __future__ import annotations

import operator
from contextlib import suppress
from functools import partial
from typing import cast

from sage_cf._constant import arb
from sage_cf._constant.functions import NAMED_CONSTANTS
from sage_cf._constant.kinds import sign_of_constant
from sage_cf._constant.steps import Steps
from sage_cf._core.definition import Builder, Definition, is_call
from sage_cf._core.errors import NotAlgebraic
from sage_cf._core.nodes import Function
from sage_cf._input.sage import exponentials, foreign, symbolic
from sage_cf._input.sage.exponentials import name_of
from sage_cf._input.sage.objects import add_object, definition_of, is_never_read
from sage_cf._support import sage
from sage_cf._support.aliases import NumberLike, SageBall, SageExpression, SageObject
from sage_cf._support.modules import is_of

_MAY_BE_ALGEBRAIC = exponentials.NAMES | symbolic.ORDERINGS


def _rule(
    builder: Builder, x: SageExpression, function: SageObject, operands: list[SageExpression]
) -> tuple[list[SageExpression], symbolic.Add]:
    if function is operator.pow:
        try:
            return symbolic.algebraic_rule(builder, x, function, operands)
        except NotAlgebraic:
            return operands, lambda nodes: builder.add_power(nodes[0], nodes[1], sign_of_constant)
    if function is None:
        if (name := "" if x.is_symbol() else str(x)) == "log2":
            return [sage.SR(2)], partial(builder.add, "log")
        if name in NAMED_CONSTANTS:
            return [], lambda _: builder.add(cast(Function, name))
    elif (name := function.name() if isinstance(function, sage.BuiltinFunction) else "") in _MAY_BE_ALGEBRAIC:
        try:
            found = symbolic.algebraic_rule(builder, x, function, operands)
            if found[0]:  # it takes exact work to see whether this is algebraic
                definition_of(x)
            return found
        except NotAlgebraic:
            if name in symbolic.ORDERINGS:
                raise
    if is_call(name, len(operands)):
        return operands, lambda nodes: builder.add_call(name, nodes, sign_of_constant)
    if name and name not in symbolic.OTHER_NAMES:
        raise NotAlgebraic(f"sage_cf cannot enclose {name}{'(...)' * bool(operands)}")
    return symbolic.algebraic_rule(builder, x, function, operands)


def constant_definition(x: NumberLike) -> Definition:
    """Return the definition of a Sage object, which may be a constant, and may not be real."""
    if is_of(x, "sympy", "Basic"):
        x = foreign.as_sage(x)
    if not isinstance(x, sage.Expression):
        return definition_of(x)
    builder = Builder()
    value = symbolic.add_expression(builder, x, add_object, _rule)
    definition = builder.finish(value, may_keep_all=True)  # journals are keyed by these nodes
    return builder.finish(value) if definition.is_constant else definition


def is_exact_constant(x: NumberLike) -> bool:
    """Return whether an object stands for one number, with no variable, float or infinity in it."""
    x = foreign.as_sage(x)
    if not isinstance(x, sage.Expression):
        return isinstance(x, sage.LazyFieldElement)
    parts = [x]
    for part in parts:
        if part.is_numeric():
            if is_never_read(part.pyobject()):
                return False
        elif part.operator() is None:
            if not part.is_constant() or part.is_infinity() or str(part) == "NaN":
                return False
        elif (name := name_of(part)) != "complex_root_of":
            if not name and part.operator() not in (sage.add_vararg, sage.mul_vararg, operator.pow):
                return False
            parts += part.operands()
    return True


def scaled_values(expressions: list[SageExpression], bits: int) -> list[int | None]:
    """Return for each an integer within 1 of it times 2^bits, or None unless one ball shows such a real.

    Their common parts are enclosed once, and no exact question is asked.
    """

    def scaled(ball: SageBall, _: arb.Fields) -> int | None:
        return arb.scaled(ball, bits) if type(ball) is arb.RealBall else None

    steps, nodes = Steps(), {}
    for place, x in enumerate(expressions):
        with suppress(ValueError, ZeroDivisionError):
            nodes[place] = symbolic.add_expression(steps, x, add_object, _rule)
    found: dict[int, int | None] = {}
    with suppress(ValueError, ZeroDivisionError):  # the exact reading says which value is at fault
        found = dict(zip(nodes, steps.ask(list(nodes.values()), bits + 64, scaled)))
    return list(map(found.get, range(len(expressions))))
