"""``sage-cf verify``: proves the terms of a saved expansion, a list or a b-file."""

from __future__ import annotations

import argparse
import io
from typing import TYPE_CHECKING, BinaryIO

from sage_cf._cli import _arguments
from sage_cf._cli._output import print_json, tell
from sage_cf._core.runs import Claim
from sage_cf._files.b_files import read_term_lines
from sage_cf._files.captions import lines_of
from sage_cf._files.text import decode_text, read_text, standard_input
from sage_cf._number.from_terms import GivenTerms
from sage_cf._number.real import Real, built
from sage_cf._saved.frames import SIGNATURE, DamagedFile, Reader
from sage_cf._saved.proving import WrongTerm, check_number, number_of, prove

if TYPE_CHECKING:
    from sage_cf._expansion.terms import TermStore

SUMMARY = "prove the terms of a saved expansion, or a list or b-file of them against a number"
EXAMPLE = """
sage-cf expand "2^(1/3)" -n 1000 --save cube-root.cf
sage-cf verify cube-root.cf
"""

_FAILED = 1

#: No text begins so. If the rest of the signature is missing, the reader of saved expansions says that.
_SAVED_START = SIGNATURE[:4]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "path",
        type=_arguments.file_name,
        metavar="FILE",
        help="a saved expansion, a b-file or a list; - reads standard input",
    )
    parser.add_argument(
        "text", nargs="?", metavar="TEXT", help="the number or polynomial, which terms alone need"
    )
    parser.add_argument("--number", metavar="TEXT", help="the same, as an option")
    parser.add_argument(
        "-f",
        "--file",
        type=_arguments.file_name,
        metavar="FILE",
        help="read the number or polynomial from a file",
    )
    parser.add_argument(
        "--offset",
        type=_arguments.integer,
        metavar="I",
        help="the index that a b-file gives to term 0 (default: 1 if it starts with 1, else 0)",
    )
    _arguments.add_format(parser, "text")
    _arguments.add_root_choice(parser)


def _given(arguments: argparse.Namespace) -> TermStore | None:
    texts = [text for text in (arguments.text, arguments.number) if text is not None]
    if len(texts) + (arguments.file is not None) > 1:
        raise ValueError("give the number in one way only: as an argument, with --number or with --file")
    if arguments.file is not None or texts == ["-"]:
        texts = [read_text(arguments.file or "-")]
    return _arguments.chosen_terms(texts[0], arguments) if texts else None


def _verify_saved(
    stream: BinaryIO, name: str, arguments: argparse.Namespace
) -> tuple[str, dict[str, object]]:
    reader = Reader(stream, name)
    if (given := _given(arguments)) is not None:
        check_number(reader, given.real)
    real = number_of(reader)
    prefix = prove(reader.read_terms(), real, name)
    unfinished = reader.size - reader.end
    remarks = ["they are the whole expansion"] if prefix.ended else []
    remarks += [f"{unfinished} bytes of an unfinished block follow them"] if unfinished else []
    facts: dict[str, object] = {
        "terms": prefix.count,
        "complete": prefix.ended,
        "unfinished_bytes": unfinished,
    }
    return "; ".join([f"{name}: {prefix.count} terms verified", *remarks]), facts


def _verify_period(terms: list[int], period: list[int], real: Real, name: str) -> None:
    """Two numbers that differ have different terms, so the search for a wrong one ends."""
    if built(GivenTerms.of(terms, period).definition()).compare(real) == 0:
        return
    while True:
        claim = Claim()
        claim.extend(terms + period)
        prove(claim, real, name)
        period = period * 2


def _verify_b_file(
    stream: BinaryIO, name: str, arguments: argparse.Namespace
) -> tuple[str, dict[str, object]]:
    notes: list[str] = []
    first, terms, period = read_term_lines(lines_of(decode_text(stream.read(), name)), name, notes)
    tell(*notes)
    given = _given(arguments)
    if given is None:
        raise ValueError(f"these terms do not say whose they are; give the number or polynomial after {name}")
    if period:
        _verify_period(terms, period, given.real, name)
        facts: dict[str, object] = {"terms": len(terms) + len(period), "complete": True}
        return f"{name}: all terms verified, with a period of {len(period)}", facts
    offset = int(first == 1) if arguments.offset is None else arguments.offset
    if first < offset:
        raise ValueError(f"{name} starts at index {first}, before term 0; give its index with --offset")
    claim = Claim()
    claim.extend(given.terms(0, first - offset))  # what the file leaves out is proved along with it
    try:
        if len(claim) < first - offset:
            raise WrongTerm.at(first - offset, name, ended=True)
        claim.extend(terms)
        prefix = prove(claim, given.real, name)
    except WrongTerm as error:
        if offset:
            error.args = (f"{error} (it has index {error.index + offset} there, taking {offset} for term 0)",)
        raise
    return f"{name}: {len(terms)} terms verified", {"terms": len(terms), "complete": prefix.ended}


def _verify(stream: BinaryIO, name: str, arguments: argparse.Namespace) -> tuple[str, dict[str, object]]:
    if not stream.seekable():
        stream = io.BytesIO(stream.read())
    is_saved = stream.read(len(_SAVED_START)) == _SAVED_START
    stream.seek(0)
    return (_verify_saved if is_saved else _verify_b_file)(stream, name, arguments)


def run(arguments: argparse.Namespace) -> int:
    try:
        if arguments.path == "-":
            line, facts = _verify(standard_input(), "standard input", arguments)
        else:
            with open(arguments.path, "rb") as stream:
                line, facts = _verify(stream, arguments.path, arguments)
    except (WrongTerm, DamagedFile) as error:
        if arguments.format == "json":
            print_json({"verified": False, "wrong_index": getattr(error, "index", None), "error": str(error)})
        tell(str(error))
        return _FAILED
    if arguments.format == "json":
        print_json({"verified": True, **facts})
    else:
        print(line)
    return 0
