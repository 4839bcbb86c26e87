"""The arguments that several subcommands share. Nothing here loads Sage before it is asked to compute."""

from __future__ import annotations

import argparse
import re
import sys
from typing import TYPE_CHECKING

from sage_cf._classical.names import check_algorithm
from sage_cf._files.term_formats import KINDS
from sage_cf._files.text import read_text
from sage_cf._input.number import read_real
from sage_cf._input.text import is_polynomial, parse_number, parse_polynomial
from sage_cf._support.aliases import Unchecked
from sage_cf._support.counts import read_count

if TYPE_CHECKING:
    from sage_cf._expansion.terms import TermStore

_GROUPED_DIGITS = re.compile(r"-?[0-9]{1,3}([,_][0-9]{3})+")


def integer(text: str) -> int:
    """Read an integer however it is typed: ``-3``, ``10^7``, ``1e7`` or ``10,000,000``."""
    if _GROUPED_DIGITS.fullmatch(text):
        text = re.sub("[,_]", "", text)
    try:
        value = parse_number(text).plain_rational()
    except (ValueError, ZeroDivisionError) as error:
        if "past the limit" in str(error):
            raise argparse.ArgumentTypeError(str(error)) from None
        value = None
    if value is None or value[1] != 1:
        raise argparse.ArgumentTypeError(f"{text[:40]!r} is not an integer")
    return value[0]


def count(text: str) -> int:
    """Read a number of terms."""
    try:
        value = read_count(integer(text), "the number of terms")
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    if value > sys.maxsize:
        raise argparse.ArgumentTypeError(f"{text[:40]} is more than any memory holds")
    return value


def file_name(text: str) -> str:
    """Refuse an empty name, as an unset variable of the shell gives."""
    if not text:
        raise argparse.ArgumentTypeError("the name of the file is empty")
    return text


def _prefix(text: str) -> list[int]:
    return [integer(term) for term in re.split(r"[\s,;]+", text.strip("[] ")) if term]


def add_settings(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("settings")
    group.add_argument("--threads", type=integer, metavar="N", help="threads to use (default: one a core)")
    group.add_argument("--kernel", metavar="NAME", help="'portable' turns vector code off")
    group.add_argument("--memory-limit", metavar="SIZE", help="refuse work above, say, 4GB")
    group.add_argument(
        "--progress",
        action=argparse.BooleanOptionalAction,
        help="show a bar for long work, if standard error is a terminal (default: on)",
    )


def chosen_settings(arguments: argparse.Namespace) -> dict[str, Unchecked]:
    """Return the keywords for ``options``."""
    names = ("threads", "kernel", "memory_limit", "progress")
    return {name: value for name in names if (value := getattr(arguments, name)) is not None}


def add_format(parser: argparse.ArgumentParser, *formats: str) -> None:
    """Add ``--format``, with the first of ``formats`` as its default. JSON is always among them."""
    choices = list(dict.fromkeys([*formats, "json"]))
    parser.add_argument("--format", choices=choices, default=choices[0], help="default: %(default)s")


def add_algorithm(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--algorithm", metavar="NAME", help="a paper's method (default: the fastest)")


def add_kind(parser: argparse.ArgumentParser) -> None:
    description = "nearest-integer or Hirzebruch-Jung terms (default: regular)"
    parser.add_argument("--kind", choices=KINDS, default="regular", help=description)


def add_input(parser: argparse.ArgumentParser, metavar: str, description: str) -> None:
    """Add the text to work on: an argument, a file or standard input. ``read_input`` gives it."""
    parser.add_argument("input", nargs="?", metavar=metavar, help=f"{description}; - reads standard input")
    parser.add_argument("-f", "--file", type=file_name, metavar="FILE", help=f"read {metavar} from a file")


def read_input(arguments: argparse.Namespace) -> str:
    if arguments.file is not None:
        if arguments.input is not None:
            raise ValueError("give the input as an argument or with --file, not both")
        return read_text(arguments.file)
    if arguments.input is None and (sys.stdin is None or sys.stdin.isatty()):
        raise ValueError("no input: give it as an argument, with --file or on standard input")
    return read_text("-") if arguments.input in (None, "-") else arguments.input


def add_root_choice(parser: argparse.ArgumentParser) -> None:
    """Add the three ways to choose a root. ``chosen_terms`` uses them."""
    group = parser.add_argument_group("choosing a root of a polynomial").add_mutually_exclusive_group()
    group.add_argument(
        "--root", "--index", dest="index", type=integer, metavar="I", help="0 is the least, -1 the largest"
    )
    group.add_argument("--interval", nargs=2, metavar=("LOW", "HIGH"), help="closed; an end may be -oo or oo")
    group.add_argument("--prefix", type=_prefix, metavar="TERMS", help="its first terms, such as 1,3,2")


def stands_for_a_root(text: str, arguments: argparse.Namespace) -> bool:
    """Return whether the text is to be read as a polynomial, rather than as a number."""
    if is_polynomial(text):
        return True
    is_chosen = any(choice is not None for choice in (arguments.index, arguments.interval, arguments.prefix))
    if is_chosen and len(parse_polynomial(text)[1]) == 1:
        raise ValueError("--root, --interval and --prefix are for a polynomial, but this is a number")
    return is_chosen


def chosen_terms(text: str, arguments: argparse.Namespace) -> TermStore:
    """Return the terms of a number, or of the chosen root of a polynomial.

    The text is read before Sage is loaded, so that a mistake in it shows at once.
    """
    algorithm = getattr(arguments, "algorithm", None)
    if stands_for_a_root(text, arguments):
        parse_polynomial(text)
        from sage_cf._roots.expansions import expand_chosen

        return expand_chosen(text, arguments.index, arguments.interval, arguments.prefix, algorithm)
    number = read_real(text)
    check_algorithm(algorithm, "continued_fraction")
    from sage_cf._expansion.terms import TermStore

    return TermStore(number, algorithm=algorithm)
