"""Lists the ideals from which the solutions of x^2 - d y^2 = n come, by factoring n.

Each ideal is a pair (f, z), where f^2 divides n and z^2 = d modulo |n| / f^2. The square roots are found
modulo each prime power, and joined by the Chinese remainder theorem. ``cpp/diophantine/pell.hpp`` explains
how the backend gets the solutions from them.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

from sage_cf._core import task
from sage_cf._support import sage
from sage_cf._support.pari import with_pari

#: The memory of one ideal, here and in the backend, without its digits.
_BYTES_PER_IDEAL = 300


class _Roots(NamedTuple):
    """The z modulo ``modulus`` with z^2 = d: those that are one of ``residues`` modulo ``step``."""

    residues: list[int]
    step: int
    modulus: int

    def size(self) -> int:
        return len(self.residues) * self.modulus // self.step

    def join(self, other: _Roots) -> _Roots:
        """Return the roots modulo the product of two coprime moduli."""
        inverse = pow(self.step, -1, other.step)
        pairs = itertools.product(self.residues, other.residues)
        residues = [a + self.step * ((b - a) * inverse % other.step) for a, b in pairs]
        return _Roots(residues, self.step * other.step, self.modulus * other.modulus)


def _root_of_unit(u: int, p: int, e: int) -> tuple[int, int]:
    """Return the greatest k <= e such that the unit u is a square modulo p^k, and a root of it."""
    if p == 2 and (u - 1) % 8:
        return min(e, 1 if (u - 1) % 4 else 2), 1
    if p != 2 and pow(u, p // 2, p) != 1:
        return 0, 0
    modulus = sage.Integer(p) ** e
    root = sage.Integer(1 if p == 2 else sage.pari(u).Mod(p).sqrt().lift())
    while (error := (root * root - u) % modulus) != 0:  # Newton's method
        half = (error + modulus * (error % 2)) // 2
        root = (root - half * root.inverse_mod(modulus)) % modulus
    return e, int(root)


def _choices(d: int, p: int, e: int) -> Iterator[tuple[int, _Roots]]:
    """Yield each power f of p for which d has square roots modulo p^e / f^2, with those roots."""
    v, unit = map(int, sage.Integer(d).val_unit(p))
    most, root = (0, 0) if v % 2 or e <= v else _root_of_unit(unit, p, e - v)
    exponents = range(e % 2, min(e, v + most) + 1, 2)
    _require_room(len(exponents), e * p.bit_length())
    for j in reversed(exponents):
        if j <= v:
            roots = _Roots([0], p ** ((j + 1) // 2), p**j)
        else:
            modulus = p ** (j - v)
            shifts = (0, modulus // 2) if p == 2 and j - v > 2 else (0,)
            units = {(sign * root + shift) % modulus for sign in (1, -1) for shift in shifts}
            roots = _Roots([p ** (v // 2) * w for w in sorted(units)], p ** (j - v // 2), p**j)
        yield p ** ((e - j) // 2), roots


def _require_room(count: int, bits: int) -> None:
    task.require_memory(min(count, 1 << 100) * (_BYTES_PER_IDEAL + bits // 2), "the classes of this equation")


def ideals(d: int, n: int) -> list[tuple[int, int]]:
    """Return each (f, z) with f^2 m = |n|, z^2 = d modulo m, and 0 <= 2 z <= m. Requires n != 0."""
    return [(1, 0)] if abs(n) == 1 else with_pari(lambda: _ideals(d, n))


def _ideals(d: int, n: int) -> list[tuple[int, int]]:
    factors = [(int(p), int(e)) for p, e in sage.Integer(n).factor(proof=True)]
    local = [list(_choices(d, p, e)) for p, e in factors]
    _require_room(math.prod(sum(roots.size() for _, roots in choices) for choices in local), n.bit_length())
    found = []
    for choice in itertools.product(*local):
        factor, joined = 1, _Roots([0], 1, 1)
        for power, roots in choice:
            factor, joined = factor * power, joined.join(roots)
        found += [
            (factor, z)
            for first in joined.residues
            for z in range(first, joined.modulus // 2 + 1, joined.step)
        ]
    return found
