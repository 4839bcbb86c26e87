"""Isolation of real roots."""

from libcpp.vector cimport vector

from sage_cf._core.backend cimport Polynomial, RootInterval, raise_python_error
from sage_cf._core.integers cimport from_polynomial, from_rational, to_polynomial
from sage_cf._core.task cimport Call


cdef extern from "polynomial/square_free.hpp" namespace "sage_cf" nogil:
    Polynomial square_free_part(const Polynomial&) except +raise_python_error


cdef extern from "roots/isolation.hpp" namespace "sage_cf" nogil:
    vector[RootInterval] isolate_square_free(const Polynomial&) except +raise_python_error


def isolate(coefficients):
    cdef Polynomial f = to_polynomial(coefficients)
    cdef vector[RootInterval] roots
    cdef size_t i
    with Call(), nogil:
        f = square_free_part(f)
        roots = isolate_square_free(f)
    return from_polynomial(f), [
        (from_rational(roots[i].low), from_rational(roots[i].high)) for i in range(roots.size())
    ]
