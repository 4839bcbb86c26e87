"""Solves the Thue equation F(x, y) = m in integers, for a binary form F of degree n.

A form is stored as the list of its coefficients of x^k y^(n - k), for k from 0 to n.

An irreducible form goes to the backend's search (``cpp/diophantine/thue.hpp``). If that search cannot give
the whole answer, as when there is no bound on y and F(x, 1) has a real root, PARI solves the equation, and
the search checks its answer. If F has two different irreducible factors, the value of each divides m, so it
is enough to try the divisors of m.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

from sage_cf._core import algebraic, diophantine, task
from sage_cf._core.roots import Isolation
from sage_cf._support import sage
from sage_cf._support.aliases import SageInteger, SagePolynomial
from sage_cf._support.pari import with_own_pari, with_pari

Solutions = list[tuple[int, int]]

#: The search tries every y up to at most 2^_SEARCH_BITS. Up to 2^_SHORT_BITS it takes about as long as
#: starting PARI in a child process.
_SEARCH_BITS, _SHORT_BITS = 32, 16

#: The search that checks PARI goes so many times further than PARI's largest solution.
_CHECKED_BEYOND = 10**100

_BYTES_PER_DIVISOR = 100

_RING = sage.ZZ["x"]


def _value(form: list[int], x: int, y: int) -> SageInteger:
    total, power = sage.Integer(0), sage.Integer(1)
    for coefficient in reversed(form):
        total, power = total * x + coefficient * power, power * y
    return total


def _roots(power: SageInteger, divisor: SageInteger, n: int) -> set[int]:
    """Return the integers t with t^n divisor = power, where that is not 0."""
    if not divisor.divides(power):
        return set()
    root, is_exact = abs(power // divisor).nth_root(n, truncate_mode=True)
    return {int(t) for t in (root, -root) if is_exact and t**n * divisor == power}


def _of_definite_quadratic(form: list[int], m: int) -> Solutions:
    """Unlike ``thue``, PARI's ``qfbsolve`` needs no class group. It gives one solution of each orbit."""
    content = math.gcd(*form) * (1 if form[0] > 0 else -1)
    c, b, a = (coefficient // content for coefficient in form)
    if m % content or m // content < 0:
        return []
    units = [(t, u) for t in range(-2, 3) for u in (-1, 0, 1) if t * t - (b * b - 4 * a * c) * u * u == 4]
    found = [(int(x), int(y)) for x, y in sage.pari.qfbsolve(sage.pari.Qfb(a, b, c), m // content, 3)]
    return sorted(
        {
            ((t - b * u) // 2 * x - c * u * y, a * u * x + (t + b * u) // 2 * y)
            for x, y in found
            for t, u in units
        }
    )


def _by_pari(form: list[int], m: int) -> Solutions:
    sage.pari.default("factor_proven", 1)
    if len(form) == 3:
        return _of_definite_quadratic(form, m)
    certified = sage.pari.thueinit(sage.pari.Polrev(form), 1)  # by default, it assumes the Riemann hypothesis
    return sorted({(int(x), int(y)) for x, y in sage.pari.thue(certified, m)})


def _all_solutions(form: list[int], m: int, excuse: str) -> Solutions:
    """Return PARI's answer, once our own search has agreed with it."""
    try:
        found = with_own_pari(partial(_by_pari, form, m))
    except RuntimeError as error:
        raise ValueError(f"{excuse}, and PARI could not solve the equation: {error}") from None
    far = _CHECKED_BEYOND * max((abs(y) + 1 for _, y in found), default=1)
    for bound in (far, (1 << _SHORT_BITS) - 1):
        if (own := diophantine.thue(form, m, bound, _SHORT_BITS)) is not None:
            break
    if own != _within(found, bound) or any(_value(form, x, y) != m for x, y in found):
        raise ArithmeticError("PARI's solutions are not those that our own search finds")
    return found


def _within(solutions: Solutions, bound: int | None) -> Solutions:
    return [(x, y) for x, y in solutions if bound is None or abs(y) <= bound]


def _of_irreducible(form: list[int], m: int, bound: int | None) -> Solutions:
    if len(form) == 2:
        raise ValueError("a linear form takes each of its values infinitely often")
    if len(form) == 3 and form[1] ** 2 > 4 * form[0] * form[2]:
        raise ValueError("a quadratic form must be definite or reducible; for the others, see solve_pell")
    if bound is not None:
        found = diophantine.thue(form, m, bound, _SHORT_BITS if len(form) == 3 else _SEARCH_BITS)
        excuse = "the search is past the limit"
    else:
        # With no real root, the search below its threshold is all that there is.
        is_definite = not Isolation(form).multiplicities()
        found = diophantine.thue(form, m, 2 << _SHORT_BITS, _SHORT_BITS) if is_definite else None
        excuse = "no bound was given"
    return _within(_all_solutions(form, m, excuse), bound) if found is None else found


def _divisors(m: int, exponent: int) -> Iterator[SageInteger]:
    """Yield the integers of either sign whose power divides m."""
    factors = with_pari(lambda: [(int(p), int(e) // exponent) for p, e in sage.Integer(m).factor(proof=True)])
    count = math.prod(e + 1 for _, e in factors)
    task.require_memory(
        min(count * (_BYTES_PER_DIVISOR + m.bit_length() // 16), 1 << 80), "the divisors of m"
    )
    divisors = [sage.Integer(1)]
    for p, e in factors:
        divisors = [d * sage.Integer(p) ** k for d in divisors for k in range(e + 1)]
    for d in divisors:
        yield from (d, -d)


def _by_divisors(form: list[int], factor: list[int], exponent: int, m: int) -> Solutions:
    """Requires that F = G^exponent R, where G is the factor, and R is prime to it and not constant.

    If G = d and R = r at a solution, then x/y is a root of G^i r^j - R^j d^i, which is homogeneous for the
    right i and j, and is not zero.
    """
    g = _RING(factor)
    rest, a = _RING(form) // g**exponent, len(factor) - 1
    b = len(form) - 1 - a * exponent
    i, j = b // math.gcd(a, b), a // math.gcd(a, b)
    powers, found = (g**i, rest**j), set()
    for d in _divisors(m, exponent):
        eliminated = powers[0] * (m // d**exponent) ** j - powers[1] * d**i
        linear = [h for h in algebraic.irreducible_factors(eliminated.list()) if len(h) == 2]
        for p, q in [(1, 0), *((-h[0], h[1]) for h in linear)]:
            found |= {(t * p, t * q) for t in _roots(d, _value(factor, p, q), a)}
    return sorted((x, y) for x, y in found if _value(form, x, y) == m)


def _multiplicity(f: SagePolynomial, g: SagePolynomial) -> int:
    count = 0
    while True:
        f, rest = f.quo_rem(g)
        if rest:
            return count
        count += 1


def solve(form: list[int], m: int, bound: int | None) -> Solutions:
    """Return those with ``|y| <= bound``, sorted. A form that may have infinitely many is refused."""
    if len(form) < 2 or not any(form):
        raise ValueError("the form must not be constant")
    factors = algebraic.irreducible_factors(form)
    if power_of_y := next(k for k, c in enumerate(reversed(form)) if c):
        factors.append([1, 0])
    factor = min(factors, key=len)
    if m == 0:
        if len(factor) == 2:
            raise ValueError("the form has a linear factor, so it is 0 infinitely often")
        return [(0, 0)]
    if len(factor) == len(form):
        return _of_irreducible(form, m, bound)
    exponent = _multiplicity(_RING(form), _RING(factor)) if factor[-1] else power_of_y
    if len(factors) > 1:
        return _within(_by_divisors(form, factor, exponent, m), bound)
    content = _RING(form).leading_coefficient() // _RING(factor).leading_coefficient() ** exponent
    values = _roots(sage.Integer(m), content, exponent)
    return sorted(solution for value in values for solution in _of_irreducible(factor, value, bound))
