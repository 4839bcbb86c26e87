from collections.abc import Callable, Iterator
from typing import TypeVar

_T = TypeVar("_T")

class RunIterator(Iterator[_T]):
    """Yields the items of ``fetch(position)``, a list of those from a position on, until it is empty."""

    def __init__(self, fetch: Callable[[int], list[_T]]) -> None: ...
    def __next__(self) -> _T: ...
