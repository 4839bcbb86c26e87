"""Polynomials with many roots, crowds of roots or a huge degree, and searches within an interval."""

import itertools
import pickle
import random

import pytest

from sage_cf import (
    continued_fraction,
    count_real_roots,
    expand_root,
    expand_roots,
    isolate_real_roots,
    options,
)
from sage_cf._support.sage import namespace as sage

QQ = sage.QQ
x = sage.polygen(sage.ZZ)


def chebyshev(n):
    return x.parent()(sage.pari.polchebyshev(n))


def assert_isolates(f, roots):
    found = [ends for ends, _ in isolate_real_roots(f)]
    assert len(found) == len(roots)
    assert all(a == r == b or a < r < b for (a, b), r in zip(found, sorted(roots)))
    assert all(before[1] <= after[0] for before, after in itertools.pairwise(found))


@pytest.mark.parametrize("terms", [0, 1, 100, 1500])
def test_the_roots_of_a_chebyshev_polynomial_expand_as_cosines_do(terms):
    n = 121
    roots = expand_roots(chebyshev(n), terms)
    assert len(roots) == n
    for k in range(0, n, 6):
        assert roots[k].terms(terms + 30) == continued_fraction(f"-cos({2 * k + 1}*pi/{2 * n})").terms(
            terms + 30
        )


def test_rational_roots_of_every_size_end():
    assert [list(cf) for cf in expand_roots(sage.prod(x - 3**i for i in range(1, 121)), 1)] == [
        [3**i] for i in range(1, 121)
    ]
    generator = random.Random(1)
    roots = sorted({QQ((generator.randint(-(10**9), 10**9), generator.randint(1, 10**8))) for _ in range(60)})
    found = expand_roots(sage.prod(x - root for root in roots), 50)
    assert [list(cf) for cf in found] == [root.continued_fraction_list() for root in roots]


def test_a_long_rational_root_of_a_high_degree_needs_little_memory():
    with options(memory_limit="200 MB"):
        assert expand_root("(x - 10^10000)*(x^100000 + 1)").terms(3) == [10**10000]


@pytest.mark.parametrize("seed", range(12))
def test_a_crowd_of_rational_roots_is_isolated_wherever_it_is(seed):
    generator = random.Random(seed)
    centre = generator.choice(
        [QQ((1, 3)), QQ((-22, 7)), QQ((1, 2)), QQ(10**6), QQ(generator.getrandbits(400)) >> 398]
    )
    ratio = generator.choice([2, 3, 256])
    roots = {centre + QQ(generator.choice([1, 1, -1])) / ratio**i for i in range(1, 40)}
    roots |= {centre, QQ(5)} if seed % 2 else {-centre + QQ((1, 7**i)) for i in range(30)}
    assert_isolates(sage.prod(x - root for root in roots), roots)


def test_a_crowd_around_an_irrational_point_is_isolated():
    f = sage.prod(2 ** (6 * i) * (x**2 - 2) - 1 for i in range(1, 31))
    positive = [ends for ends, _ in isolate_real_roots(f, (0, 2))]
    assert len(positive) == 30 and count_real_roots(f) == 60
    assert all(a**2 < 2 + QQ((1, 2 ** (6 * i))) < b**2 for (a, b), i in zip(positive, range(30, 0, -1)))
    assert expand_roots(f, 40)[30].terms(40) == continued_fraction("sqrt(2 + 2^(-180))").terms(40)


def test_a_crowd_that_is_not_real_has_no_roots():
    assert count_real_roots(sage.prod(4 ** (5 * i) * (3 * x - 1) ** 2 + 1 for i in range(1, 30))) == 0
    assert count_real_roots(2**3000 * (3 * x - 1) ** 100 * (x**2 + 1) - 1) == 2


@pytest.mark.parametrize("seed", range(15))
def test_a_search_within_an_interval_finds_what_pari_counts(seed):
    generator = random.Random(seed)
    f = chebyshev(60) * sage.prod(8 * x - k for k in range(-9, 10, 2)) * x * (x**2 - 2)
    low, high = sorted(QQ((generator.randint(-12, 12), generator.choice([8, 8, 9, 16]))) for _ in range(2))
    count = int(sage.pari(f).polsturm([low, high]))
    assert count_real_roots(f, (low, high)) == count
    found = isolate_real_roots(f, (low, high))
    assert len(found) == count
    assert all(low <= a <= b <= high and sage.pari(f).polsturm([a, b]) >= 1 for (a, b), _ in found)


def test_a_high_degree_has_its_multiplicities_with_or_without_a_gcd():
    g = x**3001 - 3 * x**1234 + 1
    assert [m for _, m in isolate_real_roots(g * x**5)] == [1, 5, 1, 1]
    assert [m for _, m in isolate_real_roots(g * (x**2 - 2) ** 2 * (x - 1) ** 3)] == [2, 1, 1, 3, 1, 2]
    assert count_real_roots("x^100000 - 100000*x + 99999") == 1


def test_a_simple_root_of_a_polynomial_with_repeated_complex_roots_is_stored_rightly():
    cf = expand_root((x**2 + x + 1) ** 2 * (x**2001 - 2))
    assert pickle.loads(pickle.dumps(cf)).terms(30) == continued_fraction("2^(1/2001)").terms(30)


@pytest.mark.parametrize(("scale", "shift", "constant"), [(1, 0, -1), (1, 40, 1), (3, 11, -1), (-7, 0, 5)])
def test_roots_very_near_short_fractions(scale, shift, constant):
    f = sage.prod(scale * x - k + shift for k in range(1, 81)) + constant
    found = expand_roots(f, 25)
    assert len(found) == 80
    for cf in found[::7]:
        low, high = cf.convergent(23), cf.convergent(24)
        assert f(low) * f(high) < 0 and f(cf.convergent(59)) * f(cf.convergent(60)) < 0


def test_many_rational_roots_among_others():
    roots = [QQ((-5) ** k) / 7 for k in range(1, 30)] + [QQ(3) ** k for k in range(20)]
    near = QQ(3) ** 20 + QQ(2) ** -300
    f = sage.prod(x - root for root in [*roots, near]) * (x**2 - 2)
    values = [cf.value() for cf in expand_roots(f, 2) if cf.length() < sage.Infinity]
    assert values == sorted([*roots, near])
