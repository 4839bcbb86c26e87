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

    It is lazy, and every term is proved. For a real algebraic number it is an
    :class:`~sage_cf.AlgebraicContinuedFraction`, and for a real constant a
    :class:`~sage_cf.ProvedContinuedFraction`. Anything else goes to Sage's function of this name. If that is
    an exact constant, such as ``khinchin``, there is an :class:`~sage_cf.UnprovedWarning`.

    INPUT:

    - ``x`` -- a rational, a symbolic expression, an element of ``AA``, ``QQbar`` or a number field, or a
      number as text; a list or array of terms, whose last item may be the list of a period; a pair of
      preperiod and period; the printed form of an expansion; or anything else that Sage's function takes
    - ``value`` -- (optional) as in Sage, the value of an infinite word or lazy list
    - ``embedding`` -- for an element of a number field, as for :func:`sign`
    - ``algorithm`` -- (default: the fastest) for an algebraic number, the method of one of the papers:
      ``'cantor-galyean-zimmer'``,
      ``'bombieri-van-der-poorten'``, ``'behrend'`` or ``'yuan'``

    EXAMPLES::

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

    So if the interval is proved to hold a number, these terms of it are proved.

    INPUT:

    - ``interval`` -- a real ball, a real interval, or a pair of rationals. Its ends belong to it

    EXAMPLES::

        sage: shared_terms(RealBallField(40)(pi))
        [3, 7, 15, 1, 292, 1, 1, 1, 2]
        sage: shared_terms((314159/10^5, 314160/10^5)), shared_terms(RIF(0.9, 1.1))
        ([3, 7], [])
    """
    return terms_between(*read_ends(interval))
