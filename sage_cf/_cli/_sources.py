"""Where a subcommand's terms come from: a text, a saved expansion, or a file of digits."""

from __future__ import annotations

import argparse
import re
from typing import TYPE_CHECKING

from sage_cf._cli import _arguments
from sage_cf._cli._output import tell
from sage_cf._core.expansion import Expansion, expand
from sage_cf._files.digits import BASES, LAST_DIGITS, read_digits
from sage_cf._files.text import read_text
from sage_cf._input.number import read_real
from sage_cf._number.real import Real

if TYPE_CHECKING:
    from sage_cf._expansion.terms import TermStore

_OF_A_TEXT = ("input", "file", "index", "interval", "prefix", "algorithm")
_OF_DIGITS = ("last_digit", "base", "integer_part")


def _integer_part(text: str) -> str:
    if not re.fullmatch("[-+]?[0-9a-fA-F]+", text):
        raise argparse.ArgumentTypeError(f"expected the digits before the point, but found {text[:40]!r}")
    return text


def add_sources(parser: argparse.ArgumentParser, with_digits: bool) -> None:
    _arguments.add_input(parser, "TEXT", "a number or a polynomial")
    parser.add_argument(
        "--load",
        type=_arguments.file_name,
        metavar="FILE",
        help="take the number and its terms from a saved expansion",
    )
    if with_digits:
        description = "take just the terms that a file of digits determines"
        parser.add_argument("--from-digits", type=_arguments.file_name, metavar="FILE", help=description)
        parser.add_argument(
            "--last-digit", choices=LAST_DIGITS, help="how it was made (default: unknown, so either)"
        )
        parser.add_argument("--base", type=int, choices=BASES, help="that of the digits (default: 10)")
        description = "what stands before the point, if the file has only what follows it"
        parser.add_argument("--integer-part", type=_integer_part, metavar="DIGITS", help=description)
    _arguments.add_root_choice(parser)


def _has_any(arguments: argparse.Namespace, *names: str) -> bool:
    return any(getattr(arguments, name, None) is not None for name in names)


def has_digits(arguments: argparse.Namespace) -> bool:
    """Return whether a file of digits is given. Without one, the options that describe it are refused."""
    for option in _OF_DIGITS:
        if arguments.from_digits is None and _has_any(arguments, option):
            raise ValueError(f"--{option.replace('_', '-')} is for --from-digits")
    return arguments.from_digits is not None


def terms_of_digits(arguments: argparse.Namespace) -> Expansion | None:
    """Return None unless a file of digits is given."""
    if not has_digits(arguments):
        return None
    if _has_any(arguments, *_OF_A_TEXT, "load", "save") or getattr(arguments, "kind", "regular") != "regular":
        raise ValueError(
            "digits are not an exact number, so --from-digits takes no number, root, kind or saved file"
        )
    name = "standard input" if arguments.from_digits == "-" else arguments.from_digits
    text, last_digit = read_text(arguments.from_digits), arguments.last_digit or "unknown"
    terms, notes = read_digits(text, name, last_digit, arguments.base, arguments.integer_part)
    tell(*notes)
    return terms


def terms_of_number(arguments: argparse.Namespace) -> TermStore:
    if arguments.load is None:
        return _arguments.chosen_terms(_arguments.read_input(arguments), arguments)
    if _has_any(arguments, *_OF_A_TEXT):
        raise ValueError("a saved expansion has its own number, so --load takes no number, root or algorithm")
    from sage_cf._saved.runs import load

    return load(arguments.load)


def number_or_terms(arguments: argparse.Namespace) -> Real | TermStore:
    """Return a plain number as it is, since Sage takes longer to start than a million terms to compute."""
    if _has_any(arguments, "load", "algorithm"):
        return terms_of_number(arguments)
    text = _arguments.read_input(arguments)
    return (
        _arguments.chosen_terms(text, arguments)
        if _arguments.stands_for_a_root(text, arguments)
        else read_real(text)
    )


def regular_terms(arguments: argparse.Namespace) -> Expansion:
    """Return the terms from any source, with a note if digits determine fewer than ``-n`` asks for."""
    if (engine := terms_of_digits(arguments)) is None:
        source = number_or_terms(arguments)
        return expand(source.handle) if isinstance(source, Real) else source.engine
    if engine.extend(0) < (arguments.terms or 0):
        tell(f"the digits determine only {engine.extend(0)} terms")
    return engine
