"""Reads a number, in any form that a user may give it. Sage is started only for one of its objects."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import cache

from sage_cf._input.text import parse_number
from sage_cf._number.definition import Definition
from sage_cf._number.real import HoldsReal, Real, from_rational, from_trusted, real_of
from sage_cf._support.aliases import NumberLike


@cache
def _reader_of_objects() -> Callable[[NumberLike], Definition]:
    from sage_cf._input.sage.objects import definition_of

    return definition_of


def read_number(x: NumberLike) -> Real:
    """Return the number that ``x`` stands for.

    Raises ``NotAlgebraic`` if it is of no kind that can be read, ``NotReal`` if it is not real, and
    ZeroDivisionError if it divides by zero.
    """
    if isinstance(x, str):
        return from_trusted(parse_number(x))
    if isinstance(x, int) or type(x) is Fraction:
        return from_rational((int(x.numerator), int(x.denominator)))
    if isinstance(x, Real):
        return x
    if isinstance(x, HoldsReal):
        return real_of(x)
    return from_trusted(_reader_of_objects()(x))
