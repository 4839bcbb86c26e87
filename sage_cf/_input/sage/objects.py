"""Reads any of Sage's exact numbers into a definition, by handing each kind to its reader."""

from __future__ import annotations

import numbers
from functools import lru_cache

from sage_cf._core.definition import Builder, Definition
from sage_cf._core.errors import NotAlgebraic
from sage_cf._input.sage import foreign, qqbar, symbolic
from sage_cf._input.sage.fields import Field
from sage_cf._number.real import HoldsReal
from sage_cf._support import sage
from sage_cf._support.aliases import NumberLike, SageNumberField
from sage_cf._support.modules import is_of, pari_type
from sage_cf._support.rationals import pair

_CACHED_FIELDS = 256
_CYCLOTOMIC = ("sage.rings.universal_cyclotomic_field", "UniversalCyclotomicFieldElement")
_ELEMENTS = (
    sage.Integer,
    sage.Rational,
    sage.Expression,
    sage.AlgebraicNumber_base,
    sage.NumberFieldElement,
    HoldsReal,
)


@lru_cache(maxsize=_CACHED_FIELDS, typed=True)
def _field_of(parent: SageNumberField, _identity: int) -> Field:
    if not parent.is_field():
        return field_of(parent.number_field())
    return Field(parent, None if parent.is_absolute() else field_of(parent.base_field()), add_object)


def field_of(parent: SageNumberField) -> Field:
    """Return what is known of a number field, or of the field of an order."""
    return _field_of(parent, id(parent))  # Sage counts some fields with different embeddings as equal


def is_never_read(x: NumberLike) -> bool:
    """Return whether its type alone shows that an object is no exact number, as for a float or a matrix."""
    if isinstance(x, sage.Element):
        return not isinstance(x, _ELEMENTS) and not is_of(x, *_CYCLOTOMIC)
    return isinstance(x, float | complex) or is_of(x, "numpy", "inexact") or is_of(x, "numpy", "ndarray")


def add_object(builder: Builder, x: NumberLike) -> int:
    if isinstance(x, sage.Integer):
        return builder.add("rational", (), (int(x), 1))
    if isinstance(x, sage.Rational):
        return builder.add("rational", (), pair(x))
    if isinstance(x, sage.Expression):
        return symbolic.add_expression(builder, x, add_object)
    if isinstance(x, sage.AlgebraicNumber_base):
        return qqbar.add_algebraic(builder, x)
    if isinstance(x, sage.NumberFieldElement):
        return field_of(x.parent()).add_element(builder, x)
    if isinstance(x, sage.GoldenRatio):
        return symbolic.add_expression(builder, sage.SR(x), add_object)
    if is_of(x, *_CYCLOTOMIC):
        return add_object(builder, x.to_cyclotomic_field())
    if (converted := foreign.as_sage(x)) is not x:
        if pari_type(x) == "t_POLMOD" and not converted.is_rational():
            # It stands for all its conjugates alike, so Sage's choice in a quadratic field does not apply.
            field = field_of(converted.parent())
            return field.add_image(builder, converted, field.chosen(field.order))
        return add_object(builder, converted)
    if isinstance(x, numbers.Rational):  # NumPy's and gmpy2's
        return builder.add("rational", (), (int(x.numerator), int(x.denominator)))
    raise NotAlgebraic(f"expected an exact real algebraic number, not an object of type {type(x).__name__}")


def definition_of(x: NumberLike) -> Definition:
    """Return the definition of a Sage object. It may not be real."""
    builder = Builder()
    return builder.finish(add_object(builder, x), may_keep_all=True)
