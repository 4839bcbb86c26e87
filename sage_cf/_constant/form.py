"""Rewrites a constant symbolically, to prove identities such as log(6) - log(2) - log(3) = 0.

The *form* of a constant is its value as a quotient of polynomials, whose variables stand for algebraic
numbers, exponentials, logarithms and other function calls (``field.py``). If all but the algebraic variables
cancel, the constant is algebraic.

- Every elementary function is written in terms of exp and log, and ``relations.py`` finds the relations among
  their values.
- A call of any other function is a variable. Calls whose arguments are proved equal share a variable.
- The conjugate of f(x) is f of the conjugate of x, unless x lies on the branch cut of f. So real parts,
  imaginary parts and absolute values have forms too.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress

from sage_cf._constant import arb
from sage_cf._constant.domains import FIRST_BITS, Findings
from sage_cf._constant.field import Field
from sage_cf._constant.quotients import (
    ONE,
    UNIT,
    UNITY,
    ZERO,
    Quotient,
    TooLong,
    constant,
    product,
    total,
    variable,
)
from sage_cf._constant.relations import Relations
from sage_cf._constant.steps import Steps
from sage_cf._core.nodes import Node, Operation, Pair
from sage_cf._number.real import Real
from sage_cf._support import sage
from sage_cf._support.aliases import SageBall, SageFieldElement
from sage_cf._support.cached import cached

_HALF = UNITY / 2

#: A call is compared with this many earlier calls of its function, beyond those that are written alike.
_COMPARED_CALLS = 32


def _polynomial_at(coefficients: Sequence[int], x: Quotient) -> Quotient:
    return total((x**k).times(sage.Rational(c)) for k, c in enumerate(coefficients) if c)


class Form:
    """The form of a real node, all of whose steps ``found`` shows to be defined.

    The backend raises ValueError if a question about algebraic numbers is past its limits.
    """

    def __init__(self, steps: Steps, last: int, found: Findings, precision: int, most_guessed: int) -> None:
        self._steps, self._found = steps.copy(), found
        self.field = Field(self._steps, precision, {**found.balls} if precision == FIRST_BITS else {})
        order = steps.below([last], self._is_number)
        operands = (steps.nodes[index].operands[0] for index in order if steps.nodes[index][0] == "log")
        self.relations = Relations(self.field, filter(None, map(steps.value, operands)), most_guessed)
        self._calls: dict[Hashable, Quotient] = {}
        self._arguments: dict[Hashable, list[tuple[list[Quotient], Quotient]]] = {}
        self._values: dict[int, Quotient] = {}
        self._conjugates: dict[int, Quotient] = {}
        self._partial_sums = self._find_partial_sums(order)
        for index in order:
            if index not in self._partial_sums:
                self._values[index] = self._of_node(index, False)
        self.quotient = self._simplified(self._values[last])

    def _find_partial_sums(self, order: list[int]) -> set[int]:
        """Return the sums that only go into another sum. To make a form of each would take quadratic time."""
        steps = self._steps
        uses = Counter(x for index in order for x in steps.nodes[index].operands)
        sums = {
            index
            for index in order
            if steps.nodes[index].operation == "sum"
            and index in self._found.real
            and not (index in steps.exact or steps.is_algebraic(index))
        }
        return {x for index in sums for x in steps.nodes[index].operands if x in sums and uses[x] == 1}

    def _operands(self, node: Node) -> Iterator[int]:
        """Yield the operands, with the terms of a partial sum in its place."""
        waiting = list(reversed(node.operands))
        while waiting:
            if (x := waiting.pop()) in self._partial_sums:
                waiting += reversed(self._steps.nodes[x].operands)
            else:
                yield x

    def _simplified(self, x: Quotient) -> Quotient:
        with suppress(TooLong):
            x = self.field.simplified(self.relations.with_whole_sums(x) if self.relations.is_partial else x)
        return x

    @cached
    def algebraic(self) -> Real | None:
        """The value, if the form shows that it is algebraic."""
        return self.field.value(self.quotient)

    def compare_to(self, value: Pair) -> tuple[int | None, float]:
        """Return the sign of the number less a rational, if the form shows it.

        With it comes about ``-log2`` of that difference if this is past the limit on sizes, and else 0.
        """
        if self.algebraic is not None:
            return self.algebraic.compare_to(value), 0

        def gap(ball: SageBall, fields: arb.Fields) -> float:
            return arb.size_in_bits(ball) if fields.zero < abs(ball) < fields.tiny else 0

        difference = self._simplified(self.quotient - constant(value))
        return self._sign(difference), self.field.ask(difference, gap) or 0

    def _sign(self, x: Quotient) -> int | None:
        sign = self.field.sign(x) if x.above else 0
        with suppress(TooLong):
            if sign is None and self.field.is_zero(x):
                return 0
        return sign

    def _is_number(self, index: int) -> bool:
        """Return whether a node is left to the backend whole. Sums and products show which terms cancel."""
        operation, _, v = self._steps.nodes[index]
        is_opened = operation in ("sum", "product") or (operation == "polynomial" and len(v) <= 3)
        return not is_opened and self._steps.is_algebraic(index)

    def _is_real(self, index: int) -> bool:
        return index in self._found.real or index in self._steps.exact

    def _conjugate(self, index: int) -> Quotient:
        is_real, known = self._is_real, self._conjugates
        for x in self._steps.below([index], lambda x: is_real(x) or self._is_number(x), known):
            known[x] = self._values[x] if is_real(x) else self._of_node(x, True)
        return known[index]

    def _as_variable(self, index: int, is_conjugate: bool) -> Quotient:
        x = self.field.of_node(index)
        if not is_conjugate:
            return x
        if x.is_constant():
            return Quotient({monomial: c.conjugate() for monomial, c in x.above.items()})
        return variable(self._steps.add("conjugate", [index]))

    def _of_node(self, index: int, is_conjugate: bool) -> Quotient:
        """Return the form of a node or of its conjugate, from those of its operands."""
        if index in self._steps.exact or self._is_number(index):
            return self._as_variable(index, is_conjugate)
        node = self._steps.nodes[index]
        operands = [(self._conjugates if is_conjugate else self._values)[x] for x in self._operands(node)]
        x = None
        with suppress(TooLong):
            if index in self._found.cuts:
                x = self._on_cut(node, operands[-1], -UNIT if is_conjugate else UNIT)
            else:
                x = self._of_parts(node, is_conjugate) or self._elementary(
                    node, operands, None if is_conjugate else index
                )
            if x is None and not (is_conjugate and index in self._found.cuts):
                x = self._call(index, operands, is_conjugate)
        is_long_number = x is not None and len(x.above) > 2 and self._steps.is_algebraic(index)
        return self._as_variable(index, is_conjugate) if x is None or is_long_number else x

    def _call(self, index: int, operands: list[Quotient], is_conjugate: bool) -> Quotient:
        operands = list(map(self.field.reduced, operands))
        operation, _, v = self._steps.nodes[index]
        # Conjugation turns branch k of Lambert's function into branch -k.
        function = operation, (-v[0],) if is_conjugate and operation == "lambert_w" else v
        if (key := (function, *(x.key() for x in operands))) not in self._calls:
            earlier = self._arguments.setdefault(function, [])
            equal = (
                value
                for others, value in earlier[-_COMPARED_CALLS:]
                if len(others) == len(operands)
                and all(self.field.is_zero(x - y) for x, y in zip(operands, others))
            )
            self._calls[key] = next(equal, None) or self._as_variable(index, is_conjugate)
            earlier.append((operands, self._calls[key]))
        return self._calls[key]

    def _on_cut(self, node: Node, x: Quotient, i: SageFieldElement) -> Quotient | None:
        """Return a function of a negative x. For the conjugate, ``i`` is minus the imaginary unit."""
        relations = self.relations
        match node.operation:
            case "log":
                return relations.log(-x) + relations.pi.times(i)
            case "power":
                q = sage.QQ(node.parameters)
                return relations.power(-x, q) * relations.exp(relations.pi.times(i * q))
            case "real_root":
                return -self._root(-x, node.parameters[0])
            case "arctan2":
                return relations.pi
        return None

    def _root(self, x: Quotient, n: int = 2) -> Quotient:
        return self.relations.power(x, sage.QQ((1, n))) if n > 1 else x

    def _of_parts(self, node: Node, is_conjugate: bool) -> Quotient | None:
        if node.operation not in ("conjugate", "real_part", "imaginary_part", "abs"):
            return None
        [operand] = node.operands
        x, other = self._values[operand], self._conjugate(operand)
        match node.operation:
            case "conjugate":
                return x if is_conjugate else other
            case "real_part":
                return (x + other).times(_HALF)
            case "imaginary_part":
                return (other - x).times(UNIT * _HALF)
        if self._is_real(operand):
            sign = self._sign(self._simplified(x))
            return None if sign is None else x.times(sign)
        sign = self._sign(norm := self._simplified(x * other))
        return None if sign is None else self._root(norm) if sign else ZERO

    def _elementary(self, node: Node, operands: list[Quotient], index: int | None) -> Quotient | None:
        """Return a function of operands that are not on its cut. ``index`` is a node with that value."""
        operation, _, v = node
        x = operands[-1] if operands else ZERO
        match operation:
            case "sum":
                return total(operands)
            case "product":
                return product(operands)
            case "power":
                return x ** v[0] if v[1] == 1 else self.relations.power(x, sage.QQ(v))
            case "polynomial":
                return _polynomial_at(v[1:], x).times(sage.QQ((1, v[0])))
            case "homography":
                return _polynomial_at((v[1], v[0]), x) / _polynomial_at((v[3], v[2]), x)
            case "real_root":
                return self._root(x, v[0])
            case "pi":
                return self.relations.pi
            case "exp":
                return self.relations.exp(x)
            case "cosine" | "cosh" | "sin" | "sinh" | "tan" | "tanh":
                unit = UNITY if operation.endswith("h") else UNIT
                w = self.relations.exp(x.times(unit))
                inverse = w**-1
                if operation.startswith("cos"):
                    return (w + inverse).times(_HALF)
                odd = (w - inverse).times(_HALF / unit)
                return odd if operation.startswith("sin") else odd / (w + inverse).times(_HALF)
        if (found := self._as_logarithm(operation, x, operands)) is None:
            return None
        c, b = found
        return self.relations.log(b, None if index is None else (index, c)).times(~c)

    def _as_logarithm(
        self, operation: Operation, x: Quotient, operands: list[Quotient]
    ) -> tuple[SageFieldElement, Quotient] | None:
        """Return c and b such that c times the value of an inverse function is the principal log(b)."""
        match operation:
            case "log":
                return UNITY, x
            case "arcsin":
                return UNIT, x.times(UNIT) + self._root(ONE - x * x)
            case "arccos":
                return UNIT, x + self._root(ONE - x * x).times(UNIT)
            case "arctan":
                return 2 * UNIT, (ONE + x.times(UNIT)) / (ONE - x.times(UNIT))
            case "arctan2":
                y = operands[0]
                return UNIT, (x + y.times(UNIT)) / self._root(x * x + y * y)
            case "arcsinh":
                return UNITY, x + self._root(ONE + x * x)
            case "arccosh":
                return UNITY, x + self._root(x + ONE) * self._root(x - ONE)
            case "arctanh":
                return 2 * UNITY, (ONE + x) / (ONE - x)
        return None
