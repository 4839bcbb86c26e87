"""Reads the exact ends of a ball, an interval or a pair of rationals."""

from __future__ import annotations

from sage_cf._constant import arb
from sage_cf._core import limits
from sage_cf._core.errors import NotAlgebraic
from sage_cf._core.nodes import Pair
from sage_cf._input.number import read_number
from sage_cf._input.sage import foreign
from sage_cf._support import sage
from sage_cf._support.aliases import IntervalLike, NumberLike, SageBall, SageFloat
from sage_cf._support.rationals import pair

_NOT_FINITE = "the interval must be finite, with no NaN"


def _of_float(x: SageFloat) -> Pair:
    if x.is_NaN() or x.is_infinity():
        raise ValueError(_NOT_FINITE)
    if x:
        limits.require_bits(abs(int(x.sign_mantissa_exponent()[2])))
    return pair(x.exact_rational())


def _of_ball(ball: SageBall) -> tuple[Pair, Pair]:
    if not ball.is_finite():
        raise ValueError(_NOT_FINITE)
    parts = ball.squash(), ball.rad_as_ball()
    one = ball.parent().one()
    for size in map(abs, parts):  # Sage aborts on converting a larger one
        if not size.is_zero() and not one >> limits.MAX_BITS <= size <= one << limits.MAX_BITS:
            raise ValueError(f"the size of the ball is past the limit of {limits.MAX_BITS:,} bits")
    middle, radius = (part.mid().exact_rational() for part in parts)
    return pair(middle - radius), pair(middle + radius)


def _of_number(x: NumberLike) -> Pair:
    try:
        value = read_number(x).rational()
    except NotAlgebraic:
        value = None
    if value is None:
        raise ValueError("the ends of a pair must be exact rationals; give other ends as RIF(low, high)")
    return value


def read_ends(interval: IntervalLike) -> tuple[Pair, Pair]:
    """Return the two ends, in either order."""
    if isinstance(interval, arb.RealBall):
        return _of_ball(interval)
    if isinstance(interval, type(sage.RIF(0))):
        return _of_float(interval.lower()), _of_float(interval.upper())
    if not foreign.is_list(interval) or len(interval) != 2:
        kind = type(interval).__name__
        raise TypeError(f"expected a real ball, a real interval or a pair of rationals, not this {kind}")
    return _of_number(interval[0]), _of_number(interval[1])
