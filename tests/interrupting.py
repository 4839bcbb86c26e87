"""Interrupts work as a user does. It sets no handler, since Python could not put Sage's own back."""

import contextlib
import gc
import os
import signal
import threading
import time

import pytest

from sage_cf._support.sage import namespace as sage

#: Seconds that an interrupt may take. This thread's own time does not grow on a busy machine, so its bound is
#: tight. But it stands still while the thread waits, so the wall time has a bound too.
THREAD_SECONDS, WALL_SECONDS = 1, 3

#: These are kept, as freeing a thread runs a callback in which Python would drop an interrupt.
TIMERS = []


@contextlib.contextmanager
def stopped_after(delay, by_alarm=True):
    """Expect an alarm, or else Ctrl-C, to stop the block promptly. The block must not end by itself."""
    # While the last interrupt is garbage, Sage 9.5 collects it as soon as an integer is freed. A new
    # one could then land in a callback of the collector, where Python drops exceptions.
    gc.collect()
    timer = threading.Timer(delay, os.kill, (os.getpid(), signal.SIGINT))
    TIMERS.append(timer)
    thread_start, wall_start = time.thread_time(), time.monotonic()
    with pytest.raises(KeyboardInterrupt):
        try:
            sage.alarm(delay) if by_alarm else timer.start()
            yield
        finally:
            sage.cancel_alarm()
            timer.cancel()
    assert time.thread_time() - thread_start < delay + THREAD_SECONDS, "it worked on after the interrupt"
    assert time.monotonic() - wall_start < delay + WALL_SECONDS, "it waited on after the interrupt"


def interrupt(work, delay, by_alarm=True):
    """Repeat ``work()`` until it is stopped, so that it does not matter how quick it is."""

    # In Python 3.13, an interrupt at the jump of a loop can miss a `with` in the same function.
    def repeat():
        deadline = time.monotonic() + delay + WALL_SECONDS
        while time.monotonic() < deadline:
            work()

    with stopped_after(delay, by_alarm):
        repeat()
