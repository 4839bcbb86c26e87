"""The operators of an expansion. Each gives the expansion of the exact result."""

from __future__ import annotations

import operator
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from sage_cf._constant import arithmetic
from sage_cf._core.errors import NotAlgebraic
from sage_cf._expansion.inexact import interval_of
from sage_cf._expansion.rounding import enclose_in
from sage_cf._expansion.value import ExactValue
from sage_cf._input.value import read_value
from sage_cf._number.real import Real
from sage_cf._support.aliases import NumberLike, SageInterval
from sage_cf._support.progress import job

Self = TypeVar("Self", bound="Operators")

_ON_INTERVALS: dict[object, Callable[[SageInterval, SageInterval], SageInterval]] = {
    arithmetic.add: operator.add,
    arithmetic.subtract: operator.sub,
    arithmetic.multiply: operator.mul,
    arithmetic.divide: operator.truediv,
    arithmetic.power: operator.pow,
}


class Operators(ExactValue):
    """``+ - * / ^`` with any exact real number, on either side. A float or a ball gives an interval."""

    #: NumPy's scalars then leave the operation to us, and do not read an expansion as a list.
    __array_ufunc__ = None

    @job("working")
    def _with(self: Self, other: NumberLike, operation: Callable[[Real, Real], Real], is_left: bool) -> Self:
        if isinstance(other, (str, bytes)):
            return NotImplemented
        try:
            real = read_value(other)
        except NotAlgebraic:
            with suppress(NotAlgebraic):
                if (interval := interval_of(other)) is not None:
                    own = enclose_in(interval.parent(), self._real)
                    return _ON_INTERVALS[operation](*((own, interval) if is_left else (interval, own)))
            return NotImplemented
        return self._make(operation(self._real, real) if is_left else operation(real, self._real))

    @job("working")
    def log(self: Self, base: NumberLike = None) -> Self:
        r"""
        Return the expansion of the logarithm of this positive number to ``base``, which is `e` by default.

        ALGORITHM:

        The logarithm is kept as an exact constant. It is enclosed by interval and ball arithmetic, and
        expanded as in :func:`~sage_cf.continued_fraction`.

        EXAMPLES::

            sage: from sage_cf import continued_fraction, expand_root
            sage: alpha = expand_root(x^3 - x^2 - x - 1)
            sage: (log(10) / alpha.log()).terms(8), continued_fraction(8).log(4).value()
            ([3, 1, 3, 1, 1, 14, 1, 3], 3/2)
        """
        result = arithmetic.logarithm(self._real)
        if base is not None:
            result = arithmetic.divide(result, arithmetic.logarithm(read_value(base)))
        return self._make(result)

    @job("working")
    def exp(self: Self) -> Self:
        r"""
        Return the expansion of `e^x`, where `x` is this number.

        ALGORITHM:

        The exponential is kept as an exact constant. It is enclosed by interval and ball arithmetic, and
        expanded as in :func:`~sage_cf.continued_fraction`.

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: continued_fraction(1/2).exp().terms(8)
            [1, 1, 1, 1, 5, 1, 1, 9]
        """
        return self._make(arithmetic.exponential(self._real))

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
