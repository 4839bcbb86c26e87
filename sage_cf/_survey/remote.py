"""What a worker of Dask does for a survey. It keeps within its memory, and stops if it is cancelled."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from sage_cf._core.definition import Definition
from sage_cf._core.runs import BYTES_PER_TERM
from sage_cf._core.task import Job
from sage_cf._number.real import built
from sage_cf._saved.definitions import decode_definition
from sage_cf._support.aliases import DaskWorker
from sage_cf._survey.rows import Outcome
from sage_cf._survey.workers import outcome_of, summarize_here

#: The share of a worker's limit that its process may fill. Dask pauses it at 0.8, and kills it at 0.95.
_USABLE_SHARE = 0.8

#: Seconds between two looks at a task that waits for memory.
_PATIENCE = 0.1

_UNLIMITED = 1 << 62


class _Turns:
    """Lets only as many threads of a worker compute at once as its memory holds, each in its turn."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._waiting: list[object] = []
        self._claims: list[int] = []
        self._room = 0

    @contextmanager
    def claim(self, size: int, worker: DaskWorker, check: Callable[[], None]) -> Iterator[None]:
        with self._changed:
            self._waiting.append(place := object())
            try:
                while self._waiting[0] is not place or (
                    self._claims and sum(self._claims) + size > self._room
                ):
                    self._changed.wait(_PATIENCE)
                    check()
            finally:
                self._waiting.remove(place)
                self._changed.notify_all()
            if not self._claims:
                self._room = _room_of(worker)
            self._claims.append(size)
        try:
            yield
        finally:
            with self._changed:
                self._claims.remove(size)
                self._changed.notify_all()


_TURNS = _Turns()


def _room_of(worker: DaskWorker) -> int:
    """Return the bytes by which a worker may still grow."""
    limit = worker.memory_manager.memory_limit
    return max(int(_USABLE_SHARE * limit) - worker.monitor.get_process_memory(), 1) if limit else _UNLIMITED


def _summarize(definition: bytes, stop: int, worker: DaskWorker, check: Callable[[], None]) -> Outcome:
    def confine() -> None:
        check()
        job.confine(0 if (room := _room_of(worker)) == _UNLIMITED else room, check)

    with Job() as job:
        confine()
        real = built(Definition(decode_definition(definition)), False)
        confine()
        return summarize_here(real, stop)


def summarize_definitions(definitions: list[bytes], stop: int) -> list[Outcome]:
    """The task of a Dask worker."""
    from distributed import Reschedule, get_worker

    worker = get_worker()
    key = worker.get_current_task()

    def check() -> None:
        if getattr(worker.state.tasks.get(key), "state", "cancelled") == "cancelled":
            raise Reschedule  # which runs it again only if it is wanted after all

    def summarize(definition: bytes) -> Outcome:
        try:
            with _TURNS.claim(stop * BYTES_PER_TERM, worker, check):
                return _summarize(definition, stop, worker, check)
        except MemoryError:
            if worker.state.nthreads == 1:
                raise
        with _TURNS.claim(_UNLIMITED, worker, check):  # another thread may have taken the memory
            return _summarize(definition, stop, worker, check)

    return [outcome_of(partial(summarize, definition)) for definition in definitions]
