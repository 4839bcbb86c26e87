from collections.abc import Callable, Iterable, Sequence

from sage_cf._core.nodes import Node, Operation, Pair
from sage_cf._core.number import Number

#: Gives the sign of a real constant, which the backend cannot enclose.
Signs = Callable[[Definition], int]

class Definition:
    """A number as it was given, which is what a pickle or a file keeps, with its node of the graph."""

    def __init__(self, nodes: object) -> None:
        """Take nodes from outside, or raise ValueError. What they mean is checked when they are built."""
    @staticmethod
    def of_node(operation: Operation, parameters: Iterable[int]) -> Definition:
        """Return the definition that is one node. Nothing is checked."""
    @property
    def nodes(self) -> tuple[Node, ...]:
        """The number is the last."""
    @property
    def is_constant(self) -> bool: ...
    def plain_rational(self) -> Pair | None:
        """Return the value if it is written as a rational."""
    def applied(
        self, operation: Operation, parameters: Iterable[int] = (), second: Definition | None = None
    ) -> Definition:
        """Return an operation on this number, or on it and a second one. It takes constant time."""
    def mapped(self, entries: Iterable[int]) -> Definition:
        """Return the image under a homography. Repeated ones merge, so the definition does not grow."""
    def number(self, trust_roots: bool = True, may_be_complex: bool = False) -> Number:
        """Build an algebraic number, once. Raises ``NotReal`` or ZeroDivisionError."""
    def is_real(self, trust_roots: bool = True) -> bool: ...
    def is_zero(self) -> bool: ...
    def compare(self, other: Definition) -> int: ...

def is_call(name: str, count: int) -> bool:
    """Return whether ``add_call`` takes this name of Sage's with so many arguments."""

class Builder:
    """Assembles a definition, and keeps one copy of each distinct node. A method that adds returns an index.

    While one thread adds or builds, no other may use it.
    """

    def __init__(self, start: Definition | Builder | None = None) -> None:
        """It starts with those nodes, at their places."""
    def __len__(self) -> int: ...
    @property
    def nodes(self) -> Sequence[Node]: ...
    def add(
        self, operation: Operation, operands: Iterable[int] = (), parameters: Iterable[int] = ()
    ) -> int: ...
    def add_built(self, operation: Operation, operands: Iterable[int], parameters: Iterable[int]) -> int:
        """Build the node first, and so add it only if nothing is wrong with it."""
    def add_call(self, name: str, arguments: Sequence[int], signs: Signs) -> int: ...
    def add_power(self, base: int, exponent: int, signs: Signs) -> int:
        """Add a power with any exponent, on the principal branch. A base that is zero must be written so."""
    def add_all(self, definition: Definition) -> int: ...
    def number(self, index: int) -> Number:
        """Return the number of a node. Raises ``NotReal``."""
    def finish(self, index: int, may_keep_all: bool = False) -> Definition:
        """Return the definition of a node. Unused nodes are dropped, unless the last may keep all."""
    def describe(self, index: int) -> str:
        """Return a node as short text, with ``...`` for what does not fit."""
