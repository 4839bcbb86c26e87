"""What ``baker_davenport`` and ``lattice_reduction`` return."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import NamedTuple

from sage_cf._support import sage
from sage_cf._support.aliases import SageFloat, SageInteger, Unchecked
from sage_cf._support.pickling import Reduction, permanent

#: LaTeX, or what writes it when it is first needed.
Paragraph = str | Callable[[], str]


def _written(paragraph: Paragraph | None) -> str | None:
    return paragraph() if callable(paragraph) else paragraph


class _Triple(NamedTuple):
    bound: SageInteger
    q: SageInteger
    epsilon: SageFloat


class ReducedBound(_Triple):
    """The tuple ``(bound, q, epsilon)``. ``latex(result)`` is a paragraph of text that gives its proof.

    No solution has ``w > bound``, because the form is zero or at least ``epsilon / q`` in absolute value. The
    integer ``q`` is the denominator of a convergent, or the scale of a lattice, and ``epsilon`` is a positive
    element of ``RR``. In a result that release 1.1 pickled, the attributes below are ``None``.
    """

    #: ``'dujella-petho'``, ``'legendre'``, ``'rational'`` if gamma is, or ``'de-weger'`` for a lattice.
    method: str | None = None
    #: The index of the convergent, counted from 0; for a lattice, ``None``.
    index: Unchecked = None
    #: For a degenerate mu, the integers ``(a, b)`` such that it is ``a*gamma + b``, or so near that the lemma
    #: fails; for a lattice, the integers ``a_i`` such that it is the sum of the ``a_i*theta_i``. Else
    #: ``None``.
    relation: tuple[SageInteger, ...] | None = None
    _paragraph: Paragraph | None = None

    def __repr__(self) -> str:
        if self.method == "legendre":
            reason = f"by Legendre's criterion with q = {self.q} and the relation {self.relation}"
        elif self.method == "rational":
            reason = f"as gamma is rational with the denominator q = {self.q}"
        elif self.method == "de-weger":
            reason = f"by a lattice with the scale 10^{self.q.ndigits() - 1}"
            reason += f" and the relation {self.relation}" * (self.relation is not None)
        else:
            reason = f"by q = {self.q} and epsilon = {self.epsilon}"
        return f"w <= {self.bound}, {reason}"

    def _latex_(self) -> str:
        return _written(self._paragraph) or rf"$w \le {self.bound}$"

    def __reduce__(self) -> Reduction:
        return _restore_reduced_bound, (
            *self,
            self.method,
            self.index,
            self.relation,
            _written(self._paragraph),
        )


def reduced_bound(
    bound: SageInteger,
    q: SageInteger,
    epsilon: SageFloat,
    method: str | None = None,
    index: int | None = None,
    relation: Iterable[int] | None = None,
    paragraph: Paragraph | None = None,
) -> ReducedBound:
    result = ReducedBound(bound, q, epsilon)
    result.method, result._paragraph = method, paragraph
    result.index = None if index is None else sage.Integer(index)
    result.relation = None if relation is None else tuple(map(sage.Integer, relation))
    return result


class ReducedBounds(tuple[ReducedBound, ...]):
    """The result for each value of mu, in order. ``latex(result)`` is one paragraph for all.

    If mu was a dict, its keys are the labels, and index the results. Otherwise a label is a position.
    """

    _places: dict[Hashable, int] | None = None
    _paragraph: Paragraph | None = None

    def __new__(
        cls,
        results: Iterable[ReducedBound] = (),
        labels: list[Hashable] | None = None,
        paragraph: Paragraph | None = None,
    ) -> ReducedBounds:
        self = super().__new__(cls, results)
        self._paragraph = paragraph
        if labels is not None:
            self._places = {label: place for place, label in enumerate(labels)}
        return self

    def __getitem__(self, key: Unchecked) -> Unchecked:
        return super().__getitem__(
            key if self._places is None or isinstance(key, slice) else self._places[key]
        )

    def __reversed__(self) -> Iterator[ReducedBound]:
        return reversed(list(self))

    def _labelled(self) -> Iterable[tuple[Hashable, ReducedBound]]:
        return zip(self._places or range(len(self)), self)

    @property
    def worst(self) -> Hashable:
        """The label of the first value of mu that has the largest bound."""
        return max(self._labelled(), key=lambda pair: pair[1].bound)[0]

    @property
    def degenerate(self) -> list[Hashable]:
        """The labels of the values of mu whose results have a ``relation``."""
        return [label for label, result in self._labelled() if result.relation is not None]

    @property
    def bound(self) -> SageInteger:
        """The bound that holds for all values."""
        return self[self.worst].bound

    @property
    def q(self) -> SageInteger:
        """The ``q`` of the result with the largest bound."""
        return self[self.worst].q

    @property
    def epsilon(self) -> SageFloat:
        """The ``epsilon`` of the result with the largest bound."""
        return self[self.worst].epsilon

    def __repr__(self) -> str:
        return f"w <= {self.bound} for {len(self)} value{'s' * (len(self) != 1)} of mu"

    def _latex_(self) -> str:
        return _written(self._paragraph) or rf"$w \le {self.bound}$"

    def __reduce__(self) -> Reduction:
        labels = None if self._places is None else list(self._places)
        return _restore_reduced_bounds, (list(self), labels, _written(self._paragraph))


_restore_reduced_bound = permanent("sage_cf._restore_reduced_bound", reduced_bound)
_restore_reduced_bounds = permanent("sage_cf._restore_reduced_bounds", ReducedBounds)
