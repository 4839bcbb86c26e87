"""Reads the binary form of a Thue equation: a polynomial in one variable, or a homogeneous one in two."""

from __future__ import annotations

from sage_cf._core.text import is_equation
from sage_cf._input.polynomial import Multiple, read_polynomial
from sage_cf._input.sage import foreign
from sage_cf._support import sage
from sage_cf._support.aliases import PolynomialLike
from sage_cf._support.modules import pari_type


def _integers(f: PolynomialLike) -> list[int]:
    coefficients = read_polynomial(f)
    if not isinstance(coefficients, list) or isinstance(coefficients, Multiple):
        raise ValueError("the coefficients of the form must be integers")
    while coefficients and not coefficients[-1]:
        coefficients.pop()
    return coefficients


def read_binary_form(form: PolynomialLike) -> list[int]:
    """Return the coefficients of F(x, 1), constant first. Of two variables, x is Sage's first."""
    f = form if isinstance(form, sage.Polynomial) else foreign.as_sage(form)
    if is_equation(f) if isinstance(f, str) else isinstance(f, sage.Expression) and f.is_relational():
        raise ValueError("give the left side of the equation as the form, and the right side as m")
    may_have_two = hasattr(f, "variables") and not isinstance(f, sage.Polynomial) and not pari_type(f)
    if not may_have_two or len(f.variables()) != 2:
        return _integers(form)
    x, y = f.variables()
    coefficients = _integers(f.subs({y: 1}))
    rest = f - sum(c * x**k * y ** (len(coefficients) - 1 - k) for k, c in enumerate(coefficients) if c)
    if not (rest.expand().is_trivial_zero() if isinstance(rest, sage.Expression) else rest.is_zero()):
        raise ValueError(f"the form is not homogeneous, or it is reducible as a multiple of {y}")
    return coefficients
