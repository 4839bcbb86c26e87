"""The expansions of all real roots of a polynomial, as a sequence that prints as a table."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeVar, overload

from sage_cf._expansion.terms import HoldsTerms, TermStore, store_of
from sage_cf._roots.real_roots import approximate
from sage_cf._support import sage
from sage_cf._support.pickling import Reduction, permanent
from sage_cf._support.progress import job
from sage_cf._support.table import Formula, Table

#: Terms shown when none were asked for, and at most.
_USUAL_TERMS = 10
_MOST_TERMS = 30

NO_ROOTS = "no real roots"

_Expansion = TypeVar("_Expansion", bound=HoldsTerms)


@job("working")
def root_table(stores: Iterable[TermStore], multiplicities: Sequence[int], shown: int) -> Table:
    """Return a row for each root: its value, its multiplicity if any is not 1, and its first terms."""
    repeated = any(multiplicity > 1 for multiplicity in multiplicities)
    rows = []
    for store, multiplicity in zip(stores, multiplicities):
        terms = store.terms(0, shown + 1)
        terms[shown:] = [Formula("...", r"\dots")] * (len(terms) > shown)
        value = approximate(store.real, 10)
        mantissa, _, exponent = value.partition("e")
        latex = rf"{mantissa} \cdot 10^{{{exponent}}}" if exponent else value
        rows.append([Formula(value, latex), *[sage.Integer(multiplicity)] * repeated, *terms])
    headers: list[object] = ["root", *["multiplicity"] * repeated]
    columns = max(map(len, rows), default=0) - len(headers)
    headers += [Formula(f"a{k}", f"a_{{{k}}}") if k < shown else "" for k in range(columns)]
    return Table(headers, rows, title=None if rows else NO_ROOTS)


class RootExpansions(Sequence[_Expansion]):
    """The expansions of the distinct real roots in increasing order, with their ``multiplicities``."""

    def __init__(self, expansions: Iterable[_Expansion], multiplicities: Iterable[int], terms: int) -> None:
        self._expansions = list(expansions)
        self._terms = terms
        self.multiplicities = [sage.Integer(multiplicity) for multiplicity in multiplicities]

    def __len__(self) -> int:
        return len(self._expansions)

    @overload
    def __getitem__(self, index: int) -> _Expansion: ...
    @overload
    def __getitem__(self, index: slice) -> list[_Expansion]: ...
    def __getitem__(self, index: int | slice) -> _Expansion | list[_Expansion]:
        return self._expansions[index]

    def __eq__(self, other: object) -> bool:
        if isinstance(other, RootExpansions):
            return self.multiplicities == other.multiplicities and self._expansions == other._expansions
        return self._expansions == other if isinstance(other, list) else NotImplemented

    def _table(self) -> Table:
        shown = min(self._terms or _USUAL_TERMS, _MOST_TERMS)
        return root_table(map(store_of, self._expansions), self.multiplicities, shown)

    def __repr__(self) -> str:
        return self._table().text() if self else NO_ROOTS

    def _latex_(self) -> str:
        return self._table().latex()

    def _repr_html_(self) -> str:
        return self._table().html()

    def __reduce__(self) -> Reduction:
        return _restore_roots, (self._expansions, self.multiplicities, self._terms)


_restore_roots = permanent("sage_cf._restore_roots", RootExpansions)
