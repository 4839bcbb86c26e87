"""``sage-cf convergents``: the convergents of a number, each printed as soon as it is known.

The first n convergents have about n^2 digits in all. So only the last two are held, and the terms are found
as they are needed: a reader that stops early, such as ``head``, pays only for what it reads.
"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable, Iterator

from sage_cf._cli import _arguments, _sources
from sage_cf._core.expansion import Expansion
from sage_cf._core.integers import multiply, to_decimal

SUMMARY = "print the convergents p/q of a number, or of a root of a polynomial"
EXAMPLE = """
sage-cf convergents pi -n 5
sage-cf convergents "x^7 - 7x + 3" --root 0
"""

_SMALL_TERMS = range(255)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    _sources.add_sources(parser, with_digits=True)
    description = "how many; a rational may have fewer (default: %(default)s)"
    parser.add_argument("-n", "--terms", type=_arguments.count, default=20, metavar="N", help=description)
    _arguments.add_format(parser, "lines")


def _terms(engine: Expansion, count: int) -> Iterator[int]:
    """Yield ``count`` terms, or all if there are fewer. They are found in batches that double."""
    start = 0
    while start < count:
        wanted = min(count, 2 * start + 1)
        if (stop := min(wanted, engine.extend(wanted))) == start:
            return
        yield from engine.terms(start, stop, _SMALL_TERMS, int)
        sys.stdout.flush()  # the next batch may take long
        start = stop


def _fractions(terms: Iterable[int]) -> Iterator[str]:
    p, previous_p, q, previous_q = 1, 0, 0, 1
    for term in terms:
        p, previous_p = multiply(term, p) + previous_p, p
        q, previous_q = multiply(term, q) + previous_q, q
        yield f"{to_decimal(p)}/{to_decimal(q)}"


def run(arguments: argparse.Namespace) -> int:
    fractions = _fractions(_terms(_sources.regular_terms(arguments), arguments.terms))
    if arguments.format == "json":
        sys.stdout.write("[")
        sys.stdout.writelines(f'{", " if n else ""}"{fraction}"' for n, fraction in enumerate(fractions))
        sys.stdout.write("]\n")
    else:
        sys.stdout.writelines(f"{fraction}\n" for fraction in fractions)
    return 0
