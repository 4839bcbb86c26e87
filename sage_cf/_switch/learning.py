"""Asks the backend about elements of AA or QQbar, and stores the results in those elements.

What is stored is what Sage itself would store: an exact rational value, or a narrower interval. After that,
Sage's own method can usually answer at once, so results and errors have Sage's usual types and messages.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import TypeVar

from sage_cf._core import algebraic, graph
from sage_cf._core.graph import Value
from sage_cf._core.nodes import Pair
from sage_cf._core.number import Number
from sage_cf._support import sage
from sage_cf._support.aliases import SageAlgebraic, SageInterval, SageObject, SagePolynomial, SageRational
from sage_cf._support.pari import is_usable
from sage_cf._support.rationals import pair
from sage_cf._switch.handing_back import exactify, suits_sage
from sage_cf._switch.values import known_value, real_part_of, value_of

_T = TypeVar("_T")
_qqbar = sage.qqbar
#: The descriptions that Sage calls exact. It needs no help with one of them. A Sage that lacks them is
#: refused when the switch is turned, and not at import.
EXACT = (getattr(_qqbar, "ANRational", None), getattr(_qqbar, "ANExtensionElement", None))
#: The depth of a formula that is not worth shortening.
_SHALLOW = 6
_REAL_INTERVAL = type(sage.RIF(0))


def _interval(ends: tuple[Pair, Pair], precision: int) -> SageInterval:
    return sage.RealIntervalField(precision)(*map(sage.Rational, ends))


def enclose(x: SageAlgebraic, value: Value, precision: int) -> None:
    """Give x an interval of this precision, and of the type that it has."""
    real, imaginary = value.enclose(precision)
    interval = _interval(real, precision)
    if type(x._value) is not _REAL_INTERVAL:
        height = 0 if imaginary is None else _interval(imaginary, precision)
        interval = sage.ComplexIntervalField(precision)(interval, height)
    x._value = interval


def _narrow(x: SageAlgebraic, suffices: Callable[[SageInterval], bool]) -> None:
    """Double the precision of x until its interval suffices, which it must in the end."""
    if suffices(x._value):
        return
    value = value_of(x)
    while True:
        enclose(x, value, 2 * x._value.prec())
        if suffices(x._value):
            break
    # A loop mostly goes on from an operand, and would have the same trouble at its next step.
    node = x._descr
    for y in (node._left, node._right) if type(node) is _qqbar.ANBinaryExpr else ():
        if type(y._descr) not in EXACT and y._value.prec() < x._value.prec():
            enclose(y, value_of(y), x._value.prec())


def _set_rational(x: SageAlgebraic, value: Pair) -> None:
    x._set_descr(_qqbar.ANRational(sage.Rational(value)))


def _answer(question: Callable[..., _T], elements: tuple[SageAlgebraic, ...]) -> _T | None:
    fresh: list[tuple[SageAlgebraic, Value]] = []
    for x in elements:
        value = value_of(x, fresh)
        fresh.append((x, value))
        if isinstance(x, sage.AlgebraicReal):
            value.take_as_real()
        if suits_sage(x, value):
            exactify(x)
            if len(elements) == 1:
                return None
    answer = question(*elements)
    for x, value in fresh:
        if (known := value.known_rational()) is not None and type(x._descr) is not _qqbar.ANRational:
            _set_rational(x, known)
    return answer


def ask(question: Callable[..., _T], *elements: SageAlgebraic) -> _T | None:
    """Return ``question(*elements)``. Or return None, after Sage has made them exact in its own way."""
    try:
        return _answer(question, elements)
    except (ValueError, MemoryError):
        if not is_usable():
            raise
    for x in elements:
        exactify(x)
    return None


def separate(point: SageRational, x: SageAlgebraic) -> bool:
    """Return whether x is the rational. If it is not, its interval is narrowed until that is left out."""
    if is_equal := value_of(x).equals(pair(point)):
        _set_rational(x, pair(point))
    else:
        _narrow(x, lambda box: not box.overlaps(box.parent()(point)))
    return is_equal


def separate_from_halves(x: SageAlgebraic) -> None:
    """Do the same for all multiples of 1/2, of which each way of rounding has its steps at some."""
    _narrow(x, lambda interval: interval.absolute_diameter() < 0.25)
    nearest = (2 * x._value.center().exact_rational()).round() / 2
    if x._value.overlaps(x._value.parent()(nearest)):
        separate(nearest, x)


def _is_zero(top: SageAlgebraic) -> bool:
    """A product is asked factor by factor, as each needs a smaller field."""
    factors, seen = [top], {id(top): top}
    while factors:
        x = factors.pop()
        node = x._descr
        operation: SageObject = getattr(node, "_op", None)
        if not x._value.contains_zero():
            continue
        if operation is operator.mul:
            parts = [node._right, node._left]
        elif operation is operator.truediv:
            parts = [node._left]
        elif operation in ("-", "~", "conjugate", "abs", "norm"):
            parts = [node._arg]
        elif value_of(node._arg).is_real() if operation == "imag" else value_of(x).is_zero():
            return True
        else:
            continue
        factors += [seen.setdefault(id(y), y) for y in parts if id(y) not in seen]
    return False


def separate_from_zero(x: SageAlgebraic) -> None:
    if _is_zero(x):
        _set_rational(x, (0, 1))
    else:
        _narrow(x, lambda box: not box.contains_zero())


def are_equal(x: SageAlgebraic, y: SageAlgebraic) -> bool:
    a, b = value_of(x), value_of(y)
    if (known := b.known_rational()) is not None:
        return a.equals(known)
    if (known := a.known_rational()) is not None:
        return b.equals(known)
    return graph.arithmetic(graph.DIFFERENCE, a, b).is_zero()


def compare_reals(x: SageAlgebraic, y: SageAlgebraic) -> int:
    """Return the sign of ``x - y``."""
    side = value_of(x).compare(value_of(y))
    for z in (x, y) if side else ():
        if type(z._descr) not in EXACT and z._value.prec() < 128:
            _narrow(z, lambda interval: interval.prec() >= 128)
    return side


def compare_real_parts(z: SageAlgebraic, w: SageAlgebraic) -> int:
    a, b = real_part_of(z), real_part_of(w)
    # Unless the two are conjugate, equal parts are mostly rational. That is proved of each by itself, in a
    # far smaller field.
    if not z._value.imag().overlaps(-w._value.imag()):
        if side := algebraic.compare_roughly(a.number(), b.number()):
            return side
        for part in (a, b):
            if f := algebraic.low_degree_polynomial(part.number(), 1, quick=True):
                part.equals((-f[0], f[1]))
    return a.compare(b)


def _short_number(x: SageAlgebraic) -> Number:
    value = value_of(x)
    return value.shortened() if value.depth > _SHALLOW else value.number()


def is_rational(x: SageAlgebraic) -> bool:
    """Requires a real x."""
    f = algebraic.low_degree_polynomial(_short_number(x), 1)
    if f is not None:
        _set_rational(x, (-f[0], f[1]))
    return f is not None


def minimal_polynomial(x: SageAlgebraic) -> SagePolynomial:
    f = algebraic.minimal_polynomial(_short_number(x))
    if len(f) == 2:
        _set_rational(x, (-f[0], f[1]))
    return _qqbar.QQx(f).monic()


def refine(x: SageAlgebraic) -> bool:
    """Double the precision of x if the backend has read it, and return whether it has."""
    value = known_value(x)
    if value is None or type(x._descr) in EXACT:
        return False
    enclose(x, value, 2 * x._value.prec())
    return True
