"""The operators of an expansion. Each gives the expansion of the exact result."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from sage_cf._constant import arithmetic
from sage_cf._core.errors import NotAlgebraic
from sage_cf._expansion.value import ExactValue
from sage_cf._input.value import read_value
from sage_cf._number.real import Real
from sage_cf._support.aliases import NumberLike
from sage_cf._support.progress import job

Self = TypeVar("Self", bound="Operators")


class Operators(ExactValue):
    """``+ - * / ^`` with any exact real number, on either side."""

    #: NumPy's scalars then leave the operation to us, and do not read an expansion as a list.
    __array_ufunc__ = None

    @job("working")
    def _with(self: Self, other: NumberLike, operation: Callable[[Real, Real], Real], is_left: bool) -> Self:
        if isinstance(other, (str, bytes)):
            return NotImplemented
        try:
            real = read_value(other)
        except NotAlgebraic:
            return NotImplemented
        return self._make(operation(self._real, real) if is_left else operation(real, self._real))

    def __add__(self: Self, other: NumberLike) -> Self:
        return self._with(other, arithmetic.add, True)

    def __radd__(self: Self, other: NumberLike) -> Self:
        return self._with(other, arithmetic.add, False)

    def __sub__(self: Self, other: NumberLike) -> Self:
        return self._with(other, arithmetic.subtract, True)

    def __rsub__(self: Self, other: NumberLike) -> Self:
        return self._with(other, arithmetic.subtract, False)

    def __mul__(self: Self, other: NumberLike) -> Self:
        return self._with(other, arithmetic.multiply, True)

    def __rmul__(self: Self, other: NumberLike) -> Self:
        return self._with(other, arithmetic.multiply, False)

    def __truediv__(self: Self, other: NumberLike) -> Self:
        return self._with(other, arithmetic.divide, True)

    def __rtruediv__(self: Self, other: NumberLike) -> Self:
        return self._with(other, arithmetic.divide, False)

    def __pow__(self: Self, other: NumberLike) -> Self:
        return self._with(other, arithmetic.power, True)

    def __rpow__(self: Self, other: NumberLike) -> Self:
        return self._with(other, arithmetic.power, False)
