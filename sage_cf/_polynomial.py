"""Reads a polynomial: a Sage or symbolic one, a list of coefficients (constant first), or text."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Mapping, Sequence
from typing import Any

from sage_cf._core.task import MAX_POLYNOMIAL_DEGREE, require_memory
from sage_cf._field_polynomial import FieldPolynomial
from sage_cf._number import Real, from_definition, read_number
from sage_cf._sage import sage
from sage_cf._symbolic_polynomial import SymbolicPolynomial, integer_terms

# isort: split
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.polynomial_element import Polynomial

#: Integer coefficients with the same roots, constant first; or a polynomial that has no such multiple.
#: They are Python ints, as Sage 9.5 collects garbage for each of its own that an interrupt's traceback frees.
Coefficients = list[int] | FieldPolynomial

_FLOATING_POINT = "floating-point coefficients do not determine the roots; write 1/10 for 0.1, or use QQ"


def _check_degree(degree: int) -> None:
    if degree > MAX_POLYNOMIAL_DEGREE:
        shown = f" {degree}" if degree < 10**30 else ""
        raise ValueError(f"the degree{shown} is past the limit of {MAX_POLYNOMIAL_DEGREE}")


def _check_one_variable(variables: Sequence[Any]) -> None:
    if len(variables) > 1:
        names = ", ".join(map(str, variables[:5]))
        raise ValueError(f"a polynomial must have one variable, but this has several variables: {names}")


def _is_floating(value: Any) -> bool:
    if isinstance(value, sage.Expression):
        return bool(value.is_numeric()) and _is_floating(value.pyobject())
    if hasattr(value, "parent"):
        return hasattr(value.parent(), "precision") and not value.parent().is_exact()
    return isinstance(value, numbers.Complex) and not isinstance(value, numbers.Rational)


def _read_coefficient(value: Any) -> Real:
    if _is_floating(value):
        raise ValueError(_FLOATING_POINT)
    if isinstance(value, sage.Expression | Polynomial) and value.variables():
        raise ValueError("a polynomial must have one variable, but this has several variables")
    try:
        return read_number(value)
    except ValueError as error:
        raise ValueError(f"bad coefficient: {error}") from None


def _from_rationals(pairs: Sequence[tuple[Any, Any]]) -> list[int]:
    common = sage.lcm([sage.ZZ(q) for q in {q for _, q in pairs}])
    require_memory(sum(1 for p, _ in pairs if p) * common.nbits() / 2, "clearing denominators")
    return [int(p * (common // q)) if p else 0 for p, q in pairs]


def _from_reals(reals: Sequence[Real]) -> Coefficients:
    # The zeros of a sparse polynomial are one object, and are looked at once.
    rationals = {key: real.rational() for key, real in {id(real): real for real in reals}.items()}
    pairs = [pair for real in reals if (pair := rationals[id(real)]) is not None]
    return _from_rationals(pairs) if len(pairs) == len(reals) else FieldPolynomial.from_reals(reals)


def _from_list(values: list[Any]) -> Coefficients:
    _check_degree(len(values) - 1)
    kinds = set(map(type, values))
    if kinds <= {int, sage.Integer}:
        return list(map(int, values))
    if kinds <= {int, sage.Integer, sage.Rational}:
        return _from_rationals([(c.numerator(), c.denominator()) for c in map(sage.QQ, values)])
    reals = {key: _read_coefficient(value) for key, value in {id(value): value for value in values}.items()}
    return _from_reals([reals[id(value)] for value in values])


def _from_text(text: str) -> Coefficients:
    from sage_cf._text import parse_polynomial

    definitions = parse_polynomial(text)
    if all(len(definition) == 1 and definition[0][0] == "rational" for definition in definitions):
        return _from_rationals([(p, q) for ((_, _, (p, q)),) in definitions])
    reals = {definition: from_definition(definition) for definition in set(definitions)}
    return _from_reals([reals[definition] for definition in definitions])


def _from_univariate(f: Any) -> Coefficients:
    _check_degree(f.degree())
    ring = f.base_ring()
    if ring is sage.ZZ:
        return list(map(int, f.list()))
    if ring is sage.QQ:
        return list(map(int, f.numerator().list()))
    if _is_floating(ring.one()):
        raise ValueError(_FLOATING_POINT)
    if ring.characteristic() != 0:
        raise ValueError(f"coefficients must be real numbers, but these lie in {ring}")
    if isinstance(ring, NumberField) and ring.is_absolute() and not all(c in sage.QQ for c in f):
        try:
            return FieldPolynomial(f, read_number(ring.gen()))
        except ValueError:
            pass  # The generator is not real, but the coefficients may be.
    return _from_list(f.list())


def _from_expression(f: Any) -> Coefficients:
    if f.is_relational():
        if f.operator() is not operator.eq:
            raise ValueError("expected a polynomial or an equation, but this is an inequality")
        f = f.lhs() - f.rhs()
    if terms := integer_terms(f):
        _check_degree(max(terms))
        return [int(terms.get(power, 0)) for power in range(max(terms) + 1)]
    f = sage.SR(f)
    variables = f.variables()
    _check_one_variable(variables)
    if not variables:
        return _from_list([f])
    tree = SymbolicPolynomial(f, variables[0])
    if any(map(_is_floating, tree.constants)):
        raise ValueError(_FLOATING_POINT)
    _check_degree(tree.degree_bound)
    tree.check_size()
    return _from_univariate(tree.over_rationals()) if tree.is_rational else _from_list(tree.coefficients())


def read_polynomial(f: Any) -> Coefficients:
    """Return the coefficients of ``f``, up to a constant factor. Raise ValueError naming any fault."""
    if isinstance(f, Polynomial):
        return _from_univariate(f)
    if isinstance(f, str):
        return _from_text(f)
    if isinstance(f, sage.Expression):
        return _from_expression(f)
    if hasattr(f, "univariate_polynomial"):
        _check_one_variable(f.variables())
        _check_degree(f.degree())
        return _from_univariate(f.univariate_polynomial()) if f.variables() else _from_list(f.coefficients())
    if isinstance(f, FractionFieldElement):
        if not f.denominator().is_constant():
            raise ValueError("not a polynomial: the variable is in a denominator")
        return read_polynomial(f.numerator())
    if isinstance(f, numbers.Number) or getattr(f, "parent", lambda: None)() in (sage.AA, sage.QQbar):
        return _from_list([f])
    if hasattr(f, "__len__") and hasattr(f, "__getitem__") and not isinstance(f, Mapping | bytes):
        _check_degree(len(f) - 1)
        return _from_list(list(f))
    raise TypeError(f"expected a polynomial, a list of coefficients or text, but got a {type(f).__name__}")
