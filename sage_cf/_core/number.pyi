from collections.abc import Iterable

class Number:
    def enclose(self, bits: int) -> tuple[tuple[int, int], tuple[int, int]]:
        """Return dyadic rationals below and above the number, at most about ``2^(1 - bits)`` apart."""

    def equals(self, pair: tuple[int, int]) -> bool: ...

def rational(pair: tuple[int, int]) -> Number: ...
def isolated_root(coefficients: Iterable[int], low: tuple[int, int], high: tuple[int, int]) -> Number:
    """Return the root of a square-free polynomial that the interval isolates. Neither is checked."""
