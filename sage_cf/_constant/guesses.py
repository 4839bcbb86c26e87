"""Guesses linear relations among numbers from their approximations. The caller must prove each guess."""

from __future__ import annotations

import random
from fractions import Fraction
from operator import mul

from sage_cf._core import algebraic, limits

#: The real and imaginary parts of a number, each within 1 of it times 2^bits.
Scaled = tuple[int, int]

#: The bits of a guess for each number in it, which are twice those of the coefficients that it can find.
_GUESS_BITS = 64

#: The bits by which a relation must be shorter than chance would make it.
_CONFIDENCE_BITS = 32


def relation(numbers: list[Scaled], bits: int) -> list[int] | None:
    """Return integers, the last of which is not 0, that seem to combine the numbers to zero."""
    last, places = numbers[-1], range(len(numbers))
    if last == (0, 0):
        return [0] * (len(numbers) - 1) + [1]
    is_mixed = any(map(all, numbers))
    # If each is real or imaginary, only those like the last matter. If not, a relation among them is one
    # among their projections in an arbitrary direction.
    chosen = [place for place in places if is_mixed or bool(numbers[place][0]) == bool(last[0])]
    if len(chosen) == 1:
        return None
    slope = random.Random(0).getrandbits(bits) if is_mixed else 1 << bits
    projections = [numbers[place][0] + (numbers[place][1] * slope >> bits) for place in chosen]
    cut = max(min(x.bit_length() for x in projections) - _GUESS_BITS * len(chosen), 0)
    found = dict(zip(chosen, algebraic.likely_relation([x >> cut or 1 for x in projections])))
    coefficients = [found.get(place, 0) for place in places]
    size = sum(map(abs, coefficients))
    holds = all(abs(sum(map(mul, coefficients, part))) <= size for part in zip(*numbers))
    is_short = size.bit_length() * len(chosen) < bits - _CONFIDENCE_BITS
    return coefficients if holds and is_short and coefficients[-1] else None


def fraction(number: Scaled, bits: int) -> Fraction | None:
    """Return a fraction with a short denominator that is within 1 of the real part, if the other is 0."""
    if number[1]:
        return None
    found = Fraction(number[0], 1 << bits).limit_denominator(limits.MAX_ROOT_INDEX)
    return (
        found if abs((found.numerator << bits) - number[0] * found.denominator) <= found.denominator else None
    )
