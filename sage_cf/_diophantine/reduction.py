"""A lower bound on |L| for L = u gamma - v + mu, over integers u and v with 0 < u <= M and L != 0.

This is the Baker-Davenport reduction. Write ||x|| for the distance from x to the nearest integer, and p/q for
a convergent of gamma. There are three cases.

1. The usual case (Dujella and Petho 1998, Lemma 5). We have q L = u (q gamma - p) + (u p - v q) + q mu. The
   middle term is an integer, and the first is at most M |q gamma - p| in absolute value. So
   |L| >= epsilon / q, where epsilon = ||q mu|| - M |q gamma - p|. The convergents with q > 6 M are tried in
   turn, until epsilon is positive.
2. That epsilon fails to be positive if mu = a gamma + b + eta, with integers |a| <= M and b, and a tiny eta.
   Then L = k gamma - l + eta, with k = u + a and l = v - b. Take the last convergent whose q is at most the
   largest possible |k| (or 1). If k != 0, then |k gamma - l| >= |q gamma - p|, because convergents are best
   approximations (the sharp form of Legendre's criterion). If k = 0 and l != 0, then |k gamma - l| >= 1. In
   both cases, |L| is at least that bound minus |eta|. If k = l = 0, then L = eta, so |eta| is bounded from
   below directly, unless it is exactly 0.
3. If gamma = p/q is rational, the first term in case 1 vanishes, and epsilon = ||q mu||. If that is 0, then
   q L is a nonzero integer, and epsilon = 1.

All arithmetic is on integers: a number "at ``bits``" is an integer within 2 of 2^bits times that number.
"""

from __future__ import annotations

import itertools
from typing import NamedTuple

from sage_cf._constant import arithmetic
from sage_cf._diophantine.arguments import SPARE_BITS, Shift
from sage_cf._diophantine.inequality import Finding, rounded_down
from sage_cf._expansion.convergents import last_within
from sage_cf._expansion.terms import TermStore
from sage_cf._number.real import Real
from sage_cf._support import sage
from sage_cf._support.aliases import SageFloat, SageInteger

#: The bits by which the error of epsilon stays below M / q.
_GUARD_BITS = 64


class _Stage(NamedTuple):
    """A convergent, with an upper bound of M |q gamma - p| times 2^bits. For the last, that is 0."""

    p: int
    q: int
    bits: int
    drift: int
    denominator: SageInteger


class Convergents:
    """The reduction for one gamma and one M >= 1."""

    def __init__(self, gamma: Real, most: int) -> None:
        self.gamma, self._store, self._most = gamma, TermStore(gamma), most
        count, _ = last_within(self._store, 6 * most)
        self._first = self._store.extend(count + 1) - 1
        self._stages: list[_Stage] = []
        #: The precision at which a mu is likely to be enough.
        self.bits = self._stage(0).bits + SPARE_BITS

    def _stage(self, step: int) -> _Stage:
        if step == len(self._stages):
            n = self._first + step
            is_last = self._store.extend(n + 2) == n + 1
            p, q = self._store.engine.convergent(n)
            bits = max(2 * q.bit_length() - self._most.bit_length(), q.bit_length()) + _GUARD_BITS
            drift = 0
            if not is_last:
                extra = self._most.bit_length() + q.bit_length()
                error = abs(q * self.gamma.handle.scaled(bits + extra) - (p << (bits + extra))) + 2 * q
                drift = (self._most * error >> extra) + 1
            self._stages.append(_Stage(p, q, bits, drift, sage.Integer(q)))
        return self._stages[step]

    def gap(self, mu: Shift, a: int, b: int) -> Real:
        """Return mu - a gamma - b."""
        return arithmetic.subtract(mu.real, self.gamma.apply("homography", (a, b, 0, 1)))

    def reduce(self, mu: Shift) -> Finding:
        before = 0
        for step in itertools.count():
            stage = self._stage(step)
            if not stage.drift:
                break
            bits, scaled = mu.at_least(stage.bits)
            nearest, distance = _nearest(stage.q, scaled, bits)
            if (epsilon := distance - (stage.drift << (bits - stage.bits))) > 0:
                return Finding(
                    "dujella-petho", stage.denominator, rounded_down(epsilon, bits), self._first + step
                )
            if step:
                # If mu = a gamma + b, the integer nearest to q mu is a p + b q, for both convergents.
                last = self._stages[step - 1]
                sign = stage.p * last.q - last.p * stage.q
                a, b = (
                    sign * (nearest * last.q - before * stage.q),
                    sign * (before * stage.p - nearest * last.p),
                )
                if result := self._by_legendre(mu, a, b, bits):
                    return result
            before = nearest
        return Finding("rational", stage.denominator, _for_rational(stage, mu), self._first + step)

    def _by_legendre(self, mu: Shift, a: int, b: int, bits: int) -> Finding | None:
        """Return None unless mu is a gamma + b to the precision at hand."""
        bits, scaled = mu.at_least(bits)
        extra = (abs(a) + self._most).bit_length() + 2
        gamma = self.gamma.handle.scaled(bits + extra)
        # The errors are 2 from mu, under 1/2 from a gamma, and under 1 from the shift.
        eta = abs(scaled - (a * gamma >> extra) - (b << bits)) + 4
        if eta > 8:
            return None
        count, (p, _, q, _) = last_within(self._store, max(abs(a + 1), abs(a + self._most), 1))
        least = ((abs(q * gamma - (p << (bits + extra))) - 2 * q) >> extra) - eta
        if least <= 0:
            return None
        if 0 < -a <= self._most:
            gap = self.gap(mu, a, b)
            if gap.sign():
                finer = bits
                while (size := abs(gap.handle.scaled(finer)) - 2) < 1 << _GUARD_BITS:
                    finer *= 2
                least, bits = min(least << (finer - bits), size), finer
        return Finding("legendre", sage.Integer(q), rounded_down(q * least, bits), count - 1, (a, b))


def _for_rational(stage: _Stage, mu: Shift) -> SageFloat:
    """Return epsilon, where gamma is the convergent."""
    bits = stage.bits
    while True:
        bits, scaled = mu.at_least(bits)
        nearest, distance = _nearest(stage.q, scaled, bits)
        if distance > 16 * stage.q:
            return rounded_down(distance, bits)
        if mu.real.apply("homography", (stage.q, -nearest, 0, 1)).sign() == 0:
            return rounded_down(1, 0)
        bits *= 2


def _nearest(q: int, scaled: int, bits: int) -> tuple[int, int]:
    """Return an integer near q mu, and a lower bound of ||q mu|| times 2^bits."""
    product = q * scaled
    nearest = ((product >> (bits - 1)) + 1) >> 1
    return nearest, abs(product - (nearest << bits)) - 2 * q
