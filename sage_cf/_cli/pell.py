"""``sage-cf pell``: the solutions of x^2 - D y^2 = N, one from each class."""

from __future__ import annotations

import argparse

from sage_cf._cli import _arguments
from sage_cf._cli._output import print_json, print_pairs

SUMMARY = "solve x^2 - D y^2 = N: print the least positive solution (x, y) of each class"
EXAMPLE = """
sage-cf pell 61
sage-cf pell 61 -1
sage-cf pell 13 27
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("D", type=_arguments.integer, help="a positive integer that is not a square")
    parser.add_argument("N", type=_arguments.integer, nargs="?", default=1, help="an integer (default: 1)")
    _arguments.add_format(parser, "text")


def run(arguments: argparse.Namespace) -> int:
    from sage_cf.diophantine import solve_pell

    solutions = solve_pell(arguments.D, arguments.N)
    if arguments.format == "json":
        print_json({"solutions": solutions})
    elif solutions:
        print_pairs(solutions)
    else:
        print("no solutions" if arguments.N else "no solutions other than (0, 0)")
    return 0
