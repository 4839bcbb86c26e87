"""Tables in plain LaTeX, for pdflatex with no package, that fit the page.

A table that is too wide is set smaller, then has its long cells broken over several lines, and last has its
columns shared among several tabulars. A long one is cut into tabulars between which a page may break. The
result is also valid in a formula, which is where Sage's ``view`` puts it.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

#: The width of the text in the standard classes, and the space around a column, in ems of the type used.
_LINE, _SMALL_LINE = 33.0, 41.0
_PADDING, _SMALL_PADDING = 1.25, 0.8
_SMALL = r"\scriptsize\tabcolsep=0.35em"
#: A cell is not broken into lines of less than this many ems, unless it is a header.
_NARROWEST = 9.0
_LINES_IN_A_TABULAR = 36

_GREEK = (
    *("alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu"),
    *(
        "nu",
        "xi",
        "mathit{o}",
        "pi",
        "rho",
        "varsigma",
        "sigma",
        "tau",
        "upsilon",
        "varphi",
        "chi",
        "psi",
        "omega",
    ),
)
_MATH = {
    **{chr(ord("α") + i): f"\\{name}" for i, name in enumerate(_GREEK)},
    **{above: f"^{{{plain}}}" for above, plain in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᐟ⁽⁾", "0123456789+-/()")},
    **{lowered: f"_{{{plain}}}" for lowered, plain in zip("₀₁₂₃₄₅₆₇₈₉", "0123456789")},
    **{"√": r"\surd", "∛": r"^3\!\surd", "∜": r"^4\!\surd", "°": r"^\circ", "∞": r"\infty", "ϕ": r"\phi"},
    **{"×": r"\times", "÷": r"\div", "±": r"\pm", "⁄": "/", "∕": "/", "ˆ": r"\hat{\ }"},
    **dict.fromkeys("·•∙⋅", r"\cdot"),
    **dict.fromkeys("‐‑‒–—−", "-"),
}
_ESCAPES = {
    **{character: "\\" + character for character in "#$%&_{}"},
    **{character: "{" + character + "}" for character in "[]*"},  # read as options after \\
    **{character: f"${symbol}$" for character, symbol in _MATH.items()},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "$": r"$\$$",  # in text it needs a font that not every installation has
}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308", "`'^~\""))
#: At least the widths of characters in Computer Modern, in ems. Any other counts as one.
_WIDTHS = {
    **dict.fromkeys('0123456789/*^~{}acegksvxyzo\\$_"?', 0.53),
    **dict.fromkeys("bdhnpqu", 0.57),
    **dict.fromkeys("()[]rt", 0.41),
    **dict.fromkeys(" -.,:;!'|fijl", 0.35),
    **dict.fromkeys("ABCDEFGHIJKLNOPQRSTUVXYZ+=<>w&", 0.8),
    "W": 1.05,
}
_WORD = re.compile(r"\S+\s*|\s+")


class Cell(NamedTuple):
    text: str
    #: The same as a formula, if it is one.
    formula: str | None = None


def _escaped(character: str) -> str:
    if character in _ESCAPES or character.isascii():
        return _ESCAPES.get(character, character)
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    plain = unicodedata.normalize("NFKC", character)
    return "?" if plain == character else "".join(map(_escaped, plain))


def source(cell: Cell) -> str:
    return "".join(map(_escaped, cell.text)) if cell.formula is None else f"${cell.formula}$"


def _width(text: str) -> float:
    return sum(_WIDTHS.get(c, 1.0) for c in text) + 0.6 * sum(not c.isascii() for c in text)


def _cell_width(cell: Cell) -> float:
    # In a formula a minus is long, and the signs between terms have space around them.
    return _width(cell.text) + (0 if cell.formula is None else 0.5 * cell.text.count("-") + 0.2)


def _broken(cell: Cell, width: float) -> list[Cell]:
    """Return a cell as lines of at most this width. They are text, and end after a space where they can."""
    if _cell_width(cell) <= width:
        return [cell]
    lines, room = [""], width
    for word in _WORD.findall(cell.text):
        for piece in [word] if _width(word.rstrip()) <= width else word:
            if _width(piece.rstrip()) > room and lines[-1]:
                lines.append("")
                room = width
            lines[-1] += piece
            room -= _width(piece)
    return [Cell(line.rstrip()) for line in lines]


def _lines(row: Sequence[Cell], widths: Sequence[float]) -> list[str]:
    columns = list(map(_broken, row, widths))
    lines = (
        [cells[i] if i < len(cells) else Cell("") for cells in columns] for i in range(max(map(len, columns)))
    )
    return [" & ".join(map(source, line)) + r" \\" for line in lines]


def _narrowed(rows: Sequence[Sequence[Cell]], room: float) -> list[float]:
    """Return widths that fill no more than the room, unless the narrowest that are allowed do."""
    bodies = [max(map(_cell_width, column[1:]), default=0) for column in zip(*rows)]
    words = [max(map(_width, header.text.split()), default=0) + 0.2 for header in rows[0]]
    widths = [max(map(_cell_width, column)) for column in zip(*rows)]
    if sum(widths) > room:
        widths = [min(width, max(body, word)) for width, body, word in zip(widths, bodies, words)]
    caps = (room - step / 2 for step in range(int(2 * max(room - _NARROWEST, 0))))
    cap = next((cap for cap in caps if sum(min(width, cap) for width in widths) <= room), _NARROWEST)
    return [min(width, cap) for width in widths]


def _column_groups(widths: Sequence[float]) -> Iterator[list[int]]:
    """Yield as many columns at a time as fit a line. Each group has the first, which names the rows."""
    group = [0]
    for column in range(1, len(widths)):
        if sum(widths[i] + _SMALL_PADDING for i in (*group, column)) > _SMALL_LINE + 1e-9:
            yield group
            group = [0]
        group.append(column)
    yield group


def stacked(boxes: Iterable[str]) -> str:
    """Return boxes one below another, each from the left margin."""
    return "\\noindent\n" + "\\vadjust{\\medskip}\\hfill\\break\n".join(boxes)


def table(rows: Sequence[Sequence[Cell]], title: str, align: str) -> str:
    """Return a table whose first row has the headers."""
    widths = [max(map(_cell_width, column)) for column in zip(*rows)]
    is_small = max(sum(widths) + _PADDING * len(widths), _width(title) + _PADDING) > _LINE
    if is_small:
        widths = _narrowed(rows, _SMALL_LINE - _SMALL_PADDING * len(widths))
    titles = _broken(Cell(title), _SMALL_LINE - _SMALL_PADDING) if title else []
    boxes = []
    for group in _column_groups(widths) if is_small else [list(range(len(widths)))]:
        head, *body = (_lines([row[i] for i in group], [widths[i] for i in group]) for row in rows)
        lines = [line for row in body for line in row]
        for start in range(0, max(len(lines), 1), _LINES_IN_A_TABULAR):
            above = [rf"\multicolumn{{{len(group)}}}{{l}}{{{source(line)}}} \\" for line in titles]
            begin = rf"\begin{{tabular}}{{{''.join(align[i] for i in group)}}}"
            part = lines[start : start + _LINES_IN_A_TABULAR]
            box = "\n".join([begin, *above, *head, r"\hline", *part, r"\end{tabular}"])
            boxes.append(f"\\mbox{{{_SMALL}\n{box}}}" if is_small else box)
            titles = []
    return stacked(boxes)
