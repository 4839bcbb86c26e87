"""``sage-cf thue``: the solutions of F(x, y) = m, all of them or those up to a bound."""

from __future__ import annotations

import argparse
from typing import NamedTuple

from sage_cf._cli import _arguments
from sage_cf._cli._output import print_json, print_pairs
from sage_cf._files.text import read_text

SUMMARY = "solve F(x, y) = M in integers, for a binary form F"
EXAMPLE = """
sage-cf thue "x^3 - 2*y^3" -1
sage-cf thue "x^5 - 33" 1 --bound 10^500
"""


class _Bound(NamedTuple):
    """A bound on y, and the text that gave it: ``10^500`` is easier to read than its digits."""

    value: int
    text: str


def _bound(text: str) -> _Bound:
    if (value := _arguments.integer(text)) < 0:
        raise argparse.ArgumentTypeError("the bound must not be negative")
    return _Bound(value, " ".join(text.split()))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    description = (
        "a form with integer coefficients, whose variables in alphabetical order are x and y; "
        "or a polynomial f of degree n, which stands for y^n f(x/y); - reads standard input"
    )
    parser.add_argument("form", metavar="FORM", help=description)
    parser.add_argument("M", type=_arguments.integer, help="an integer")
    description = "find only the solutions with |y| <= B (default: find all, which may take very long)"
    parser.add_argument("--bound", type=_bound, metavar="B", help=description)
    _arguments.add_format(parser, "text")


def run(arguments: argparse.Namespace) -> int:
    form = read_text("-") if arguments.form == "-" else arguments.form
    bound: _Bound | None = arguments.bound
    largest_y = None if bound is None else bound.value
    from sage_cf.diophantine import solve_thue

    try:
        solutions = solve_thue(form, arguments.M, largest_y)
    except ValueError as error:
        error.args = (str(error).replace("see solve_pell", "see sage-cf pell"),)
        raise
    if arguments.format == "json":
        print_json({"solutions": solutions, "bound": largest_y})
        return 0
    print_pairs(solutions)
    if bound is not None:
        none = "no other solutions" if solutions else "no solutions"
        print(f"{none} with |y| <= {bound.text}; nothing is claimed for larger |y|")
    elif not solutions:
        print("no solutions")
    return 0
