"""The replacements for methods of AA and QQbar. Each tries Sage's intervals first, and then the backend."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from types import SimpleNamespace

from sage_cf._support import sage
from sage_cf._support.aliases import (
    SageAlgebraic,
    SageFloat,
    SageInteger,
    SageInterval,
    SageObject,
    SagePolynomial,
    SageRational,
    SageRing,
)
from sage_cf._switch import learning
from sage_cf._switch.learning import EXACT, ask

_qqbar = sage.qqbar
_EQUAL, _UNEQUAL = sage.op_EQ, sage.op_NE

#: Sage's own methods, each under the name of ours. Turning the switch on fills it.
sages = SimpleNamespace()


def is_nonzero(x: SageAlgebraic) -> SageObject:
    if not x._value.contains_zero():
        return True
    if type(x._descr) not in EXACT and not x._value.is_zero():
        ask(learning.separate_from_zero, x)
    return sages.is_nonzero(x)


def sign(x: SageAlgebraic) -> SageInteger:
    if not x._value.contains_zero():
        return x._value.unique_sign()
    if type(x._descr) in EXACT:
        return sages.sign(x)
    ask(learning.separate_from_zero, x)
    return int(sages.sign(x))


def _are_in_one_field(x: SageAlgebraic, y: SageAlgebraic) -> bool:
    a, b = x._descr, y._descr
    if type(a) is _qqbar.ANRational:
        return type(b) in EXACT
    return type(a) in EXACT and type(b) in EXACT and (type(b) is not type(a) or a._generator is b._generator)


def _are_equal(x: SageAlgebraic, y: SageAlgebraic) -> bool | None:
    """Numbers that have been proved equal share a token, so that the proof is not repeated."""
    a, b = x._descr, y._descr
    token = getattr(a, "_sage_cf_token", None)
    if token is not None and token is getattr(b, "_sage_cf_token", None):
        return True
    if _are_in_one_field(x, y):
        return bool(a._value == b._value)
    if answer := ask(learning.are_equal, x, y):
        a._sage_cf_token = b._sage_cf_token = token or getattr(b, "_sage_cf_token", None) or object()
    return answer


def compare_reals(x: SageAlgebraic, y: SageAlgebraic, operation: int) -> SageObject:
    if not x._value.overlaps(y._value):
        return x._value._richcmp_(y._value, operation)
    if x is y:
        return sage.rich_to_bool(operation, 0)
    if operation in (_EQUAL, _UNEQUAL):
        answer = _are_equal(x, y)
        return sages.compare_reals(x, y, operation) if answer is None else answer == (operation == _EQUAL)
    if type(x._descr) is type(y._descr) is _qqbar.ANRational:
        return sages.compare_reals(x, y, operation)
    # Sage's own order is never asked. It can be wrong for close numbers whose minimal polynomials it knows.
    side = None if _are_in_one_field(x, y) else ask(learning.compare_reals, x, y)
    return sage.rich_to_bool(operation, (x - y).sign() if side is None else side)


def compare_complex(z: SageAlgebraic, w: SageAlgebraic, operation: int) -> SageObject:
    """Sage orders them by their real parts, and then by their imaginary parts."""
    if z is w or type(z._descr) is type(w._descr) is _qqbar.ANRational:
        return sages.compare_complex(z, w, operation)
    a, b = z._value.real(), w._value.real()
    if not a.overlaps(b):
        return a._richcmp_(b, operation)
    if operation in (_EQUAL, _UNEQUAL):
        if not z._value.imag().overlaps(w._value.imag()):
            return operation == _UNEQUAL
        answer = _are_equal(z, w)
        return sages.compare_complex(z, w, operation) if answer is None else answer == (operation == _EQUAL)
    if z._value.imag().overlaps(w._value.imag()) and _are_equal(z, w):
        return sage.rich_to_bool(operation, 0)
    if (side := ask(learning.compare_real_parts, z, w)) is None:
        side = (z.real() - w.real()).sign()
    return sage.rich_to_bool(operation, side) if side else compare_reals(z.imag(), w.imag(), operation)


def rounded(x: SageAlgebraic, method: Callable[[SageFloat], SageInteger]) -> SageInteger:
    result = method(x._value.lower())
    if result == method(x._value.upper()):
        return result
    if type(x._descr) not in EXACT:
        ask(learning.separate_from_halves, x)
        if type(x._descr) is _qqbar.ANRational:
            return method(x._descr._value)  # as Sage does; a float may round a half the other way
    return sages.rounded(x, method)


def as_integer(x: SageAlgebraic, Z: SageRing = None) -> SageInteger:
    if type(x._descr) not in EXACT:
        least, greatest = x._value.lower().ceiling(), x._value.upper().floor()
        if least == greatest and ask(partial(learning.separate, least), x):
            return least
        if least < greatest:
            ask(learning.separate_from_halves, x)
    return sages.as_integer(x, Z)


def as_rational(x: SageAlgebraic) -> SageRational:
    node = x._descr
    if type(node) not in EXACT and (
        hasattr(node, "_sage_cf_irrational") or ask(learning.is_rational, x) is False
    ):
        node._sage_cf_irrational = True
        raise ValueError(sage.lazy_string("Cannot coerce irrational Algebraic Real %s to Rational", x))
    return sages.as_rational(x)


def minimal_polynomial(x: SageAlgebraic) -> SagePolynomial:
    is_open = type(x._descr) not in EXACT and not hasattr(x, "_minimal_polynomial")
    if is_open and (f := ask(learning.minimal_polynomial, x)) is not None:
        x._minimal_polynomial = f
    return sages.minimal_polynomial(x)


def least_interval(x: SageAlgebraic, field: SageRing) -> SageInterval:
    """Return the least interval of the field that holds x. Hashes are made from it."""
    width = sage.RR(1) >> field.prec()
    while type(x._descr) not in EXACT:
        interval = x.interval_diameter(width)
        low, high = field(interval.lower()), field(interval.upper())
        # Both ends are the same float, or they lie strictly between the same two.
        if low.endpoints() == high.endpoints():
            return low
        point = sage.QQ(0) if interval.contains_zero() else low.upper().exact_rational()
        ask(partial(learning.separate, point), x)
    return sages.least_interval(x, field)


def more_precision(x: SageAlgebraic) -> None:
    """Sage's own goes through the whole tree, which would have been cut short by its exact values."""
    if not learning.refine(x):
        sages.more_precision(x)
