"""Lets Sage's own AA and QQbar decide through the backend."""

from __future__ import annotations

from contextlib import AbstractContextManager

from sage_cf._support.progress import job
from sage_cf._switch.installing import turn


class _Turned(AbstractContextManager[None]):
    def __init__(self, on: bool) -> None:
        self._on, self._before = on, turn(on)

    def __enter__(self) -> None:
        pass

    def __exit__(self, *details: object) -> None:
        accelerate_qqbar(self._before)

    def __repr__(self) -> str:
        return f"AA and QQbar decide {'through sage_cf' if self._on else 'by themselves'}"


@job("turning the switch")
def accelerate_qqbar(on: bool = True) -> AbstractContextManager[None]:
    r"""
    Speed up Sage's own ``AA`` and ``QQbar`` with this package's exact tests, in the whole process.

    Their elements stay Sage's objects, and their values stay the same. Where Sage's intervals do not settle a
    question, this package proves the answer, and no number field is built. That covers tests for zero,
    comparisons, signs, rounding, conversion to ``ZZ``, ``QQ`` and ``AA``, hashes and minimal polynomials. So
    it also covers the matrices, polynomials and polyhedra of Sage that ask such questions.

    INPUT:

    - ``on`` -- boolean (default: ``True``); ``False`` restores Sage's own methods

    OUTPUT: a context manager. The change takes effect at once; if the call is used in a ``with`` statement,
    it is undone at the end of the block.

    If the internals of this version of Sage are not as expected, a ``RuntimeError`` is raised and nothing is
    changed.

    ALGORITHM:

    The methods of Sage's elements that ask these questions are replaced. Each first tries the interval that
    Sage already holds. If that does not settle the question, the formula that defines the element is decided
    as in :func:`~sage_cf.sign` or :func:`~sage_cf.minimal_polynomial`, so the answer is proved.

    EXAMPLES::

        sage: from sage_cf import accelerate_qqbar
        sage: x = polygen(QQ)
        sage: roots = (x^6 - x - 1).roots(QQbar, multiplicities=False)
        sage: accelerate_qqbar()
        AA and QQbar decide through sage_cf
        sage: prod(roots) == -1
        True
        sage: accelerate_qqbar(False)
        AA and QQbar decide by themselves

    For one block::

        sage: with accelerate_qqbar():
        ....:     (roots[0] + roots[1]).minpoly().degree()
        15
    """
    if on not in (True, False):
        raise TypeError(f"on must be True or False, not {on!r}")
    return _Turned(bool(on))
