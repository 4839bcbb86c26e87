"""A handle on a real algebraic number of the backend."""

cimport cython
from libc.stdint cimport int64_t

from sage_cf._core.backend cimport NumberPtr, Polynomial, Rational, RootInterval, Ball, raise_python_error
from sage_cf._core.integers cimport from_rational, to_polynomial, to_rational
from sage_cf._core.task cimport Call


cdef extern from "numbers/root.hpp" nogil:
    """
    static sage_cf::NumberPtr new_rational(const sage_cf::Rational& x) {
        return std::make_shared<sage_cf::RationalNumber>(x);
    }
    static sage_cf::NumberPtr new_root(const sage_cf::Polynomial& f, const sage_cf::RootInterval& interval) {
        return std::make_shared<sage_cf::RootNumber>(std::make_shared<sage_cf::Polynomial>(f), interval);
    }
    """
    NumberPtr new_rational(const Rational&) except +raise_python_error
    NumberPtr new_root(const Polynomial&, const RootInterval&) except +raise_python_error


@cython.auto_pickle(False)
cdef class Number:
    def __init__(self):
        raise TypeError("a Number is made by the functions of the backend")

    def enclose(self, int64_t bits):
        cdef Ball ball
        cdef Rational low, high
        with Call(), nogil:
            ball = self.pointer.get().enclose(bits)
            low = ball.low()
            high = ball.high()
        return from_rational(low), from_rational(high)

    def equals(self, pair):
        cdef Rational x = to_rational(pair)
        cdef bint result
        with Call(), nogil:
            result = self.pointer.get().equals(x)
        return result


cdef Number wrap_number(NumberPtr pointer):
    cdef Number number = Number.__new__(Number)
    number.pointer = pointer
    return number


def rational(pair):
    return wrap_number(new_rational(to_rational(pair)))


def isolated_root(coefficients, low, high):
    cdef RootInterval interval
    interval.low = to_rational(low)
    interval.high = to_rational(high)
    return wrap_number(new_root(to_polynomial(coefficients), interval))
