"""Proved minimal polynomials."""

from __future__ import annotations

from functools import lru_cache

from sage_cf._classical import methods
from sage_cf._classical.names import check_algorithm
from sage_cf._core import algebraic
from sage_cf._core.errors import NotAlgebraic
from sage_cf._input.number import read_definition, read_number
from sage_cf._input.sage.embedding import at_embedding
from sage_cf._input.sage.foreign import as_sage
from sage_cf._input.sage.objects import field_of
from sage_cf._number.real import HoldsReal, Real
from sage_cf._support import sage
from sage_cf._support.aliases import EmbeddingLike, NumberLike, SageExpression, SagePolynomial, SageRing
from sage_cf._support.pari import with_pari
from sage_cf._support.progress import job

__all__ = ["minimal_polynomial"]


@lru_cache(maxsize=16)
def _rings(name: str) -> tuple[SageRing, SageRing]:
    return sage.PolynomialRing(sage.QQ, name), sage.PolynomialRing(sage.ZZ, name)


def integer_minimal_polynomial(
    x: NumberLike, embedding: EmbeddingLike = None, algorithm: str | None = None
) -> list[int] | None:
    """Return its coprime coefficients, or None for what Sage's function should have."""
    x = as_sage(x)
    image = at_embedding(x, embedding)
    if algorithm is not None:
        check_algorithm(algorithm, "minimal_polynomial")
        return methods.minimal_polynomial(read_number(image), algorithm)
    if isinstance(x, sage.NumberFieldElement):
        return field_of(x.parent()).minimal_polynomial(x)
    try:
        if isinstance(x, (Real, HoldsReal)):
            return read_number(x).integer_minimal_polynomial()
        return algebraic.minimal_polynomial(read_definition(x).number(may_be_complex=True))
    except NotAlgebraic:
        return None


@job("minimal polynomial")
def minimal_polynomial(
    x: NumberLike,
    var: str | SageExpression = "x",
    *,
    embedding: EmbeddingLike = None,
    algorithm: str | None = None,
) -> SagePolynomial:
    r"""
    Return the monic minimal polynomial of a number over ``QQ``. It is proved, never guessed.

    INPUT:

    - ``x`` -- an algebraic number, real or not, or an element of any number field, relative ones included.
      Anything else, such as a matrix, is passed to Sage's ``minimal_polynomial``
    - ``var`` -- (default: ``'x'``) the name of the variable
    - ``embedding`` -- as for :func:`sign`; all embeddings give the same polynomial
    - ``algorithm`` -- (default: the fastest) ``'yuan'`` for Yuan's elimination of radicals, or ``'lll'`` for
      a guess by lattice reduction that is then proved

    ALGORITHM:

    Once like terms are collected, a sum of real radicals of rationals generates the same field as its terms
    (Besicovitch, Mordell), so its characteristic polynomial in that field is minimal; this is computed from
    power sums, modulo enough primes to exceed a bound on the coefficients. The polynomial of a cyclotomic
    number is the product over its distinct conjugates. In general an exact resultant, or a characteristic
    polynomial in a tower of extensions, is factored, and interval arithmetic rules out all factors but one. A
    guess by lattice reduction (LLL) is returned only if it is irreducible and an exact test shows that it
    vanishes at the number.

    REFERENCES:

    - Besicovitch (1940), *On the linear independence of fractional powers of integers*
    - Mordell (1953), *On the linear independence of algebraic numbers*
    - Bostan, Flajolet, Salvy and Schost (2006), *Fast computation of special resultants*
    - Kannan, Lenstra and Lovász (1988), *Polynomial factorization and nonrandomness of bits of algebraic and
      some transcendental numbers*
    - Yuan (2001), *An algorithm for continued fractions of algebraic number*, for ``algorithm='yuan'``

    EXAMPLES::

        sage: from sage_cf import minimal_polynomial
        sage: minimal_polynomial(sqrt(2) + sqrt(3))
        x^4 - 10*x^2 + 1
        sage: minimal_polynomial(cos(2*pi/7), 't')
        t^3 + 1/2*t^2 - 1/2*t - 1/8
        sage: minimal_polynomial(sum(sqrt(p) for p in primes(30))).degree()
        1024
        sage: minimal_polynomial(1 + 2^(1/3), algorithm='lll')
        x^3 - 3*x^2 + 3*x - 3
    """
    coefficients = integer_minimal_polynomial(x, embedding, algorithm)
    if coefficients is None:
        if isinstance(x, HoldsReal):
            raise ValueError("this constant is not known to be algebraic, so it has no minimal polynomial")
        return with_pari(lambda: sage.minimal_polynomial(x, var))
    ring, integral = _rings(var if isinstance(var, str) else str(var))
    f = ring.element_class(
        ring, integral.element_class(integral, coefficients)
    )  # quicker than through rationals
    return f if coefficients[-1] == 1 else f.monic()
