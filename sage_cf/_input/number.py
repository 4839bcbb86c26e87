"""Reads a number, in any form that a user may give it. Sage is started only for one of its objects."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import cache

from sage_cf._constant.kinds import real_from
from sage_cf._core.definition import Definition
from sage_cf._core.errors import NotAlgebraic
from sage_cf._input.text import parse_number
from sage_cf._number.nodes import rational_definition
from sage_cf._number.real import HoldsReal, Real, built, real_of
from sage_cf._support.aliases import NumberLike


@cache
def _reader_of_objects() -> Callable[[NumberLike], Definition]:
    from sage_cf._input.sage.objects import definition_of

    return definition_of


@cache
def _reader_of_constants() -> Callable[[NumberLike], Definition]:
    from sage_cf._input.sage.transcendental import constant_definition

    return constant_definition


def read_definition(x: NumberLike, admits_constants: bool = False) -> Definition:
    """Return the definition of a number, which need not be real. It is not yet built."""
    if isinstance(x, str):
        return parse_number(x, admits_constants)
    if isinstance(x, int) or type(x) is Fraction:
        return rational_definition((int(x.numerator), int(x.denominator)))
    return (_reader_of_constants if admits_constants else _reader_of_objects)()(x)


def read_number(x: NumberLike) -> Real:
    """Return the real algebraic number that ``x`` stands for.

    Raises ``NotAlgebraic`` if it is of no kind that can be read, ``NotReal`` if it is not real, and
    ZeroDivisionError if it divides by zero.
    """
    if not isinstance(x, (Real, HoldsReal)):
        return built(read_definition(x))
    if not (real := read_real(x)).is_algebraic:
        raise NotAlgebraic(
            "expected an exact real algebraic number, but this constant is not known to be one"
        )
    return real


def read_real(x: NumberLike) -> Real:
    """Return an algebraic number or a constant. Raises as ``read_number`` does."""
    if isinstance(x, (Real, HoldsReal)):
        return x if isinstance(x, Real) else real_of(x)
    return real_from(read_definition(x, True))
