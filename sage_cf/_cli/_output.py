"""What the subcommands write: JSON, solutions, notes on standard error, and plots."""

from __future__ import annotations

import errno
import io
import json
import math
import numbers
import os
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from sage_cf._core.integers import to_decimal
from sage_cf._support.aliases import SageGraphics, SageInteger, Unchecked

PICTURES = (".pdf", ".svg", ".png", ".eps")


def _ratio(value: Unchecked) -> tuple[int, int]:
    """Return numerator and denominator, which are attributes in Python and methods in Sage."""
    p, q = value.numerator, value.denominator
    return (p(), q()) if callable(p) else (p, q)


def to_json(value: Unchecked) -> str:
    """Return JSON in which integers are numbers of any length, and other rationals are ``"p/q"``.

    Python's own encoder refuses integers past 4,300 digits.
    """
    if value is None or isinstance(value, bool | str):
        return json.dumps(value)
    if isinstance(value, numbers.Integral):
        return to_decimal(int(value))
    if isinstance(value, numbers.Rational):
        p, q = _ratio(value)
        return f'"{to_decimal(p)}"' if q == 1 else f'"{to_decimal(p)}/{to_decimal(q)}"'
    if isinstance(value, numbers.Real):
        return json.dumps(float(value)) if math.isfinite(value) else "null"
    if isinstance(value, Mapping):
        keys = (key if isinstance(key, str) else to_json(key).strip('"') for key in value)
        return "{" + ", ".join(f"{to_json(k)}: {to_json(v)}" for k, v in zip(keys, value.values())) + "}"
    return "[" + ", ".join(map(to_json, value)) + "]"


def print_json(value: Unchecked) -> None:
    print(to_json(value))


def print_pairs(pairs: Iterable[tuple[SageInteger, SageInteger]]) -> None:
    for x, y in pairs:
        print(f"({to_decimal(int(x))}, {to_decimal(int(y))})")


def tell(*messages: str) -> None:
    """Write a line for each to standard error. If that cannot be done, there is nobody to tell."""
    with suppress(OSError):
        for message in messages:
            print(f"sage-cf: {message}", file=sys.stderr, flush=True)


def check_picture(path: str, endings: tuple[str, ...] = PICTURES) -> None:
    """Refuse before a long run what would fail after it."""
    if not path.lower().endswith(endings):
        raise ValueError(f"the name of the plot must end in one of {', '.join(endings)}")
    if not os.path.isdir(os.path.dirname(path) or "."):
        raise FileNotFoundError(errno.ENOENT, "its folder does not exist", path)


def save_picture(graphics: SageGraphics, path: str, **options: object) -> None:
    """Draw in memory and then write, as Matplotlib's writers fail in many ways when a disk is full."""
    picture = io.BytesIO()
    figure = graphics.matplotlib()
    figure.tight_layout()
    try:
        figure.savefig(picture, format=path.rpartition(".")[2].lower(), bbox_inches="tight", **options)
    except RuntimeError as error:  # such as a missing TeX, for .pgf
        raise ValueError(f"Matplotlib could not draw {path}: {error}") from None
    try:
        Path(path).write_bytes(picture.getvalue())
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None
