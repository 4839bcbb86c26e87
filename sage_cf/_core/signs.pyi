from collections.abc import Callable, Iterable
from typing import Generic, SupportsFloat, TypeVar

from sage_cf._core.number import Number

_T = TypeVar("_T")

class Embedding:
    """A real root of a polynomial, with its powers kept for taking signs.

    The rough methods take an element's rational coefficients, whose ``float`` must be a neighbouring double.
    They answer only what a proved bound on the error shows.
    """

    def __init__(self, modulus: Iterable[int], generator: Number) -> None: ...
    def rough_sign(self, coefficients: list[SupportsFloat]) -> int:
        """Return the sign, or else 0."""

    def rough_comparison(self, first: list[SupportsFloat], second: list[SupportsFloat]) -> int:
        """Return the sign of the difference, or else 0."""

    def rough_rounding(self, coefficients: list[SupportsFloat], direction: int) -> int | None:
        """Return the floor for direction -1, and the ceiling for 1; or else None."""

    def sign(self, numerators: Iterable[int]) -> int: ...
    def round_towards(self, denominator: int, numerators: Iterable[int], direction: int) -> int: ...

def rough_signs(
    embeddings: list[Embedding], coefficients: list[SupportsFloat], values: tuple[_T, _T, _T]
) -> list[_T] | None:
    """Return ``values[sign]`` for each embedding, or None unless doubles show all the signs."""

class OwnOrder(Generic[_T]):
    """The choice of ``values[sign]`` from the elements' own ``sign`` and order, with no call into Python.

    A comparison is left to ``otherwise`` unless both have the same type and parent.
    """

    def __init__(
        self,
        have_same_parent: Callable[..., bool],
        values: tuple[_T, _T, _T],
        otherwise: Callable[..., _T | None],
    ) -> None: ...

class Lookup(Generic[_T]):
    """Calls the function that ``choose`` gave for the first object of a type, or else returns None.

    For an instance of ``by_parent`` the choice is kept by the identity of its parent.
    """

    def __init__(
        self,
        choose: Callable[[object], Callable[..., _T | None] | OwnOrder[_T] | None],
        by_parent: type,
        parent_of: Callable[[object], object],
    ) -> None: ...
    def of_one(self, x: object) -> _T | None: ...
    def of_two(self, x: object, y: object) -> _T | None: ...

class Shortcut(Generic[_T]):
    """Calls ``general``, unless there is one argument and the lookup has an answer for it.

    A method in Python would take longer than Sage needs for the whole question.
    """

    def __init__(self, lookup: Lookup[_T], general: Callable[..., _T]) -> None: ...
    def __call__(self, *arguments: object, **keywords: object) -> _T: ...
