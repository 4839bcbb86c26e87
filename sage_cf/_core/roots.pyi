from collections.abc import Callable, Iterable
from typing import TypeVar

from sage_cf._core.expansion import Expansion
from sage_cf._core.number import Number

_T = TypeVar("_T")
_Pair = tuple[int, int]

class Isolation:
    """The distinct real roots of a nonzero integer polynomial, at places 0, 1, ... in increasing order."""

    def __init__(
        self, coefficients: Iterable[int], low: _Pair | None = None, high: _Pair | None = None
    ) -> None:
        """Find the roots from ``low`` to ``high``, and perhaps some beside them. None is infinite."""

    def polynomial(self) -> tuple[int, ...]:
        """Return a polynomial with the same roots, of which those found are simple. It costs no gcd."""

    def square_free(self) -> tuple[int, ...]: ...
    def multiplicities(self) -> list[int]: ...
    def interval(self, place: int) -> tuple[_Pair, _Pair]:
        """Return the root twice, or an open interval that holds it and whose ends are not roots."""

    def intervals(self, places: Iterable[int], convert: Callable[[_Pair], _T]) -> list[tuple[_T, _T]]:
        """Return the same for many roots, with each end converted."""

    def places_between(self, low: _Pair, high: _Pair) -> range:
        """Return the places of the roots in a closed interval."""

    def place_near(self, centre: _Pair, error: _Pair) -> int | None:
        """Return the place of the root that an approximation singles out among all complex roots."""

    def places_with_repeats(self) -> list[int]:
        """Return each place as often as its root is repeated, as other systems count roots."""

    def number(self, place: int) -> Number: ...

def find_candidates(
    coefficients: Iterable[Number], precision: int
) -> list[tuple[tuple[_Pair, _Pair], int, tuple[int, int, int, int]]] | None:
    """Return the interval, order and disc of each candidate (``cpp/real/enclosed_roots.hpp``), or None."""

def expand_together(
    numbers: Iterable[Number], ends: Iterable[tuple[_Pair, _Pair]], count: int
) -> list[Expansion]:
    """Expand increasing roots, which lie in these isolating intervals, to ``count`` terms."""
