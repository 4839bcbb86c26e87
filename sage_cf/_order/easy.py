"""Answers to easy questions about Sage's own numbers, with no definition built.

Each ``*_for`` chooses a function for all objects of one type, or all elements of one number field. The choice
is made once, and kept by a ``Lookup``. A function returns None for a question that is not easy.

Sage's answers are used only where they are exact and need no search: in real quadratic fields, and from the
interval that an element of AA holds. In other fields its comparisons cannot be interrupted, and mean nothing
without an embedding.
"""

from __future__ import annotations

from collections.abc import Callable
from operator import methodcaller
from typing import TypeAlias

from sage_cf._core.signs import Embedding, Lookup, OwnOrder, rough_signs
from sage_cf._core.task import Job
from sage_cf._input.sage.fields import coordinates
from sage_cf._input.sage.objects import field_of, is_never_read
from sage_cf._input.sage.symbolic_polynomial import free_variables
from sage_cf._support import sage
from sage_cf._support.aliases import SageAlgebraic, SageExpression, SageFieldElement, SageInteger, SageObject
from sage_cf._support.modules import is_of
from sage_cf._support.pari import is_usable

_Function = Callable[..., SageObject]
_Choice: TypeAlias = "_Function | OwnOrder[SageInteger] | None"

_Integer = sage.Integer
_RATIONALS = (int, _Integer, sage.Rational)
_INTERVAL = type(sage.RIF(0))
#: Below this size the floor of an end of an interval is a short integer.
_SHORT = 1e300

#: Sage takes so long over a larger expression that a full reading of it does not show.
_FIRST_PARTS = 12

#: Indexed by themselves.
SIGNS = (_Integer(0), _Integer(1), _Integer(-1))


def sign_at(embedding: Embedding, x: SageFieldElement) -> SageInteger:
    coefficients = x._coefficients()
    return SIGNS[embedding.rough_sign(coefficients) or embedding.sign(coordinates(x, coefficients)[1])]


def _own_embedding(x: SageFieldElement) -> Embedding | None:
    """Return the real embedding that is meant when none is given, if there is one."""
    field = field_of(x.parent())
    places = field.candidates or []
    return field.embeddings[places[0]] if len(places) == 1 else None


def _has_exact_order(x: SageFieldElement, embedding: Embedding) -> bool:
    """Return whether Sage has exact signs in this field, and at that embedding."""
    if not is_of(x, "sage.rings.number_field.number_field_element_quadratic", "NumberFieldElement_quadratic"):
        return False
    generator = field_of(x.parent()).field.gen()
    surd = 2 * generator - generator.trace()
    return bool(surd.sign() == sign_at(embedding, surd))


def _compare_with_rational(x: SageFieldElement, y: SageObject) -> SageInteger | None:
    return SIGNS[(x - y).sign()] if type(y) in _RATIONALS else None


_OWN_ORDER = OwnOrder(sage.have_same_parent, SIGNS, _compare_with_rational)


def lookup(choose: Callable[[SageObject], _Choice]) -> Lookup[SageObject]:
    return Lookup(choose, sage.NumberFieldElement, sage.parent)


def _is_no_exact_constant(x: SageExpression) -> bool:
    """Return whether an expression has a variable, or a float among its first parts."""
    if x.is_symbol():
        return True
    if not x.is_numeric() and free_variables(x):
        return True
    parts = [x]
    for part in parts:
        if part.is_numeric() and is_never_read(part.pyobject()):
            return True
        if len(parts) < _FIRST_PARTS:
            parts += part.operands()
    return False


def _handing_over(x: SageObject, original: _Function) -> _Function | None:
    """Choose the function that gives Sage's own what is plainly no real number of ours."""
    if isinstance(x, sage.Expression):
        return lambda x: original(x) if _is_no_exact_constant(x) and is_usable() else None
    if isinstance(x, sage.AlgebraicNumber_base):
        return lambda x: None if x._value.imag().contains_zero() else original(x)
    if isinstance(x, sage.NumberFieldElement):
        field = field_of(x.parent())
        is_imaginary = len(field.modulus) == 3 and field.candidates is None
        return (lambda x: None if x.is_rational() else original(x)) if is_imaginary else None
    return original if is_never_read(x) else None


def _sign_of_real(x: SageAlgebraic) -> SageInteger | None:
    interval = x._value
    return (
        SIGNS[interval.unique_sign()]
        if type(interval) is _INTERVAL and not interval.contains_zero()
        else None
    )


def sign_for(x: SageObject) -> _Choice:
    if type(x) is int:
        return lambda x: SIGNS[(x > 0) - (x < 0)]
    if type(x) in _RATIONALS:
        return lambda x: SIGNS[x.sign()]
    if isinstance(x, sage.AlgebraicReal):
        return _sign_of_real
    if not isinstance(x, sage.NumberFieldElement) or (embedding := _own_embedding(x)) is None:
        return _handing_over(x, sage.sign)
    if _has_exact_order(x, embedding):
        return _OWN_ORDER
    return lambda x: sign_at(embedding, x)


def rounding_for(direction: int, x: SageObject) -> _Function | None:
    """Choose for the floor if the direction is -1, and for the ceiling if it is 1."""
    rounded = methodcaller("floor" if direction < 0 else "ceil")

    def of_real(x: SageAlgebraic) -> SageInteger | None:
        interval = x._value
        if type(interval) is not _INTERVAL:
            return None
        low, high = interval.lower(), interval.upper()
        if not -_SHORT < float(low) <= float(high) < _SHORT:
            return None
        value = rounded(low)
        return value if value == rounded(high) else None

    if type(x) in _RATIONALS:
        return _Integer if type(x) is int else rounded
    if isinstance(x, sage.AlgebraicReal):
        return of_real
    if not isinstance(x, sage.NumberFieldElement) or (embedding := _own_embedding(x)) is None:
        return _handing_over(x, sage.floor if direction < 0 else sage.ceil)

    def of_element(x: SageFieldElement) -> SageInteger:
        coefficients = x._coefficients()
        if len(coefficients) < 2:
            return rounded(coefficients[0]) if coefficients else SIGNS[0]
        value = embedding.rough_rounding(coefficients, direction)
        return _Integer(
            embedding.round_towards(*coordinates(x, coefficients), direction) if value is None else value
        )

    return rounded if _has_exact_order(x, embedding) else of_element


def _compare_reals(x: SageAlgebraic, y: SageObject) -> SageInteger | None:
    # One interval is less than another only if all its points are.
    first, second = x._value, y._value if type(y) is type(x) else y if type(y) in _RATIONALS else None
    if type(first) is not _INTERVAL or (type(second) is not _INTERVAL and type(y) not in _RATIONALS):
        return None
    return SIGNS[1] if first > second else SIGNS[-1] if first < second else None


def comparison_for(swapped: _Function, x: SageObject) -> _Choice:
    """``swapped`` is the easy comparison itself, which a rational leaves to the other number."""

    def of_rational(x: SageObject, y: SageObject) -> SageInteger | None:
        if type(y) in _RATIONALS:
            return SIGNS[(x > y) - (x < y)]
        side = swapped(y, x)
        return None if side is None else -side

    if type(x) in _RATIONALS:
        return of_rational
    if isinstance(x, sage.AlgebraicReal):
        return _compare_reals
    if not isinstance(x, sage.NumberFieldElement) or (embedding := _own_embedding(x)) is None:
        return None
    kind, parent = type(x), x.parent()

    def of_element(x: SageFieldElement, y: SageObject) -> SageInteger | None:
        if type(y) is kind and y.parent() is parent:
            other = y._coefficients()
        elif type(y) in _RATIONALS:
            other = [sage.Rational(y)]
        else:
            return None
        side = embedding.rough_comparison(x._coefficients(), other)
        return SIGNS[side] if side else sign_at(embedding, x - y)

    return _OWN_ORDER if _has_exact_order(x, embedding) else of_element


def signs_for(x: SageObject) -> _Function | None:
    if not isinstance(x, sage.NumberFieldElement):
        return None
    field = field_of(x.parent())
    embeddings = [field.embeddings[place] for place in field.order]

    def exactly(x: SageFieldElement) -> list[SageInteger]:
        coefficients = x._coefficients()
        numerators = coordinates(x, coefficients)[1]
        with Job():
            return [SIGNS[place.rough_sign(coefficients) or place.sign(numerators)] for place in embeddings]

    return lambda x: rough_signs(embeddings, x._coefficients(), SIGNS) or exactly(x)
