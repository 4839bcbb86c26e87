"""Reads terms: an OEIS b-file, with a line ``index term``; a list in brackets; or lines of terms."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import NamedTuple

from sage_cf._files.captions import Line, after_labels, is_caption, note_captions, shown
from sage_cf._input.terms import integer, integers, split_terms

_PAIR = re.compile(r"""(?:"?([-+]?[0-9]{1,18})"?[\s,;:]+)?"?\+?(-?[0-9]+)"?[\s,;]*""")
_SPOILT_PAIR = re.compile(r"[^\s,;]*[,;] *-?[0-9]+")
_BLANK = re.compile(r"""[\s,;"]*""")
_SEPARATOR = re.compile(r" *[,;] *| +")
#: What the OEIS puts before the terms of a sequence.
_SEQUENCE = re.compile(r"(?:%[STU] )?A[0-9]{6}[ ,]+(?=-?[0-9]+ *,)")
_BEGINS_TERMS = re.compile(
    r"""["$]?[\[({]? *[-+]?[0-9]+"? *(?:[,;:\])}]|$| [-+"]?[0-9])|\$?[\[{] *(?:[\[\]({}]|$)"""
)
_LIST = re.compile(r"\$?[\[({](.*)[\])}][$~]? *[;.]?", re.DOTALL)
_DOTS = re.compile(r",? *\.\.\. *$")


class FileTerms(NamedTuple):
    #: The index of the first term. Terms with no indices count from 0.
    first: int
    terms: list[int]
    #: The terms that then repeat for ever, if the file says so.
    period: list[int]


def _start(lines: list[Line]) -> tuple[int, str]:
    """Return the index of the first line that is no title or header, and that line without its label."""
    for index, (_, text) in enumerate(lines):
        rests = after_labels(_SEQUENCE.sub("", text, 1))
        if (rest := next(filter(_BEGINS_TERMS.match, rests), None)) is not None:
            return index, rest
        if not is_caption(text) or _SPOILT_PAIR.fullmatch(text):
            return index, text
    return len(lines), ""


def has_indices(lines: list[Line]) -> bool:
    """Return whether the lines begin as a b-file of short terms does."""
    start, _ = _start(lines)
    top = [_PAIR.fullmatch(text) for _, text in lines[start : start + 3]]
    indices = [int(match[1]) for match in top if match and match[1] and len(match[2]) < 4]
    return len(indices) == len(top) > 1 and all(b == a + 1 for a, b in pairwise(indices))


def _listed(text: str, name: str) -> FileTerms:
    """Read ``[1, 3, 1]``, ``{1, {2}}``, or ``[1; 3, 1, ...]`` as an expansion prints."""
    if not (match := _LIST.fullmatch(text)):
        raise ValueError(f"{name} begins a list of terms, but does not end it with a bracket")
    try:
        return FileTerms(0, *split_terms(_DOTS.sub("", match[1])))
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None


def _in_rows(lines: list[Line], name: str) -> FileTerms:
    """Read lines of several terms each. A line may begin with the index of its first term."""
    rows = []
    for line in lines:
        text = _SEQUENCE.sub("", _DOTS.sub("", line[1]) if line is lines[-1] else line[1], 1)
        try:
            rows.append(integers(_SEPARATOR.split(text.replace(":", " ", 1).rstrip(",;."))) if text else [])
        except ValueError as error:
            raise ValueError(f"{name}, line {line[0]}: {error}") from None
    rows = list(filter(None, rows))
    is_table = len(rows) > 1 and not lines[0][1].endswith(",")
    if is_table and rows[0][0] in (0, 1) and all(b[0] == a[0] + len(a) - 1 for a, b in pairwise(rows)):
        return FileTerms(rows[0][0], [term for row in rows for term in row[1:]], [])
    if is_table and len(rows) > 2 and all(b[0] == a[0] + 1 for a, b in pairwise(rows)):
        raise ValueError(f"{name} is a table of {len(rows[0])} columns; keep only the index and the term")
    return FileTerms(0, [term for row in rows for term in row], [])


def _in_pairs(lines: list[Line], name: str) -> FileTerms:
    first: int | None = None
    terms: list[int] = []
    for number, text in lines:
        if not (match := _PAIR.fullmatch(text)):
            raise ValueError(
                f"{name} is no saved expansion, list or b-file: line {number} should be an index and a "
                f"term, or a comment after #, but is {text[:40]!r}"
            )
        index = None if match[1] is None else int(match[1])
        if not terms:
            first = index
        if (first is None) != (index is None):
            raise ValueError(f"{name}, line {number}: either every term must have an index, or none")
        if first is not None and index != first + len(terms):
            raise ValueError(f"{name}, line {number}: expected index {first + len(terms)}, but found {index}")
        terms.append(integer(match[2]))
    return FileTerms(first or 0, terms, [])


def read_term_lines(lines: list[Line], name: str, notes: list[str]) -> FileTerms:
    """Lines of words above and below the terms are passed over, with a note. ``name`` is for messages."""
    lines = [line for line in lines if not _BLANK.fullmatch(line[1])]
    start, first_line = _start(lines)
    if start == len(lines):
        found = f": {shown(lines[0])}, is none" if lines else ""
        raise ValueError(f"{name} holds no terms{found}")
    stop = len(lines)
    while stop - 1 > start and re.match(r"(?:[^\W\d]{2}|\? *$|\([^\W\d])", lines[stop - 1][1]):
        stop -= 1
    note_captions([*lines[:start], *lines[stop:]], notes)
    lines = [(lines[start][0], first_line), *lines[start + 1 : stop]]
    if first_line.lstrip("$")[0] in "[({":
        return _listed(" ".join(text for _, text in lines), name)
    return (_in_pairs if _PAIR.fullmatch(first_line) else _in_rows)(lines, name)
