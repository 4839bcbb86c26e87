"""The real roots of a polynomial, and the ways to choose among them."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterable

from sage_cf._core.algebraic import compare_roughly
from sage_cf._core.expansion import Expansion, expand
from sage_cf._core.nodes import Pair
from sage_cf._core.roots import expand_together
from sage_cf._input.number import read_number
from sage_cf._input.root_choice import End
from sage_cf._number.real import Real
from sage_cf._support import sage
from sage_cf._support.aliases import PolynomialLike, SageRational

_MOST_LISTED = 10
#: Terms of a prefix that narrow down the roots, before any is expanded.
_LEADING_TERMS = 40

Interval = tuple[SageRational, SageRational]


def approximate(real: Real, digits: int) -> str:
    """Return a number to ``digits`` decimals, in scientific form if it is very large or small."""
    precision = bits = 4 * digits + 60
    low, high = map(sage.Rational, real.handle.enclose(bits))
    if low <= 0 <= high and real.handle.equals((0, 1)):
        return "0"
    while (high - low) << precision > abs(low):
        bits *= 2
        low, high = map(sage.Rational, real.handle.enclose(bits))
    value = sage.RealField(precision)(low)
    if not 0.01 <= abs(value) < 10**6:
        return str(value.str(digits=digits + 1, no_sci=False))
    whole, decimals = divmod(int((abs(value) * 10**digits).round()), 10**digits)
    return f"{'-' if value < 0 else ''}{whole}.{decimals:0{digits}}"


def prefix_of(engine: Expansion, length: int) -> list[int]:
    """Return the first ``length`` terms, or all of them if there are fewer."""
    return engine.terms(0, min(length, engine.extend(length)), range(255), int)


class RealRoots:
    """Distinct real roots of a polynomial, indexed in increasing order. ``finding`` has the kinds."""

    def __init__(self, given: PolynomialLike, multiplicities: list[int]) -> None:
        self._given = given
        self.multiplicities = multiplicities

    def __len__(self) -> int:
        return len(self.multiplicities)

    def ends(self, index: int) -> tuple[Pair, Pair]:
        """Return the root twice, or an open interval that isolates it and whose ends are not roots."""
        raise NotImplementedError

    def real(self, index: int) -> Real:
        raise NotImplementedError

    def _is_short(self) -> bool:
        """Return whether the polynomial is sure to print quickly."""
        raise NotImplementedError

    def intervals(self, indices: range) -> list[Interval]:
        return [(sage.Rational(low), sage.Rational(high)) for low, high in map(self.ends, indices)]

    def expand_together(self, count: int) -> list[Expansion]:
        indices = range(len(self))
        return expand_together([self.real(index).handle for index in indices], map(self.ends, indices), count)

    def _compare_exactly(self, index: int, end: Real) -> int:
        return self.real(index).compare(end)

    def side(self, index: int, end: End) -> int:
        """Return the sign of root - end."""
        if isinstance(end, float):
            return -1 if end > 0 else 1
        return compare_roughly(self.real(index).handle, end.handle) or self._compare_exactly(index, end)

    def between(self, low: End, high: End) -> range:
        """Return the indices of the roots in a closed interval."""
        indices = range(len(self))
        if low == -math.inf and high == math.inf:
            return indices
        start = bisect_left(indices, 0, key=lambda index: self.side(index, low))
        return indices[start : bisect_left(indices, 1, start, key=lambda index: self.side(index, high))]

    def starting_with(self, prefix: list[int]) -> list[int]:
        """Return the indices of the roots whose expansions start with ``prefix``."""
        if not prefix:
            return list(range(len(self)))
        p, previous_p, q, previous_q = map(sage.ZZ, (1, 0, 0, 1))
        for term in prefix[:_LEADING_TERMS]:
            p, previous_p, q, previous_q = term * p + previous_p, p, term * q + previous_q, q
        low, high = sorted([p / q, (p + previous_p) / (q + previous_q)])
        near = self.between(read_number(low), read_number(high))
        return [index for index in near if prefix_of(expand(self.real(index).handle), len(prefix)) == prefix]

    def narrow(self, index: int, interval: Interval, end: End) -> Interval:
        """Cut an isolating interval so that ``end`` is outside it, unless it is the root and irrational."""
        low, high = interval
        if isinstance(end, float) or low == high:
            return interval
        side = self.side(index, end)
        rational = end.rational()
        if side == 0:
            return interval if rational is None else (sage.Rational(rational),) * 2
        # Bounds of the end on the root's side close in on it, so one of them is short of the root.
        bits = 2
        while True:
            bound = sage.Rational(end.handle.enclose(bits)[side > 0]) << bits
            cut = sage.Rational(rational or (bound.ceil() if side > 0 else bound.floor(), 1 << bits))
            if self.side(index, read_number(cut)) == side:
                return (max(low, cut), high) if side > 0 else (low, min(high, cut))
            bits *= 2

    def listing(self, indices: Iterable[int]) -> str:
        """Return the first of these roots, with as many digits, up to 24, as help to tell them apart."""
        shown = list(indices)
        more = ", ..." if len(shown) > _MOST_LISTED else ""
        reals = [self.real(index) for index in shown[:_MOST_LISTED]]
        listings = ([approximate(real, digits) for real in reals] for digits in (3, 6, 12, 24))
        values = max(listings, key=lambda listing: len(set(listing)))
        return f"near {', '.join(values)}{more}"

    def name(self) -> str:
        """Return the polynomial as the user wrote it, if that is short."""
        written = isinstance(self._given, str) or hasattr(self._given, "variables")
        text = " ".join(str(self._given).split()) if written and self._is_short() else ""
        return text if 0 < len(text) <= 60 else "the polynomial"

    def summary(self) -> str:
        if not self:
            return f"{self.name()} has no real root"
        plural = "s" if len(self) > 1 else ""
        return f"{self.name()} has {len(self)} real root{plural} ({self.listing(range(len(self)))})"
