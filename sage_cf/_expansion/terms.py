"""Access to the terms of one expansion: by index, by range, in runs, and through the period if there is one.

Threads may share a store without a lock. The engines have their own, and each cache here is replaced
whole by one assignment, which also keeps it right through an interrupt.
"""

from __future__ import annotations

from typing import NamedTuple

from sage_cf._classical import methods
from sage_cf._core import period, task
from sage_cf._core.errors import NotAlgebraic
from sage_cf._core.expansion import Expansion, expand, of_interval
from sage_cf._core.integers import multiply
from sage_cf._core.nodes import Pair
from sage_cf._core.runs import Run
from sage_cf._number.from_terms import GivenTerms
from sage_cf._number.real import HoldsReal, Real, built
from sage_cf._support import sage
from sage_cf._support.aliases import NumpyArray, SageInteger

#: Nearly all terms are one of these, so a list of terms costs a pointer for each.
_SMALL_TERMS = [sage.Integer(term) for term in range(255)]

#: Terms converted at a time for iteration and indexing: enough to hide the cost of a call.
_RUN = 4096

#: Terms copied at a time from a period: a few milliseconds.
_BATCH = 1 << 20

#: The count from which a request is worth checks of a few microseconds: for memory, and for a period.
_LONG_REQUEST = 1 << 16

#: Steps on machine words, of about 10 ns each, that may go into looking for a period unasked.
_UNASKED_STEPS = 1 << 24

#: What a step on larger integers costs in steps on words, and for each 64 bits of the coefficients.
_LARGE_STEP_COST, _LIMB_COST = 32, 2

#: Terms of a constant that are found before it is taken to be irrational.
_TRIED_TERMS = 32

_UNLIMITED = 2**64 - 1


class Period(NamedTuple):
    """The shape of a periodic expansion, and an engine that makes its terms by Lagrange's recurrence."""

    start: int
    length: int
    engine: Expansion

    def first_index(self, index: int) -> int:
        """Return the least index with the same complete quotient."""
        return index if index < self.start else self.start + (index - self.start) % self.length

    def terms(self, start: int, stop: int) -> list[SageInteger]:
        """Return the terms in a range that is not empty."""
        task.require_memory(16 * (stop - start), "this many terms")
        (first, last, _), *rest = _pieces(self, start, stop)
        result = _read(self.engine, first, last)
        for first, last, copies in rest:
            piece = _read(self.engine, first, last)
            for count in batches(copies, len(piece)):
                result += piece * count
        return result


class TermStore:
    """The terms of ``real``. With an ``algorithm``, every one of them comes from that paper's method.

    ``engine``, if it is given, is an expansion of the number by that method.
    """

    def __init__(self, real: Real, engine: Expansion | None = None, algorithm: str | None = None) -> None:
        if algorithm is not None and not real.is_algebraic:
            raise NotAlgebraic("the papers' methods need an algebraic number, and this is a constant")
        if engine is None:
            engine = expand(real.handle) if algorithm is None else methods.expand_number(real, algorithm)
        self.real = real
        self.engine = engine
        self.algorithm = algorithm
        self._period: Period | None = None
        self._searched = 0
        self._window: tuple[int, list[SageInteger]] = (0, [])

    @classmethod
    def of_terms(cls, given: GivenTerms) -> TermStore:
        store = cls(built(given.definition()), None if given.period else given.terms)
        if given.period:
            store._period = Period(given.preperiod, given.period, given.terms)
        return store

    def period(self, limit: int | None = None) -> Period | None:
        """Return the period of a quadratic. With a limit, give up after that many terms or a moment."""
        if self._period is not None or (limit is not None and min(limit, _UNASKED_STEPS) <= self._searched):
            return self._period
        root = self.quadratic_root(quick=limit is not None)
        if root is not None:
            steps = _UNLIMITED if limit is None else min(limit, _UNASKED_STEPS // _step_cost(root))
            if lengths := period.measure_period(root, steps):
                self._period = Period(*lengths, period.expand_quadratic(root))
        self._searched = _UNLIMITED if root is None or limit is None else limit
        return self._period

    def preperiod_length(self) -> int | None:
        """Return the number of terms before the period, or None unless the number is quadratic."""
        if self._period is not None:
            return self._period.start
        root = self.quadratic_root(quick=False)
        return None if root is None else period.measure_preperiod(root)

    def quadratic_root(self, quick: bool) -> list[int] | None:
        """Return a quadratic minimal polynomial, with the sign that makes it rise through the number."""
        coefficients = self.real.quadratic(quick)
        if coefficients is None or len(coefficients) != 3:
            return None
        _, b, a = coefficients
        rises = self.real.apply("homography", (2 * a, b, 0, 1)).sign() > 0
        return coefficients if rises else [-c for c in coefficients]

    def shortcut(self, stop: int) -> Period | None:
        """Return the period, if it is a quicker way to the terms before ``stop``."""
        if self.algorithm is not None or (self._period is None and stop < _LONG_REQUEST):
            return None
        if self._period is None and stop <= self.engine.extend(0):
            return None
        # A power of two, so that a rising series of requests repeats the search only a few times.
        return self.period(1 << min(stop, _UNASKED_STEPS).bit_length())

    def extend(self, stop: int, extra_bytes: int = 0) -> int:
        """Make the engine know ``stop`` terms, or all. Return ``stop``, or the length if that is less."""
        if stop < _LONG_REQUEST:
            return min(stop, self.engine.extend(stop))
        try:
            missing = max(stop - self.engine.extend(0), 0)
            task.require_memory(missing + extra_bytes, "this many terms")
            return min(stop, self.engine.extend(stop))
        except MemoryError:
            pair = self.real.rational()
            if pair is None or stop <= _length_bound(pair):
                raise
        length = self.engine.extend(_length_bound(pair))
        task.require_memory(min(extra_bytes, 8 * length), "this many terms")
        return length

    def rational(self) -> Pair | None:
        """Return the value if it is rational. For a constant, None proves nothing."""
        if (pair := self.real.rational()) is not None or self.real.is_algebraic:
            return pair
        known = self.extend(_TRIED_TERMS)
        return self.engine.convergent(known - 1) if known < _TRIED_TERMS else None

    def length(self) -> int | None:
        """Return the number of terms, or None if there is no end. For a constant, None proves nothing."""
        pair = self.rational()
        return None if pair is None else self.extend(_length_bound(pair))

    def terms(self, start: int, stop: int) -> list[SageInteger]:
        """Return the terms in a range, as Sage integers."""
        if start >= stop:
            return []
        cycle = self.shortcut(stop)
        if cycle is None:
            return _read(self.engine, start, self.extend(stop, 8 * (stop - start)))
        return cycle.terms(start, stop)

    def array(self, start: int, stop: int) -> NumpyArray:
        """Return the terms in a range, as a NumPy array."""
        import numpy

        cycle = self.shortcut(stop)
        if cycle is None and start < stop:
            stop = self.extend(stop, 8 * (stop - start))
        if stop - start >= _LONG_REQUEST:
            task.require_memory(8 * (stop - start), "this many terms")
        result = numpy.empty(max(stop - start, 0), dtype=numpy.int64)
        if start >= stop:
            return result
        if cycle is None:
            self.engine.fill(start, result)
            return result
        position = 0
        for first, last, copies in _pieces(cycle, start, stop):
            piece = result[position : position + last - first]
            cycle.engine.fill(first, piece)
            position += len(piece)
            for count in batches(copies - 1, len(piece)):
                result[position : position + count * len(piece)] = numpy.tile(piece, count)
                position += count * len(piece)
        return result

    def run(self, start: int) -> list[SageInteger]:
        """Return some terms from ``start`` on, for a reader that goes on; none only past the end."""
        if self.shortcut(start + _RUN) is not None:
            return self.terms(start, start + _RUN)
        known = self.engine.extend(0)
        if known <= start:
            # The engine doubles its precision by itself, so short steps cost a constant times one request.
            known = self.extend(start + 1 + min(start // 2, _RUN))
        return _read(self.engine, start, min(known, start + _RUN))

    def term(self, index: int) -> SageInteger | None:
        """Return one term, or None past the end."""
        start, window = self._window
        if 0 <= index - start < len(window):
            return window[index - start]
        window = self.run(index) if index == start + len(window) else self.terms(index, index + 1)
        self._window = (index, window)
        return window[0] if window else None

    def stream(self) -> Run:
        """Return the terms for a long run, which keeps no new ones unless they are a paper's method's."""
        return Run(self.real.handle, self.engine, self.algorithm is not None)

    def prefix_matrix(self, count: int) -> tuple[int, int, int, int] | None:
        """Return a matrix that takes complete quotient ``count`` to the number, or None past the end."""
        cycle = self.shortcut(count)
        if cycle is not None:
            count = cycle.first_index(count)
            cycle.engine.extend(count)
            return cycle.engine.matrix(0, count)
        return self.engine.matrix(0, count) if self.extend(count + 1) > count else None


class HoldsTerms(HoldsReal):
    """An object that stands for an expansion."""

    _store: TermStore


def store_of(holder: HoldsTerms) -> TermStore:
    return holder._store


def terms_between(first: Pair, second: Pair) -> list[SageInteger]:
    """Return the terms that all numbers from one rational to another share."""
    (p, q), (r, s) = first, second
    engine = of_interval(multiply(p, s), multiply(r, q), multiply(q, s))
    return _read(engine, 0, engine.extend(0))


def _step_cost(coefficients: list[int]) -> int:
    """Return what a step of the recurrence costs, in steps on machine words."""
    c, b, a = coefficients
    bits = max(entry.bit_length() for entry in coefficients)
    on_words = bits < 128 and (b * b - 4 * a * c).bit_length() <= 126
    return 1 if on_words else _LARGE_STEP_COST + _LIMB_COST * bits // 64


def _length_bound(pair: tuple[int, int]) -> int:
    """Return more than the length of a rational: denominator n is at least the golden ratio to the n - 1."""
    return 3 * pair[1].bit_length() // 2 + 3


def _read(engine: Expansion, start: int, stop: int) -> list[SageInteger]:
    return engine.terms(start, stop, _SMALL_TERMS, sage.Integer) if start < stop else []


def batches(copies: int, length: int) -> list[int]:
    """Cut a number of copies into batches, between which an interrupt can come."""
    size = max(_BATCH // length, 1)
    return [min(size, copies - done) for done in range(0, copies, size)]


def _pieces(cycle: Period, start: int, stop: int) -> list[tuple[int, int, int]]:
    """Cut a range into ranges (first, last, copies) of the first period, and make their terms known."""
    end = cycle.start + cycle.length
    first = cycle.first_index(start)
    head = min(stop - start, end - first)
    copies, tail = divmod(stop - start - head, cycle.length)
    cycle.engine.extend(first + head)
    pieces = [(first, first + head, 1), (cycle.start, end, copies), (cycle.start, cycle.start + tail, 1)]
    return [(first, last, copies) for first, last, copies in pieces if first < last and copies]
