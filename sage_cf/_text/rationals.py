"""Rational arithmetic for the evaluator, on pairs (p, q) in lowest terms with q > 0.

Python's ``Fraction`` takes quadratic time that Ctrl-C cannot stop, so long operands go to the backend.
Every size is checked against the limit before the work is done.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from sage_cf._core import integers
from sage_cf._core.task import MAX_INTEGER_BITS, require_memory

Rational = tuple[int, int]
ZERO, ONE, MINUS_ONE = (0, 1), (1, 1), (-1, 1)

_T = TypeVar("_T")
#: Below this many bits, a call into the backend costs more than it saves.
_SHORT_BITS = 4000
#: From this many bits, a power is computed only when it is needed.
_DEFERRED_BITS = 2**20
#: Peak bytes for each bit of a product: operands, result, their copies and the transform.
_BYTES_PER_BIT = 2


def fold(combine: Callable[[_T, _T], _T], items: Sequence[_T]) -> _T:
    """Combine the items as a balanced tree, so that n small ones do not cost n^2. Needs at least one."""
    while len(items) > 1:
        items = [*map(combine, items[::2], items[1::2]), *items[len(items) // 2 * 2 :]]
    return items[0]


def check_bits(bits: float) -> None:
    if bits > MAX_INTEGER_BITS:
        raise ValueError(f"this number is too large: the limit is {MAX_INTEGER_BITS:,} bits")


def scaled(size: float, times: int) -> float:
    """Return ``size * |times|`` for an estimate, however large ``times`` is."""
    return size * min(abs(times), 2**200)


def _are_short(a: int, b: int) -> bool:
    """Return whether Python's schoolbook methods take linear time, or very little."""
    m, n = a.bit_length(), b.bit_length()
    return m * n < _SHORT_BITS**2 or min(m, n) <= 64


def multiply_integers(a: int, b: int) -> int:
    if _are_short(a, b):
        return a * b
    require_memory(_BYTES_PER_BIT * (a.bit_length() + b.bit_length()), "a product in the text")
    return integers.multiply(a, b)


def raise_to(base: _T, exponent: int, multiply: Callable[[_T, _T], _T]) -> _T:
    """Return a power by repeated squaring. Requires ``exponent >= 1``."""
    result = base
    for bit in bin(exponent)[3:]:
        result = multiply(result, result)
        if bit == "1":
            result = multiply(result, base)
    return result


def reduced(p: int, q: int) -> Rational:
    """Return p/q in lowest terms. Requires q > 0."""
    if not _are_short(p, q):
        p, q = integers.lowest_terms(p, q)
    elif q > 1 and (divisor := math.gcd(p, q)) > 1:
        p, q = p // divisor, q // divisor
    check_bits(max(p.bit_length(), q.bit_length()))
    return p, q


def add(a: Rational, b: Rational) -> Rational:
    if a[1] == b[1]:
        return reduced(a[0] + b[0], a[1])
    return reduced(
        multiply_integers(a[0], b[1]) + multiply_integers(b[0], a[1]), multiply_integers(a[1], b[1])
    )


def multiply(a: Rational, b: Rational) -> Rational:
    (p, s), (r, q) = reduced(a[0], b[1]), reduced(b[0], a[1])
    check_bits(max(p.bit_length() + r.bit_length(), q.bit_length() + s.bit_length()) - 1)
    return multiply_integers(p, r), multiply_integers(q, s)


def height(a: Rational) -> float:
    """Return the base-2 logarithm of the larger of numerator and denominator."""
    return math.log2(max(abs(a[0]), a[1]))


def _long_power(base: int, exponent: int) -> int:
    twos = (base & -base).bit_length() - 1
    return raise_to(base >> twos, exponent, multiply_integers) << (twos * exponent)


def power(a: Rational, exponent: int) -> Rational:
    p, q = a
    if exponent < 0:
        if p == 0:
            raise ZeroDivisionError("division by zero")
        p, q, exponent = (q if p > 0 else -q), abs(p), -exponent
    if exponent == 0:
        return ONE
    if q == 1 and abs(p) <= 1:
        return (p if exponent & 1 else abs(p)), 1
    bits = scaled(height(a), exponent)
    check_bits(bits)
    if bits < _SHORT_BITS:
        return p**exponent, q**exponent
    require_memory(_BYTES_PER_BIT * bits, "a power in the text")
    return _long_power(p, exponent), _long_power(q, exponent)


@dataclass(frozen=True)
class LargePower:
    """A power not yet computed, so that a text which goes on past the limit is refused without the wait."""

    base: Rational
    exponent: int

    def compute(self) -> Rational:
        return power(self.base, self.exponent)


def deferred_power(base: Rational | LargePower, exponent: int) -> Rational | LargePower:
    if isinstance(base, LargePower):
        exponent *= base.exponent
        base = base.base
    bits = scaled(height(base), exponent)
    check_bits(bits)
    return power(base, exponent) if bits < _DEFERRED_BITS else LargePower(base, exponent)


def check_product(factors: Sequence[LargePower]) -> None:
    """Refuse a product whose numerator or denominator is past the limit before any cancellation."""
    for side in (0, 1) if factors else ():
        check_bits(sum(scaled(math.log2(abs(a.base[side ^ (a.exponent < 0)])), a.exponent) for a in factors))


def _integer(digits: str) -> int:
    """Read decimal digits, perhaps after a sign."""
    if len(digits) < 500:  # under any limit that Python can be given
        return int(digits)
    check_bits((len(digits.lstrip("+-0")) - 1) * math.log2(10))
    magnitude = integers.from_decimal(digits.lstrip("+-"))
    return -magnitude if digits[0] == "-" else magnitude


def from_decimal(text: str) -> Rational:
    """Read a literal such as ``12``, ``.5`` or ``1.5e-3``, exactly."""
    if text.isdigit():
        return _integer(text), 1
    mantissa, _, exponent = text.replace("_", "").lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    scale = power((10, 1), _integer(exponent or "0") - len(decimals))
    return multiply((_integer(whole + decimals), 1), scale)


def from_fraction(text: str) -> Rational:
    """Read ``p`` or ``p/q``."""
    p, _, q = text.partition("/")
    return multiply((_integer(p), 1), power((_integer(q or "1"), 1), -1))
