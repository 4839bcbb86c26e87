"""Proves a constant irrational, if its form (``form.py``) matches a known theorem.

The theorems are those of Lindemann and Weierstrass, Gelfond and Schneider, Baker, Chudnovsky and Apery, and
Euler's formula for zeta at even integers. If none applies, nothing is proved either way.
"""

from __future__ import annotations

from itertools import combinations

from sage_cf._constant.form import Form
from sage_cf._constant.quotients import ONE, Monomial, Quotient, total
from sage_cf._core.nodes import Pair

#: The most exponentials that are compared in pairs.
_MOST_EXPONENTIALS = 64


def _unknowns(form: Form, x: Quotient) -> set[int]:
    return {index for index in x.variables() if not form.field.steps.is_algebraic(index)}


def _is_logarithm(form: Form, index: int) -> bool:
    """Return whether a variable is pi, or the logarithm of an algebraic number other than 1."""
    field, call = form.field, form.relations.logarithms.get(index)
    if call is None or not field.is_algebraic(call.b):
        return False
    return not field.is_zero(call.b - ONE)


def _is_transcendental(form: Form, index: int) -> bool:
    field = form.field
    if index in field.radicands:
        radicand = field.simplified(field.radicands[index])
        unknowns = _unknowns(form, radicand)
        is_simple = radicand.is_polynomial() and len(unknowns) == 1 and min(unknowns) not in field.radicands
        return is_simple and _is_transcendental(form, min(unknowns))
    if index in field.exponents:
        a = field.exponents[index]
        if field.is_algebraic(a):  # Lindemann (1882)
            return not field.is_zero(a)
        # By Gelfond and Schneider, an algebraic multiple of a logarithm, unless the factor is rational.
        logarithm, *others = _unknowns(form, a)
        if others or not _is_logarithm(form, logarithm):
            return False
        factor = a / form.relations.logarithms[logarithm].a
        return field.is_algebraic(factor) and field.is_irrational(factor)
    match _call_of_rational(form, index):
        case "gamma", (_, 2 | 3 | 4 | 6):  # Chudnovsky (1984)
            return True
        case "zeta", (n, 1):  # Euler: a rational multiple of a power of pi
            return n > 0 and n % 2 == 0
    return _is_logarithm(form, index)


def _call_of_rational(form: Form, index: int) -> tuple[str, Pair | None]:
    operation, operands, _ = form.field.steps.nodes[index]
    return operation, form.field.steps.value(operands[0]) if operands else None


def is_irrational(form: Form) -> bool:
    if form.algebraic is not None:
        return form.algebraic.rational() is None
    # From here on, the numerator less any algebraic multiple of the denominator has a coefficient that is not
    # zero. So it is enough that the monomials of the two are independent over the algebraic numbers.
    field, x = form.field, form.quotient
    unknowns = _unknowns(form, x)
    monomials: set[Monomial] = {*field.coefficients(x.above), *field.coefficients(x.below)}
    if len(unknowns) == 1 and _is_transcendental(form, min(unknowns)):
        return True
    if all(index in field.exponents and field.is_algebraic(field.exponents[index]) for index in unknowns):
        # By Lindemann and Weierstrass, the exponentials of distinct algebraic numbers are independent.
        exponents = [
            total(field.exponents[index].times(k) for index, k in monomial) for monomial in monomials
        ]
        return len(exponents) <= _MOST_EXPONENTIALS and not any(
            field.is_zero(a - b) for a, b in combinations(exponents, 2)
        )
    # The rest is for two linear forms, which a common monomial may have been divided out of.
    least: dict[int, int] = {}
    for monomial in monomials:
        least.update((index, k) for index, k in monomial if k < least.get(index, 0))
    if any(sum(k for _, k in monomial) - sum(least.values()) > 1 for monomial in monomials):
        return False
    if len(x.variables()) == 1 and _call_of_rational(form, min(unknowns)) == ("zeta", (3, 1)):
        return True  # Apery (1979)
    if not all(_is_logarithm(form, index) for index in unknowns):
        return False
    # Baker (1967): 1 and logarithms with no rational relation are independent over the algebraic numbers.
    if {form.relations.logarithms[index] for index in unknowns} <= form.relations.independent:
        return True
    # So a linear form in any logarithms, with no constant term, is zero or transcendental.
    linear = Quotient({m: c for m, c in x.above.items() if any(index in unknowns for index, _ in m)})
    is_nonzero = field.ask(linear, lambda ball, _: not ball.contains_zero())
    return x.is_polynomial() and not least and bool(is_nonzero)
