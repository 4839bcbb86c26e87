"""Exponential, circular and hyperbolic functions of the angles and logarithms that make them algebraic.

pi and each inverse function of an algebraic number is Log(z) or Log(z)/i, for the principal logarithm of an
algebraic z. So a sum of rational multiples q of those has the exponential w = z1^q1 z2^q2 ..., with powers on
the principal branch. The other functions are rational in w. An inverse function is taken only of a number in
its real domain, where no convention about branch cuts matters.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from sage_cf._constant.functions import OF_RECIPROCAL
from sage_cf._core import folding, limits
from sage_cf._core.definition import Builder
from sage_cf._core.errors import NotAlgebraic, NotReal
from sage_cf._core.nodes import Pair
from sage_cf._number.nodes import add_complex, add_negative, add_root_of_unity, add_sine, sign_of
from sage_cf._support import sage
from sage_cf._support.aliases import SageExpression
from sage_cf._support.rationals import pair

#: Each function as a quotient of its even part, cos or cosh, and its odd part, sin or sinh.
_CIRCULAR = {
    "cos": ("even", None),
    "sin": ("odd", None),
    "tan": ("odd", "even"),
    "cot": ("even", "odd"),
    "sec": (None, "even"),
    "csc": (None, "odd"),
}
_QUOTIENTS = {**_CIRCULAR, **{name + "h": quotient for name, quotient in _CIRCULAR.items()}}
NAMES = {"exp", *_QUOTIENTS}

_ANGLES = {"arccos", "arcsin", "arctan", "arctan2", "arg"}
_LOGARITHMS = {"log", "arccosh", "arcsinh", "arctanh"}


def name_of(x: SageExpression) -> str:
    """Return the name of one of Sage's own functions that x is a call of, or else nothing."""
    function = x.operator()
    return function.name() if isinstance(function, sage.BuiltinFunction) else ""


def not_algebraic(x: SageExpression) -> NotAlgebraic:
    part = x if x.operator() is None else f"{getattr(x.operator(), '__name__', x.operator())}(...)"
    return NotAlgebraic(f"expected an exact real algebraic number, but {part} is not known to be one")


def fraction(value: SageExpression, whole: SageExpression) -> Pair:
    """Return a symbolic rational, which is a part of ``whole``."""
    number = value.pyobject() if value.is_numeric() else None
    if isinstance(number, (sage.Rational, sage.Integer)):
        return pair(number)
    # What is left of a multiple of I is an element of Q(i).
    if isinstance(number, int) or (isinstance(number, sage.NumberFieldElement) and number.is_rational()):
        return pair(sage.QQ(number))
    raise not_algebraic(whole)


class _Term(NamedTuple):
    """``exponent`` times the Log(z) of a call of an inverse function."""

    name: str
    arity: int
    exponent: Pair


class Exponential:
    """A call of one of ``NAMES``. The ``operands`` of its inverse functions must be read before ``add``."""

    def __init__(self, x: SageExpression) -> None:
        self._x, self._name = x, name_of(x)
        self.operands: list[SageExpression] = []
        self._terms: list[_Term] = []
        #: The multiple of i pi.
        self._half_turns = (0, 1)
        [argument] = x.operands()
        if x.variables() or (argument.is_numeric() and not argument.is_trivial_zero()):
            raise not_algebraic(x)
        try:
            self._read_terms(argument * sage.I if self._name in _CIRCULAR else argument)
        except TypeError:  # Sage cannot multiply some of its numbers, such as I and an element of AA
            raise not_algebraic(x) from None

    def _read_terms(self, logarithm: SageExpression) -> None:
        x, expanded = self._x, logarithm.expand()
        for term in expanded.operands() if expanded.operator() is sage.add_vararg else [expanded]:
            call = term.operands()[0] if term.operator() is sage.mul_vararg else term
            name = name_of(call)
            kind = OF_RECIPROCAL.get(name, name)
            if kind in _ANGLES or kind in _LOGARITHMS:
                exponent = fraction(term / call / (sage.I if kind in _ANGLES else 1), x)
                self._terms.append(_Term(name, len(call.operands()), exponent))
                self.operands += call.operands()
            else:
                self._half_turns = folding.total([self._half_turns, fraction(term / (sage.I * sage.pi), x)])

    def add(self, builder: Builder, operands: list[int]) -> int:
        p, q = self._half_turns
        if not self._terms and self._name == "exp":
            return add_root_of_unity(builder, p, q)
        if not self._terms and self._name in _CIRCULAR:
            return self._quotient(
                builder,
                lambda part: builder.add("cos", (), (p, q)) if part == "even" else add_sine(builder, p, q),
            )
        factors = [add_root_of_unity(builder, p, q)] if p or not self._terms else []
        is_on_circle = True
        for name, arity, exponent in self._terms:
            arguments, operands = operands[:arity], operands[arity:]
            try:
                limits.require_exponent(exponent[0])
                limits.require_root_index(exponent[1])
                factors.append(builder.add("power", [self._base(builder, name, arguments)], exponent))
            except NotReal:
                raise not_algebraic(self._x) from None
            except ValueError as cause:  # past a limit, Sage can still treat it as any other constant
                raise NotAlgebraic(str(cause)) from None
            is_on_circle &= OF_RECIPROCAL.get(name, name) in _ANGLES
        w = factors[0] if len(factors) == 1 else builder.add("product", factors)
        if self._name == "exp":
            return w
        is_circular = self._name in _CIRCULAR

        def add_part(part: str) -> int:
            if is_on_circle and is_circular:
                return builder.add("real_part" if part == "even" else "imaginary_part", [w])
            # cosh = (w + 1/w)/2 and sinh = (w - 1/w)/2, while cos is the same and sin has 2i for 2.
            inverse = builder.add("power", [w], (-1, 1))
            twice = builder.add("sum", [w, inverse if part == "even" else add_negative(builder, inverse)])
            if is_circular and part == "odd":
                twice = builder.add("product", [twice, add_root_of_unity(builder, -1, 2)])
            return builder.add("polynomial", [twice], (2, 0, 1))

        return self._quotient(builder, add_part)

    def _quotient(self, builder: Builder, add_part: Callable[[str], int]) -> int:
        above, below = _QUOTIENTS[self._name]
        factors = [add_part(above)] if above else []
        if below:
            factors.append(builder.add("power", [add_part(below)], (-1, 1)))
        return builder.add("product", factors) if len(factors) > 1 else factors[0]

    def _base(self, builder: Builder, name: str, arguments: list[int]) -> int:
        """Return the z of a call of an inverse function. Raises ``NotReal`` outside its real domain."""
        x = arguments[-1]
        if name == "log":
            if len(arguments) != 1:
                raise not_algebraic(self._x)
            return x
        if name == "arg":
            return self._direction(builder, x)
        signs = [sign_of(builder, argument) for argument in arguments]
        if name in OF_RECIPROCAL:
            if signs[-1] == 0:
                raise not_algebraic(self._x)
            name, x = OF_RECIPROCAL[name], builder.add("power", [x], (-1, 1))

        def root(*coefficients: int) -> int:
            """Return the square root of a polynomial in x, which is negative outside the real domain."""
            value = builder.add("polynomial", [x], (1, *coefficients))
            if sign_of(builder, value) < 0:
                raise not_algebraic(self._x)
            return builder.add("power", [value], (1, 2))

        match name:
            case "arccos":
                return add_complex(builder, x, root(1, 0, -1))
            case "arcsin":
                return add_complex(builder, root(1, 0, -1), x)
            case "arctan":
                return self._direction(builder, add_complex(builder, builder.add("rational", (), (1, 1)), x))
            case "arctan2":
                return self._direction(builder, add_complex(builder, x, arguments[0]))
            case "arcsinh":
                return builder.add("sum", [x, root(1, 0, 1)])
            case "arccosh":
                return builder.add("sum", [x, builder.add("product", [root(-1, 1), root(1, 1)])])
            case "arctanh":
                return builder.add("product", [root(1, 1), builder.add("power", [root(1, -1)], (-1, 1))])
        raise AssertionError(f"no rule for {name}")

    def _direction(self, builder: Builder, z: int) -> int:
        """Return z/|z|."""
        size = builder.add("abs", [z])
        if sign_of(builder, size) == 0:
            raise not_algebraic(self._x)
        return builder.add("product", [z, builder.add("power", [size], (-1, 1))])
