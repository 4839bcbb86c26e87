from collections.abc import Callable
from typing import Protocol

KERNELS: tuple[str, ...]
MAX_THREADS: int

class _Display(Protocol):
    """Made from the seconds that a job has lasted, once they are 0.02 or more, and closed when it ends."""

    def update(self, label: str, fraction: float) -> None: ...
    def close(self) -> None: ...

class Job:
    """The scope of work that has one bar, on one thread. One inside another has that of the outer.

    Its thread holds the lock on Sage.
    """

    def __init__(self, label: str = "working") -> None: ...
    def __enter__(self) -> Job: ...
    def __exit__(self, *exception: object) -> None: ...
    def confine(self, memory_limit: int, check: Callable[[], None]) -> None:
        """Keep an outermost job to one thread and to a limit, if that is not 0. ``check`` may raise."""

    def report(self, share: float) -> None:
        """Show this finished share from now on, in place of the progress of the backend's calls."""

class Call(Job):
    """The scope of one call into the backend, or of a wait. Other threads may use Sage meanwhile."""

    def __init__(self) -> None: ...

def suspend_sig_on(capsule: object, thread: int) -> None:
    """Let each call of the backend on that thread suspend a ``sig_on`` of its caller.

    Sage may ask about its numbers inside one, and Ctrl-C would then jump out of the backend, past its
    destructors and without the GIL. ``capsule`` holds the state of cysignals, which starts with the depth.
    """

def in_place_of(interrupt: KeyboardInterrupt) -> KeyboardInterrupt:
    """Return a copy that has taken over the traceback. To raise that keeps Sage 9.5 from freezing.

    That Sage holds on to the original. When it lets go, it runs the garbage collector once for every
    Sage integer that the frames of the traceback kept alive.
    """

def configure(
    threads: int, kernel: str, memory_limit: int, display_factory: Callable[[float], _Display] | None
) -> None:
    """Set the process-wide settings. Zero threads or a zero limit leaves the choice to the backend."""

def active_kernel() -> str: ...
def thread_count() -> int: ...
def affordable_workers(wanted: int) -> int: ...
def require_room_for_thread() -> None: ...
def require_memory(size: float, work: str) -> None:
    """Raise MemoryError, naming the work and the estimate, unless ``size`` more bytes are available."""
