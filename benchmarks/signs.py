"""Times easy signs, comparisons and floors, beside Sage's quickest exact way and PARI.

The fields are those of x^d - x - 1 unless a row names another, at the largest real root. For all places
they are totally real. All systems start from the same Sage elements. What one keeps about a field is made
beforehand. All run on one thread. The ratio is the quickest peer's time over ours.

PARI runs ``nfeltsign``. For all places, Sage evaluates on intervals or compares in a copy of the field for
each place, whichever is quicker.
"""

from __future__ import annotations

import random
import timeit
from collections.abc import Iterator
from typing import Any

import sage_cf
from benchmarks import harness, threads
from sage_cf._support.sage import namespace as sage

ELEMENTS = 50
LIMIT = 20
#: The seconds of one turn. The statements take many turns each, as a machine's speed drifts.
TURN, TURNS = 0.002, 25

Names = dict[str, Any]
#: A title, the objects e and f, and statements for sage_cf, Sage and PARI. Each system's quickest counts.
Row = tuple[str, list[tuple[Any, Any]], Names, str, list[str], list[str]]


def least_times(statements: list[str], pairs: list[tuple[Any, Any]], names: Names) -> list[float]:
    """Return the time of each statement for one pair."""
    scope = {
        **vars(sage),
        **names,
        "pairs": pairs,
        **{f"our_{n}": getattr(sage_cf, n) for n in ("sign", "signs", "compare", "floor")},
    }
    timers = [timeit.Timer(f"for e, f in pairs: {statement}", globals=scope) for statement in statements]
    first = [min(timer.repeat(2, 1)) for timer in timers]
    counts = [1 + int(TURN / time) for time in first]
    turns = [
        [timer.timeit(count) / count for timer, count in zip(timers, counts)]
        for _ in range(min(TURNS, 1 + int(1 / max(first))))
    ]
    return [min(column) / len(pairs) for column in zip(*turns)]


def measured(row: Row) -> list[harness.Timing]:
    """Return the times of the three systems. PARI runs apart, as it may not end."""
    _, pairs, names, ours, by_sage, by_pari = row
    times = harness.in_child(lambda: least_times([ours, *by_sage], pairs, names), 3 * LIMIT)
    assert times
    others = harness.in_child(lambda: least_times(by_pari, pairs, names), LIMIT) if by_pari else None
    return [times[0], min(times[1:]), min(others) if others else others]


def field_names(f: Any) -> Names:
    field = sage.NumberField(f, "a", embedding=f.roots(sage.AA)[-1][0])
    nf = sage.pari.nfinit([field.pari_polynomial("y"), 10**6])  # no need to factor the discriminant
    return {"field": field, "zero": field(0), "nf": nf, "last": nf.nf_get_sign()[0]}


def random_pairs(field: Any) -> list[tuple[Any, Any]]:
    generator = random.Random(1)
    elements = [
        field([generator.randrange(-(2**31), 2**31) for _ in range(field.degree())]) for _ in range(ELEMENTS)
    ]
    for e, f in zip(elements, reversed(elements)):
        if (sage_cf.sign(e) > 0, sage_cf.compare(e, f) < 0, sage_cf.floor(e)) != (e > 0, e < f, e.floor()):
            raise AssertionError("the systems disagree")
    return list(zip(elements, reversed(elements)))


def everyday_rows() -> Iterator[Row]:
    y = sage.polygen(sage.QQ)
    for d in (2, 4, 30):
        names = field_names(y**d - y - 1)
        pairs = random_pairs(names["field"])
        by_sage = ["e > zero", "e.sign()"] if d == 2 else ["e > zero"]
        yield (
            f"sign, degree {d}",
            pairs,
            names,
            "our_sign(e)",
            by_sage,
            ["nf.nfeltsign(e.__pari__('y'), last)"],
        )
        yield (
            f"compare, degree {d}",
            pairs,
            names,
            "our_compare(e, f)",
            ["e < f"],
            ["nf.nfeltsign((e - f).__pari__('y'), last)"],
        )
        yield f"floor, degree {d}", pairs, names, "our_floor(e)", ["e.floor()"], []
    # Neither system changes an element that its interval settles, so each is as good as new.
    reals = [sage.AA(k).sqrt() - sage.AA(k + 5).nth_root(3) + sage.QQ((1, 7)) for k in range(2, ELEMENTS)]
    pairs = list(zip(reals, reals[1:]))
    yield "sign, AA", pairs, {}, "our_sign(e)", ["e.sign()"], []
    yield "compare, AA", pairs, {}, "our_compare(e, f)", ["e < f"], []
    yield "floor, AA", pairs, {}, "our_floor(e)", ["e.floor()"], []
    x = sage.SR.var("x")
    others = {
        "2.5": 2.5,
        "RR(2.5)": sage.RR(2.5),
        "RIF(2.5)": sage.RIF(2.5),
        "x": x,
        "sin(x) + 1": sage.sin(x) + 1,
        "sqrt(2) + 0.5": sage.sqrt(2) + 0.5,
    }
    for text, value in others.items():
        for name in ("sign", "floor"):
            yield f"{name}({text})", [(value, None)] * 10, {}, f"our_{name}(e)", [f"{name}(e)"], []


def tiny_rows() -> Iterator[Row]:
    y = sage.polygen(sage.QQ)
    cases = [(y**d - y - 1, y - 1, 2000) for d in (4, 10, 20, 50)]
    cases += [(y**d - 2, y - 1, n) for d, n in ((3, 2000), (5, 500), (20, 1000))]
    cases += [
        (y**4 - 10 * y**2 + 1, y - 3, 1000),
        (3 * y**6 - y - 7, y - 1, 1000),
        (y**7 - 3, y - sage.QQ((7, 6)), 300),
    ]
    for f, base, exponent in cases:
        names = field_names(f)
        yield (
            f"({base})^{exponent} at {f}".replace("*", ""),
            [(base(names["field"].gen()) ** exponent, None)],
            names,
            "our_sign(e)",
            ["e > zero"],
            ["nf.nfeltsign(e.__pari__('y'), last)"],
        )


def rows_at_all_places() -> Iterator[Row]:
    for order in (7, 23, 61):
        f = sage_cf.minimal_polynomial(f"2*cos(2*pi/{order})")
        names = field_names(f)
        # Sage's embeddings into AA are slower than its intervals, or a copy of the field for each place.
        names["roots"] = [root.interval(sage.RIF) for root in f.roots(sage.AA, False)]
        names["copies"] = [sage.NumberField(f, "a", embedding=root)(0) for root in f.roots(sage.AA, False)]
        by_sage = [
            "g = e.polynomial(); [g(root).unique_sign() for root in roots]",
            "g = e.polynomial(); [type(z)(z.parent(), g) > z for z in copies]",
        ]
        pairs = random_pairs(names["field"])[:10]
        yield (
            f"signs, degree {f.degree()}",
            pairs,
            names,
            "our_signs(e)",
            by_sage,
            ["nf.nfeltsign(e.__pari__('y'))"],
        )


def main() -> None:
    threads.use(1)
    headers = ["question", "sage_cf", "Sage", "PARI"]
    table = []
    for row in everyday_rows():
        times = measured(row)
        table.append([row[0], *map(harness.seconds, times), f"{harness.quickest(times[1:]) / times[0]:.2f}"])
    harness.print_table([*headers, "ratio"], table)
    for rows in (tiny_rows(), rows_at_all_places()):
        results = [(row[0], measured(row)) for row in rows]
        leads = [min(filter(None, times[1:])) / times[0] for _, times in results]
        table = [
            [title, *map(harness.seconds, times), f"{lead:.1f}"]
            for (title, times), lead in zip(results, leads)
        ]
        harness.print_table([*headers, "ratio"], table)
        print(f"The ratio is {harness.geometric_mean(leads):.1f} in geometric mean.\n")


if __name__ == "__main__":
    main()
