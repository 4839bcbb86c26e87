"""Exact arithmetic on rationals within the limits, by the rules that the backend folds constants with."""

from libcpp.optional cimport optional
from libcpp.set cimport set as ordered_set
from libcpp.utility cimport move, pair as cpp_pair
from libcpp.vector cimport vector

from sage_cf._core.backend cimport Integer, Polynomial, Rational, raise_python_error
from sage_cf._core.integers cimport from_integer, from_polynomial, from_rational, to_integer, to_rational
from sage_cf._core.task cimport Call
from sage_cf._core.words cimport Int64, Uint64


cdef extern from "rational/folding.hpp" namespace "sage_cf" nogil:
    Rational fold_sum(vector[Rational]) except +raise_python_error
    optional[Rational] fold_power(const Rational&, const Rational&) except +raise_python_error


cdef extern from "rational/rational_arithmetic.hpp" nogil:
    Integer clear_denominators "sage_cf::clear_denominators"(
        const vector[Rational]&, Polynomial&
    ) except +raise_python_error


cdef extern from "rational/coprime_base.hpp" namespace "sage_cf" nogil:
    cdef cppclass CoprimeBase:
        CoprimeBase(const ordered_set[Integer]&, const ordered_set[Uint64]&) except +raise_python_error
        const vector[Integer]& elements()
        vector[cpp_pair[size_t, Int64]] divide_out(Integer&) except +raise_python_error


cdef vector[Rational] to_rationals(pairs) except *:
    cdef vector[Rational] values
    values.reserve(len(pairs))
    for pair in pairs:
        values.push_back(to_rational(pair))
    return values


def total(terms):
    cdef vector[Rational] values = to_rationals(terms)
    cdef Rational result
    with Call(), nogil:
        result = fold_sum(move(values))
    return from_rational(result)


def cleared(pairs):
    cdef vector[Rational] values = to_rationals(pairs)
    cdef Polynomial numerators
    cdef Integer denominator
    with Call(), nogil:
        denominator = clear_denominators(values, numerators)
    return from_integer(denominator), from_polynomial(numerators)


def power(base, exponent):
    cdef Rational x = to_rational(base), y = to_rational(exponent)
    cdef optional[Rational] result
    with Call(), nogil:
        result = fold_power(x, y)
    return from_rational(result.value()) if result.has_value() else None


def over_coprime_base(integers):
    cdef ordered_set[Integer] given
    cdef ordered_set[Uint64] no_roots
    cdef vector[cpp_pair[size_t, Int64]] factors
    cdef CoprimeBase* base = NULL
    cdef Integer rest
    for n in integers:
        given.insert(to_integer(n))
    found = {}
    with Call():
        try:
            with nogil:
                base = new CoprimeBase(given, no_roots)
            elements = from_polynomial(base.elements())
            for n in integers:
                rest = to_integer(n)
                with nogil:
                    factors = base.divide_out(rest)
                found[n] = [(elements[factor.first], factor.second) for factor in factors]
        finally:
            del base
    return found
