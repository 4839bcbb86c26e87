"""The Mahler measure of an irreducible polynomial, as an exact algebraic number. Heights come from it.

The measure is the absolute value of the leading coefficient times the product of the roots outside the unit
circle. It also equals the absolute value of the constant coefficient divided by the product of the roots
inside. The formula with fewer roots is used, unless one is seen to need only real roots. The backend isolates
the real roots, and Arb isolates the others.
"""

from __future__ import annotations

from functools import partial

from sage_cf._constant import arb
from sage_cf._core import algebraic, limits
from sage_cf._core.definition import Builder
from sage_cf._core.roots import Isolation
from sage_cf._input.sage.boxes import disc_around
from sage_cf._number.isolated import add_root
from sage_cf._number.real import Real, built, from_rational
from sage_cf._support import sage
from sage_cf._support.aliases import SageBall

#: For each root above the real axis: the sign of |z| - 1, and the parameters of a disc around it.
_Discs = list[tuple[int, tuple[int, int, int, int]]]

#: This many slow calls make ``arb.run`` use a child process. The search for roots may take any time.
_SLOW = 1 << 20

#: The roots are squared at most so often, and only while the polynomial has at most so many bits.
_SQUARINGS, _SQUARED_BITS = 10, 1 << 23


def _side(z: SageBall, roots: list[SageBall], is_reciprocal: bool) -> int | None:
    """The mirror image in the circle of a root of a reciprocal polynomial is a root, and may be itself."""
    if (side := arb.sign_of(abs(z) - 1)) is not None:
        return side
    mirrored = ~z.conjugate()
    return 0 if is_reciprocal and [w is z for w in roots if w.overlaps(mirrored)] == [True] else None


def _discs(f: list[int], pairs: int, fields: arb.Fields, _may_be_long: bool) -> _Discs | None:
    """Return None if the precision is too low."""
    try:
        roots = sage.ZZ["x"](f).roots(fields.complex, multiplicities=False)
    except ValueError:
        return None
    upper = [z for z in roots if z.imag() > 0]
    sides = [side for z in upper if (side := _side(z, roots, f == f[::-1])) is not None]
    boxes = map(sage.ComplexIntervalField(fields.precision), upper)
    return list(zip(sides, map(disc_around, boxes))) if len(sides) == pairs else None


def _real_side(roots: Isolation, place: int) -> int:
    """Requires an irrational root."""
    x = roots.number(place)
    return algebraic.compare(x, (1, 1)) * algebraic.compare(x, (-1, 1))


def _count_inside(f: list[int]) -> int | None:
    """Return the number of roots inside the circle, if it is soon shown that all others are outside.

    If one coefficient outweighs the rest, its index is that number (Rouché's theorem). Squaring the roots, by
    Graeffe's method, keeps the number and takes them further from the circle.
    """
    ring = sage.ZZ["x"]
    for _ in range(_SQUARINGS):
        sizes = list(map(abs, f))
        if 2 * (largest := max(sizes)) > sum(sizes):
            return sizes.index(largest)
        if largest.bit_length() * len(f) > _SQUARED_BITS:
            break
        f = list(map(int, ring(f[::2]) ** 2 - (ring(f[1::2]) ** 2).shift(1)))
    return None


def _product(f: list[int], roots: Isolation, sides: list[int], discs: _Discs, side: int) -> Real | None:
    """Requires all roots on this side. Returns None if a disc is too wide for the backend to take."""
    builder = Builder()
    factors = [builder.add("abs", [add_root(builder, roots, k)]) for k, s in enumerate(sides) if s == side]
    coefficients = [builder.add("rational", (), (c, 1)) for c in f]
    for disc in (disc for s, disc in discs if s == side):
        try:
            z = builder.add_built("disc_root", coefficients, disc)
        except ValueError:
            return None
        factors += [builder.add("abs", [z])] * 2
    if side < 0:
        factors = [builder.add("power", [factor], (-1, 1)) for factor in factors]
    end = builder.add("rational", (), (abs(f[-1] if side > 0 else f[0]), 1))
    return built(builder.finish(builder.add("product", [end, *factors]) if factors else end))


def mahler_measure(f: list[int]) -> Real:
    """Requires an irreducible polynomial with coprime coefficients."""
    degree = len(f) - 1
    if degree == 1 or (inside := _count_inside(f)) in (0, degree):
        return from_rational((max(abs(f[0]), abs(f[-1])), 1))
    roots = Isolation(f)
    sides = [_real_side(roots, place) for place in range(len(roots.multiplicities()))]
    pairs, precision = (degree - len(sides)) // 2, 64
    while True:
        # If all roots on one side are real, the others are not needed.
        side = 1 if inside == degree - sides.count(1) else -1 if inside == sides.count(-1) else 0
        discs = arb.run(partial(_discs, f, pairs), precision, degree, _SLOW) if pairs and not side else []
        if discs is not None:
            side = side or (1 if sum(sides) + 2 * sum(s for s, _ in discs) <= 0 else -1)
            if (measure := _product(f, roots, sides, discs, side)) is not None:
                return measure
        precision *= 2
        limits.require_bits(precision)
