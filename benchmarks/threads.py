"""One setting of threads for every system that has the option."""

from __future__ import annotations

from typing import Any

from sage_cf import options
from sage_cf._core.task import thread_count
from sage_cf._support.sage import namespace as sage

CORES = thread_count()
#: What a table says above itself, if it has both times.
NOTE = f"A cell a / b has the times on one thread and on {CORES}. The ratio is that on one thread."


def use(count: int, flint: Any = None) -> None:
    """Set the threads of sage_cf, PARI and FLINT. FLINT's do not survive a fork, so set them in the child."""
    options(threads=count)
    sage.pari.default("nbthreads", count)
    if flint is not None and flint.flint_get_num_threads() != count:
        flint.flint_set_num_threads(count)
