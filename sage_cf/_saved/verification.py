"""Proves again the terms that an expansion gives."""

from __future__ import annotations

from sage_cf._constant.kinds import checked_real
from sage_cf._core import task
from sage_cf._core.runs import Claim, has_room_to_verify, verify_expansion
from sage_cf._expansion.terms import Period, TermStore
from sage_cf._saved import frames
from sage_cf._saved.proving import WrongTerm, prove
from sage_cf._support.progress import job


def _periodic_claim(cycle: Period, stop: int) -> Claim:
    task.require_memory(2 * stop, "verifying this many terms")
    claim = Claim()
    for start in range(0, stop, frames.BLOCK_TERMS):
        claim.extend(cycle.terms(start, min(start + frames.BLOCK_TERMS, stop)))
    return claim


@job("verifying")
def verify(store: TermStore, stop: int | None) -> None:
    """Prove the first ``stop`` terms again; by default, those that are known. Raises ``WrongTerm``."""
    name = "this expansion"
    engine = store.engine
    if stop is None:
        cycle = store.shortcut(0)
        stop = max(engine.extend(0), 0 if cycle is None else cycle.engine.extend(0))
    # A new number has none of the enclosures from which the terms came, so the kernel in force does all.
    real = checked_real(store.real.definition.nodes)
    cycle = store.shortcut(stop)
    if cycle is not None:  # then the terms that a user sees come from the period
        prove(_periodic_claim(cycle, stop), real, name)
        return
    if engine.extend(0) < stop and not engine.is_complete() and not has_room_to_verify(stop):
        prefix, count = store.stream().verify(real.handle, stop)  # the expansion does not keep them
        is_said_to_end = count < stop
    else:
        count = min(stop, engine.extend(stop))
        prefix = verify_expansion(real.handle, engine, count)
        is_said_to_end = engine.is_complete() and engine.extend(0) == count
    if prefix.count < count or (is_said_to_end and not prefix.ended):
        raise WrongTerm.at(prefix.count, name, prefix.ended)
