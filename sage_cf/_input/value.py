"""Reads the value of a continued fraction, ours or Sage's, and lists of terms."""

from __future__ import annotations

import operator
from collections.abc import Iterable

from sage_cf._core.errors import NotAlgebraic
from sage_cf._input.number import read_real
from sage_cf._input.sage import foreign
from sage_cf._input.terms import parse_terms
from sage_cf._number.from_terms import GivenTerms
from sage_cf._number.real import HoldsReal, Real, built
from sage_cf._support import sage
from sage_cf._support.aliases import NumberLike, Unchecked


def _integers(terms: Iterable[Unchecked]) -> list[int]:
    listed = terms.tolist() if hasattr(terms, "tolist") else list(terms)
    try:
        return list(map(operator.index, listed))
    except TypeError:
        return [int(sage.Integer(term)) for term in listed]  # Sage's own function also takes 4/2 and 2.0


def read_terms(x: Unchecked) -> GivenTerms | None:
    """Return the terms of a list, of a preperiod with a period, or of their text. None for anything else."""
    if isinstance(x, str):
        return parse_terms(x, any_list=True)
    if isinstance(x, sage.Element) and not isinstance(x, sage.FreeModuleElement) or not foreign.is_list(x):
        return None
    if len(x) == 2 and foreign.is_list(x[0]) and foreign.is_list(x[1]):
        is_finite = len(x[1]) == 0 or x[1][0] is sage.Infinity
        return GivenTerms.of(_integers(x[0]), [] if is_finite else _integers(x[1]))
    if isinstance(x, list | tuple) and x and foreign.is_list(x[-1]):  # as SymPy gives a period
        return GivenTerms.of(_integers(x[:-1]), _integers(x[-1]))
    return GivenTerms.of(_integers(x), [])


def read_value(x: NumberLike) -> Real:
    """Return the exact value of a number or of any continued fraction, or raise ``NotAlgebraic``."""
    if isinstance(x, HoldsReal) or not isinstance(x, sage.ContinuedFraction_base):
        return read_real(x)
    if isinstance(x, sage.ContinuedFraction_periodic):  # Sage's value() would factor the discriminant
        return built(GivenTerms.of(_integers(x.preperiod()), _integers(x.period())).definition())
    if not hasattr(x, "value"):
        raise NotAlgebraic("this continued fraction has no exact value")
    return read_real(x.value())
