"""A symbolic expression read as a polynomial. Its size is known before anything is expanded."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator
from functools import partial, reduce
from typing import Literal, TypeVar

from sage_cf._core.definition import Definition
from sage_cf._core.limits import require_bits, require_irrational_products
from sage_cf._core.task import require_memory
from sage_cf._support import sage
from sage_cf._support.aliases import SageExpression, SageInteger, SageObject, SagePolynomial

_T = TypeVar("_T")

#: The coefficient of each power.
_Terms = dict[int, Definition]

#: An operation and its argument: ``sum`` and ``product`` with their number of operands, ``power`` with
#: its exponent, ``constant`` with its value, or ``variable``.
_Step = tuple[Literal["sum", "product", "power", "constant", "variable"], SageObject]


#: The variable in this is bound, though Sage lists it.
_INDEXED_ROOT = sage.complex_root_of(sage.SR.wild(0), sage.SR.wild(1), hold=True)


def _masks(expression: SageExpression) -> dict[SageExpression, SageExpression]:
    """Return a new symbol for each ``complex_root_of`` in an expression."""
    return {root: sage.SR.symbol() for root in expression.find(_INDEXED_ROOT)}


def free_variables(expression: SageExpression) -> tuple[SageExpression, ...]:
    variables: tuple[SageExpression, ...] = expression.variables()
    if not variables or not expression.has(_INDEXED_ROOT):
        return variables
    outside_roots = set(expression.subs(_masks(expression)).variables())
    return tuple(x for x in variables if x in outside_roots)


def _is_integer(value: SageObject) -> bool:
    return type(value) is sage.Integer or type(value) is int


def _is_rational(value: SageObject) -> bool:
    return isinstance(value, int | sage.Integer | sage.Rational)


def _value(constant: SageExpression) -> SageObject:
    return constant.pyobject() if constant.is_numeric() else constant


def integer_terms(expression: SageExpression) -> dict[int, SageInteger] | None:
    """Return the coefficient of each power, if this is a plain sum of integers times powers of a variable.

    That is how most polynomials are typed, and it needs no expanding.
    """
    if expression.operator() is not sage.add_vararg:
        return None
    x = None
    terms = {}
    for term in expression.operands():
        if term.is_numeric():
            terms[0] = term.pyobject()
            continue
        coefficient: SageObject = 1
        power, exponent = term, 1
        if term.operator() is sage.mul_vararg:
            power, *others = term.operands()
            coefficient = _value(others[0]) if len(others) == 1 else None
        if power.operator() is operator.pow:
            power, exponent = map(_value, power.operands())
        if not (_is_integer(exponent) and exponent > 0 and isinstance(power, sage.Expression)):
            return None
        if not power.is_symbol() or (x is not None and not power.is_trivially_equal(x)) or exponent in terms:
            return None
        x = power
        terms[int(exponent)] = coefficient
    return terms if all(map(_is_integer, terms.values())) else None


def _operations_first(expression: SageExpression, x: SageExpression) -> Iterator[_Step]:
    """Yield the steps that compute the expression, last first."""
    stack, has_roots = [expression], expression.has(_INDEXED_ROOT)
    while stack:
        part = stack.pop()
        operation = part.operator()
        if part.is_symbol():
            yield "variable", None
        elif not part.has(x) or (has_roots and not free_variables(part)):
            yield "constant", _value(part)
        elif operation is sage.add_vararg or operation is sage.mul_vararg:
            operands = part.operands()
            yield "sum" if operation is sage.add_vararg else "product", len(operands)
            stack.extend(operands)
        elif operation is operator.pow:
            base, exponent = part.operands()
            exponent = _value(exponent)
            if not _is_rational(exponent) or exponent < 0 or exponent not in sage.ZZ:
                raise ValueError(f"not a polynomial in {x}: an exponent is not a natural number")
            yield "power", int(exponent)
            stack.append(base)
        else:
            raise ValueError(f"not a polynomial: {x} is inside {operation}")


def _collected(terms: Iterable[tuple[int, Definition]]) -> _Terms:
    f: _Terms = {}
    for k, c in terms:
        f[k] = f[k].applied("sum", (), c) if k in f else c
    return f


class SymbolicPolynomial:
    """An expression whose only variable is ``x``. Raises ValueError unless it is a polynomial as written."""

    def __init__(self, expression: SageExpression, x: SageExpression) -> None:
        self._expression = expression
        self._x = x
        self._steps = list(_operations_first(expression, x))[::-1]
        self.constants = [argument for operation, argument in self._steps if operation == "constant"]
        self.is_rational = all(map(_is_rational, self.constants))
        self.degree_bound: int = self._fold(1, lambda _: 0, max, sum, operator.mul)

    def _fold(
        self,
        variable: _T,
        constant: Callable[[SageObject], _T],
        add: Callable[[list[_T]], _T],
        multiply: Callable[[list[_T]], _T],
        power: Callable[[_T, int], _T],
    ) -> _T:
        values: list[_T] = []
        for operation, argument in self._steps:
            if operation == "variable":
                values.append(variable)
            elif operation == "constant":
                values.append(constant(argument))
            elif operation == "power":
                values[-1] = power(values[-1], argument)
            else:
                values[-argument:] = [(add if operation == "sum" else multiply)(values[-argument:])]
        return values[0]

    def check_size(self) -> None:
        """Refuse a polynomial whose expansion would be too large."""
        bits = self._fold(
            0,
            lambda c: int((sage.QQ(c).height() - 1).nbits()) if _is_rational(c) else 1,
            lambda sizes: max(sizes) + (len(sizes) - 1).bit_length(),
            sum,
            operator.mul,
        )
        require_bits(bits)
        most = self.degree_bound + 1
        terms = self._fold(
            1,
            lambda _: 1,
            sum,
            lambda counts: min(most, math.prod(counts)),
            lambda count, exponent: min(most, count ** min(exponent, most.bit_length())),
        )
        require_memory(min(terms, most) * bits, "expanding the polynomial")

    def factors(self) -> list[tuple[SageExpression, int]]:
        """Return the factors of a product or a power with their exponents, and else an empty list."""
        factors = []
        waiting = [(self._expression, 1)]
        for part, multiplicity in waiting:
            if part.operator() is sage.mul_vararg:
                waiting += [(factor, multiplicity) for factor in part.operands()]
            elif part.operator() is operator.pow and free_variables(part):
                base, exponent = part.operands()
                waiting.append((base, multiplicity * int(exponent)))
            else:
                factors.append((part, multiplicity))
        return [factor for factor in factors if factor[1] > 0] if len(waiting) > 1 else []

    def over_rationals(self) -> SagePolynomial:
        """Return the element of QQ[x]. Requires ``is_rational``."""
        ring = sage.PolynomialRing(sage.QQ, "x")

        def power(base: SagePolynomial, exponent: int) -> SagePolynomial:
            # Sage raises even a monomial by the binomial theorem.
            zeros = base.valuation() if base else 0
            return (base >> zeros) ** exponent << zeros * exponent

        return self._fold(ring.gen(), ring, sum, sage.prod, power)

    def has_many_monomials(self) -> bool:
        """Return whether Sage's ``expand`` would write far more terms than shared coefficients have."""
        most = max(4 * self.degree_bound**2, 1000)

        def power(count: int, exponent: int) -> int:
            return min(math.comb(count + min(exponent, most) - 1, min(count - 1, exponent, 64)), most)

        return self._fold(1, lambda _: 1, sum, lambda counts: min(math.prod(counts), most), power) >= most

    def shared_coefficients(self, read: Callable[[SageObject], Definition]) -> list[Definition]:
        """Return the coefficients, constant first, as definitions that share their parts."""

        def add(summands: list[_Terms]) -> _Terms:
            return _collected(term for f in summands for term in f.items())

        def times(f: _Terms, g: _Terms) -> _Terms:
            require_irrational_products(len(f) * len(g))
            return _collected(
                (i + j, a.applied("product", (), b)) for i, a in f.items() for j, b in g.items()
            )

        def power(f: _Terms, exponent: int) -> _Terms:
            half = power(f, exponent // 2) if exponent > 1 else {0: read(1)}
            return reduce(times, [half, half, f][: 2 + exponent % 2])

        terms = self._fold({1: read(1)}, lambda c: {0: read(c)}, add, partial(reduce, times), power)
        zero = read(0)
        return [terms.get(k, zero) for k in range(max(terms) + 1)]

    def coefficients(self) -> list[SageExpression]:
        """Return the symbolic coefficients, constant first."""
        masks = _masks(self._expression)
        expanded = self._expression.subs(masks).expand()
        roots = {symbol: root for root, symbol in masks.items()}
        terms = {int(power): c.subs(roots) for c, power in expanded.coefficients(self._x)}
        return [terms.get(power, 0) for power in range(max(terms, default=-1) + 1)]
