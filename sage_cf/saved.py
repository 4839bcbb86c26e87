"""Saved runs: terms that stream to a file, come back from it or from a pickle, and are proved again.

No term is believed because it was stored. Checksums say where a file is damaged; then every term is proved
against the number before it is used or built on.
"""

from __future__ import annotations

import io
import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from sage_cf._appending import Appender, appending, open_regular
from sage_cf._core import task
from sage_cf._core.runs import Claim, Prefix, verify_expansion
from sage_cf._format import frames
from sage_cf._number import Real, from_definition
from sage_cf._proving import WrongTerm, check_number, number_of, prove
from sage_cf._runs import BYTES_PER_TERM, read_stop, run_of

if TYPE_CHECKING:
    from sage_cf._expansion.terms import Period
    from sage_cf.expansion import AlgebraicContinuedFraction

__all__ = ["load_expansion"]


def _expansion_of(reader: frames.Reader) -> AlgebraicContinuedFraction:
    from sage_cf.expansion import AlgebraicContinuedFraction

    real = number_of(reader)
    claim = reader.read_terms()
    engine = claim.into_expansion(real.handle, prove(claim, real, reader.name))
    return AlgebraicContinuedFraction._make(real, engine)


def load_expansion(path: str | os.PathLike[str]) -> AlgebraicContinuedFraction:
    r"""
    Return the expansion that was saved in a file. It knows the saved terms, and can go on from them.

    The terms are proved again as they are loaded, and nothing in the file is run. A file whose writer was
    stopped, or is still at work, gives its whole blocks. A damaged one is a ``ValueError`` that says where.

    INPUT:

    - ``path`` -- a file written by :meth:`~sage_cf.AlgebraicContinuedFraction.save`

    EXAMPLES::

        sage: import os, tempfile
        sage: with tempfile.TemporaryDirectory() as folder:
        ....:     path = os.path.join(folder, 'cube-root.cf')
        ....:     continued_fraction(2^(1/3)).save(path, 1000)
        ....:     cf = load_expansion(path)
        sage: cf[571], cf[1990], cf.minimal_polynomial()
        (7451, 12737, x^3 - 2)
    """
    with open_regular(path) as stream:
        return _expansion_of(frames.Reader(stream, os.fspath(path)))


def _write_blocks(
    expansion: AlgebraicContinuedFraction, done: Prefix | None, stop: int, write: Callable[[bytes], None]
) -> None:
    run_of(expansion).pack(done, stop, frames.BLOCK_TERMS, lambda *block: write(frames.frame(*block)))


def _resume(file: Appender, real: Real) -> Prefix:
    """Prove the terms that a file holds, and put its end after them."""
    reader = frames.Reader(file.stream, file.name)
    check_number(reader, real)
    prefix = prove(reader.read_terms(), real, file.name)
    file.end = reader.end
    return prefix


def save(expansion: AlgebraicContinuedFraction, path: str | os.PathLike[str], stop: Any) -> None:
    """Make the file hold at least ``stop`` terms, or all."""
    stop = read_stop(stop)
    opening = frames.opening(expansion._real.definition)
    is_new = not os.path.lexists(os.path.expanduser(path))
    with appending(path) as file:
        done = None
        if file.is_unbegun(opening):
            file.append(opening)
        else:
            done = _resume(file, expansion._real)
        try:
            _write_blocks(expansion, done, stop, file.append)
        except MemoryError:
            if is_new and file.end == len(opening):  # a request that is refused leaves nothing behind
                os.unlink(os.path.expanduser(path))
            raise


def _periodic_claim(cycle: Period, stop: int) -> Claim:
    task.require_memory(BYTES_PER_TERM * stop, "verifying this many terms")
    claim = Claim()
    for start in range(0, stop, frames.BLOCK_TERMS):
        claim.extend(cycle.terms(start, min(start + frames.BLOCK_TERMS, stop)))
    return claim


def verify(expansion: AlgebraicContinuedFraction, stop: Any = None) -> bool:
    """Prove the first ``stop`` terms again; by default, those that are known."""
    name = "this expansion"
    engine = expansion._engine
    if stop is None:
        cycle = expansion._store.shortcut(0)
        stop = max(engine.extend(0), 0 if cycle is None else cycle.engine.extend(0))
    stop = read_stop(stop)
    # A new number has none of the enclosures from which the terms came, so the kernel in force does all.
    real = from_definition(expansion._real.definition)
    cycle = expansion._store.shortcut(stop)
    if cycle is not None:  # then the terms that a user sees come from the period
        prove(_periodic_claim(cycle, stop), real, name)
        return True
    count = min(stop, engine.extend(stop))
    prefix = verify_expansion(real.handle, engine, count)
    is_said_to_end = engine.is_complete() and engine.extend(0) == count
    if prefix.count < count or (is_said_to_end and not prefix.ended):
        raise WrongTerm.at(prefix.count, name, prefix.ended)
    return True


def reduce_expansion(expansion: AlgebraicContinuedFraction) -> tuple[Any, tuple[bytes]]:
    """Return the pickle of an expansion: the bytes of a file with the terms that it knows."""
    parts = [frames.opening(expansion._real.definition)]
    _write_blocks(expansion, None, expansion._engine.extend(0), parts.append)
    return _unpickle, (b"".join(parts),)


def _unpickle(data: bytes) -> AlgebraicContinuedFraction:
    """Every pickle calls this function by its module and name, which may therefore never change."""
    return _expansion_of(frames.Reader(io.BytesIO(data), "the pickle"))
