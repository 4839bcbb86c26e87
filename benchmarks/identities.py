"""Times proofs of identities, and the signs of near misses, beside Sage's AA and FLINT's qqbar and ca.

A second table has identities among constants, which of those only ca can prove.

Every system builds the number inside the clock. It does so from text or from calls, whichever is quicker;
for sage_cf those calls are Sage's. The peers have only to say whether the number is zero. All run on one
thread. FLINT has a new context for each run, which is made outside the clock.

The ratio is the quickest peer's time over ours. Each system has 5 s, and no answer counts as 5 s.
"""

from __future__ import annotations

import argparse
import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial, reduce
from itertools import combinations
from operator import add, mul
from typing import Any

from benchmarks import harness, threads
from benchmarks.identity_systems import FlintSystem, NotText, SageSystem, SymbolicSystem, TextSystem
from sage_cf import minimal_polynomial, sign
from sage_cf._support.sage import namespace as sage

LIMIT, TURNS = 5, 4
PRIMES = (2, 3, 5, 7, 11, 13, 17, 19)

#: Makes a number in a system.
Identity = Callable[[Any], Any]
#: What says whether the number is zero, and what prepares for that outside the clock.
Way = tuple[Callable[[], bool], Callable[[], None]]

x = sage.polygen(sage.ZZ)
total, product = partial(reduce, add), partial(reduce, mul)


def denested(s: Any, count: int) -> Any:
    """The root of the expanded square of a sum of square roots."""
    primes = PRIMES[:count]
    square = sum(primes) + 2 * total(s.root(p * q) for p, q in combinations(primes, 2))
    return s.root(square) - total(map(s.root, primes))


def ramanujan(s: Any) -> Any:
    return s.root(s.root(2, 3) - 1, 3) - (1 - s.root(2, 3) + s.root(4, 3)) / s.root(9, 3)


def fifth_roots(s: Any) -> Any:
    return s.root((s.root(32, 5) - s.root(27, 5)) / s.root(5, 5), 3) - (
        1 + s.root(3, 5) - s.root(9, 5)
    ) / s.root(25, 5)


def shanks(s: Any) -> Any:
    inner = s.root(16 - 2 * s.root(29) + 2 * s.root(55 - 10 * s.root(29)))
    return s.root(5) + s.root(22 + 2 * s.root(5)) - s.root(11 + 2 * s.root(29)) - inner


def cardano(s: Any) -> Any:
    i = s.root(s.number(-1))
    return s.root(2 + 11 * i, 3) + s.root(2 - 11 * i, 3) - 4


def difference_of_squares(s: Any, n: int) -> Any:
    a = s.root(2, 2 * n)
    return s.root(2 + a) * s.root(2 - a) - s.root(4 - s.root(2, n))


def telescope(s: Any, n: int) -> Any:
    return total(1 / (s.root(k) + s.root(k + 1)) for k in range(1, n)) - s.root(n) + 1


def half_angles(s: Any, depth: int) -> Any:
    nested = reduce(lambda r, _: s.root(2 + r), range(depth - 1), s.root(2))
    return nested - 2 * s.circular("cos", 1, 2 ** (depth + 1))


def heptadecagon(s: Any) -> Any:
    r = s.root(17)
    a, b = s.root(34 - 2 * r), s.root(34 + 2 * r)
    return r - 1 + a + 2 * s.root(17 + 3 * r - a - 2 * b) - 16 * s.circular("cos", 2, 17)


def tangents(s: Any, n: int) -> Any:
    return total(s.circular("tan", k, n) ** 2 for k in range(1, (n + 1) // 2)) - n * (n - 1) // 2


def gauss_sum(s: Any, p: int) -> Any:
    return 1 + 2 * total(s.circular("cos", 2 * (k * k % p), p) for k in range(1, (p + 1) // 2)) - s.root(p)


def sines(s: Any, n: int) -> Any:
    return product(2 * s.circular("sin", k, n) for k in range(1, (n + 1) // 2)) - s.root(n)


def cubed_cosines(s: Any) -> Any:
    a, b, c = (s.root(2 * s.circular("cos", k, 7), 3) for k in (2, 3, 1))
    return s.root(3 * s.root(7, 3) - 5, 3) + a - b - c


def gram_schmidt(s: Any, n: int) -> Any:
    """The inner product of the last two columns of Q, for the Hilbert matrix."""
    columns: list[list[Any]] = []
    for j in range(n):
        v = [s.number(1) / (i + j + 1) for i in range(n)]
        for q in columns:
            shadow = total(map(mul, q, v))
            v = [a - shadow * b for a, b in zip(v, q)]
        length = s.root(total(a * a for a in v))
        columns.append([a / length for a in v])
    return total(map(mul, columns[-2], columns[-1]))


def hilbert_polynomial(n: int) -> Any:
    return x.parent()(sage.matrix(sage.QQ, n, n, lambda i, j: sage.QQ((1, i + j + 1))).charpoly().numerator())


def trace(s: Any, f: Any, real: bool = True) -> Any:
    return int(f.leading_coefficient()) * total(s.roots(f, real)) + int(f[f.degree() - 1])


def determinant(s: Any, f: Any) -> Any:
    return int(f.leading_coefficient()) * product(s.roots(f, True)) - int((-1) ** f.degree() * f[0])


def discriminant(s: Any, f: Any, value: int) -> Any:
    return product(a - b for a, b in combinations(s.roots(f, True), 2)) ** 2 - value


def moduli(s: Any, f: Any) -> Any:
    return product(z * s.conjugate(z) for z in s.roots(f, False)) - int(f[0]) ** 2


def primitive_element(s: Any, f: Any, count: int) -> Any:
    return s.roots(f, True)[-1] - total(map(s.root, PRIMES[:count]))


def missed(identity: Identity) -> Identity:
    return lambda s: identity(s) + s.root(3) / s.number(10) ** 1000


def identities() -> dict[str, Identity]:
    quintic = math.prod(x - k * k for k in range(5)) + 1
    swinnerton_dyer = x.parent()(minimal_polynomial("+".join(f"sqrt({p})" for p in PRIMES[:5])))
    found = {
        "denesting, 2 square roots": partial(denested, count=2),
        "denesting, 6 square roots": partial(denested, count=6),
        "Ramanujan's cube roots": ramanujan,
        "Ramanujan's fifth roots": fifth_roots,
        "Shanks's square roots": shanks,
        "Cardano's formula": cardano,
        "squares of 2^(1/30)": partial(difference_of_squares, n=15),
        "squares of 2^(1/300)": partial(difference_of_squares, n=150),
        "telescope, 100 terms": partial(telescope, n=101),
        "half angles, 5 deep": partial(half_angles, depth=5),
        "half angles, 12 deep": partial(half_angles, depth=12),
        "the 17-gon": heptadecagon,
        "tangents, n = 13": partial(tangents, n=13),
        "tangents, n = 211": partial(tangents, n=211),
        "Gauss sum, p = 17": partial(gauss_sum, p=17),
        "Gauss sum, p = 101": partial(gauss_sum, p=101),
        "product of sines, n = 45": partial(sines, n=45),
        "cube roots of cosines": cubed_cosines,
        "Gram-Schmidt, 14 x 14": partial(gram_schmidt, n=14),
        "trace, 4 x 4": partial(trace, f=hilbert_polynomial(4)),
        "trace, 8 x 8": partial(trace, f=hilbert_polynomial(8)),
        "determinant, 8 x 8": partial(determinant, f=hilbert_polynomial(8)),
        "discriminant of a quintic": partial(discriminant, f=quintic, value=int(quintic.discriminant())),
        "complex roots of x^7 - x - 1, sum": partial(trace, f=x**7 - x - 1, real=False),
        "complex roots of x^5 - x - 1, moduli": partial(moduli, f=x**5 - x - 1),
        "a root of degree 32, as radicals": partial(primitive_element, f=swinnerton_dyer, count=5),
    }
    near = ("Ramanujan's cube roots", "half angles, 12 deep", "Gauss sum, p = 101", "trace, 8 x 8")
    return found | {f"{name}, missed by 10^-1000": missed(found[name]) for name in near}


def arctangents(s: Any, coefficients: dict[int, int]) -> Any:
    """A formula like Machin's: the multiples of arctan(1/n) add up to pi/4."""
    return total(c * s.call("atan", s.number(1) / n) for n, c in coefficients.items()) - s.call("pi") / 4


def logarithm(s: Any, x: Any) -> Any:
    return s.call("log", x)


def constant_identities() -> dict[str, Identity]:
    machin = partial(arctangents, coefficients={5: 4, 239: -1})
    return {
        "Machin's formula": machin,
        "Stormer's formula": partial(arctangents, coefficients={57: 44, 239: 7, 682: -12, 12943: 24}),
        "three arcsines": lambda s: (
            total(s.call("asin", s.number(p) / q) for p, q in ((4, 5), (5, 13), (16, 65))) - s.call("pi") / 2
        ),
        "logarithms of units": lambda s: (
            logarithm(s, 161 + 72 * s.root(5)) - 12 * logarithm(s, (1 + s.root(5)) / 2)
        ),
        "squares of logarithms": lambda s: (
            logarithm(s, 6) ** 2 - logarithm(s, s.number(2) / 3) ** 2 - logarithm(s, 4) * logarithm(s, 9)
        ),
        "4^(log 3/log 2) = 9": lambda s: s.number(4) ** (logarithm(s, 3) / logarithm(s, 2)) - 9,
        "5^log 7 = 7^log 5": lambda s: s.number(5) ** logarithm(s, 7) - s.number(7) ** logarithm(s, 5),
        "sin^2 + cos^2 = 1": lambda s: s.call("sin", 1) ** 2 + s.call("cos", 1) ** 2 - 1,
        "sine of a sum": lambda s: (
            s.call("sin", 1 + s.root(2))
            - s.call("sin", 1) * s.call("cos", s.root(2))
            - s.call("cos", 1) * s.call("sin", s.root(2))
        ),
        "Machin's formula, missed by 10^-12000": lambda s: machin(s) + 1 / s.number(10) ** 12000,
    }


def nothing() -> None:
    pass


def ways_of_ours(identity: Identity, system: type) -> Iterator[Way]:
    with suppress(NotText):
        text = str(identity(TextSystem("{name}({p}*pi/{q})", "CRootOf({f}, {k})")))
        yield lambda: sign(text) == 0, nothing
    yield lambda: bool(sign(identity(system())) == 0), nothing


def ways_of_sage(identity: Identity) -> Iterator[Way]:
    yield lambda: identity(SageSystem()).is_zero(), nothing


def ways_of_flint(identity: Identity, flint: Any, kind: str) -> Iterator[Way]:
    system = FlintSystem(flint, kind)
    with suppress(NotText):
        text = str(identity(TextSystem("{name}pi({p}/{q})" if kind == "qqbar" else "{name}({p}*pi/{q})")))
        yield lambda: system.is_zero(system.read(text)), system.reset
    yield lambda: system.is_zero(identity(system)), system.reset


def least_times(systems: list[Iterator[Way]], is_zero: bool) -> list[harness.Timing]:
    """Return each system's best time. Quick ways take turns again, as the machine's speed drifts."""

    def checked(work: Callable[[], bool]) -> None:
        if work() != is_zero:
            raise AssertionError("a wrong answer")

    ways = [(k, way) for k, system in enumerate(systems) for way in system]
    times: list[list[harness.Timing]] = [[] for _ in systems]
    for _ in range(TURNS):
        results = [
            harness.best_time(partial(checked, work), LIMIT, 0.15, prepare) for _, (work, prepare) in ways
        ]
        for (k, _), time in zip(ways, results):
            times[k].append(time)
        ways = [
            (k, way)
            for (k, way), time in zip(ways, results)
            if time and time < min(0.5, 3 * harness.quickest(times[k]))
        ]
    return list(map(harness.quickest, times))


def rows(
    table: dict[str, Identity],
    systems: Callable[[Identity], list[Iterator[Way]]],
    only: str,
    leads: list[float],
) -> Iterator[list[object]]:
    for name, identity in table.items():
        if only in name:
            ours, *peers = least_times(systems(identity), "missed" not in name)
            lead, shown = harness.lead(ours, peers, LIMIT)
            leads.extend([lead] if lead else [])
            yield [name, *map(harness.seconds, (ours, *peers)), shown]


def report(
    table: dict[str, Identity],
    peers: list[str],
    systems: Callable[[Identity], list[Iterator[Way]]],
    only: str,
) -> None:
    leads: list[float] = []
    harness.print_table(["identity", "sage_cf", *peers, "ratio"], rows(table, systems, only, leads))
    if leads:
        print(f"On one thread each, the ratio is {harness.geometric_mean(leads):.2g} in geometric mean.\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    harness.add_flint_argument(parser)
    parser.add_argument("--only", default="", metavar="WORDS", help="time the rows whose names have these")
    parser.add_argument("--constants", action="store_true", help="time only the table of constants")
    arguments = parser.parse_args()
    flint = harness.load_flint(arguments.flint)
    threads.use(1)
    kinds = ["qqbar", "ca"] * bool(flint)
    if not arguments.constants:
        heptadecagon(
            SageSystem()
        ).is_zero()  # Sage loads much on first use, and each timing is in a new child
        report(
            identities(),
            ["Sage AA", *(f"FLINT {kind}" for kind in kinds)],
            lambda x: [
                ways_of_ours(x, SageSystem),
                ways_of_sage(x),
                *(ways_of_flint(x, flint, k) for k in kinds),
            ],
            arguments.only,
        )
    if flint:
        sign("atan(2) + atan(3) - 3*pi/4")
        report(
            constant_identities(),
            ["FLINT ca"],
            lambda x: [ways_of_ours(x, SymbolicSystem), ways_of_flint(x, flint, "ca")],
            arguments.only,
        )


if __name__ == "__main__":
    main()
