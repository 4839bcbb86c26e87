"""The ``sage-cf`` command.

Each subcommand is a module here with ``SUMMARY``, ``EXAMPLE``, ``add_arguments(parser)`` and
``run(arguments) -> int``. It loads Sage only inside ``run``, so that help comes at once. It reports
bad input by raising; ``_failures`` turns any exception into one line and the exit status.
"""

from __future__ import annotations

import argparse
import functools
import importlib
import io
import os
import re
import sys
import textwrap
import warnings
from collections.abc import Sequence
from types import ModuleType
from typing import NoReturn, TextIO, TypedDict

from sage_cf import __version__
from sage_cf._cli._failures import report, watching_finalizers
from sage_cf._cli._output import tell
from sage_cf._support.aliases import Unchecked
from sage_cf.settings import options

COMMANDS = (
    "expand",
    "convergents",
    "period",
    "digits",
    "roots",
    "isolate",
    "minpoly",
    "sign",
    "pell",
    "thue",
    "stats",
    "verify",
    "survey",
    "papers",
)

_EXAMPLE = 'sage-cf expand "2^(1/3)" -n 20'


class _Parser(argparse.ArgumentParser):
    """Reports a mistake in one line, and takes ``-x^2 + 2`` for a value rather than an option."""

    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message} (see {self.prog} --help)")

    def _parse_optional(self, arg_string: str) -> Unchecked:
        is_long = re.fullmatch(r"--[a-z][-a-z]*(=.*)?", arg_string, re.DOTALL)
        is_short = re.fullmatch(r"-[a-zA-Z](=?[0-9].*)?", arg_string)
        if is_long or (is_short and arg_string[:2] in self._option_string_actions):
            return super()._parse_optional(arg_string)
        return None


class _Help(TypedDict):
    description: str
    epilog: str
    formatter_class: type[argparse.HelpFormatter]


def _help(description: str, example: str) -> _Help:
    return {
        "description": textwrap.fill(description, 78),
        "epilog": "example:\n" + textwrap.indent(textwrap.dedent(example).strip(), "  "),
        "formatter_class": argparse.RawDescriptionHelpFormatter,
    }


def _load(name: str) -> ModuleType:
    """Import a module of this folder. Inside ``main``, an error or Ctrl-C during the import is reported."""
    return importlib.import_module(f"{__name__}.{name}")


def _parser(argv: Sequence[str]) -> _Parser:
    """Return the parser. If the arguments start with a command, the others are not loaded."""
    description = "Proved continued fractions of real algebraic numbers and constants."
    parser = _Parser(prog="sage-cf", **_help(description, _EXAMPLE))
    parser.add_argument("--version", action="version", version=f"sage-cf {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in argv[:1] if argv and argv[0] in COMMANDS else COMMANDS:
        module = _load(name)
        command = commands.add_parser(name, help=module.SUMMARY, **_help(module.SUMMARY, module.EXAMPLE))
        module.add_arguments(command)
        _load("_arguments").add_settings(command)
        command.set_defaults(run=module.run)
    return parser


def _discard(stream: TextIO) -> None:
    """Keep Python from trying again, at exit, to write what could not be written."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _stand_in_for_closed_streams() -> None:
    """Give a closed stream a file that cannot be written, so that writing is an error like any other."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, os.fdopen(os.open(os.devnull, os.O_RDONLY), "w"))


def _run(argv: Sequence[str]) -> int:
    # A text may be read more than once, so each warning is told only the first time.
    tell_once = functools.cache(tell)
    with watching_finalizers(), warnings.catch_warnings():
        warnings.filterwarnings("always", category=UserWarning)
        warnings.filterwarnings("ignore", "cypari2 leaked")  # harmless, and said at Ctrl-C inside PARI
        warnings.showwarning = lambda message, *_, **__: tell_once(f"warning: {message}")
        parser = _parser(argv)
        try:
            arguments = parser.parse_args(argv)
        except SystemExit:  # after --help or --version
            return 0
        with options(**_load("_arguments").chosen_settings(arguments)):
            return arguments.run(arguments)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    status = 0
    try:
        _stand_in_for_closed_streams()
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        status = _run(sys.argv[1:] if argv is None else argv)
        sys.stdout.flush()
    except BrokenPipeError:
        pass
    except BaseException as error:
        status = report(error)
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except (OSError, KeyboardInterrupt):  # a second Ctrl-C ends the wait for a reader that has stalled
            _discard(stream)
    return status
