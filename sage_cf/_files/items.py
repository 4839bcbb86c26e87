"""Judges a cell of a list: is it a number or polynomial to survey, a figure about one, or only words?"""

from __future__ import annotations

import enum
import re
import warnings

from sage_cf._core.text import is_reserved, spreadsheet_error
from sage_cf._input.text import is_polynomial, parse_number, parse_polynomial

_DECIMAL = re.compile(r"[-+]?[0-9]*\.[0-9]*([eE][-+]?[0-9]+)?")
#: What a number that is mistyped or not algebraic is likely to have, and a title or header is not.
_ARITHMETIC = re.compile(r"[\^*+]|[0-9)]\s*/|\w\(\s*[-0-9]|^[^A-Za-z]*$")


class Interest(enum.IntEnum):
    """How likely a cell is to be what is to be surveyed, rather than a counter or a figure about it."""

    NONE = enum.auto()
    INTEGER = enum.auto()
    DECIMAL = enum.auto()
    FRACTION = enum.auto()
    ALGEBRAIC = enum.auto()


def interest_of(cell: str) -> Interest:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # they come when the number is read for the survey
        try:
            if is_polynomial(cell):  # as is many a label, such as C3, 11a1 or T-5
                _, coefficients = parse_polynomial(cell)
                is_typical = len(coefficients) > 2 and len(coefficients) - coefficients.count(0) > 1
                if is_typical or "=" not in cell:
                    return Interest.ALGEBRAIC if is_typical else Interest.NONE
            value = parse_number(cell, admits_constants=True).plain_rational()
        except (ValueError, ArithmeticError):
            return Interest.NONE
    if value is None:
        return Interest.ALGEBRAIC
    return (
        Interest.INTEGER
        if value[1] == 1
        else Interest.DECIMAL
        if _DECIMAL.fullmatch(cell)
        else Interest.FRACTION
    )


def is_item(cell: str) -> bool:
    return interest_of(cell) > Interest.NONE


def _has_error(cell: str) -> bool:
    return any(spreadsheet_error("#" + rest) for rest in cell.split("#")[1:])


def is_heading(row: list[str]) -> bool:
    """Return whether a row is only words. Beside others, a single letter such as ``i`` is a word too."""
    cells = [cell for cell in row if cell]
    return all(
        (len(cells) > 1 and len(cell) == 1 and cell.isascii() and cell.isalpha())
        or not (is_reserved(cell) or _ARITHMETIC.search(cell) or _has_error(cell) or is_item(cell))
        for cell in cells
    )
