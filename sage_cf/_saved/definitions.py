"""The definition of a number as ASCII: a line ``operation operands : parameters`` for each node."""

from __future__ import annotations

from sage_cf._core.definition import Definition
from sage_cf._core.integers import from_decimal, to_decimal


def encode_definition(definition: Definition) -> bytes:
    lines = (
        " ".join((operation, *map(str, operands), ":", *map(to_decimal, parameters))) + "\n"
        for operation, operands, parameters in definition.nodes
    )
    return "".join(lines).encode("ascii")


#: A node as it was read: its operation may be any word.
UncheckedNode = tuple[str, tuple[int, ...], tuple[int, ...]]


def _decode_node(line: str) -> UncheckedNode:
    if not line.isprintable():  # or a message could pass it on to a terminal
        raise ValueError("a line has a control character")
    operation, *words = line.split(" ")
    if ":" not in words:
        raise ValueError("a line has no colon")
    colon = words.index(":")
    return operation, tuple(map(from_decimal, words[:colon])), tuple(map(from_decimal, words[colon + 1 :]))


def decode_definition(data: bytes) -> tuple[UncheckedNode, ...]:
    """Undo ``encode_definition``, or raise ValueError. What the nodes mean is not checked."""
    if not data.endswith(b"\n") or not data.isascii():
        raise ValueError("it is not lines of ASCII")
    return tuple(map(_decode_node, data[:-1].decode("ascii").split("\n")))
