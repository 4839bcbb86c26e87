"""Between the isolated roots of a polynomial and the nodes and numbers that stand for them."""

from __future__ import annotations

from bisect import bisect_left

from sage_cf._core import algebraic
from sage_cf._core.definition import Builder, Definition
from sage_cf._core.nodes import Pair, root_node
from sage_cf._core.number import Number
from sage_cf._core.roots import Isolation
from sage_cf._number.nodes import root_definition
from sage_cf._number.real import Real
from sage_cf._support.cached import cached


class IsolatedRoot(Real):
    """A root that shares its polynomial with the others, until its definition is asked for."""

    def __init__(self, roots: Isolation, place: int) -> None:
        self._roots = roots
        self._ends = roots.interval(place)
        self.handle = roots.number(place)

    @cached
    def definition(self) -> Definition:
        return root_definition(self._roots.square_free(), *self._ends)

    @cached
    def _expression(self) -> Number:
        return root_definition(self._roots.polynomial(), *self._ends).number()

    def plain_value(self) -> Pair | None:
        low, high = self._ends
        return low if low == high else None


def add_root(builder: Builder, roots: Isolation, place: int) -> int:
    """Add the node of the real root at a place in increasing order."""
    return builder.add(*root_node(roots.square_free(), *roots.interval(place)))


def place_of(roots: Isolation, x: Number) -> int:
    """Return the place of ``x``, which must be one of the roots."""
    places = range(len(roots.multiplicities()) - 1)
    return bisect_left(places, True, key=lambda k: algebraic.compare(x, roots.interval(k)[1]) <= 0)
