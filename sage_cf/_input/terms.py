"""Reads an expansion as it prints: ``[3; 7, 16]``, or with a period as ``[1; (2)*]`` or ``[1, [2]]``."""

from __future__ import annotations

import math
import re

from sage_cf._core.integers import from_decimal
from sage_cf._core.limits import require_bits
from sage_cf._core.text import in_plain_characters
from sage_cf._number.from_terms import GivenTerms

_BRACKETS = re.compile(r"\s*(?:(?:%\d+|Out\[\d+\])\s*=\s*)?\$?(?:\[(.*)\]|\{(.*,.*)\})\$?\s*", re.DOTALL)
_FIRST_TERM = re.compile(r"\s*[-+]?[0-9]+\s*;")
#: Sage's and LaTeX's period; and that of SymPy and Mathematica, which is a last item that is a list.
_PERIOD = re.compile(
    r"(?:\(([^()]*)\)\s*\*|\\overline\{([^{}]*)\}|(?:^|(?<=[,;]))\s*[\[{]([-+0-9,\s]+)[\]}])\s*\Z"
)
_PLAIN_LIST = re.compile(r"[-+0-9,.…\s]*")
_DOTS = re.compile(r"(?:\.\.\.|…|\\l?dots)\s*\Z")
_TERM = re.compile(r"[-+]?[0-9]+")


def integer(digits: str) -> int:
    """Python's own conversion may be limited to 640 digits."""
    if len(digits) < 500:
        return int(digits)
    require_bits((len(digits.lstrip("+-0")) - 1) * math.log2(10))
    return from_decimal(digits.removeprefix("+"))


def integers(words: list[str]) -> list[int]:
    for word in words:
        if not _TERM.fullmatch(word):
            raise ValueError(f"a term of a continued fraction must be an integer, but is {word[:40]!r}")
    return list(map(integer, words))


def _between_commas(text: str) -> list[int]:
    text = text.strip().removesuffix(",")
    return integers([word.strip() for word in text.split(",")]) if text else []


def split_terms(inside: str) -> tuple[list[int], list[int]]:
    """Return the terms before the period and those in it, from what stands between the outer brackets."""
    inside = inside.replace(";", ",", 1)
    if inside.rstrip().endswith(("*", "}", "]")) and (period := _PERIOD.search(inside)):
        return _between_commas(inside[: period.start()]), _between_commas(period[period.lastindex or 0])
    return _between_commas(inside), []


def _inside(text: str, any_list: bool) -> str | None:
    if not (match := _BRACKETS.fullmatch(in_plain_characters(text)) if "[" in text or "{" in text else None):
        return None
    inside = match[1] if match[2] is None else match[2]
    if _FIRST_TERM.match(inside) or (any_list and "," in inside and _PLAIN_LIST.fullmatch(inside)):
        return inside
    period = _PERIOD.search(inside)
    return (
        inside if period and (period[3] is None or _PLAIN_LIST.fullmatch(inside, 0, period.start())) else None
    )


def is_expansion(text: str) -> bool:
    return _inside(text, False) is not None


def parse_terms(text: str, any_list: bool = False) -> GivenTerms | None:
    """Return None unless the text has a semicolon or a period. With ``any_list``, commas are enough."""
    if (inside := _inside(text, any_list)) is None:
        return None
    if _DOTS.search(inside):
        raise ValueError("terms that end in dots do not determine a number; give a period as in [1; (2)*]")
    return GivenTerms.of(*split_terms(inside))
