"""What the Python layer costs: periods, iteration, convergents, many small expansions, and the import.

The ratio is the time of the work that a row compares with, over ours. Sage is given 8 s for a period, and is
not run on the two longest.
"""

from __future__ import annotations

import itertools
import os
import subprocess
import sys
import tempfile
import time
from collections import deque
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from benchmarks.harness import Timing, best_time, in_child, least_in_turns, print_table, seconds
from sage_cf import continued_fraction, expand_root
from sage_cf._support.sage import namespace as sage

ZZ, pari = sage.ZZ, sage.pari
CUBE_ROOT = ZZ(2) ** sage.QQ((1, 3))

IMPORT = """
import time
start = time.perf_counter()
import sage_cf._support.sage
middle = time.perf_counter()
from sage_cf import *
print(time.perf_counter() - middle, middle - start)
"""


def row(work: str, ours: Timing, yardstick: str, theirs: Timing) -> list[str]:
    ratio = f"{theirs / ours:.3g}" if ours and theirs else "-"
    return [work, seconds(ours), yardstick, seconds(theirs), ratio]


def period_rows() -> Iterator[list[str]]:
    for exponent, offset in [(8, 7), (10, 19), (12, 39), (14, 31)]:
        radicand = ZZ(10) ** exponent + offset
        root = sage.QuadraticField(radicand).gen()
        length = continued_fraction(root).period_length()
        ours = best_time(lambda root=root: continued_fraction(root).period())
        theirs = best_time(lambda root=root: root.continued_fraction_list()) if exponent <= 10 else None
        yield row(f"period of sqrt(10^{exponent} + {offset}), {length} terms", ours, "Sage", theirs)


def iteration_row() -> list[str]:
    ours = best_time(lambda: deque(itertools.islice(continued_fraction(CUBE_ROOT), 10**6), 0), budget=3)
    theirs = best_time(lambda: continued_fraction(CUBE_ROOT).terms(10**6), budget=3)
    return row("iterating over 10^6 terms", ours, "`terms(10^6)`", theirs)


def convergent_row() -> list[str]:
    def both() -> tuple[float, float]:
        cf, start = continued_fraction(CUBE_ROOT), time.perf_counter()
        cf.array(10**7 + 1)
        middle = time.perf_counter()
        cf.convergent(10**7)
        return time.perf_counter() - middle, middle - start

    result = in_child(both, 60)
    ours, theirs = result or (result, result)
    return row("`convergent(10^7)`, its terms known", ours, "the expansion", theirs)


def cubic_rows() -> Iterator[list[str]]:
    x = sage.polygen(ZZ)
    radicands = [ZZ(k) for k in range(2, 320) if not ZZ(k).nth_root(3, truncate_mode=True)[1]][:300]
    cubics = [x**3 - k for k in radicands]
    roots = [k ** sage.QQ((1, 3)) for k in radicands]

    def first_terms(real: Any) -> list[Any]:
        return real.contfrac(nmax=102).sage()[:100]

    # 448 bits are the fewest words that give 100 right terms of them all.
    def of_polynomials() -> list[Any]:
        return [first_terms(pari(f).polrootsreal(precision=448)[0]) for f in cubics]

    def of_radicals() -> list[Any]:
        return [first_terms(pari(k).sqrtn(3, precision=448)[0]) for k in radicands]

    symbolic = list(map(sage.SR, cubics))
    ways: list[tuple[str, Callable[[], list[Any]], Callable[[], list[Any]]]] = [
        ("x^3 - k in ZZ[x]", lambda: [expand_root(f).terms(100) for f in cubics], of_polynomials),
        ("the symbolic x^3 - k", lambda: [expand_root(f).terms(100) for f in symbolic], of_polynomials),
        ("k^(1/3)", lambda: [continued_fraction(root).terms(100) for root in roots], of_radicals),
    ]
    for name, ours, theirs in ways:
        if ours() != theirs():
            raise AssertionError("the terms differ from those of PARI")
        work = f"100 terms each of {name} for 300 values of k"
        our_time, their_time = least_in_turns([partial(best_time, way, budget=0.3) for way in (ours, theirs)])
        yield row(work, our_time, "PARI through Sage, unproved", their_time)


def import_row() -> list[str]:
    # An installed package has its bytecode, which the first run writes.
    with tempfile.TemporaryDirectory() as cache:
        environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": cache}
        command = [sys.executable, "-c", IMPORT]
        runs = [subprocess.check_output(command, env=environment, timeout=60).split() for _ in range(4)]
    ours, theirs = (min(map(float, column)) for column in zip(*runs))
    return row("`from sage_cf import *` after Sage", ours, "importing Sage", theirs)


def rows() -> Iterator[list[str]]:
    yield from period_rows()
    yield iteration_row()
    yield convergent_row()
    yield from cubic_rows()
    yield import_row()


if __name__ == "__main__":
    print_table(["work", "time", "compared with", "its time", "ratio"], rows())
