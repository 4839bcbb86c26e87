cdef int acquire() except -1
cdef bint release() noexcept
cdef object call(function, argument)
