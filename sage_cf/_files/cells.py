"""Cuts a list or a table, as people save it, into rows of cells. Blank lines and comments are dropped."""

from __future__ import annotations

import re
from itertools import accumulate

from sage_cf._core.text import is_pure_function, spreadsheet_error
from sage_cf._files.items import Interest, interest_of, is_heading
from sage_cf._files.plain_lists import whole_lines

#: The rows that are looked at to find the delimiter, and to tell the columns apart.
SAMPLE = 50

#: In order of trust: a comma also stands between arguments, and in decimals in much of the world.
_DELIMITERS = "\t;,"
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)
#: PARI labels its results ``%1 =``.
_COMMENT = re.compile(r'\s*"?\s*(#|//|%(?![0-9]+\s*=)|```)')
_SPANNING_CELL = re.compile(r"""(?<![^\n\t;,])"(?:[^"]|"")*"(?![^\n\t;,])""")
_GUARDED_FORMULA = re.compile(r"^'(?=[-+=@])")
#: A quote counts only at the start of a cell. A delimiter after a backslash is a space in LaTeX.
_MARK = re.compile(r'(?<![^\s;,|])"(?:[^"]|"")*"|\\[,;]|[][(){}#\t;,|]')
_MARKDOWN_RULE = re.compile(r"\s*\|?(\s*:?-+:?\s*\|)+(\s*:?-+:?)?\s*")
#: Spaces that align columns. Beside an operator that stands alone, they only space a formula.
_GAP = re.compile(r"(?<=[^-+*/^=,\s]) {2,}(?=[^-+*/^=#\s]|[-+]\S)")
#: A list in brackets, with the name that it may be given.
_BRACKETED = re.compile(r"(?:[^\n=,]{1,40}=)?\s*[\[{](.*)[\]}][\s;:~]*", re.DOTALL)
_BRACKET = re.compile(r"[][(){}]")
_VARIABLE = re.compile(r"(?<![\w.])[^\W\deEiI](?![\w(\[])")


def _is_comment(line: str) -> bool:
    mark = _COMMENT.match(line)
    return mark is not None and not spreadsheet_error(line[mark.start(1) :]) and not is_pure_function(line)


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    if len(cell) > 1 and cell[0] == cell[-1] and cell[0] in "\"'":
        cell = cell[1:-1].replace('""', '"').strip()
    return _GUARDED_FORMULA.sub("", cell)


def split(line: str, delimiter: str | None, *, comments: bool = True, brackets: bool = True) -> list[str]:
    """Cut a line at the delimiters that are outside quotes.

    With ``comments``, drop one at its end. With ``brackets``, a comma between a pair of them cuts nothing.
    """
    cuts: list[int] = []
    opened: list[int] = []  # for each open bracket, the number of cuts before it
    end = len(line)
    for mark in _MARK.finditer(line):
        at = mark.start()
        if mark[0] == delimiter:
            cuts.append(at)
        elif mark[0] == "#" and comments:
            is_cell = spreadsheet_error(line[at:]) or (at > 0 and line[at - 1] in _DELIMITERS)
            if not is_cell and not is_pure_function(line):
                end = at
                break
        elif mark[0] in ("(", "[", "{") and brackets and delimiter == ",":
            opened.append(len(cuts))
        elif mark[0] in (")", "]", "}") and opened:
            del cuts[opened.pop() :]
    starts = [0, *(cut + 1 for cut in cuts)]
    cells = [line[start:cut] for start, cut in zip(starts, cuts)]
    return [_unquoted(cell) for cell in (*cells, line[starts[-1] : end].rstrip(_DELIMITERS + " "))]


def _delimiter(lines: list[str]) -> str | None:
    """Return what separates cells in most lines."""
    sample = lines[:SAMPLE]
    for delimiter in _DELIMITERS:
        if 2 * sum(len(split(line, delimiter)) > 1 for line in sample) >= len(sample):
            return delimiter
    return None


def _members(text: str) -> list[str] | None:
    """Return the members of a text that is one list in brackets."""
    if not (match := _BRACKETED.fullmatch(text)):
        return None
    steps = (1 if bracket in "([{" else -1 for bracket in _BRACKET.findall(match[1]))
    if min(accumulate(steps), default=0) < 0:
        return None
    return split(" ".join(match[1].replace("\\\n", "").split()), ",", comments=False)


def _has_variable(member: str) -> bool:
    """The variable of a polynomial whose root is named does not count."""
    return _VARIABLE.search(member) is not None and "root" not in member.lower()


def _row(member: str) -> str:
    """A list with a polynomial in it is a row of a table, since it cannot be a list of coefficients."""
    cells = _members(member) or []
    return "\t".join(cells) if any(map(_has_variable, cells)) else member


def _are_items(members: list[str], notes: list[str]) -> bool:
    """Return whether the members of a list are to be surveyed, and are not coefficients."""
    if any(_has_variable(member) or _members(member) for member in members):
        return True
    irrational = [interest_of(member) == Interest.ALGEBRAIC for member in members[:SAMPLE]]
    if any(irrational):
        reading = "a list of numbers" if all(irrational) else "the coefficients of one polynomial"
        notes.append(f"taking [{members[0][:40]}, ...] for {reading}")
    return all(irrational)


def _without_brackets(lines: list[str], notes: list[str]) -> list[str] | None:
    """Return lines with tabs, if all below the headings is one list in brackets, or each line is a row."""
    opened = next((i for i, line in enumerate(lines) if "[" in line or "{" in line), None)
    if opened is None:
        return None
    start = next((i for i, line in enumerate(lines[:opened]) if not is_heading([line])), opened)
    bare = [split(line, None)[0] for line in lines[start:]]  # with no comment, and no last comma
    commas = ("," * line.partition("#")[0].rstrip().endswith(",") for line in lines[start:])
    if members := _members("\n".join(map(str.__add__, bare, commas))):
        return [*lines[:start], *map(_row, members)] if _are_items(members, notes) else None
    return [*lines[:start], *map(_row, bare)] if all(_row(line) != line for line in bare) else None


def table_lines(text: str, notes: list[str]) -> tuple[list[str], str | None]:
    """Return the lines that are neither blank nor comments, and their delimiter if they have one."""
    declared = _DECLARED_DELIMITER.match(text)
    text = _SPANNING_CELL.sub(
        lambda cell: cell[0].replace("\n", " "), text[declared.end() if declared else 0 :]
    )
    lines = [line for line in text.split("\n") if line.strip() and not _is_comment(line)]
    if declared:
        return lines, declared[1]
    if any(map(_MARKDOWN_RULE.fullmatch, lines[:SAMPLE])):
        return [line.strip().strip("|") for line in lines if not _MARKDOWN_RULE.fullmatch(line)], "|"
    if listed := _without_brackets(lines, notes):
        return listed, "\t"
    lines = whole_lines(lines, notes)
    if delimiter := _delimiter(lines):
        return lines, delimiter
    aligned = [_GAP.sub("\t", line.strip()) for line in lines]
    return (aligned, "\t") if _delimiter(aligned) == "\t" else (lines, None)
