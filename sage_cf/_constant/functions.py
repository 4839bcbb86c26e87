"""The functions of constants by their names in Sage."""

from __future__ import annotations

from sage_cf._core.nodes import FUNCTIONS

#: Inverse functions that are another of 1/x.
OF_RECIPROCAL = {
    f"arc{name}{h}": f"arc{other}{h}"
    for name, other in (("cot", "tan"), ("sec", "cos"), ("csc", "sin"))
    for h in ("", "h")
}

NAMED_CONSTANTS = ("pi", "euler_gamma", "catalan")
BESSEL = ("bessel_J", "bessel_Y", "bessel_I", "bessel_K")

#: The number of operands of each node.
ARITIES = {
    **dict.fromkeys(FUNCTIONS, 1),
    **dict.fromkeys(NAMED_CONSTANTS, 0),
    **dict.fromkeys(("arctan2", "polylog", "hurwitz_zeta", *BESSEL), 2),
}
