"""Compares a real constant, or a real part of one, with a rational.

A ball decides most comparisons. If the ball contains the rational, the constant is rewritten symbolically
(``form.py``), which may prove equality or make the sign of the difference visible. Otherwise the precision
grows. At its limit the comparison raises ``Undecided``, unless the constant is proved irrational, in which
case the two must differ and the precision goes on growing.
"""

from __future__ import annotations

from contextlib import suppress

from sage_cf._constant import arb, rules
from sage_cf._constant.domains import FIRST_BITS, Findings, side_of
from sage_cf._constant.form import Form
from sage_cf._constant.irrationality import is_irrational
from sage_cf._constant.quotients import TooLong
from sage_cf._constant.steps import Steps
from sage_cf._core import limits
from sage_cf._core.definition import Builder
from sage_cf._core.nodes import Pair
from sage_cf._number.nodes import rational_definition
from sage_cf._number.real import Real
from sage_cf._support.aliases import SageBall
from sage_cf._support.errors import Undecided

#: The bits of agreement at which a question is given up, and those with a special function. Each takes about
#: a second.
_MOST_BITS, _MOST_SPECIAL_BITS = 1 << 18, 1 << 13

#: The bits that are added for rounding.
_GUARD_BITS = 32

#: The forms that are tried in turn: the precision of each, and the most calls in its guesses.
_EFFORTS = ((FIRST_BITS, 0), (FIRST_BITS, 8), (2048, 32))

#: What the backend raises past its limits, and what a form raises past its own.
_GIVING_UP = (ValueError, TooLong)


def most_bits(steps: Steps) -> tuple[int, int]:
    """Return the limit on the bits of agreement, and the bits that chance may add to it.

    A fraction with a denominator q comes within about 1/q^2 of a typical number. So each integer in a
    definition explains twice its bits.
    """
    is_special = any(node.operation in rules.SPECIAL for node in steps.nodes)
    length = sum(max(map(int.bit_length, node.parameters), default=0) for node in steps.nodes)
    return _MOST_SPECIAL_BITS if is_special else _MOST_BITS, 2 * length


def limit_text(bits: int) -> str:
    return f"{bits:,} bits, which is the limit on the precision"


class Comparison:
    """For a node whose steps ``found`` shows to be defined, at the given precision."""

    def __init__(self, steps: Steps, index: int, found: Findings, precision: int) -> None:
        self._steps, self._index, self._found = steps, index, found
        #: The precision that the last answer from a ball took.
        self.precision = self._first_precision = precision
        #: The value, once it is known to be algebraic.
        self.algebraic: Real | None = None
        #: A precision that a search is to reach, even past the limit.
        self.least_limit = 0
        #: About ``-log2`` of the distance to each rational that is nearer than the limit on sizes allows.
        self.gaps: dict[Pair, float] = {}
        self._is_searched = False
        self._is_irrational: bool | None = None

    def _form(self, effort: int) -> Form:
        """Each use has a form of its own, as threads may share this object."""
        form = Form(self._steps, self._index, self._found, *_EFFORTS[effort])
        self.algebraic = self.algebraic or form.algebraic
        return form

    def find_algebraic(self) -> Real | None:
        """Return the value if it is seen to be algebraic. None proves nothing."""
        if self.algebraic is None and not self._is_searched:
            with suppress(*_GIVING_UP):
                for effort in range(len(_EFFORTS)):
                    if not self._form(effort).relations.is_partial or self.algebraic is not None:
                        break
            self._is_searched = True
        return self.algebraic

    def is_proved_irrational(self) -> bool:
        if self.algebraic is not None:
            return self.algebraic.rational() is None
        if self._is_irrational is None:
            is_proved = False
            with suppress(*_GIVING_UP):
                is_proved = is_irrational(self._form(1))
            self._is_irrational = is_proved
        return self._is_irrational

    def side(self, value: Pair, is_suspicious: bool = True) -> int:
        """Return the sign of the node less a rational. Raises ``Undecided``.

        ``is_suspicious`` says that a ball has already come near enough for a form to be worth its cost.
        """
        lost = 0 if self._found.oversize else max(self._found.lost_bits, 0)
        needed, extra = 2 * value[1].bit_length() + lost + _GUARD_BITS, FIRST_BITS
        efforts, radius = list(range(len(_EFFORTS))), 0

        def look(ball: SageBall, fields: arb.Fields) -> tuple[int | None, int]:
            return side_of(ball, value), arb.radius_bits(ball.real(), fields)

        while self.algebraic is None:
            if is_suspicious:
                with suppress(*_GIVING_UP):
                    side, gap = self._form(efforts.pop(0)).compare_to(value) if efforts else (None, 0)
                    if gap:
                        self.gaps[value] = gap
                    if side is not None:
                        return side
                extra = self._more_bits(extra, value, radius)
            precision = max(needed + extra, self._first_precision)
            side, radius = self._steps.ask([self._index], precision, look)[0] or (None, 0)
            if side is not None:
                self.precision = precision
                return side
            is_suspicious = True
        return self.algebraic.compare_to(value)

    def _more_bits(self, extra: int, value: Pair, radius: int) -> int:
        """The last ball held the value, and had a radius under 2^radius."""
        limit, chance = most_bits(self._steps)
        limit = max(limit, self.least_limit)
        if extra < limit + chance:
            return min(8 * extra, limit + chance)
        if self.is_proved_irrational():
            limits.require_bits(max(self._found.oversize, 2 * extra))
            return 2 * extra
        point = Builder(rational_definition(value)).describe(0)
        question = f"whether {self._steps.describe(self._index)} is exactly {point}"
        seen = "they agree to" if radius < -limit else "no ball tells them apart at"
        error = Undecided(f"cannot decide {question}: no proof was found, and {seen} {limit_text(limit)}")
        error.point = value
        raise error
