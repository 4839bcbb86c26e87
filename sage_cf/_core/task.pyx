"""Settings, cancellation and progress for calls into the backend.

Every call that can take time is made as ``with Call(), nogil:``.
"""

from cpython.exc cimport PyErr_CheckSignals
from cpython.pycapsule cimport PyCapsule_GetName, PyCapsule_GetPointer
from libcpp.string cimport string
from posix.time cimport CLOCK_MONOTONIC, clock_gettime, timespec

from sage_cf._core cimport sage_lock
from sage_cf._core.backend cimport raise_python_error
from sage_cf._core.words cimport Int64


cdef extern from "Python.h":
    int Py_AtExit(void (*)() noexcept nogil)


cdef extern from "pythread.h":
    ctypedef struct Py_tss_t
    Py_tss_t* PyThread_tss_alloc()
    int PyThread_tss_create(Py_tss_t*)
    void* PyThread_tss_get(Py_tss_t*)
    int PyThread_tss_set(Py_tss_t*, void*)
    unsigned long PyThread_get_thread_ident()


cdef extern from "support/task.hpp" namespace "sage_cf" nogil:
    cdef cppclass Kernel:
        pass

    cdef cppclass Settings:
        unsigned threads
        Kernel kernel
        size_t memory_limit
        const char* memory_limit_name
        int (*exclusively)(void (*)(void*) noexcept nogil, void*) noexcept nogil

    cdef cppclass Poll "sage_cf::Task::Poll":
        pass

    cdef cppclass Task:
        Task(Settings, Poll) except +raise_python_error

    Poll poll_through(int (*)(void*, const char*, double) except -1 nogil, void*) except +raise_python_error
    Kernel c_active_kernel "sage_cf::active_kernel"()
    void halt_other_threads()


cdef extern from "support/threads.hpp" namespace "sage_cf" nogil:
    unsigned c_thread_count "sage_cf::thread_count"()


cdef extern from "support/memory.hpp" namespace "sage_cf" nogil:
    unsigned c_affordable_workers "sage_cf::affordable_workers"(unsigned)
    void c_require_room_for_thread "sage_cf::require_room_for_thread"() except +raise_python_error
    void c_require_memory "sage_cf::require_memory"(double, const string&) except +raise_python_error


cdef extern from "support/limits.hpp" namespace "sage_cf::limits":
    const Int64 threads


KERNELS = ("portable", "neon", "avx2", "avx512")
MAX_THREADS = threads


cdef int with_gil(void (*work)(void*) noexcept nogil, void* context) noexcept with gil:
    work(context)
    return 0


cdef Settings settings
settings.exclusively = with_gil
settings.kernel = <Kernel> <int> (len(KERNELS) - 1)
cdef object make_display = None

# Seconds between two updates of a job's display. The backend polls as often.
cdef double SHOWING_INTERVAL = 0.02
# Each thread's outermost job, which its `with` statement keeps alive.
cdef Py_tss_t* running_job = PyThread_tss_alloc()
if running_job == NULL or PyThread_tss_create(running_job) != 0:
    raise MemoryError
Py_AtExit(halt_other_threads)


def configure(unsigned threads, kernel, size_t memory_limit, display_factory):
    global make_display
    cdef int index = KERNELS.index(kernel)
    settings.threads = threads
    settings.kernel = <Kernel> index
    settings.memory_limit = memory_limit
    make_display = display_factory


# The depth of Sage's `sig_on`, and the thread that gets the signals.
cdef int* sig_on_depth = NULL
cdef unsigned long main_thread = 0


def suspend_sig_on(capsule, unsigned long thread):
    global sig_on_depth, main_thread
    main_thread = thread
    sig_on_depth = <int*> PyCapsule_GetPointer(capsule, PyCapsule_GetName(capsule))


def in_place_of(interrupt):
    if type(interrupt).__module__ not in ("builtins", "cysignals.signals"):
        return interrupt
    copy = type(interrupt)(*interrupt.args).with_traceback(interrupt.__traceback__)
    interrupt.__traceback__ = None
    return copy


cdef int run_handlers() except -1:
    try:
        return PyErr_CheckSignals()
    except KeyboardInterrupt as original:
        copy = in_place_of(original)
    raise copy


cdef double now() noexcept:
    cdef timespec time
    clock_gettime(CLOCK_MONOTONIC, &time)
    return time.tv_sec + 1e-9 * time.tv_nsec


cdef class Job:
    """The scope of work that has one bar, on one thread. One inside another has that of the outer.

    Its thread holds the lock on Sage.
    """

    def __init__(self, str label="working"):
        self.label = label

    cdef int begin(self) except -1:
        self.is_outermost = PyThread_tss_get(running_job) == NULL
        if not self.is_outermost:
            return show_if_due()
        self.start = self.shown = now()
        self.share = -1
        PyThread_tss_set(running_job, <void*> self)
        return 0

    cdef int end(self) except -1:
        if self.is_outermost:
            PyThread_tss_set(running_job, NULL)
            if self.display is not None:
                self.display.close()
        return 0

    cdef int show(self, const char* label, double fraction) except -1:
        self.shown = now()
        if self.check is not None:
            self.check()
        if make_display is None:
            return 0
        if self.display is None:
            self.display = make_display(self.shown - self.start)
        if label == NULL or self.share >= 0:
            self.display.update(self.label, max(self.share, 0))
        else:
            self.display.update(label.decode("utf-8"), fraction)
        return 0

    def __enter__(self):
        self.begin()
        try:
            self.changed_lock = sage_lock.acquire()
        except BaseException:
            self.end()
            raise
        return self

    def __exit__(self, kind, error, traceback):
        if self.changed_lock:
            sage_lock.release()
        self.end()
        return False

    def confine(self, size_t memory_limit, check):
        self.memory_limit, self.check = memory_limit, check

    def report(self, double share):
        self.share = share
        show_if_due()


cdef int show_if_due() except -1:
    cdef void* job = PyThread_tss_get(running_job)
    if job != NULL and now() - (<Job> job).shown >= SHOWING_INTERVAL:
        (<Job> job).show(NULL, 0)
    return 0


cdef void hide_bar() noexcept:
    """For a forked child, which must not draw its parent's bar."""
    global make_display
    make_display = None


cdef int check_signals() except -1:
    """For long loops that hold the GIL: run signal handlers, and show the bar."""
    run_handlers()
    return show_if_due()


cdef int poll(void* job, const char* label, double fraction) except -1 with gil:
    """Run signal handlers and show progress. An exception stays pending while the backend unwinds."""
    run_handlers()
    return (<Job> job).show(label, fraction)


cdef class Call(Job):
    """The scope of one call into the backend, or of a wait. Other threads may use Sage meanwhile."""

    def __init__(self):
        self.label = "working"

    def __enter__(self):
        cdef Settings chosen = settings
        cdef size_t limit
        self.begin()
        if sig_on_depth != NULL and sig_on_depth[0] > 0 and PyThread_get_thread_ident() == main_thread:
            self.suspended, sig_on_depth[0] = sig_on_depth[0], 0
        job = PyThread_tss_get(running_job)
        if (<Job> job).check is not None:
            chosen.threads, limit = 1, (<Job> job).memory_limit
            if limit != 0 and (chosen.memory_limit == 0 or limit < chosen.memory_limit):
                chosen.memory_limit = limit
                chosen.memory_limit_name = "all that the worker's memory limit leaves"
        try:
            self.task = new Task(chosen, poll_through(poll, job))
        except BaseException:
            self.resume()
            self.end()
            raise
        self.changed_lock = sage_lock.release()
        return self

    def __exit__(self, kind, error, traceback):
        cdef Task* task = <Task*> self.task
        self.task = NULL
        del task
        self.resume()
        self.end()
        if self.changed_lock:
            sage_lock.acquire()
        return False

    cdef void resume(self) noexcept:
        if self.suspended != 0:
            sig_on_depth[0], self.suspended = self.suspended, 0


def active_kernel():
    with Call():
        return KERNELS[<int> c_active_kernel()]


def thread_count():
    with Call():
        return c_thread_count()


def affordable_workers(unsigned wanted):
    with Call():
        return c_affordable_workers(wanted)


def require_room_for_thread():
    c_require_room_for_thread()


def require_memory(size, str work):
    cdef double estimate = min(size, 1e300)
    with Call():
        c_require_memory(estimate, work.encode("utf-8"))
