"""The backend's checks of the stated limits, for input that is refused before it gets there."""


from sage_cf._core.backend cimport Integer, Rational, raise_python_error
from sage_cf._core.integers cimport to_integer, to_rational
from sage_cf._core.words cimport Int64


cdef extern from "support/limits.hpp" namespace "sage_cf::limits":
    const Int64 integer_bits, root_index


cdef extern from "integer/refusals.hpp":
    void c_require_degree "sage_cf::require_degree"(const Integer&) except +raise_python_error
    void c_require_irrational_products "sage_cf::require_irrational_products"(
        Int64
    ) except +raise_python_error
    void c_require_root_index "sage_cf::require_root_index"(const Integer&) except +raise_python_error
    void c_require_exponent "sage_cf::require_exponent"(const Rational&) except +raise_python_error
    void c_require_bits "sage_cf::require_bits"(double) except +raise_python_error


MAX_BITS = integer_bits
MAX_ROOT_INDEX = root_index


def require_degree(degree):
    c_require_degree(to_integer(degree))


def require_irrational_products(count):
    c_require_irrational_products(count)


def require_root_index(index):
    c_require_root_index(to_integer(index))


def require_exponent(exponent):
    c_require_exponent(to_rational((exponent, 1)))


def require_bits(bits):
    c_require_bits(min(bits, 1e300))
