"""Reads numbers and polynomials from text, by the backend's reader (``cpp/text/``).

A fault is a ValueError or ZeroDivisionError that shows its place. It is never ``NotAlgebraic``, since text
must not be handed to Sage.
"""

from __future__ import annotations

from sage_cf._constant.kinds import sign_of_constant
from sage_cf._core import text as reader
from sage_cf._core.definition import Definition
from sage_cf._input.terms import is_expansion, parse_terms
from sage_cf._support.errors import warn

Parsed = list[int] | list[Definition | int]


def parse_number(text: str, admits_constants: bool = False) -> Definition:
    """Return the definition of a number. A rational that is written without roots is a single node."""
    if (terms := parse_terms(text)) is not None:
        return terms.definition()
    definition, doubts = reader.read_number(text, sign_of_constant if admits_constants else None)
    for doubt in doubts:
        warn(doubt)
    return definition


def parse_factors(text: str, may_split: bool) -> list[tuple[int, Parsed, int]]:
    """Return a denominator, the coefficients and a multiplicity for each factor that the reader gives."""
    factors, doubts = reader.read_polynomial(text, may_split)
    for doubt in doubts:
        warn(doubt)
    return factors


def parse_polynomial(text: str) -> tuple[int, Parsed]:
    """Return a denominator and the coefficients of a polynomial, or of ``left - right``, constant first."""
    return parse_factors(text, False)[0][:2]


def is_polynomial(text: str) -> bool:
    """Return whether the text has a variable, or is an equation or a list. A lone word is none of these."""
    word = text.strip()
    is_other = not word or (len(word) > 1 and word.isidentifier()) or is_expansion(text)
    return not is_other and reader.is_polynomial(text)
