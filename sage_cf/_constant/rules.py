"""Evaluates one node of a constant in ball arithmetic, and lists the branch cuts and poles of each function.

A value that is known to be real has a real ball, and any other value has a complex ball. The ball of a node
contains the principal value of its function at every point of the operands' balls. If Arb finds no such ball,
it returns one with a NaN or an infinity in one part, and the other part is then meaningless. This module
returns ``None`` in place of such a ball.

Each Sage method used here makes one call of the Arb function of the same name. That function has the same
branch cuts as Sage's symbolic function. The tests compare the two, both on and off each cut.
"""

from __future__ import annotations

import operator
from collections.abc import Sequence
from typing import NamedTuple

from sage_cf._constant.arb import Fields, RealBall
from sage_cf._constant.functions import BESSEL
from sage_cf._core.nodes import Node, Pair
from sage_cf._support import sage
from sage_cf._support.aliases import SageBall, SageObject
from sage_cf._support.pairwise import in_pairs

#: Functions that may take long if an operand is large, and those with the others that cost far more than exp
#: at a high precision.
SLOW_IF_LARGE = frozenset(("zeta", "hurwitz_zeta", "polylog", *BESSEL))
SPECIAL = SLOW_IF_LARGE | {"gamma", "psi", "erf", "erfc", "Ei", "lambert_w"}


class Domain(NamedTuple):
    """A function is analytic in its last operand off the real axis, and on it between ``low`` and ``high``.

    The rest of that axis is its cut. It is not defined at its ``poles``.
    """

    low: int | None
    high: int | None
    poles: tuple[int, ...] = ()
    #: Whether Arb's values on the cut are not those of Sage's symbolic function. Then none is given.
    is_disputed: bool = False

    def holds(self, x: SageBall) -> bool:
        """Return whether a real ball lies between the ends."""
        return (self.low is None or x > self.low) and (self.high is None or x < self.high)


_POSITIVE = Domain(0, None)
DOMAINS = {
    **dict.fromkeys(("log", "Ei", "bessel_K"), Domain(0, None, (0,))),
    **dict.fromkeys(("lambert_w", "hurwitz_zeta", "bessel_J", "bessel_I"), _POSITIVE),
    **dict.fromkeys(("arcsin", "arccos"), Domain(-1, 1)),
    "arctanh": Domain(-1, 1, (-1, 1), is_disputed=True),
    "arccosh": Domain(1, None, is_disputed=True),
    "bessel_Y": Domain(0, None, (0,), is_disputed=True),
    "polylog": Domain(None, 1),
    "zeta": Domain(None, None, (1,)),
}

_CONSTANTS = {"pi": "pi", "euler_gamma": "euler_constant", "catalan": "catalan_constant"}


def arithmetic(node: Node, operands: Sequence[SageObject]) -> SageObject:
    """Return a sum, product, polynomial or homography, of balls or of symbolic expressions."""
    if node.operation in ("sum", "product"):
        return in_pairs(operator.add if node.operation == "sum" else operator.mul, operands)
    x, v = operands[0], list(map(sage.Integer, node.parameters))
    if node.operation == "homography":
        return (v[0] * x + v[1]) / (v[2] * x + v[3])
    return sum((c * x**k for k, c in enumerate(map(x.parent(), v[1:])) if v[k + 1]), 0 * x) / v[0]


def rational_ball(value: Pair, fields: Fields) -> SageBall:
    ball = fields.real(sage.Integer(value[0]))
    return ball if value[1] == 1 else ball / fields.real(sage.Integer(value[1]))


def _power(x: SageBall, p: int, q: int, fields: Fields) -> SageBall:
    if q > 1 and not x.is_zero():
        if type(x) is RealBall and not x > fields.zero:
            x = fields.complex(x)
        if q > 2:
            return (x.log() * rational_ball((p, q), fields)).exp()
        x = x.sqrt()
    return x if p == 1 else ~x if p == -1 else x ** sage.Integer(p)


def _real_root(x: SageBall, n: int, fields: Fields) -> SageBall | None:
    if x < fields.zero:
        return -_power(-x, 1, n, fields) if n % 2 else None
    return _power(x, 1, n, fields) if x > fields.zero or x.is_zero() else None


def is_finite(ball: SageBall) -> bool:
    return ball.real().is_finite() and ball.imag().is_finite()


def _function(node: Node, operands: Sequence[SageBall], fields: Fields) -> SageBall | None:
    name, x = "cos" if node.operation == "cosine" else node.operation, operands[-1]
    # The real function is quicker, and has a finite ball only inside its real domain.
    is_real = len(operands) == 1 and type(x) is RealBall and name != "erfc" and not any(node.parameters)
    if is_real and (ball := getattr(x, name)()).is_finite():
        return ball
    domain = DOMAINS.get(name)
    is_inside = domain is not None and domain.holds(x.real())
    if domain is not None and domain.is_disputed and not is_inside and x.imag().contains_zero():
        return None
    are_real = all(type(operand) is RealBall for operand in operands)
    *first, z = map(fields.complex, operands)
    if name == "hurwitz_zeta":
        ball = first[0].zeta(z)
        is_inside |= are_real and operands[0].is_exact() and operands[0].contains_integer()
    else:
        ball = getattr(z, name)(*first, *node.parameters)
    # These functions of two operands are real inside their domains, but Arb's balls need not show that.
    return ball.real() if first and are_real and is_inside and is_finite(ball) else ball


def _unchecked(node: Node, operands: Sequence[SageBall], fields: Fields) -> SageBall | None:
    operation, _, v = node
    match operation:
        case "sum" | "product" | "polynomial" | "homography":
            return arithmetic(node, operands)
        case "rational":
            return rational_ball((v[0], v[1]), fields)
        case "power":
            return _power(operands[0], v[0], v[1], fields)
        case "pi" | "euler_gamma" | "catalan":
            return getattr(fields.real, _CONSTANTS[operation])()
        case "abs":
            return abs(operands[0])
        case "real_part":
            return operands[0].real()
        case "imaginary_part":
            return operands[0].imag()
        case "conjugate":
            return operands[0] if type(operands[0]) is RealBall else operands[0].conjugate()
        case "cos":
            return (fields.real.pi() * rational_ball((v[0], v[1]), fields)).cos()
        case "real_root" | "arctan2" if any(type(x) is not RealBall for x in operands):
            return None
        case "real_root":
            return _real_root(operands[0], v[0], fields)
        case "arctan2":
            z = fields.complex(operands[1], operands[0])
            return None if z.contains_zero() else z.arg()
    return _function(node, operands, fields)


def ball_of(node: Node, operands: Sequence[SageBall], fields: Fields) -> SageBall | None:
    """Return a finite ball, which also shows that the node is defined. None proves nothing."""
    if (ball := _unchecked(node, operands, fields)) is None:
        return None
    if type(ball) is RealBall:
        return ball if ball.is_finite() else None
    if not is_finite(ball):
        return None
    return ball.real() if ball.imag().is_zero() else ball
