"""The inequality 0 < |L| < A B^-w of Baker's method, where L is a linear form and w is an unknown integer.

A reduction (``reduction.py`` or ``lattice.py``) proves that |L| >= epsilon / q whenever L is not zero. It
follows that w < log(A q / epsilon) / log B.
"""

from __future__ import annotations

from typing import Literal, NamedTuple

from sage_cf._diophantine.arguments import ranged
from sage_cf._number.real import Real
from sage_cf._support import sage
from sage_cf._support.aliases import NumberLike, SageFloat, SageInteger, SageInterval

Method = Literal["dujella-petho", "legendre", "rational", "de-weger"]


class NearPoint(NamedTuple):
    """The one point of a lattice that is not covered by the bound on the distance from the target."""

    u: tuple[int, ...]
    #: A lower bound of the absolute value of the form there. It is None if some u_i is out of range.
    value: SageFloat | None


class Finding(NamedTuple):
    """For one mu, L is zero or at least ``epsilon / q`` in absolute value."""

    method: Method
    q: SageInteger
    #: A positive element of ``RR``.
    epsilon: SageFloat
    #: The index of the convergent.
    n: int | None = None
    relation: tuple[int, ...] | None = None
    #: For a lattice: a lower bound of the squared distance of its points from the target, and the exception.
    distance: int = 0
    point: NearPoint | None = None


def rounded_down(scaled: int, bits: int) -> SageFloat:
    """Return an element of ``RR`` that is at most scaled / 2^bits."""
    return sage.RR((sage.RIF(sage.Integer(scaled)) >> bits).lower())


def _logarithm(x: Real, least: int) -> SageInterval:
    """Return a short interval around the logarithm of a number above ``least``, which is 0 or 1."""
    bits = 64
    while True:
        low, high = map(sage.QQ, x.handle.enclose(bits))
        if (high - low) * 2**56 < low - least:
            return sage.RIF(sage.RealIntervalField(bits + 64)(low, high).log())
        bits *= 2


class Inequality:
    """It holds if it does for any A, B and M in their ranges."""

    def __init__(self, factor: NumberLike, base: NumberLike, most: NumberLike) -> None:
        self.factor, self.base, self.size = ranged(factor, "A"), ranged(base, "B"), ranged(most, "M")
        low, high = self.base
        #: The largest integer that is at most M.
        self.most = self.size.high.rounded(-1)
        if self.factor.high.sign() <= 0:
            raise ValueError("A must be positive")
        if low.compare_to((1, 1)) <= 0:
            raise ValueError(
                "B must be greater than 1" + ", at every point of its interval" * (low is not high)
            )
        if self.most < 1:
            raise ValueError("M must be at least 1")
        self._log_factor, self._log_base = _logarithm(self.factor.high, 0), _logarithm(low, 1)
        if low is not high:  # the upper end counts if the bound is negative
            self._log_base = self._log_base.union(_logarithm(high, 1))

    def limit(self, finding: Finding) -> SageFloat:
        """Return at least log(A q / epsilon) / log B, which is above w."""
        return (((finding.q / sage.RIF(finding.epsilon)).log() + self._log_factor) / self._log_base).upper()

    def bound(self, finding: Finding) -> SageInteger:
        return self.limit(finding).ceil() - 1
