from sage_cf._core.backend cimport CNumber, NumberPtr, raise_python_error


cdef extern from "algebraic/algebraic.hpp" namespace "sage_cf" nogil:
    cdef cppclass ExpressionNumber "const sage_cf::ExpressionNumber":
        pass

    ExpressionNumber& as_expression(CNumber&) except +raise_python_error


cdef class Number:
    cdef NumberPtr pointer


cdef Number wrap_number(NumberPtr pointer)
