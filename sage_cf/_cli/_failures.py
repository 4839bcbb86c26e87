"""Turns any exception into one line on standard error, and an exit status.

The package refuses input by a ValueError, a ZeroDivisionError or a MemoryError, and the system by an OSError
or an ImportError. Their messages name the cause. Every argument of a command is text or a checked integer, so
any other class, even TypeError, is a fault of the program.
"""

from __future__ import annotations

import _thread
import errno
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from sage_cf._cli._output import tell

#: The status of every error. It is not 1, by which ``verify`` and ``papers`` say that a value is wrong.
_ERROR = 2
_INTERRUPTED = 128 + signal.SIGINT

#: How the backend begins the message of an exception that it did not expect (``_core/errors.hpp``).
_FROM_BACKEND = "internal error in sage_cf: "


def _is_interrupt(error: BaseException | None) -> bool:
    """Ctrl-C during an import may come out as another exception, which has it as a cause."""
    seen = set()
    while error is not None and id(error) not in seen:
        if isinstance(error, KeyboardInterrupt):
            return True
        seen.add(id(error))
        error = error.__cause__ or error.__context__
    return False


def _message(error: BaseException) -> str:
    try:
        return " ".join(str(error).splitlines())
    except Exception:  # such as an integer with more digits than Python prints
        return ""


def _describe(error: BaseException) -> str:
    message, name = _message(error), type(error).__name__
    match error:
        case OSError(errno=errno.EBADF, filename=None):
            return "standard output is closed"
        case OSError(strerror=str(cause), filename=path) if cause:
            return cause if path is None else f"{path}: {cause}"
        case MemoryError():
            return message or "out of memory"
        case ValueError() if "set_int_max_str_digits" in message:
            return "an integer has more digits than Python prints; PYTHONINTMAXSTRDIGITS=0 lifts that limit"
        case ImportError(name=str(module)) if module != "sage":
            return f"the installation is incomplete or damaged: {message}"
        case SystemExit():  # Sage raises this when the terminal hangs up
            return "stopped by a signal before the work was done"
        case ValueError() | ZeroDivisionError() | OSError() | ImportError() if message:
            return message
        case _ if name == "PariError":  # to import the class would start PARI
            return f"PARI could not do its part: {message}"
        case _:
            return f"internal error ({name}): {message.removeprefix(_FROM_BACKEND) or 'no message'}"


def report(error: BaseException) -> int:
    """Tell the user what ended the command, and return the exit status."""
    if _is_interrupt(error):
        tell("interrupted")
        return _INTERRUPTED
    tell(f"error: {_describe(error)}")
    return _ERROR


def _on_dropped(dropped: sys.UnraisableHookArgs) -> None:
    if _is_interrupt(dropped.exc_value):
        # A signal from this thread would be handled inside this function, and dropped again.
        _thread.start_new_thread(os.kill, (os.getpid(), signal.SIGINT))
    elif dropped.exc_value is not None:
        tell(f"warning: {_describe(dropped.exc_value)}")


@contextmanager
def watching_finalizers() -> Iterator[None]:
    """Repeat a Ctrl-C that lands in a finalizer, and make any other exception there a warning.

    Python would print a traceback and go on. Each import runs a finalizer, so this matters while Sage starts.
    """
    previous, sys.unraisablehook = sys.unraisablehook, _on_dropped
    try:
        yield
    finally:
        sys.unraisablehook = previous
