"""The result of a survey: a row for each number, and their table."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence

from sage_cf._core.integers import to_decimal
from sage_cf._statistics.summary import PlainFigures, Summary, exponential, printed_mean, printed_term
from sage_cf._support.aliases import NumberLike
from sage_cf._support.modules import is_of, pari_type
from sage_cf._support.pickling import Reduction, permanent
from sage_cf._support.table import Table

#: What becomes of a number: the figures of its terms, or the message of its error.
Outcome = PlainFigures | str

_NO_FIGURES: PlainFigures = (0, math.nan, math.nan, 0.0, 0, [])
_LONGEST_PRINTED = 60
_RELATIVE = (
    ("sage.rings.number_field.number_field_rel", "NumberField_relative"),
    ("sage.rings.number_field.order", "RelativeOrder"),
    ("sage.rings.number_field.order", "Order_relative"),
)

_CSV_HEADERS = ["number", "count", "geometric_mean", "levy_constant", "chi_square", "degrees_of_freedom"]
_CSV_HEADERS += ["records", "largest_index", "largest", "error"]
_HEADERS = ["number", "count", "geometric mean", "q_n^(1/n)", "chi-square", "df", "records", "largest", "at"]


def _is_printed_by_pari(x: NumberLike) -> bool:
    if isinstance(x, list | tuple):
        return any(map(_is_printed_by_pari, x))
    rings = (x.parent(), x.base_ring()) if is_of(x, "sage.structure.element", "Element") else ()
    return bool(pari_type(x)) or any(is_of(ring, *kind) for ring in rings for kind in _RELATIVE)


def name_of(number: NumberLike) -> str:
    """Return a number as the user gave it, on one line."""
    try:
        if _is_printed_by_pari(number):
            from sage_cf._support.pari import with_pari

            return with_pari(lambda: " ".join(str(number).split()))
        return " ".join((to_decimal(number) if type(number) is int else str(number)).split())
    except (ValueError, RecursionError):  # too many digits, or too deep, for its own class to print
        return f"<{type(number).__name__}>"


def message_of(error: Exception) -> str:
    return " ".join(str(error).split()) or type(error).__name__


class Row(Summary):
    """The statistics of one number in a survey. If it has an ``error``, no terms were counted."""

    #: If ``number`` is a polynomial, the place of this real root in increasing order; else None.
    root: int | None = None
    #: If the numbers came in a dict, the key of this one; else None.
    label: Hashable = None

    def __init__(
        self, number: NumberLike, outcome: Outcome, root: int | None = None, label: Hashable = None
    ) -> None:
        super().__init__(_NO_FIGURES if isinstance(outcome, str) else outcome)
        #: The number or polynomial, as it was given.
        self.number = number
        self.root, self.label = root, label
        #: Why the number could not be expanded, or None.
        self.error = outcome if isinstance(outcome, str) else None

    def _data(self) -> dict[str, object]:
        root = {} if self.root is None else {"root": self.root}
        label = {} if self.label is None else {"label": name_of(self.label)}
        return {**label, "number": name_of(self.number), **root, **super()._data(), "error": self.error}

    def _exact_cells(self) -> list[object]:
        if self.error is not None:
            return [name_of(self.number), *[None] * 8, self.error]
        terms, log_mean, log_levy, chi_square, freedom, records = self._figures
        fit = [exponential(log_mean), exponential(log_levy), chi_square if freedom else None, freedom]
        return [name_of(self.number), terms, *fit, len(records), *(records[-1] if records else ())]

    def _printed_cells(self) -> list[object]:
        name = name_of(self.number)
        if len(name) > _LONGEST_PRINTED:
            name = name[: _LONGEST_PRINTED - 3] + "..."
        if self.error is not None:
            return [name, *[None] * 8, self.error]
        terms, log_mean, log_levy, chi_square, freedom, records = self._figures
        fit = [f"{chi_square:.2f}", freedom] if freedom else [None, None]
        largest = [printed_term(records[-1][1]), records[-1][0]] if records else []
        return [name, terms, printed_mean(log_mean), printed_mean(log_levy), *fit, len(records), *largest]

    def __eq__(self, other: object) -> bool:
        return self._data() == other._data() if isinstance(other, Row) else NotImplemented

    def __repr__(self) -> str:
        return _table([self]).text()

    def __reduce__(self) -> Reduction:
        outcome = tuple(self._figures) if self.error is None else self.error
        return _restore_row, (self.number, outcome, self.root, *[self.label] * (self.label is not None))


def _with_names(rows: Sequence[Row], headers: list[str], cells: list[list[object]]) -> Table:
    """Return the table, with columns for the label and the index of the root if any row has one."""
    if any(row.root is not None for row in rows):
        headers = [headers[0], "root", *headers[1:]]
        cells = [[name, row.root, *rest] for row, (name, *rest) in zip(rows, cells)]
    if any(row.label is not None for row in rows):
        headers = ["label", *headers]
        cells = [[name_of(row.label), *rest] for row, rest in zip(rows, cells)]
    return Table(
        headers, cells, align=["l" if name in ("label", "number", "error") else "r" for name in headers]
    )


def _table(rows: Sequence[Row]) -> Table:
    headers = _HEADERS + ["error"] * any(row.error is not None for row in rows)
    return _with_names(rows, headers, [row._printed_cells() for row in rows])


class Survey(tuple[Row, ...]):
    """The rows of a survey, in the order of its numbers. They print as a table, also in LaTeX and HTML."""

    def csv(self) -> str:
        """Return the rows as CSV, with every value at its full precision."""
        return _with_names(self, _CSV_HEADERS, [row._exact_cells() for row in self]).csv()

    def __repr__(self) -> str:
        return _table(self).text()

    def _latex_(self) -> str:
        return _table(self).latex()

    def _repr_html_(self) -> str:
        return _table(self).html()

    def __reduce__(self) -> Reduction:
        return _restore_survey, (list(self),)


_restore_row = permanent("sage_cf._restore_row", Row)
_restore_survey = permanent("sage_cf._restore_survey", Survey)
