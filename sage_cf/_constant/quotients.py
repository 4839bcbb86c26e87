"""Arithmetic on quotients of polynomials over Q(i), in which the forms of constants are written.

A variable is the index of a node, and stands for that node's value. Its exponent may be negative or a
fraction. Quotients are not reduced to lowest terms, except that a denominator with a single term is divided
out.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable

from sage_cf._core.nodes import Pair
from sage_cf._support import sage
from sage_cf._support.aliases import SageFieldElement, SageRational
from sage_cf._support.pairwise import by_squaring

#: Pairs of a variable and its exponent, which is not 0.
Monomial = frozenset[tuple[int, SageRational]]
#: Each coefficient is in Q(i), and is not 0.
Polynomial = dict[Monomial, SageFieldElement]

NO_VARIABLES: Monomial = frozenset()
#: The coefficients i and 1.
UNIT = sage.I.pyobject()
UNITY = UNIT.parent().one()
_ONE: Polynomial = {NO_VARIABLES: UNITY}

#: The products of terms, and the bits of a power's coefficient, past which the work is given up.
_MOST_PRODUCTS, _MOST_POWER_BITS = 10_000, 1 << 22


class TooLong(Exception):
    """A polynomial would be too long."""


def _add_into(f: Polynomial, terms: Iterable[tuple[Monomial, SageFieldElement]]) -> Polynomial:
    for monomial, c in terms:
        if monomial not in f:
            f[monomial] = c
        elif total := f[monomial] + c:
            f[monomial] = total
        else:
            del f[monomial]
    return f


def _merged(first: Monomial, second: Monomial) -> Monomial:
    if not first or not second:
        return first or second
    exponents = dict(first)
    for variable, k in second:
        if k := k + exponents.pop(variable, 0):
            exponents[variable] = k
    return frozenset(exponents.items())


def _times(f: Polynomial, g: Polynomial) -> Polynomial:
    if f is _ONE or g is _ONE:
        return g if f is _ONE else f
    if len(f) == 1 or len(g) == 1:  # no two products have one monomial
        return {_merged(m, n): a * b for m, a in f.items() for n, b in g.items()}
    if len(f) * len(g) > _MOST_PRODUCTS:
        raise TooLong
    return _add_into({}, [(_merged(m, n), a * b) for m, a in f.items() for n, b in g.items()])


def _power(f: Polynomial, n: int) -> Polynomial:
    """Requires n > 0, or else that f has one term."""
    if f is _ONE or n == 1 or not f:
        return f
    is_unit = len(f) == 1 and next(iter(f.values())) in (UNITY, -UNITY, UNIT, -UNIT)
    if abs(n) > 2 and not is_unit:
        bits = max(part.height().nbits() for c in f.values() for part in c.parts())
        if abs(n) * bits > _MOST_POWER_BITS:
            raise TooLong
    if len(f) > 1:
        return by_squaring(_times, f, n)
    [(monomial, c)] = f.items()
    return {frozenset([(variable, k * n) for variable, k in monomial]): c ** (n % 4 if is_unit else n)}


class Quotient:
    """The value of ``below`` is not zero. Neither polynomial is ever changed."""

    __slots__ = ("above", "below")

    def __init__(self, above: Polynomial, below: Polynomial = _ONE) -> None:
        if below is not _ONE and (len(below) == 1 or not above):
            above, below = above and _times(above, _power(below, -1)), _ONE
        self.above, self.below = above, below

    def __add__(self, other: Quotient) -> Quotient:
        return total((self, other))

    def __neg__(self) -> Quotient:
        return Quotient({monomial: -c for monomial, c in self.above.items()}, self.below)

    def __sub__(self, other: Quotient) -> Quotient:
        return total((self, -other))

    def __mul__(self, other: Quotient) -> Quotient:
        return Quotient(_times(self.above, other.above), _times(self.below, other.below))

    def __truediv__(self, other: Quotient) -> Quotient:
        return Quotient(_times(self.above, other.below), _times(self.below, other.above))

    def __pow__(self, n: int) -> Quotient:
        x = self if n >= 0 else Quotient(self.below, self.above)
        return x if abs(n) == 1 else Quotient(_power(x.above, abs(n)), _power(x.below, abs(n))) if n else ONE

    def times(self, c: SageFieldElement) -> Quotient:
        """Return the multiple by an integer, a rational or an element of Q(i)."""
        return Quotient({monomial: a * c for monomial, a in self.above.items()} if c else {}, self.below)

    def is_polynomial(self) -> bool:
        return self.below is _ONE

    def is_constant(self) -> bool:
        return self.below is _ONE and len(self.above) == (NO_VARIABLES in self.above)

    def rational(self) -> SageRational | None:
        """Return the value if it is written as a rational."""
        if not self.is_constant():
            return None
        real, imaginary = self.above[NO_VARIABLES].parts() if self.above else (sage.QQ.zero(), 0)
        return None if imaginary else real

    def variables(self) -> set[int]:
        return {variable for f in (self.above, self.below) for monomial in f for variable, _ in monomial}

    def key(self) -> Hashable:
        """Quotients with equal keys are equal."""
        return frozenset(self.above.items()), self.below is _ONE or frozenset(self.below.items())


def constant(value: Pair) -> Quotient:
    p, q = value
    return Quotient({NO_VARIABLES: UNITY * (sage.Integer(p) / sage.Integer(q))} if p else {})


def variable(index: int, exponent: SageRational = 1, c: SageFieldElement = UNITY) -> Quotient:
    return Quotient({frozenset(((index, exponent),)): c})


def total(terms: Iterable[Quotient]) -> Quotient:
    """Return a sum, in time linear in the terms that share a denominator."""
    above: Polynomial = {}
    below = _ONE
    for x in terms:
        if x.below is below or x.below == below:
            _add_into(above, x.above.items())
        else:
            above = _add_into({**_times(above, x.below)}, _times(x.above, below).items())
            below = _times(below, x.below)
    return Quotient(above, below)


def product(factors: Iterable[Quotient]) -> Quotient:
    above = below = _ONE
    for x in factors:
        above, below = _times(above, x.above), _times(below, x.below)
    return Quotient(above, below)


ZERO, ONE = Quotient({}), Quotient(_ONE)
