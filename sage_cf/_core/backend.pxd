# The C++ types that every module shares. A module declares the functions that it alone calls.
from libcpp.memory cimport shared_ptr
from libcpp.vector cimport vector

from sage_cf._core.words cimport Int64


cdef extern from "errors.hpp" namespace "sage_cf":
    void raise_python_error()


cdef extern from "integer/integer.hpp" namespace "sage_cf" nogil:
    cdef cppclass Integer:
        void* get_mpz_t()
        bint fits_slong_p()
        long get_si()

    cdef cppclass Rational:
        Integer& get_num()
        Integer& get_den()


cdef extern from "integer/matrix.hpp" namespace "sage_cf" nogil:
    cdef cppclass Matrix2:
        Integer a, b, c, d

    cdef cppclass Column:
        Integer x, y


ctypedef vector[Integer] Polynomial


cdef extern from "roots/refinement.hpp" namespace "sage_cf" nogil:
    cdef cppclass RootInterval:
        Rational low, high


cdef extern from "ball/ball.hpp" namespace "sage_cf" nogil:
    cdef cppclass Ball:
        Rational low() except +raise_python_error
        Rational high() except +raise_python_error


cdef extern from "real/number.hpp" namespace "sage_cf" nogil:
    cdef cppclass CNumber "const sage_cf::Number":
        Ball enclose(Int64 bits) except +raise_python_error
        bint equals(const Rational& x) except +raise_python_error

ctypedef shared_ptr[CNumber] NumberPtr
