"""The real roots of a polynomial: isolated, counted and expanded.

A polynomial is a Sage or symbolic one, a list of coefficients (constant first), or text. Its
coefficients are rational or real algebraic, and it may be reducible or have repeated roots.
"""

from __future__ import annotations

from collections.abc import Sequence

from sage_cf._classical.names import check_algorithm
from sage_cf._input.root_choice import read_interval
from sage_cf._input.sage.embedding import read_embedding
from sage_cf._roots.expansions import expand_all, expand_chosen
from sage_cf._roots.finding import find_roots
from sage_cf._roots.paper_methods import isolate_by_paper
from sage_cf._roots.real_roots import Interval
from sage_cf._roots.table import RootExpansions
from sage_cf._support import sage
from sage_cf._support.aliases import EmbeddingLike, IntervalLike, PolynomialLike, SageInteger
from sage_cf._support.counts import read_stop
from sage_cf._support.progress import job
from sage_cf.expansion import AlgebraicContinuedFraction

__all__ = ["count_real_roots", "expand_root", "expand_roots", "isolate_real_roots"]


def expand_root(
    f: PolynomialLike,
    index: int | None = None,
    *,
    interval: IntervalLike = None,
    prefix: Sequence[int] | None = None,
    embedding: EmbeddingLike = None,
    algorithm: str | None = None,
) -> AlgebraicContinuedFraction:
    r"""
    Return the continued fraction of one real root of ``f``.

    INPUT:

    - ``f`` -- a nonzero polynomial
    - ``index`` -- the position (from 0) of the root among the distinct real roots in increasing order; -1 is
      the largest
    - ``interval`` -- the ends of a closed interval that contains the root and no other; they may be infinite
    - ``prefix`` -- the first terms of the continued fraction of the root
    - ``embedding`` -- for a polynomial over a number field, the real embedding to use, as for :func:`sign`
    - ``algorithm`` -- (default: the fastest) the name of a published method of expansion, as for
      :func:`continued_fraction`

    Give one of ``index``, ``interval`` and ``prefix``, or none if there is just one real root.

    ALGORITHM:

    The roots are isolated as in :func:`isolate_real_roots`. The chosen root is narrowed by Abbott's quadratic
    interval refinement until the derivative is proved not to vanish on its interval, and then by the interval
    Newton method. The half-gcd gives the terms that all points of the interval share, as in
    :func:`continued_fraction`.

    REFERENCES:

    - Abbott (2006), *Quadratic interval refinement for real roots*
    - Moore (1966), *Interval Analysis*, for the interval Newton method
    - Schönhage (1971), *Schnelle Berechnung von Kettenbruchentwicklungen*, for the half-gcd

    EXAMPLES::

        sage: from sage_cf import expand_root
        sage: expand_root(x^3 - 2).terms(8)
        [1, 3, 1, 5, 1, 1, 4, 1]
        sage: expand_root(x^7 - 7*x + 3, 0).terms(8)
        [-2, 1, 1, 3, 1, 86, 63, 1006]
        sage: expand_root(x^7 - 7*x + 3, interval=(1, oo)).terms(6)
        [1, 3, 2, 2, 4, 15]
        sage: expand_root("x^7 - 7x + 3", prefix=[0, 2]).terms(6)
        [0, 2, 3, 53, 5, 1]

    A choice that fits no root or several is an error::

        sage: expand_root(x^2 - 2)
        Traceback (most recent call last):
        ...
        ValueError: x^2 - 2 has 2 real roots (near -1.414, 1.414); choose one with index, interval or prefix
    """
    return AlgebraicContinuedFraction(expand_chosen(f, index, interval, prefix, algorithm, embedding))


def expand_roots(
    f: PolynomialLike, terms: int = 0, *, embedding: EmbeddingLike = None, algorithm: str | None = None
) -> RootExpansions[AlgebraicContinuedFraction]:
    r"""
    Return the continued fractions of all distinct real roots of ``f``, in increasing order.

    INPUT:

    - ``f`` -- a nonzero polynomial
    - ``terms`` -- (default: 0) how many terms of each root to compute at once; later terms are computed when
      they are needed
    - ``embedding`` -- for a polynomial over a number field, the real embedding to use, as for :func:`sign`
    - ``algorithm`` -- (default: the fastest) the name of a published method of expansion, as for
      :func:`continued_fraction`

    OUTPUT: a sequence of expansions, whose attribute ``multiplicities`` lists the multiplicities of the
    roots. It prints as a table of at most 30 terms, in text, LaTeX and HTML.

    ALGORITHM:

    The roots are isolated as in :func:`isolate_real_roots`. Following Yuan, roots are treated as one group
    while their terms agree: the half-gcd expands one interval that contains the whole group, so a shared term
    is found only once. A root that has left its group is expanded as in :func:`expand_root`.

    REFERENCES:

    - Yuan (2001), *An algorithm for continued fractions of algebraic number*
    - Schönhage (1971), *Schnelle Berechnung von Kettenbruchentwicklungen*, for the half-gcd

    EXAMPLES::

        sage: from sage_cf import expand_roots
        sage: roots = expand_roots(x^3 - 7*x + 7, 6); roots
                 root  a0  a1  a2  a3  a4  a5
        -------------  --  --  --  --  --  --  ---
        -3.0489173395  -4   1  19   2   3   1  ...
         1.3568958679   1   2   1   4  20   2  ...
         1.6920214716   1   1   2   4  20   2  ...
        sage: roots[1].terms(9)
        [1, 2, 1, 4, 20, 2, 3, 1, 6]
        sage: expand_roots((x^2 - 2)^3 * (3*x - 1)).multiplicities
        [3, 1, 3]
    """
    count = read_stop(terms)
    stores, multiplicities = expand_all(f, count, algorithm, embedding)
    return RootExpansions(map(AlgebraicContinuedFraction, stores), multiplicities, count)


@job("finding roots")
def isolate_real_roots(
    f: PolynomialLike,
    interval: IntervalLike = None,
    *,
    embedding: EmbeddingLike = None,
    algorithm: str | None = None,
) -> list[tuple[Interval, SageInteger]]:
    r"""
    Return an isolating interval and the multiplicity of each distinct real root of ``f``.

    INPUT:

    - ``f`` -- a nonzero polynomial
    - ``interval`` -- (default: the real line) the ends of a closed interval, real algebraic or infinite
    - ``embedding`` -- for a polynomial over a number field, the real embedding to use, as for :func:`sign`
    - ``algorithm`` -- (default: the fastest) or ``'collins-krandick'`` for the continued fraction method

    OUTPUT: a list of ``((low, high), multiplicity)``, in increasing order, with rational ends. If
    ``low == high``, that number is the root. Otherwise the open interval contains exactly one root. The
    intervals do not overlap, and they lie within ``interval``. The one exception is a root that is an
    irrational end of ``interval``: its isolating interval reaches past that end.

    ALGORITHM:

    The real line is subdivided, guided by the Newton polygon of ``f``. On each piece a polynomial of low
    degree approximates the square-free part of ``f`` with proved error bounds, and its Bernstein coefficients
    prove that the piece has no root or exactly one; otherwise the piece is halved, or the approximation is
    improved. Newton steps jump into a cluster of roots, and Pellet's test proves that they skip no root.
    Multiplicities come from an exact square-free decomposition, or from derivatives that are proved to vanish
    or not.

    REFERENCES:

    - Imbach and Moroz (2023), *Fast evaluation and root finding for polynomials with floating-point
      coefficients*
    - Sagraloff and Mehlhorn (2016), *Computing real roots of real polynomials*
    - Collins and Krandick (2012), *On the computing time of the continued fractions method*, for
      ``algorithm='collins-krandick'``

    EXAMPLES::

        sage: from sage_cf import isolate_real_roots
        sage: isolate_real_roots((x^2 - 2)^3 * x)
        [((-2, -1), 3), ((0, 0), 1), ((1, 2), 3)]
        sage: isolate_real_roots(x^2 - sqrt(2)*x, interval=(1, 3/2))
        [((1, 3/2), 1)]
    """
    check_algorithm(algorithm, "isolate_real_roots")
    place = read_embedding(embedding, f, interval)
    low, high = read_interval(interval, place)
    roots = find_roots(f, place, low, high) if algorithm is None else find_roots(f, place)
    chosen = roots.between(low, high)
    if algorithm is None:
        intervals = roots.intervals(chosen)
    else:
        intervals = isolate_by_paper(roots)[chosen.start : chosen.stop]
    if chosen and interval is not None:
        intervals[0] = roots.narrow(chosen[0], intervals[0], low)
        intervals[-1] = roots.narrow(chosen[-1], intervals[-1], high)
    return list(zip(intervals, map(sage.Integer, roots.multiplicities[chosen.start : chosen.stop])))


@job("finding roots")
def count_real_roots(
    f: PolynomialLike, interval: IntervalLike = None, *, embedding: EmbeddingLike = None
) -> SageInteger:
    r"""
    Return the number of distinct real roots of ``f``.

    INPUT:

    - ``f`` -- a nonzero polynomial
    - ``interval`` -- (default: the real line) the ends of a closed interval, real algebraic or infinite
    - ``embedding`` -- for a polynomial over a number field, the real embedding to use, as for :func:`sign`

    ALGORITHM:

    The roots are isolated as in :func:`isolate_real_roots`, and compared exactly with the ends of the
    interval.

    EXAMPLES::

        sage: from sage_cf import count_real_roots
        sage: count_real_roots(x^7 - 7*x + 3)
        3
        sage: count_real_roots(x^7 - 7*x + 3, (0, oo))
        2
        sage: count_real_roots(x^4 - 4, (-sqrt(2), 1))
        1
    """
    place = read_embedding(embedding, f, interval)
    ends = read_interval(interval, place)
    return sage.Integer(len(find_roots(f, place, *ends).between(*ends)))
