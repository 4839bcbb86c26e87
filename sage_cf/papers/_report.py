"""Compares computed values with printed ones, and shows the result as text, LaTeX or HTML.

A known erratum excuses one exact difference. Any other value there fails, the printed one included.
"""

from __future__ import annotations

import html
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, cast

from sage_cf._support.aliases import SageGraphics, SageInteger
from sage_cf._support.pickling import Reduction, permanent
from sage_cf._support.progress import job
from sage_cf._support.table import Table
from sage_cf.expansion import ProvedContinuedFraction
from sage_cf.papers import _printed

AGREES, ERRATUM, DIFFERS = "agrees", "erratum", "DIFFERS"
_TERMS_IN_A_ROW = 10


class Difference(NamedTuple):
    place: str
    printed: str
    computed: str
    cause: str | None  #: None unless it is a known erratum

    def __reduce__(self) -> Reduction:
        return _restore_difference, tuple(self)


class Cell(NamedTuple):
    """One term of a sequence, or the run of terms that an erratum is about."""

    start: int
    printed: tuple[SageInteger, ...]
    computed: tuple[SageInteger, ...]
    verdict: str


def shown(value: object) -> str:
    return (", ".join(map(str, value)) or "nothing") if isinstance(value, tuple | list) else str(value)


def worst(verdicts: Iterable[str]) -> str:
    return max(verdicts, key=(AGREES, ERRATUM, DIFFERS).index)


def decimal(cf: ProvedContinuedFraction, like: str, *, rounded: bool) -> str:
    """Return the irrational value of ``cf``, rounded or cut to as many decimals as ``like`` has."""
    places = len(like.partition(".")[2])
    sign = -1 if cf[0] < 0 else 1
    whole, decimals = divmod(cf.apply_homography(2 * sign * 10**places, int(rounded), 0, 2)[0], 10**places)
    return f"{'-' * (sign < 0)}{whole}.{int(decimals):0{places}}"


@dataclass
class Chapter:
    """The tables of one paper, and the differences that were found in making them."""

    name: str
    title: str
    tables: list[Table] = field(default_factory=list)
    differences: list[Difference] = field(default_factory=list)
    plot: Callable[[], SageGraphics] | None = None

    def check(self, place: str, printed: object, computed: object) -> str:
        """Return the verdict on one value, and note it if it differs."""
        erratum = _printed.ERRATA.get(place)
        if erratum is None and printed == computed:
            return AGREES
        cause = erratum.cause if erratum and (printed, computed) == erratum[:2] else None
        self.differences.append(Difference(place, shown(printed), shown(computed), cause))
        return DIFFERS if cause is None else ERRATUM

    def check_claim(self, place: str, holds: bool) -> str:
        return self.check(place, "holds", "holds" if holds else "fails")

    def check_terms(self, place: str, printed: Sequence[int], cf: ProvedContinuedFraction) -> list[Cell]:
        """Compare a printed expansion with ``cf``, keeping in step where an erratum adds or joins terms."""
        cells: list[Cell] = []
        index = used = 0
        while used < len(printed):
            here = f"{place}, term {index}"
            erratum = _printed.ERRATA.get(here)
            taken, given = (len(cast(Sequence[int], run)) for run in erratum[:2]) if erratum else (1, 1)
            pair = tuple(printed[used : used + taken]), tuple(cf.terms(index, index + given))
            cells.append(Cell(index, *pair, self.check(here, *pair)))
            index, used = index + given, used + taken
        return cells

    def add(self, title: str, headers: Sequence[str], rows: Iterable[Iterable[object]], align: str) -> None:
        self.tables.append(Table(headers, rows, title=title, align=align))

    def add_values(
        self, title: str, values: Iterable[tuple[str, object, object]], source: str = "printed"
    ) -> None:
        """Add a table of values (place, printed, computed)."""
        rows = [(place, shown(a), shown(b), self.check(place, a, b)) for place, a, b in values]
        self.add(title, ["value", source, "computed", "verdict"], rows, "lrrl")

    def add_terms(self, title: str, place: str, printed: Sequence[int], cf: ProvedContinuedFraction) -> None:
        groups: dict[int, list[Cell]] = {}
        for cell in self.check_terms(place, printed, cf):
            groups.setdefault(cell.start // _TERMS_IN_A_ROW * _TERMS_IN_A_ROW, []).append(cell)
        rows = [
            (
                start,
                " ".join(str(term) for cell in cells for term in cell.printed or "-"),
                " ".join(str(term) for cell in cells for term in cell.computed),
                worst(cell.verdict for cell in cells),
            )
            for start, cells in groups.items()
        ]
        self.add(title, ["from", "printed", "computed", "verdict"], rows, "rlll")

    def all_tables(self) -> list[Table]:
        rows = [(*row[:3], row.cause or "NOT A KNOWN ERRATUM") for row in self.differences]
        errata = Table(["place", "printed", "computed", "cause"], rows, title="Differences", align="lrrl")
        return [*self.tables, errata] if rows else self.tables


class Report:
    """What ``papers.reproduce`` returns."""

    def __init__(self, chapters: Sequence[Chapter]) -> None:
        self._chapters = chapters
        self.differences = [difference for chapter in chapters for difference in chapter.differences]
        self.ok = all(difference.cause is not None for difference in self.differences)

    def _summary(self) -> str:
        known = sum(difference.cause is not None for difference in self.differences)
        return f"Known errata: {known}. Other differences: {len(self.differences) - known or 'none'}."

    def _render(self, heading: Callable[[str], str], table: Callable[[Table], str], ending: str) -> str:
        parts = []
        for chapter in self._chapters:
            parts += [heading(chapter.title), *map(table, chapter.all_tables())]
        return "\n\n".join([*parts, ending])

    def text(self) -> str:
        return self._render(lambda title: f"{title}\n{'=' * len(title)}", Table.text, self._summary())

    def latex(self) -> str:
        """Return sections and tables for the body of a document."""
        return self._render(
            lambda title: rf"\section*{{{title}}}",
            lambda table: f"\\medskip{table.latex()}",
            rf"\medskip\noindent {self._summary()}",
        )

    def html(self) -> str:
        return self._render(
            lambda title: f"<h3>{html.escape(title)}</h3>", Table.html, f"<p>{self._summary()}</p>"
        )

    @job("working")
    def plot(self) -> SageGraphics:
        """Return a plot of the `n^5` cost of Collins and Krandick's method, and the default method's time."""
        for chapter in self._chapters:
            if chapter.plot is not None:
                return chapter.plot()
        raise ValueError("this report has no plot; that of 'collins-krandick' has")

    def _data(self) -> dict[str, object]:
        """Return the report as plain values, for JSON."""

        def plain(table: Table) -> dict[str, object]:
            rows = [[None if cell is None else str(cell) for cell in row] for row in table.rows]
            return {"title": table.title, "headers": table.headers, "rows": rows}

        papers = [
            {
                "name": chapter.name,
                "title": chapter.title,
                "tables": [plain(table) for table in chapter.tables],
                "differences": [difference._asdict() for difference in chapter.differences],
            }
            for chapter in self._chapters
        ]
        return {"ok": self.ok, "papers": papers}

    def __reduce__(self) -> Reduction:
        return _restore_report, tuple(
            (c.name, c.title, c.tables, c.differences, c.plot) for c in self._chapters
        )

    __repr__ = text
    _latex_ = latex
    _repr_html_ = html


_restore_difference = permanent("sage_cf._restore_difference", Difference)
_restore_report = permanent(
    "sage_cf._restore_report", lambda *chapters: Report([Chapter(*c) for c in chapters])
)
