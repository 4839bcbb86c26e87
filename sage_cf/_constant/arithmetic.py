"""Sums, products, powers, logarithms and exponentials of real numbers, algebraic or not.

Adding or multiplying by a rational is recorded as a homography. Successive homographies merge, so such steps
do not lengthen the definition.
"""

from __future__ import annotations

from sage_cf._constant.constant import Constant
from sage_cf._constant.kinds import real_from, sign_of_constant
from sage_cf._core import folding
from sage_cf._core.definition import Builder
from sage_cf._number.real import Real, from_rational


def add(x: Real, y: Real) -> Real:
    for number, other in ((x, y), (y, x)):
        if (value := other.plain_value()) is not None:
            return number.apply("homography", (value[1], value[0], 0, value[1]))
    return x.join("sum", y)


def multiply(x: Real, y: Real) -> Real:
    for number, other in ((x, y), (y, x)):
        if (value := other.plain_value()) is not None:
            return number.apply("homography", (value[0], 0, 0, value[1])) if value[0] else other
    return x.join("product", y)


def subtract(x: Real, y: Real) -> Real:
    return add(x, y.apply("homography", (-1, 0, 0, 1)))


def divide(x: Real, y: Real) -> Real:
    return multiply(x, power(y, from_rational((-1, 1))))


def logarithm(x: Real) -> Real:
    if x.sign() <= 0:
        raise ValueError("only a positive number has a real logarithm")
    if x.plain_value() == (1, 1):
        return from_rational((0, 1))
    return Constant.of_its_kind(x.definition.applied("log"), ("log", (), (x,)))


def exponential(x: Real) -> Real:
    if x.plain_value() == (0, 1):
        return from_rational((1, 1))
    return Constant.of_its_kind(x.definition.applied("exp"), ("exp", (), (x,)))


def power(x: Real, y: Real) -> Real:
    """Return the power on the principal branch. Raises ``NotReal``."""
    if (exponent := y.rational()) is not None:
        if (base := x.plain_value()) is not None and (value := folding.power(base, exponent)) is not None:
            return from_rational(value)
        if exponent == (-1, 1) and not x.is_algebraic and x.sign():
            # Homographies merge, so the steps of a continued fraction do not pile up for Arb.
            return x.apply("homography", (0, 1, 1, 0))
        return x.apply("power", exponent)
    if x.sign() == 0:
        return from_rational((0, 1)) if y.sign() > 0 else power(x, from_rational((y.sign(), 1)))
    builder = Builder()
    node = builder.add_power(builder.add_all(x.definition), builder.add_all(y.definition), sign_of_constant)
    return real_from(builder.finish(node))
