"""Undoes the layout of a list that could be taken for arithmetic: wrapped lines, bullets, and figures.

Each of these has a second reading as a formula, so each choice gets a note.
"""

from __future__ import annotations

import re
from itertools import pairwise

from sage_cf._core.text import in_plain_characters
from sage_cf._files.items import is_heading

_BULLET = re.compile(r"\s*[-*+\u2022\u2013\u25e6\u00b7]\s+(?=\S)")
_OPEN_END = re.compile(r"[\w)\]] ?(?:[-+*/^]|\*\*)$")
_TERM = re.compile(r"(?<![(^*/])[-+]")
_POWER = re.compile(r"(?<![^\W\d])[^\W\d](?![\w(\[])(?: *(?:\^|\*\*) *[({]?([0-9]{1,9}))?")
#: The widths at which terminals and programs cut a line, with no sign that it goes on.
_TERMINAL_WIDTHS = (72, 76, 78, 79, 80, 100, 120, 132)
#: How much of a line's end shows the order of its powers.
_END = 2000

#: An item's number in a list, with its punctuation if it has any. No operator that stands alone follows it.
_NUMBERING = re.compile(r"(?:([0-9]{1,9})([.):]?)|[(\[]([0-9]{1,9})([)\]]))\s+(?![*/^=]|[-+]\s)")
_FIGURE = r"(?:[-+]?[0-9]+(?:\.[0-9]+)?|[(\[][-+]?[0-9]+[)\]])"
_LEADING_FIGURES = re.compile(rf"(?:{_FIGURE}\s+(?![*/^=]|[-+]\s)){{1,20}}(?=.*[^-+0-9.\s])")
_TRAILING_FIGURES = re.compile(rf"(?<=[\w)\]])(?:\s+{_FIGURE}){{1,20}}$")
_CONSTANT_TERM = re.compile(r"[\w)] ?[-+] ?[0-9]+$")


def _short(text: str) -> str:
    return repr(text.strip()[:60])


def _powers(formula: str) -> list[int]:
    """Return the power of the variable in each term, as far as that shows without parsing."""
    found = (_POWER.search(term) for term in _TERM.split(formula) if term.strip())
    return [int(match[1] or 1) if match else 0 for match in found]


def _powers_go_on(above: str, line: str) -> bool:
    before = _powers(re.split("[,;\t]|  ", above[-_END:])[-1])[-3:]
    steps = [b - a for a, b in pairwise(before + _powers(line[:_END])[:2])]
    return bool(steps) and (max(steps) < 0 or (min(steps) > 0 and len(before) > 1))


def _depth(text: str) -> int:
    return sum(map(text.count, "([{")) - sum(map(text.count, ")]}"))


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _goes_on(above: str, depth: int, line: str) -> bool:
    """Return whether a line continues the one above, after which ``depth`` brackets are open."""
    end, text = in_plain_characters(above.rstrip()), in_plain_characters(line.strip())
    is_closed = _depth(text) < 0 and text.rstrip(",;").endswith((")", "]", "}"))
    if depth > 0 and (is_closed or (end.endswith(",") and not text.startswith(("[", "{")))):
        return True
    if end.endswith((",", ";")) or re.search(r"[,;\t|]\s*\S", text) or "#" in end:
        return False
    goes_on = bool(_OPEN_END.search(end[-4:]) or re.match(r"[*/^] ?[\w(]", text))
    if not goes_on and re.match(r"[-+] *[\w(]", text):
        is_spaced = text[1] == " " and (text[0] == "+" or _indent(line) > _indent(above))
        goes_on = is_spaced or _powers_go_on(end, text)
    return goes_on and not is_heading([end[-_END:]])


def _bullet(lines: list[str]) -> str | None:
    """Return what the first item begins with, if that is a bullet that most lines with its indent have."""
    first = next((i for i, line in enumerate(lines) if _BULLET.match(line) or not is_heading([line])), None)
    if first is None or not (match := _BULLET.match(lines[first])):
        return None
    bullet = match[0].rstrip() + match[0][-1]
    level = [line for line in lines[first:] if _indent(line) == _indent(bullet)]
    return bullet if 2 * sum(line.startswith(bullet) for line in level) > len(level) else None


def whole_lines(lines: list[str], notes: list[str]) -> list[str]:
    """Return the lines without bullets, and with those joined that one formula was wrapped over."""
    if bullet := _bullet(lines):
        notes.append(f"taking {bullet.strip()!r} for a bullet; for a sign, leave out the space after it")
    items: list[list[str]] = []
    depth = 0
    for line in lines:
        above = items[-1][-1] if items else ""
        if bullet and line.startswith(bullet):
            items.append([line[len(bullet) :].lstrip()])
        elif above.endswith("\\") and not above.endswith("\\\\"):
            items[-1][-1:] = above[:-1], line.strip()
        elif above and _goes_on(above, depth, line):
            items[-1][-1:] = above.rstrip() + " ", line
        else:
            items.append([line])
        depth = _depth(line) + depth * (len(items[-1]) > 1)
    if wrapped := next((parts for parts in items if len(parts) > 1), None):
        notes.append(f"taking {_short(wrapped[1])} and its like for the rest of the line above")
    if signed := next((parts[0] for parts in items[1:] if re.match(r"\s*[-+\u2212] +\w", parts[0])), None):
        notes.append(f"taking {_short(signed)} and its like for items of their own, with that sign")
    width = max(map(len, lines), default=0)
    cut = next((parts[-1] for parts in items[:-1] if len(parts[-1]) == width), "")
    if len(cut) in _TERMINAL_WIDTHS and min(map(len, lines)) < width and "^" in cut:
        notes.append(f"{_short(cut)}... is as wide as a terminal; if it goes on below, join the lines")
    return ["".join([first, *map(str.lstrip, rest)]) for first, *rest in items]


def _without_numbering(items: list[str], notes: list[str]) -> list[str]:
    """Drop the numbers of a numbered list."""
    matches = [match for item in items if (match := _NUMBERING.match(item))]
    if 2 * len(matches) <= len(items):
        return items
    counts = [int(match[1] or match[3]) for match in matches]
    is_counting = counts[0] in (0, 1) and len(counts) > 1 and all(0 < b - a <= 2 for a, b in pairwise(counts))
    if not (is_counting and len(counts) == len(items)) and not all(match[2] or match[4] for match in matches):
        return items
    notes.append(
        f"taking {_short(matches[0][0])} and its like for the numbers of a list; for a factor, write *"
    )
    return [_NUMBERING.sub("", item, count=1) if _NUMBERING.match(item) else item for item in items]


def _without_leading(items: list[str], notes: list[str]) -> list[str]:
    """A space is no product in a list that writes others with ``*``, or whose sums have no spaces."""
    matches = [match for item in items if (match := _LEADING_FIGURES.match(item))]
    rests = [match.string[match.end() :] for match in matches]
    is_column = any(re.search(r"^[0-9]|[^*]\*[^*]", rest) for rest in rests) or all(
        " " not in rest and _TERM.search(rest, 1) for rest in rests
    )
    if len(matches) == len(items) and is_column:
        notes.append(
            f"taking {_short(matches[0][0])} and its like for a column of figures; for a factor, write *"
        )
        return rests
    if 2 * len(matches) > len(items) or (matches and is_column):
        notes.append(f"taking {_short(matches[0].string)} and its like for products; for columns, use commas")
    return items


def _without_trailing(items: list[str], notes: list[str]) -> list[str]:
    """A last figure is no term if it has no sign, or follows a constant term."""
    matches = [match for item in items if (match := _TRAILING_FIGURES.search(item, max(len(item) - _END, 0)))]
    rests = [match.string[: match.start()] for match in matches]
    after_constant = [match for match, rest in zip(matches, rests) if _CONSTANT_TERM.search(rest[-_END:])]
    is_column = after_constant or any(match[0].lstrip()[0].isdigit() for match in matches)
    if len(matches) == len(items) and is_column and all("^" in rest or "*" in rest for rest in rests):
        notes.append(
            f"taking {_short(matches[0][0])} and its like for a column of figures, and not for terms"
        )
        return rests
    if after_constant:
        notes.append(f"taking {_short(after_constant[0].string)} for one formula; for columns, use commas")
    return items


def without_figures(items: list[str], notes: list[str]) -> list[str]:
    """Drop what stands beside the items with only a space between: their numbers, or their discriminants."""
    plain = kept = list(map(in_plain_characters, items))
    for drop in (_without_numbering, _without_leading, _without_trailing):
        kept = drop(kept, notes)
    return items if kept is plain else kept
