"""Checks that every step of a constant is defined, and that its balls shrink to a point as precision grows.

A finite ball proves that a step is defined. But that is not enough: if the ball of an operand lies across a
branch cut, the ball of the result stays wide at any precision. So one of two things must be shown for each
operand of a function with a cut:

- its ball does not meet the cut; or
- it is exactly real, and its position relative to the ends of the cut is known.

For example, log(x) with x near -1 needs to know whether x is exactly real. A question that the balls cannot
answer is returned as an ``Open``. The caller settles it exactly, and runs the check again.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple, NoReturn

from sage_cf._constant import arb, rules
from sage_cf._constant.arb import RealBall
from sage_cf._constant.rules import Domain
from sage_cf._constant.steps import Balls, Steps
from sage_cf._core import limits
from sage_cf._core.errors import NotAlgebraic, NotReal
from sage_cf._core.integers import lowest_terms
from sage_cf._core.nodes import FUNCTIONS, Node, Pair
from sage_cf._support import sage
from sage_cf._support.aliases import SageBall

#: The first precision. It is enough for a few dozen terms, and for a proof of equality to be worth seeking.
FIRST_BITS = 256

#: Functions whose value has about as many bits as their operand is large.
_GROWING = frozenset(("exp", "sinh", "cosh", "gamma", "zeta"))

#: Steps that cannot make a number much larger or smaller than their operands.
_MILD = frozenset(("rational", "sum", "pi", "log", "arctan", "abs"))

_WITH_CONDITIONS = frozenset(
    (*rules.DOMAINS, "power", "real_root", "homography", "arctan", "arcsinh", "arctan2", "gamma", "psi")
)


class Open(NamedTuple):
    """The question on which side of a rational a real node lies; with no point, whether a node is real."""

    node: int
    point: Pair | None


class Unclear(NamedTuple):
    """A step has no finite ball, or touches a cut, and no exact question would help."""

    node: int


@dataclass
class Findings:
    """What one pass over the steps has shown, as far as it came."""

    doubt: Open | Unclear | None = None
    #: The steps that are real, and values that are seen to be rational.
    real: set[int] = field(default_factory=set)
    exact: dict[int, Pair] = field(default_factory=dict)
    #: The steps whose operand lies on their cut, each with words that say so.
    cuts: dict[int, str] = field(default_factory=dict)
    #: About ``|log2 |x||`` for a part x that is past the limit on integers, if there is one.
    oversize: float = 0
    #: Of the last node: its sign, the precision that gives it a radius of about 1, and some bits with an
    #: integer within 3/4 of it times 2^bits.
    sign: int | None = None
    lost_bits: int = 0
    approximation: tuple[int, int] | None = None
    #: Balls of the first precision, which a form can use again.
    balls: Balls = field(default_factory=dict)


class _Stop(Exception):
    """Its argument is the doubt."""


def side_of(ball: SageBall, value: Pair) -> int | None:
    """Return the sign of the real part less a rational, if the ball shows it."""
    p, q = value
    return arb.sign_of(ball.real() * sage.Integer(q) - sage.Integer(p) if p else ball.real())


class Inspection:
    """One pass. ``answers`` has the side for each question that is settled, and 0 if a node is real."""

    def __init__(self, steps: Steps, last: int, answers: dict[Open, int]) -> None:
        self._steps, self._last, self._answers = steps, last, answers
        self._found = Findings()
        self._balls: Balls = {}

    def run(self, precision: int) -> Findings:
        """Raises an error that names the cause if a step is not defined."""
        found = self._steps.run([self._last], precision, self._work, self._balls)
        if precision == FIRST_BITS:
            found.balls = self._balls
        return found

    def _work(self, order: list[int], balls: Balls, fields: arb.Fields, may_be_long: bool) -> Findings:
        found = self._found
        found.real.update(index for index, ball in balls.items() if type(ball) is RealBall)
        try:
            for index in order:
                self._step(index, fields, may_be_long)
            self._end(self._ball(self._last), fields)
        except _Stop as stop:
            found.doubt = stop.args[0]
        return found

    def _ball(self, index: int) -> SageBall:
        return self._balls[index]

    def _step(self, index: int, fields: arb.Fields, may_be_long: bool) -> None:
        steps, found = self._steps, self._found
        node = operation, operands, _ = steps.nodes[index]
        if operands and index not in steps.exact:
            for operand in operands:  # this keeps real a constant whose algebraic parts are real
                if (
                    operand not in found.real
                    and steps.is_algebraic(operand)
                    and not steps.is_algebraic(index)
                ):
                    self._is_real(operand)
            if operation in _WITH_CONDITIONS:
                self._check(index, node)
            if operation in _GROWING and (size := abs(self._ball(operands[0]).real())) > limits.MAX_BITS:
                found.oversize = 2 ** min(arb.size_in_bits(size), 996)
        ball = self._balls[index] = steps.ball(index, self._balls, fields, may_be_long)
        if ball is None:
            raise _Stop(Unclear(index))
        if type(ball) is RealBall:
            found.real.add(index)
        if operation not in _MILD and ((size := abs(ball)) > fields.huge or fields.zero < size < fields.tiny):
            found.oversize = arb.size_in_bits(size)
        elif operation in FUNCTIONS and ball.is_exact() and type(ball) is RealBall:
            value = ball.mid().exact_rational()
            found.exact[index] = int(value.numerator()), int(value.denominator())

    def _end(self, ball: SageBall, fields: arb.Fields) -> None:
        found = self._found
        if not self._is_real(self._last):
            raise self._not_real()
        found.sign, radius = arb.sign_of(ball), arb.radius_bits(ball, fields)
        found.lost_bits = 0 if ball.is_exact() else max(fields.precision + radius, -limits.MAX_BITS)
        bits = min(-radius - 2, 2 * fields.precision)
        if bits > 0 and not found.oversize and (scaled := arb.scaled(ball, bits)) is not None:
            found.approximation = bits, scaled

    def _not_real(self) -> NotReal:
        message = "the number is not real: it has an imaginary part"
        for index, why in self._found.cuts.items():
            x = self._steps.nodes[index].operands[-1]
            if not self._ball(index).imag().contains_zero() and self._steps.value(x) != (-1, 1):
                return NotReal(f"{message}; {self._text(index)} is not real, as {self._text(x)} is {why}")
        return NotReal(message)

    def _text(self, index: int) -> str:
        return self._steps.describe(index)

    def _is_real(self, index: int) -> bool:
        ball = self._ball(index)
        if type(ball) is RealBall or not ball.imag().contains_zero():
            return type(ball) is RealBall
        if Open(index, None) not in self._answers:
            raise _Stop(Open(index, None))
        return False

    def _side(self, index: int, point: Pair) -> int | None:
        """Return the sign of a node less a rational, or None if the node is not real."""
        if not self._is_real(index):
            return None
        if (side := side_of(self._ball(index), point)) is None:
            side = self._answers.get(Open(index, point))
        if side is None:
            raise _Stop(Open(index, point))
        if side == 0:
            self._found.exact[index] = point
        return side

    def _refuse(self, index: int, cause: str, kind: type[Exception] = ValueError) -> NoReturn:
        effect = {ZeroDivisionError: "division by zero", NotReal: f"{self._text(index)} is not real"}
        operand = self._text(self._steps.nodes[index].operands[-1])
        raise kind(f"{effect.get(kind, f'{self._text(index)} is not defined')}: {operand} is {cause}")

    def _is_at(self, index: int, point: Pair) -> bool:
        return side_of(self._ball(index), point) in (0, None) and self._side(index, point) == 0

    def _check(self, index: int, node: Node) -> None:
        operation, operands, v = node
        x = operands[-1]
        match operation:
            case "power":
                if v[0] < 0 and self._ball(x).contains_zero() and self._is_at(x, (0, 1)):
                    self._refuse(index, "exactly zero", ZeroDivisionError)
                if v[1] > 1:
                    self._check_cut(index, x, Domain(0, None))
            case "homography":
                if v[2] and self._is_at(x, lowest_terms(-v[3], v[2])):
                    self._refuse(index, "its pole", ZeroDivisionError)
            case "real_root":
                side = self._side(x, (0, 1))
                if side is None or (side < 0 and v[0] % 2 == 0):
                    self._refuse(index, "negative" if side else "not real", NotReal)
                if side < 0:
                    self._found.cuts[index] = "negative"
            case "arctan2":
                if not all(map(self._is_real, operands)):
                    raise NotAlgebraic(f"{self._text(index)} needs real arguments")
                if not self._ball(x) > 0 and self._side(operands[0], (0, 1)) == 0:
                    if (side := self._side(x, (0, 1))) == 0:
                        self._refuse(index, "exactly zero, as is the other argument")
                    if side == -1:
                        self._found.cuts[index] = "negative"
            case "gamma" | "psi":
                near = self._ball(x).real()
                n = arb.scaled(near, 0) if not near > 0 and near > -(1 << 62) else None
                if n is not None and n <= 0 and self._is_at(x, (n, 1)):
                    self._refuse(index, f"exactly {n}")
            case "arctan" | "arcsinh":  # their cuts lie on the imaginary axis, from i and -i outwards
                z = self._ball(x)
                if z.real().contains_zero() and not abs(z.imag()) < 1:
                    if not (z.real().is_zero() and abs(z.imag()) >= 1):
                        raise _Stop(Unclear(index))
                    if operation == "arctan" and abs(z.imag()) == 1:
                        self._refuse(index, "i or -i")
                    self._found.cuts[index] = "imaginary"
            case _:
                self._check_cut(index, x, rules.DOMAINS[operation])

    def _check_cut(self, index: int, x: int, domain: Domain) -> None:
        low, high, poles, is_disputed = domain
        is_inside = domain.holds(self._ball(x).real())
        for pole in poles:
            if not (is_inside and pole in (low, high)) and self._is_at(x, (pole, 1)):
                self._refuse(index, f"exactly {pole or 'zero'}")
        if is_inside:
            return
        if not self._is_real(x):
            if self._ball(x).imag().contains_zero():
                raise _Stop(Open(x, None))
            return
        if (low is not None and self._side(x, (low, 1)) == -1) or (
            high is not None and self._side(x, (high, 1)) == 1
        ):
            ends = {(0, None): "negative", (1, None): "below 1", (None, 1): "above 1"}
            why = self._found.cuts[index] = ends.get((low, high), "outside [-1, 1]")
            if is_disputed and index == self._last and self._steps.nodes[index].operation != "bessel_Y":
                self._refuse(index, why, NotReal)
            if is_disputed:
                raise NotAlgebraic(f"systems differ on {self._text(index)}, since {self._text(x)} is {why}")
        elif not any(end is not None and self._side(x, (end, 1)) == 0 for end in (low, high)):
            raise _Stop(Unclear(index))  # it is inside, and a finer ball will show that
