"""A survey of the cube roots of 2 to 10,000, at 10^4 terms each: its gain from two cores, and its overhead.

The time on one thread is split three ways. The expansions are those of the same numbers, already read, with
nothing done with their terms. The statistics are what the backend adds to them as the terms stream by.
The rest is outside the backend's run: reading the numbers, scheduling, and making the rows.
"""

from __future__ import annotations

import argparse
import gc
import time
from typing import Any

from benchmarks.harness import in_child, print_table, seconds
from sage_cf import options, survey
from sage_cf._cli._arguments import count
from sage_cf._core import expansion
from sage_cf._core.runs import Surveyor
from sage_cf._number import read_number
from sage_cf._sage import sage

_TIME_LIMIT = 100


def time_backend(numbers: list[Any], terms: int, with_statistics: bool) -> float:
    options(threads=1)
    handles = [read_number(number).handle for number in numbers]
    surveyor = Surveyor()
    gc.collect()  # a forked child copies each page that its first collection touches
    start = time.perf_counter()
    while handles:
        if with_statistics:
            surveyor.summarize([handles.pop()], terms, True)
        else:
            expansion.expand(handles.pop()).extend(terms)
    return time.perf_counter() - start


def time_survey(numbers: list[Any], terms: int, threads: int) -> float:
    options(threads=threads, progress=False)
    gc.collect()  # a forked child copies each page that its first collection touches
    start = time.perf_counter()
    rows = survey(numbers, terms)
    elapsed = time.perf_counter() - start
    if any(row.error for row in rows):
        raise ValueError("a row has an error")
    return elapsed


def measure(numbers: list[Any], terms: int, repeats: int) -> list[str]:
    jobs = [
        lambda: time_backend(numbers, terms, with_statistics=False),
        lambda: time_backend(numbers, terms, with_statistics=True),
        lambda: time_survey(numbers, terms, 1),
        lambda: time_survey(numbers, terms, 2),
    ]
    rounds = [[in_child(job, _TIME_LIMIT) for job in jobs] for _ in range(repeats)]
    bare, counted, one, two = map(min, zip(*rounds))
    shares = (f"{part / one:.1%}" for part in (bare, counted - bare, one - counted))
    return [seconds(one), seconds(two), f"{one / two:.2f}", *shares]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--last", type=count, default=10_000, help="the last radicand")
    parser.add_argument("--terms", type=count, default=10_000)
    parser.add_argument("--repeats", type=count, default=3, help="the least time counts")
    arguments = parser.parse_args()
    radicands = range(2, arguments.last + 1)
    forms = {
        "text": [f"{k}^(1/3)" for k in radicands],
        "symbolic": [sage.SR(k) ** sage.QQ((1, 3)) for k in radicands],
    }
    print_table(
        ["numbers as", "one thread", "two threads", "gain", "expansions", "statistics", "the rest"],
        ([name, *measure(numbers, arguments.terms, arguments.repeats)] for name, numbers in forms.items()),
    )


if __name__ == "__main__":
    main()
