"""Finds and proves the relations among the exponentials and logarithms in a constant (Richardson 1997).

Each call of exp or log gives a pair of numbers (a, b) with exp(a) = b. For exp, b is a new variable of the
field (``field.py``), and for log, a is. The first pair is (i pi, -1).

If the a of a new call is a rational combination of the earlier a's, no new variable is needed. A logarithm is
then that combination, and an exponential is the matching product of powers of the earlier b's. For example,
exp(x + y) = exp(x) exp(y).

Lattice reduction guesses such a relation, as integers n_j with sum(n_j a_j) = 0. The relation is used only
after it is proved:

- For a new exponential, sum(n_j a_j) must be zero in the field.
- For a new logarithm, the product of the b_j^n_j must be 1 in the field. Then sum(n_j a_j) is an integer
  multiple of 2 pi i, and a ball must show that this integer is 0.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from sage_cf._constant import arb, guesses
from sage_cf._constant.field import Field
from sage_cf._constant.quotients import (
    ONE,
    UNIT,
    UNITY,
    ZERO,
    Monomial,
    Polynomial,
    Quotient,
    TooLong,
    constant,
    product,
    total,
    variable,
)
from sage_cf._core import folding, limits
from sage_cf._core.nodes import Pair
from sage_cf._support import sage
from sage_cf._support.aliases import SageBall, SageFieldElement, SageRational
from sage_cf._support.rationals import pair

#: The bits of a field's precision that an approximation leaves for rounding.
_GUARD_BITS = 32

#: A guess among more than this many calls takes some hundredths of a second, and so only so many are made.
_SHORT_GUESS, _MOST_LONG_GUESSES = 8, 40


@dataclass(eq=False, slots=True)
class Call:
    """exp(a) = b. For a logarithm, a is the principal one of b, and is one term."""

    a: Quotient
    b: Quotient
    is_logarithm: bool
    #: An approximation of a, once a guess has needed one.
    scaled: guesses.Scaled | None = None


#: A rational combination of the a's of some calls, and one with integers.
Combination = dict[Call, SageRational]
Relation = list[tuple[Call, int]]

#: A node, and a coefficient that makes it a certain logarithm. Its ball is then at hand.
Multiple = tuple[int, SageFieldElement]


def _scaled_parts(ball: SageBall, fields: arb.Fields, bits: int) -> guesses.Scaled | None:
    if not abs(ball) < fields.one << bits:
        return None
    real, imaginary = arb.scaled(ball.real(), bits), arb.scaled(ball.imag(), bits)
    return None if real is None or imaginary is None else (real, imaginary)


def _parts(c: SageFieldElement) -> Iterator[tuple[SageFieldElement, SageRational]]:
    """Yield 1 and i, each with its rational coefficient in c, unless that is zero."""
    return (part for part in zip((UNITY, UNIT), c.parts()) if part[1])


def _sum(combination: Iterable[tuple[Call, SageRational]]) -> Quotient:
    return total([call.a.times(q) for call, q in combination])


class Relations:
    """``rationals`` are those whose logarithms are wanted. A guess has at most ``most_guessed`` calls."""

    def __init__(self, field: Field, rationals: Iterable[Pair], most_guessed: int) -> None:
        self._field, self._most_guessed = field, most_guessed
        pi = field.steps.add("pi")
        self.pi, self.half_turn = variable(pi), Call(variable(pi, 1, UNIT), -ONE, True)
        #: The call of each variable that is pi or a multiple of a logarithm.
        self.logarithms = {pi: self.half_turn}
        #: Whether a call was left out of the guesses, or a ball was too wide: more effort may find more.
        self.is_partial = False
        self._basis, self._long_guesses = [self.half_turn], 0
        #: Each a that has been met, with the coefficient 1 or i, by its key.
        self._known: dict[Hashable, Combination] = {self.half_turn.a.key(): {self.half_turn: 1}}
        self._values: dict[Hashable, Quotient] = {}
        #: Calls that are proved to have no relation among them.
        self.independent = {self.half_turn}
        # Integers that are pairwise coprime have no relation, so rationals need no guess.
        integers = {abs(n) for value in rationals for n in value} - {0}
        self._factors = folding.over_coprime_base(integers) if integers else {}
        self._coprime: dict[int, Call] = {}
        for n in sorted({n for factors in self._factors.values() for n, _ in factors}):
            index = field.steps.add("log", [field.steps.add("rational", (), (n, 1))])
            call = self._coprime[n] = self.logarithms[index] = Call(variable(index), constant((n, 1)), True)
            self._known[call.a.key()], self._factors[n] = {call: 1}, [(n, 1)]
            self.independent.add(call)
            self._basis.append(call)

    def _guess(self, call: Call) -> Relation | None:
        """Return calls with coefficients, the last of them this call, that seem to make a sum of zero."""
        bits = self._field.precision - _GUARD_BITS
        for other in (*self._basis, call):
            other.scaled = other.scaled or self._field.ask(other.a, partial(_scaled_parts, bits=bits))
        found = {other: other.scaled for other in (*self._basis, call) if other.scaled is not None}
        self.is_partial |= call not in found
        coefficients = guesses.relation(list(found.values()), bits) if call in found else None
        return None if coefficients is None else [item for item in zip(found, coefficients) if item[1]]

    def _turns(self, x: Quotient) -> Quotient | None:
        """Return x, which is known to be 2 pi i n for an integer n, if a ball shows which."""
        n = self._field.ask(x / self.half_turn.a.times(2), partial(_scaled_parts, bits=_GUARD_BITS))
        self.is_partial |= n is None
        # The real part is an integer within 3/4 of n 2^_GUARD_BITS, and so it is that.
        return None if n is None else self.half_turn.a.times(2 * (n[0] >> _GUARD_BITS))

    def _is_one(self, relation: Relation) -> bool:
        """Return True if the product of the powers of the b's is proved to be 1."""
        try:
            above, below = (
                product([call.b ** (s * n) for call, n in relation if s * n > 0]) for s in (1, -1)
            )
            return self._field.is_zero(above - below)
        except (TooLong, ValueError):  # past a limit
            return False

    def _holds(self, relation: Relation) -> bool:
        """Return True if the sum of the multiples of the a's is proved to be zero."""
        if not relation[-1][0].is_logarithm:
            return self._field.is_zero(_sum(relation))
        turns = self._turns(_sum(relation)) if self._is_one(relation) else None
        return turns is not None and not turns.above

    def _joined(self, call: Call) -> Combination:
        """Return the a of a new call as a combination: of earlier calls if it is one, else of itself."""
        self._long_guesses += len(self._basis) >= _SHORT_GUESS
        has_room = len(self._basis) < self._most_guessed and self._long_guesses <= _MOST_LONG_GUESSES
        relation = self._guess(call) if has_room else None
        if relation is not None and self._holds(relation):
            return {other: sage.QQ((-n, relation[-1][1])) for other, n in relation[:-1]}
        if has_room and relation is None:
            self._basis.append(call)
        else:  # a number that is near a relation would hide the true ones
            self.is_partial = True
        return {call: 1}

    def _algebraic_power(self, x: Quotient, q: SageRational) -> Quotient | None:
        field, whole = self._field, int(q.floor())
        if not field.is_algebraic(x) or q.denominator() > limits.MAX_ROOT_INDEX:
            return None
        root = folding.power(pair(value), pair(q - whole)) if (value := x.rational()) is not None else None
        if root is not None:
            return x**whole * constant(root)
        return x**whole * field.of_node(field.steps.add("power", [field.node(x)], pair(q - whole)))

    def _power(self, call: Call, q: SageRational) -> Quotient:
        """Return exp(q a)."""
        q, field = sage.Rational(q), self._field
        if not call.is_logarithm:
            [index] = call.b.variables()
            return variable(index, int(q) if q.is_integer() else q)  # Python's integers are quicker
        if q.is_integer():
            return call.b ** int(q)
        if (power := self._algebraic_power(call.b, q)) is not None:
            return power
        radical = field.steps.add("exp", [field.node(call.a)])
        field.exponents[radical], field.radicands[radical] = call.a, call.b
        return variable(radical, q)

    def exp(self, x: Quotient) -> Quotient:
        """Return exp(x), as a product with a factor for the real and the imaginary part of each term."""
        field, x = self._field, self._field.reduced(x)
        exponents: Combination = {}
        for monomial, coefficient in x.above.items():
            for unit, c in _parts(coefficient):
                a = Quotient({monomial: unit}, x.below)
                if (key := a.key()) not in self._known:
                    index = field.steps.add("exp", [field.node(a)])
                    field.exponents[index] = a
                    self._known[key] = self._joined(Call(a, variable(index), False))
                for call, q in self._known[key].items():
                    exponents[call] = c * q + exponents[call] if call in exponents else c * q
        return product([self._power(call, q) for call, q in exponents.items() if q])

    def power(self, x: Quotient, q: SageRational) -> Quotient:
        """Return the principal power with a fraction, of an x that is written as 0 if it is 0."""
        if not x.above:
            return ZERO
        return self._algebraic_power(x, q) or self.exp(self.log(x).times(q))

    def _new_logarithm(self, b: Quotient, multiple: Multiple | None) -> Quotient:
        index, c = multiple or (self._field.steps.add("log", [self._field.node(b)]), UNITY)
        call = self.logarithms[index] = Call(variable(index, 1, c), b, True)
        found = self._joined(call)
        [(unit, r)] = _parts(c)
        self._known[variable(index, 1, unit).key()] = {other: q / r for other, q in found.items()}
        return _sum(found.items())

    def _of_rational(self, value: SageRational) -> Quotient | None:
        p, q = pair(value)
        if abs(p) not in self._factors or q not in self._factors:
            return None
        terms = [(self._coprime[n], k) for n, k in self._factors[abs(p)]]
        terms += [(self._coprime[n], -k) for n, k in self._factors[q]]
        return _sum(terms + [(self.half_turn, 1)] * (p < 0))

    def _of_term(self, x: Quotient, monomial: Monomial, coefficient: Quotient) -> Quotient | None:
        """Return the logarithm of one term from those of its factors, if a ball shows the branch."""
        exponents = self._field.exponents
        factors = ((exponents.get(index) or self.log(variable(index)), k) for index, k in monomial)
        found = total([self.log(coefficient), *(a.times(k) for a, k in factors)])
        turns = self._turns(variable(self._field.steps.add("log", [self._field.node(x)])) - found)
        return None if turns is None else found + turns

    def log(self, x: Quotient, multiple: Multiple | None = None) -> Quotient:
        """Return the principal logarithm of an x that is not zero. It may be known as a ``multiple``."""
        field, x = self._field, self._field.reduced(x)
        if (key := x.key()) in self._values:
            return self._values[key]
        found = None
        if x.is_constant():
            if (value := x.rational()) is not None:
                found = ZERO if value == 1 else self._of_rational(value)
        elif field.is_algebraic(x):
            x = field.of_node(field.node(x))  # the powers of one variable are short
        elif x.is_polynomial() and len(terms := field.coefficients(x.above)) == 1:
            [(monomial, coefficient)] = terms.items()
            is_variable = coefficient == ONE.above and [k for _, k in monomial] == [1]
            if not is_variable or min(monomial)[0] in field.exponents:
                found = self._of_term(x, monomial, Quotient(coefficient))
        return self._values.setdefault(key, found or self._new_logarithm(x, multiple))

    def _multiple_of_pi(self, terms: Combination) -> Quotient | None:
        """Return a combination of logarithms as a multiple of i pi, if it is proved to be one."""
        denominator, integers = folding.cleared(list(map(pair, terms.values())))
        divisor, bits = math.gcd(*integers), self._field.precision // 2
        relation = [(call, n // divisor) for call, n in zip(terms, integers)]
        scaled = self._field.ask(_sum(relation) / self.half_turn.a, partial(_scaled_parts, bits=bits))
        if scaled is None or (guess := guesses.fraction(scaled, bits)) is None:
            return None
        # Let the sum be i pi t, and the guess p/q. If the product is 1, then `times` t is an even integer.
        # So is `times` p/q, and the two are within 2 `times`/2^bits < 2 of each other. So t = p/q.
        p, q = guess.as_integer_ratio()
        times = 2 * q if p % 2 else q
        if not self._is_one([(call, n * times) for call, n in relation]):
            return None
        return self.half_turn.a.times(sage.QQ((p * divisor, q * denominator)))

    def with_whole_sums(self, x: Quotient) -> Quotient:
        """Return x with a multiple of i pi for each linear form in logarithms that is one as it stands.

        That needs no lattice, so the form may be of any length.
        """
        # With no logarithm in a denominator, a quotient of two linear forms less a rational is a linear form.
        least = {
            index: k for monomial in x.above for index, k in monomial if k == -1 and index in self.logarithms
        }
        divisor = Quotient({frozenset(least.items()): UNITY})
        forms: dict[tuple[Monomial, SageFieldElement], Combination] = {}
        rest: Polynomial = {}
        for monomial, c in (Quotient(x.above) / divisor).above.items():
            for index, k in monomial:
                if k == 1 and (call := self.logarithms.get(index, self.half_turn)) is not self.half_turn:
                    [scale] = call.a.above.values()
                    for unit, q in _parts(c / scale):
                        forms.setdefault((monomial - {(index, 1)}, unit), {})[call] = q
                    break
            else:
                rest[monomial] = c
        parts = [Quotient(rest)]
        for (factor, unit), terms in forms.items():
            found = None if self.independent.issuperset(terms) else self._multiple_of_pi(terms)
            parts.append(Quotient({factor: unit}) * (found or _sum(terms.items())))
        return Quotient((total(parts) * divisor).above, x.below)
