"""Formats numbers in LaTeX's math mode, as a paper would print them, for the proofs in ``paragraphs.py``."""

from __future__ import annotations

import re

from sage_cf._constant.steps import Steps
from sage_cf._constant.symbolic import of_step
from sage_cf._diophantine.arguments import Range
from sage_cf._expansion.rounding import enclose_in
from sage_cf._number.real import Real, built
from sage_cf._support import sage
from sage_cf._support.aliases import SageExpression, SageFloat

#: A longer integer may be broken between lines, and a longer formula gives way to its value.
LINE_DIGITS, _MOST_NODES = 56, 200

_GOLDEN_RATIO = (1, 1, 2, 1, -1, -1, 1)

_FIELD = sage.RealIntervalField(128)


def integer(n: int) -> str:
    text = str(sage.Integer(n))
    head = text.rstrip("0")
    if len(text) - len(head) > 5:
        return (
            f"{integer(sage.Integer(head))} \\cdot " if head != "1" else ""
        ) + f"10^{{{len(text) - len(head)}}}"
    if len(text) <= LINE_DIGITS:
        return text
    return r"\allowbreak\mskip0mu plus 4mu{}".join(text[k : k + 5] for k in range(0, len(text), 5))


def vector(entries: tuple[int, ...]) -> str:
    return "(" + r",\allowbreak ".join(map(integer, entries)) + ")"


def decimal(x: SageFloat, direction: str, digits: int = 6) -> str:
    """Return a float with so many digits, rounded as ``'RNDD'``, ``'RNDU'`` or ``'RNDN'`` says."""
    rounded = sage.RealField(x.prec(), rnd=direction)(x)
    mantissa, _, exponent = rounded.str(digits=digits).partition("e")
    mantissa = mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa
    return rf"{mantissa} \cdot 10^{{{int(exponent)}}}" if exponent else mantissa


def _value(x: Real) -> str:
    return r"\approx " + decimal(enclose_in(_FIELD, x).center(), "RNDN", 15)


class Notation:
    """Gives a name to each root of a polynomial that it meets."""

    def __init__(self) -> None:
        self._roots: dict[tuple[int, ...], tuple[SageExpression, Real]] = {}

    def _root(self, steps: Steps, index: int, key: tuple[int, ...]) -> SageExpression:
        """The key has the ends of an isolating interval, and then the coefficients."""
        if key not in self._roots:
            self._roots[key] = sage.SR.symbol(f"alpha_{len(self._roots) + 1}"), built(steps.finish(index))
        return self._roots[key][0]

    def equals(self, x: Real) -> str:
        """Return what follows the name of a number: ``= formula``, or its value."""
        if (value := x.plain_value()) is not None and value[1] == 1:
            return "= " + integer(value[0])
        steps, parts = Steps(x.definition), dict[int, SageExpression]()
        if len(steps) > _MOST_NODES or any(node.operation == "disc_root" for node in steps.nodes):
            return _value(x)
        for index, node in enumerate(steps.nodes):
            operands = [parts[k] for k in node.operands]
            if node.operation == "root":
                parts[index] = self._root(steps, index, node.parameters)
            elif (
                node[::2] == ("polynomial", (2, 1, 1)) and (operands[0] - sage.SR(5).sqrt()).is_trivial_zero()
            ):
                parts[index] = self._root(steps, index, _GOLDEN_RATIO)
            else:
                parts[index] = of_step(node, operands)
        formula = str(sage.latex(parts[len(steps) - 1]))
        return "= " + re.sub(r"\b10{9,}\b", lambda power: f"{{10^{{{len(power[0]) - 1}}}}}", formula)

    def of_range(self, x: Range) -> str:
        if x.low is x.high:
            return self.equals(x.low)
        low, high = enclose_in(_FIELD, x.low).lower(), enclose_in(_FIELD, x.high).upper()
        return rf"\in [{decimal(low, 'RNDD', 17)},\allowbreak {decimal(high, 'RNDU', 17)}]"

    def definitions(self) -> str:
        """Return a sentence on each root that has been named."""
        return "".join(
            f"Here ${sage.latex(name)} {_value(root)}$ is a root of ${sage.latex(sage.ZZ['x'](key[4:]))}$.\n"
            for key, (name, root) in self._roots.items()
        )
