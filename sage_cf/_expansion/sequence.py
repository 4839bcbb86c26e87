"""An expansion as a sequence of terms and convergents: that half of Sage's protocol."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypeVar

from sage_cf._core import task
from sage_cf._core.iterator import RunIterator
from sage_cf._expansion import tails
from sage_cf._expansion.convergents import Convergents
from sage_cf._expansion.terms import HoldsTerms, TermStore
from sage_cf._input.number import read_number
from sage_cf._number.real import Real
from sage_cf._support import sage
from sage_cf._support.aliases import SageContinuedFraction, SageInteger, SageList, SageObject, SageRational
from sage_cf._support.counts import read_count
from sage_cf._support.errors import UnprovedWarning, warn
from sage_cf._support.progress import job
from sage_cf._support.rationals import coprime_rational

Self = TypeVar("Self", bound="TermSequence")


# Python asks the right operand of a comparison first only if it derives from the class of the left one.
# So an expansion derives from Sage's classes, whose own comparison with an equal one would never end. Every
# method of theirs is overridden.
class TermSequence(sage.ContinuedFraction_real, HoldsTerms):
    """The terms and convergents of an expansion."""

    def __init__(self, store: TermStore | None = None, value: SageObject = None) -> None:
        """If the number came from Sage, ``value`` is that object."""
        if not isinstance(store, TermStore):
            raise TypeError("an expansion is made by continued_fraction, expand_root or expand_roots")
        self._store, self._real, self._engine, self._value = store, store.real, store.engine, value
        self._convergents = Convergents(store)

    def _make(self: Self, real: Real, value: SageObject = None) -> Self:
        """Return the expansion of another number, by the default method, in the public class of its kind."""
        raise NotImplementedError

    def __copy__(self: Self) -> Self:
        return self

    def __deepcopy__(self: Self, memo: object) -> Self:
        return self

    def quotient(self, n: int) -> SageInteger:
        r"""
        Return term ``n``, counted from 0, or ``Infinity`` past the end.

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: continued_fraction(2^(1/3)).quotient(35)
            534
            sage: continued_fraction(sqrt(7)).quotient(10^100)
            4
            sage: continued_fraction(22/7).quotient(2)
            +Infinity
        """
        term = self._store.term(read_count(n, "the index of a term"))
        return sage.Infinity if term is None else term

    def __getitem__(self, n: int | slice) -> SageInteger | SageContinuedFraction:
        r"""
        Return a term, or the continued fraction of a slice of the terms.

        As in Sage, if a slice ends in 1, that 1 is added to the term before it. Use :meth:`terms` to get the
        terms unchanged.

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: cf = continued_fraction(2^(1/3))
            sage: cf[571], cf[:4], cf[:5]
            (7451, [1; 3, 1, 5], [1; 3, 1, 6])
            sage: cf[35:].terms(3)
            [534, 1, 1]
        """
        if isinstance(n, slice):
            return self._slice(n)
        if not hasattr(n, "__index__"):
            raise ValueError(f"the index of a term must be an integer, not {type(n).__name__}")
        term = self._store.term(read_count(n, "the index of a term"))
        if term is None:
            raise IndexError("index out of range")
        return term

    @job("expanding")
    def _slice(self, part: slice) -> SageContinuedFraction:
        step = 1 if part.step is None else part.step
        if any(end is not None and end < 0 for end in (part.start, part.stop, step)):
            if self._store.length() is None:
                raise ValueError("a slice of an infinite expansion must not have a negative index or step")
            return sage.continued_fraction(self.quotients()[part])
        start = read_count(0 if part.start is None else part.start, "the start of a slice")
        if part.stop is None or part.stop is sage.Infinity:
            if step != 1:
                return sage.continued_fraction(self.quotients()[start::step])
            real = tails.complete_quotient(self._store, start)
            return sage.continued_fraction([]) if real is None else self._make(real)
        stop = read_count(part.stop, "the end of a slice")
        if step != 1 or start >= stop or self._store.shortcut(stop) or start >= self._store.extend(stop):
            return sage.continued_fraction(self._store.terms(start, stop)[::step])
        p, _, q, _ = self._engine.matrix(start, self._store.extend(stop))
        value = coprime_rational(p, q)
        return self._make(read_number(value), value=value)

    def __iter__(self) -> Iterator[SageInteger]:
        return RunIterator(self._store.run)

    def length(self) -> SageInteger:
        r"""
        Return the number of terms, which is ``Infinity`` unless the number is rational.

        For a constant that is not proved to be irrational, such as Euler's constant, the answer ``Infinity``
        comes with an :class:`~sage_cf.UnprovedWarning`.

        ALGORITHM:

        An exact test decides whether an algebraic number is rational. A constant is proved irrational if a
        known theorem applies to it: that of Lindemann and Weierstrass, of Gelfond and Schneider, of Baker, of
        Chudnovsky or of Apéry.

        REFERENCES:

        - Lindemann (1882), *Über die Zahl π*
        - Baker (1967), *Linear forms in the logarithms of algebraic numbers*
        - Apéry (1979), *Irrationalité de ζ(2) et ζ(3)*
        - Chudnovsky (1984), *Contributions to the theory of transcendental numbers*

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: continued_fraction(2^(1/3)).length()
            +Infinity
            sage: continued_fraction(sqrt(3 + 2*sqrt(2)) - sqrt(2)).length()
            1
        """
        length = self._store.length()
        if length is None and not self._real.is_proved_irrational():
            warn("this constant is taken to be irrational, which is not proved", UnprovedWarning)
        return sage.Infinity if length is None else sage.Integer(length)

    def __len__(self) -> int:
        length = self._store.length()
        if length is None:
            raise ValueError("the length is infinite")
        return length

    @job("expanding")
    def quotients(self) -> SageList:
        r"""
        Return all terms: a list, or a lazy list if there is no end.

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: continued_fraction(23/157).quotients()
            [0, 6, 1, 4, 1, 3]
            sage: continued_fraction(2^(1/3)).quotients()
            lazy list [1, 3, 1, ...]
        """
        length = self._store.length()
        return sage.lazy_list(self.quotient) if length is None else self._store.terms(0, length)

    def numerator(self, n: int) -> SageInteger:
        r"""
        Return the numerator of convergent ``n``, for ``n >= -2``.

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: continued_fraction(2^(1/3)).numerator(9)
            5429
        """
        return self._convergents.get(read_count(n, "n", -2)).p

    def denominator(self, n: int) -> SageInteger:
        r"""
        Return the denominator of convergent ``n``, for ``n >= -2``.

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: continued_fraction(2^(1/3)).denominator(9)
            4309
        """
        return self._convergents.get(read_count(n, "n", -2)).q

    p = numerator
    q = denominator

    @job("expanding")
    def convergent(self, n: int) -> SageRational:
        r"""
        Return the convergent `[a_0; a_1, \ldots, a_n]`, in time nearly linear in its size.

        ALGORITHM:

        The matrices of the terms are multiplied in a product tree (binary splitting). When convergents are
        asked for in order, the usual recurrence is used instead.

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: cf = continued_fraction(2^(1/3))
            sage: cf.convergent(9)
            5429/4309
            sage: cf.convergent(10^5).denominator().ndigits() // 1000
            51
        """
        _, p, q = self._convergents.get(read_count(n, "n", -2))
        if not q:
            raise ZeroDivisionError("convergent -1 is 1/0")
        return coprime_rational(p, q)

    @job("expanding")
    def convergents(self) -> SageList:
        r"""
        Return all convergents: a list, or a lazy list if there is no end.

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: continued_fraction(23/157).convergents()
            [0, 1/6, 1/7, 5/34, 6/41, 23/157]
            sage: continued_fraction(2^(1/3)).convergents()
            lazy list [1, 4/3, 5/4, ...]
        """
        length = self._store.length()
        if length is None:
            return sage.lazy_list(self.convergent)
        last = self._convergents.get(length)
        task.require_memory(length * int(last.p.nbits() + last.q.nbits()) // 16, "all the convergents")
        return [self.convergent(n) for n in range(length)]
