"""Decides when an element of AA or QQbar is left to Sage's own exact arithmetic, and not to the backend.

That happens in two cases. One is that the backend cannot answer. The other is that the number is the end of a
long chain of operations in a number field of low degree. The backend would enclose the whole chain again for
each question, at ever higher precision. Sage instead turns the number into a single element of that field,
and does all later arithmetic there.
"""

from __future__ import annotations

import math

from sage_cf._core.graph import Value
from sage_cf._support import sage
from sage_cf._support.aliases import SageAlgebraic, SageObject
from sage_cf._support.pari import is_usable
from sage_cf._switch.values import steps

#: The operations in a long chain, and the highest degree of a small field.
_LONG, _SMALL = 100, 8


def _roots(node: SageObject, below: list[SageObject]) -> dict[object, int] | None:
    """Return the degree of each root that a description needs, unless their product is past a small field."""
    if any(operand._sage_cf_roots is None for operand in below):
        return None
    roots = {root: degree for operand in below for root, degree in operand._sage_cf_roots.items()}
    if type(node) is sage.qqbar.ANRoot:
        roots[object()] = node._poly.poly().degree()
    elif type(node) is sage.qqbar.ANUnaryExpr and node._op not in "-~" and below[0].is_complex():
        return None  # it needs their conjugates too
    return roots if math.prod(roots.values()) <= _SMALL else None


def suits_sage(x: SageAlgebraic, value: Value) -> bool:
    if value.depth < _LONG or not is_usable():
        return False
    for _, node, _, below in steps(x, "_sage_cf_roots"):
        node._sage_cf_roots = _roots(node, below)
        if node._sage_cf_roots is None:
            return False
    return getattr(x._descr, "_sage_cf_roots", None) is not None


def exactify(top: SageAlgebraic) -> None:
    """Do what Sage's method does, from the operands up, as its recursion fails on a long chain."""
    work = [top]
    while work:
        node = work[-1]._descr
        operands = [getattr(node, name) for name in ("_left", "_right", "_arg") if hasattr(node, name)]
        waiting = [x for x in operands if type(x._descr) in (sage.qqbar.ANBinaryExpr, sage.qqbar.ANUnaryExpr)]
        if waiting:
            work += waiting
        else:
            work.pop().exactify()
