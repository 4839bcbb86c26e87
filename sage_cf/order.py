"""Exact signs, floors, ceilings and comparisons, hidden zeros and near-integers included."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage_cf._core import algebraic
from sage_cf._errors import NotAlgebraic
from sage_cf._number import Real, read_number
from sage_cf._reading.faults import NotReal
from sage_cf._reading.fields import NumberFieldElement, coordinates, field_of
from sage_cf._sage import sage

__all__ = ["ceil", "compare", "floor", "sign", "signs"]

_Integer, _Rational = sage.Integer, sage.Rational
_FLOATS = (float, type(sage.RR(0)), type(sage.RDF(0)))  # common in loops, so handed over at once
_SIGNS = (_Integer(0), _Integer(1), _Integer(-1))  # indexed by themselves


def _read(x: Any) -> Real | None:
    """Return the number, or None for what Sage's own function should have."""
    if type(x) in _FLOATS:
        return None
    try:
        return read_number(x)
    except NotAlgebraic:
        return None
    except NotReal as fault:
        if fault.evident and not isinstance(x, str):
            return None
        raise


def _sign_by_paper(real: Real, algorithm: str) -> Any:
    from sage_cf import _classical

    return _SIGNS[_classical.sign(real, algorithm)]


def sign(x: Any, *, embedding: Any = None, algorithm: str | None = None, **options: Any) -> Any:
    r"""
    Return the exact sign of a real algebraic number: -1, 0 or 1.

    INPUT:

    - ``x`` -- a number. Anything else, such as ``pi``, ``I`` or a float, goes to Sage's ``sign``
    - ``embedding`` -- for an element of a number field, an index into the order of :func:`signs`,
      or a morphism. By default the field's own, or its only real one
    - ``algorithm`` -- (default: the fastest) or ``'cantor-galyean-zimmer'``
    - ``options`` -- such as ``hold=True``; with any, the call goes to Sage's ``sign``

    EXAMPLES::

        sage: sign(sqrt(3 + 2*sqrt(2)) - sqrt(2) - 1)
        0
        sage: K.<a> = NumberField(x^3 - 7*x + 7)
        sage: sign(2*a - 3, embedding=1), sign(2*a - 3, embedding=2)
        (-1, 1)
        sage: sign(x)
        sgn(x)
    """
    if algorithm is not None:
        from sage_cf import _classical

        _classical.check_algorithm(algorithm, "sign")
    if options:
        return sage.sign(x, **options)
    if isinstance(x, NumberFieldElement):
        field = field_of(x.parent())
        places = field.candidates if embedding is None else [field.place(embedding)]
        if places is not None and len(places) == 1:
            if algorithm is not None:
                return _sign_by_paper(Real(field.image(x, places[0])), algorithm)
            return _SIGNS[field.embeddings[places[0]].sign(coordinates(x)[1])]
    elif embedding is not None:
        if type(x) not in (int, _Integer, _Rational):
            raise ValueError("an embedding can be chosen only for an element of a number field")
    elif algorithm is None and type(x) in (int, _Integer, _Rational):
        return _SIGNS[(x > 0) - (x < 0)]
    real = _read(x) if algorithm is None else read_number(x)
    if real is None:
        return sage.sign(x)
    return _SIGNS[real.sign()] if algorithm is None else _sign_by_paper(real, algorithm)


def signs(x: Any) -> list[Any]:
    r"""
    Return the signs of an element of a number field at all real embeddings.

    The embeddings are ordered by increasing image of the generator. In a relative field, ties are
    broken by the generators of the base fields in turn. A rational has one embedding.

    EXAMPLES::

        sage: K.<a> = NumberField(x^3 - 7*x + 7)
        sage: signs(2*a - 3)
        [-1, -1, 1]
    """
    if isinstance(x, NumberFieldElement):
        field, (_, numerators) = field_of(x.parent()), coordinates(x)
        return [_SIGNS[field.embeddings[place].sign(numerators)] for place in field.order]
    real = read_number(x)
    if real.rational() is None:
        raise ValueError("signs needs an element of a number field; for any other number use sign")
    return [_SIGNS[real.sign()]]


def _round(x: Any, direction: int, fallback: Callable[..., Any], options: dict[str, Any]) -> Any:
    real = None if options.keys() - {"bits"} else _read(x)
    if real is None:
        return fallback(x, **options)
    return _Integer(algebraic.round_towards(real.handle, direction))


def floor(x: Any, **options: Any) -> Any:
    r"""
    Return the greatest integer that is at most ``x``, exactly.

    INPUT:

    - ``x`` -- a number. Anything else, such as ``pi`` or a float, goes to Sage's ``floor``
    - ``options`` -- those of Sage's ``floor``

    EXAMPLES::

        sage: floor(sqrt(3 + 2*sqrt(2)) - sqrt(2))
        1
        sage: floor(-(10^60 + 1)^(1/3))
        -100000000000000000001
        sage: floor(pi)
        3
    """
    kind = None if options else type(x)
    if kind is _Integer or kind is _Rational:
        return x.floor()
    return _Integer(x) if kind is int else _round(x, -1, sage.floor, options)


def ceil(x: Any, **options: Any) -> Any:
    r"""
    Return the least integer that is at least ``x``, exactly.

    INPUT:

    - ``x`` -- a number. Anything else, such as ``pi`` or a float, goes to Sage's ``ceil``
    - ``options`` -- those of Sage's ``ceil``

    EXAMPLES::

        sage: ceil(QQbar(sqrt(8)) - 2*QQbar(sqrt(2)))
        0
        sage: ceil("sqrt(10^40 + 1)")
        100000000000000000001
    """
    kind = None if options else type(x)
    if kind is _Integer or kind is _Rational:
        return x.ceil()
    return _Integer(x) if kind is int else _round(x, 1, sage.ceil, options)


def compare(x: Any, y: Any) -> Any:
    r"""
    Return -1, 0 or 1 as the number ``x`` is less than, equal to or greater than the number ``y``.

    EXAMPLES::

        sage: compare(sqrt(2) + sqrt(3), "sqrt(5 + 2*sqrt(6))")
        0
        sage: compare(2^(1/3), 90325/71691)
        -1
    """
    return _SIGNS[read_number(x).compare(read_number(y))]
