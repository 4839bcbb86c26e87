"""Times constants, Baker's reductions, the equations of Pell and Thue, and the value of given terms.

In the first table each time is the least of seven runs in new processes, as Arb caches constants. Beside it
are the times of Arb's enclosure alone, and of as many terms of 2^(1/3).

In the second table the work is repeated in one process, with a limit of 10 s. The ratio is the time of the
work that a row compares with, over ours. For the reductions that work is only a part of the job.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from typing import Any

from benchmarks.harness import Timing, best_time, in_child, print_table, quickest, seconds
from sage_cf import (
    baker_davenport,
    continued_fraction,
    expand_root,
    expand_roots,
    lattice_reduction,
    solve_pell,
    solve_thue,
)
from sage_cf._support.sage import continued_fraction as of_sage
from sage_cf._support.sage import namespace as sage

ZZ, log, pari = sage.ZZ, sage.log, sage.pari
x = sage.polygen(ZZ)
Work = Callable[[], object]

#: The bits that so many terms need, by Lochs's theorem.
_BITS_PER_TERM = 3.4237
_TURNS = 7


def cold(work: Work, limit: float) -> Timing:
    """Return the time of one run in a new child, as Arb keeps the constants that it has computed."""

    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return in_child(once, limit)


def in_turns(works: list[Work], measure: Callable[[Work], Timing], turns: int) -> list[Timing]:
    return [quickest(column) for column in zip(*([measure(work) for work in works] for _ in range(turns)))]


def row(work: str, ours: Work, yardstick: str, theirs: Work) -> list[str]:
    a, b = in_turns([ours, theirs], lambda each: best_time(each, limit=10, budget=0.3), 2)
    return [work, seconds(a), yardstick, seconds(b), f"{b / a:.3g}" if a and b else "-"]


def constant_rows() -> Iterator[list[str]]:
    constants: dict[str, tuple[Callable[[Any], object], tuple[int, ...]]] = {
        "pi": (lambda field: field.pi(), (6, 7)),
        "log(2)/log(3)": (lambda field: field(2).log() / field(3).log(), (6,)),
        "zeta(3)": (lambda field: field.zeta(3), (6,)),
    }
    for text, (enclose, exponents) in constants.items():
        for exponent in exponents:
            terms = 10**exponent
            field = sage.RealBallField(int(terms * _BITS_PER_TERM))
            works: list[Work] = [
                lambda text=text, terms=terms: continued_fraction(text).array(terms),
                lambda enclose=enclose, field=field: enclose(field),
                lambda terms=terms: continued_fraction("2^(1/3)").array(terms),
            ]
            ours, arb, root = in_turns(works, lambda work: cold(work, 120), _TURNS)
            yield [text, f"10^{exponent}", seconds(ours), seconds(arb), seconds(root)]


def small_rows() -> Iterator[list[str]]:
    for name, number in {"Pi": sage.pi, "log(2)/log(3)": log(2) / log(3)}.items():
        for terms in (10, 1000):
            bits = int(terms * _BITS_PER_TERM) + 128
            peers: dict[str, Work] = {
                "Sage": lambda number=number, terms=terms: of_sage(number).quotient(terms - 1),
                "`contfrac`, unproved": pari(f"() -> localbitprec({bits}); contfrac({name}, , {terms})"),
            }
            for peer, work in peers.items():
                yield row(
                    f"{terms} terms of {number}",
                    lambda number=number, terms=terms: continued_fraction(number).terms(terms),
                    peer,
                    work,
                )


def reduction_row() -> list[str]:
    phi = sage.golden_ratio
    gamma, mus = log(2) / log(phi), [log(k * sage.sqrt(5)) / log(phi) for k in range(1, 1001)]
    field = sage.RealBallField(320)
    return row(
        "`baker_davenport`, 1,000 values of mu, M = 10^50",
        lambda: baker_davenport(gamma, mus, 10, phi, 10**50),
        "Arb's enclosures of them",
        lambda: [field(mu) for mu in mus],
    )


def lattice_rows() -> Iterator[list[str]]:
    thetas, most = [log(p) for p in (2, 3, 5, 7)], 10**100
    field = sage.RealBallField(1440)

    def by_pari() -> object:
        basis = pari.matid(4)
        for i, theta in enumerate(thetas):
            basis[3, i] = (field(theta) * 10**406).mid().round()
        return basis.qflll()

    name = "`lattice_reduction`, 4 logarithms, M = 10^100"
    yield row(name, lambda: lattice_reduction(thetas, 0, 1, 2, most), "Arb and one `qflll`", by_pari)
    mus = [log(k) for k in range(1, 1001)]
    yield row(
        "the same for 1,000 values of mu",
        lambda: lattice_reduction(thetas, mus, 1, 2, most),
        "Arb's enclosures of them",
        lambda: [field(mu) for mu in mus],
    )


def repdigit_bound(k: int) -> int:
    """Return the bound on the index of a k-Fibonacci number that is a repdigit."""
    a = expand_root(x ** (k + 1) - 2 * x**k + 1, -1)
    mus = [(d * (2 + (k + 1) * (a - 2)) / (9 * (a - 1))).log() / a.log() for d in range(1, 10)]
    return baker_davenport(log(10) / a.log(), mus, 25, a, 6 * 10**14 * k**8 * log(k) ** 5).bound


def repdigit_row() -> list[str]:
    return row(
        "`baker_davenport` for k-Fibonacci repdigits, k up to 250",
        lambda: list(map(repdigit_bound, range(2, 251))),
        "the roots alone, in `AA`",
        lambda: [
            sage.AA.polynomial_root(x ** (k + 1) - 2 * x**k + 1, sage.RIF(1.5, 2)).n(500)
            for k in range(2, 251)
        ],
    )


def pell_rows() -> Iterator[list[str]]:
    for exponent, offset in [(2, 9), (8, 7), (10, 19), (12, 39), (14, 31)]:
        d = ZZ(10) ** exponent + offset
        discriminant = pari(d if d % 4 == 1 else 4 * d)
        yield row(
            f"`solve_pell(10^{exponent} + {offset})`",
            lambda d=d: solve_pell(d),
            "`quadunit`",
            discriminant.quadunit,
        )


def thue_rows() -> Iterator[list[str]]:
    forms = [x**5 - k for k in range(2, 10**4 + 1) if not ZZ(k).nth_root(5, truncate_mode=True)[1]]
    yield row(
        "`solve_thue(x^5 - k, 1, 10^500)` for k up to 10^4",
        lambda: [solve_thue(f, 1, 10**500) for f in forms],
        "970 terms of each root",
        lambda: [len(expand_roots(f, 970)) for f in forms],
    )
    small = x**3 - 7 * x + 7
    for f, m, bound in [
        (small, 7, None),
        (small, 7, 500),
        (x**3 - 2, 10**12 + 1, 500),
        (x**5 - 99991, 1, 500),
    ]:
        for is_certified, yardstick in enumerate(["`thue` under the Riemann hypothesis", "certified `thue`"]):
            yield row(
                f"`solve_thue({f}, {m}{f', 10^{bound}' if bound else ''})`",
                lambda f=f, m=m, bound=bound: solve_thue(f, m, bound and 10**bound),
                yardstick,
                lambda f=f, m=m, flag=is_certified: pari.thue(pari.thueinit(f, flag), m),
            )


def way_back_rows() -> Iterator[list[str]]:
    root = continued_fraction("sqrt(10^9 + 9)")
    for name, terms in {
        "5 terms": continued_fraction("2^(1/3)").terms(5),
        "10^5 terms": continued_fraction("2^(1/3)").terms(10**5),
        "the period of sqrt(10^9 + 9)": (root.preperiod(), root.period()),
    }.items():
        yield row(
            f"the value of {name}",
            lambda terms=terms: continued_fraction(terms).value(),
            "Sage",
            lambda terms=terms: of_sage(terms).value(),
        )


def rows() -> Iterator[list[str]]:
    yield from small_rows()
    yield reduction_row()
    yield repdigit_row()
    yield from lattice_rows()
    yield from pell_rows()
    yield from thue_rows()
    yield from way_back_rows()


if __name__ == "__main__":
    pari.allocatemem(10**9, silent=True)
    baker_davenport("pi", "log(2)", 1, 2, 9), continued_fraction("2^(1/3)").array(9)  # imports
    print_table(["constant", "terms", "time", "Arb alone", "as many terms of 2^(1/3)"], constant_rows())
    print_table(["work", "time", "compared with", "its time", "ratio"], rows())
