"""The first, very large, bound in Baker's method.

Matveev's theorem bounds a nonzero linear form in logarithms from below. Comparing that with an upper bound on
the form gives an inequality n < C (1 + log n)^k for an unknown n. This module computes Matveev's constant,
and the largest n that satisfies such an inequality.
"""

from __future__ import annotations

import math
from functools import partial

from sage_cf._constant import arb, arithmetic
from sage_cf._core import limits
from sage_cf._expansion.rounding import enclose_in
from sage_cf._number.real import Real, from_rational
from sage_cf._support import sage
from sage_cf._support.aliases import SageRational

_FIELD = sage.RealIntervalField(128)

#: No A_i of Matveev's theorem is less.
_LEAST = sage.QQ((16, 100))


def _given_height(x: Real) -> SageRational:
    value = x.plain_value()
    return max(enclose_in(sage.RIF, x).upper().exact_rational() if value is None else sage.QQ(value), _LEAST)


def matveev_constant(heights: list[Real], given: list[Real], degree: int) -> SageRational:
    """Return at least 1.4 30^(n + 3) n^4.5 D^2 (1 + log D) A_1 ... A_n.

    That is the constant for a real field in Bugeaud, Mignotte and Siksek (2006, Theorem 9.4). It asks for
    A_i >= max(D h, |log a_i|, 0.16), where the second is never above the first.
    """
    n, d = _FIELD(len(heights) + len(given)), _FIELD(sage.Integer(degree))
    factors = [(d * enclose_in(_FIELD, height)).max(_FIELD(_LEAST)) for height in heights]
    constant = 7 * _FIELD(30) ** (len(heights) + len(given) + 3) * n**4 * n.sqrt() / 5 * d**2 * (1 + d.log())
    return sage.QQ((constant * sage.prod(factors)).upper().ceil()) * sage.prod(map(_given_height, given))


def _holds(n: int, c: Real, k: Real) -> bool:
    base = arithmetic.add(arithmetic.logarithm(from_rational((n, 1))), from_rational((1, 1)))
    return arithmetic.multiply(c, arithmetic.power(base, k) if n > 1 else base).compare_to((n, 1)) > 0


def _newton(scaled: tuple[int, int], bits: int, start: float, fields: arb.Fields, _may_be_long: bool) -> int:
    """Return about e^t, for the largest root t of the convex t - k log(1 + t) - log C."""
    log_c, k = (fields.real(sage.Integer(x)) >> bits for x in scaled)
    t = fields.real(start)
    for _ in range(bits):
        step = (t - k * (1 + t).log() - log_c) / (1 - k / (1 + t))
        if not step > fields.one >> bits // 2:
            break
        t = (t - step).squash()
    return int(t.exp().mid().floor())


def _guess(c: Real, k: Real) -> int:
    numbers = arithmetic.logarithm(c), k
    log_c, power = (x.handle.scaled(64) / 2**64 for x in numbers)
    t = 4 * power**2 + 2 * abs(log_c) + 2  # this is past the root, and each step comes nearer
    for _ in range(64):
        t = max(log_c + power * math.log1p(t), power)
    limits.require_bits(bits := 3 * int(t) + 64)
    scaled = numbers[0].handle.scaled(bits), k.handle.scaled(bits)
    return arb.run(partial(_newton, scaled, bits, t + 1), bits + 64, 100, 0)


def largest_below(c: Real, k: Real) -> int:
    """Return the largest integer n >= 1 with n < C (1 + log n)^k, or 0. Requires k >= 0."""
    if c.sign() <= 0:
        return 0
    # n / (1 + log n)^k falls up to e^(k - 1), and then rises.
    turn = max(arithmetic.exponential(arithmetic.subtract(k, from_rational((1, 1)))).rounded(-1), 1)
    if not _holds(turn + 1, c, k):
        return turn if _holds(turn, c, k) else 0
    low, step = max(_guess(c, k), turn + 1), 1
    while not _holds(low, c, k):
        low, step = max(low - step, turn + 1), 2 * step
    step = 1
    while _holds(low + step, c, k):
        low, step = low + step, 2 * step
    while step := step // 2:
        low += step * _holds(low + step, c, k)
    return low
