"""The field of rational functions in which a constant is written (``form.py``), and its test for zero.

Each variable stands for a number. Some stand for algebraic numbers, and the backend can decide any question
about those alone. So an element is regarded as a quotient of polynomials in the other variables, with
algebraic coefficients.

If the backend proves every coefficient of the numerator zero, then the element is zero, whatever the other
variables stand for. If some coefficient is not zero, nothing follows, because those variables may satisfy a
relation that we do not know.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from sage_cf._constant import arb, rules
from sage_cf._constant.quotients import (
    NO_VARIABLES,
    ONE,
    UNIT,
    UNITY,
    Monomial,
    Polynomial,
    Quotient,
    constant,
    total,
    variable,
)
from sage_cf._constant.steps import Balls, Steps
from sage_cf._core.nodes import Operation
from sage_cf._number.nodes import add_complex, rational_definition
from sage_cf._number.real import Real, built
from sage_cf._support import sage
from sage_cf._support.aliases import SageBall, SageFieldElement, SageRational
from sage_cf._support.rationals import pair

_T = TypeVar("_T")
_Factor = tuple[int, SageRational]


def _ball_of(f: Polynomial, factors: dict[_Factor, SageBall], fields: arb.Fields) -> SageBall:
    result = fields.zero
    for monomial, c in f.items():
        real, imaginary = c.parts()
        term = fields.complex(fields.real(real), fields.real(imaginary)) if imaginary else fields.real(real)
        for factor in monomial:
            term *= factors[factor]
        result += term
    return result


class Field:
    """It adds nodes to ``steps``, and to ``balls`` theirs at this precision.

    The backend raises ValueError if a question about algebraic numbers is past its limits.
    """

    def __init__(self, steps: Steps, precision: int, balls: Balls) -> None:
        self.steps, self.precision, self._balls = steps, precision, balls
        #: The variables that may have fractional exponents, each with an a: its power q is exp(q a).
        self.exponents: dict[int, Quotient] = {}
        #: Those of them that are radicals, each with exp(a) in terms of earlier variables.
        self.radicands: dict[int, Quotient] = {}
        self._zeros: dict[int, bool] = {}

    def is_algebraic(self, x: Quotient) -> bool:
        """Return whether all its variables are."""
        return all(map(self.steps.is_algebraic, x.variables()))

    def of_node(self, index: int) -> Quotient:
        if (value := self.steps.value(index)) is not None:
            return constant(value)
        operation, operands, v = self.steps.nodes[index]
        is_unit = operation == "power" and v == (1, 2) and self.steps.value(operands[0]) == (-1, 1)
        return ONE.times(UNIT) if is_unit else variable(index)

    def _factor(self, index: int, k: SageRational) -> int:
        if k == 1:
            return index
        if index in self.exponents:
            return self.steps.add("exp", [self.node(self.exponents[index].times(k))])
        return self.steps.add("power", [index], (int(k), 1))

    def _coefficient(self, c: SageFieldElement) -> int:
        real, imaginary = c.parts()
        node = self.steps.add("rational", (), pair(real))
        return (
            add_complex(self.steps, node, self.steps.add("rational", (), pair(imaginary)))
            if imaginary
            else node
        )

    def _polynomial(self, f: Polynomial) -> int:
        add, terms = self.steps.add, []
        for monomial, c in f.items():
            factors = [self._factor(*item) for item in monomial]
            if c != UNITY or not factors:
                factors.append(self._coefficient(c))
            terms.append(factors[0] if len(factors) == 1 else add("product", factors))
        return terms[0] if len(terms) == 1 else add("sum", terms) if terms else add("rational", (), (0, 1))

    def node(self, x: Quotient) -> int:
        """Return a node that has the value of x."""
        above = self._polynomial(x.above)
        if x.is_polynomial():
            return above
        divisor = self.steps.add("power", [self._polynomial(x.below)], (-1, 1))
        return self.steps.add("product", [above, divisor])

    def ask(self, x: Quotient, question: Callable[[SageBall, arb.Fields], _T]) -> _T | None:
        """Return what ``question`` makes of the ball of x, or None if there is no finite one."""
        nodes = {item: self._factor(*item) for f in (x.above, x.below) for monomial in f for item in monomial}

        def finish(balls: Balls, fields: arb.Fields) -> _T | None:
            factors = {item: balls[index] for item, index in nodes.items()}
            if any(ball is None for ball in factors.values()):
                return None
            ball = _ball_of(x.above, factors, fields)
            if not x.is_polynomial():
                ball /= _ball_of(x.below, factors, fields)
            return question(ball, fields) if rules.is_finite(ball) else None

        return self.steps.evaluate(nodes.values(), self.precision, finish, self._balls)

    def sign(self, x: Quotient) -> int | None:
        """Return the sign of the real part, if a ball shows it."""
        return self.ask(x, lambda ball, _: arb.sign_of(ball.real()))

    def _vanishes(self, coefficient: Polynomial) -> bool:
        if len(coefficient) == (NO_VARIABLES in coefficient):
            return not coefficient
        node = self._polynomial(coefficient)
        if node not in self._zeros:
            self._zeros[node] = self.steps.finish(node).is_zero()
        return self._zeros[node]

    def coefficients(self, f: Polynomial) -> dict[Monomial, Polynomial]:
        """Return the algebraic coefficient of each monomial in the other variables, unless it is zero."""
        found: dict[Monomial, Polynomial] = {}
        for monomial, c in f.items():
            numbers = frozenset([item for item in monomial if self.steps.is_algebraic(item[0])])
            found.setdefault(monomial - numbers, {})[numbers] = c
        return {monomial: g for monomial, g in found.items() if not self._vanishes(g)}

    def _without_whole_powers(self, f: Polynomial, radical: int) -> Quotient:
        parts: dict[int, Polynomial] = {}
        for monomial, c in f.items():
            parts.setdefault(sage.Rational(dict(monomial).get(radical, 0)).floor(), {})[monomial] = c
        ratio = self.radicands[radical] / variable(radical)
        return total(Quotient(part) * ratio ** int(whole) for whole, part in parts.items())

    def reduced(self, x: Quotient) -> Quotient:
        """Return x with the exponents of its radicals between 0 and 1, as far as one pass makes them so."""
        present = x.variables() if self.radicands else set()
        for radical in reversed(self.radicands):
            if radical in present:
                above, below = (self._without_whole_powers(f, radical) for f in (x.above, x.below))
                present = (x := above / below).variables()
        return x

    def simplified(self, x: Quotient) -> Quotient:
        """Return x reduced, and with no coefficient that is zero."""

        def pruned(f: Polynomial) -> Polynomial:
            return {m | numbers: c for m, g in self.coefficients(f).items() for numbers, c in g.items()}

        if (x := self.reduced(x)).is_constant():
            return x
        return Quotient(pruned(x.above), x.below if x.is_polynomial() else pruned(x.below))

    def is_zero(self, x: Quotient) -> bool:
        """Return True if x is proved to be zero. False proves nothing, unless x is algebraic.

        Let the numerator be u + w, where u has a radical to the power p/n and w does not have it. If
        u^n = (-w)^n, then -u/w is an n-th root of unity. Any other than 1 is at least 4/n away from 1. So
        if also |u + w| < |w|/n, the sum is zero. That takes one radical out at a time.
        """
        while (f := self.simplified(Quotient(x.above))).above:
            present = f.variables()
            radical = next((index for index in reversed(self.radicands) if index in present), None)
            if radical is None:
                return False
            parts: dict[SageRational, Polynomial] = {}
            for monomial, c in f.above.items():
                parts.setdefault(dict(monomial).get(radical, 0), {})[monomial] = c
            if len(parts) != 2:
                return False
            (p, first), (q, second) = parts.items()
            shift, n = variable(radical, -q) if q else ONE, int(sage.Rational(p - q).denominator())
            u, w = Quotient(first) * shift, Quotient(second) * shift
            if not self.ask((u + w).times(n) / w, lambda ball, fields: abs(ball) < fields.one):
                return False
            x = u**n - (-w) ** n
        return True

    def value(self, x: Quotient) -> Real | None:
        """Return a real x if its numerator is an algebraic multiple of its denominator."""
        if (rational := x.rational()) is not None:
            return Real(rational_definition(pair(rational)))
        above, below = self.coefficients(x.above), self.coefficients(x.below)
        if above.keys() != below.keys():
            return None if above else Real(rational_definition((0, 1)))
        ratio, *others = (Quotient(above[monomial], below[monomial]) for monomial in below)
        if not all(self._vanishes((ratio - other).above) for other in others):
            return None
        return self._part("real_part", ratio)

    def _part(self, part: Operation, x: Quotient) -> Real:
        return built(self.steps.finish(self.steps.add(part, [self.node(x)])))

    def is_irrational(self, x: Quotient) -> bool:
        """Return whether an algebraic x is not rational. It need not be real."""
        return self._part("imaginary_part", x).sign() != 0 or self._part("real_part", x).rational() is None
