"""Counts that come from the user, and exact numbers that go back as Sage's."""

from __future__ import annotations

import numbers
import operator
from fractions import Fraction
from typing import Any

from sage_cf._sage import sage


def read_index(value: Any, name: str, least: int = 0) -> int:
    """Return an argument that must be an integer, of at least ``least``."""
    try:
        index = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if index < least:
        raise ValueError(f"{name} must not be negative" if least == 0 else f"{name} must be at least {least}")
    return index


@numbers.Rational.register
class _Coprime:
    """``Fraction`` takes a ``Rational`` to be in lowest terms, and Sage takes a ``Fraction`` to be."""

    def __init__(self, numerator: int, denominator: int) -> None:
        self.numerator, self.denominator = numerator, denominator


def coprime_rational(numerator: int, denominator: int) -> Any:
    """Return an element of QQ from coprime integers with ``denominator > 0``, without taking their gcd."""
    pair: Any = _Coprime(int(numerator), int(denominator))
    return sage.Rational(Fraction(pair))
