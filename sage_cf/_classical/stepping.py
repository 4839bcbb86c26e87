"""The steps of a paper's method of expansion, as a sequence that prints as a table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from sage_cf._sage import sage
from sage_cf._table import Table


class Step(NamedTuple):
    """A term, the polynomial of the next complete quotient, and whether that is reduced.

    After the last term of a rational there is no polynomial, and both are None.
    """

    term: Any
    polynomial: Any
    reduced: bool | None


class Steps(Table):
    """A sequence of ``Step``. ``rules`` says how each term was found."""

    def __init__(self, rows: Sequence[tuple[int, list[int], bool, str]]) -> None:
        ring = sage.PolynomialRing(sage.ZZ, "x")
        self.rules = [rule for *_, rule in rows]
        self._steps = [
            Step(sage.Integer(term), *((ring(successor), reduced) if successor else (None, None)))
            for term, successor, reduced, _ in rows
        ]
        words = {True: "yes", False: "no", None: None}
        super().__init__(
            ["n", "term", "found by", "reduced", "successor polynomial"],
            (
                (n, term, rule, words[reduced], polynomial)
                for n, ((term, polynomial, reduced), rule) in enumerate(zip(self._steps, self.rules))
            ),
            align="rrlll",
        )

    def __len__(self) -> int:
        return len(self._steps)

    def __iter__(self) -> Iterator[Step]:
        return iter(self._steps)

    def __getitem__(self, index: Any) -> Any:
        return self._steps[index]
