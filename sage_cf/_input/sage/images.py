"""Which root of a polynomial a number stands for: the image of a field's generator, say.

The number is seen as a series of *boxes*, complex intervals that hold it. An exact number has ever smaller
ones, and a floating-point one has just one. No root is chosen unless a box is proved to single it out.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from sage_cf._core.definition import Builder, Definition
from sage_cf._core.errors import NotReal
from sage_cf._core.nodes import PARTS
from sage_cf._core.roots import Isolation
from sage_cf._input.sage.qqbar import add_algebraic
from sage_cf._support import sage
from sage_cf._support.aliases import SageInterval, SageObject, SagePolynomial
from sage_cf._support.pari import with_pari
from sage_cf._support.rationals import pair

AddObject = Callable[[Builder, SageObject], int]

#: The bits of the boxes of an exact number.
PRECISIONS = [1 << k for k in range(6, 21)]

_TOO_ROUGH = (
    "the embedding does not single out one root of the field's polynomial: it is too rough, or is no root; "
    "give an index, or an embedding into AA"
)


def is_approximate(x: SageObject) -> bool:
    """Return whether this is a real or complex floating-point number, interval or ball."""
    ring = x.parent()
    return hasattr(ring, "precision") and ring is not sage.SR and not ring.is_exact()


def boxes_of(x: SageObject, add_object: AddObject) -> Iterator[SageInterval]:
    """Yield ever smaller boxes around an exact number. The parts need no proof of being zero."""
    if isinstance(x, sage.LazyFieldElement):
        yield from (sage.ComplexIntervalField(bits)(x) for bits in PRECISIONS)
        return
    builder = Builder()
    node = add_object(builder, x)
    parts = [builder.number(builder.add(part, [node])) for part in PARTS]
    for bits in PRECISIONS:
        sides = (sage.RealIntervalField(bits)(*map(sage.QQ, part.enclose(bits))) for part in parts)
        yield sage.ComplexIntervalField(bits)(*sides)


def _is_bounded(interval: SageInterval) -> bool:
    return not any(end.is_NaN() or end.is_infinity() for end in interval.endpoints())


def _place_in(roots: Isolation, box: SageInterval) -> int | None:
    """Return the place of the real root that a box singles out among all complex roots."""
    if not all(_is_bounded(side) for side in (box.real(), box.imag())):
        return None
    low, high = (end.exact_rational() for end in box.real().endpoints())
    # Every point of the box is within this distance of the middle of its real side.
    reach = (high - low) / 2 + box.imag().magnitude().exact_rational()
    return roots.place_near(pair((low + high) / 2), pair(2 * reach))


def place_of_exact(roots: Isolation, boxes: Iterable[SageInterval]) -> int:
    """Return the place of the root that the boxes close in on. Raises ``NotReal``."""
    for box in boxes:
        if not box.imag().contains_zero():
            raise NotReal("the embedding is not real")
        if box.imag().is_zero() and _is_bounded(box.real()):  # other roots do not matter
            inside = roots.places_between(*(pair(end.exact_rational()) for end in box.real().endpoints()))
            if len(inside) == 1:
                return inside[0]
            if inside:
                continue
        if (place := _place_in(roots, box)) is not None:
            return place
        if box.real().is_exact() and box.imag().is_exact():
            break
    raise ValueError(_TOO_ROUGH)


def place_of_approximation(roots: Isolation, x: SageObject) -> int:
    """Return the place of the root that a floating-point number, interval or ball singles out."""
    bits = x.parent().precision()
    box = sage.ComplexIntervalField(bits)(x)
    # A floating-point number says nothing about its last bits.
    blur = abs(box) * sage.RealIntervalField(bits)(-4, 4) >> bits
    place = _place_in(roots, box + blur)
    if place is not None:
        return place
    raise ValueError(_TOO_ROUGH) if box.imag().overlaps(blur) else NotReal("the embedding is not real")


def _root_in_boxes(f: SagePolynomial, boxes: Iterable[SageInterval]) -> Definition:
    roots = f.roots(sage.QQbar, multiplicities=False)
    for box in boxes:
        roots = [root for root in roots if root.interval(box.parent()).overlaps(box)]
        if len(roots) <= 1:
            break
    if len(roots) != 1:
        raise ValueError(_TOO_ROUGH)
    builder = Builder()
    return builder.finish(add_algebraic(builder, roots[0]))


def add_root_in_boxes(builder: Builder, f: SagePolynomial, boxes: Iterable[SageInterval]) -> int:
    """Add the root of f, real or not, that the boxes close in on."""
    return builder.add_all(with_pari(lambda: _root_in_boxes(f, boxes)))
