"""The real roots of a product, from those of its factors."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cmp_to_key

from sage_cf._number.real import Real
from sage_cf._roots.algebraic_coefficients import Root
from sage_cf._support import sage
from sage_cf._support.aliases import SageRational
from sage_cf._support.rationals import pair

_IN_ORDER = cmp_to_key(Real.compare)


def _short_fraction_between(x: Real, y: Real) -> SageRational:
    """Requires x < y."""
    bits = 16
    while (low := sage.Rational(x.handle.enclose(bits)[1])) >= (
        high := sage.Rational(y.handle.enclose(bits)[0])
    ):
        bits *= 2
    gap = high - low
    bits = max(gap.denominator().nbits() - gap.numerator().nbits() + 2, 0)  # so the gap is over 2^-bits
    return sage.Rational((low << bits).floor() + 1) >> bits


def merged(roots: Iterable[Root]) -> list[Root]:
    """Return the distinct roots in increasing order, each in an interval that has none of the others."""
    distinct: list[Root] = []
    for root in sorted(roots, key=lambda root: _IN_ORDER(root.real)):
        if distinct and distinct[-1].real.compare(root.real) == 0:
            same = distinct.pop()
            kept = root if root.ends[0] == root.ends[1] else same
            root = kept._replace(multiplicity=root.multiplicity + same.multiplicity)
        distinct.append(root)
    ends = [list(map(sage.Rational, root.ends)) for root in distinct]
    for k in range(1, len(distinct)):
        if ends[k - 1][1] >= ends[k][0]:
            cut = _short_fraction_between(distinct[k - 1].real, distinct[k].real)
            ends[k - 1][1], ends[k][0] = min(ends[k - 1][1], cut), max(ends[k][0], cut)
    return [root._replace(ends=(pair(low), pair(high))) for root, (low, high) in zip(distinct, ends)]
