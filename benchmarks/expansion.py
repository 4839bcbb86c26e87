"""Times N terms of a new expansion of 2^(1/3), beside FLINT, PARI and Sage.

Our time includes reading the number and computing its digits. FLINT runs ``arb_root_ui`` and
``fmpq_get_cfrac``, and its terms are compared with ours. PARI and Sage expand a nearby fraction. The ratio
is FLINT's time over ours. Memory includes 8 bytes a term for the result.

For scale, the column "GMP's gcd" is one ``mpz_gcd`` of two random integers of 1.712 N bits. That is the size
of the last convergent, so the gcd goes through about N quotients too.

sage_cf and FLINT take three turns each, unless FLINT needs 20 s or more, and the least time counts. The
variations of the job, and the sizes of ``--sweep``, also take three turns each.
"""

from __future__ import annotations

import argparse
import functools
import math
import random
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy

from benchmarks import expansion_peers as peers
from benchmarks import threads
from benchmarks.harness import (
    add_flint_argument,
    best_time,
    in_child,
    least_in_turns,
    load_flint,
    print_table,
    resident_bytes,
    seconds,
)
from sage_cf import continued_fraction, expand_root, options
from sage_cf._core.task import active_kernel, thread_count

CUBE_ROOT = "2^(1/3)"
YUAN = "3 + 7*2^(1/5) - 3^(1/6)"
PEER_LIMIT = 8
#: The most terms that are asked of PARI and Sage, whose time is quadratic.
LARGEST_QUADRATIC = 10**5
#: Seconds from which one run is not repeated.
LONG_ENOUGH = 20


def ours(terms: int, number: str = CUBE_ROOT) -> Callable[[], Any]:
    return lambda: continued_fraction(number).array(terms)


def answered(result: Any, terms: int) -> Any:
    if not result:
        raise RuntimeError(f"{'no answer in time' if result is None else 'a failure'} for {terms} terms")
    return result


def timed(work: Callable[[], object], terms: int, flint: Any = None) -> float:
    """Return the best time of work that is expected to finish, repeated where it is short.

    ``flint`` is the library that the work calls. It gets as many threads as we have.
    """
    prepare = functools.partial(threads.use, thread_count(), flint) if flint else lambda: None
    return answered(best_time(work, 30 + 5e-6 * terms, min(1 + 3e-7 * terms, 4), prepare), terms)


@functools.cache
def yardstick(terms: int) -> float:
    return timed(peers.gmp_gcd(terms), terms)


def profile(work: Callable[[], Any], terms: int, flint: Any = None) -> tuple[float, float, int]:
    """Return the time, the bytes a term by which the work raises the peak, and a digest of its terms."""

    def measure() -> tuple[float, float, int]:
        threads.use(thread_count(), flint)
        before, start = resident_bytes("VmRSS"), time.perf_counter()
        result = work()
        elapsed = time.perf_counter() - start
        return elapsed, (resident_bytes("VmHWM") - before) / terms, hash(result.tobytes())

    elapsed, memory, digest = answered(in_child(measure, 30 + 5e-6 * terms), terms)
    return elapsed if elapsed > LONG_ENOUGH else min(elapsed, timed(work, terms, flint)), memory, digest


def against_peers(
    sizes: Sequence[int], flint: Any, curves: dict[str, dict[int, float]]
) -> Iterator[list[str]]:
    for terms in sizes:
        times = {}
        times["sage_cf"], memory, digest = profile(ours(terms), terms)
        memories = f"{memory:.0f}"
        if flint is not None:
            times["FLINT"], flint_memory, flint_digest = profile(
                peers.flint_terms(flint, terms), terms, flint
            )
            if flint_digest != digest:
                raise RuntimeError(f"FLINT's first {terms} terms differ from ours")
            memories += f" / {flint_memory:.0f}"
            if times["FLINT"] < LONG_ENOUGH:
                works = {
                    "sage_cf": (ours(terms), terms),
                    "FLINT": (peers.flint_terms(flint, terms), terms, flint),
                }
                again = least_in_turns([functools.partial(timed, *work) for work in works.values()], 2)
                times = {name: min(times[name], turn) for name, turn in zip(works, again)}
        if terms <= LARGEST_QUADRATIC:
            times["PARI"] = best_time(peers.pari_terms(terms), PEER_LIMIT)
            times["Sage"] = best_time(peers.sage_terms(terms), PEER_LIMIT)
        for name in filter(times.get, times):
            curves.setdefault(name, {})[terms] = times[name]
        yield [
            f"10^{round(math.log10(terms))}",
            seconds(yardstick(terms)),
            *(seconds(times.get(name)) for name in ("sage_cf", "FLINT")),
            f"{times['FLINT'] / times['sage_cf']:.1f}" if "FLINT" in times else "-",
            *(seconds(times.get(name)) for name in ("PARI", "Sage")),
            memories if terms >= 10**6 else "",
        ]


def variations(terms: int, flint: Any) -> Iterator[list[str]]:
    def under(**settings: Any) -> float:
        with options(**settings):
            return timed(ours(terms), terms)

    def in_steps() -> None:
        expansion = continued_fraction(CUBE_ROOT)
        for i in range(100):
            expansion.array(i * terms // 100, (i + 1) * terms // 100)

    def convergent() -> float:
        expansion = continued_fraction(CUBE_ROOT)
        expansion.quotient(terms)
        start = time.perf_counter()
        expansion.convergent(terms)
        return time.perf_counter() - start

    generator = random.Random(71)
    dense = [generator.randint(-(2**16), 2**16) for _ in range(72)]
    rows: list[tuple[str, Callable[[], float]]] = [
        ("one request", under),
        ("on one thread", lambda: under(threads=1)),
        ("kernel portable", lambda: under(kernel="portable")),
        ("in 100 equal steps", lambda: timed(in_steps, terms)),
        ("as the root of x^3 - 2", lambda: timed(lambda: expand_root([-2, 0, 0, 1]).array(terms), terms)),
        (
            "a root of a dense polynomial of degree 71",
            lambda: timed(lambda: expand_root(dense, 0).array(terms), terms),
        ),
        (
            "the last convergent, once the terms are known",
            lambda: min(in_child(convergent, 60) or math.inf for _ in range(5)),
        ),
    ]
    if active_kernel() == "avx512":
        rows.append(("kernel avx2", lambda: under(kernel="avx2")))
        rows.append(("kernel avx2, on one thread", lambda: under(kernel="avx2", threads=1)))
    if flint is not None:
        rows.append(("FLINT's gcd alone", lambda: timed(peers.flint_gcd(flint, terms), terms, flint)))
        rows.append(("FLINT", lambda: timed(peers.flint_terms(flint, terms), terms, flint)))
    results = least_in_turns([measure for _, measure in rows])
    like_flint = ("one request", "kernel portable", "kernel avx2") if flint is not None else ()
    for (name, _), result in zip(rows, results):
        to_flint = f"{result / results[-1]:.2f}" if name in like_flint else ""
        yield [name, seconds(result), f"{result / results[0]:.2f}", to_flint]


def smoothness(largest: int) -> dict[int, float]:
    """Time eight sizes a decade from 10^5, and report how far they lie from a smooth curve."""
    sizes = [round(10 ** (k / 8)) for k in range(40, round(8 * math.log10(largest)) + 1)]
    times = dict(zip(sizes, least_in_turns([functools.partial(timed, ours(n), n) for n in sizes])))
    x, y = numpy.log(sizes), numpy.log([times[terms] / terms for terms in sizes])
    deviations = numpy.exp(y - numpy.polyval(numpy.polyfit(x, y, 2), x)) - 1
    print(
        f"Time a term at {len(sizes)} sizes from 10^5 to {largest:.0e} lies within "
        f"{deviations.min():+.0%} and {deviations.max():+.0%} of a parabola fitted on logarithmic axes.\n"
    )
    return times


def plot(curves: dict[str, dict[int, float]], path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6.4, 3.8), layout="constrained")
    axes = figure.subplots()
    for (name, times), marker in zip(curves.items(), "os^D"):
        sizes = sorted(times)
        axes.loglog(sizes, [times[n] for n in sizes], marker=marker, markersize=4, label=name)
    axes.set(xlabel="partial quotients of $2^{1/3}$", ylabel="seconds")
    axes.grid(alpha=0.3)
    axes.legend(frameon=False, loc="lower right")
    figure.savefig(path, dpi=130)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_flint_argument(parser)
    parser.add_argument(
        "--largest", type=int, default=7, metavar="K", help="go up to 10^K terms (default: 7)"
    )
    parser.add_argument("--sweep", action="store_true", help="also time eight sizes a decade")
    parser.add_argument("--plot", metavar="FILE", help="draw time against the number of terms")
    arguments = parser.parse_args()

    ours(10)()  # the imports are not part of the work
    print(
        f"Kernel {active_kernel()}, {thread_count()} threads for us and for FLINT. PARI and Sage use one.\n"
    )
    flint = load_flint(arguments.flint)
    curves: dict[str, dict[int, float]] = {}
    print_table(
        ["terms", "GMP's gcd", "sage_cf", "FLINT", "ratio", "PARI", "Sage", "bytes a term, ours / FLINT"],
        against_peers([10**k for k in range(3, arguments.largest + 1)], flint, curves),
    )
    terms = 10 ** min(arguments.largest, 7)
    print_table(
        [f"{terms:.0e} terms of {CUBE_ROOT}", "time", "time / first row", "time / FLINT's"],
        variations(terms, flint),
    )
    ratio = timed(ours(10**6, YUAN), 10**6) / timed(ours(10**6), 10**6)
    print(f"A million terms of {YUAN} take {ratio:.2f} times as long as those of {CUBE_ROOT}.")
    long_term = best_time(lambda: continued_fraction("(10^1500000 + 1)^(1/3)").terms(2))
    print(f"(10^1500000 + 1)^(1/3), as far as its term of a million digits: {seconds(long_term)}.\n")
    if arguments.sweep:
        curves["sage_cf"] |= smoothness(10**arguments.largest)
    if arguments.plot:
        plot(curves, arguments.plot)


if __name__ == "__main__":
    main()
