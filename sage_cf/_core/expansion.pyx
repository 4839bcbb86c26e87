"""A handle on a lazy expansion of the backend."""

cimport cython
from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport uint8_t
from libcpp.memory cimport shared_ptr
from libcpp.utility cimport move

from sage_cf._core.backend cimport Column, Integer, Matrix2, NumberPtr, raise_python_error
from sage_cf._core.integers cimport from_integer, from_matrix, to_integer
from sage_cf._core.number cimport Number
from sage_cf._core.task cimport Call, check_signals
from sage_cf._core.words cimport Int64


cdef extern from "expansion/terms.hpp":
    const uint8_t MARK "sage_cf::Terms::mark"


cdef extern from "expansion/convergents.hpp" namespace "sage_cf" nogil:
    Matrix2 convergent_matrix(const Terms&, size_t start, size_t stop) except +raise_python_error
    Column c_convergent "sage_cf::convergent"(const Terms&, size_t n) except +raise_python_error


cdef extern from "expansion/expander.hpp" namespace "sage_cf" nogil:
    shared_ptr[CExpansion] c_expand "sage_cf::expand"(NumberPtr, Terms known) except +raise_python_error


cdef extern from "expansion/expansion.hpp" namespace "sage_cf" nogil:
    shared_ptr[CExpansion] finite_expansion(Terms) except +raise_python_error


cdef extern from "expansion/interval.hpp" namespace "sage_cf" nogil:
    shared_ptr[CExpansion] expand_interval(
        const Integer&, const Integer&, const Integer&
    ) except +raise_python_error


# No machine holds this many terms, so a larger count means the same, and sums of two stay in range.
cdef size_t MOST_TERMS = <size_t> 1 << 62
# Terms are handed over this many at a time, with a check for Ctrl-C between.
cdef size_t BATCH = 1 << 20


cdef size_t as_count(count) except? 0:
    return min(count, MOST_TERMS)


@cython.auto_pickle(False)
cdef class Expansion:
    def __init__(self):
        raise TypeError("an Expansion is made by the functions of the backend")

    def extend(self, count):
        cdef size_t known, wanted = as_count(count)
        with Call(), nogil:
            known = self.pointer.get().extend(wanted)
        return known

    def is_complete(self):
        cdef bint result
        with Call(), nogil:
            result = self.pointer.get().is_complete()
        return result

    def terms(self, start, stop, small, convert):
        cdef tuple table = tuple(small)
        if len(table) < MARK:
            raise ValueError("the table of small terms is too short")
        cdef Terms terms
        read(self, as_count(start), as_count(stop), terms)
        cdef const uint8_t* codes = terms.bytes().data()
        cdef list result = [None] * terms.size()
        cdef size_t i
        for i in range(terms.size()):
            result[i] = table[codes[i]] if codes[i] != MARK else convert(from_integer(terms.at(i)))
            if i % BATCH == BATCH - 1:
                check_signals()
        return result

    def fill(self, size_t start, out):
        cdef Py_buffer view  # far quicker than a typed view
        cdef size_t copied, count
        cdef Terms terms
        PyObject_GetBuffer(out, &view, PyBUF_WRITABLE)
        try:
            count = view.len // sizeof(Int64)
            with Call(), nogil:
                copied = self.pointer.get().copy_words(start, start + count, <Int64*> view.buf) - start
        finally:
            PyBuffer_Release(&view)
        if copied < count:
            read_known(self, start + copied, start + copied + 1, terms)
            bits = from_integer(terms.at(0)).bit_length()
            raise OverflowError(
                f"term {start + copied} has {bits} bits and does not fit in an int64; use terms() instead"
            )

    def matrix(self, size_t start, size_t stop):
        cdef Terms terms
        cdef Matrix2 result
        read_known(self, start, stop, terms)
        with Call(), nogil:
            result = convergent_matrix(terms, 0, terms.size())
        return from_matrix(result)

    def convergent(self, size_t n):
        cdef Terms terms
        cdef Column result
        read_known(self, 0, n + 1, terms)
        with Call(), nogil:
            result = c_convergent(terms, n)
        return from_integer(result.x), from_integer(result.y)


cdef int read(Expansion expansion, size_t start, size_t stop, Terms& terms) except -1:
    cdef Terms* target = &terms
    with Call(), nogil:
        target[0] = expansion.pointer.get().slice(start, stop)
    return 0


cdef int read_known(Expansion expansion, size_t start, size_t stop, Terms& terms) except -1:
    read(expansion, start, stop, terms)
    if start > stop or terms.size() != stop - start:
        raise IndexError("these terms are not known")
    return 0


cdef Expansion wrap_expansion(shared_ptr[CExpansion] pointer):
    cdef Expansion expansion = Expansion.__new__(Expansion)
    expansion.pointer = pointer
    return expansion


def expand(Number number not None, Expansion known=None):
    cdef Terms terms
    if known is not None:
        read(known, 0, MOST_TERMS, terms)
    return wrap_expansion(c_expand(number.pointer, move(terms)))


def of_terms(listed):
    cdef Terms terms
    for term in listed:
        terms.push_back(to_integer(term))
        if terms.size() % BATCH == 0:
            check_signals()
    return wrap_expansion(finite_expansion(move(terms)))


def of_interval(first, second, denominator):
    cdef Integer p = to_integer(first), r = to_integer(second), q = to_integer(denominator)
    cdef shared_ptr[CExpansion] pointer
    with Call(), nogil:
        pointer = expand_interval(p, r, q)
    return wrap_expansion(pointer)
