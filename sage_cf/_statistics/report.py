"""The full statistics of one number, and their tables."""

from __future__ import annotations

from collections import Counter
from functools import cached_property

from sage_cf._core.runs import Run
from sage_cf._statistics.summary import KHINCHIN, LEVY, PlainFigures, Summary, printed_mean, printed_term
from sage_cf._support import latex, sage
from sage_cf._support.aliases import SageFloat, SageGraphics, SageInteger
from sage_cf._support.pickling import Reduction, permanent
from sage_cf._support.progress import job
from sage_cf._support.table import Formula, Table


def _class_name(least: int, greatest: int | None) -> str:
    if greatest is None:
        return f"{least} or more"
    return str(least) if least == greatest else f"{least} to {greatest}"


class Statistics(Summary):
    r"""
    Statistics of the terms `a_1, \ldots, a_n` of an expansion. They print as tables, also in LaTeX and HTML.

    EXAMPLES::

        sage: from sage_cf import continued_fraction
        sage: statistics = continued_fraction(2^(1/3)).statistics(1001)
        sage: statistics.count, statistics.counts[1], statistics.records[-1]
        (1000, 422, (571, 7451))
    """

    def __init__(
        self,
        figures: PlainFigures,
        counts: list[tuple[int, int]],
        classes: list[tuple[int, int, float]],
        history: list[tuple[int, float, float]],
    ) -> None:
        super().__init__(figures)
        self._counts = counts
        ends = [*(least - 1 for least, _, _ in classes[1:]), None]
        self._classes = [(least, end, seen, expected) for (least, seen, expected), end in zip(classes, ends)]
        self._history = history

    @cached_property
    def counts(self) -> Counter[SageInteger]:
        """How often each value occurs, however large it is. A value that does not occur gives 0."""
        return Counter({sage.Integer(value): sage.Integer(count) for value, count in self._counts})

    @property
    @job("working")
    def gauss_kuzmin(self) -> list[tuple[SageInteger, SageInteger, SageInteger, SageFloat]]:
        """The bins of the chi-square test, as (least term, greatest term, observed count, expected count)."""
        return [
            (sage.ZZ(least), sage.Infinity if end is None else sage.ZZ(end), sage.ZZ(seen), sage.RR(expected))
            for least, end, seen, expected in self._classes
        ]

    @job("working")
    def plot(self) -> SageGraphics:
        r"""
        Return four plots: the frequencies against the Gauss-Kuzmin law, the records, and two running means.

        The means are the geometric mean of the terms and `q_n^{1/n}`. The result is a Sage graphics array.
        Its ``save`` writes PDF, SVG or PNG, and ``[0]`` is one panel.

        EXAMPLES::

            sage: from sage_cf import continued_fraction
            sage: len(continued_fraction(2^(1/3)).statistics(1000).plot())
            4
        """
        from sage_cf._statistics.plots import draw

        if self._figures.terms == 0:
            raise ValueError("there is nothing to plot, as no term follows term 0")
        return draw(self._figures, self._counts, self._history)

    def _data(self) -> dict[str, object]:
        names = ("least", "greatest", "observed", "expected")
        classes = [dict(zip(names, group)) for group in self._classes]
        return {**super()._data(), "gauss_kuzmin": classes, "counts": dict(self._counts)}

    def _tables(self) -> list[Table]:
        figures = self._figures
        if figures.terms == 0:
            return [Table(["", "observed"], [["terms after term 0", 0]], align="lr")]
        means: list[list[object]] = [
            ["geometric mean", printed_mean(figures.log_geometric_mean), f"{KHINCHIN:.6f}", "Khinchin"],
            [
                Formula("q_n^(1/n)", "q_n^{1/n}"),
                printed_mean(figures.log_levy_constant),
                f"{LEVY:.6f}",
                "Levy",
            ],
        ]
        frequencies = [
            [_class_name(least, end), seen, f"{expected:.1f}", f"{seen / expected:.5f}"]
            for least, end, seen, expected in self._classes
        ]
        fit = f"chi-square {figures.chi_square:.2f}, degrees of freedom {figures.degrees_of_freedom}"
        records = [[index, printed_term(value)] for index, value in figures.records]
        return [
            Table(["mean", "observed", "typical", "constant"], means, f"Terms 1 to {figures.terms}", "lrrl"),
            Table(
                ["term", "observed", "expected", "ratio"],
                frequencies,
                f"Gauss-Kuzmin law: {fit if figures.degrees_of_freedom else 'too few terms for a fit'}",
            ),
            Table(["index", "term"], records, "Records"),
        ]

    def __repr__(self) -> str:
        return "\n\n".join(table.text() for table in self._tables())

    def _latex_(self) -> str:
        return latex.stacked(table.latex() for table in self._tables())

    def _repr_html_(self) -> str:
        return "\n".join(table.html() for table in self._tables())

    def __reduce__(self) -> Reduction:
        classes = [(least, seen, expected) for least, _, seen, expected in self._classes]
        return _restore_statistics, (tuple(self._figures), self._counts, classes, self._history)


_restore_statistics = permanent("sage_cf._restore_statistics", Statistics)


def gather_statistics(run: Run, stop: int) -> Statistics:
    """Return the statistics of the terms 1 to ``stop - 1``."""
    tally = run.tally(stop)
    return Statistics(tally.summary(), tally.counts(), tally.classes(), tally.history())
