"""The one place where integers cross, and the arithmetic at which Python's own ints are slow."""

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.long cimport PyLong_AsLongAndOverflow
from cpython.number cimport PyNumber_Index
from libcpp.string cimport string

from sage_cf._core.backend cimport Integer, Matrix2, Polynomial, Rational, raise_python_error
from sage_cf._core.task cimport Call


cdef extern from "gmp.h" nogil:
    ctypedef void* mpz_ptr
    void mpz_set_si(mpz_ptr, long)
    void mpz_neg(mpz_ptr, mpz_ptr)
    int mpz_sgn(mpz_ptr)
    size_t mpz_size(mpz_ptr)
    void mpz_import(mpz_ptr, size_t count, int order, size_t size, int endian, size_t nails, const void*)
    void* mpz_export(void*, size_t* count, int order, size_t size, int endian, size_t nails, mpz_ptr)


cdef extern from "integer/integer.hpp" namespace "sage_cf" nogil:
    Integer c_multiply "sage_cf::multiply"(const Integer&, const Integer&) except +raise_python_error
    Rational make_rational(const Integer&, const Integer&) except +raise_python_error
    string c_to_decimal "sage_cf::to_decimal"(const Integer&) except +raise_python_error
    Integer c_from_decimal "sage_cf::from_decimal"(const string&) except +raise_python_error


cdef extern from "polynomial/polynomial.hpp" namespace "sage_cf" nogil:
    double bytes_of(const Polynomial&)


cdef extern from "support/memory.hpp" namespace "sage_cf" nogil:
    void check_room_for_integers(double) except +raise_python_error


# Bytes of an integer beside its limbs, and of all that crossed since the watch on memory was last told.
cdef size_t OVERHEAD = 48
cdef double unannounced = 0


cdef int announce(double size) except -1:
    """Make sure of room for what crosses. GMP, which Sage uses too, aborts when it has none."""
    global unannounced
    unannounced += size
    if unannounced > 1 << 18:
        size, unannounced = unannounced, 0
        with Call():
            check_room_for_integers(size)
    return 0


cdef int assign(Integer& target, object value) except -1:
    cdef mpz_ptr raw = <mpz_ptr> target.get_mpz_t()
    cdef int overflow = 0
    value = PyNumber_Index(value)
    cdef long small = PyLong_AsLongAndOverflow(value, &overflow)
    if not overflow:
        if small != 0 or mpz_sgn(raw) != 0:  # a new zero needs no memory
            announce(OVERHEAD)
            mpz_set_si(raw, small)
        return 0
    cdef size_t limbs = (value.bit_length() + 63) // 64
    cdef bytes data = abs(value).to_bytes(8 * limbs, "little")
    announce(OVERHEAD + 8 * limbs)
    mpz_import(raw, limbs, -1, 8, -1, 0, PyBytes_AS_STRING(data))
    if overflow < 0:
        mpz_neg(raw, raw)
    return 0


cdef Integer to_integer(object value) except *:
    cdef Integer result
    assign(result, value)
    return result


cdef object from_integer(const Integer& value):
    cdef Integer* source = <Integer*> &value
    if source.fits_slong_p():
        return source.get_si()
    cdef mpz_ptr raw = <mpz_ptr> source.get_mpz_t()
    announce(2 * (OVERHEAD + 8 * mpz_size(raw)))
    data = PyBytes_FromStringAndSize(NULL, 8 * mpz_size(raw))
    mpz_export(PyBytes_AS_STRING(data), NULL, -1, 8, -1, 0, raw)
    result = int.from_bytes(data, "little")
    return -result if mpz_sgn(raw) < 0 else result


cdef Rational to_rational(object pair) except *:
    cdef Rational result
    numerator, denominator = pair
    if denominator <= 0:
        raise ValueError("a denominator must be positive")
    assign(result.get_num(), numerator)
    assign(result.get_den(), denominator)
    return result


cdef tuple from_rational(const Rational& value):
    cdef Rational* source = <Rational*> &value
    return from_integer(source.get_num()), from_integer(source.get_den())


cdef Polynomial to_polynomial(object coefficients) except *:
    cdef list items = list(coefficients)
    while items and not items[-1]:
        items.pop()
    cdef Polynomial result
    cdef size_t i
    result.resize(len(items))
    for i in range(result.size()):
        assign(result[i], items[i])
    return result


cdef list from_polynomial(const Polynomial& f):
    cdef size_t i
    announce(bytes_of(f))  # Sage copies them all at once
    return [from_integer(f[i]) for i in range(f.size())]


cdef Matrix2 to_matrix(object entries) except *:
    cdef Matrix2 result
    a, b, c, d = entries
    assign(result.a, a)
    assign(result.b, b)
    assign(result.c, c)
    assign(result.d, d)
    return result


cdef tuple from_matrix(const Matrix2& matrix):
    return from_integer(matrix.a), from_integer(matrix.b), from_integer(matrix.c), from_integer(matrix.d)


def multiply(a, b):
    cdef Integer x = to_integer(a), y = to_integer(b), product
    with Call(), nogil:
        product = c_multiply(x, y)
    return from_integer(product)


def lowest_terms(numerator, denominator):
    cdef Integer p = to_integer(numerator), q = to_integer(denominator)
    cdef Rational result
    with Call(), nogil:
        result = make_rational(p, q)
    return from_rational(result)


def to_decimal(value):
    cdef Integer x = to_integer(value)
    cdef string text
    with Call(), nogil:
        text = c_to_decimal(x)
    return text.decode("ascii")


def from_decimal(str digits):
    cdef string text = digits.encode("ascii", "replace")
    cdef Integer result
    with Call(), nogil:
        result = c_from_decimal(text)
    return from_integer(result)
