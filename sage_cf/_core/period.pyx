"""Periods of quadratic irrationals."""

from libc.stdint cimport uint64_t
from libcpp.memory cimport shared_ptr

from sage_cf._core.backend cimport Integer, raise_python_error
from sage_cf._core.expansion cimport CExpansion, wrap_expansion
from sage_cf._core.integers cimport to_integer
from sage_cf._core.task cimport Call


cdef extern from "expansion/period.hpp" nogil:
    """
    #include "expansion/expansion.hpp"
    static sage_cf::PeriodLengths lengths_or_zero(const sage_cf::QuadraticRoot& root, std::uint64_t limit) {
        return sage_cf::measure_period(root, limit).value_or(sage_cf::PeriodLengths{});
    }
    static std::shared_ptr<sage_cf::Expansion> new_expansion(const sage_cf::QuadraticRoot& root) {
        return std::make_shared<sage_cf::Expansion>(sage_cf::make_quadratic_source(root));
    }
    """
    cdef cppclass QuadraticRoot "sage_cf::QuadraticRoot":
        Integer a, b, c

    cdef cppclass PeriodLengths "sage_cf::PeriodLengths":
        uint64_t preperiod, period

    PeriodLengths lengths_or_zero(const QuadraticRoot&, uint64_t) except +raise_python_error
    uint64_t c_measure_preperiod "sage_cf::measure_preperiod"(const QuadraticRoot&) except +raise_python_error
    shared_ptr[CExpansion] new_expansion(const QuadraticRoot&) except +raise_python_error


cdef QuadraticRoot to_root(object coefficients) except *:
    cdef QuadraticRoot root
    c, b, a = coefficients
    root.a = to_integer(a)
    root.b = to_integer(b)
    root.c = to_integer(c)
    return root


def measure_period(coefficients, uint64_t limit):
    cdef QuadraticRoot root = to_root(coefficients)
    cdef PeriodLengths lengths
    with Call(), nogil:
        lengths = lengths_or_zero(root, limit)
    return (lengths.preperiod, lengths.period) if lengths.period else None


def measure_preperiod(coefficients):
    cdef QuadraticRoot root = to_root(coefficients)
    cdef uint64_t length
    with Call(), nogil:
        length = c_measure_preperiod(root)
    return length


def expand_quadratic(coefficients):
    cdef QuadraticRoot root = to_root(coefficients)
    cdef shared_ptr[CExpansion] pointer
    with Call(), nogil:
        pointer = new_expansion(root)
    return wrap_expansion(pointer)
