"""Real root isolation beside other systems, and its growth on Collins and Krandick's family.

Run as ``python -m benchmarks.isolation``. A dash means no answer within the time limit. A system
with an option for threads is timed on all cores too, if it has answered on one.

The ratio is the quickest peer's time over ours. Sage and SymPy each run in two ways, and the quicker counts.
"failed" is a crash or a wrong number of roots. ``isolation_peers`` says how each peer is called.
"""

from __future__ import annotations

import argparse
import itertools
import math
import random
import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from benchmarks import harness, threads
from benchmarks.isolation_peers import Peer, Way, installed_peers
from sage_cf import isolate_real_roots
from sage_cf._support.sage import namespace as sage

x = sage.polygen(sage.ZZ)
Inputs = dict[str, Callable[[], Any]]


def collins_krandick(n: int) -> Any:
    return x**n - 2 * (x**2 - 3 * x + 1) ** 2


def mignotte(n: int, a: int) -> Any:
    return x**n - 2 * (a * x - 1) ** 2


def wilkinson(n: int) -> Any:
    return sage.prod(x - k for k in range(1, n + 1))


def chebyshev(n: int) -> Any:
    return x.parent()(sage.pari.polchebyshev(n))


def laguerre(n: int) -> Any:
    return x.parent()([(-1) ** k * math.comb(n, k) * math.perm(n, n - k) for k in range(n + 1)])


def dense(n: int, bits: int, seed: int = 1) -> Any:
    generator = random.Random(seed)
    return x.parent()([generator.randint(-(2**bits), 2**bits) for _ in range(n + 1)])


def sparse(n: int, terms: int) -> Any:
    generator = random.Random(1)
    exponents = [n, *generator.sample(range(1, n), terms - 2), 0]
    return x.parent()({k: generator.choice([-1, 1]) * generator.randint(1, 99) for k in exponents})


def geometric_crowd(g: Any, count: int) -> Any:
    return sage.prod(2 ** (8 * i) * g - 1 for i in range(1, count + 1))


def nested_mignotte(n: int, bits: int) -> Any:
    return sage.prod(x ** (n // 4) - ((2 ** (bits // 8) - 1) * x**2 - 1) ** (2 * i) for i in range(1, 5))


def mandelbrot(steps: int) -> Any:
    f = x.parent()(1)
    for _ in range(steps):
        f = x * f**2 + 1
    return f


def bernoulli(n: int) -> Any:
    return sage.QQ["x"](sage.pari.bernpol(n)).numerator()


STANDARD: Inputs = {
    "x^200 - 2(x^2 - 3x + 1)^2": lambda: collins_krandick(200),
    "x^1000 - 2(x^2 - 3x + 1)^2": lambda: collins_krandick(1000),
    "x^256 - 2(101x - 1)^2": lambda: mignotte(256, 101),
    "x^64 - 2((2^128 + 1)x - 1)^2": lambda: mignotte(64, 2**128 + 1),
    "Chebyshev, degree 1000": lambda: chebyshev(1000),
    "Laguerre, degree 500": lambda: laguerre(500),
    "Wilkinson, degree 500": lambda: wilkinson(500),
    "the same, minus 1": lambda: wilkinson(500) - 1,
    "random, degree 20, 32 bits": lambda: dense(20, 32),
    "random, degree 100, 5000 bits": lambda: dense(100, 5000),
    "random, degree 1000, 64 bits": lambda: dense(1000, 64),
    "random, degree 8000, 64 bits": lambda: dense(8000, 64),
    "ten random terms, degree 10^6": lambda: sparse(10**6, 10),
    "nested Mignotte, degree 260": lambda: nested_mignotte(260, 140),
    "Mandelbrot, degree 511": lambda: mandelbrot(9),
    "Bernoulli, degree 512": lambda: bernoulli(512),
    "Wilkinson with multiplicities, degree 465": lambda: sage.prod((x - k) ** k for k in range(1, 31)),
}

FURTHER: Inputs = {
    "x^256 - 2(101x - 1)^2 at x + 3": lambda: mignotte(256, 101)(x + 3),
    "the same at x, times random of degree 500": lambda: mignotte(256, 101) * dense(500, 64),
    "(random, degree 200, 500 bits)^2 - 1": lambda: dense(200, 500) ** 2 - 1,
    "2^200 (Chebyshev, degree 300)^2 - 1": lambda: 2**200 * chebyshev(300) ** 2 - 1,
    "(Wilkinson, degree 100)^2 - 1": lambda: wilkinson(100) ** 2 - 1,
    "2^3000 (3x - 1)^100 (x^2 + 1) - 1": lambda: 2**3000 * (3 * x - 1) ** 100 * (x**2 + 1) - 1,
    "roots 1/3 + 2^-k, k < 100": lambda: sage.prod((3 * x - 1) * 2**k - 3 for k in range(1, 100)),
    "roots (1 + 2^-8i)/3, i to 120": lambda: geometric_crowd(3 * x - 1, 120),
    "roots with x^2 = 2 + 2^-8i, i to 60": lambda: geometric_crowd(x**2 - 2, 60),
    "500 random rational roots": lambda: sage.prod(dense(1, 30, seed) for seed in range(500)),
    "Chebyshev, degree 1000, at x - 3": lambda: chebyshev(1000)(x - 3),
}


def _ours(f: Any) -> Callable[[], int]:
    return lambda: len(isolate_real_roots(f))


def _repeat(way: Way, f: Any, count: int, flint: Any, limit: float) -> tuple[float, int, int]:
    """Return the least time on ``count`` threads, the number of roots and the MB added to the peak."""
    before = harness.resident_bytes("VmRSS")
    threads.use(count, flint)
    work = way(f)
    times: list[float] = []
    # A first run fills caches, so there is a second if the limit leaves room for it.
    while sum(times) < 0.2 or (len(times) == 1 and times[0] < limit / 4):
        start = time.perf_counter()
        roots = work()
        times.append(time.perf_counter() - start)
    return min(times), roots, (harness.resident_bytes("VmHWM") - before) >> 20


def _row(f: Any, peers: dict[str, Peer], flint: Any, limit: float) -> tuple[list[object], float | None]:
    """Return the cells, and the lead if a peer answered."""
    ours = [harness.in_child(partial(_repeat, _ours, f, n, flint, limit), 60) for n in (1, threads.CORES)]
    if not all(ours):
        raise RuntimeError("sage_cf failed, or gave no answer in time")
    (our_time, roots, _), (our_time_on_all, _, memory) = ours

    counts: list[int] = []

    def timed(peer: Peer, count: int) -> harness.Timing:
        results = [
            harness.in_child(partial(_repeat, way, f, count, flint, limit), limit) for way in peer.ways
        ]
        counts.extend(result[1] for result in results if result)
        # A wrong count is a failure, which Sage has on a crowd of roots.
        return harness.quickest([r and (r[0] if r[1] == roots else harness.FAILED) for r in results])

    cells, times = [f"{harness.seconds(our_time)} / {harness.seconds(our_time_on_all)}"], []
    for peer in peers.values():
        times.append(timed(peer, 1))
        on_all = [timed(peer, threads.CORES)] if times[-1] and peer.has_threads else []
        cells.append(" / ".join(map(harness.seconds, [times[-1], *on_all])))
    if counts and roots not in counts:
        raise RuntimeError(f"the numbers of roots differ: {roots}, {counts}")
    lead, shown = harness.lead(our_time, times, limit)
    return [roots, *cells, shown, memory], lead if any(times) else None


def _compare(inputs: Inputs, flint: Any, limit: float) -> None:
    peers, leads = installed_peers(flint), []
    for way in (_ours, *(way for peer in peers.values() for way in peer.ways)):
        way(x**3 - 7 * x + 7)()  # what a system loads on first use is not part of the work

    def rows() -> Iterator[list[object]]:
        for name, make in inputs.items():
            cells, lead = _row(make(), peers, flint, limit)
            leads.extend([lead] if lead else [])
            yield [name, *cells]

    print(threads.NOTE + "\n")
    harness.print_table(["polynomial", "roots", "sage_cf", *peers, "ratio", "MB added"], rows())
    if leads:
        print(f"Geometric mean of the ratio, where a peer answered: {harness.geometric_mean(leads):.0f}\n")


def _small(flint: Any) -> Iterator[list[object]]:
    """Yield the mean times for twenty random polynomials of each degree, on one thread."""
    (theirs,) = installed_peers(flint)["FLINT"].ways
    threads.use(1, flint)

    def all_of(works: list[Callable[[], int]]) -> list[int]:
        return [work() for work in works]

    for bits, n in itertools.product((8, 32), (5, 10, 15, 20)):
        polynomials = [dense(n, bits, seed) for seed in range(20)]
        works = [partial(all_of, list(map(way, polynomials))) for way in (_ours, theirs)]
        if works[0]() != harness.in_child(works[1], 4):
            raise RuntimeError("the numbers of roots differ")
        times = harness.least_in_turns([partial(harness.best_time, work, 4, 0.1) for work in works], 5)
        yield [n, bits, *(harness.seconds(time / 20) for time in times), f"{times[1] / times[0]:.1f}"]


def _growth() -> None:
    degrees = [250, 500, 1000, 2000]
    times = [harness.best_time(_ours(collins_krandick(n)), budget=0.2) or math.nan for n in degrees]
    harness.print_table(
        ["n", *map(str, degrees)], [["x^n - 2(x^2 - 3x + 1)^2", *map(harness.seconds, times)]]
    )
    fit = statistics.linear_regression([math.log(n) for n in degrees], [math.log(t) for t in times])
    print(f"Fitted exponent: {fit.slope:.2f}\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    harness.add_flint_argument(parser)
    parser.add_argument("--limit", type=float, default=4, help="seconds that a peer is given (default: 4)")
    parser.add_argument("--further", action="store_true", help="time dense clustered polynomials instead")
    parser.add_argument("--small", action="store_true", help="time small polynomials beside FLINT instead")
    arguments = parser.parse_args()
    if arguments.small:
        rows = _small(harness.load_flint(arguments.flint))
        return harness.print_table(["degree", "bits", "sage_cf", "FLINT", "ratio"], rows)
    _compare(FURTHER if arguments.further else STANDARD, harness.load_flint(arguments.flint), arguments.limit)
    if not arguments.further:
        print(f"On {threads.CORES} threads:\n")
        _growth()


if __name__ == "__main__":
    main()
