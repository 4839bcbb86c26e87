"""A real algebraic number as the rest of the package sees it: a definition and a backend handle.

Nothing here starts Sage unless it is given a Sage object or asked for one.
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from types import ModuleType
from typing import Any

from sage_cf._core import algebraic
from sage_cf._core.number import Number
from sage_cf._definition import Builder, Definition, extended
from sage_cf._reading.faults import NotReal, build
from sage_cf._reading.kept import kept
from sage_cf._reading.nodes import add_negative, mapped

_Pair = tuple[int, int]


class Real:
    """A real algebraic number. Its definition is valid, and has no part that is not real."""

    def __init__(self, definition: Definition, handle: Number | None = None) -> None:
        self.definition = definition
        if handle is not None:
            self.handle = handle

    @kept
    def _expression(self) -> Number:
        return build(self.definition)

    @kept
    def handle(self) -> Number:
        return self._expression

    @kept
    def _minimal_polynomial(self) -> list[int]:
        return algebraic.minimal_polynomial(self._expression)

    @kept
    def _quadratic(self) -> list[int] | None:
        return algebraic.low_degree_polynomial(self._expression, 2)

    @kept
    def _evident_quadratic(self) -> list[int] | None:
        return algebraic.low_degree_polynomial(self._expression, 2, True)

    @kept
    def _linear(self) -> list[int] | None:
        return algebraic.low_degree_polynomial(self._expression, 1)

    def integer_minimal_polynomial(self) -> list[int]:
        """Return the primitive minimal polynomial, constant first, with a positive leading coefficient."""
        return list(self._minimal_polynomial)

    def quadratic(self, quick: bool = False) -> list[int] | None:
        """Return the same if its degree is at most 2. After a ``quick`` search, None proves nothing."""
        f = self._evident_quadratic if quick else self._quadratic
        return f and list(f)

    def rational(self) -> _Pair | None:
        """Return numerator and denominator if the number is rational, however it is written."""
        operation, _, parameters = self.definition[-1]
        if operation == "rational":
            return parameters[0], parameters[1]
        return (-self._linear[0], self._linear[1]) if self._linear else None

    def apply(self, operation: str, parameters: Iterable[int] = ()) -> Real:
        """Return the result of an operation with one operand."""
        parameters = tuple(map(int, parameters))
        if operation == "homography":
            return _from_trusted(mapped(self.definition, parameters))
        return _from_trusted(extended(self.definition, operation, parameters))

    def sign(self) -> int:
        return algebraic.sign(self.handle)

    def compare(self, other: Real) -> int:
        """Return the sign of ``self - other``."""
        for x, y, direction in ((self, other, 1), (other, self, -1)):
            operation, _, parameters = y.definition[-1]
            if operation == "rational":
                return direction * algebraic.compare(x.handle, (parameters[0], parameters[1]))
        side = algebraic.compare_roughly(self.handle, other.handle)
        if side or self.definition == other.definition:
            return side
        builder = Builder()
        negated = add_negative(builder, builder.include(other.definition))
        difference = builder.add("sum", [builder.include(self.definition), negated])
        return algebraic.sign(build(builder.finish(difference)))

    def to_sage(self) -> Any:
        """Return an element of QQ if the number is rational, and of AA if not."""
        from sage_cf._reading.to_sage import to_sage

        return to_sage(self.definition, self.handle, self._linear or self._evident_quadratic)


class HoldsReal:
    """An object that stands for a number. Asking a Sage element for an attribute it lacks is slow."""

    _real: Real


def _built(definition: Definition, expression: Number) -> Real:
    result = Real(definition, expression)
    result._expression = expression
    return result


def _from_trusted(definition: Definition) -> Real:
    try:
        return _built(definition, build(definition))
    except NotReal as fault:
        from sage_cf._reading.complex_parts import real_definition

        real = real_definition(definition)
        if real is None:
            raise fault from None
        return _built(real, build(real))


@cache
def _sage_objects() -> ModuleType:
    from sage_cf._reading import sage_objects

    return sage_objects


def read_number(x: Any) -> Real:
    """Return the number that ``x`` stands for.

    Raises ``NotAlgebraic`` if it is of no kind that can be read, ``NotReal`` if it is not real, and
    ZeroDivisionError if it divides by zero.
    """
    if isinstance(x, str):
        from sage_cf._text import parse_number

        return _from_trusted(parse_number(x))
    if isinstance(x, int | Fraction):
        return _from_trusted((("rational", (), (int(x.numerator), int(x.denominator))),))
    if isinstance(x, Real):
        return x
    if isinstance(x, HoldsReal):
        return x._real
    return _from_trusted(_sage_objects().definition_of(x))


def from_definition(definition: Any) -> Real:
    """Return the number of a definition from outside, such as a file. All of it is checked."""
    from sage_cf._reading.validation import well_formed

    definition = well_formed(definition)
    try:
        return _built(definition, build(definition, trust_roots=False))
    except NotReal:
        # That stopped the checks early. Each node is checked alone, with a stand-in for its operands.
        for operation, operands, parameters in definition:
            node = (operation, (0,) * len(operands), parameters)
            algebraic.build((("rational", (), (1, 1)), node), False)
        return _from_trusted(definition)


def from_isolated_root(
    coefficients: Iterable[int], low: _Pair, high: _Pair, handle: Number | None = None
) -> Real:
    """Return the root of a square-free polynomial in an open interval, or at a point. Nothing is checked."""
    if low == high:
        return Real((("rational", (), (int(low[0]), int(low[1]))),), handle)
    return Real((("root", (), tuple(map(int, (*low, *high, *coefficients)))),), handle)
