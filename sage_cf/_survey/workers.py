"""What runs the batches of a survey, and its usual kind: threads of this process.

Only the calling thread ever touches Sage, which is not safe for threads. A worker spends a whole batch in
one call of the backend without the interpreter's lock, while the caller reads the next numbers. Compared
with processes this starts at once, forks no Sage session, and leaves nothing behind after Ctrl-C.
"""

from __future__ import annotations

import queue
import signal
import threading
from collections.abc import Callable

from sage_cf._core import task
from sage_cf._core.expansion import expand
from sage_cf._core.runs import BYTES_PER_TERM, Run, Surveyor
from sage_cf._number.real import Real
from sage_cf._survey.rows import Outcome, message_of


class Workers:
    """Takes batches of numbers, each with a ticket, and gives their outcomes in any order."""

    #: The terms in a batch. More hides the cost of handing it over; fewer shares the work more evenly.
    batch_terms: int
    #: The batches that may be unfinished while the caller goes on reading.
    backlog: int

    def submit(self, ticket: int, reals: list[Real]) -> None:
        raise NotImplementedError

    def take(self, patience: float) -> tuple[int, list[Outcome]] | None:
        """Return a ticket with its outcomes, or None after so many seconds."""
        raise NotImplementedError

    def close(self) -> None:
        """Give up the unfinished batches."""
        raise NotImplementedError


def summarize_here(real: Real, stop: int) -> Outcome:
    """Return the figures of one number, on the calling thread. A constant needs that, as Sage encloses it."""
    return Run(real.handle, expand(real.handle), False).tally(stop).summary()


def outcome_of(work: Callable[[], Outcome]) -> Outcome:
    """Return the result, or the message of an error that concerns this number alone."""
    try:
        return work()
    except (ValueError, ArithmeticError, MemoryError) as error:
        return message_of(error)


def _fitting_threads(wanted: int, stop: int) -> int:
    for threads in range(task.affordable_workers(wanted), 1, -1):
        try:
            task.require_memory(threads * stop * BYTES_PER_TERM, "a survey")
        except MemoryError:
            continue
        return threads
    return 1


class Threads(Workers):
    """The cores of this machine, as far as ``options`` and the memory allow."""

    batch_terms = 200_000

    def __init__(self, numbers: int, stop: int) -> None:
        self._finished: queue.SimpleQueue[tuple[int, list[Outcome] | Exception]] = queue.SimpleQueue()
        self._stop = stop
        self._size = _fitting_threads(min(task.thread_count(), numbers), stop)
        self.backlog = 0 if self._size == 1 else 3 * self._size
        self._surveyor = Surveyor()
        self._waiting: queue.SimpleQueue[tuple[int, list[Real]] | None] = queue.SimpleQueue()
        self._threads: list[threading.Thread] = []

    def submit(self, ticket: int, reals: list[Real]) -> None:
        if self._size == 1 and self._stop <= self.batch_terms:
            # Waking another thread would gain nothing, and the progress bar can wait for so short a batch.
            self._finished.put((ticket, self._summarize(reals)))
            return
        self._waiting.put((ticket, reals))
        if len(self._threads) < self._size:
            task.require_room_for_thread()
            thread = threading.Thread(target=self._serve, name="sage_cf survey", daemon=True)
            thread.start()
            self._threads.append(thread)

    def _summarize(self, reals: list[Real]) -> list[Outcome]:
        return self._surveyor.summarize([real.handle for real in reals], self._stop, self._size > 1)

    def _serve(self) -> None:
        signal.pthread_sigmask(
            signal.SIG_BLOCK, {signal.SIGINT, signal.SIGALRM, signal.SIGHUP, signal.SIGTERM}
        )
        for ticket, reals in iter(self._waiting.get, None):
            try:
                result: list[Outcome] | Exception = self._summarize(reals)
            except Exception as error:
                result = error
            self._finished.put((ticket, result))

    def take(self, patience: float) -> tuple[int, list[Outcome]] | None:
        try:
            ticket, result = self._finished.get(timeout=patience)
        except queue.Empty:
            return None
        if isinstance(result, Exception):
            raise result
        return ticket, result

    def close(self) -> None:
        self._surveyor.cancel()
        for _ in range(self._size):
            self._waiting.put(None)
        for thread in self._threads:
            thread.join()
