"""A handle on one node of the backend's graph, real or not, for a number that needs no definition."""

cimport cython
from libcpp.optional cimport optional
from libcpp.utility cimport move
from libcpp.vector cimport vector

from sage_cf._core.backend cimport Ball, NumberPtr, Rational, raise_python_error
from sage_cf._core.definition cimport DefinitionNode, to_node
from sage_cf._core.integers cimport from_rational, to_rational
from sage_cf._core.number cimport wrap_number
from sage_cf._core.task cimport Call
from sage_cf._core.words cimport Int64


cdef extern from "algebraic/algebraic.hpp" namespace "sage_cf" nogil:
    cdef cppclass ComplexBall:
        Ball real, imaginary

    cdef cppclass Share "sage_cf::AlgebraicPtr"

    cdef cppclass Algebraic "const sage_cf::Algebraic":
        bint is_known_real()
        bint is_known_rational()
        void learn_real()
        optional[Rational] known_rational() except +raise_python_error
        ComplexBall ball(Int64) except +raise_python_error
        bint equals(const Rational&) except +raise_python_error
        Share shortened() except +raise_python_error

    cdef cppclass Share "sage_cf::AlgebraicPtr":
        Algebraic* get()

    NumberPtr as_number(Share) except +raise_python_error


cdef extern from "algebraic/operations.hpp" namespace "sage_cf::graph" nogil:
    cdef cppclass Kind:
        pass

    Share c_rational "sage_cf::graph::rational"(Rational) except +raise_python_error
    Share c_arithmetic "sage_cf::graph::arithmetic"(Kind, Share, Share) except +raise_python_error
    bint vanishes(Algebraic&) except +raise_python_error
    bint is_real(Share) except +raise_python_error
    int compare(Share, Share) except +raise_python_error


cdef extern from "definition/building.hpp" namespace "sage_cf" nogil:
    Share build_node(const DefinitionNode&, vector[Share], bint) except +raise_python_error


SUM, DIFFERENCE, PRODUCT, QUOTIENT = range(1, 5)


cdef tuple ends_of(const Ball& ball):
    return from_rational(ball.low()), from_rational(ball.high())


@cython.auto_pickle(False)
cdef class Value:
    cdef Share node
    cdef readonly size_t depth

    def __init__(self):
        raise TypeError("a Value is made by the functions of the backend")

    @property
    def is_known_real(self):
        return self.node.get().is_known_real()

    def take_as_real(self):
        self.node.get().learn_real()

    def known_rational(self):
        if not self.node.get().is_known_rational():
            return None
        return from_rational(self.node.get().known_rational().value())

    def enclose(self, Int64 precision):
        cdef ComplexBall z
        with Call():
            with nogil:
                z = self.node.get().ball(precision)
            return ends_of(z.real), None if self.node.get().is_known_real() else ends_of(z.imaginary)

    def is_zero(self):
        cdef bint result
        with Call(), nogil:
            result = vanishes(self.node.get()[0])
        return result

    def is_real(self):
        cdef bint result
        with Call(), nogil:
            result = is_real(self.node)
        return result

    def equals(self, pair):
        cdef Rational x = to_rational(pair)
        cdef bint result
        with Call(), nogil:
            result = self.node.get().equals(x)
        return result

    def compare(self, Value other not None):
        cdef int result
        with Call(), nogil:
            result = compare(self.node, other.node)
        return result

    def shortened(self):
        cdef Share z
        with Call(), nogil:
            z = self.node.get().shortened()
        return wrap_number(as_number(z))

    def number(self):
        return wrap_number(as_number(self.node))


cdef Value wrap(Share node, size_t depth):
    cdef Value value = Value.__new__(Value)
    value.node, value.depth = move(node), depth
    return value


def rational(pair):
    return wrap(c_rational(to_rational(pair)), 0)


def arithmetic(int kind, Value x not None, Value y not None):
    cdef Share z
    with Call(), nogil:
        z = c_arithmetic(<Kind> kind, x.node, y.node)
    return wrap(move(z), max(x.depth, y.depth) + 1)


def built(operation, operands=(), parameters=()):
    cdef DefinitionNode node
    cdef vector[Share] shares
    cdef Share z
    cdef size_t depth = 0
    to_node(node, operation, (), parameters)
    for operand in operands:
        shares.push_back((<Value?> operand).node)
        depth = max(depth, (<Value> operand).depth)
    with Call(), nogil:
        z = build_node(node, move(shares), True)
    if z.get() == NULL:
        raise ValueError("the number has no such real root")
    return wrap(move(z), depth + 1)
