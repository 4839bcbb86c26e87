"""``sage-cf roots``: the expansions of all real roots of a polynomial."""

from __future__ import annotations

import argparse

from sage_cf._cli._arguments import add_algorithm, add_format, add_input, count, read_input

SUMMARY = "expand all real roots of a polynomial together"
EXAMPLE = 'sage-cf roots "x^3 - 7x + 7" -n 12'


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "POLYNOMIAL", "a polynomial or an equation")
    parser.add_argument("-n", "--terms", type=count, default=20, metavar="N", help="default: %(default)s")
    add_algorithm(parser)
    add_format(parser, "table", "csv", "latex")


def run(arguments: argparse.Namespace) -> int:
    text = read_input(arguments)
    from sage_cf._cli._output import print_json
    from sage_cf.roots import expand_roots

    terms = arguments.terms
    roots = expand_roots(text, terms, algorithm=arguments.algorithm)
    if arguments.format == "json":
        pairs = zip(roots, roots.multiplicities)
        print_json([{"multiplicity": multiplicity, "terms": cf.terms(terms)} for cf, multiplicity in pairs])
    elif arguments.format == "csv":
        print(roots._table(terms).csv(), end="")
    elif arguments.format == "latex":
        print(roots._table(terms).latex())
    else:
        print(roots._table(terms).text() if roots else roots)
    return 0
