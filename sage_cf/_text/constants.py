"""Arithmetic on constants: rationals are computed, and all else becomes nodes of a definition.

No irrational operand is dropped, not even from a product with zero, so a division by a hidden zero
inside it is still found when the number is built.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from sage_cf._core.task import MAX_ROOT_INDEX
from sage_cf._definition import Builder, Definition
from sage_cf._text import rationals
from sage_cf._text.rationals import MINUS_ONE, ONE, ZERO, Rational

#: A rational, or the index of a node.
Constant = Rational | int

_RATIONAL_COSINES = {(0, 1): ONE, (1, 3): (1, 2), (1, 2): ZERO, (2, 3): (-1, 2), (1, 1): MINUS_ONE}


def _check_index(index: int, what: str) -> None:
    if index > MAX_ROOT_INDEX:
        raise ValueError(f"{what} is past the limit of {MAX_ROOT_INDEX:,}")


def _turn(angle: Rational) -> Rational:
    """Return the multiple of pi in (-1, 1] that points the same way."""
    p, q = angle
    _check_index(q, "the denominator of this angle")
    return q - (q - p) % (2 * q), q


class Constants:
    """The constants of one text."""

    def __init__(self) -> None:
        self._builder = Builder()

    def _node(self, a: Constant) -> int:
        return a if isinstance(a, int) else self._builder.add("rational", (), a)

    def definition(self, a: Constant) -> Definition:
        return self._builder.finish(a) if isinstance(a, int) else (("rational", (), a),)

    def _gather(
        self,
        operation: str,
        operands: Sequence[Constant],
        combine: Callable[[Rational, Rational], Rational],
        neutral: Rational,
    ) -> Constant:
        if len(operands) == 1:
            return operands[0]
        nodes = [a for a in operands if isinstance(a, int)]
        rational = rationals.fold(combine, [a for a in operands if not isinstance(a, int)] or [neutral])
        if not nodes:
            return rational
        if rational != neutral:
            nodes.insert(0, self._node(rational))
        return nodes[0] if len(nodes) == 1 else self._builder.add(operation, nodes)

    def sum(self, terms: Sequence[Constant]) -> Constant:
        return self._gather("sum", terms, rationals.add, ZERO)

    def product(self, factors: Sequence[Constant]) -> Constant:
        return self._gather("product", factors, rationals.multiply, ONE)

    def negate(self, a: Constant) -> Constant:
        return self.product([MINUS_ONE, a]) if isinstance(a, int) else (-a[0], a[1])

    def power(self, base: Constant, exponent: Rational) -> Constant:
        """Return the power on the principal branch."""
        p, q = exponent
        _check_index(q, "the index of this root")
        if exponent == ONE:
            return base
        if not isinstance(base, int):
            if q == 1 or base in (ZERO, ONE):
                return rationals.power(base, p)
            rationals.check_bits(rationals.scaled(rationals.height(base), p) / q)
        return self._builder.add("power", [self._node(base)], exponent)

    def real_root(self, radicand: Constant, index: int) -> Constant:
        _check_index(abs(index), "the index of this root")
        if index == 0:
            raise ValueError("the index of a root cannot be 0")
        root = self._builder.add("real_root", [self._node(radicand)], [abs(index)])
        return root if index > 0 else self.power(root, MINUS_ONE)

    def absolute(self, a: Constant) -> Constant:
        return self._builder.add("abs", [a]) if isinstance(a, int) else (abs(a[0]), a[1])

    def cosine(self, angle: Rational) -> Constant:
        """Return the cosine of ``angle`` times pi."""
        p, q = _turn(angle)
        return _RATIONAL_COSINES.get((abs(p), q)) or self._builder.add("cos", (), (abs(p), q))

    def sine(self, angle: Rational) -> Constant:
        return self.cosine(rationals.add(angle, (-1, 2)))

    def root_of_unity(self, angle: Rational) -> Constant:
        """Return exp(i pi ``angle``)."""
        return self.power(MINUS_ONE, _turn(angle))

    def imaginary_unit(self) -> Constant:
        return self.power(MINUS_ONE, (1, 2))

    def golden_ratio(self) -> Constant:
        return self.product([(1, 2), self.sum([ONE, self.power((5, 1), (1, 2))])])
