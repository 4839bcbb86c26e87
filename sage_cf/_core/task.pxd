cdef class Call:
    cdef void* task
    cdef object display
