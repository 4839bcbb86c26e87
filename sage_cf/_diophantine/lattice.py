"""A lower bound on |L| for L = u_1 theta_1 + ... + u_n theta_n + mu, over integers |u_i| <= M with L != 0.

This is the lattice reduction of de Weger (1989, chapter 3). Order the thetas so that the largest in absolute
value is last. Choose a scale C, and round C theta_i and C mu to integers t_i and t, each with an error of at
most rho (just over 1/2).

1. Each u gives the lattice point (u_1, ..., u_(n-1), sum of t_i u_i). Suppose that its distance from the
   target (0, ..., 0, -t) is at least c.
2. The first n - 1 coordinates contribute at most S = (n - 1) M^2 to the squared distance. So the last gives
   |t + sum of t_i u_i| >= sqrt(c^2 - S).
3. That integer differs from C L by at most T = (n M + 1) rho. So C |L| >= sqrt(c^2 - S) - T.

The backend (``cpp/diophantine/form_lattice.hpp``) finds one lattice point near the target, and a c that holds
for all the other points. C is chosen so large that this c makes the bound positive for every mu. If the one
point is nearer than c, L is evaluated there directly, and that value counts unless it is exactly 0.

An exact integer relation among the thetas gives a short lattice vector at every scale. Adding a relation to u
does not change L, so points that differ by relations are treated as one point.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

from sage_cf._constant.kinds import real_from
from sage_cf._core import limits
from sage_cf._core.definition import Builder
from sage_cf._core.diophantine import FormLattice
from sage_cf._diophantine.arguments import SPARE_BITS, Shift
from sage_cf._diophantine.inequality import Finding, NearPoint, rounded_down
from sage_cf._number.real import Real
from sage_cf._support import sage
from sage_cf._support.aliases import SageFloat

#: The error of a rounding is at most 1/2 + 2 / 2^_GUARD_BITS, which is below ERROR / 2^ERROR_BITS.
_GUARD_BITS, ERROR, ERROR_BITS = 64, 513, 10

#: A form that is measured is known to so many bits.
_MEASURED_BITS = 24


def _vanishes(coefficients: Sequence[int], numbers: Sequence[Shift]) -> bool:
    builder = Builder()
    terms = [
        builder.add("product", [builder.add("rational", (), (c, 1)), builder.add_all(x.real.definition)])
        for c, x in zip(coefficients, numbers)
        if c
    ]
    return real_from(builder.finish(builder.add("sum", terms) if len(terms) > 1 else terms[0])).sign() == 0


def _measure(coefficients: Sequence[int], numbers: Sequence[Shift], bits: int) -> SageFloat:
    """Return a close lower bound of the absolute value of a sum of multiples. It is 0 only if the sum is."""
    error, may_vanish = 2 * sum(map(abs, coefficients)), True
    while True:
        size = abs(sum(sage.Integer(c) * x.at(bits) for c, x in zip(coefficients, numbers) if c))
        if size > error << _MEASURED_BITS:
            return rounded_down(size - error, bits)
        if may_vanish and size <= error and _vanishes(coefficients, numbers):
            return sage.RR(0)
        may_vanish, bits = may_vanish and size > error, 2 * bits


def _log10(x: SageFloat) -> float:
    _, mantissa, exponent = x.sign_mantissa_exponent()
    return math.log10(mantissa) + int(exponent) * math.log10(2)


class Lattice:
    """The reduction for one list of thetas and one M >= 1. Floating point only chooses the scale."""

    def __init__(self, thetas: list[Real], most: int) -> None:
        self.thetas, self._most, n = thetas, most, len(thetas)
        numbers = [Shift(partial(thetas.__getitem__, i)) for i in range(n)]
        if not any(theta.sign() for theta in thetas):
            raise ValueError("some theta must not be zero")
        bits = _GUARD_BITS
        while (largest := max((abs(x.at(bits)), i) for i, x in enumerate(numbers)))[0] < 1 << 16:
            bits *= 2
        #: The place of the theta that is put last.
        self.last = largest[1]
        self._order = sorted(range(n), key=self.last.__eq__)
        self._numbers = [numbers[i] for i in self._order]
        #: S, and T times 2^ERROR_BITS.
        self.squares, self.error = (n - 1) * int(sage.Integer(most) ** 2), ERROR * (n * most + 1)
        self._choose_scale(math.log10(largest[0]) - bits * math.log10(2))
        #: The precision at which a mu is likely to be enough.
        self.bits = self._bits + SPARE_BITS

    def _rounded(self, x: Shift) -> int:
        return int(((self.scale * x.at(self._bits) >> (self._bits - 1)) + 1) >> 1)

    def _reduce_at(self, exponent: int) -> None:
        limits.require_bits(exponent * math.log2(10))
        self.exponent, self.scale = exponent, sage.Integer(10) ** exponent
        self._bits = self.scale.nbits() + _GUARD_BITS
        self._lattice = FormLattice(list(map(self._rounded, self._numbers)))

    def _choose_scale(self, log_largest: float) -> None:
        """Afterwards each b_j* is long enough, but for some first ones, whose vectors are exact relations."""
        # A quarter of this is a c^2 with sqrt(c^2 - S) > T.
        needed = 5 * (self.squares + int((sage.Integer(self.error) ** 2 >> 2 * ERROR_BITS) + 1)) + 4
        log_length, n = math.log10(needed) / 2, len(self._numbers)

        def estimate(known: int, heights: list[int]) -> int:
            """The lengths of the b_j* multiply to C times the largest theta."""
            total = (n - known) * log_length + sum(math.log10(h + 1) for h in heights[:known]) / 2
            return max(math.ceil(total - log_largest), 0)

        exponent, most_known = estimate(0, []), 0
        while True:
            self._reduce_at(exponent)
            vectors, heights, known = self._lattice.vectors, self._lattice.heights, 0
            while (is_short := min(heights[known:]) < needed) and not (
                size := _measure(vectors[known], self._numbers, self._bits)
            ):
                known += 1
            if known > most_known and estimate(known, heights) < exponent:
                exponent = estimate(known, heights)
            elif is_short:
                # A vector that is nearly a relation stays short until C times its value is long.
                leap = math.ceil(log_length - _log10(size)) if heights[known] < needed else 0
                exponent = max(exponent + 1 + n // 8, leap)
            else:
                break
            most_known = max(known, most_known)
        #: The relations among the thetas that are projected out.
        self.relations = list(map(self._in_given_order, vectors[:known]))

    def _in_given_order(self, u: list[int]) -> tuple[int, ...]:
        return tuple(c for _, c in sorted(zip(self._order, u)))

    def reduce(self, mu: Shift) -> Finding:
        u, distance, others = self._lattice.nearest(-self._rounded(mu), len(self.relations))
        root = sage.Integer((others - self.squares) << 2 * ERROR_BITS).isqrt()
        epsilon, point, relation = rounded_down(root - self.error, ERROR_BITS), None, None
        if distance < others:
            is_in_range = bool(self.relations) or max(map(abs, u)) <= self._most
            size = _measure([*u, 1], [*self._numbers, mu], self._bits) if is_in_range else None
            point = NearPoint(self._in_given_order(u), size)
            if size:
                epsilon = min(epsilon, sage.RR((sage.RIF(size) * self.scale).lower()))
            elif is_in_range:
                relation = tuple(-c for c in point.u)
        return Finding("de-weger", self.scale, epsilon, None, relation, others, point)
