"""``sage-cf expand``: the first terms of a number, a root of a polynomial, a saved run, or digits."""

from __future__ import annotations

import argparse
import sys

from sage_cf._cli import _arguments, _sources
from sage_cf._core.expansion import Expansion, of_terms
from sage_cf._files.term_formats import FORMATS, write_terms
from sage_cf._support.counts import read_stop

SUMMARY = "print the continued fraction of a number, or of a root of a polynomial"
EXAMPLE = """
sage-cf expand "2^(1/3)" -n 1000 --format lines
sage-cf expand "x^7 - 7x + 3" --root 0
"""

_USUAL_TERMS = 20


def add_arguments(parser: argparse.ArgumentParser) -> None:
    _sources.add_sources(parser, with_digits=True)
    description = f"how many (default: {_USUAL_TERMS}, or all that a file gives)"
    parser.add_argument("-n", "--terms", type=_arguments.count, metavar="N", help=description)
    parser.add_argument("--format", choices=FORMATS, help="default: list, or no output with --save")
    parser.add_argument(
        "--offset", type=_arguments.integer, default=0, metavar="I", help="the index of term 0 in a b-file"
    )
    parser.add_argument(
        "--save",
        type=_arguments.file_name,
        metavar="FILE",
        help="stream the terms to a file, going on from what it holds",
    )
    _arguments.add_kind(parser)
    _arguments.add_algorithm(parser)


def _count(arguments: argparse.Namespace, engine: Expansion) -> int:
    if arguments.terms is not None:
        return arguments.terms
    return _USUAL_TERMS if arguments.load is None and arguments.from_digits is None else engine.extend(0)


def _with_sage(arguments: argparse.Namespace) -> tuple[Expansion, int] | None:
    """Save the terms or rewrite them. Return those that are to be printed."""
    store = _sources.terms_of_number(arguments)
    count = _count(arguments, store.engine)
    from sage_cf._expansion import kinds
    from sage_cf._saved import runs

    if arguments.save is None:
        return of_terms(kinds.terms(store, arguments.kind, 0, count)), count
    runs.save(store, arguments.save, read_stop(count))
    return None if arguments.format is None else (runs.load(arguments.save).engine, count)


def _printed(arguments: argparse.Namespace) -> tuple[Expansion, int] | None:
    if not _sources.has_digits(arguments):
        if arguments.save is not None and arguments.kind != "regular":
            raise ValueError("only regular terms are saved; --load with --kind rewrites them")
        if arguments.save is not None or arguments.kind != "regular":
            return _with_sage(arguments)
    engine = _sources.regular_terms(arguments)
    return engine, _count(arguments, engine)


def run(arguments: argparse.Namespace) -> int:
    if (printed := _printed(arguments)) is not None:
        write_terms(sys.stdout, *printed, arguments.format or "list", arguments.offset)
    return 0
