"""A fast path for arithmetic on constants: a 256-bit interval for the result, from those of the operands.

If that interval is narrow and of moderate size, it proves that the result is defined, real and within the
limits. The full check of all the steps (``domains.py``) can then wait until some question needs more
precision. So a chain of operations takes linear time.
"""

from __future__ import annotations

from collections.abc import Sequence

from sage_cf._core.nodes import Pair
from sage_cf._support import sage
from sage_cf._support.aliases import SageInterval

BITS = 256

_FIELD = sage.RealIntervalField(BITS)
_LARGEST = _FIELD(1) << 100_000
_WIDEST = 2.0**-32
_MOST_EXPONENT = 1000


def between(low: Pair, high: Pair) -> SageInterval:
    return _FIELD(sage.Rational(low), sage.Rational(high))


def around(bits: int, scaled: int) -> SageInterval:
    """Return the interval of the numbers whose 2^bits times are within 1 of an integer."""
    return _FIELD(sage.Integer(scaled - 1), sage.Integer(scaled + 1)) >> bits


def of_step(operation: str, v: Sequence[int], x: Sequence[SageInterval]) -> SageInterval | None:
    """Return None for another operation, and for a result that is not of that kind."""
    if operation == "sum":
        result = x[0] + x[1]
    elif operation == "product":
        result = x[0] * x[1]
    elif operation == "power" and v[1] == 1 and abs(v[0]) <= _MOST_EXPONENT:
        result = x[0] ** v[0]
    elif operation == "homography" and max(map(int.bit_length, v)) <= BITS:
        a, b, c, d = (_FIELD(sage.Integer(entry)) for entry in v)
        result = (a * x[0] + b) / (c * x[0] + d)
    elif operation == "log" and x[0] > 0:
        result = x[0].log()
    else:
        return None
    # One interval is less than another only if all its points are, and a pole makes the whole line.
    is_moderate = 1 / _LARGEST < abs(result) < _LARGEST
    return result if is_moderate and result.relative_diameter() < _WIDEST else None


def scaled(x: SageInterval, bits: int) -> int | None:
    """Return an integer within 1 of every point times 2^bits, or None if the interval is too wide."""
    x <<= bits
    return int(x.lower().ceil()) if x.absolute_diameter() < 0.5 else None


def side(x: SageInterval, value: Pair) -> int:
    """Return the sign of every point less a rational, or 0 if they differ."""
    point = _FIELD(sage.Integer(value[0])) / _FIELD(sage.Integer(value[1]))
    return (x > point) - (x < point)
