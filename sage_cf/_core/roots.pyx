"""Isolation of real roots, and their expansion together."""

cimport cython
from libcpp.memory cimport shared_ptr
from libcpp.optional cimport optional
from libcpp.utility cimport move, pair
from libcpp.vector cimport vector

from sage_cf._core.backend cimport Integer, NumberPtr, Polynomial, Rational, RootInterval, raise_python_error
from sage_cf._core.expansion cimport CExpansion, wrap_expansion
from sage_cf._core.integers cimport from_integer, from_polynomial, from_rational, to_polynomial, to_rational
from sage_cf._core.number cimport Number, wrap_number
from sage_cf._core.task cimport Call, check_signals
from sage_cf._core.words cimport Int64


cdef extern from "roots/real_roots.hpp" namespace "sage_cf" nogil:
    cdef cppclass SharedPolynomial "std::shared_ptr<const sage_cf::Polynomial>":
        const Polynomial* get()

    cdef cppclass RealRoots:
        SharedPolynomial polynomial
        bint is_square_free
        vector[RootInterval] intervals
        vector[Int64] multiplicities

    cdef cppclass SearchRange:
        optional[Rational] low, high

    RealRoots find_real_roots(Polynomial, const SearchRange&) except +raise_python_error


cdef extern from "polynomial/square_free.hpp" namespace "sage_cf" nogil:
    Polynomial square_free_part(const Polynomial&) except +raise_python_error


cdef extern from "real/enclosed_roots.hpp" namespace "sage_cf" nogil:
    cdef cppclass RootCandidate:
        RootInterval interval
        Int64 order
        Integer centre "disc.centre.real.mid"
        Int64 unit "disc.centre.real.exponent"

    const Int64 disc_margin_bits

    optional[vector[RootCandidate]] c_find_candidates "sage_cf::find_candidates"(
        const vector[NumberPtr]&, Int64
    ) except +raise_python_error


cdef extern from "real/places.hpp" namespace "sage_cf" nogil:
    pair[size_t, size_t] places_between(
        const RealRoots&, const Rational&, const Rational&
    ) except +raise_python_error
    optional[size_t] place_near(const RealRoots&, const Rational&, const Rational&) except +raise_python_error
    vector[size_t] places_with_repeats(const RealRoots&) except +raise_python_error


cdef extern from "real/found_root.hpp" namespace "sage_cf" nogil:
    NumberPtr found_root(const RealRoots&, size_t) except +raise_python_error


cdef extern from "expansion/simultaneous.hpp" namespace "sage_cf" nogil:
    vector[shared_ptr[CExpansion]] c_expand_together "sage_cf::expand_together"(
        const vector[NumberPtr]&, const vector[RootInterval]&, size_t count
    ) except +raise_python_error


@cython.auto_pickle(False)
cdef class Isolation:
    cdef RealRoots roots
    cdef tuple known_polynomial, known_square_free  # made once, as each root asks for them

    def __cinit__(self, coefficients, low=None, high=None):
        cdef Polynomial f = to_polynomial(coefficients)
        cdef SearchRange search
        if low is not None:
            search.low = to_rational(low)
        if high is not None:
            search.high = to_rational(high)
        with Call(), nogil:
            self.roots = find_real_roots(move(f), search)

    def polynomial(self):
        if self.known_polynomial is None:
            self.known_polynomial = tuple(from_polynomial(self.roots.polynomial.get()[0]))
        return self.known_polynomial

    def square_free(self):
        cdef Polynomial f
        if self.roots.is_square_free:
            return self.polynomial()
        if self.known_square_free is None:
            with Call(), nogil:
                f = square_free_part(self.roots.polynomial.get()[0])
            self.known_square_free = tuple(from_polynomial(f))
        return self.known_square_free

    def multiplicities(self):
        return self.roots.multiplicities

    def interval(self, size_t place):
        cdef RootInterval* root = &self.roots.intervals.at(place)
        return from_rational(root.low), from_rational(root.high)

    def intervals(self, places, convert):
        cdef list result = []
        for place in places:
            check_signals()
            low, high = self.interval(place)
            result.append((convert(low), convert(high)))
        return result

    def places_between(self, low, high):
        cdef Rational a = to_rational(low), b = to_rational(high)
        cdef pair[size_t, size_t] ends
        with Call(), nogil:
            ends = places_between(self.roots, a, b)
        return range(ends.first, ends.second)

    def place_near(self, centre, error):
        cdef Rational c = to_rational(centre), e = to_rational(error)
        cdef optional[size_t] place
        with Call(), nogil:
            place = place_near(self.roots, c, e)
        return place.value() if place.has_value() else None

    def places_with_repeats(self):
        return places_with_repeats(self.roots)

    def number(self, size_t place):
        return wrap_number(found_root(self.roots, place))


def find_candidates(coefficients, Int64 precision):
    cdef vector[NumberPtr] f
    cdef optional[vector[RootCandidate]] found
    cdef vector[RootCandidate] each
    cdef RootCandidate candidate
    for coefficient in coefficients:
        f.push_back((<Number?> coefficient).pointer)
    with Call(), nogil:
        found = c_find_candidates(f, precision)
    if not found.has_value():
        return None
    candidates = []
    each = found.value()
    for candidate in each:
        ends = from_rational(candidate.interval.low), from_rational(candidate.interval.high)
        disc = from_integer(candidate.centre), 0, 1 << disc_margin_bits, candidate.unit
        candidates.append((ends, candidate.order, disc))
    return candidates


def expand_together(numbers, ends, count):
    cdef size_t i, wanted = min(count, 2**62)
    cdef vector[NumberPtr] roots
    cdef vector[RootInterval] intervals
    cdef vector[shared_ptr[CExpansion]] expansions
    for number, (low, high) in zip(numbers, ends):
        roots.push_back((<Number?> number).pointer)
        intervals.resize(roots.size())
        intervals[roots.size() - 1].low = to_rational(low)
        intervals[roots.size() - 1].high = to_rational(high)
    with Call(), nogil:
        expansions = c_expand_together(roots, intervals, wanted)
    return [wrap_expansion(expansions[i]) for i in range(expansions.size())]
