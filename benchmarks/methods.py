"""The papers' methods of expansion beside the default, with the growth of each one's time.

Times ``array(N)`` from a cold object. The exponent is fitted from 10^4 terms up, where the arithmetic
outweighs the cost of a call.
"""

from __future__ import annotations

import argparse
import math
import statistics
from functools import partial

from benchmarks.harness import best_time, print_table, seconds
from sage_cf import expand_root
from sage_cf._classical.names import EXPANSION_METHODS

SIZES = (1_000, 10_000, 20_000, 50_000, 100_000)
FITTED_FROM = 10_000


def expand(polynomial: str, algorithm: str | None, count: int) -> None:
    expand_root(polynomial, -1, algorithm=algorithm).array(count)


def row(polynomial: str, algorithm: str | None) -> list[str]:
    times = [best_time(partial(expand, polynomial, algorithm, count), limit=30) for count in SIZES]
    points = [(math.log(n), math.log(time)) for n, time in zip(SIZES, times) if time and n >= FITTED_FROM]
    growth = f"N^{statistics.linear_regression(*zip(*points)).slope:.2f}" if len(points) > 1 else "-"
    return [algorithm or "default", *map(seconds, times), growth]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--polynomial", default="x^3 - 2", help="its largest root is expanded")
    polynomial = parser.parse_args().polynomial
    expand(polynomial, EXPANSION_METHODS[0], 1)  # every import is done before the timing
    print_table(
        [f"largest root of {polynomial}", *(f"{count:,} terms" for count in SIZES), "growth"],
        (row(polynomial, algorithm) for algorithm in (None, *EXPANSION_METHODS)),
    )


if __name__ == "__main__":
    main()
