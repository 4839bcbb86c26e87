"""Exact comparison with numbers and with Sage's own continued fractions."""

from __future__ import annotations

import itertools
from typing import Any

from sage_cf._errors import NotAlgebraic
from sage_cf._expansion.sage_classes import SageBase, SagePeriodic, last_two_convergents
from sage_cf._expansion.terms import TermStore
from sage_cf._number import HoldsReal, Real, from_isolated_root, read_number
from sage_cf._sage import sage


def read_value(x: Any) -> Real:
    """Return the exact value of a number or of any continued fraction, or raise ``NotAlgebraic``."""
    if isinstance(x, HoldsReal) or not isinstance(x, SageBase):
        return read_number(x)
    if not isinstance(x, SagePeriodic):
        if not hasattr(x, "value"):
            raise NotAlgebraic("this continued fraction has no exact value")
        return read_number(x.value())
    if not x.period():
        return read_number(sage.QQ(x))
    # Sage's value() would factor the discriminant. The tail is a fixed point of the period's matrix, and
    # the other fixed point is negative.
    previous_p, previous_q, p, q = map(int, last_two_convergents(x.period()))
    floor = int(x.period()[0])
    tail = from_isolated_root([-previous_p, previous_q - p, q], (floor, 1), (floor + 1, 1))
    previous_p, previous_q, p, q = map(int, last_two_convergents(x.preperiod()))
    return tail.apply("homography", (p, previous_p, q, previous_q))


def compare(store: TermStore, other: Any) -> int | None:
    """Return the sign of the difference, or None if ``other`` is no real number that is known exactly."""
    if isinstance(other, (str, bytes)):
        return None
    try:
        real = read_value(other)
    except (ValueError, TypeError):
        return _compare_terms(store, other) if isinstance(other, SageBase) else None
    return 0 if real is store.real else store.real.compare(real)


def _compare_terms(store: TermStore, other: Any) -> int:
    """Compare with an expansion known only by its terms. If they are equal, only their end stops this."""
    for index in itertools.count():
        ours, theirs = store.term(index), other.quotient(index)
        if ours is None and theirs is sage.Infinity:
            break
        if ours is None or ours != theirs:
            return (1 if ours is None or ours > theirs else -1) * (-1) ** index
    return 0
