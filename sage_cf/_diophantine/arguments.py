"""Reads and checks the numerical arguments of the functions of Baker's method."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

from sage_cf._core.errors import NotAlgebraic
from sage_cf._expansion.inexact import interval_of
from sage_cf._input.family import Family, read_family
from sage_cf._input.interval import read_ends
from sage_cf._input.sage.transcendental import is_exact_constant, scaled_values
from sage_cf._input.value import read_value
from sage_cf._number.real import Real, from_rational
from sage_cf._support import sage
from sage_cf._support.aliases import NumberLike, Unchecked
from sage_cf._support.cached import cached

#: Bits beyond those that are asked for, so that the next few questions need no new enclosure.
SPARE_BITS = 32


class Range(NamedTuple):
    """The ends of an inexact number. For an exact one they are one object."""

    low: Real
    high: Real


class Shift:
    """A value of mu. It is read exactly only if ``known``, itself at so many bits, is not enough.

    A number at ``bits`` is an integer within 2 of it times 2^bits.
    """

    def __init__(self, read: Callable[[], Real], known: tuple[int, int] = (0, 0)) -> None:
        self._read, self._known = read, known

    @cached
    def real(self) -> Real:
        return self._read()

    def at_least(self, bits: int) -> tuple[int, int]:
        """Return some precision of at least ``bits``, and the number at it."""
        if self._known[0] < bits:
            self._known = bits + SPARE_BITS, self.real.handle.scaled(bits + SPARE_BITS)
        return self._known

    def at(self, bits: int) -> int:
        """Return the number at exactly this precision: dropping bits halves its error, and adds under 1."""
        known_bits, scaled = self.at_least(bits)
        return scaled >> (known_bits - bits)


@contextmanager
def blaming(name: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, ZeroDivisionError) as error:
        kind = ZeroDivisionError if isinstance(error, ZeroDivisionError) else ValueError
        raise kind(f"{name}: {error}") from None


def exact(x: NumberLike, name: str) -> Real:
    """Return a number that must be exact. An error says which argument it is."""
    with blaming(name):
        try:
            return read_value(x)
        except NotAlgebraic:
            if is_exact_constant(x):
                raise
    advice = "give a decimal as a fraction, or the whole number as text"
    raise ValueError(f"{name} must be algebraic or a constant, with no float in it; {advice}")


def ranged(x: NumberLike, name: str) -> Range:
    """Return a real number, which may hold floats, balls and intervals."""
    with blaming(name):
        interval = None if isinstance(x, int | str | sage.Integer) else interval_of(x)
    if interval is None:
        real = exact(x, name)
        return Range(real, real)
    if not -sage.Infinity < interval.lower() <= interval.upper() < sage.Infinity or interval.is_NaN():
        raise ValueError(f"{name} must be finite and real, at every point of its interval")
    with blaming(name):
        return Range(*map(from_rational, read_ends(interval)))


def listed(x: Unchecked, name: str) -> tuple[Family, list[str]]:
    """Return the members of a list, a dict or a single number, with a name for each."""
    family = read_family(x, name)
    if family is None:
        return Family([x], None), [name]
    return family, [f"{name}[{label!r}]" for label in family.labels or range(len(family.members))]


def shifts(values: list[NumberLike], names: list[str], bits: int) -> list[Shift]:
    """Symbolic values are first enclosed as they stand, which is several times quicker than reading them."""
    symbolic = [index for index, x in enumerate(values) if isinstance(x, sage.Expression)]
    known = dict(zip(symbolic, scaled_values([values[index] for index in symbolic], bits)))
    return [
        Shift(partial(exact, x, name), (0, 0) if (scaled := known.get(index)) is None else (bits, scaled))
        for index, (x, name) in enumerate(zip(values, names))
    ]
