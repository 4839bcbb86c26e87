from sage_cf._core.backend cimport NumberPtr


cdef class Number:
    cdef NumberPtr pointer


cdef Number wrap_number(NumberPtr pointer)
