"""Reads the numbers of a reduction."""

from __future__ import annotations

import numbers
from functools import partial

from sage_cf._core.errors import NotAlgebraic
from sage_cf._diophantine.reduction import Shift
from sage_cf._input.sage.transcendental import is_exact_constant, scaled_values
from sage_cf._input.value import read_value
from sage_cf._number.real import Real, from_rational
from sage_cf._support import sage
from sage_cf._support.aliases import NumberLike
from sage_cf._support.rationals import pair


def exact(x: NumberLike, name: str) -> Real:
    """Return a number that must be exact. An error says which argument it is."""
    try:
        return read_value(x)
    except NotAlgebraic as error:
        if is_exact_constant(x):
            raise ValueError(f"{name}: {error}") from None
        advice = "give a decimal as a fraction, or the whole number as text"
        raise ValueError(f"{name} must be algebraic or a constant, with no float in it; {advice}") from error
    except (ValueError, ZeroDivisionError) as error:
        kind = ZeroDivisionError if isinstance(error, ZeroDivisionError) else ValueError
        raise kind(f"{name}: {error}") from None


def widened(x: NumberLike, name: str, direction: int) -> Real:
    """Return a number. A float may have been rounded, so the next one in that direction is taken."""
    is_float = isinstance(x, sage.RealNumber) or (
        isinstance(x, numbers.Real) and not isinstance(x, numbers.Rational)
    )
    if not is_float:
        return exact(x, name)
    near = x if isinstance(x, sage.RealNumber) else sage.RR(float(x))
    if near.is_NaN() or near.is_infinity():
        raise ValueError(f"{name} must be finite")
    if near.is_zero():
        return from_rational((0, 1))
    return from_rational(pair((near.nextabove() if direction > 0 else near.nextbelow()).exact_rational()))


def shifts(values: list[NumberLike], names: list[str], bits: int) -> list[Shift]:
    """Symbolic values are first enclosed as they stand, which is several times quicker than reading them."""
    symbolic = [index for index, x in enumerate(values) if isinstance(x, sage.Expression)]
    known = dict(zip(symbolic, scaled_values([values[index] for index in symbolic], bits)))
    return [
        Shift(partial(exact, x, name), (0, 0) if (scaled := known.get(index)) is None else (bits, scaled))
        for index, (x, name) in enumerate(zip(values, names))
    ]
