cdef class Call:
    cdef void* task
    cdef object display


cdef int check_signals() except -1
