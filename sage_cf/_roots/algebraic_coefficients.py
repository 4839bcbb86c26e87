"""The real roots of a polynomial with real algebraic coefficients.

The backend finds them from enclosures of the coefficients (``cpp/real/enclosed_roots.hpp``). Only where
roots will not come apart is an exact question asked: whether the lower derivatives vanish at the simple root
that a higher one has there. No common field is built.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from sage_cf._core.definition import Builder
from sage_cf._core.nodes import Pair
from sage_cf._core.roots import find_candidates
from sage_cf._number.nodes import add_negative, sign_of
from sage_cf._number.real import Real, from_rational

_FIRST_BITS = 64
#: Roots that are this close are taken to coincide, until the exact question says otherwise.
_EXACT_TEST_BITS = 256

_Disc = tuple[int, int, int, int]


class Root(NamedTuple):
    ends: tuple[Pair, Pair]
    multiplicity: int
    real: Real


class _Derivatives:
    """The nodes of a polynomial's derivatives, each over the factorial of its order."""

    def __init__(self, coefficients: Sequence[Real]) -> None:
        self._builder = builder = Builder()
        self._zero = builder.add("rational", (), (0, 1))
        distinct = {id(real): real for real in coefficients}
        nodes = {key: builder.add_all(real.definition) for key, real in distinct.items()}
        self._coefficients = [nodes[id(real)] for real in coefficients]

    def _times(self, factor: int, x: int) -> int:
        if factor == 1 or x == self._zero:
            return x
        return self._builder.add("product", [self._builder.add("rational", (), (factor, 1)), x])

    def _derivative(self, order: int) -> list[int]:
        return [self._times(math.comb(k, order), c) for k, c in enumerate(self._coefficients) if k >= order]

    def root(self, order: int, disc: _Disc) -> int:
        builder, f = self._builder, self._derivative(order)
        if len(f) > 2:
            return builder.add("disc_root", f, disc)
        return builder.add("product", [add_negative(builder, f[0]), builder.add("power", [f[1]], (-1, 1))])

    def _value(self, order: int, x: int) -> int:
        builder = self._builder
        terms = [
            builder.add("product", [c, builder.add("power", [x], (k, 1))])
            for k, c in enumerate(self._derivative(order))
            if c != self._zero
        ]
        return builder.add("sum", terms)

    def vanish(self, count: int, x: int) -> bool:
        """Return whether that many derivatives, from the polynomial itself on, are zero at ``x``."""
        builder = self._builder
        values = [self._value(order, x) for order in range(count)]
        if count > 1:  # one question, so that the factor which holds x is found only once
            values = [builder.add("power", [value], (2, 1)) for value in values]
        return not values or sign_of(builder, builder.add("sum", values)) == 0

    def real(self, x: int) -> Real:
        return Real(self._builder.finish(x))


class NotApart(Exception):
    """Some roots seem to be repeated."""


def _nonzero_roots(coefficients: Sequence[Real], may_ask: bool) -> list[Root]:
    """Requires that the first and the last coefficient are not zero."""
    f = _Derivatives(coefficients)
    handles = [real.handle for real in coefficients]
    bits = _FIRST_BITS
    while True:
        candidates = find_candidates(handles, bits)
        are_apart = candidates is not None and all(k == 1 for _, k, _ in candidates)
        if not (are_apart or may_ask) and bits >= _EXACT_TEST_BITS:
            raise NotApart
        if candidates is not None and (are_apart or bits >= _EXACT_TEST_BITS):
            found = [(ends, k, f.root(k - 1, disc)) for ends, k, disc in candidates]
            if all(f.vanish(k - 1, x) for _, k, x in found):
                return [Root(ends, k, f.real(x)) for ends, k, x in found]
        bits *= 2


def _is_zero(real: Real) -> bool:
    value = real.plain_value()
    return real.sign() == 0 if value is None else value[0] == 0


def roots_of(coefficients: Sequence[Real], may_ask: bool = True) -> list[Root]:
    """Return the distinct real roots in increasing order. The coefficients are constant first.

    Unless it may ask the exact question, it raises ``NotApart`` where that would be needed.
    """
    places = range(len(coefficients))
    first = next((k for k in places if not _is_zero(coefficients[k])), None)
    if first is None:
        raise ValueError("every number is a root of the zero polynomial")
    last = next(k for k in reversed(places) if not _is_zero(coefficients[k]))
    roots = _nonzero_roots(coefficients[first : last + 1], may_ask)
    if first > 0:
        zero = Root(((0, 1), (0, 1)), first, from_rational((0, 1)))
        roots.insert(sum(low[0] < 0 for (low, _), _, _ in roots), zero)
    return roots
