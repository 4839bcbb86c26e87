"""The container: a signature, a version, and checksummed frames, of which the first defines the number.

A frame's head has a checksum of its own. So its length can be trusted before its body is read, and a
write that was cut short, which is harmless, is never confused with damage, which is reported.
"""

from __future__ import annotations

import io
import struct
import zlib
from collections.abc import Iterator
from typing import BinaryIO, get_args

from sage_cf._core import task
from sage_cf._core.definition import Definition
from sage_cf._core.nodes import FUNCTIONS, LaterFunction
from sage_cf._core.runs import Claim, has_room_to_verify
from sage_cf._files.text import kind_of
from sage_cf._saved.definitions import UncheckedNode, decode_definition, encode_definition

SIGNATURE = b"\x89SCF\r\n\x1a\n"
VERSION = 3

#: The version that has each later operation. A file has the least that its number allows.
_SINCE = dict.fromkeys(("conjugate", "real_part", "imaginary_part", "disc_root", *FUNCTIONS), 2)
_SINCE.update(dict.fromkeys(get_args(LaterFunction), 3))

#: A writer ends its blocks at the multiples of this. Each costs a head, and an interruption loses one.
BLOCK_TERMS = 1 << 14

#: What a typical term takes in a file.
_BYTES_PER_TERM = 0.44

_WORD = struct.Struct("<I")
_FIELDS = struct.Struct("<QIQI")  # first index, number of terms, size of the body, checksum of the body
_HEAD_SIZE = _FIELDS.size + _WORD.size


class DamagedFile(ValueError):
    """A saved expansion is not as it was written."""


def frame(first: int, count: int, body: bytes) -> bytes:
    fields = _FIELDS.pack(first, count, len(body), zlib.crc32(body))
    return fields + _WORD.pack(zlib.crc32(fields)) + body


def opening(definition: Definition, has_complex_steps: bool = False) -> bytes:
    """Return all that comes before the first block of terms."""
    version = 3 if has_complex_steps else max(_SINCE.get(node.operation, 1) for node in definition.nodes)
    return SIGNATURE + _WORD.pack(version) + frame(0, 0, encode_definition(definition))


class Reader:
    """Reads a saved expansion from a seekable stream: its ``definition`` at once, its terms on request.

    Bytes that a writer appends meanwhile are left alone. ``name`` is for messages.
    """

    def __init__(self, stream: BinaryIO, name: str) -> None:
        self.name = name
        self._stream = stream
        self.size = stream.seek(0, io.SEEK_END)
        stream.seek(0)
        version = self._read_version()
        #: The offset after the last whole frame that has been read.
        self.end = stream.tell()
        self._block = 0
        self._terms = 0
        self._frames = self._read_frames()
        self.nodes = self._read_definition()
        if version == 3 and FUNCTIONS.isdisjoint(node[0] for node in self.nodes):
            raise DamagedFile(f"{name} is damaged at byte {len(SIGNATURE)}: version 3 is only for constants")

    def _read_version(self) -> int:
        start = self._stream.read(len(SIGNATURE) + _WORD.size)
        if not start.startswith(SIGNATURE) or len(start) < len(SIGNATURE) + _WORD.size:
            kind = None if start.startswith(SIGNATURE[:4]) else kind_of(start)
            cause = f"not a saved expansion{f', but {kind}' if kind else ''}" if start else "empty"
            raise ValueError(f"{self.name} is {cause}")
        (version,) = _WORD.unpack_from(start, len(SIGNATURE))
        if version > VERSION:
            raise ValueError(
                f"{self.name} has format version {version}, and this sage_cf reads only up to version "
                f"{VERSION}; use a later release"
            )
        if version < 1:
            raise DamagedFile(
                f"{self.name} is damaged at byte {len(SIGNATURE)}: there is no format version 0"
            )
        return version

    def _damage(self, cause: object) -> DamagedFile:
        if self._block == 0:
            return DamagedFile(f"{self.name} is damaged in its header, from byte {self.end}: {cause}")
        return DamagedFile(
            f"{self.name} is damaged in block {self._block}, which starts at byte {self.end} with term "
            f"{self._terms}: {cause}; cut the file to {self.end} bytes to keep the terms before it"
        )

    def _read_frames(self) -> Iterator[tuple[int, bytes]]:
        """Yield the count and the body of each whole frame. One counts as read when the next is asked for."""
        while self.end + _HEAD_SIZE <= self.size:
            head = self._stream.read(_HEAD_SIZE)
            if head[_FIELDS.size :] != _WORD.pack(zlib.crc32(head[: _FIELDS.size])):
                raise self._damage("the checksum of its head does not match")
            first, count, size, checksum = _FIELDS.unpack_from(head)
            if first != self._terms or (count == 0) != (self._block == 0):
                raise self._damage(f"it is out of place, with {count} terms from index {first}")
            if self.end + _HEAD_SIZE + size > self.size:
                return
            if size > 1 << 20:
                task.require_memory(4 * size, f"reading {self.name}")
            body = self._stream.read(size)
            if zlib.crc32(body) != checksum:
                raise self._damage("its checksum does not match")
            yield count, body
            self.end += _HEAD_SIZE + size
            self._block += 1
            self._terms += count

    def _read_definition(self) -> tuple[UncheckedNode, ...]:
        for _, body in self._frames:
            try:
                return decode_definition(body)
            except ValueError as error:
                raise self._damage(error) from None
        raise self._damage("the file ends before it has defined a number")

    def read_terms(self) -> Claim:
        """Return the terms of all whole blocks. They have passed their checksums, but are not proved."""
        task.require_memory(self.size, f"reading {self.name}")
        claim = Claim(stays_packed=not has_room_to_verify(self.size / _BYTES_PER_TERM))
        for count, body in self._frames:
            try:
                claim.unpack(body, count)
            except ValueError as error:
                raise self._damage(error) from None
        return claim
