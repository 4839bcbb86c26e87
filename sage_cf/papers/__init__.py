r"""
Recomputes the tables and examples of five papers on continued fractions of algebraic numbers.

EXAMPLES::

    sage: from sage_cf import papers
    sage: report = papers.reproduce('cantor-galyean-zimmer')
    sage: report.ok, len(report.differences)
    (True, 2)
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from sage_cf._core import classical
from sage_cf._support.aliases import PolynomialLike, SageMatrix
from sage_cf._support.progress import job

if TYPE_CHECKING:
    from sage_cf.cf_tree import IsolationTree
    from sage_cf.papers._report import Report

__all__ = ["NAMES", "factor_matrix", "reproduce", "tree_with_root_bounds"]

#: The papers in order of publication, by the names that ``algorithm=`` takes.
NAMES = ("cantor-galyean-zimmer", "bombieri-van-der-poorten", "yuan", "behrend", "collins-krandick")


def reproduce(name: str | None = None) -> Report:
    r"""
    Compute the tables of a paper by its own methods, and compare them with what it prints.

    INPUT:

    - ``name`` -- (default: all five) one of :data:`NAMES`

    OUTPUT: a report, which prints as text, and as HTML in a notebook. It has

    - ``ok`` -- whether every difference is a known erratum
    - ``differences`` -- tuples ``(place, printed, computed, cause)``; the cause is None if unknown
    - ``text()``, ``latex()`` and ``html()``
    - ``plot()`` -- the cost of Collins and Krandick's method, if their paper is in the report

    ALGORITHM:

    Each table is computed by the method of its own paper, as ``algorithm=`` selects it, and compared with the
    printed table entry by entry. A known erratum excuses only the one pair of printed and computed values
    that is recorded for it.

    REFERENCES:

    - Cantor, Galyean and Zimmer (1972), *A continued fraction algorithm for real algebraic numbers*
    - Bombieri and van der Poorten (1995), *Continued fractions of algebraic numbers*
    - Yuan (2001), *An algorithm for continued fractions of algebraic number*
    - Behrend (2010), *Continued fraction of a real algebraic number*
    - Collins and Krandick (2012), *On the computing time of the continued fractions method*

    EXAMPLES::

        sage: from sage_cf import papers
        sage: report = papers.reproduce('bombieri-van-der-poorten')
        sage: report.ok
        True
        sage: report.differences[0].place, report.differences[0].cause
        ('5^(1/3), term 3', 'one of two 2s in a row is left out')
    """
    if name is not None and name not in NAMES:
        raise ValueError(f"unknown paper {name!r:.60}; choose one of {', '.join(map(repr, NAMES))}")
    from sage_cf.papers._chapters import report_on

    return report_on(NAMES if name is None else (name,))


def tree_with_root_bounds(f: PolynomialLike) -> IsolationTree:
    r"""
    Return the tree of :func:`~sage_cf.isolation_tree` for the variant of the method that uses root bounds.

    Where a lower bound `h \ge 1` for a node's positive roots is found, one translation by `h` takes the
    place of `h` translations by 1. The result is the node's only child, `h` levels below it.

    ALGORITHM:

    The method is that of :func:`~sage_cf.isolation_tree`. The lower bound `h` is Hong's bound, rounded down
    to a power of 2, so a translation by `h` passes no root.

    REFERENCES:

    - Collins and Krandick (2012, Section 3.1), *On the computing time of the continued fractions method*
    - Hong (1998), *Bounds for absolute positiveness of multivariate polynomials*

    EXAMPLES::

        sage: from sage_cf import isolation_tree, papers
        sage: f = (1000*x - 1)*(1001*x - 1)
        sage: isolation_tree(f)
        CF-tree of height 1000 with 2001 nodes
        sage: len(papers.tree_with_root_bounds(f).nodes) < 100
        True
    """
    from sage_cf.cf_tree import IsolationTree

    return IsolationTree(f, root_bounds=True)


@job("working")
def factor_matrix(matrix: SageMatrix) -> list[SageMatrix]:
    r"""
    Factor the matrix of a node of an :func:`~sage_cf.isolation_tree`, which gives the path to that node.

    INPUT:

    - ``matrix`` -- a matrix or its rows ``[[a, b], [c, d]]``: the identity, or integers with
      `0 \le a \le b`, `0 \le c \le d` and `|ad - bc| = 1`

    OUTPUT: the factors in order. ``[[1, f], [0, 1]]`` stands for `f` ones in the node's string, and
    ``[[0, 1], [1, f]]`` for a two and `f - 1` ones.

    ALGORITHM:

    The factors are found one at a time by division with remainder on the entries, as in Euclid's algorithm.

    REFERENCES:

    - Collins and Krandick (2012, Algorithm 2), *On the computing time of the continued fractions method*

    EXAMPLES::

        sage: from sage_cf import papers
        sage: [factor.list() for factor in papers.factor_matrix([[1, 2], [3, 5]])]
        [[0, 1, 1, 2], [0, 1, 1, 1], [0, 1, 1, 1]]
    """
    from sage_cf._support import sage

    try:
        (a, b), (c, d) = matrix
        entries = [sage.ZZ(entry) for entry in (a, b, c, d)]
    except (TypeError, ValueError):
        raise TypeError("the matrix must have two rows of two integers") from None
    return [sage.matrix(sage.ZZ, 2, 2, factor) for factor in classical.factor_matrix(entries)]
