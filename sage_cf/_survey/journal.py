"""The file in which a survey keeps its finished rows: CSV, appended to in the order in which they finish.

A row is found again by a digest of its number's definition and of the number of terms, since different
numbers can print alike. It ends in a checksum, and one that fails is ignored, and so computed again.

Release 1.0 rewrote a number with non-real parts in real ones before it took the digest. Such a row is found
by its text instead, once that is proved to be the number that is asked for.
"""

from __future__ import annotations

import hashlib
import re
import zlib
from collections.abc import Iterable

from sage_cf._core.integers import from_decimal, to_decimal
from sage_cf._core.nodes import plain_rational
from sage_cf._files.appending import Appender
from sage_cf._input.text import parse_number
from sage_cf._number.real import Real, built
from sage_cf._saved.definitions import encode_definition
from sage_cf._statistics.summary import Figures, PlainFigures
from sage_cf._support.aliases import NumberLike
from sage_cf._support.table import Table
from sage_cf._survey.rows import name_of

_HEADER = (
    b"number,count,log_geometric_mean,log_levy_constant,chi_square,degrees_of_freedom,records,key,"
    b"sage_cf_survey_1"
)
_ROW = re.compile(
    rb"(?P<data>(\d+),([-+.\w]+),([-+.\w]+),([-+.\w]+),(\d+),([\d: ]*),([0-9a-f]{32})),(?P<check>[0-9a-f]{8})"
)
_FIELDS = 8  # after the number, which is there only for people to read
_LONGEST_NAME = 200


def _checksum(data: bytes) -> bytes:
    return b"%08x" % zlib.crc32(data)


def _read_row(line: bytes) -> tuple[str, Figures] | None:
    match = _ROW.fullmatch(b",".join(line.rsplit(b",", _FIELDS)[1:]))
    if match is None or match["check"] != _checksum(match["data"]):
        return None
    terms, mean, levy, chi_square, freedom, pairs, key = match["data"].decode("ascii").split(",")
    try:
        records = [
            (int(index), from_decimal(value)) for index, value in (p.split(":") for p in pairs.split())
        ]
        return key, Figures(int(terms), float(mean), float(levy), float(chi_square), int(freedom), records)
    except ValueError:
        return None


def _name_in(line: bytes) -> str:
    cell = line.rsplit(b",", _FIELDS)[0].decode("utf-8", "replace")
    return cell.removeprefix('"').removesuffix('"').removeprefix("'")


def _is_complex_spelling(text: str, real: Real) -> bool:
    """Return whether the text is this number, and has a root of a negative rational, such as ``I``."""
    try:
        definition = parse_number(text)
        radicands = (
            plain_rational(definition.nodes[x[0]])
            for name, x, v in definition.nodes
            if name == "power" and v[1] > 1
        )
        return any(value and value[0] < 0 for value in radicands) and built(definition).compare(real) == 0
    except (ValueError, ArithmeticError):
        return False


def _length(real: Real) -> int | None:
    """Return the number of terms of a rational."""
    if (value := real.rational()) is None:
        return None
    (p, q), count = value, 0
    while q:
        p, q, count = q, p % q, count + 1
    return count


def _fields(key: str, figures: Figures) -> list[str]:
    records = " ".join(f"{index}:{to_decimal(value)}" for index, value in figures.records)
    fields = [*map(repr, figures[:-1]), records, key]
    return [*fields, _checksum(",".join(fields).encode("ascii")).decode("ascii")]


class Journal:
    """The rows of a file that is open for appending. Those for another number of terms stay in it."""

    def __init__(self, file: Appender, stop: int) -> None:
        self._file = file
        self._stop = stop
        self._finished: dict[str, Figures] = {}
        self._named: dict[str, list[Figures]] = {}
        if file.is_unbegun(_HEADER + b"\n"):
            file.append(_HEADER + b"\n")
            return
        header = file.stream.readline(len(_HEADER) + 2)
        if header not in (_HEADER + b"\n", _HEADER + b"\r\n"):
            raise ValueError(
                f"{file.name} is not a file of rows that this release of sage_cf kept for a survey"
            )
        file.end = len(header)
        for line in file.stream:
            if line.endswith(b"\n"):
                file.end += len(line)
                if row := _read_row(line.rstrip()):
                    self._finished[row[0]] = row[1]
                    self._named.setdefault(_name_in(line), []).append(row[1])

    def key(self, real: Real) -> str:
        return hashlib.sha256(b"%d\n%b" % (self._stop, encode_definition(real.definition))).hexdigest()[:32]

    def find(self, key: str, number: NumberLike, real: Real) -> Figures | None:
        """Return the figures of a finished row. ``number`` is ``real`` as the user gave it."""
        if key in self._finished or not self._named:
            return self._finished.get(key)
        name = name_of(number)
        if len(name) >= _LONGEST_NAME or name not in self._named or not _is_complex_spelling(name, real):
            return None
        count = min(self._stop, _length(real) or self._stop) - 1
        return next((figures for figures in self._named[name] if figures[0] == count), None)

    def keep(self, rows: Iterable[tuple[NumberLike, str, PlainFigures]]) -> None:
        """Append rows, each given as the number, its key and its figures."""
        cells = [[name_of(number)[:_LONGEST_NAME], *_fields(key, Figures(*row))] for number, key, row in rows]
        _, _, lines = Table([""] * (_FIELDS + 1), cells).csv().partition("\n")
        self._file.append(lines.encode("utf-8", "replace"))
