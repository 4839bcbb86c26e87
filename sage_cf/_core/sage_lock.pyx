"""A lock on Sage, which is not safe for threads.

Python may switch threads while Sage looks for a coercion, builds a category or is inside ``sig_on``. A second
thread then gets a TypeError, or aborts. So a thread holds the lock while it runs this package's Python, and
releases it for each call of the backend, where the time goes. The GIL guards the variables here.
"""

import os

from cpython.exc cimport PyErr_CheckSignals
from posix.unistd cimport usleep


cdef extern from "pythread.h":
    unsigned long PyThread_get_thread_ident()


# After so many naps the lock is taken from its holder, which may be in a user's code that waits for us.
cdef int NAP_MICROSECONDS = 500, MOST_NAPS = 10000

cdef unsigned long owner = 0, acquisitions = 0


cdef int acquire() except -1:
    """Return whether this thread has now got the lock, and so did not hold it before."""
    global owner, acquisitions
    cdef unsigned long me = PyThread_get_thread_ident(), seen = acquisitions
    cdef int naps = 0
    if owner == me:
        return False
    while owner != 0 and naps < MOST_NAPS:
        with nogil:
            usleep(NAP_MICROSECONDS)
        PyErr_CheckSignals()
        naps, seen = (naps + 1 if seen == acquisitions else 0), acquisitions
    owner = me
    acquisitions += 1
    return True


cdef bint release() noexcept:
    """Return whether this thread held the lock."""
    global owner
    if owner != PyThread_get_thread_ident():
        return False
    owner = 0
    return True


def _forget_other_threads():
    global owner
    owner = 0


os.register_at_fork(after_in_child=_forget_other_threads)


cdef object call(function, argument):
    """Call back into Python from the backend, with the lock."""
    cdef bint is_taken = acquire()
    try:
        return function(argument)
    finally:
        if is_taken:
            release()
