"""The papers' methods. A polynomial is its coefficients, constant first, and a rational is a pair."""

from libcpp.memory cimport shared_ptr
from libcpp.string cimport string
from libcpp.vector cimport vector

from sage_cf._core.backend cimport CNumber, Integer, Matrix2, Polynomial, RootInterval, raise_python_error
from sage_cf._core.expansion cimport CExpansion, wrap_expansion
from sage_cf._core.integers cimport (
    from_integer, from_matrix, from_polynomial, from_rational, to_matrix, to_polynomial, to_rational,
)
from sage_cf._core.number cimport ExpressionNumber, Number, as_expression
from sage_cf._core.task cimport Call, check_signals
from sage_cf._core.words cimport Int64, Uint64

ctypedef shared_ptr[CExpansion] ExpansionPtr


cdef extern from "classical/methods.hpp" namespace "sage_cf::classical" nogil:
    cdef cppclass TracedStep:
        Integer term
        string rule
        Polynomial successor
        bint reduced

    ExpansionPtr expand_by(string, Polynomial, RootInterval) except +raise_python_error
    vector[ExpansionPtr] expand_all_by(string, Polynomial, size_t) except +raise_python_error
    vector[TracedStep] trace(string, Polynomial, RootInterval, size_t) except +raise_python_error


cdef extern from "classical/bracket.hpp" namespace "sage_cf::classical" nogil:
    RootInterval isolating_interval(Polynomial, CNumber&) except +raise_python_error


cdef extern from "classical/reduction.hpp" namespace "sage_cf::classical" nogil:
    Int64 left_half_plane_excess(Polynomial) except +raise_python_error


cdef extern from "classical/cantor_galyean_zimmer.hpp" namespace "sage_cf::classical" nogil:
    int sign_by_convergents(Polynomial, RootInterval, Polynomial) except +raise_python_error


cdef extern from "classical/bombieri_van_der_poorten.hpp" namespace "sage_cf::classical" nogil:
    vector[Integer] cube_root_of_two_formula(size_t) except +raise_python_error


cdef extern from "classical/yuan_radicals.hpp" namespace "sage_cf::classical" nogil:
    Polynomial polynomial_by_yuan(ExpressionNumber&) except +raise_python_error


cdef extern from "classical/collins_krandick.hpp" namespace "sage_cf::classical" nogil:
    cdef cppclass TreeNode:
        Polynomial polynomial
        Matrix2 matrix
        size_t variations, parent
        Integer level

    vector[TreeNode] cf_tree(Polynomial, bint) except +raise_python_error
    vector[RootInterval] isolate_by_cf_tree(Polynomial, bint) except +raise_python_error
    Uint64 count_bit_operations(Polynomial) except +raise_python_error
    vector[Matrix2] factor_node_matrix(Matrix2) except +raise_python_error


cdef RootInterval to_interval(low, high) except *:
    cdef RootInterval interval
    interval.low = to_rational(low)
    interval.high = to_rational(high)
    return interval


cdef tuple from_interval(RootInterval& interval):
    return from_rational(interval.low), from_rational(interval.high)


def interval_of(coefficients, Number number not None):
    cdef Polynomial f = to_polynomial(coefficients)
    cdef RootInterval interval
    with Call(), nogil:
        interval = isolating_interval(f, number.pointer.get()[0])
    return from_interval(interval)


def expand_one(str name, coefficients, low, high):
    return wrap_expansion(expand_by(name.encode(), to_polynomial(coefficients), to_interval(low, high)))


def expand_all(str name, coefficients, size_t count):
    cdef string method = name.encode()
    cdef Polynomial f = to_polynomial(coefficients)
    cdef vector[ExpansionPtr] expansions
    with Call(), nogil:
        expansions = expand_all_by(method, f, count)
    return [wrap_expansion(expansion) for expansion in expansions]


def steps(str name, coefficients, low, high, size_t count):
    cdef string method = name.encode()
    cdef Polynomial f = to_polynomial(coefficients)
    cdef RootInterval interval = to_interval(low, high)
    cdef vector[TracedStep] traced
    with Call(), nogil:
        traced = trace(method, f, interval, count)
    rows = []
    for i in range(traced.size()):
        check_signals()
        successor = from_polynomial(traced[i].successor)
        rows.append((from_integer(traced[i].term), successor, traced[i].reduced, traced[i].rule.decode()))
    return rows


def half_plane_excess(coefficients):
    cdef Polynomial f = to_polynomial(coefficients)
    cdef Int64 excess
    with Call(), nogil:
        excess = left_half_plane_excess(f)
    return excess


def sign_at_root(coefficients, low, high, element):
    cdef Polynomial f = to_polynomial(coefficients), g = to_polynomial(element)
    cdef RootInterval interval = to_interval(low, high)
    cdef int sign
    with Call(), nogil:
        sign = sign_by_convergents(f, interval, g)
    return sign


def closed_formula(size_t count):
    cdef vector[Integer] terms
    with Call(), nogil:
        terms = cube_root_of_two_formula(count)
    return from_polynomial(terms)


def eliminate(Number x not None):
    cdef Polynomial result
    with Call(), nogil:
        result = polynomial_by_yuan(as_expression(x.pointer.get()[0]))
    return from_polynomial(result)


def tree(coefficients, bint root_bounds):
    cdef Polynomial f = to_polynomial(coefficients)
    cdef vector[TreeNode] nodes
    cdef TreeNode* node
    with Call(), nogil:
        nodes = cf_tree(f, root_bounds)
    rows = []
    for i in range(nodes.size()):
        check_signals()
        node = &nodes[i]
        polynomial, level = from_polynomial(node.polynomial), from_integer(node.level)
        rows.append((node.parent, polynomial, from_matrix(node.matrix), node.variations, level))
    return rows


def isolate(coefficients, bint root_bounds):
    cdef Polynomial f = to_polynomial(coefficients)
    cdef vector[RootInterval] roots
    with Call(), nogil:
        roots = isolate_by_cf_tree(f, root_bounds)
    return [from_interval(roots[i]) for i in range(roots.size())]


def bit_operations(coefficients):
    cdef Polynomial f = to_polynomial(coefficients)
    cdef Uint64 count
    with Call(), nogil:
        count = count_bit_operations(f)
    return count


def factor_matrix(entries):
    cdef Matrix2 matrix = to_matrix(entries)
    cdef vector[Matrix2] factors
    with Call(), nogil:
        factors = factor_node_matrix(matrix)
    return [from_matrix(factors[i]) for i in range(factors.size())]
