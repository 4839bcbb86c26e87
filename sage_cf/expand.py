"""``continued_fraction``, in place of Sage's, and the terms of an interval."""

from __future__ import annotations

from sage_cf._classical.names import check_algorithm
from sage_cf._core.errors import NotAlgebraic
from sage_cf._expansion.terms import TermStore, terms_between
from sage_cf._expansion.value import IN_QUADRATIC_FIELD
from sage_cf._input.interval import read_ends
from sage_cf._input.sage.embedding import at_embedding
from sage_cf._input.value import read_terms, read_value
from sage_cf._number.real import built
from sage_cf._order.drop_in import warn_if_exact
from sage_cf._support import sage
from sage_cf._support.aliases import (
    EmbeddingLike,
    IntervalLike,
    NumberLike,
    SageContinuedFraction,
    SageInteger,
    SageObject,
)
from sage_cf._support.pari import with_pari
from sage_cf._support.progress import job
from sage_cf.expansion import ProvedContinuedFraction, expansion_of

__all__ = ["continued_fraction", "shared_terms"]


@job("working")
def continued_fraction(
    x: NumberLike, value: SageObject = None, *, embedding: EmbeddingLike = None, algorithm: str | None = None
) -> ProvedContinuedFraction | SageContinuedFraction:
    r"""
    Return the continued fraction of ``x``.

    Its terms (partial quotients) are computed when they are needed, and every term is proved. For a real
    algebraic number the result is an :class:`~sage_cf.AlgebraicContinuedFraction`, and for a real constant
    such as ``pi`` or ``log(2)`` it is a :class:`~sage_cf.ProvedContinuedFraction`. Any other ``x`` is passed
    to Sage's own ``continued_fraction``. If such an ``x`` is an exact constant, such as ``khinchin``, the
    result comes with an :class:`~sage_cf.UnprovedWarning`.

    INPUT:

    - ``x`` -- a rational, a symbolic expression, an element of ``AA``, ``QQbar`` or a number field, or a
      number as text; a list or array of terms, whose last item may be the list of a period; a pair of
      preperiod and period; the printed form of an expansion; or anything else that Sage's function takes
    - ``value`` -- (optional) as in Sage, the value of an infinite word or lazy list
    - ``embedding`` -- for an element of a number field, the real embedding to use, as for :func:`sign`
    - ``algorithm`` -- (default: the fastest) for an algebraic number, a published method, named after the
      authors of its paper in the references: ``'cantor-galyean-zimmer'``, ``'bombieri-van-der-poorten'``,
      ``'behrend'`` or ``'yuan'``

    ALGORITHM:

    The number is enclosed in an interval: by the interval Newton method for a root of a polynomial, and by
    ball arithmetic for a formula. Schönhage's half-gcd, with Lehmer's algorithm at the base of its recursion,
    expands that interval in nearly linear time. A term is returned only if all points of the interval share
    it, and the interval is made narrower when more terms are needed. The expansion ends only when the number
    is proved equal to the last convergent.

    REFERENCES:

    - Schönhage (1971), *Schnelle Berechnung von Kettenbruchentwicklungen*, for the half-gcd
    - Lehmer (1938), *Euclid's algorithm for large numbers*
    - Cantor, Galyean and Zimmer (1972), *A continued fraction algorithm for real algebraic numbers*
    - Bombieri and van der Poorten (1995), *Continued fractions of algebraic numbers*
    - Yuan (2001), *An algorithm for continued fractions of algebraic number*
    - Behrend (2010), *Continued fraction of a real algebraic number*

    EXAMPLES::

        sage: from sage_cf import continued_fraction
        sage: cf = continued_fraction(2^(1/3)); cf[571]
        7451
        sage: continued_fraction("3 + 7*2^(1/5) - 3^(1/6)").terms(5)
        [9, 1, 5, 4, 32]

    A rational ends, however it is written::

        sage: continued_fraction(sqrt(3 + 2*sqrt(2)) - sqrt(2))
        [1]

    Constants, and the way back from terms::

        sage: continued_fraction(pi)[4], continued_fraction(log(3 + 2*sqrt(2))/log(1 + sqrt(2)))
        (292, [2])
        sage: continued_fraction([1, 2, 3]).value(), continued_fraction("[1; (2)*]").minimal_polynomial()
        (10/7, x^2 - 2)
    """
    x = at_embedding(x, embedding)
    if algorithm is not None:
        check_algorithm(algorithm, "continued_fraction")
    elif isinstance(x, sage.ContinuedFraction_base):
        return x
    if (terms := read_terms(x)) is not None:
        if algorithm is None:
            store = TermStore.of_terms(terms)
        else:
            store = TermStore(built(terms.definition()), algorithm=algorithm)
        return expansion_of(store, IN_QUADRATIC_FIELD if terms.period else None)
    try:
        real = read_value(x)
    except NotAlgebraic as cause:
        if algorithm is not None or isinstance(x, str):
            raise
        warn_if_exact(x, cause, "expansion")
    else:
        return expansion_of(TermStore(real, algorithm=algorithm), x if isinstance(x, sage.Element) else None)
    if isinstance(x, sage.Expression):
        return with_pari(lambda: sage.continued_fraction(x, value))
    return sage.continued_fraction(x, value)


@job("expanding")
def shared_terms(interval: IntervalLike) -> list[SageInteger]:
    r"""
    Return the terms with which the continued fraction of every point of ``interval`` begins.

    So if a number is known to lie in the interval, these are proved to be its first terms.

    INPUT:

    - ``interval`` -- a real ball, a real interval, or a pair of rationals; the interval is closed

    ALGORITHM:

    Both ends are expanded by the half-gcd, and the terms before their first difference are returned. The
    numbers whose continued fraction begins with given terms form an interval, so every point between the ends
    has those terms too.

    REFERENCES:

    - Schönhage (1971), *Schnelle Berechnung von Kettenbruchentwicklungen*, for the half-gcd

    EXAMPLES::

        sage: from sage_cf import shared_terms
        sage: shared_terms(RealBallField(40)(pi))
        [3, 7, 15, 1, 292, 1, 1, 1, 2]
        sage: shared_terms((314159/10^5, 314160/10^5)), shared_terms(RIF(0.9, 1.1))
        ([3, 7], [])
    """
    return terms_between(*read_ends(interval))
