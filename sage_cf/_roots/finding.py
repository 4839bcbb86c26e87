"""Finds the real roots of a polynomial as the user gave it, by the way that suits its coefficients."""

from __future__ import annotations

import math

from sage_cf._core.nodes import Pair
from sage_cf._core.roots import Isolation
from sage_cf._input.polynomial import Coefficients, Factors, read_factors
from sage_cf._input.root_choice import End
from sage_cf._input.sage.embedding import Embedding
from sage_cf._number.isolated import IsolatedRoot, place_of
from sage_cf._number.real import Real
from sage_cf._roots.algebraic_coefficients import NotApart, Root, roots_of
from sage_cf._roots.products import merged
from sage_cf._roots.real_roots import Interval, RealRoots
from sage_cf._support import sage
from sage_cf._support.aliases import PolynomialLike


class IntegerRoots(RealRoots):
    """The roots of an integer polynomial."""

    def __init__(self, given: PolynomialLike, isolation: Isolation) -> None:
        super().__init__(given, isolation.multiplicities())
        self.isolation = isolation
        self._reals: dict[int, Real] = {}

    def ends(self, index: int) -> tuple[Pair, Pair]:
        return self.isolation.interval(index)

    def intervals(self, indices: range) -> list[Interval]:
        return self.isolation.intervals(indices, sage.Rational)

    def real(self, index: int) -> Real:
        if index not in self._reals:
            self._reals[index] = IsolatedRoot(self.isolation, index)
        return self._reals[index]

    def _compare_exactly(self, index: int, end: Real) -> int:
        # Inside the isolating interval, the value at the end is a cheaper test than the difference.
        low, high = self.ends(index)
        inside = end.compare_to(low) > 0 > end.compare_to(high)
        if inside and end.apply("polynomial", (1, *self.isolation.polynomial())).sign() == 0:
            return 0
        return super()._compare_exactly(index, end)

    def _is_short(self) -> bool:
        f = self.isolation.polynomial()
        return len(f) < 1000 and max(map(abs, f)).bit_length() < 200


def _roots_of_factor(f: Coefficients, may_split: bool) -> list[Root]:
    if isinstance(f, list):
        roots = IntegerRoots(f, Isolation(f))
        return [Root(roots.ends(k), m, roots.real(k)) for k, m in enumerate(roots.multiplicities)]
    field = f.field() if may_split else None
    try:
        return roots_of(f.reals, may_ask=field is None)
    except NotApart:  # a gcd over the field is far quicker than the exact question
        return _roots_of_product(f.square_free_factors(field), may_split=False)


def _roots_of_product(factors: Factors, may_split: bool = True) -> list[Root]:
    roots = [
        root._replace(multiplicity=root.multiplicity * multiplicity)
        for f, multiplicity in factors
        for root in _roots_of_factor(f, may_split)
    ]
    return merged(roots) if len(factors) > 1 else roots


class AlgebraicRoots(RealRoots):
    """The roots of a polynomial with real algebraic coefficients."""

    def __init__(self, given: PolynomialLike, factors: Factors) -> None:
        self._roots = _roots_of_product(factors)
        self._degree = sum(len(f if isinstance(f, list) else f.reals) - 1 for f, _ in factors)
        super().__init__(given, [root.multiplicity for root in self._roots])

    def ends(self, index: int) -> tuple[Pair, Pair]:
        return self._roots[index].ends

    def real(self, index: int) -> Real:
        return self._roots[index].real

    def _is_short(self) -> bool:
        return self._degree < 1000


def _bound(end: End, side: int) -> Pair | None:
    """Return a rational at or beyond an end: below it for side 0, and above for 1."""
    if isinstance(end, float):
        return None
    return end.plain_value() or end.handle.enclose(64)[side]


def find_roots(
    f: PolynomialLike, embedding: Embedding | None = None, low: End = -math.inf, high: End = math.inf
) -> RealRoots:
    """Return the roots from ``low`` to ``high``, and perhaps some beside them."""
    factors = read_factors(f, embedding)
    coefficients, multiplicity = factors[0]
    if len(factors) == multiplicity == 1 and isinstance(coefficients, list):
        return IntegerRoots(f, Isolation(coefficients, _bound(low, 0), _bound(high, 1)))
    return AlgebraicRoots(f, factors)


def among_integer_roots(roots: RealRoots) -> tuple[IntegerRoots, list[int]]:
    """Return all real roots of an integer polynomial that has ``roots``, and the index of each among them."""
    indices = range(len(roots))
    if isinstance(roots, IntegerRoots):
        return roots, list(indices)
    ring = sage.ZZ["x"]
    factors = {tuple(roots.real(index).integer_minimal_polynomial()) for index in indices}
    product = sage.prod((ring(list(factor)) for factor in factors), ring.one())
    isolation = Isolation(map(int, product.list()))
    return IntegerRoots(product, isolation), [place_of(isolation, roots.real(k).handle) for k in indices]
