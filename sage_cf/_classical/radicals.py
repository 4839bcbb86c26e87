"""Brings a number to the form that Yuan's elimination takes, or finds that it is not of that class.

Yuan (2001) treats sums of products of radicals of integers, and notes that each product is a single
radical. Rational coefficients and radicands come under the same method once denominators are cleared.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce

from sage_cf._core import classical, limits, task
from sage_cf._core.definition import Definition
from sage_cf._core.nodes import Algebraic, as_algebraic, no_rule
from sage_cf._support import sage
from sage_cf._support.aliases import SageInteger, SageRational
from sage_cf._support.pairwise import by_squaring

#: Pairs (base, exponent) by increasing base: an integer above 1, and a rational between 0 and 1.
Monomial = tuple[tuple[SageInteger, SageRational], ...]
#: The nonzero rational coefficient of each monomial.
Sum = dict[Monomial, SageRational]

# Each radical at least doubles the degree, so a sum this long is far past the limit on degrees.
_MOST_MONOMIALS = 128


def _not_covered(what: str) -> ValueError:
    return ValueError(
        f"algorithm 'yuan' covers sums of products of radicals of positive rationals, and this number has "
        f"{what}; use None (the fastest), which applies to every number"
    )


def _constant(value: SageRational) -> Sum:
    return {(): sage.QQ(value)} if value else {}


def _monomial(coefficient: SageRational, powers: Iterable[tuple[SageInteger, SageRational]]) -> Sum:
    """Return coefficient * base^exponent * ..., with the whole powers taken into the coefficient."""
    exponents: dict[SageInteger, SageRational] = {}
    for base, exponent in powers:
        exponents[base] = exponents.get(base, 0) + exponent
    limits.require_bits(sum(abs(exponent) * base.nbits() for base, exponent in exponents.items()))
    for base, exponent in exponents.items():
        coefficient *= base ** exponent.floor()
    return {
        tuple(sorted((base, e - e.floor()) for base, e in exponents.items() if e != e.floor())): coefficient
    }


def _add(parts: Iterable[Sum]) -> Sum:
    total: Sum = {}
    for part in parts:
        for monomial, coefficient in part.items():
            total[monomial] = total.get(monomial, 0) + coefficient
    total = {monomial: coefficient for monomial, coefficient in total.items() if coefficient}
    if len(total) > _MOST_MONOMIALS:
        raise ValueError(f"Yuan's elimination cannot take more than {_MOST_MONOMIALS} distinct radicals")
    for coefficient in total.values():
        limits.require_bits(coefficient.height().nbits())
    return total


def _multiply(left: Sum, right: Sum) -> Sum:
    return _add(_monomial(a * b, x + y) for x, a in left.items() for y, b in right.items())


def _power_of_monomial(monomial: Monomial, coefficient: SageRational, exponent: SageRational) -> Sum:
    """Return |coefficient * monomial|^exponent."""
    powers = [(base, inner * exponent) for base, inner in monomial]
    for part, sign in ((abs(coefficient.numerator()), 1), (coefficient.denominator(), -1)):
        if part > 1:
            base, multiplicity = part.perfect_power()
            powers.append((base, sign * multiplicity * exponent))
    return _monomial(sage.QQ(1), powers)


def _power(x: Sum, exponent: SageRational, *, real: bool = False) -> Sum:
    """Return the principal power, or with ``real`` the real root."""
    if len(x) == 1:
        [(monomial, coefficient)] = x.items()
        if coefficient < 0 and exponent.denominator() > 1 and not real:
            raise _not_covered("a root of a negative number")
        sign = -1 if coefficient < 0 and exponent.numerator() % 2 else 1
        return _multiply(_constant(sign), _power_of_monomial(monomial, coefficient, exponent))
    if x and exponent.denominator() > 1:
        raise _not_covered("a nested radical")
    if exponent < 0:
        raise _not_covered("a sum in a denominator")
    return by_squaring(_multiply, x, int(exponent.numerator())) if exponent else _constant(1)


def _polynomial(coefficients: Iterable[int], x: Sum) -> Sum:
    value: Sum = {}
    for coefficient in reversed(list(coefficients)):
        value = _add([_multiply(value, x), _constant(coefficient)])
    return value


def _root(parameters: tuple[int, ...]) -> Sum:
    """Return a root of a quadratic or of a binomial, which is a rational plus a radical."""
    a, b, c, d, *coefficients = map(sage.Integer, parameters)
    f = sage.PolynomialRing(sage.QQ, "x")(coefficients).monic()
    n = f.degree()
    centre = -f[1] / 2 if n == 2 else sage.QQ(0)
    if centre:
        f = f(f.parent().gen() + centre)
    if set(f.exponents()) - {0, n}:
        raise _not_covered("a root of a polynomial that is not a radical")
    low, high = a / b - centre, c / d - centre
    is_upper = n % 2 or (high > 0 and f(high) > 0 and (low < 0 or f(low) < 0))
    radical = _power(_constant(-f[0]), sage.QQ(1) / n, real=True)
    return _add([_constant(centre), _multiply(_constant(1 if is_upper else -1), radical)])


def _value(operation: Algebraic, operands: list[Sum], parameters: tuple[int, ...]) -> Sum:
    match operation:
        case "rational":
            return _constant(sage.QQ(parameters))
        case "root":
            return _root(parameters)
        case "sum":
            return _add(operands)
        case "product":
            return reduce(_multiply, operands, _constant(1))
        case "cos":
            raise _not_covered("a trigonometric function")
        case "disc_root":
            raise _not_covered("a root of a polynomial that is not a radical")
        case "conjugate" | "real_part" | "imaginary_part":
            raise _not_covered("a part that is not real")
        case "power":
            return _power(operands[0], sage.QQ(parameters))
        case "real_root":
            return _power(operands[0], sage.QQ((1, parameters[0])), real=True)
        case "polynomial":
            return _multiply(_polynomial(parameters[1:], operands[0]), _constant(sage.QQ((1, parameters[0]))))
        case "homography":
            (a, b, c, d), x = parameters, operands[0]
            return _multiply(_polynomial((b, a), x), _power(_polynomial((d, c), x), sage.QQ(-1)))
        case "abs":
            if len(operands[0]) > 1:
                raise _not_covered("the absolute value of a sum")
            return {monomial: abs(coefficient) for monomial, coefficient in operands[0].items()}
    no_rule(operation)


def _single_radical(monomial: Monomial) -> tuple[int, int]:
    """Return the radicand and the index."""
    index = sage.lcm([exponent.denominator() for _, exponent in monomial])
    classical.check_elimination(index)
    limits.require_bits(index * sum(base.nbits() for base, _ in monomial))
    return int(sage.prod(base ** sage.ZZ(exponent * index) for base, exponent in monomial)), int(index)


def minimal_polynomial_by_elimination(definition: Definition) -> list[int]:
    values: list[Sum] = []
    for operation, operands, parameters in definition.nodes:
        values.append(_value(as_algebraic(operation), [values[i] for i in operands], parameters))
    terms = values[-1]
    scale = sage.lcm([sage.ZZ(1), *(coefficient.denominator() for coefficient in terms.values())])
    radicals = [(int(scale * c), *_single_radical(monomial)) for monomial, c in terms.items() if monomial]
    scaled = classical.eliminate(int(scale * terms.get((), 0)), radicals)
    task.require_memory(len(scaled) ** 2 * int(scale.nbits()) // 4, "the minimal polynomial")
    coefficients = [coefficient * scale**i for i, coefficient in enumerate(scaled)]
    content = sage.gcd(coefficients)
    return [int(coefficient // content) for coefficient in coefficients]
