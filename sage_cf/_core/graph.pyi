from collections.abc import Iterable

from sage_cf._core.nodes import Operation, Pair
from sage_cf._core.number import Number

#: The kinds of ``arithmetic``.
SUM: int
DIFFERENCE: int
PRODUCT: int
QUOTIENT: int

class Value:
    """An algebraic number, which keeps what is learnt about it."""

    @property
    def depth(self) -> int:
        """The length of the longest chain of operations below it."""
    @property
    def is_known_real(self) -> bool:
        """Whether it is already known to be real."""
    def take_as_real(self) -> None:
        """The caller must have a proof."""
    def known_rational(self) -> Pair | None: ...
    def enclose(self, precision: int) -> tuple[tuple[Pair, Pair], tuple[Pair, Pair] | None]:
        """Return the ends of the real part, and of the imaginary part unless the number looks real.

        ``precision`` is that of the work. The intervals shrink to the number as it grows.
        """
    def is_zero(self) -> bool: ...
    def is_real(self) -> bool: ...
    def equals(self, pair: Pair) -> bool: ...
    def compare(self, other: Value) -> int:
        """Return the sign of the difference. Both must look real."""
    def shortened(self) -> Number:
        """Return the number as a polynomial in its roots, if that is much shorter and soon found."""
    def number(self) -> Number: ...

def rational(pair: Pair) -> Value: ...
def arithmetic(kind: int, x: Value, y: Value) -> Value: ...
def built(operation: Operation, operands: Iterable[Value] = (), parameters: Iterable[int] = ()) -> Value:
    """Return what a node of a definition means, for these operands."""
