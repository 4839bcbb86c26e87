"""Exact comparison with numbers and with Sage's own continued fractions."""

from __future__ import annotations

import itertools

from sage_cf._core.errors import NotAlgebraic, NotReal
from sage_cf._expansion.terms import TermStore
from sage_cf._input.sage.transcendental import is_exact_constant
from sage_cf._input.value import read_value
from sage_cf._support import sage
from sage_cf._support.aliases import NumberLike, SageContinuedFraction


def compare(store: TermStore, other: NumberLike) -> int | None:
    """Return the sign of the difference, or None if ``other`` is no real number that is known exactly.

    A question that is past a limit, or that cannot be decided, is an error. It must not read as "not equal".
    """
    if isinstance(other, (str, bytes)):
        return None
    try:
        real = read_value(other)
    except NotReal:
        return None
    except NotAlgebraic as cause:
        if isinstance(other, sage.ContinuedFraction_base):
            return _compare_terms(store, other)
        if is_exact_constant(other) and not isinstance(other, sage.LazyFieldElement):
            raise ValueError(f"cannot compare: {cause}") from None
        return None
    return 0 if real is store.real else store.real.compare(real)


def _compare_terms(store: TermStore, other: SageContinuedFraction) -> int:
    """Compare with an expansion known only by its terms. If they are equal, only their end stops this."""
    for index in itertools.count():
        ours, theirs = store.term(index), other.quotient(index)
        if ours is None and theirs is sage.Infinity:
            break
        if ours is None or ours != theirs:
            return (1 if ours is None or ours > theirs else -1) * (-1) ** index
    return 0
