"""The settings of the package. No result depends on them."""

from __future__ import annotations

import enum
import numbers
import re

from sage_cf._core import task
from sage_cf._support.aliases import Unchecked
from sage_cf._support.counts import read_integer
from sage_cf._support.progress import ProgressDisplay

__all__ = ["options"]

_SIZE = re.compile(r"\s*(\d{1,20}(?:\.\d{1,20})?)\s*(?:([kmgt])(i?))?b?\s*", re.IGNORECASE)
_LARGEST_SIZE = 2**63


class _Keep(enum.Enum):
    UNCHANGED = enum.auto()

    def __repr__(self) -> str:
        return "unchanged"


def _read_threads(value: Unchecked) -> int | None:
    if value is None:
        return None
    if isinstance(value, bool):
        raise TypeError("threads must be an integer or None, not bool")
    threads = read_integer(value, "threads")
    if not 1 <= threads <= task.MAX_THREADS:
        raise ValueError(f"threads must be from 1 to {task.MAX_THREADS}, or None for all cores")
    return threads


def _read_progress(value: Unchecked) -> bool:
    if value not in (True, False, None):
        raise TypeError("progress must be True or False")
    return value is None or bool(value)


def _read_memory_limit(value: Unchecked) -> int | None:
    if value is None:
        return None
    if isinstance(value, str):
        match = _SIZE.fullmatch(value)
        if match is None:
            raise ValueError(f"cannot read the memory_limit {value!r}; write it like '500 MB' or '4 GiB'")
        amount, prefix, binary = match.groups()
        value = float(amount) * (1024 if binary else 1000) ** " kmgt".index((prefix or " ").lower())
    if isinstance(value, bool) or not isinstance(value, (numbers.Real, float)):
        raise TypeError(f"memory_limit must be a number of bytes, text or None, not {type(value).__name__}")
    size: Unchecked = value
    if not size >= 1:
        raise ValueError("memory_limit must be positive, or None for what the machine allows")
    return int(min(size, _LARGEST_SIZE))


def _read_kernel(value: Unchecked) -> str | None:
    if value is None or value == "auto":
        return None
    if value not in task.KERNELS:
        raise ValueError(f"unknown kernel {value!r}; choose 'auto' or one of {task.KERNELS}")
    return value


_READERS = {
    "threads": _read_threads,
    "progress": _read_progress,
    "memory_limit": _read_memory_limit,
    "kernel": _read_kernel,
}

_current: dict[str, Unchecked] = {"threads": None, "progress": True, "memory_limit": None, "kernel": None}


def _apply(changes: dict[str, Unchecked]) -> None:
    _current.update(changes)
    task.configure(
        _current["threads"] or 0,
        _current["kernel"] or task.KERNELS[-1],
        _current["memory_limit"] or 0,
        ProgressDisplay if _current["progress"] else None,
    )


class options:
    r"""
    Change the settings of this process: from now on, or for a ``with`` block.

    A setting that is not named stays as it is, and ``None`` restores the default. The result has the
    four settings as attributes, so ``options()`` shows them.

    INPUT:

    - ``threads`` -- (default: all cores that the process may use) the number of threads
    - ``progress`` -- (default: ``True``) whether work that takes over a second shows a progress bar; the bar
      appears only in a terminal or a notebook
    - ``memory_limit`` -- (default: what the machine allows) bytes, or text such as ``'4 GB'``; a long
      computation uses slower methods to stay within the limit, and raises a ``MemoryError`` if it cannot
    - ``kernel`` -- (default: the widest that the processor has) the widest vector instructions to use:
      ``'portable'``, which turns vector code off, ``'neon'``, ``'avx2'`` or ``'avx512'``

    EXAMPLES::

        sage: from sage_cf import continued_fraction, options
        sage: with options(threads=1, kernel='portable'):
        ....:     options().threads, continued_fraction(2^(1/3))[571]
        (1, 7451)
        sage: with options(memory_limit='100 MB'):
        ....:     continued_fraction(2^(1/3)).terms(10^8)
        Traceback (most recent call last):
        ...
        MemoryError: ...
    """

    threads: int | None
    progress: bool
    memory_limit: int | None
    kernel: str | None

    def __init__(
        self,
        threads: int | None | _Keep = _Keep.UNCHANGED,
        progress: bool | None | _Keep = _Keep.UNCHANGED,
        memory_limit: float | str | None | _Keep = _Keep.UNCHANGED,
        kernel: str | None | _Keep = _Keep.UNCHANGED,
    ) -> None:
        given = zip(_READERS.items(), (threads, progress, memory_limit, kernel))
        self._changes = {name: read(value) for (name, read), value in given if value is not _Keep.UNCHANGED}
        self._previous = {name: _current[name] for name in self._changes}
        _apply(self._changes)
        vars(self).update(_current)

    def __enter__(self) -> options:
        _apply(self._changes)
        return self

    def __exit__(self, *exception: object) -> None:
        _apply(self._previous)

    def __repr__(self) -> str:
        return f"options({', '.join(f'{name}={getattr(self, name)!r}' for name in _READERS)})"


_apply({})
