from collections.abc import Iterable

_Pair = tuple[int, int]

def isolate(coefficients: Iterable[int]) -> tuple[list[int], list[tuple[_Pair, _Pair]]]: ...
