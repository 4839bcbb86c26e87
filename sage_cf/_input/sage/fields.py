"""The real embeddings of Sage's number fields, found once for each field and cached.

An element is a polynomial in the absolute generator, and an embedding is a real root of that
generator's polynomial. ``images`` finds which root one of Sage's embeddings stands for.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from sage_cf._core import algebraic
from sage_cf._core.definition import Builder, Definition
from sage_cf._core.errors import NotAlgebraic, NotReal
from sage_cf._core.number import Number
from sage_cf._core.roots import Isolation
from sage_cf._core.signs import Embedding
from sage_cf._input.sage import images
from sage_cf._number.isolated import add_root, place_of
from sage_cf._number.nodes import add_root_of_unity
from sage_cf._support import sage
from sage_cf._support.aliases import (
    EmbeddingLike,
    SageFieldElement,
    SageMorphism,
    SageNumberField,
    SageObject,
    SageRational,
)
from sage_cf._support.cached import cached
from sage_cf._support.pari import with_pari
from sage_cf._support.rationals import cleared, pair

_T = TypeVar("_T")

_CACHED_MORPHISMS = 64
_LISTED_EMBEDDINGS = 12


class NoEmbedding(ValueError):
    """Nothing says which complex number an element of a field is."""


def coordinates(x: SageFieldElement, coefficients: list[SageRational] | None = None) -> tuple[int, list[int]]:
    """Return q > 0 and g such that x = g(a)/q, for the absolute generator a."""
    if coefficients is None:
        coefficients = (
            x._coefficients()
        )  # the public way makes a polynomial first, which takes longer than a sign
    if len(coefficients) <= 2:  # in a quadratic field, Sage's denominator is for another basis
        return cleared(coefficients)
    q = x.denominator()
    return int(q), list(map(int, coefficients if q == 1 else map(sage.Rational(q).__mul__, coefficients)))


class Field:
    """A number field, whose real embeddings are at places 0, 1, ... by increasing absolute generator."""

    def __init__(self, field: SageNumberField, base: Field | None, add_object: images.AddObject) -> None:
        """``base`` is the base of a relative field. ``add_object`` reads the image of an embedding."""
        self.field = field
        self._base = base
        self._add_object = add_object
        self.modulus = cleared(self._ask_sage(lambda: field.absolute_polynomial().list()))[1]
        self._morphisms: dict[int, tuple[SageMorphism, int]] = {}

    def _ask_sage(self, work: Callable[[], _T]) -> _T:
        """PARI does all that concerns the tower of a relative field."""
        return work() if self._base is None else with_pari(work)

    @cached
    def roots(self) -> Isolation:
        return Isolation(self.modulus)

    @cached
    def generators(self) -> list[Number]:
        return [self.roots.number(place) for place in range(len(self.roots.multiplicities()))]

    @cached
    def embeddings(self) -> list[Embedding]:
        return [Embedding(self.modulus, generator) for generator in self.generators]

    def add_image(self, builder: Builder, x: SageFieldElement, place: int) -> int:
        denominator, numerators = coordinates(x)
        return builder.add("polynomial", [add_root(builder, self.roots, place)], (denominator, *numerators))

    def image(self, x: SageFieldElement, place: int) -> Definition:
        builder = Builder()
        return builder.finish(self.add_image(builder, x, place))

    def minimal_polynomial(self, x: SageFieldElement) -> list[int]:
        denominator, numerators = coordinates(x)
        return algebraic.polynomial_in_field(self.modulus, numerators, denominator)

    def _ranks(self, x: SageFieldElement, conjugates: Isolation) -> list[int]:
        """Return for each embedding the place of the image of ``x`` among its conjugates."""
        return [place_of(conjugates, self.image(x, place).number()) for place in range(len(self.generators))]

    @cached
    def order(self) -> list[int]:
        """The places by increasing image of the generator, and then of those of the base fields."""
        return self._ask_sage(self._find_order)

    def _find_order(self) -> list[int]:
        places = list(range(len(self.generators)))
        if not self.field.is_absolute():
            for generator in map(self.field, reversed(self.field.gens())):
                places.sort(
                    key=self._ranks(generator, Isolation(self.minimal_polynomial(generator))).__getitem__
                )
        return places

    @cached
    def candidates(self) -> list[int] | None:
        """The places that agree with the embeddings that Sage has. None if one of those is not real."""
        return with_pari(self._find_candidates)

    def _find_candidates(self) -> list[int] | None:
        if self.field.coerce_embedding() is not None:
            try:
                return [self._place_of_image(self.field.coerce_embedding()(self._generator()))]
            except NotReal:
                return None
            except NoEmbedding:
                pass  # it is into the p-adic numbers, say
        if self._base is None:
            if self.field.degree() != 2 or not self.order:
                return self.order
            # Sage takes the square root of the discriminant to be positive, and has exact signs for that.
            generator = self.field.gen()
            return [int((2 * generator - generator.trace()).sign() > 0)]
        if self._base.candidates is None:
            return None
        ranks = self._ranks(self.field(self._base._generator()), self._base.roots)
        return [place for place in self.order if ranks[place] in self._base.candidates]

    def _generator(self) -> SageFieldElement:
        return self.field.gen() if self.field.is_absolute() else self.field.absolute_generator()

    def _place_of_image(self, image: SageObject) -> int:
        """Return the place of the embedding that has this image of the absolute generator."""
        if images.is_approximate(image):
            return images.place_of_approximation(self.roots, image)
        try:
            return images.place_of_exact(self.roots, images.boxes_of(image, self._add_object))
        except NotAlgebraic:
            raise NoEmbedding(
                f"the embedding is not into the complex numbers, but into {image.parent()}"
            ) from None

    def _describe(self, place: int) -> str:
        image = self.image(self.field.gen(), place).number()
        return f"{self.order.index(place)}: {self.field.variable_name()} = {_approximate(image)}"

    def chosen(self, places: list[int]) -> int:
        """Return the only one of these places, or raise an error that lists them."""
        if not places:
            raise NoEmbedding("the element is not real: its number field has no real embedding")
        if len(places) == 1:
            return places[0]
        shown = self._ask_sage(lambda: list(map(self._describe, places[:_LISTED_EMBEDDINGS])))
        raise NoEmbedding(
            f"the number field has {len(places)} real embeddings and none is chosen "
            f"({', '.join(shown)}{', ...' * (len(places) > len(shown))}); "
            "make it with an embedding, or choose one with embedding="
        )

    def place(self, embedding: EmbeddingLike) -> int:
        """Return the place of an index into the order of the embeddings, or of a Sage morphism."""
        if isinstance(embedding, sage.Map):
            return self._place_of_morphism(embedding)
        if not hasattr(embedding, "__index__"):
            raise TypeError("embedding must be an index or a morphism from the number field")
        count = len(self.order)
        if not -count <= embedding < count:
            raise ValueError(f"the embedding's index is out of range: the field has {count} real embeddings")
        return self.order[embedding]

    def _place_of_morphism(self, morphism: SageMorphism) -> int:
        if (known := self._morphisms.get(id(morphism))) is not None:
            return known[1]
        if morphism.domain() is not self.field and morphism.domain() != self.field:
            raise ValueError("the embedding is of another field than that of the element")
        if len(self._morphisms) >= _CACHED_MORPHISMS:
            self._morphisms.clear()
        place = with_pari(lambda: self._place_of_image(morphism(self._generator())))
        self._morphisms[id(morphism)] = morphism, place  # holding it keeps its identity its own
        return place

    def add_element(self, builder: Builder, x: SageFieldElement) -> int:
        """Add the nodes of an element, at the embedding that the field has."""
        denominator, numerators = coordinates(x)
        if not any(numerators[1:]):
            return builder.add("rational", (), (numerators[0] if numerators else 0, denominator))
        if self.candidates is not None:
            return self.add_image(builder, x, self.chosen(self.candidates))
        if self.field.coerce_embedding() is None:
            raise NotReal("the element is not real: its base field has an embedding that is not")
        return builder.add(
            "polynomial", [builder.add_all(self._complex_generator)], (denominator, *numerators)
        )

    @cached
    def _complex_generator(self) -> Definition:
        builder = Builder()
        return with_pari(lambda: builder.finish(self._add_complex_generator(builder)))

    def _add_complex_generator(self, builder: Builder) -> int:
        image = self.field.coerce_embedding()(self._generator())
        if not isinstance(image, sage.LazyFieldElement):
            return self._add_object(builder, image)
        boxes = images.boxes_of(image, self._add_object)
        if not isinstance(self.field, sage.number_field.NumberField_cyclotomic):
            return images.add_root_in_boxes(builder, sage.ZZ["x"](self.modulus), boxes)
        # The generator is exp(2 pi i k / n), so k is the one integer in an interval around its argument.
        n, argument = self.field._n(), next(boxes).argument()
        k = (argument * n / (2 * argument.parent().pi())).unique_integer()
        return add_root_of_unity(builder, *pair(2 * k / n))


def _approximate(x: Number) -> str:
    return sage.RealField(24)(sage.QQ(x.enclose(64)[0])).str(digits=6)
