"""Reads an element of AA or QQbar from a polynomial and Sage's intervals, which isolate it."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from sage_cf._core import algebraic
from sage_cf._core.roots import Isolation
from sage_cf._definition import Builder
from sage_cf._reading.complex_parts import Parts
from sage_cf._reading.rationals import cleared, pair
from sage_cf._sage import sage


def add_root_in(builder: Builder, coefficients: list[Any], interval: Any) -> int | None:
    """Add the root of a rational polynomial in a closed interval, if there is exactly one."""
    _, f = cleared(coefficients)
    ends = {end.exact_rational() for end in interval.endpoints()}
    low, high = pair(min(ends)), pair(max(ends))
    polynomial = sage.ZZ["x"](f)
    if zeros := [end for end in ends if polynomial(end) == 0]:
        is_alone = len(ends) == 1 or not polynomial.radical().derivative()(interval).contains_zero()
        return builder.add("rational", (), pair(zeros[0])) if is_alone else None
    if not algebraic.isolates(f, low, high):
        f = Isolation(f).square_free()
        if not algebraic.isolates(f, low, high):
            return None
    return builder.add("root", (), (*low, *high, *f))


def _add_part(builder: Builder, x: Any, f: Any, part: Callable[[Any], Any]) -> int:
    """Add the real or imaginary part of x, which is a root of f."""
    coefficients, bits = f.radical().list(), 64
    while (
        node := add_root_in(builder, coefficients, part(x.interval_fast(sage.ComplexIntervalField(bits))))
    ) is None:
        bits *= 2
    return node


def _of_sums(f: Any, g: Any) -> Any:
    """Return a polynomial for the sums of a root of f and a root of g."""
    return f.parent()(algebraic.polynomial_of_sums(cleared(f.list())[1], cleared(g.list())[1]))


def add_by_polynomial(builder: Builder, x: Any) -> Parts:
    """Add the parts of x from its minimal polynomial, for which Sage may take long."""
    f = x.minpoly()
    real, imaginary = operator.methodcaller("real"), operator.methodcaller("imag")
    if x.parent() is sage.AA:
        return _add_part(builder, x, f, real), None
    # Two roots of f differ by 2 i Im(x), and all differences are the roots of a polynomial t^k h(t^2).
    y, differences = f.parent().gen(), _of_sums(f, f(-f.parent().gen()))
    h = f.parent()(differences.list()[differences.valuation() :: 2])
    height = _add_part(builder, x, y * h(-4 * y**2), imaginary)
    _, _, v = builder.nodes[height]
    if v[0] == 0 or (len(v) > 2 and v[0] < 0 < v[2]):  # it is the root at zero
        return _add_part(builder, x, f, real), None
    return _add_part(builder, x, _of_sums(f, f)(2 * y), real), height
