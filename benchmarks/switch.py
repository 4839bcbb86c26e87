"""Times jobs over AA and QQbar with accelerate_qqbar on and off, and some of them in FLINT's qqbar and ca.

The jobs are those of tests/switch_jobs.txt. Each run is in a new child, where it makes its own numbers, so
that none knows more than it would at the prompt. Every system has one thread.

The ratio is the time of Sage alone over the accelerated time. No answer counts as the time limit. The jobs
on polyhedra run only in a Sage that has ``Polyhedron``.
"""

from __future__ import annotations

import argparse
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations
from typing import Any

from benchmarks import harness, threads
from benchmarks.identities import PRIMES, product, total
from benchmarks.identity_systems import FlintSystem
from sage_cf import accelerate_qqbar
from sage_cf._support.sage import namespace as sage
from tests.switch_jobs import JOBS, prepared

TURNS = 5
x = sage.polygen(sage.ZZ)


def square(n: int, entry: Callable[[int, int], Any]) -> list[list[Any]]:
    return [[entry(i, j) for j in range(n)] for i in range(n)]


def times(a: list[list[Any]], b: list[list[Any]]) -> list[list[Any]]:
    return [[total(p * q for p, q in zip(row, column)) for column in zip(*b)] for row in a]


def differences(a: list[list[Any]], b: list[list[Any]]) -> list[Any]:
    return [p - q for row, other in zip(a, b) for p, q in zip(row, other)]


def diagonalised(s: Any) -> list[Any]:
    a = square(5, lambda i, j: s.number((i * i + 3 * j + i * j * j) % 7 - 3))
    values, p = s.eigenmatrix(a)
    return differences(times([[e * v for e, v in zip(values, row)] for row in p], s.inverse(p)), a)


def inverted(s: Any) -> list[Any]:
    a = square(3, lambda i, j: s.root((*PRIMES, 23)[3 * i + j], 3))
    return differences(times(a, s.inverse(a)), square(3, lambda i, j: int(i == j)))


def cauchy(s: Any) -> list[Any]:
    r = list(map(s.root, PRIMES))
    above = product((r[i] - r[j]) * (r[4 + i] - r[4 + j]) for i, j in combinations(range(4), 2))
    below = product(a + b for a in r[:4] for b in r[4:])
    return [s.determinant(square(4, lambda i, j: 1 / (r[i] + r[4 + j]))) - above / below]


def vandermonde(s: Any) -> list[Any]:
    f = 2 * product(x - k for k in range(6)) + 1
    r = s.roots(f, True)
    return [2**10 * s.determinant(square(6, lambda i, j: r[i] ** j)) ** 2 - int(f.discriminant())]


def fourier(s: Any) -> list[Any]:
    w, v = s.number(-1) ** (s.number(2) / 7), [[s.root(p)] for p in PRIMES[:7]]
    image = times(square(7, lambda i, j: w ** (i * j)), v)
    return differences(times(square(7, lambda i, j: s.conjugate(w ** (i * j)) / 7), image), v)


def vieta(s: Any) -> list[Any]:
    f, g = x**6 + x**5 - 2 * x + 3, [s.number(1)]
    for root in s.roots(f, False):
        g = [a - root * b for a, b in zip([0, *g], [*g, 0])]
    return [a - int(b) for a, b in zip(g, f)]


def hidden_integer(s: Any) -> list[Any]:
    r = list(map(s.root, PRIMES))
    return [total(r) ** 2 - 2 * total(a * b for a, b in combinations(r, 2)) - 77]


#: The jobs that can be put to FLINT, each as the numbers that it must find to be zero.
IN_FLINT: dict[str, Callable[[Any], list[Any]]] = {
    "P D P^-1 = A, 5 x 5": diagonalised,
    "the inverse of a 3 x 3 matrix of cube roots": inverted,
    "Cauchy's determinant, 4 x 4": cauchy,
    "Vandermonde's determinant of 6 roots": vandermonde,
    "a Fourier transform of 7 surds, and back": fourier,
    "a sextic from its roots": vieta,
    "a discriminant from 7 roots": lambda s: [
        product(a - b for a, b in combinations(s.roots(x**7 - x - 1, False), 2)) ** 2 + 776887
    ],
    "a power sum of 10 roots, in QQ": lambda s: [total(a**20 for a in s.roots(x**10 - x - 1, False)) - 10],
    "the floor of a hidden integer": hidden_integer,
}


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    if work() is not True:
        raise AssertionError("a wrong answer")
    return time.perf_counter() - start


def in_sage(line: str, on: bool) -> float:
    with accelerate_qqbar(on):
        return timed(prepared(line))


def in_flint(job: Callable[[Any], list[Any]], flint: Any, kind: str) -> float:
    system = FlintSystem(flint, kind)
    return timed(lambda: all(map(system.is_zero, job(system))))


def least_times(runs: list[Callable[[], float]], limits: list[float]) -> list[harness.Timing]:
    """The runs take turns, and one that is slow has no second."""
    best = [harness.in_child(run, limit) for run, limit in zip(runs, limits)]
    for _ in range(TURNS - 1):
        best = [
            harness.quickest([old, harness.in_child(run, limit)]) if old and old < 3 else old
            for run, limit, old in zip(runs, limits, best)
        ]
    return best


def hard_rows(arguments: argparse.Namespace, leads: list[float]) -> Iterator[list[object]]:
    flint = harness.load_flint(arguments.flint)
    for name, line in {**JOBS["hard"], **(JOBS["polyhedra"] if hasattr(sage, "Polyhedron") else {})}.items():
        if arguments.only in name:
            runs = [partial(in_sage, line, on) for on in (True, False)]
            runs += [
                partial(in_flint, IN_FLINT[name], flint, k)
                for k in ("qqbar", "ca")
                if flint and name in IN_FLINT
            ]
            ours, own, *flints = least_times(runs, [arguments.limit] * 2 + [arguments.flint_limit] * 2)
            lead, shown = harness.lead(ours, [own], arguments.limit)
            leads.extend([lead] if lead else [])
            yield [
                name,
                *map(harness.seconds, (ours, own)),
                shown,
                *(map(harness.seconds, flints) if flints else ("", "")),
            ]


def everyday_rows(arguments: argparse.Namespace) -> Iterator[list[object]]:
    for name, line in JOBS["everyday"].items():
        if arguments.only in name:
            ours, own = least_times(
                [partial(in_sage, line, on) for on in (True, False)], [arguments.limit] * 2
            )
            yield [name, *map(harness.seconds, (ours, own)), f"{own / ours:.2f}" if ours and own else "-"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    harness.add_flint_argument(parser)
    parser.add_argument("--only", default="", metavar="WORDS", help="time the rows whose names have these")
    parser.add_argument("--everyday", action="store_true", help="time only the jobs that Sage does well")
    parser.add_argument("--limit", type=float, default=60, help="seconds for Sage (default: 60)")
    parser.add_argument("--flint-limit", type=float, default=20, help="seconds for FLINT (default: 20)")
    arguments = parser.parse_args()
    threads.use(1)
    for on in (True, False):  # Sage loads much on first use
        in_sage("A = matrix(QQbar, 2, 2, [1, 2, 3, s[0]]); D, P = A.eigenmatrix_right(); A*P == P*D", on)
    if not arguments.everyday:
        leads: list[float] = []
        headers = ["job", "accelerated", "Sage alone", "ratio", "FLINT qqbar", "FLINT ca"]
        harness.print_table(headers, hard_rows(arguments, leads))
        if leads:
            print(f"The ratio is {harness.geometric_mean(leads):.3g} in geometric mean.\n")
    harness.print_table(["job", "accelerated", "Sage alone", "ratio"], everyday_rows(arguments))


if __name__ == "__main__":
    main()
