"""A real root of a polynomial, as other systems name one in text: by an index, an interval or a decimal."""

from __future__ import annotations

from dataclasses import dataclass

from sage_cf._core import algebraic, folding
from sage_cf._core.roots import Isolation
from sage_cf._input.text.polynomials import Polynomial
from sage_cf._number.definition import Pair
from sage_cf._number.isolated import place_near, places_between, places_with_repeats


@dataclass(frozen=True)
class Selector:
    """Maple's ``index = k``, or ``index = real[k]``."""

    index: int
    counts_real: bool


def roots_of(f: Polynomial, known: dict[tuple[int, ...], Isolation]) -> Isolation:
    """Return the roots of f. ``known`` keeps them, as a text often names several of one polynomial."""
    if f.degree == 0 or not f.is_rational():
        raise ValueError("a root can be named only of a polynomial with a variable and rational coefficients")
    terms = f.rational_terms()
    coefficients = [0] * (f.degree + 1)
    for k, numerator in zip(terms, folding.cleared(list(terms.values()))[1]):
        coefficients[k + f.shift] = numerator
    if (key := tuple(coefficients)) not in known:
        known[key] = Isolation(coefficients)
    return known[key]


def _at(places: list[int], index: int) -> int:
    if not 0 <= index < len(places):
        raise ValueError(
            f"this root is not real, or there is none: the polynomial has {len(places)} real roots"
        )
    return places[index]


def place_by_order(roots: Isolation, index: int) -> int:
    """Count from 0: the real roots first, increasing and with their repeats."""
    return _at(places_with_repeats(roots), index)


def place_by_selector(roots: Isolation, degree: int, selector: Selector) -> int:
    """Maple counts from 1, with repeats. Unless it counts the real roots, it goes round the origin.

    That way it meets the roots that are not negative, then half of those that are not real, and then the
    negative ones. Those on one ray come by increasing size.
    """
    places, index = places_with_repeats(roots), selector.index - 1
    if selector.counts_real:
        return _at(places, index)
    negative = sum(algebraic.compare(roots.number(place), (0, 1)) < 0 for place in places)
    others = len(places) - negative
    if 0 <= index < others:
        return places[negative + index]
    index -= others + (degree - len(places)) // 2
    return _at(places, negative - 1 - index if index >= 0 else -1)


def place_by_interval(roots: Isolation, ends: tuple[Pair, Pair] | None) -> int:
    """Return the only root in a closed interval, or on the whole line."""
    places = range(len(roots.multiplicities())) if ends is None else places_between(roots, *ends)
    if len(places) != 1:
        where = (
            "; choose one by an index or an interval" * bool(places) if ends is None else " in the interval"
        )
        raise ValueError(f"the polynomial has {len(places)} real roots{where}")
    return places[0]


def place_by_approximation(roots: Isolation, value: Pair) -> int:
    place = place_near(roots, value, (0, 1))
    if place is None:
        raise ValueError(
            "this approximation does not single out one real root; give more digits, or an interval"
        )
    return place
