"""The functions of constants by their names in Sage."""

from __future__ import annotations

#: Inverse functions that are another of 1/x.
OF_RECIPROCAL = {
    f"arc{name}{h}": f"arc{other}{h}"
    for name, other in (("cot", "tan"), ("sec", "cos"), ("csc", "sin"))
    for h in ("", "h")
}

NAMED_CONSTANTS = ("pi", "euler_gamma", "catalan")
BESSEL = ("bessel_J", "bessel_Y", "bessel_I", "bessel_K")
