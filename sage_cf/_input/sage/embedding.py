"""The argument ``embedding=``: which field it is of, and the numbers that it makes of elements."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from sage_cf._input.sage import foreign
from sage_cf._input.sage.objects import field_of
from sage_cf._number.real import Real, built
from sage_cf._support import sage
from sage_cf._support.aliases import EmbeddingLike, NumberLike, SageFieldElement, SageNumberField, Unchecked
from sage_cf._support.pari import with_pari


def _elements(values: Iterable[Unchecked]) -> Iterator[SageFieldElement]:
    """Yield an element of each number field that the numbers, polynomials and lists have."""
    for value in values:
        if isinstance(value, sage.Polynomial) or hasattr(value, "univariate_polynomial"):
            items = [value.base_ring().one()]
        else:
            items = value if foreign.is_list(value) else foreign.coefficients_of(value) or [value]
        yield from (x for x in map(foreign.as_sage, items) if isinstance(x, sage.NumberFieldElement))


def has_field(value: Unchecked) -> bool:
    return any(True for _ in _elements([value]))


def _is_rational(value: Unchecked) -> bool:
    if isinstance(value, sage.Polynomial):
        return value.base_ring() in (sage.ZZ, sage.QQ)
    return (
        all(map(_is_rational, value))
        if foreign.is_list(value)
        else type(value) in (int, sage.Integer, sage.Rational)
    )


def _holds(field: SageNumberField, other: SageNumberField) -> bool:
    return field is other or with_pari(lambda: bool(field.has_coerce_map_from(other)))


class Embedding:
    """A real embedding of the field of some elements, and so of every field that Sage takes to be in it."""

    def __init__(self, field: SageNumberField, choice: EmbeddingLike) -> None:
        self._field = field_of(field)
        self._place = self._field.place(choice)

    def apply(self, x: NumberLike) -> NumberLike | Real:
        """Return the image of an element of the field, and any other number as it is."""
        element, field = foreign.as_sage(x), self._field.field
        if not isinstance(element, sage.NumberFieldElement) or not _holds(field, element.parent()):
            return x
        if element.parent() is field:
            return built(self._field.image(element, self._place))
        return built(with_pari(lambda: self._field.image(field(element), self._place)))


def read_embedding(choice: EmbeddingLike, *values: Unchecked) -> Embedding | None:
    """Return the embedding that an index or a morphism chooses for these numbers, polynomials and lists.

    A morphism is of its domain. An index is of the field that holds all their elements of number fields.
    """
    if choice is None:
        return None
    values = tuple(value for value in values if value is not None)
    parents = {id(x.parent()): x.parent() for x in _elements(values)}
    fields = [field_of(parent).field for parent in parents.values()]
    if not fields:
        if all(map(_is_rational, values)):
            return None
        raise ValueError("an embedding can be chosen only for an element of a number field")
    if isinstance(choice, sage.Map):
        domain = choice.domain()
        is_over = isinstance(domain, sage.NumberField) and any(_holds(domain, field) for field in fields)
        return Embedding(domain if is_over else fields[0], choice)
    for field in fields:
        if all(_holds(field, other) for other in fields):
            return Embedding(field, choice)
    raise ValueError("the elements lie in different number fields, so give the embedding as a morphism")


def embedded(embedding: Embedding | None, x: NumberLike) -> NumberLike | Real:
    return x if embedding is None else embedding.apply(x)


def at_embedding(x: NumberLike, choice: EmbeddingLike) -> NumberLike | Real:
    """Return the image of one number."""
    return x if choice is None else embedded(read_embedding(choice, x), x)
