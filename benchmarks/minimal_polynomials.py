"""Times minimal polynomials of sums of radicals, beside FLINT's qqbar, PARI, Sage's AA and SymPy.

Each system starts from its own kind of expression. PARI's resultants give the minimal polynomial only
for independent terms, so it is left out of the other row.
"""

from __future__ import annotations

import argparse
import ctypes
import importlib.util
import math
import resource
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from benchmarks import harness
from sage_cf import minimal_polynomial
from sage_cf._support.sage import namespace as sage

#: (c, a, n) stands for c a^(1/n).
Terms = list[tuple[int, int, int]]
Work = Callable[[], object]

PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]
CASES: dict[str, Terms] = {
    "3 + 7*2^(1/5) - 3^(1/6)": [(3, 1, 1), (7, 2, 5), (-1, 3, 6)],
    "cube roots of the first 5 primes": [(1, p, 3) for p in PRIMES[:5]],
    "square roots of the first 8 primes": [(1, p, 2) for p in PRIMES[:8]],
    "square roots of 2 to 19": [(1, k, 2) for k in range(2, 20)],
    "square roots of the first 10 primes": [(1, p, 2) for p in PRIMES[:10]],
}
LARGEST: Terms = [(1, p, 2) for p in PRIMES]
QQBAR_BYTES = 256  # more than a qqbar_t takes
LIMIT = 7


def ours(terms: Terms) -> Work:
    number = sum(c * sage.SR(a) ** sage.QQ((1, n)) for c, a, n in terms)
    return lambda: minimal_polynomial(number)


def by_flint(flint: Any, terms: Terms) -> Work:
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

    return work


def by_pari(terms: Terms) -> Work:
    steps = "".join(f"f = polresultant(subst(f, x, x - y), y^{n} - ({c**n * a}), y); " for c, a, n in terms)
    return sage.pari(f"() -> my(f = x); {steps}f")


def by_sage(terms: Terms) -> Work:
    return lambda: sum(c * sage.AA(a).nth_root(n) for c, a, n in terms).minpoly()


def by_sympy(terms: Terms) -> Work:
    import sympy

    def work() -> object:
        sympy.core.cache.clear_cache()
        return sympy.minimal_polynomial(sum(c * sympy.root(a, n) for c, a, n in terms))

    return work


def rows(flint: Any) -> Iterator[list[object]]:
    for name, terms in CASES.items():
        degree = harness.in_child(lambda terms=terms: int(ours(terms)().degree()), LIMIT)
        peers = [
            by_flint(flint, terms) if flint else None,
            by_pari(terms) if degree == math.prod(n for _, _, n in terms) else None,
            by_sage(terms),
            by_sympy(terms) if importlib.util.find_spec("sympy") else None,
        ]
        time = harness.best_time(ours(terms), LIMIT)
        times = [work and harness.best_time(work, LIMIT, 0.5) for work in peers]
        if times[1] and times[1] < 1e-3:  # so close a race needs turns, as the machine's speed drifts
            time, times[1] = harness.least_in_turns(
                [partial(harness.best_time, w, LIMIT) for w in (ours(terms), peers[1])], 20
            )
        fastest = min(filter(None, times), default=None)
        lead = f"{fastest / time:.1f}" if fastest else f"over {LIMIT / time:.0f}"
        cells = [harness.seconds(t) if work else "not run" for work, t in zip(peers, times)]
        yield [name, degree, harness.seconds(time), *cells, lead]


def added_memory(work: Work) -> int:
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    work()
    return (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) // 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    harness.add_flint_argument(parser)
    flint = harness.load_flint(parser.parse_args().flint)
    headers = ["sum of", "degree", "sage_cf", "FLINT qqbar", "PARI", "Sage AA", "SymPy", "times ahead"]
    harness.print_table(headers, rows(flint))
    smaller, larger = harness.least_in_turns(
        [partial(harness.best_time, ours(terms), 30, 3) for terms in (LARGEST[:10], LARGEST)]
    )
    memory = harness.in_child(lambda: added_memory(ours(LARGEST)), 30)
    print(
        f"Degree 4096 takes {harness.seconds(larger)} and {memory} MB: "
        f"{larger / smaller:.0f} times the time of degree 1024."
    )


if __name__ == "__main__":
    main()
