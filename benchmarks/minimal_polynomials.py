"""Times minimal polynomials of sums of radicals, beside FLINT's qqbar, PARI, Sage's AA and SymPy.

Every system builds the sum inside the clock, by its quickest way. For sage_cf that is from text or by Sage's
calls. PARI's compositum gives the minimal polynomial only for independent terms, so it is left out of the
other row. Each system has 7 s. The ratio is the quickest peer's time over ours.
"""

from __future__ import annotations

import argparse
import ctypes
import importlib.util
import math
import resource
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from benchmarks import harness, threads
from sage_cf import minimal_polynomial
from sage_cf._support.sage import namespace as sage

#: (c, a, n) stands for c a^(1/n).
Terms = list[tuple[int, int, int]]
Work = Callable[[], object]

PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]
CASES: dict[str, Terms] = {
    "2^(1/4) + 3^(1/7)": [(1, 2, 4), (1, 3, 7)],
    "3 + 7*2^(1/5) - 3^(1/6)": [(3, 1, 1), (7, 2, 5), (-1, 3, 6)],
    "cube roots of the first 5 primes": [(1, p, 3) for p in PRIMES[:5]],
    "square roots of the first 8 primes": [(1, p, 2) for p in PRIMES[:8]],
    "square roots of 2 to 19": [(1, k, 2) for k in range(2, 20)],
    "square roots of the first 10 primes": [(1, p, 2) for p in PRIMES[:10]],
}
LARGEST: Terms = [(1, p, 2) for p in PRIMES]
QQBAR_BYTES = 256  # more than a qqbar_t takes
LIMIT = 7


class System(NamedTuple):
    """Ways to do the work, of which the quickest counts. ``reset`` runs before each, outside the clock."""

    ways: list[Work]
    has_threads: bool
    reset: Work = lambda: None


def from_text(terms: Terms) -> Work:
    text = "+".join(f"{c}*{a}^(1/{n})".removeprefix("1*").removesuffix("*1^(1/1)") for c, a, n in terms)
    return partial(minimal_polynomial, text.replace("+-", "-"))


def ours(terms: Terms) -> System:
    def from_calls() -> object:
        return minimal_polynomial(sum(c * sage.SR(a) ** sage.QQ((1, n)) for c, a, n in terms))

    return System([from_text(terms), from_calls], True)


def by_flint(flint: Any, terms: Terms) -> System:
    def work() -> None:
        total, term = (ctypes.create_string_buffer(QQBAR_BYTES) for _ in range(2))
        flint.qqbar_init(total)
        flint.qqbar_init(term)
        for c, a, n in terms:
            flint.qqbar_set_ui(term, ctypes.c_ulong(a))
            flint.qqbar_root_ui(term, term, ctypes.c_ulong(n))
            flint.qqbar_mul_si(term, term, ctypes.c_long(c))
            flint.qqbar_add(total, total, term)
        flint.qqbar_clear(total)
        flint.qqbar_clear(term)

    return System([work], True)


def by_pari(terms: Terms) -> System:
    """``polcompositum(P, Q, 2)`` is quicker than a resultant. Its roots are those of Q minus those of P."""
    steps = "".join(f"f = polcompositum(x^{n} - ({(-c) ** n * a}), f, 2); " for c, a, n in terms[1:])
    c, a, n = terms[0]
    work = sage.pari(f"() -> my(f = x^{n} - ({c**n * a})); {steps}f")
    if harness.in_child(lambda: int(work() != sage.pari(from_text(terms)())), LIMIT):
        raise RuntimeError("PARI's polynomial differs from ours")
    return System([work], True)


def by_sage(terms: Terms) -> System:
    return System([lambda: sum(c * sage.AA(a).nth_root(n) for c, a, n in terms).minpoly()], False)


def by_sympy(terms: Terms) -> System:
    import sympy

    def work() -> object:
        return sympy.minimal_polynomial(sum(c * sympy.root(a, n) for c, a, n in terms), polys=True)

    return System([work], False, sympy.core.cache.clear_cache)


def systems(terms: Terms, degree: int, flint: Any) -> list[System | None]:
    return [
        ours(terms),
        by_flint(flint, terms) if flint else None,
        by_pari(terms) if degree == math.prod(n for _, _, n in terms) else None,
        by_sage(terms),
        by_sympy(terms) if importlib.util.find_spec("sympy") else None,
    ]


def timed(system: System, count: int, flint: Any, budget: float = 0.3) -> harness.Timing:
    """Return the system's best time on ``count`` threads."""

    def prepare() -> None:
        threads.use(count, flint)
        system.reset()

    return harness.quickest([harness.best_time(way, LIMIT, budget, prepare) for way in system.ways])


def rows(flint: Any) -> Iterator[list[object]]:
    for name, terms in CASES.items():
        degree = harness.in_child(lambda terms=terms: int(from_text(terms)().degree()), LIMIT)
        entrants = systems(terms, degree, flint)
        times = {k: timed(system, 1, flint) for k, system in enumerate(entrants) if system}
        close = [k for k, time in times.items() if time and time < 1e-3]
        if len(close) > 1:  # so close a race needs turns, as the machine's speed drifts
            turns = [partial(timed, entrants[k], 1, flint, 0.1) for k in close]
            times.update(zip(close, harness.least_in_turns(turns, 10)))
        cells = ["not run"] * len(entrants)
        for k, time in times.items():
            cells[k] = harness.seconds(time)
            if time and entrants[k].has_threads:
                cells[k] += f" / {harness.seconds(timed(entrants[k], threads.CORES, flint))}"
        our_time, *peers = times.values()
        yield [name, degree, *cells, harness.lead(our_time, peers, LIMIT)[1]]


def added_memory(work: Work) -> int:
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    work()
    return (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) // 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    harness.add_flint_argument(parser)
    flint = harness.load_flint(parser.parse_args().flint)
    headers = ["sum of", "degree", "sage_cf", "FLINT qqbar", "PARI", "Sage AA", "SymPy", "ratio"]
    for system in filter(None, systems([(1, 2, 2), (1, 3, 3)], 6, flint)):
        for way in system.ways:
            way()  # what a system loads on first use is not part of the work
    print(threads.NOTE + "\n")
    harness.print_table(headers, rows(flint))
    smaller, larger = harness.least_in_turns(
        [partial(harness.best_time, from_text(terms), 30, 3) for terms in (LARGEST[:10], LARGEST)]
    )
    memory = harness.in_child(lambda: added_memory(from_text(LARGEST)), 30)
    print(
        f"On {threads.CORES} threads, degree 4096 takes {harness.seconds(larger)} and {memory} MB: "
        f"{larger / smaller:.0f} times the time of degree 1024."
    )


if __name__ == "__main__":
    main()
