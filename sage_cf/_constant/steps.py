"""Holds the nodes of a constant and the facts proved about them, and computes their balls.

There are two kinds of node. A *leaf* is an algebraic node that the backend encloses as a whole, operands
included: a root of a polynomial, the cosine of a rational multiple of pi, or a radical other than a square
root. Every other node is a *step*, whose ball Arb computes from the balls of its operands (``rules.py``).
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable
from typing import TypeVar

from sage_cf._constant import arb, rules
from sage_cf._core import limits
from sage_cf._core.definition import Builder, Definition
from sage_cf._core.nodes import FUNCTIONS, PARTS, Node, Pair, plain_rational
from sage_cf._core.number import Number
from sage_cf._support import sage
from sage_cf._support.aliases import SageBall

_T = TypeVar("_T")

#: The ball of each node, or None where there is no finite one.
Balls = dict[int, SageBall | None]

#: From an operand of this size on, a function that is slow for large ones runs in a child process.
_LARGE = 256

#: Arb's power takes time quadratic in the length of its exponent.
_MOST_EXPONENT_BITS = 4096


_ROOTS = frozenset(("root", "disc_root", "power", "real_root", "cos"))


def _root_index(node: Node) -> int:
    """Return the n of an n-th root, or of an angle p pi/n. A root of a polynomial counts as a cube root."""
    operation, _, v = node
    return 1 if operation not in _ROOTS else 3 if operation in ("root", "disc_root") else v[-1]


class Steps(Builder):
    """Nodes may be added at any time, by one thread. So each proof works on a ``copy``."""

    def __init__(self, start: Definition | Builder | None = None) -> None:
        super().__init__(start)
        #: Nodes that are proved to be rational, and to be real, where their balls need not show that.
        self.exact: dict[int, Pair] = {}
        self.real: set[int] = set()
        #: The real part of each leaf, and its imaginary part if it has one.
        self._leaves: dict[int, list[Number]] = {}
        self._algebraic: list[bool] = []

    def copy(self) -> Steps:
        other = Steps(self)
        other.exact, other.real, other._leaves = {**self.exact}, {*self.real}, {**self._leaves}
        other._algebraic = [*self._algebraic]
        return other

    def is_algebraic(self, index: int) -> bool:
        """Return whether the backend can take a node: it has no function below it, nor too high a root."""
        known = self._algebraic
        if index >= len(known):
            for node in self.nodes[len(known) :]:
                is_allowed = node[0] not in FUNCTIONS and _root_index(node) <= limits.MAX_ROOT_INDEX
                known.append(is_allowed and all(map(known.__getitem__, node[1])))
        return known[index]

    def is_leaf(self, index: int) -> bool:
        node = self.nodes[index]
        return node[0] in _ROOTS and _root_index(node) > 2 and self.is_algebraic(index)

    def value(self, index: int) -> Pair | None:
        """Return the value of a node that is known to be rational."""
        return self.exact.get(index) or plain_rational(self.nodes[index])

    def below(
        self, targets: Iterable[int], is_last: Callable[[int], bool], known: Container[int] = ()
    ) -> list[int]:
        """Return in order the targets and the nodes that they need, down to those that are last or known."""
        found = {index for index in targets if index not in known}
        waiting = list(found)
        for index in waiting:
            if (operands := self.nodes[index][1]) and index not in self.exact and not is_last(index):
                for operand in operands:
                    if operand not in found and operand not in known:
                        found.add(operand)
                        waiting.append(operand)
        return sorted(found)

    def check_roots(self) -> None:
        """Raise ValueError unless the roots in a definition from outside are isolated."""
        for index in filter(self.is_leaf, self.below(range(len(self)), self.is_leaf)):
            self._leaf(index, trust_roots=False)

    def _leaf(self, index: int, trust_roots: bool = True) -> list[Number]:
        if index not in self._leaves:
            definition = self.finish(index)
            parts = [definition] if definition.is_real(trust_roots) else map(definition.applied, PARTS)
            self._leaves[index] = [part.number() for part in parts]
        return self._leaves[index]

    def ball(self, index: int, balls: Balls, fields: arb.Fields, may_be_long: bool) -> SageBall | None:
        """Return the ball of a step, from those of its operands."""
        if index in self.exact:
            return rules.rational_ball(self.exact[index], fields)
        node = operation, indices, _ = self.nodes[index]
        operands = [balls[operand] for operand in indices]
        for x in operands:
            if x is None:  # `None in operands` would compare each ball with it
                return None
        if operation in rules.SLOW_IF_LARGE and not may_be_long:
            if not all(x is not None and abs(x) < _LARGE for x in operands):
                raise arb.MayBeLong
        elif (
            operation == "gamma" and (p := self.value(indices[0])) and p[1] > 1 and max(map(abs, p)) < 1 << 32
        ):
            return fields.real.gamma(sage.QQ(p))  # Arb has quicker methods for a short fraction
        ball = rules.ball_of(node, operands, fields)
        return ball.real() if ball is not None and index in self.real else ball

    def run(
        self,
        targets: Iterable[int],
        precision: int,
        work: Callable[[list[int], Balls, arb.Fields, bool], _T],
        balls: Balls,
    ) -> _T:
        """Add to ``balls`` those of the leaves, and give ``work`` the steps that the targets still need."""
        steps: list[int] = []
        leaves: dict[int, list[int]] = {}
        special_calls = 0
        for index in self.below(targets, self.is_leaf, balls):
            operation, _, v = self.nodes[index]
            if index not in self.exact and self.is_leaf(index):
                leaves[index] = [part.scaled(precision) for part in self._leaf(index)]
                continue
            steps.append(index)
            special_calls += operation in rules.SPECIAL
            if operation == "power" and v[0].bit_length() > _MOST_EXPONENT_BITS:
                limits.require_exponent(v[0])

        def with_leaves(fields: arb.Fields, may_be_long: bool) -> _T:
            for index, scaled in leaves.items():  # each is within 2 of its part times 2^precision
                parts = [fields.real(sage.Integer(x)).add_error(2) >> precision for x in scaled]
                balls[index] = parts[0] if len(parts) == 1 else fields.complex(*parts)
            return work(steps, balls, fields, may_be_long)

        return arb.run(with_leaves, precision, len(steps), special_calls)

    def evaluate(
        self, targets: Iterable[int], precision: int, finish: Callable[[Balls, arb.Fields], _T], balls: Balls
    ) -> _T:
        """Return what ``finish`` makes of the balls. ``balls`` has some of this precision, and gains more."""

        def work(steps: list[int], balls: Balls, fields: arb.Fields, may_be_long: bool) -> _T:
            for index in steps:
                balls[index] = self.ball(index, balls, fields, may_be_long)
            return finish(balls, fields)

        return self.run(targets, precision, work, balls)

    def ask(
        self, targets: list[int], precision: int, question: Callable[[SageBall, arb.Fields], _T]
    ) -> list[_T | None]:
        """Return what ``question`` makes of each target's ball, or None where there is no finite one."""

        def finish(balls: Balls, fields: arb.Fields) -> list[_T | None]:
            return [None if (ball := balls[index]) is None else question(ball, fields) for index in targets]

        return self.evaluate(targets, precision, finish, {})
