"""The expansions of all real roots of a polynomial, as a sequence that prints as a table."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from sage_cf._real_roots import approximate
from sage_cf._sage import sage

if TYPE_CHECKING:
    from sage_cf._table import Table
    from sage_cf.expansion import AlgebraicContinuedFraction

#: Terms shown when none were asked for, and at most.
_USUAL_TERMS = 10
_MOST_TERMS = 30


class RootExpansions(Sequence["AlgebraicContinuedFraction"]):
    """The expansions of the distinct real roots, increasing. ``multiplicities`` has one for each."""

    def __init__(
        self, expansions: Iterable[AlgebraicContinuedFraction], multiplicities: Iterable[int], terms: int
    ) -> None:
        self._expansions = list(expansions)
        self._terms = terms
        self.multiplicities = [sage.Integer(multiplicity) for multiplicity in multiplicities]

    def __len__(self) -> int:
        return len(self._expansions)

    def __getitem__(self, index: Any) -> Any:
        return self._expansions[index]

    def __eq__(self, other: object) -> bool:
        if isinstance(other, RootExpansions):
            return self.multiplicities == other.multiplicities and self._expansions == other._expansions
        return self._expansions == other if isinstance(other, list) else NotImplemented

    def _table(self, most: int = _MOST_TERMS) -> Table:
        """Return a row for each root: its value, its multiplicity if any is not 1, and its first terms."""
        from sage_cf._table import Formula, Table

        shown = min(self._terms or _USUAL_TERMS, most)
        repeated = any(multiplicity > 1 for multiplicity in self.multiplicities)
        rows = []
        for cf, multiplicity in zip(self, self.multiplicities):
            terms: list[Any] = cf.terms(shown + 1)
            terms[shown:] = [Formula("...", r"\dots")] * (len(terms) > shown)
            value = approximate(cf._real, 10)
            mantissa, _, exponent = value.partition("e")
            latex = rf"{mantissa} \cdot 10^{{{exponent}}}" if exponent else value
            rows.append([Formula(value, latex), *[multiplicity] * repeated, *terms])
        headers: list[Any] = ["root", *["multiplicity"] * repeated]
        columns = max(map(len, rows), default=0) - len(headers)
        headers += [Formula(f"a{k}", f"a_{{{k}}}") if k < shown else "" for k in range(columns)]
        return Table(headers, rows, title=None if rows else "no real roots")

    def __repr__(self) -> str:
        return self._table().text() if self else "no real roots"

    def _latex_(self) -> str:
        return self._table().latex()

    def _repr_html_(self) -> str:
        return self._table().html()
