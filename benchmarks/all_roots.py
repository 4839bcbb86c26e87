"""All real roots expanded at once, searches within an interval, and algebraic coefficients.

Run as ``python -m benchmarks.all_roots``. The work is ``expand_roots`` unless a row says otherwise.
Each row compares it with some other work, and the ratio is the time of that work over ours.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from benchmarks import harness, threads
from benchmarks.isolation import chebyshev, geometric_crowd, wilkinson, x
from sage_cf import expand_root, expand_roots, isolate_real_roots
from sage_cf._support.sage import namespace as sage

LIMIT = 10
Work = Callable[[], object]
#: Our work and its name, then the same for the yardstick.
Row = tuple[str, Work, str, Work]


def _beside_isolation(name: str, f: Any, terms: int) -> Row:
    return (
        f"{name}, {terms} term{'s' * (terms > 1)}",
        partial(expand_roots, f, terms),
        "its isolation",
        partial(isolate_real_roots, f),
    )


def _beside_one_by_one(name: str, f: Any, terms: int) -> Row:
    def one_by_one() -> object:
        return [expand_root(f, index)[terms - 1] for index in range(f.degree())]

    return f"{name}, {terms} terms", partial(expand_roots, f, terms), "one by one", one_by_one


def _beside_sage(m: int, n: int) -> Row:
    """Both build the polynomial inside the clock, as Sage's numbers keep what they learn."""
    text = f"x^2 - 2^(1/{m})*x - 3^(1/{n})"
    ring = sage.AA["x"]

    def by_sage() -> object:
        return ring([-sage.AA(3).nth_root(n), -sage.AA(2).nth_root(m), 1]).roots(multiplicities=False)

    return f"isolating `{text}`", partial(isolate_real_roots, text), "Sage over AA", by_sage


def _cases() -> Iterator[Row]:
    f = chebyshev(1000)
    yield _beside_isolation("Chebyshev, degree 1000", f, 1)
    yield _beside_isolation("the same", f, 100)
    whole = partial(isolate_real_roots, f)
    yield "the same, 100 terms of one root", lambda: expand_root(f, 700)[99], "its isolation", whole
    yield "the same, isolated from 0.7 to 0.71", partial(whole, ("0.7", "0.71")), "its isolation", whole
    g = chebyshev(500)
    by_pari = partial(sage.pari(g).polrootsreal, precision=400)
    yield "Chebyshev, degree 500, 100 terms", partial(expand_roots, g, 100), "PARI, to 400 bits", by_pari
    yield _beside_isolation("roots 3^i, i to 300", sage.prod(x - 3**i for i in range(1, 301)), 1)
    yield _beside_isolation("roots (1 + 2^-8i)/3, i to 120", geometric_crowd(3 * x - 1, 120), 5)
    yield _beside_isolation("Wilkinson minus 1, degree 300", wilkinson(300) - 1, 20)
    yield _beside_one_by_one("Yuan's sextic", x**6 - x**5 - 6 * x**4 + 6 * x**3 + 8 * x**2 - 8 * x + 1, 10**5)
    yield _beside_one_by_one(
        "pairs that share 10^4 terms", (2**35000 * (x**3 - 3 * x + 1)) ** 2 - 3, 2 * 10**4
    )
    yield _beside_sage(5, 7)
    yield _beside_sage(7, 11)


def _added_megabytes(work: Work) -> int:
    before = harness.resident_bytes("VmRSS")
    work()
    return (harness.resident_bytes("VmHWM") - before) >> 20


def _rows() -> Iterator[list[object]]:
    for name, ours, other_name, other in _cases():
        alone, time, yardstick = (
            harness.best_time(work, LIMIT, prepare=partial(threads.use, count))
            for work, count in ((ours, 1), (ours, threads.CORES), (other, 1))
        )
        memory = harness.in_child(partial(_added_megabytes, ours), LIMIT)
        ratio = f"{yardstick / alone:.3g}" if alone and yardstick else "-"
        times = f"{harness.seconds(alone)} / {harness.seconds(time)}"
        yield [name, times, memory, other_name, harness.seconds(yardstick), ratio]


def main() -> None:
    sage.pari.allocatemem(2**30, silent=True)
    _, ours, _, theirs = _beside_sage(2, 3)
    ours(), theirs()  # what a system loads on first use is not part of the work
    print(f"Our times are on one thread and on {threads.CORES}. The other time and the ratio are on one.\n")
    harness.print_table(["work", "time", "MB added", "compared with", "its time", "ratio"], _rows())


if __name__ == "__main__":
    main()
