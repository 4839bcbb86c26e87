"""Reads a polynomial: a Sage or symbolic one, a list of coefficients (constant first), or text."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import NamedTuple, TypeVar, cast

from sage_cf._core import folding
from sage_cf._core.limits import require_degree
from sage_cf._core.nodes import Pair
from sage_cf._input.number import read_definition, read_number
from sage_cf._input.sage import foreign
from sage_cf._input.sage.embedding import Embedding, embedded
from sage_cf._input.sage.symbolic_polynomial import SymbolicPolynomial, free_variables, integer_terms
from sage_cf._input.text import Parsed, parse_factors
from sage_cf._number.real import Real, built, from_rational
from sage_cf._support import sage
from sage_cf._support.aliases import (
    NumberLike,
    PolynomialLike,
    SageExpression,
    SageNumberField,
    SageObject,
    SagePolynomial,
)
from sage_cf._support.errors import warn
from sage_cf._support.modules import pari_type
from sage_cf._support.pari import is_usable
from sage_cf._support.rationals import pair

_T = TypeVar("_T")
_U = TypeVar("_U")


class AlgebraicCoefficients(NamedTuple):
    """Coefficients that do not all seem to be rational, constant first."""

    reals: list[Real]
    #: The coefficients as they were given, if they were a list, and the embedding of their field.
    given: Sequence[NumberLike] = ()
    embedding: Embedding | None = None

    def field(self) -> SageNumberField | None:
        """Return the number field in which they were all given, if Sage can work in it on this thread."""
        others = [c for c in self.given if type(c) not in (int, sage.Integer, sage.Rational)]
        if not others or not is_usable() or not all(isinstance(c, sage.NumberFieldElement) for c in others):
            return None
        field = others[0].parent()
        return field if all(c.parent() is field for c in others) else None

    def square_free_factors(self, field: SageNumberField) -> Factors:
        parts = sage.PolynomialRing(field, "x")(list(self.given)).squarefree_decomposition()
        return [(_from_list(part.list(), self.embedding), int(multiplicity)) for part, multiplicity in parts]

    def as_integers(self) -> list[int] | None:
        """Return an integer multiple of them, if they are all rational after all."""
        pairs = list(filter(None, _once_each(Real.rational, self.reals)))
        return _from_rationals(pairs) if len(pairs) == len(self.reals) else None


class Multiple(list[int]):
    """Coefficients that had denominators."""


#: Integer coefficients with the same roots, constant first; or a polynomial that may have no such multiple.
#: They are Python ints, as Sage 9.5 collects garbage for each of its own that an interrupt's traceback frees.
Coefficients = list[int] | AlgebraicCoefficients

#: Polynomials with their multiplicities.
Factors = list[tuple[Coefficients, int]]

_FLOATING_POINT = "floating-point coefficients do not determine the roots; write 1/10 for 0.1, or use QQ"


def _check_one_variable(variables: Sequence[SageObject]) -> None:
    if len(variables) > 1:
        names = ", ".join(map(str, variables[:5]))
        raise ValueError(f"a polynomial must have one variable, but this has several variables: {names}")


def _is_floating(value: NumberLike) -> bool:
    if isinstance(value, sage.Expression):
        return bool(value.is_numeric()) and _is_floating(value.pyobject())
    if isinstance(value, sage.Element):
        return hasattr(value.parent(), "precision") and not value.parent().is_exact()
    return isinstance(value, numbers.Complex) and not isinstance(value, numbers.Rational)


@contextmanager
def _blaming_a_coefficient() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"bad coefficient: {error}") from None


def _read_coefficient(value: NumberLike) -> Real:
    native = foreign.as_sage(value)
    if _is_floating(native):
        raise ValueError(_FLOATING_POINT)
    if has_variable(native) and not (isinstance(native, sage.Polynomial) and native.is_constant()):
        raise ValueError("a polynomial must have one variable, but this has several variables")
    with _blaming_a_coefficient():
        return read_number(value)


def _once_each(function: Callable[[_T], _U], values: Sequence[_T]) -> list[_U]:
    """Map a function over the values. The zeros of a sparse polynomial are one object, and cost one call."""
    results = {key: function(value) for key, value in dict(zip(map(id, values), values)).items()}
    return list(map(results.__getitem__, map(id, values)))


def _from_rationals(pairs: Sequence[Pair]) -> list[int]:
    denominator, nonzero = folding.cleared([value for value in pairs if value[0]])
    numerators = iter(nonzero)
    coefficients = [next(numerators) if p else 0 for p, _ in pairs]
    return coefficients if denominator == 1 else Multiple(coefficients)


def _from_reals(reals: list[Real]) -> Coefficients:
    """A coefficient that is rational only by a long proof is left as it is."""
    values = {}
    for key, real in dict(zip(map(id, reals), reals)).items():
        f = real.quadratic(quick=True)
        if f is None or len(f) > 2:
            return AlgebraicCoefficients(reals)
        values[key] = -f[0], f[1]
    return _from_rationals([values[id(real)] for real in reals])


def _from_list(values: list[NumberLike], embedding: Embedding | None = None) -> Coefficients:
    require_degree(len(values) - 1)
    kinds = set(map(type, values))
    if kinds <= {int, sage.Integer}:
        return list(map(int, values))
    if kinds <= {int, sage.Integer, sage.Rational}:
        return _from_rationals(_once_each(lambda c: pair(sage.QQ(c)), values))
    found = _from_reals(_once_each(lambda c: _read_coefficient(embedded(embedding, c)), values))
    return found if isinstance(found, list) else found._replace(given=values, embedding=embedding)


def _from_parsed(denominator: int, coefficients: Parsed) -> Coefficients:
    if not coefficients or isinstance(coefficients[-1], int):
        integers = cast(list[int], coefficients)
        return integers if denominator == 1 else Multiple(integers)
    zero = from_rational((0, 1))
    return _from_reals([zero if isinstance(c, int) else built(c) for c in coefficients])


def _from_text(text: str, may_split: bool) -> Factors:
    factors = parse_factors(text, may_split)
    try:
        return [(_from_parsed(denominator, f), multiplicity) for denominator, f, multiplicity in factors]
    except ValueError:
        if len(factors) == 1 and factors[0][2] == 1:
            raise
    return _from_text(text, False)  # as in (x - I)(x + I), the product may be real though a factor is not


def _from_univariate(f: SagePolynomial, embedding: Embedding | None = None) -> Coefficients:
    require_degree(f.degree())
    ring = f.base_ring()
    if ring is sage.ZZ:
        return list(map(int, f.list()))
    if ring is sage.QQ:
        return (list if f.denominator() == 1 else Multiple)(map(int, f.numerator().list()))
    if _is_floating(ring.one()):
        raise ValueError(_FLOATING_POINT)
    if ring.characteristic() != 0:
        raise ValueError(f"coefficients must be real numbers, but these lie in {ring}")
    return _from_list(f.list(), embedding)


def _from_expression(f: SageExpression, may_split: bool) -> Factors:
    if f.is_relational():
        if f.operator() is not operator.eq:
            raise ValueError("expected a polynomial or an equation, but this is an inequality")
        f = f.lhs() - f.rhs()
    if terms := integer_terms(f):
        require_degree(max(terms))
        return [([int(terms.get(power, 0)) for power in range(max(terms) + 1)], 1)]
    f = sage.SR(f)
    variables = free_variables(f)
    _check_one_variable(variables)
    if not variables:
        return [(_from_list([f]), 1)]
    tree = SymbolicPolynomial(f, variables[0])
    if any(map(_is_floating, tree.constants)):
        raise ValueError(_FLOATING_POINT)
    require_degree(tree.degree_bound)
    if may_split and not tree.is_rational and (factors := tree.factors()):
        with suppress(ValueError):  # as for text
            return [(_from_expression(factor, False)[0][0], multiplicity) for factor, multiplicity in factors]
    tree.check_size()
    if tree.is_rational:
        return [(_from_univariate(tree.over_rationals()), 1)]
    if tree.has_many_monomials():
        with _blaming_a_coefficient():
            reals = _once_each(built, tree.shared_coefficients(read_definition))
        return [(_from_reals(reals), 1)]
    return [(_from_list(tree.coefficients()), 1)]


def read_factors(f: PolynomialLike, embedding: Embedding | None) -> Factors:
    """Return ``f`` as its only factor, unless it is written as a product and has irrational coefficients."""
    if isinstance(f, str):
        return _from_text(f, True)
    if not isinstance(f, sage.Polynomial) and isinstance(native := foreign.as_sage(f), sage.Expression):
        return _from_expression(native, True)
    return [(read_polynomial(f, embedding), 1)]


def read_polynomial(f: PolynomialLike, embedding: Embedding | None = None) -> Coefficients:
    """Return the coefficients of ``f``, up to a constant factor. Raise ValueError naming any fault."""
    if isinstance(f, sage.Polynomial):
        return _from_univariate(f, embedding)
    if isinstance(f, str):
        return _from_text(f, False)[0][0]
    if isinstance(f, sage.Expression):
        return _from_expression(f, False)[0][0]
    if (coefficients := foreign.coefficients_of(f)) is not None:
        return _from_list(coefficients, embedding)
    if foreign.is_list(f):
        require_degree(len(f) - 1)
        if pari_type(f):
            warn("this vector is read with the constant first, but PARI's Vec has it last; give a polynomial")
        return _from_list(list(f), embedding)
    if hasattr(f, "univariate_polynomial"):
        _check_one_variable(f.variables())
        require_degree(f.degree())
        if f.variables():
            return _from_univariate(f.univariate_polynomial(), embedding)
        return _from_list(f.coefficients(), embedding)
    if isinstance(f, sage.FractionFieldElement):
        if not f.denominator().is_constant():
            raise ValueError("not a polynomial: the variable is in a denominator")
        found = read_polynomial(f.numerator(), embedding)
        return Multiple(found) if isinstance(found, list) and f.denominator() != 1 else found
    if (native := foreign.as_sage(f)) is not f:
        return read_polynomial(native, embedding)
    if isinstance(f, (numbers.Number, sage.AlgebraicNumber_base)):
        return _from_list([f], embedding)
    raise TypeError(f"expected a polynomial, a list of coefficients or text, but got a {type(f).__name__}")


def has_variable(f: PolynomialLike) -> bool:
    """Return whether an object is meant as a polynomial, and not as a number."""
    f = foreign.as_sage(f)
    if isinstance(f, sage.Expression):
        return bool(free_variables(f))
    return (
        isinstance(f, sage.Polynomial)
        or hasattr(f, "univariate_polynomial")
        or bool(foreign.coefficients_of(f))
    )
