"""For numbers that are enclosed outside the backend: their handle, and safe places to call a library."""

import _thread
import os
import threading

cimport cython
from cpython.pythread cimport (
    WAIT_LOCK, PyThread_acquire_lock, PyThread_allocate_lock, PyThread_release_lock, PyThread_type_lock
)
from cpython.ref cimport Py_DECREF, Py_INCREF
from libcpp cimport bool
from libcpp.string cimport string
from posix.signal cimport sigfillset, sigset_t

from sage_cf._core cimport sage_lock
from sage_cf._core.backend cimport Integer, NumberPtr, Rational, raise_python_error
from sage_cf._core.integers cimport from_rational, to_integer
from sage_cf._core.number cimport wrap_number
from sage_cf._core.task cimport Call, check_signals, hide_bar
from sage_cf._core.words cimport Int64, Uint64


cdef extern from "Python.h":
    void PyOS_BeforeFork()
    void PyOS_AfterFork_Parent()
    void PyOS_AfterFork_Child()
    int PyGC_Disable()
    int PyGC_Enable()


cdef extern from "<signal.h>" nogil:
    const int SIG_BLOCK
    int pthread_sigmask(int, const sigset_t*, sigset_t*)


cdef extern from "real/outside_number.hpp" namespace "sage_cf" nogil:
    cdef cppclass Oracle:
        int (*approximate)(void*, Int64, Integer&) except -1 nogil
        int (*equals)(void*, const Rational&, bool&) except -1 nogil
        int (*release)(void*) noexcept nogil
        void* context

    NumberPtr outside_number(const Oracle&) except +raise_python_error


cdef extern from "support/abandon.hpp" namespace "sage_cf" nogil:
    cdef cppclass ChildProcess:
        ChildProcess(string (*)(void*) noexcept, void*, string) except +raise_python_error
        string result() except +raise_python_error

    cdef cppclass HeldInterrupts:
        HeldInterrupts() except +raise_python_error


cdef extern from "support/machine.hpp" namespace "sage_cf" nogil:
    void bring_to_this_core(Uint64, int&)


cdef int ask_approximation(void* source, Int64 bits, Integer& scaled) except -1 with gil:
    (&scaled)[0] = to_integer(sage_lock.call((<object> source).approximate, bits))
    return 0


cdef int ask_equality(void* source, const Rational& x, bool& answer) except -1 with gil:
    (&answer)[0] = sage_lock.call((<object> source).equals, from_rational(x))
    return 0


cdef int release(void* source) noexcept with gil:
    Py_DECREF(<object> source)
    return 0


def number(source):
    cdef Oracle oracle
    oracle.approximate = ask_approximation
    oracle.equals = ask_equality
    oracle.release = release
    oracle.context = <void*> source
    cdef NumberPtr pointer = outside_number(oracle)
    Py_INCREF(source)
    return wrap_number(pointer)


cdef string serve(void* work) noexcept with gil:
    PyOS_AfterFork_Child()
    hide_bar()
    return (<object> work)()


cpdef bint is_main_thread() except -1:
    return threading.current_thread() is threading.main_thread()


cdef int start_child(work, const string& name, ChildProcess** child) except -1:
    # Python drops an exception in a hook of os.register_at_fork. So no interrupt may be pending while they
    # run. Only the main thread runs handlers.
    cdef HeldInterrupts* held = new HeldInterrupts() if is_main_thread() else NULL
    try:
        sage_lock.acquire()  # so that the child finds no other thread's work with Sage half done
        check_signals()
        PyOS_BeforeFork()
        try:
            child[0] = new ChildProcess(serve, <void*> work, name)
        finally:
            PyOS_AfterFork_Parent()
    finally:
        sage_lock.release()
        del held
    return 0


def in_child(work, str what):
    cdef string result, name = what.encode("utf-8")
    cdef ChildProcess* child = NULL
    with Call():
        try:
            start_child(work, name, &child)
            with nogil:
                result = child.result()
        finally:
            del child
    return result


cdef void acquire(PyThread_type_lock lock) noexcept nogil:
    PyThread_acquire_lock(lock, WAIT_LOCK)


@cython.auto_pickle(False)
cdef class PrivateThread:
    """A caller holds `turn` throughout. It releases `posted` to start the work, and waits for `finished`."""

    cdef PyThread_type_lock turn, posted, finished
    cdef bint owes_collector
    cdef Uint64 thread
    cdef int core
    cdef object work, result, error

    def __cinit__(self):
        self.turn, self.posted = PyThread_allocate_lock(), PyThread_allocate_lock()
        self.finished = PyThread_allocate_lock()
        if self.turn == NULL or self.posted == NULL or self.finished == NULL:
            raise MemoryError
        self.core = -1
        acquire(self.posted)
        acquire(self.finished)

    def serve(self):
        cdef sigset_t signals
        sigfillset(&signals)
        pthread_sigmask(SIG_BLOCK, &signals, NULL)
        with nogil:
            acquire(self.posted)
        while True:
            try:
                self.result = self.work()
            except BaseException as error:
                self.error = error
            with nogil:
                PyThread_release_lock(self.finished)
                acquire(self.posted)

    cdef object run(self, work, bint is_short):
        cdef HeldInterrupts* held = NULL
        cdef bint is_main = is_main_thread()
        with nogil:
            acquire(self.turn)
        # The collector runs on the thread that allocates, and only the main one may free PARI's objects.
        self.owes_collector = PyGC_Disable()
        try:
            if is_main:
                held = new HeldInterrupts()
            if self.thread == 0:
                try:
                    self.thread = _thread.start_new_thread(self.serve, ())
                except RuntimeError:
                    raise MemoryError("a thread could not start, most likely for lack of memory") from None
            if is_short:  # on another core, with cold caches, a hand-over takes five times as long
                bring_to_this_core(self.thread, self.core)
            self.work = work
            with nogil:
                PyThread_release_lock(self.posted)
                acquire(self.finished)
            result, error = self.result, self.error
        finally:
            self.work = self.result = self.error = None
            self.restore_collector()
            PyThread_release_lock(self.turn)
            del held
        if error is not None:
            raise error
        return result

    cdef void restore_collector(self) noexcept:
        if self.owes_collector:
            PyGC_Enable()
        self.owes_collector = False


cdef PrivateThread private_thread = PrivateThread()


def replace_private_thread():
    """For a forked child, which lacks the thread, and may have been forked during another thread's turn."""
    global private_thread
    private_thread.restore_collector()
    private_thread = PrivateThread()


os.register_at_fork(after_in_child=replace_private_thread)


def on_private_thread(work, bint is_short):
    cdef PrivateThread thread = private_thread
    return thread.run(work, is_short)
