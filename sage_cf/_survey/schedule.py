"""Reads the numbers of a survey, hands them to workers in batches, and gathers the outcomes."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from functools import partial

from sage_cf._core.task import Call
from sage_cf._input.family import Family
from sage_cf._number.real import Real
from sage_cf._support.aliases import EmbeddingLike, NumberLike
from sage_cf._survey.entries import entries_of
from sage_cf._survey.journal import Journal
from sage_cf._survey.rows import Outcome, Row
from sage_cf._survey.workers import Workers, outcome_of, summarize_here

#: Numbers in a batch, however short their expansions. It bounds the work that an interruption loses.
_LARGEST_BATCH = 64
#: A short list is cut into at least this many batches, so that all workers have some.
_FEWEST_BATCHES = 64
#: Seconds between two updates of the progress bar while nothing finishes.
_PATIENCE = 0.1

#: A row's place in the result, and its key in the journal.
_Place = tuple[int, str]


class Schedule:
    """One survey in progress. ``show`` is told the finished share from time to time."""

    def __init__(
        self,
        family: Family,
        workers: Workers,
        journal: Journal | None,
        show: Callable[[float], None],
    ) -> None:
        self._items = family.members
        self._labels = family.labels or [None] * len(self._items)
        self._workers = workers
        self._journal = journal
        self._show = show
        #: The item, the index of the root and the label, for each row so far.
        self._rows: list[tuple[NumberLike, int | None, Hashable]] = []
        self._outcomes: dict[int, Outcome] = {}
        self._pending: dict[int, list[_Place]] = {}
        #: The rows to compute, counting one for each item that has not been read.
        self._total = len(self._items)
        self._done = 0

    def run(self, stop: int, embedding: EmbeddingLike) -> list[Row]:
        """Return the rows of each item, in order."""
        size = min(self._workers.batch_terms // max(stop, 1), len(self._items) // _FEWEST_BATCHES)
        for ticket, batch in enumerate(self._batches(min(max(size, 1), _LARGEST_BATCH), embedding)):
            self._pending[ticket] = [place for place, _ in batch]
            if batch[0][1].is_algebraic:
                self._workers.submit(ticket, [real for _, real in batch])
            else:
                self._settle(ticket, [outcome_of(partial(summarize_here, batch[0][1], stop))])
            self._gather(self._workers.backlog)
        self._gather(0)
        return [
            Row(item, self._outcomes[index], root, label)
            for index, (item, root, label) in enumerate(self._rows)
        ]

    def _batches(self, size: int, embedding: EmbeddingLike) -> Iterator[list[tuple[_Place, Real]]]:
        """Yield the numbers that are still to do. Those that are bad or finished get their outcome here.

        A constant is a batch of its own.
        """
        batch = []
        for item, label in zip(self._items, self._labels):
            self._total -= 1
            for root, number in entries_of(item, embedding):
                index, key = len(self._rows), ""
                self._rows.append((item, root, label))
                if isinstance(number, str):
                    self._outcomes[index] = number
                    continue
                if self._journal is not None:
                    key = self._journal.key(number)
                    if (figures := self._journal.find(key, item, number)) is not None:
                        self._outcomes[index] = figures
                        continue
                self._total += 1
                if not number.is_algebraic:
                    yield [((index, key), number)]
                    continue
                batch.append(((index, key), number))
                if len(batch) == size:
                    yield batch
                    batch = []
        if batch:
            yield batch

    def _gather(self, backlog: int) -> None:
        """Take the finished batches, and wait for more until at most ``backlog`` are left."""
        while True:
            must_wait = len(self._pending) > backlog
            with Call():
                finished = self._workers.take(_PATIENCE if must_wait else 0)
            if finished is not None:
                self._settle(*finished)
            elif not must_wait:
                return
            self._show(self._done / self._total)

    def _settle(self, ticket: int, outcomes: list[Outcome]) -> None:
        places = self._pending.pop(ticket)
        rows = list(zip(places, outcomes))
        self._outcomes.update((index, outcome) for (index, _), outcome in rows)
        self._done += len(rows)
        if self._journal is not None:
            # An error is not kept: it is found again at once, or it was a lack of memory that may pass.
            self._journal.keep(
                (self._rows[i][0], key, row) for (i, key), row in rows if not isinstance(row, str)
            )
