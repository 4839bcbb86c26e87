"""An expansion as a number: its value, order, images and printed form, as Sage's protocol has them."""

from __future__ import annotations

import builtins
import numbers
from fractions import Fraction
from types import SimpleNamespace
from typing import TypeVar

from sage_cf._expansion import comparison, printing, rounding
from sage_cf._expansion.sequence import TermSequence
from sage_cf._files.digits import power_of
from sage_cf._input.number import read_number
from sage_cf._number.to_sage import in_quadratic_field
from sage_cf._support import pari, rationals, sage
from sage_cf._support.aliases import (
    SageAlgebraic,
    SageFloat,
    SageInteger,
    SageInterval,
    SageObject,
    SageRational,
    SageRing,
)
from sage_cf._support.counts import read_count
from sage_cf._support.progress import job
from sage_cf._support.rationals import coprime_rational

Self = TypeVar("Self", bound="ExactValue")

#: Terms that make the hash of an irrational. Equal numbers have equal terms.
_HASHED_TERMS = 24

#: Stands for the value of a period that was given as terms, until that is asked for: it needs a
#: factorisation.
IN_QUADRATIC_FIELD = object()


class ExactValue(TermSequence):
    """The number that an expansion stands for."""

    @job("working")
    def value(self) -> SageObject:
        r"""
        Return the exact value of this continued fraction.

        A rational value is in ``QQ``. An irrational number that was given as an object of Sage is returned as
        it was given. Otherwise an algebraic number is in ``AA``, and a constant is a symbolic expression.

        As in Sage, an expansion that was given by its period has its value in a quadratic field. Sage can
        make number fields only on the main thread, so on other threads that value is in ``AA``.

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: continued_fraction(2^(1/3)).value()
            2^(1/3)
            sage: continued_fraction("2^(1/3)").value()^3 == 2
            True
            sage: continued_fraction(cos(pi/7) - cos(2*pi/7) + cos(3*pi/7)).value()
            1/2
        """
        pair = self._real.rational()
        if pair is not None:
            return coprime_rational(*pair)
        if self._value is IN_QUADRATIC_FIELD:
            if pari.is_usable():
                return in_quadratic_field(self._store.quadratic_root(quick=False) or ())
        elif self._value is not None:
            return self._value
        value = self._real.to_sage()
        if self._real.is_algebraic:
            value.interval(sage.RIF)  # else it may print as the whole line, if its formula cancels
        return value

    def _in_quadratic_field(self) -> bool:
        x = self._value
        return x is IN_QUADRATIC_FIELD or (
            hasattr(x, "continued_fraction_list") and x.parent() is not sage.QQ
        )

    def _rational_(self) -> SageRational:
        if (pair := self._store.rational()) is None:
            is_proved = self._real.is_proved_irrational()
            raise ValueError(
                "this is not a rational!" if is_proved else "no proof was found that this is rational"
            )
        return coprime_rational(*pair)

    def _integer_(self, ring: SageRing = None) -> SageInteger:
        if self._store.term(1) is not None:
            raise TypeError("this continued fraction is not an integer")
        return self.quotient(0)

    @job("working")
    def _algebraic_(self, field: SageRing) -> SageAlgebraic:
        return field(self._real.to_sage())

    @job("working")
    def _mpfr_(self, field: SageRing) -> SageFloat:
        return rounding.round_to(field, self._real)

    @job("working")
    def _real_mpfi_(self, field: SageRing) -> SageInterval:
        return rounding.enclose_in(field, self._real)

    @job("working")
    def numerical_approx(
        self, prec: int | None = None, digits: int | None = None, algorithm: object = None
    ) -> SageFloat:
        r"""
        Return the number rounded correctly to ``prec`` bits, or to ``digits`` digits; by default to 53 bits.

        ALGORITHM:

        The number is enclosed in an interval that is much narrower than the last place. If the interval
        contains a point at which the rounding could change, an exact sign decides on which side of that point
        the number lies.

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: continued_fraction(2^(1/3)).n(digits=25)
            1.259921049894873164767211
        """
        rounding.require_precision(prec if prec is not None else 4 * (digits or 0))
        return super().numerical_approx(prec, digits, algorithm)

    n = numerical_approx

    def ceil(self) -> SageInteger:
        r"""
        Return the least integer that is not below the number.

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: continued_fraction(2^(1/3)).ceil(), continued_fraction(sqrt(8) - 2*sqrt(2)).ceil()
            (2, 0)
        """
        floor = self.quotient(0)
        return floor if self._real.compare(read_number(floor)) == 0 else floor + 1

    def round(self) -> SageInteger:
        r"""
        Return the nearest integer. A tie is rounded as Sage rounds a rational.

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: round(continued_fraction(2^(1/3))), continued_fraction(10^20*pi).round()
            (1, 314159265358979323846)
        """
        return self._stand_in(0).round()

    def __round__(self, ndigits: int | None = None) -> int | Fraction:
        x = Fraction(*rationals.pair(self._stand_in(ndigits or 0)))
        return builtins.round(x) if ndigits is None else builtins.round(x, int(ndigits))

    @job("working")
    def _stand_in(self, digits: int) -> SageRational:
        """Return a rational that is rounded to so many decimals as the number is, under any rule for ties."""
        p, q = scale = (power_of(10, digits), 1) if digits >= 0 else (1, power_of(10, -digits))
        # The nearest integer m to x is a floor of x + 1/2, unless that is a tie.
        shifted = self._real.apply("homography", (2 * p, q, 0, 2 * q))
        m = sage.Integer(shifted.rounded(-1))
        return (m - sage.QQ((1, 2)) if shifted.compare_to((int(m), 1)) == 0 else m) / sage.QQ(scale)

    @job("working")
    def _is(self, other: object, *signs: int) -> bool:
        sign = comparison.compare(self._store, other)
        return NotImplemented if sign is None else sign in signs

    def __eq__(self, other: object) -> bool:
        return self._is(other, 0)

    def __ne__(self, other: object) -> bool:
        return self._is(other, -1, 1)

    def __lt__(self, other: object) -> bool:
        return self._is(other, -1)

    def __le__(self, other: object) -> bool:
        return self._is(other, -1, 0)

    def __gt__(self, other: object) -> bool:
        return self._is(other, 1)

    def __ge__(self, other: object) -> bool:
        return self._is(other, 0, 1)

    def __hash__(self) -> int:
        pair = self._store.rational()
        return hash(tuple(self._store.terms(0, _HASHED_TERMS)) if pair is None else coprime_rational(*pair))

    @job("working")
    def apply_homography(self: Self, a: int, b: int, c: int, d: int, forward_value: bool = False) -> Self:
        r"""
        Return the expansion of `(ax + b)/(cx + d)`, where `x` is this number.

        INPUT:

        - ``a``, ``b``, ``c``, ``d`` -- integers
        - ``forward_value`` -- (default: ``False``) if ``True``, the :meth:`value` of the result is
          `(ax + b)/(cx + d)` computed from the object `x` that was given, such as a symbolic expression; by
          default an algebraic value is in ``AA``

        ALGORITHM:

        The map is applied to the exact number and not to its terms. The result is expanded afresh, as in
        :func:`~sage_cf.continued_fraction`.

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: cf = continued_fraction(2^(1/3))
            sage: cf.apply_homography(1, 1, 1, -1).terms(6)
            [8, 1, 2, 3, 1, 1]
            sage: cf.apply_homography(1, 1, 1, -1, forward_value=True).value()
            (2^(1/3) + 1)/(2^(1/3) - 1)
            sage: (-cf).terms(4), (~cf).terms(4)
            ([-2, 1, 2, 1], [0, 1, 3, 1])
        """
        if not all(isinstance(entry, numbers.Integral) for entry in (a, b, c, d)):
            raise TypeError("a, b, c and d must be integral")
        a, b, c, d = int(a), int(b), int(c), int(d)
        if not c and not d:
            raise ZeroDivisionError("division by zero")
        try:
            real = self._real.apply("homography", (a, b, c, d))
        except ZeroDivisionError:
            raise ValueError("continued fraction can not represent infinity") from None
        x = self._value
        if isinstance(x, sage.AlgebraicNumber_base) and not pari.is_usable():  # Sage's division may need it
            x = None
        if x is None or not (forward_value or self._in_quadratic_field()):
            return self._make(real)
        return self._make(real, value=x if x is IN_QUADRATIC_FIELD else (a * x + b) / (c * x + d))

    def __neg__(self: Self) -> Self:
        return self.apply_homography(-1, 0, 0, 1)

    def __invert__(self: Self) -> Self:
        if not self:
            raise ZeroDivisionError("rational division by zero")
        return self.apply_homography(0, 1, 1, 0)

    def _is_plain_rational(self) -> bool:
        """Return whether the number is written as a rational: printing asks no hard question."""
        return self._real.plain_value() is not None

    def _outline(self) -> printing.Outline:
        """Show what Sage would: a rational whole, and the period for an element of a quadratic field."""
        if self._is_plain_rational():
            return printing.Outline(self.quotients())
        cycle = self._store.period(printing.SHOWN_PERIOD) if self._in_quadratic_field() else None
        is_given = self._value is IN_QUADRATIC_FIELD
        if cycle is not None and (is_given or cycle.start + cycle.length <= printing.SHOWN_PERIOD):
            terms = self._store.terms(0, cycle.start + cycle.length)
            return printing.Outline(terms[: cycle.start], terms[cycle.start :])
        terms = self._store.terms(0, printing.SHOWN_TERMS + 1)
        return printing.Outline(terms[: printing.SHOWN_TERMS], goes_on=len(terms) > printing.SHOWN_TERMS)

    def _repr_(self) -> str:
        return self._outline().text()

    def _repr_latex_(self) -> str:
        return f"${self._outline().latex()}$"

    def _latex_(self, nterms: int | None = None) -> str:
        if nterms is None and self._is_plain_rational():
            return printing.nested_latex(self.quotients(), goes_on=False)
        count = 10 if nterms is None else read_count(nterms, "nterms", 1)
        terms = self._store.terms(0, count + 1)
        return printing.nested_latex(terms[:count], goes_on=len(terms) > count)

    def str(
        self, nterms: int = 10, unicode: bool = False, join: bool = True
    ) -> builtins.str | list[builtins.str]:
        r"""
        Return the first ``nterms`` terms drawn as a nested fraction.

        The result is a string, or a list of its lines if ``join`` is ``False``.

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: continued_fraction(7/3).str(join=False)
            ['     1 ', '2 + ---', '     3 ']
        """
        count = read_count(nterms, "nterms", 1)
        # Sage draws it, from text: it would format an integer through Python's, which stops at 4,300 digits.
        texts = [term and repr(term) for term in self._store.terms(0, count + 1)]
        drawn = SimpleNamespace(quotient=lambda n: texts[n] if n < len(texts) else sage.Infinity)
        return sage.ContinuedFraction_base.str(drawn, min(count, len(texts)), unicode, join)
