"""Exact signs, floors, ceilings and comparisons, hidden zeros and near-integers included."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from functools import partial
from typing import ClassVar

from sage_cf._classical import methods
from sage_cf._classical.names import check_algorithm
from sage_cf._core.signs import Shortcut
from sage_cf._core.task import Job
from sage_cf._input.number import read_number, read_real
from sage_cf._input.sage.embedding import at_embedding, embedded, read_embedding
from sage_cf._input.sage.objects import field_of
from sage_cf._order import drop_in, easy
from sage_cf._order.easy import SIGNS
from sage_cf._support import sage
from sage_cf._support.aliases import EmbeddingLike, NumberLike, SageInteger, SageObject

__all__ = ["ceil", "compare", "floor", "sign", "signs"]

_easy_signs = easy.lookup(easy.signs_for).of_one
_easy_comparison: Callable[[NumberLike, NumberLike], SageInteger | None] = easy.lookup(
    lambda x: easy.comparison_for(_easy_comparison, x)
).of_two


class _DropIn:
    """One of Sage's symbolic functions in all but its answers: it is equal to the original, and hashes so."""

    _question: ClassVar[drop_in.Question]
    __name__: str

    def __reduce__(self) -> str:
        return self.__name__

    def _sage_argspec_(self) -> inspect.FullArgSpec:
        return inspect.getfullargspec(self)

    def _answer(
        self,
        x: NumberLike,
        others: tuple[object, ...],
        embedding: EmbeddingLike,
        options: dict[str, SageObject],
    ) -> SageObject:
        is_plain = not others and (
            not options or (options.keys() <= {"bits", "hold"} and not options.get("hold"))
        )
        if embedding is not None and not is_plain:
            raise TypeError("an embedding cannot be given with the options of Sage's own function")
        with Job():
            x = at_embedding(x, embedding)
            value = drop_in.answer(x, self._question, options.get("bits", 0)) if is_plain else None
            return self._question.hand_over(x, *others, **options) if value is None else value


def _replacement(kind: type[_DropIn], name: str, choose: Callable[[NumberLike], SageObject]) -> SageObject:
    # Sage registers a function anew, in place of the old one, unless its class is that of the old one. So the
    # class is changed once the function is made, and expressions keep Sage's own.
    function = type(kind._question.original)()
    function.__class__, function.__name__, function.__doc__ = kind, name, kind.__doc__
    general = function.__call__
    function.__signature__ = inspect.signature(general)
    setattr(kind, "__call__", Shortcut(easy.lookup(choose), general))  # noqa: B010
    return function


class _Sign(_DropIn, sage.FunctionSignum):
    r"""
    Return the exact sign of a real algebraic number or constant: -1, 0 or 1.

    INPUT:

    - ``x`` -- a real algebraic number, or a real constant such as ``pi - 3``. If the sign of a constant is
      not proved, there is an :class:`UnprovedWarning`. Anything else, such as ``I``, a variable or a float,
      is passed to Sage's ``sign``
    - ``embedding`` -- for an element of a number field, the real embedding to use: a morphism, or its
      position (from 0) in the order of :func:`signs`. The default is the embedding with which the field was
      defined, or else its only real one
    - ``algorithm`` -- (default: the fastest) or ``'cantor-galyean-zimmer'``
    - ``options`` -- those of Sage's ``sign``, such as ``hold=True``

    ALGORITHM:

    The number is enclosed in ever narrower intervals until one excludes 0. If the intervals of an algebraic
    number keep containing 0, an exact test decides whether it is 0: by algebra in a tower of extensions, by
    its values modulo primes if it is cyclotomic, or by Liouville's inequality with a bound on its height. A
    constant is enclosed by Arb's balls, and is shown to be 0 by proved relations among its exponentials and
    logarithms. That last test may fail to decide, in which case there is a warning.

    REFERENCES:

    - de Moura and Passmore (2013), *Computation in real closed infinitesimal and transcendental extensions of
      the rationals*, for the test for zero in a tower
    - Burnikel, Funke, Mehlhorn, Schirra and Schmitt (2001), *A separation bound for real algebraic
      expressions*, for the bound on the height
    - Richardson (1997), *How to recognize zero*, for constants
    - Cantor, Galyean and Zimmer (1972), *A continued fraction algorithm for real algebraic numbers*, for
      ``algorithm='cantor-galyean-zimmer'``

    EXAMPLES::

        sage: from sage_cf import sign
        sage: sign(sqrt(3 + 2*sqrt(2)) - sqrt(2) - 1)
        0
        sage: K.<a> = NumberField(x^3 - 7*x + 7)
        sage: sign(2*a - 3, embedding=1), sign(2*a - 3, embedding=2)
        (-1, 1)
        sage: sign(x), sign == sgn
        (sgn(x), True)
    """

    _question = drop_in.SIGN

    def __call__(
        self,
        x: NumberLike,
        *others: object,
        embedding: EmbeddingLike = None,
        algorithm: str | None = None,
        **options: SageObject,
    ) -> SageObject:
        check_algorithm(algorithm, "sign")
        if others or options:
            return self._answer(x, others, embedding, options)
        if algorithm is not None:
            with Job():
                return SIGNS[methods.sign(read_number(at_embedding(x, embedding)))]
        if (
            embedding is not None
            and isinstance(x, sage.NumberFieldElement)
            and (not isinstance(embedding, sage.Map) or embedding.domain() is x.parent())
        ):
            with Job():
                field = field_of(x.parent())
                return easy.sign_at(field.embeddings[field.place(embedding)], x)
        return self._answer(x, others, embedding, options)


def signs(x: NumberLike) -> list[SageInteger]:
    r"""
    Return the signs of an element of a number field at all real embeddings.

    The embeddings are ordered by increasing image of the generator. In a relative field, ties are
    broken by the generators of the base fields in turn. A rational has one embedding.

    ALGORITHM:

    The element is a polynomial in a generator of the field, and is evaluated at each real root of that
    generator's minimal polynomial, with a proved bound on the error. For a nonzero element the precision
    rises until the value exceeds that bound.

    EXAMPLES::

        sage: from sage_cf import signs
        sage: K.<a> = NumberField(x^3 - 7*x + 7)
        sage: signs(2*a - 3)
        [-1, -1, 1]
    """
    values: list[SageInteger] | None = _easy_signs(x)
    if values is not None:
        return values
    with Job():
        real = read_number(x)
        if real.rational() is None:
            raise ValueError("signs needs an element of a number field; for any other number use sign")
        return [SIGNS[real.sign()]]


class _Floor(_DropIn, sage.Function_floor):
    r"""
    Return the greatest integer that is at most ``x``, exactly.

    INPUT:

    - ``x`` -- a real algebraic number or a real constant, as for :func:`sign`. Anything else is passed to
      Sage's ``floor``
    - ``embedding`` -- for an element of a number field, the real embedding to use, as for :func:`sign`
    - ``options`` -- those of Sage's ``floor``

    ALGORITHM:

    A proved interval around the number either gives the answer, or leaves one integer `n` in doubt. The sign
    of `x - n`, found as in :func:`sign`, then decides. For a constant that sign may remain undecided, in
    which case there is an :class:`UnprovedWarning`.

    EXAMPLES::

        sage: from sage_cf import floor
        sage: floor(sqrt(3 + 2*sqrt(2)) - sqrt(2))
        1
        sage: floor(-(10^60 + 1)^(1/3))
        -100000000000000000001
        sage: floor(exp(pi*sqrt(163)))
        262537412640768743
    """

    _question = drop_in.FLOOR

    def __call__(
        self, x: NumberLike, *others: object, embedding: EmbeddingLike = None, **options: SageObject
    ) -> SageObject:
        return self._answer(x, others, embedding, options)


class _Ceiling(_DropIn, sage.Function_ceil):
    r"""
    Return the least integer that is at least ``x``, exactly.

    INPUT:

    - ``x`` -- a real algebraic number or a real constant, as for :func:`sign`. Anything else is passed to
      Sage's ``ceil``
    - ``embedding`` -- for an element of a number field, the real embedding to use, as for :func:`sign`
    - ``options`` -- those of Sage's ``ceil``

    ALGORITHM:

    A proved interval around the number either gives the answer, or leaves one integer `n` in doubt. The sign
    of `x - n`, found as in :func:`sign`, then decides. For a constant that sign may remain undecided, in
    which case there is an :class:`UnprovedWarning`.

    EXAMPLES::

        sage: from sage_cf import ceil
        sage: ceil(QQbar(sqrt(8)) - 2*QQbar(sqrt(2)))
        0
        sage: ceil("sqrt(10^40 + 1)")
        100000000000000000001
    """

    _question = drop_in.CEILING

    def __call__(
        self, x: NumberLike, *others: object, embedding: EmbeddingLike = None, **options: SageObject
    ) -> SageObject:
        return self._answer(x, others, embedding, options)


sign = _replacement(_Sign, "sign", easy.sign_for)
floor = _replacement(_Floor, "floor", partial(easy.rounding_for, -1))
ceil = _replacement(_Ceiling, "ceil", partial(easy.rounding_for, 1))


def compare(x: NumberLike, y: NumberLike, *, embedding: EmbeddingLike = None) -> SageInteger:
    r"""
    Return -1, 0 or 1 as the number ``x`` is less than, equal to or greater than the number ``y``.

    Each is a real algebraic number or a real constant. An ``embedding``, as for :func:`sign`, applies to
    those of the two that lie in its number field.

    ALGORITHM:

    Disjoint intervals around the two numbers settle most comparisons. Otherwise the sign of the difference is
    found as in :func:`sign`. For constants that sign may remain undecided, in which case a ``ValueError`` is
    raised.

    EXAMPLES::

        sage: from sage_cf import compare
        sage: compare(sqrt(2) + sqrt(3), "sqrt(5 + 2*sqrt(6))")
        0
        sage: compare(2^(1/3), 90325/71691)
        -1
        sage: compare(pi, 22/7), compare("log(8)/log(4)", 3/2)
        (-1, 0)
    """
    value = _easy_comparison(x, y) if embedding is None else None
    if value is not None:
        return value
    with Job():
        place = read_embedding(embedding, x, y)
        return SIGNS[read_real(embedded(place, x)).compare(read_real(embedded(place, y)))]
