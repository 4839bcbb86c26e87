"""``sage-cf survey``: a row of statistics for each number of a list."""

from __future__ import annotations

import argparse
from contextlib import AbstractContextManager, nullcontext

from sage_cf._cli import _arguments
from sage_cf._cli._output import print_json, tell
from sage_cf._files.lists import read_list
from sage_cf._files.text import read_text
from sage_cf._support.aliases import DaskClient
from sage_cf.surveys import survey

SUMMARY = "print a row of statistics for each number in a file, or each real root of its polynomials"
EXAMPLE = """
sage-cf survey numbers.txt -n 10^4 --format csv --path finished.csv
"""

_CONNECTION_SECONDS = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        type=_arguments.file_name,
        metavar="FILE",
        help="one a line, or a table; - reads standard input",
    )
    parser.add_argument(
        "-n", "--terms", type=_arguments.count, default=10_000, metavar="N", help="of each (default: 10000)"
    )
    parser.add_argument(
        "--column", metavar="NAME", help="the header of the numbers' column, or its position from 1"
    )
    parser.add_argument(
        "--path",
        "--save",
        type=_arguments.file_name,
        metavar="FILE",
        help="keep finished rows there, and do only the rest",
    )
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    _arguments.add_format(parser, "text", "csv", "latex", "html")


def _client(address: str | None) -> AbstractContextManager[DaskClient]:
    if address is None:
        return nullcontext()
    try:
        from distributed import Client
    except ImportError:
        raise ImportError("--scheduler needs Dask; add it with: pip install distributed") from None
    return Client(address, timeout=_CONNECTION_SECONDS, set_as_default=False)


def run(arguments: argparse.Namespace) -> int:
    name = "standard input" if arguments.file == "-" else arguments.file
    numbers, notes = read_list(read_text(arguments.file), name, arguments.column)
    tell(*notes)
    with _client(arguments.scheduler) as client:
        rows = survey(numbers, arguments.terms, client=client, path=arguments.path)
    if arguments.format == "json":
        print_json([row._data() for row in rows])
    else:
        forms = {"text": rows.__repr__, "csv": rows.csv, "latex": rows._latex_, "html": rows._repr_html_}
        print(forms[arguments.format]().rstrip("\n"))
    if failures := sum(row.error is not None for row in rows):
        tell(f"{failures} of {len(rows)} rows have an error")
    return 0
