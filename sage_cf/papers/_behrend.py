"""Behrend (2010). The note prints no values, but reports a check on the other papers' examples."""

from __future__ import annotations

from sage_cf._classical.names import BEHREND
from sage_cf.papers import _printed
from sage_cf.papers._report import Chapter, shown
from sage_cf.roots import expand_root

_TERMS_SHOWN = 10
_PREFIXES = (
    (_printed.SEPTIC, [-2]),
    (_printed.SEPTIC, [0]),
    (_printed.SEPTIC, [1]),
    ("x^3 - 7*x + 7", [1, 2]),
    ("x^3 - 7*x + 7", [1, 1]),
    ("(113*x - 355)*(x^2 - 2)", [3]),
)


def chapter() -> Chapter:
    result = Chapter(BEHREND, "Behrend (2010)")
    result.add_values(
        "A root chosen by its first terms; a rational root ends",
        [
            (
                f"{f} from {shown(prefix)}",
                expand_root(f, prefix=prefix).terms(_TERMS_SHOWN),
                expand_root(f, prefix=prefix, algorithm=BEHREND).terms(_TERMS_SHOWN),
            )
            for f, prefix in _PREFIXES
        ],
        "default method",
    )
    values = []
    for f, large_terms in (
        ("x^3 - 2", _printed.CUBE_ROOT_OF_2_LARGE_TERMS),
        (_printed.BRILLHART, _printed.BRILLHART_LARGE_TERMS),
    ):
        cf = expand_root(f, algorithm=BEHREND)
        values += [(f"{f}, term {h}", term, cf[h]) for h, term in large_terms.items()]
    result.add_values("The large terms of Bombieri and van der Poorten, with no multiplication", values)
    return result
